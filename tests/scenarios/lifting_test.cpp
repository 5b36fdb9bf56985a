#include "io/formats.hpp"
#include "model/names.hpp"
#include "scenarios/scenario.hpp"
#include "support/sketches.hpp"

#include <QPainter>

namespace knarr::test {
namespace {

class Lifting : public Scenario {
protected:
    /// Strokes are in pixels from the middle of the pane, with y up.
    void draw(const Strokes& strokes, double scale) {
        const auto pixel = [&](Vec2 point) {
            return 0.5 * editor().camera().paneSize() + scale * Vec2{point.x, -point.y};
        };
        for (const lift::Stroke& stroke : strokes) {
            const Keys keys = stroke.hidden ? Qt::ShiftModifier : Qt::NoModifier;
            hold(pixel(stroke.points.front()), keys);
            std::ranges::for_each(stroke.points, [&](Vec2 point) { hover(pixel(point), keys); });
            letGo(pixel(stroke.points.back()), keys);
        }
    }

    /// Up to `count` strokes that go on from each other become one.
    static Strokes joined(const Strokes& strokes, std::size_t count) {
        Strokes paths;
        for (lift::Stroke stroke : strokes) {
            const auto meets = [&](const lift::Stroke& path) {
                return path.points.size() <= count && std::ranges::any_of(stroke.points, [&](Vec2 end) {
                           return distance(end, path.points.back()) < 1e-9;
                       });
            };
            if (const auto path = std::ranges::find_if(paths, meets); path != paths.end()) {
                path->points.push_back(stroke.points[0] + stroke.points[1] - path->points.back());
            } else {
                paths.push_back(stroke);
            }
        }
        return paths;
    }

    /// The middle of the edge that runs along `axis` from that corner.
    Vec3 edgeFrom(const Vec3& corner, const Vec3& axis) {
        const model::Topology topology(document());
        for (const model::Topology::Spoke& spoke : topology.spokesAt(vertexAt(corner, 1e-4).value())) {
            if (dot(unit(document().at(spoke.to) - corner), axis) > 0.999) {
                return mix(corner, document().at(spoke.to), 0.4);
            }
        }
        throw std::runtime_error("there is no such edge");
    }

    void setLength(const Vec3& onEdge, const std::string& text) {
        press(Qt::Key_Escape);
        click(onEdge);
        press(Qt::Key_D);
        enter(text);
    }

    std::string notice() { return editor().messages.notice() ? editor().messages.notice()->text : ""; }

    static Document standingL() {
        return moved(prism({{0, 0}, {80, 0}, {80, 22}, {28, 22}, {28, 62}, {0, 62}}, 40), {},
                     geometry::Rotation::about({1, 0, 0}, geometry::pi / 2));
    }

