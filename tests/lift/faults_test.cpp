#include "geometry/segment.hpp"
#include "lift/lifted.hpp"

namespace knarr::test {
namespace {

using Kind = lift::Fault::Kind;

lift::Fault faultIn(const Strokes& strokes, const lift::Options& options = {}) {
    const lift::Result result = lift::lift(strokes, options);
    EXPECT_TRUE(result.readings.empty()) << result.readings[0].document.faces.size() << " faces, "
                                         << result.readings[0].guessedEdges.size() << " edges guessed, "
                                         << result.readings[0].strayLines << " left out";
    return result.fault;
}

} // namespace

TEST(LiftFaults, LinesThatEndNowhereAreMarked) {
    const lift::Fault fault =
        faultIn({{{{0, 0}, {60, 20}}}, {{{0, 0}, {-40, 25}}}, {{{0, 0}, {0, -50}}}, {{{60, 20}, {60, -30}}}});
    EXPECT_EQ(fault.kind, Kind::missingEdges);
    EXPECT_TRUE(std::ranges::any_of(fault.points, [](Vec2 point) { return distance(point, {-40, 25}) < 1e-6; }));
}

TEST(LiftFaults, APlanShowsNoDepth) {
    EXPECT_EQ(faultIn(pictureOf(lBlock())).kind, Kind::noDepth);
}

TEST(LiftFaults, TheRimOfAHoleIsNotDroppedAsAStray) {
    Strokes strokes = pictureOf(seenFrom(model::makeBox({70, 50, 40}), usualEye));
    strokes.push_back({{{5, 12}, {15, 12}, {15, 22}, {5, 22}, {5, 12}}});
    EXPECT_EQ(faultIn(strokes).points.size(), 4);
}

TEST(LiftFaults, APenroseTriangleIsImpossible) {
    const lift::Fault fault = faultIn(penroseTriangle());
    EXPECT_EQ(fault.kind, Kind::impossible);
    EXPECT_GE(fault.lines.size(), 3);
    Random random(1);
    Strokes sides;
    for (const lift::Stroke& stroke : penroseTriangle()) {
        sides.insert(sides.end(), {{{stroke.points[0], stroke.points[1]}}, {{stroke.points[1], stroke.points[2]}}});
    }
    EXPECT_EQ(faultIn(shaky(sides, random, 0.07)).kind, Kind::impossible);
}

TEST(LiftFaults, SidesThatMeetInNoPointAreNoFrustum) {
    const std::vector<Vec2> base{{0, 0}, {100, 0}, {50, 90}};
    const std::vector<Vec2> top{{45, 10}, {70, 35}, {35, 45}};
    Strokes strokes;
    for (std::size_t i = 0; i < 3; ++i) {
        strokes.push_back({{base[(i + 1) % 3], base[i], top[i], top[(i + 1) % 3]}});
    }
    const lift::Fault fault = faultIn(strokes);
    EXPECT_EQ(fault.kind, Kind::impossible);
    EXPECT_FALSE(fault.lines.empty());
}

TEST(LiftFaults, WrongDashesAreMarkedAndCanBeIgnored) {
    Strokes strokes = pictureOf(seenFrom(lBlock(), usualEye));
    lift::Stroke& wrong = *std::ranges::max_element(strokes, {}, [](const lift::Stroke& stroke) {
        return stroke.hidden ? 0 : distance(stroke.points[0], stroke.points[1]);
    });
    wrong.hidden = true;
    const lift::Fault fault = faultIn(strokes);
    EXPECT_EQ(fault.kind, Kind::wrongDashes);
    ASSERT_EQ(fault.lines.size(), 1);
    EXPECT_LT(distance(fault.lines[0][0] + fault.lines[0][1], wrong.points[0] + wrong.points[1]), 1e-6);
    EXPECT_TRUE(isSolid(lift::lift(strokes, {.blind = true}).readings.at(0).document, 8, 18000));
}

TEST(LiftFaults, ScribblesGiveASoundSolidOrAReason) {
    forSeeds(12, [](Random& random) {
        std::vector<Vec2> points(4 + random.below(6));
        std::ranges::generate(points, [&] { return Vec2{1.0 * random.below(5), 1.0 * random.below(5)}; });
        Strokes strokes(3 * points.size());
        std::ranges::generate(strokes, [&] {
            return lift::Stroke{{points[random.below(points.size())], points[random.below(points.size())]},
                                random.chance(0.1)};
        });
        const lift::Result result = lift::lift(strokes);
        EXPECT_TRUE(result.readings.empty() ? !result.fault.message.empty()
                                            : findDefects(result.readings[0].document).empty());
    });
}

TEST(LiftFaults, TheMarksOfADamagedDrawingAreOnItsLines) {
    forSeeds(10, [](Random& random) {
        Document solid = seenFrom(lBlock(), {1, random.chance(0.5) ? 1.0 : -1.0, 1});
        solid.vertices[v(1 + random.below(12))].at += random.point(8);
        const Strokes strokes = pictureOf(solid, false);
        const lift::Result result = lift::lift(strokes);
        EXPECT_NE(result.readings.empty(), result.fault.lines.empty() && result.fault.points.empty());
        for (const auto& [from, to] : result.fault.lines) {
            EXPECT_TRUE(std::ranges::any_of(strokes, [middle = mix(from, to, 0.5)](const lift::Stroke& stroke) {
                return geometry::distanceToSegment(middle, stroke.points[0], stroke.points[1]) < 1e-3;
            }));
        }
    });
}

TEST(LiftFaults, NothingTooMuchAndCancellingAreNamed) {
    EXPECT_EQ(faultIn({}).kind, Kind::nothingDrawn);
    EXPECT_EQ(faultIn({{{{1, 1}, {1, 1}}}}).kind, Kind::nothingDrawn);
    Strokes many;
    for (int i = 0; i < 6000; ++i) {
        many.push_back({{{1.0 * i, 0}, {1.0 * i, 1000}}});
    }
    EXPECT_TRUE(says(faultIn(many).message, "limit of 5000 lines"));
    std::stop_source source;
    source.request_stop();
    EXPECT_EQ(faultIn(pictureOf(seenFrom(lBlock(), usualEye)), {.stop = source.get_token()}).kind, Kind::cancelled);
}

} // namespace knarr::test
