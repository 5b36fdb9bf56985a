#include "actions/readings.hpp"
#include "io/formats.hpp"
#include "io/support/files.hpp"
#include "model/error.hpp"
#include "model/names.hpp"
#include "scenarios/pictures.hpp"
#include "scenarios/scenario.hpp"

#include <QApplication>
#include <QDropEvent>
#include <QImageWriter>
#include <QMimeData>
#include <QWindow>

namespace knarr::test {
namespace {

class Photographs : public Scenario {
protected:
    std::filesystem::path saved(const QImage& image, const std::string& name) {
        QImageWriter writer(QString::fromStdString(folder / name));
        writer.setQuality(name.ends_with("png") ? -1 : 60);
        EXPECT_TRUE(writer.write(image));
        return folder / name;
    }

    void drop(const std::filesystem::path& path) {
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile(QString::fromStdString(path))});
        QDragEnterEvent enter({600, 400}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent letGo({600, 400}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QApplication::sendEvent(window->windowHandle(), &enter);
        QApplication::sendEvent(window->windowHandle(), &letGo);
        settle();
    }

    static std::string refusalOf(const std::filesystem::path& path) {
        try {
            static_cast<void>(io::load(path));
        } catch (const model::InputError& error) {
            return error.what();
        }
        return {};
    }

    /// Its sizes along the axes, for a length of 80.
    static Vec3 sizesIn(const std::filesystem::path& path, std::size_t faces) {
        const Document traced = io::load(path).document;
        std::vector<model::EdgeId> edges;
        std::ranges::transform(traced.edges, std::back_inserter(edges), &model::Edge::id);
        lift::Reading reading = actions::readingsOf(lift::strokesOf(traced, edges, {}), {}).readings.at(0);
        actions::standUpright(reading);
        EXPECT_EQ(reading.document.faces.size(), faces);
        return 80 / boundsOf(reading.document).high.x * boundsOf(reading.document).high;
    }

    static Strokes step() {
        Random random(4);
        const Document block = moved(prism({{0, 0}, {80, 0}, {80, 22}, {28, 22}, {28, 62}, {0, 62}}, 40), {},
                                     geometry::Rotation::about({1, 0, 0}, geometry::pi / 2));
        return shaky(visibleEdgesOf(seenFrom(block, {0.5, -0.8, 0.42})), random, 0.4);
    }
};

} // namespace

TEST_F(Photographs, APlateWithTwoHolesAndABossBecomesStepWithTrueCylinders) {
    Random random(2);
    Strokes strokes = plateWithRounds({0.35, -0.75, 0.9});
    std::ranges::for_each(strokes, [&](lift::Stroke& stroke) {
        stroke = shaky({stroke}, random, stroke.points.size() == 2 ? 0.4 : 0.15)[0];
    });
    drop(saved(photographOf(strokes, {.isTilted = true, .isRuled = true}), "plate.jpg"));
    picture("photo-traced");
    ASSERT_NE(editor().settings.photo, nullptr);
    clickButton("Lift it");
    picture("photo-lifted");
    enter("100");
    EXPECT_TRUE(isNear(boundsOf(editor().solid().solid).high, {100, 60, 32}, 4));
    ASSERT_EQ(editor().solid().faceCount(), 10);
    const double before = editor().solid().volume();
    const double boss = model::plainNumber(findConstraint(document(), "diameter1")->value).value();
    EXPECT_NEAR(boss, 24, 1.5);
    const double height = model::plainNumber(findParameter(document(), "height1")->value).value();
    click(document().at(findConstraint(document(), "diameter1")->vertices[0]) + Vec3{3, 3, height});
    doubleClick(labelWith("Ø 2").value());
    enter("20");
    picture("photo-sized");
    EXPECT_NEAR(before - editor().solid().volume(), geometry::pi / 4 * (boss * boss - 400) * height, 5);
    answerFileDialog(folder / "plate.step");
    choose("export");
    const std::string step = io::readBytes(folder / "plate.step");
    std::size_t cylinders = 0;
    for (std::size_t at = 0; (at = step.find("CYLINDRICAL_SURFACE", at + 1)) != std::string::npos;) {
        ++cylinders;
    }
    EXPECT_EQ(cylinders, 3);
    answerFileDialog(folder / "plate.knarr");
    choose("save-as");
    EXPECT_EQ(io::load(folder / "plate.knarr").document.picture, document().picture.value());
}

TEST_F(Photographs, TiltBlurRulingAndColouredPensDoNotChangeTheSolid) {
    for (const Shot& shot : {Shot{},
                             {.isTilted = true},
                             {.pen = {30, 60, 190}, .isRuled = true},
                             {.pen = {210, 40, 40}, .isTilted = true, .blur = 3},
                             {.pen = {130, 130, 130}, .isTilted = true, .isRuled = true}}) {
        EXPECT_TRUE(isNear(sizesIn(saved(photographOf(step(), shot), "step.jpg"), 8), {80, 40, 62}, 6))
            << shot.pen.name().toStdString();
    }
}

TEST_F(Photographs, DashesAreTracedAsHiddenEdges) {
    Strokes strokes;
    for (const lift::Stroke& edge : pictureOf(seenFrom(model::makeBox({80, 50, 40}), {0.5, -0.8, 0.42}))) {
        const int count = edge.hidden ? static_cast<int>(distance(edge.points[0], edge.points[1]) / 6) : 1;
        for (int dash = 0; dash < count; ++dash) {
            const double gap = edge.hidden ? 0.22 : 0;
            strokes.push_back({{mix(edge.points[0], edge.points[1], (dash + gap) / count),
                                mix(edge.points[0], edge.points[1], (dash + 1 - gap) / count)}});
        }
    }
    drop(saved(photographOf(strokes, {}), "box.png"));
    clickButton("Lift it");
    EXPECT_EQ(document().faces.size(), 6);
    EXPECT_FALSE(says(editor().messages.notice()->text, "Guessed")) << "its back was drawn";
}

TEST_F(Photographs, TheRotationTagIsHonoured) {
    const std::filesystem::path path =
        saved(photographOf(step(), {}).transformed(QTransform().rotate(-90)), "plain.jpg");
    // An Exif block of one entry: the orientation is 6, a quarter turn clockwise.
    using namespace std::string_literals;
    const std::string tag = "\xFF\xE1\0\x22"s
                            "Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0"s;
    EXPECT_TRUE(isNear(sizesIn(folder.write("turned.jpg", io::readBytes(path).insert(2, tag)), 8), {80, 40, 62}, 6));
}

TEST_F(Photographs, BlankHugeAndBrokenPicturesAreRefusedInPlainWords) {
    QImage blank(800, 600, QImage::Format_RGB32);
    blank.fill(Qt::white);
    EXPECT_TRUE(says(refusalOf(saved(blank, "blank.png")), "there is no drawing in the picture"));
    EXPECT_TRUE(says(refusalOf(saved(photographOf({}, {.isTilted = true, .isRuled = true}), "note.jpg")),
                     "there is no drawing in the picture"));
    QImage huge(9000, 6000, QImage::Format_Mono);
    huge.fill(1);
    EXPECT_TRUE(says(refusalOf(saved(huge, "huge.png")), "more than the limit of 50 million"));
    EXPECT_TRUE(says(refusalOf(folder.write("cut.jpg", io::readBytes(folder / "note.jpg").substr(0, 9000))),
                     "damaged or cut short"));
    EXPECT_TRUE(says(refusalOf(folder.write("text.png", "no picture, only words")), "neither a PNG nor a JPEG"));
}

} // namespace knarr::test