    static constexpr Vec3 eye{0.5, -0.8, 0.42};
};

} // namespace

TEST_F(Lifting, AShakyLBlockIsLiftedDimensionedAndDraggedToItsLimit) {
    choose("new");
    clickButton("Freehand");
    Random random(3);
    draw(shaky(pictureOf(seenFrom(standingL(), eye)), random, 1.6), 5);
    picture("lift-sketch");
    const Document sketch = document();
    clickButton("Lift");
    picture("lift-solid");
    EXPECT_TRUE(says(notice(), "8 faces. Constraints found: 18 edges along the main axes."));
    press(Qt::Key_Escape);
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_EQ(document(), sketch);
    press(Qt::Key_U);

    picture("lift-size");
    enter("80");
    EXPECT_LT(worstGapBetween(document(), standingL()), 6);
    const Vec3 onEnd = edgeFrom({80, 0, 0}, {0, 0, 1});
    setLength(edgeFrom({}, {0, 0, 1}), "height = 60");
    EXPECT_TRUE(isNear(edgeFrom({80, 0, 0}, {0, 0, 1}), onEnd)) << "the base keeps its thickness";
    setLength(edgeFrom({0, 0, 60}, {1, 0, 0}), "leg = 25");
    setLength(edgeFrom({80, 0, 0}, {0, 1, 0}), "depth = 40");
    EXPECT_TRUE(isNear(boundsOf(document()).high, {80, 40, 60}));

    press(Qt::Key_Escape);
    const Vec2 beyond = handleOf("leg", 95);
    hover(handleOf("leg"));
    hold(handleOf("leg"));
    hover(handleOf("leg", 50));
    hover(beyond);
    picture("lift-limit");
    EXPECT_TRUE(says(textOf("status"), "At the limit"));
    letGo(beyond);
    EXPECT_NEAR(model::plainNumber(findConstraint(document(), "leg")->value).value(), 79.5, 0.45);
    EXPECT_TRUE(findDefects(document()).empty());
}

TEST_F(Lifting, ASchoolBoxNeverLeans) {
    Document leaning = seenFrom(model::makeBox({60, 40, 30}), {0, -1, 0});
    std::ranges::for_each(leaning.vertices, [](model::Vertex& vertex) {
        vertex.at -= vertex.at.z * Vec3{0.5, 0.4, 0};
    });
    choose("new");
    press(Qt::Key_W);
    Random random(1);
    draw(shaky(pictureOf(leaning), random, 1), 5);
    press(Qt::Key_U);
    const Vec3 size = boundsOf(document()).high;
    EXPECT_TRUE(isSolid(document(), 6, size.x * size.y * size.z));
    EXPECT_NEAR(size.x / size.z, 2, 0.15);
}

TEST_F(Lifting, TheViewSwingsOutAndComesBack) {
    choose("new");
    press(Qt::Key_W);
    draw(pictureOf(seenFrom(model::makeBox({60, 40, 30}), eye)), 5);
    const Vec3 before = unit(eye);
    double widest = 0;
    window->workspace().onRefresh([&] {
        widest = std::max(widest, document().faces.empty() ? 0 : angleBetween(editor().camera().towardEye(), before));
    });
    press(Qt::Key_U);
    EXPECT_GT(widest, 0.1);
    EXPECT_TRUE(isNear(editor().camera().towardEye(), before, 0.02)) << "it stands upright, and looks as it was drawn";
    window->workspace().stopRefreshing();
}

TEST_F(Lifting, TheVisibleEdgesOfAShakySteppedBlockAreEnough) {
    const Document seen = seenFrom(standingL(), eye);
    choose("new");
    clickButton("Sketch it");
    Random random(5);
    const Strokes strokes = shaky(joined(visibleEdgesOf(seen), 3), random, 1.2);
    draw(strokes, 5);
    picture("lift-ghost");
    EXPECT_TRUE(says(textOf("status"), "a solid of 8 faces"));
    EXPECT_TRUE(std::ranges::any_of(overlay().strokes, [](const auto& stroke) {
        return stroke.pen.ink == scene::Ink::dimension && stroke.pen.dashed;
    }));
    inputs = 2 + static_cast<int>(strokes.size());
    clickButton("Lift");
    picture("lift-natural");
    enter("80");
    for (const auto& [corner, axis, length] :
         {std::tuple{Vec3{80, 0, 0}, Vec3{0, 1, 0}, "40"}, {{}, {0, 0, 1}, "62"}}) {
        click(edgeFrom(corner, axis));
        press(Qt::Key_D);
        enter(length);
    }
    answerFileDialog(folder / "step.stl");
    press(Qt::Key_E, Qt::ControlModifier);
    EXPECT_LE(inputs, 25);
    EXPECT_TRUE(isNear(boundsOf(document()).high, {80, 40, 62}));
    EXPECT_TRUE(isSolid(io::load(folder / "step.stl").document, 8, massPropertiesOf(standingL()).volume, 0.05));
}

TEST_F(Lifting, ABlockSketchedOnTheCubeIsABossAndARimIsAHole) {
    const auto sketch = [&](const std::vector<std::vector<Vec3>>& paths) {
        Strokes strokes;
        for (const std::vector<Vec3>& path : paths) {
            std::ranges::transform(path, std::back_inserter(strokes.emplace_back().points), [&](const Vec3& point) {
                const Vec2 offset = pixelOf(point) - 0.5 * editor().camera().paneSize();
                return Vec2{offset.x, -offset.y};
            });
        }
        Random random(2);
        press(Qt::Key_W);
        draw(shaky(strokes, random, 2), 1);
    };
    sketch({{{20, 20, 130}, {70, 20, 130}, {70, 60, 130}, {20, 60, 130}, {20, 20, 130}},
            {{20, 20, 130}, {20, 20, 100}, {70, 20, 100}, {70, 60, 100}, {70, 60, 130}},
            {{70, 20, 130}, {70, 20, 100}}});
    picture("lift-boss");
    EXPECT_TRUE(says(textOf("status"), "a boss"));
    press(Qt::Key_U);
    const double withBoss = editor().solid().volume();
    EXPECT_NEAR(withBoss - 1e6, 50 * 40 * 30, 6000);
    sketch({{{25, 0, 25}, {75, 0, 25}, {75, 0, 65}, {25, 0, 65}, {25, 0, 25}}});
    press(Qt::Key_U);
    picture("lift-hole");
    EXPECT_NEAR(withBoss - editor().solid().volume(), 50 * 40 * 100, 16000);
    EXPECT_EQ(editor().solid().faceCount(), 6 + 5 + 4);
}

TEST_F(Lifting, ASolidThatIsSketchedAcrossTheCubeStandsBesideIt) {
    press(Qt::Key_W);
    draw(visibleEdgesOf(seenFrom(model::makeBox({60, 40, 30}), eye)), 7);
    press(Qt::Key_U);
    EXPECT_EQ(document().faces.size(), 12);
    EXPECT_TRUE(vertexAt({100, 100, 100})) << "the cube stays";
    EXPECT_TRUE(findDefects(document()).empty());
}

TEST_F(Lifting, AnOpenedDrawingWithoutDashesOffersItsMirrorReading) {
    const Document seen = seenFrom(standingL(), eye);
    Document flat = withoutFaces(seen);
    std::ranges::for_each(flat.vertices, [](model::Vertex& vertex) { vertex.at.z = 0; });
    io::save(flat, folder / "flat.dxf");
    restart(folder / "flat.dxf");
    EXPECT_TRUE(says(notice(), "press Lift"));
    EXPECT_TRUE(isNear(editor().camera().towardEye(), {0, 0, 1}));
    clickButton("Lift it");
    EXPECT_LT(worstGapBetween(document(), standingL()), 1e-3);
    EXPECT_GT(editor().camera().towardEye().z, 0);
    clickButton("Mirror reading (2 of 2)");
    EXPECT_LT(editor().camera().towardEye().z, 0);
    press(Qt::Key_Escape);
    press(Qt::Key_Z, Qt::ControlModifier);
    EXPECT_TRUE(document().faces.empty());
}

TEST_F(Lifting, APhotographLiesUnderTheDrawingTheRightWayUp) {
    QImage photo(400, 300, QImage::Format_RGB32);
    photo.fill(Qt::blue);
    QPainter(&photo).fillRect(0, 0, 200, 150, Qt::red);
    ASSERT_TRUE(photo.save(QString::fromStdString(folder / "photo.jpg")));
    choose("new");
    answerFileDialog(folder / "photo.jpg");
    choose("photo");
    const auto rednessAt = [&](double x, double y) {
        const QImage shown = image();
        const QColor colour =
            shown.pixelColor(static_cast<int>(x * shown.width()), static_cast<int>(y * shown.height()));
        return colour.red() - colour.blue();
    };
    draw(penroseTriangle(), 50);
    press(Qt::Key_U);
    picture("lift-photo");
    EXPECT_TRUE(says(notice(), "Penrose"));
    EXPECT_GT(rednessAt(0.15, 0.3), 100);
    EXPECT_LT(rednessAt(0.15, 0.7), -100);
    choose("remove-photo");
    EXPECT_LT(std::abs(rednessAt(0.15, 0.3)), 30);
    answerFileDialog(folder.write("broken.png", "no picture"));
    choose("photo");
    EXPECT_TRUE(says(notice(), "broken.png: it cannot be read as a picture"));
}

} // namespace knarr::test
