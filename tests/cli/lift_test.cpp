#include "cli/program.hpp"
#include "lift/lifted.hpp"

#include <fmt/core.h>

namespace knarr::test {
namespace {

std::string svgOf(const Strokes& strokes) {
    std::string text =
        R"(<svg width="200mm" height="200mm" viewBox="-100 -100 200 200"><text>Bracket</text><rect width="9" height="9"/>)";
    for (const lift::Stroke& stroke : strokes) {
        text +=
            stroke.hidden ? "<polyline stroke='red' stroke-dasharray='2' points='" : "<polyline stroke='red' points='";
        std::ranges::for_each(stroke.points,
                              [&](Vec2 point) { text += fmt::format("{:.3f},{:.3f} ", point.x, -point.y); });
        text += "'/>";
    }
    return text + "</svg>";
}

} // namespace

TEST_F(Program, LiftKeepsThePictureOrStandsItUpright) {
    const Document seen = seenFrom(lBlock(), usualEye);
    const std::string drawing = folder.write("in.svg", svgOf(pictureOf(seen)));
    EXPECT_EQ(run({"lift", drawing, "-o", "OUT", "--json"}), 0);
    EXPECT_TRUE(says(out, R"("vertices": 12, "edges": 18, "faces": 8, "regularities": {"along_axes": 18,)"));
    EXPECT_TRUE(isSameSolid(result(), seen, 1e-3));
    EXPECT_TRUE(isNear(boundsOf(result()).centre(),
                       boundsOf(seen).centre() - Vec3{-100, -100, boundsOf(seen).centre().z}, 0.01));
    EXPECT_EQ(run({"lift", drawing, "-o", "OUT", "--upright", "--longest", "120"}), 0);
    EXPECT_TRUE(isNear(boundsOf(result()).high, {120, 100, 20}, 0.02));
    EXPECT_EQ(run({"lift", drawing, "--pick", "2"}), 1);
    EXPECT_TRUE(says(err, "there is no reading 2"));
    EXPECT_EQ(run({"lift", drawing, "--longest", "-1"}), 2);
}

TEST_F(Program, PicturesStillLiftOnceTheyHaveBeenImported) {
    const Document seen = seenFrom(prism({{0, 0}, {60, 0}, {60, 20}, {20, 20}, {20, 50}, {0, 50}}, 45), {1, 1, 1});
    EXPECT_EQ(run({"convert", folder.write("in.svg", svgOf(pictureOf(seen))), "-o", "IN"}), 0);
    EXPECT_FALSE(says(out, "split"));
    EXPECT_EQ(run({"lift", "IN", "-o", "OUT"}), 0);
    EXPECT_TRUE(isSameSolid(result(), seen, 1e-3));
    const Document box = seenFrom(model::makeBox({70, 50, 40}), usualEye);
    Random random(1);
    EXPECT_EQ(run({"convert", folder.write("in.svg", svgOf(shaky(pictureOf(box), random, 1))), "-o", "IN"}), 0);
    EXPECT_FALSE(says(out, "split"));
    EXPECT_EQ(run({"lift", "IN", "-o", "OUT"}), 0);
    EXPECT_TRUE(isSameSolid(result(), box, 0.1));
}

TEST_F(Program, LiftSaysWhereADrawingIsImpossibleAndLeavesTheOutput) {
    folder.write("out.knarr", "earlier work");
    EXPECT_EQ(run({"lift", folder.write("in.svg", svgOf(penroseTriangle())), "-o", "OUT", "--json"}), 1);
    EXPECT_TRUE(says(err, "Penrose triangle"));
    EXPECT_TRUE(says(out, R"("fault": {"kind": "impossible", "points": [], "lines": [[[)"));
    EXPECT_EQ(folder.read("out.knarr"), "earlier work");
}

} // namespace knarr::test
