#include "solve/solve.hpp"

#include "geometry/plane.hpp"
#include "geometry/segment.hpp"
#include "model/measure.hpp"
#include "model/names.hpp"
#include "solve/drag.hpp"
#include "support/checks.hpp"
#include "support/constrained.hpp"

namespace knarr::solve {

using namespace test;

namespace {

Document solved(Document document, Method method = Method::automatic) {
    const Report report = solve(document, {method});
    EXPECT_EQ(report.status, Status::solved) << describeFailure(document, report);
    return document;
}

Document with(Document document, const std::string& name, const std::string& value) {
    setValue(document, name, value);
    return solved(document);
}

std::set<std::string> namesOf(const Document& document, const std::vector<model::ConstraintId>& ids) {
    std::set<std::string> names;
    for (const model::ConstraintId id : ids) {
        names.insert(document.constraints[id].name);
    }
    return names;
}

Diagnosis diagnosisOf(Document document) {
    return solve(document).diagnosis;
}

Document sixPoints() {
    return wires({{1, 2, 3}, {11, 1, 2}, {10, 9, 1}, {0, 11, 4}, {4, 3, 12}, {9, 8, 11}});
}

} // namespace

TEST(Solve, EveryDimensionReachesItsValueByEitherMethodAndTakesOneFreedom) {
    for (const Method method : {Method::newton, Method::lp}) {
        for (const Type type : {Type::distance, Type::offset, Type::lineDistance, Type::faceDistance, Type::ratio,
                                Type::lineRatio, Type::linesRatio, Type::angle}) {
            SCOPED_TRACE(traitsOf(type).keyword);
            Document document = sixPoints();
            std::vector<std::size_t> vertices(traitsOf(type).mostVertices);
            std::iota(vertices.begin(), vertices.end(), 1);
            model::Constraint& constraint = dimension(document, type, vertices, "it", {1, 2, 2});
            const double wanted = 0.6 * measure(document, constraint);
            constraint.value = model::exactText(wanted);
            EXPECT_NEAR(measure(solved(document, method), constraint), wanted, 1e-6);
            EXPECT_EQ(diagnosisOf(document).degreesOfFreedom, type == Type::faceDistance ? 15 : 17);
        }
    }
}

TEST(Solve, EveryRelationHoldsAndTakesItsFreedoms) {
    using P = std::vector<Vec3>;
    struct Case {
        Type type;
        std::vector<std::size_t> vertices;
        std::size_t freedomsTaken;
        std::function<double(const P&)> error;
    };
    const auto offLine = [](const Vec3& p, const Vec3& a, const Vec3& b) { return norm(cross(p - a, unit(b - a))); };
    const auto offPlane = [](const P& p) { return std::abs(dot(p[0] - p[1], unit(cross(p[2] - p[1], p[3] - p[1])))); };
    const Vec3 spot{3, 3, 3};
    const std::vector<Case> cases{
        {Type::along,
         {1, 2},
         2,
         [](const P& p) {
             return norm(cross(p[1] - p[0], {3, 1, 0}));
         }},
        {Type::parallel, {1, 2, 4, 3}, 2, [](const P& p) { return norm(cross(p[1] - p[0], p[3] - p[2])); }},
        {Type::perpendicular, {1, 2, 2, 3}, 1, [](const P& p) { return dot(p[1] - p[0], p[3] - p[2]); }},
        {Type::coincident, {1, 2}, 3, [](const P& p) { return distance(p[0], p[1]); }},
        {Type::planar, {1, 2, 3, 4}, 1, offPlane},
        {Type::onFace, {5, 1, 2, 3}, 1, offPlane},
        {Type::equilateral,
         {1, 2, 3},
         2,
         [](const P& p) {
             return angleBetween(p[1] - p[0], p[2] - p[0]) - geometry::pi / 3 +
                    std::abs(distance(p[0], p[1]) - distance(p[0], p[2]));
         }},
        {Type::rectangle,
         {1, 2, 3, 4},
         4,
         [](const P& p) {
             return distance(p[0] + p[2], p[1] + p[3]) + std::abs(distance(p[0], p[2]) - distance(p[1], p[3]));
         }},
        {Type::midpoint, {5, 1, 2}, 3, [](const P& p) { return distance(p[0], mix(p[1], p[2], 0.5)); }},
        {Type::onEdge, {5, 1, 2}, 2, [&](const P& p) { return offLine(p[0], p[1], p[2]); }},
        {Type::mirror,
         {1, 2, 4, 3, 5, 5},
         4,
         [](const P& p) {
             const geometry::Plane mirror{mix(p[0], p[1], 0.5), unit(p[1] - p[0])};
             return distance(2 * mirror.footOf(p[2]) - p[2], p[3]) + std::abs(mirror.heightOf(p[4]));
         }},
        {Type::tack, {1}, 3, [&](const P& p) { return distance(p[0], spot); }},
        {Type::edgeTack, {1, 2}, 2, [&](const P& p) { return offLine(spot, p[0], p[1]); }}};
    for (const Case& each : cases) {
        SCOPED_TRACE(traitsOf(each.type).keyword);
        Document document = sixPoints();
        model::Constraint& constraint = constrain(document, each.type, each.vertices);
        constraint.axis = {3, 1, 0};
        constraint.at = spot;
        for (const Method method : {Method::newton, Method::lp}) {
            EXPECT_NEAR(each.error(positionsOf(solved(document, method), constraint.vertices)), 0, 1e-6);
        }
        EXPECT_EQ(diagnosisOf(document).degreesOfFreedom, 18 - each.freedomsTaken);
        EXPECT_TRUE(diagnosisOf(document).redundant.empty());
    }
}

TEST(Solve, MotionIsTheLeastAndHeavyVerticesGiveLast) {
    Document bar = wires({{0, 0, 0}, {6, 8, 0}});
    constrain(bar, Type::distance, {1, 2}, "20");
    EXPECT_TRUE(isNear(solved(bar).at(v(1)), {-3, -4, 0}));
    solve(bar, {.setup = {.weights = {{1e6, 1e6, 1e6}, {1, 1, 1}}}});
    EXPECT_TRUE(isNear(bar.at(v(1)), {}, 1e-3));
    Document box = dimensionedBox();
    box.vertices[v(1)].locked = false;
    EXPECT_TRUE(isNear(with(box, "w", "14").at(v(1)), {-2, 0, 0}));
}

TEST(Solve, TheThesisNetworksConvergeNearby) {
    for (const Network kind : {Network::distance, Network::planar, Network::angular}) {
        Random random(5);
        const Document start = network(kind, 300, random);
        Document end = start;
        const Report report = solve(end);
        ASSERT_EQ(report.status, Status::solved);
        EXPECT_EQ(report.diagnosis.degreesOfFreedom, 900 - (kind == Network::distance  ? 299
                                                            : kind == Network::angular ? 298
                                                                                       : 297));
        for (const model::Vertex& vertex : start.vertices) {
            EXPECT_LT(distance(end.at(vertex.id), vertex.at), 0.6);
        }
    }
}

TEST(Solve, ARoughPolyhedronWithOneEdgeFarOutStaysNearItsSketch) {
    forSeeds(60, [](Random& random) {
        // A triangular cupola on a hexagonal prism.
        std::vector<Vec3> corners;
        for (const Vec2 corner : model::regularPolygon(6, 10)) {
            corners.insert(corners.end(), {{corner.x, corner.y, 0}, {corner.x, corner.y, 10}});
        }
        for (const Vec2 corner : model::regularPolygon(3, 10 / std::sqrt(3.0))) {
            corners.push_back({corner.y, corner.x, 10 + 10 * std::sqrt(2 / 3.0)});
        }
        Document sketch = model::makeConvex(corners);
        std::ranges::for_each(sketch.vertices, [&](model::Vertex& vertex) { vertex.at += random.point(0.8); });
        const auto [a, b] = sketch.edges.atRank(0).ends;
        sketch.vertices[b].at = mix(sketch.at(a), sketch.at(b), 0.8);
        constrain(sketch, Type::distance, {number(a), number(b)}, "10");
        for (std::size_t rank = 1; rank < sketch.edges.size(); ++rank) {
            const auto [c, d] = sketch.edges.atRank(rank).ends;
            constrain(sketch, Type::ratio, {number(c), number(d), number(a), number(b)}, "1");
        }
        const Document result = solved(sketch);
        for (const model::Vertex& vertex : sketch.vertices) {
            EXPECT_LT(distance(result.at(vertex.id), vertex.at), 5);
        }
    });
}

TEST(Solve, ARoughPolyhedronThatCanFlexStaysNearItsSketchByEitherMethod) {
    forSeeds(12, [](Random& random) {
        // A truncated octahedron, whose faces can shear while all its edges keep their length.
        std::vector<Vec3> corners;
        const double unitStep = 10 / std::sqrt(2.0);
        for (std::size_t i = 0; i < 24; ++i) {
            const std::size_t axis = i % 3;
            corners.push_back((i / 3 % 2 == 0 ? 2 : -2) * unitStep * geometry::axisVector(axis) +
                              (i / 6 % 2 == 0 ? 1 : -1) * unitStep * geometry::axisVector((axis + 1 + i / 12) % 3));
        }
        Document sketch = model::makeConvex(corners);
        std::ranges::for_each(sketch.vertices, [&](model::Vertex& vertex) { vertex.at += random.point(0.7); });
        for (const model::Edge& edge : sketch.edges) {
            constrain(sketch, Type::distance, {number(edge.ends[0]), number(edge.ends[1])}, "10");
        }
        for (const Method method : {Method::newton, Method::lp}) {
            const Document result = solved(sketch, method);
            for (const model::Vertex& vertex : sketch.vertices) {
                EXPECT_LT(distance(result.at(vertex.id), vertex.at), 1.5);
            }
        }
    });
}

TEST(Solve, BoundsActOnlyWhenBroken) {
    for (const auto& [relation, bound, expected] : {std::tuple{model::Relation::atMost, "8", 8.0},
                                                    {model::Relation::atMost, "12", 10.0},
                                                    {model::Relation::atLeast, "12", 12.0}}) {
        Document bar = wires({{0, 0, 0}, {6, 8, 0}});
        constrain(bar, Type::distance, {1, 2}, bound).relation = relation;
        const Document result = solved(bar);
        EXPECT_NEAR(distance(result.at(v(1)), result.at(v(2))), expected, 1e-6);
        EXPECT_EQ(diagnosisOf(bar).degreesOfFreedom, 6);
    }
}

TEST(Solve, AnEquationIsSolvedForWhicheverDimensionIsFree) {
    for (const std::size_t free : {12U, 13U}) {
        Document box = dimensionedBox();
        box.parameters = {{"total", "2in"}, {"spare", "0", true}};
        box.constraints.atRank(free).relation = model::Relation::reference;
        constrain(box, Type::equation, {}, "total").left = "w + d";
        constrain(box, Type::equation, {}, "w * d").left = "spare";
        const Document result = solved(box);
        const Vec3 corner = free == 12 ? Vec3{30.8, 20, 0} : Vec3{10, 40.8, 0};
        EXPECT_TRUE(isNear(result.at(v(3)), corner));
        EXPECT_NEAR(model::plainNumber(result.parameters[1].value).value(), corner.x * corner.y, 1e-5);
    }
}

TEST(Solve, AnInsetStaysInsideThroughALargeEditAtAnyAngle) {
    forSeeds(6, [](Random& random) {
        Document part = moved(wires({{0, 0, 0}, {40, 0, 0}, {0, 25, 0}, {0, 22.5, 0}}), {}, random.rotation());
        part.vertices[v(1)].locked = part.vertices[v(2)].locked = true;
        constrain(part, Type::perpendicular, {1, 2, 1, 3});
        constrain(part, Type::onEdge, {4, 1, 3});
        dimension(part, Type::distance, {1, 3}, "height");
        dimension(part, Type::distance, {3, 4}, "inset");
        for (const double height : {11, 3, 400}) {
            const Document result = with(part, "height", model::exactText(height));
            EXPECT_NEAR(distance(result.at(v(1)), result.at(v(4))), height - 2.5, 1e-6);
        }
    });
}

TEST(Solve, AThinTriangleIsCarriedAlongWithoutFlipping) {
    Document sketch = wires({{0, 0, 0}, {0, 10, 0}, {100, 10, 0}, {50, 10.5, 0}});
    sketch.vertices[v(1)].locked = true;
    for (const std::size_t vertex : {2U, 3U, 4U}) {
        dimension(sketch, Type::offset, {1, vertex}, {}, {0, 0, 1});
    }
    for (const std::size_t vertex : {2U, 3U}) {
        dimension(sketch, Type::offset, {1, vertex}, {}, {1, 0, 0});
        dimension(sketch, Type::distance, {vertex, 4});
    }
    dimension(sketch, Type::offset, {1, 2}, "rise", {0, 1, 0});
    dimension(sketch, Type::offset, {2, 3}, {}, {0, 1, 0});
    EXPECT_TRUE(isNear(with(sketch, "rise", "12").at(v(4)), {50, 12.5, 0}));
    EXPECT_TRUE(isNear(with(sketch, "rise", "-300").at(v(4)), {50, -299.5, 0}));
}

TEST(Solve, ASketchDrawnExactlyStraightCanStillBend) {
    Document chain = wires({{0, 0, 0}, {5, 0, 0}, {10, 0, 0}});
    chain.vertices[v(1)].locked = chain.vertices[v(3)].locked = true;
    constrain(chain, Type::distance, {1, 2}, "13");
    constrain(chain, Type::distance, {2, 3}, "13");
    EXPECT_NEAR(geometry::distanceToSegment(solved(chain).at(v(2)), chain.at(v(1)), chain.at(v(3))), 12, 1e-6);
}

TEST(Components, KeepTheirShapeUnlessTheirScalesAreFreed) {
    const auto stretched = [](model::Component::Locks locks) {
        Document box = model::makeBox({10, 20, 30});
        box.components.add({.vertices = {v(1), v(2), v(3), v(4), v(5), v(6), v(7), v(8)}, .locks = locks});
        constrain(box, Type::distance, {1, 2}, "20");
        const Report report = solve(box);
        return std::tuple{report.status, report.diagnosis.degreesOfFreedom, std::round(massPropertiesOf(box).volume)};
    };
    EXPECT_EQ(stretched({true, true, false, false}), std::tuple(Status::conflict, 0U, 6000.0));
    EXPECT_EQ(stretched({false, true, false, false}), std::tuple(Status::solved, 6U, 48000.0));
    EXPECT_EQ(stretched({true, false, true, true}), std::tuple(Status::solved, 2U, 12000.0));
}

TEST(Components, TurnAboutATackWhenDragged) {
    Document box = model::makeBox({10, 10, 10});
    box.components.add({.vertices = {v(1), v(2), v(3), v(4), v(5), v(6), v(7), v(8)}});
    constrain(box, Type::tack, {1});
    Drag drag(box, std::array{v(2)});
    drag.pull({-10, 25, 0});
    drag.solver().storeIn(box);
    EXPECT_TRUE(isNear(box.at(v(2)), {0, 10, 0}, 1e-2));
    EXPECT_TRUE(isSolid(box, 6, 1000));
    EXPECT_TRUE(isNear(box.components.atRank(0).rotation({10, 10, 10}), box.at(v(7)), 1e-5));
}

TEST(Diagnosis, TellsFreeVerticesFromFixedAndNotesRedundancy) {
    Document box = dimensionedBox();
    EXPECT_EQ(diagnosisOf(box).degreesOfFreedom, 0);
    box.constraints.remove(findConstraint(box, "h")->id);
    dimension(box, Type::distance, {1, 3}, "diagonal");
    dimension(box, Type::distance, {7, 8}, "top");
    const Diagnosis diagnosis = diagnosisOf(box);
    EXPECT_EQ(diagnosis.degreesOfFreedom, 1);
    EXPECT_EQ(diagnosis.freeVertices, (std::vector{v(5), v(6), v(7), v(8)}));
    EXPECT_TRUE(namesOf(box, diagnosis.redundant).contains("diagonal") &&
                namesOf(box, diagnosis.redundant).contains("top"));
}

TEST(Diagnosis, RemovingAllThatIsRedundantFreesNothing) {
    forSeeds(25, [](Random& random) {
        Document document = random.chance(0.5)
                                ? squared(lBlock())
                                : moved(prism({{0, 0}, {9, 0}, {8, 7}, {1, 5}}, 6), {}, random.rotation());
        for (std::size_t count = 5 + random.below(30); count > 0; --count) {
            const std::size_t from = random.below(8);
            dimension(document, Type::distance, {1 + from, 1 + (from + 1 + random.below(7)) % 8});
        }
        const Diagnosis before = diagnosisOf(document);
        removeConstraints(document, before.redundant);
        EXPECT_EQ(diagnosisOf(document).degreesOfFreedom, before.degreesOfFreedom);
    });
}

TEST(Diagnosis, AConflictIsMinimalAndChangesNothing) {
    Document box = dimensionedBox();
    constrain(box, Type::distance, {7, 8}, "12", "top");
    Document triangle = sixPoints();
    for (const auto& [ends, length] : std::vector<std::pair<std::vector<std::size_t>, std::string>>{
             {{1, 2}, "10"}, {{3, 4}, "5"}, {{2, 3}, "10"}, {{4, 5}, "7"}, {{1, 3}, "25"}}) {
        constrain(triangle, Type::distance, ends, length);
    }
    for (const Document& original : {box, triangle}) {
        Document document = original;
        const Report report = solve(document);
        ASSERT_EQ(report.status, Status::conflict);
        EXPECT_EQ(document, original);
        document.constraints.removeIf(
            [&](const model::Constraint& constraint) { return !model::includes(report.conflict, constraint.id); });
        EXPECT_EQ(solve(document).status, Status::conflict);
        for (const model::ConstraintId id : report.conflict) {
            Document eased = document;
            eased.constraints.remove(id);
            EXPECT_EQ(solve(eased).status, Status::solved);
        }
    }
    EXPECT_EQ(describeFailure(triangle, solve(triangle)), "distance1, distance3 and distance5 cannot hold together");
}

TEST(Diagnosis, ImpossibleValuesAreBadInput) {
    EXPECT_TRUE(refuses([] { with(dimensionedBox(), "w", "-1"); }, "cannot be negative"));
    EXPECT_TRUE(refuses([] { with(dimensionedBox(), "w", "1/(d - 20)"); }, "no value"));
}

TEST(Drag, AFastDragEndsWhereASlowOneDoes) {
    for (const int moves : {1, 3, 50}) {
        Document linkage = fourBarLinkage();
        Drag drag(linkage, std::array{v(2)});
        for (int move = 1; move <= moves; ++move) {
            drag.pull((1.0 * move / moves) * Vec3{-90, -20, 0});
        }
        drag.solver().storeIn(linkage);
        EXPECT_TRUE(isNear(linkage.at(v(2)), {-20, 0, 0}, 1e-3));
        EXPECT_TRUE(isNear(linkage.at(v(3)), {10, 40, 0}, 1e-3));
    }
}

TEST(Drag, MovesOnlyAlongWhatIsFreeAndStopsAtABound) {
    Document box = dimensionedBox();
    box.constraints.atRank(14).relation = model::Relation::atMost;
    box.constraints.atRank(14).value = "45";
    Drag drag(box, std::array{v(7)});
    EXPECT_TRUE(drag.canMoveAlong({0, 0, 1}));
    EXPECT_FALSE(drag.canMoveAlong({1, 0, 0}));
    drag.pull({5, 5, 10});
    EXPECT_TRUE(isNear(drag.shift(), {0, 0, 10}, 1e-4));
    drag.pull({5, 5, 100});
    EXPECT_TRUE(isNear(drag.shift(), {0, 0, 15}, 1e-4));
    drag.pull({0, 0, -5});
    EXPECT_TRUE(isNear(drag.shift(), {0, 0, -5}, 1e-4));
}

} // namespace knarr::solve
