#include "character/character.hpp"

#include "cli/program.hpp"
#include "model/editing.hpp"
#include "model/measure.hpp"
#include "model/names.hpp"
#include "model/shaping/uniform.hpp"
#include "ranges/ranges.hpp"
#include "solve/solve.hpp"
#include "support/checks.hpp"
#include "support/constrained.hpp"

namespace knarr::test {
namespace {

using Names = std::vector<std::string>;

Document pinned(const Document& bare) {
    Document held = character::constrained(bare, {.pins = true});
    const solve::Report report = solve::solve(held);
    EXPECT_EQ(report.status, solve::Status::solved);
    EXPECT_EQ(report.diagnosis.degreesOfFreedom, 0);
    for (const model::ConstraintId id : report.diagnosis.redundant) {
        EXPECT_FALSE(isDimension(held.constraints[id])) << held.constraints[id].name;
    }
    for (const model::Vertex& vertex : bare.vertices) {
        EXPECT_TRUE(isNear(held.at(vertex.id), vertex.at, 1e-4 * sizeOf(bare)));
    }
    return held;
}

Document withValue(Document document, const std::string& name, double value) {
    setValue(document, name, model::exactText(value));
    EXPECT_EQ(solve::solve(document, {.explain = false}).status, solve::Status::solved);
    return document;
}

Document uniformCalled(std::string_view name) {
    return makeUniform(*std::ranges::find(model::uniformSolids(), name, &model::Uniform::name));
}

void expectRegularFaces(const Document& solid) {
    EXPECT_TRUE(findDefects(solid).empty());
    EXPECT_EQ(solid.vertices.size() + solid.faces.size(), solid.edges.size() + 2);
    EXPECT_NEAR(boundsOf(solid).low.z, 0, 1e-12);
    for (const model::Face& face : solid.faces) {
        const std::vector<Vec3> p = positionsOf(solid, face.loops[0]);
        for (std::size_t i = 0; i < p.size(); ++i) {
            EXPECT_NEAR(distance(p[i], p[(i + 1) % p.size()]), 1, 1e-9);
            EXPECT_NEAR(distance(p[i], p[(i + 2) % p.size()]), 2 * std::cos(geometry::pi / p.size()), 1e-9);
        }
    }
}

} // namespace

TEST(Character, AnLHasItsThreeSizesAndOneWallHoweverItLies) {
    forSeeds(6, [](Random& random) {
        const Document held =
            pinned(moved(lBlock(), random.point(100), random.chance(0.3) ? geometry::Rotation{} : random.rotation()));
        ASSERT_EQ(ranges::drivingNames(held), (Names{"width", "depth", "height", "wall"}));
        EXPECT_TRUE(isSolid(withValue(held, "wall", 10), 8, 10 * (600 + 400)));
    });
}

TEST(Character, ATrayHasOneWallAndABase) {
    Document tray = model::makeBox({80, 50, 30});
    addFeature(tray, Feature::pocket, {{3, 3}, {77, 3}, {77, 47}, {3, 47}}, 28);
    const Document held = pinned(tray);
    ASSERT_EQ(ranges::drivingNames(held), (Names{"width", "depth", "height", "base", "wall"}));
    EXPECT_TRUE(isSolid(withValue(withValue(held, "wall", 5), "width", 100), 11, 100 * 50 * 30 - 90 * 40 * 28));
    ranges::RangeFinder finder(std::make_shared<const Document>(held));
    EXPECT_NEAR(finder.rangeOf("wall").valid().high, 25, 1e-5);
}

TEST(Character, AWedgeAndAPyramidHaveAllThreeSizes) {
    const Document wedge = pinned(prism({{0, 0}, {40, 0}, {0, 30}}, 10));
    ASSERT_EQ(ranges::drivingNames(wedge), (Names{"width", "depth", "height"}));
    EXPECT_TRUE(isSolid(withValue(wedge, "depth", 60), 5, 12000));
    const Document pyramid = pinned(model::makePyramid(model::regularPolygon(5, 20), {0, 0, 30}));
    ASSERT_EQ(ranges::drivingNames(pyramid), (Names{"width", "height"}));
    const Document tall = withValue(pyramid, "height", 50);
    EXPECT_TRUE(isNear(tall.at(v(6)), {0, 0, 50}, 1e-3));
}

TEST(Character, FacetedHolesStayRoundAndEqualInAMeshWithSixDigits) {
    Document plate = model::makeBox({80, 50, 6});
    for (const Vec2 centre : {Vec2{15, 20}, Vec2{65, 20}}) {
        std::vector<Vec2> rim = model::regularPolygon(24, 4);
        std::ranges::for_each(rim, [&](Vec2& corner) {
            corner = {std::round(1e4 * (corner.x + centre.x)) / 1e4, std::round(1e4 * (corner.y + centre.y)) / 1e4};
        });
        addFeature(plate, Feature::through, rim, 0);
    }
    const Document held = pinned(plate);
    ASSERT_EQ(ranges::drivingNames(held), (Names{"hole_diameter", "width", "depth", "height", "hole_x", "hole_y"}));
    const Document changed = withValue(withValue(withValue(held, "width", 100), "hole_diameter", 12), "height", 9);
    for (std::size_t rank = 8; rank < plate.vertices.size(); ++rank) {
        const Vec2 at = changed.vertices.atRank(rank).at.xy();
        EXPECT_NEAR(std::min(distance(at, {15, 20}), distance(at, {85, 20})), 6, 1e-3);
    }
    EXPECT_NEAR(boundsOf(changed).high.z, 9, 1e-9);
    EXPECT_EQ(model::Topology(held).connectedTo(std::array{v(1)}).size(), plate.vertices.size() + 1) << "with a centre";
}

TEST(Character, ARegularSolidHasOneSize) {
    for (const Document& solid :
         {uniformCalled("Cuboctahedron"), uniformCalled("Hexahedron"), model::makeAntiprism(7)}) {
        const Document held = pinned(moved(solid, {3, 4, 5}, geometry::Rotation::about({1, 2, 3}, 1)));
        ASSERT_EQ(ranges::drivingNames(held), Names{"edge"});
        EXPECT_TRUE(isSolid(withValue(held, "edge", 2), solid.faces.size(), 8 * massPropertiesOf(solid).volume));
    }
}

TEST(Character, AnySolidIsHeldFullyAndEachDimensionCanChange) {
    forSeeds(10, [](Random& random) {
        const Document held = pinned(randomSolid(random));
        const Names names = ranges::drivingNames(held);
        ASSERT_FALSE(names.empty());
        const model::Constraint& size = *findConstraint(held, names[random.below(names.size())]);
        const double wanted = 1.01 * measure(held, size);
        EXPECT_NEAR(measure(withValue(held, size.name, wanted), size), wanted, 1e-6);
    });
}

TEST(Character, WhatIsHeldAlreadyIsNotSaidAgain) {
    Document block = lBlock();
    dimension(block, Type::distance, {1, 2}, "span");
    const Document held = pinned(block);
    EXPECT_EQ(ranges::drivingNames(held), (Names{"span", "depth", "height", "wall"}));
    EXPECT_EQ(pinned(held).constraints, held.constraints);
}

TEST_F(Program, ConstrainReportsItsDimensionsAndRefusesBareEdges) {
    given(lBlock());
    EXPECT_EQ(run({"constrain", "IN", "-o", "OUT", "--json"}), 0);
    EXPECT_TRUE(says(out, R"({"name": "wall", "value": 20})"));
    EXPECT_TRUE(says(out, R"("dof": 0)"));
    EXPECT_TRUE(result().vertices[v(1)].locked);
    given(withoutFaces(lBlock()));
    EXPECT_EQ(run({"constrain", "IN", "-o", "OUT"}), 2);
    EXPECT_TRUE(says(err, "interpret or lift it first"));
}

TEST(UniformSolids, HaveRegularFacesAndTheirTextbookCountsAndVolumes) {
    const std::array faces{4, 6, 8, 12, 20, 8, 14, 14, 14, 26, 26, 38, 32, 32, 32, 62, 62, 92};
    const std::array volumes{0.117851, 1.0,      0.471405, 7.663119, 2.181695, 2.710576, 2.357023, 13.59966, 11.31371,
                             8.714045, 41.79899, 7.889477, 13.83553, 85.03966, 55.28773, 41.61532, 206.8034, 37.61665};
    ASSERT_EQ(model::uniformSolids().size(), faces.size());
    EXPECT_EQ(std::ranges::count_if(model::uniformSolids(), &model::Uniform::isPlatonic), 5);
    for (std::size_t i = 0; i < faces.size(); ++i) {
        const Document solid = makeUniform(model::uniformSolids()[i]);
        EXPECT_TRUE(isSolid(solid, faces[i], volumes[i], 1e-5)) << model::uniformSolids()[i].name;
        expectRegularFaces(solid);
    }
    for (const std::size_t sides : {3, 5}) {
        expectRegularFaces(model::makeRegularPrism(sides));
        expectRegularFaces(model::makeAntiprism(sides));
        expectRegularFaces(model::makeRegularPyramid(sides));
    }
    EXPECT_TRUE(isSolid(model::makeAntiprism(3), 8, std::sqrt(2.0) / 3));
    EXPECT_TRUE(isSolid(model::makeRegularPyramid(6), 7, std::sqrt(3.0)));
}

} // namespace knarr::test
