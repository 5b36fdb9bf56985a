#include "model/names.hpp"
#include "solve/drag.hpp"
#include "support/checks.hpp"
#include "support/constrained.hpp"

namespace knarr::solve {

using namespace test;

namespace {

/// A plane to draw on, and a method to solve by.
struct Board {
    Vec3 origin, right, up;
    Method method = Method::automatic;

    [[nodiscard]] Vec3 at(double x, double y) const { return origin + x * right + y * up; }
    [[nodiscard]] Vec3 polar(double radius, double degrees) const {
        const double angle = degrees * geometry::radiansPerDegree;
        return at(radius * std::cos(angle), radius * std::sin(angle));
    }
    /// A vertex in the board's own coordinates.
    [[nodiscard]] Vec3 place(const Document& sketch, std::size_t vertex) const {
        const Vec3 offset = sketch.at(v(vertex)) - origin;
        return {dot(offset, right), dot(offset, up), dot(offset, cross(right, up))};
    }
    /// The same, for where either side of the x axis is right.
    [[nodiscard]] Vec3 foldedPlace(const Document& sketch, std::size_t vertex) const {
        const Vec3 found = place(sketch, vertex);
        return {found.x, std::abs(found.y), found.z};
    }

    /// Vertices 1 and 2 are locked at x = 0 and 24. The last one, at rest nearby, shows the plane.
    [[nodiscard]] Document sketch(std::vector<Vec3> points) const {
        points.insert(points.begin(), {at(0, 0), at(24, 0)});
        points.push_back(at(7, -9));
        Document document = wires(points);
        document.vertices[v(1)].locked = document.vertices[v(2)].locked = true;
        return document;
    }

    [[nodiscard]] Document solved(Document document) const {
        const Report report = solve(document, {method});
        EXPECT_EQ(report.status, Status::solved) << describeFailure(document, report);
        return document;
    }
};

void onEveryBoard(const std::function<void(const Board&)>& check) {
    std::vector<Board> boards;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        for (const std::size_t turn : {1U, 2U}) {
            boards.push_back({{}, geometry::axisVector(axis), geometry::axisVector((axis + turn) % 3)});
        }
    }
    Random random(3);
    for (int i = 0; i < 10; ++i) {
        const geometry::Rotation turn = random.rotation();
        boards.push_back({random.point(200), turn({1, 0, 0}), turn({0, 1, 0})});
    }
    for (std::size_t i = 0; i < boards.size() && !::testing::Test::HasFailure(); ++i) {
        for (const Method method : {Method::automatic, Method::lp}) {
            SCOPED_TRACE("board " + std::to_string(i) + (method == Method::lp ? " by lp" : ""));
            boards[i].method = method;
            check(boards[i]);
        }
    }
}

/// An arm of 10 from vertex 1 to vertex 3.
Document armAt(const Board& board, double degrees, double wanted) {
    Document sketch = board.sketch({board.polar(10, degrees)});
    constrain(sketch, Type::distance, {1, 3}, "10");
    constrain(sketch, Type::angle, {2, 1, 3}, model::exactText(wanted));
    return sketch;
}

} // namespace

TEST(FlatSketch, AParallelRodTurnsSquareAboutItsMiddle) {
    onEveryBoard([](const Board& board) {
        Document sketch = board.sketch({board.at(2, 20), board.at(14, 20)});
        constrain(sketch, Type::distance, {3, 4}, "12");
        constrain(sketch, Type::perpendicular, {1, 2, 3, 4});
        const Document result = board.solved(sketch);
        const double rise = board.place(result, 3).y < 20 ? 6 : -6;
        EXPECT_TRUE(isNear(board.place(result, 3), {8, 20 - rise, 0}));
        EXPECT_TRUE(isNear(board.place(result, 4), {8, 20 + rise, 0}));
        EXPECT_EQ(result.at(v(5)), sketch.at(v(5)));
    });
}

TEST(FlatSketch, ASquareRodTurnsParallel) {
    onEveryBoard([](const Board& board) {
        Document sketch = board.sketch({board.at(8, 14), board.at(8, 26)});
        constrain(sketch, Type::distance, {3, 4}, "12");
        constrain(sketch, Type::parallel, {1, 2, 3, 4});
        const Document result = board.solved(sketch);
        const double run = board.place(result, 3).x < 8 ? 6 : -6;
        EXPECT_TRUE(isNear(board.place(result, 3), {8 - run, 20, 0}));
        EXPECT_TRUE(isNear(board.place(result, 4), {8 + run, 20, 0}));
    });
}

TEST(FlatSketch, AStraightChainBendsInThePlane) {
    onEveryBoard([](const Board& board) {
        for (const double along : {0, 5, 12, 30}) {
            Document sketch = board.sketch({board.at(along, 0)});
            constrain(sketch, Type::distance, {1, 3}, "13");
            constrain(sketch, Type::distance, {2, 3}, "13");
            EXPECT_TRUE(isNear(board.foldedPlace(board.solved(sketch), 3), {12, 5, 0})) << along;
        }
    });
}

TEST(FlatSketch, APointLeavesALineInThePlane) {
    onEveryBoard([](const Board& board) {
        Document sketch = board.sketch({board.at(9, 0)});
        constrain(sketch, Type::lineDistance, {3, 1, 2}, "4");
        const Document result = board.solved(sketch);
        EXPECT_TRUE(isNear(board.foldedPlace(result, 3), {9, 4, 0}, 1e-4));
        EXPECT_NEAR(board.place(result, 3).z, 0, 1e-7);
    });
}

TEST(FlatSketch, CoincidentPointsPartInThePlane) {
    onEveryBoard([](const Board& board) {
        Document sketch = board.sketch({board.at(0, 0)});
        constrain(sketch, Type::distance, {1, 3}, "10");
        const Vec3 end = board.place(board.solved(sketch), 3);
        EXPECT_NEAR(norm(end.xy()), 10, 1e-7);
        EXPECT_NEAR(end.z, 0, 1e-7);
        constrain(sketch, Type::perpendicular, {1, 2, 1, 3});
        EXPECT_TRUE(isNear(board.foldedPlace(board.solved(sketch), 3), {0, 10, 0}));
    });
}

TEST(FlatSketch, AClosedOrStraightAngleOpensInThePlane) {
    onEveryBoard([](const Board& board) {
        for (const double from : {0, 180}) {
            for (const double to : {0.0, 0.001, 60.0, 170.0, 180.0}) {
                const Vec3 tip = board.solved(armAt(board, from, to)).at(v(3));
                EXPECT_LT(std::min(distance(tip, board.polar(10, to)), distance(tip, board.polar(10, -to))), 1e-6)
                    << from << " to " << to;
            }
        }
    });
}

TEST(FlatSketch, AnArmKeepsItsSideHoweverNearItComesToTheLine) {
    onEveryBoard([](const Board& board) {
        for (const double from : {0.001, 35.0, 155.0, 179.999}) {
            for (const double to : {1e-5, 0.001, 90.0, 179.999}) {
                EXPECT_TRUE(isNear(board.solved(armAt(board, from, to)).at(v(3)), board.polar(10, to), 1e-7))
                    << from << " to " << to;
            }
        }
    });
}

TEST(FlatSketch, APointKeepsItsSideOfALine) {
    onEveryBoard([](const Board& board) {
        Document sketch = board.sketch({board.at(6, 8)});
        constrain(sketch, Type::distance, {1, 3}, "10");
        constrain(sketch, Type::lineDistance, {3, 1, 2}, "0.0001");
        EXPECT_TRUE(isNear(board.place(board.solved(sketch), 3), {10, 0.0001, 0}));
    });
}

TEST(FlatSketch, AnArmChangesSidesIfAConstraintSaysSo) {
    onEveryBoard([](const Board& board) {
        Document sketch = board.sketch({board.polar(10, 2), board.polar(10, -3) - 20 * board.up});
        sketch.vertices[v(4)].locked = true;
        constrain(sketch, Type::distance, {1, 3}, "10");
        constrain(sketch, Type::angle, {2, 1, 3}, "3");
        constrain(sketch, Type::distance, {3, 4}, "20");
        constrain(sketch, Type::offset, {4, 3}, "20").axis = board.up;
        if (board.method == Method::lp) {
            EXPECT_NE(solve(sketch, {Method::lp}).status, Status::conflict) << "it may stall, but must say so";
        } else {
            EXPECT_TRUE(isNear(board.solved(sketch).at(v(3)), board.polar(10, -3)));
        }
    });
}

TEST(FlatSketch, ItLeavesThePlaneIfItMust) {
    onEveryBoard([](const Board& board) {
        Document sketch = board.sketch({board.at(0, 18), board.at(10, 7)});
        sketch.vertices[v(3)].locked = true;
        for (const std::size_t foot : {1U, 2U, 3U}) {
            constrain(sketch, Type::distance, {foot, 4}, "17");
        }
        const Vec3 apex = board.place(board.solved(sketch), 4);
        EXPECT_TRUE(isNear({apex.x, apex.y, std::abs(apex.z)}, {12, 9, 8}));
    });
}

TEST(FlatSketch, TwoSketchesKeepEachToItsOwnPlane) {
    Document sketches =
        wires({{0, 0, 0}, {24, 0, 0}, {9, 0, 0}, {5, 0, 6}, {90, 0, 0}, {90, 24, 0}, {90, 9, 0}, {96, 5, 0}});
    for (const std::size_t first : {1U, 5U}) {
        for (const std::size_t end : {first, first + 1}) {
            sketches.vertices[v(end)].locked = true;
            constrain(sketches, Type::distance, {end, first + 2}, "13");
        }
    }
    ASSERT_EQ(solve(sketches).status, Status::solved);
    EXPECT_NEAR(std::abs(sketches.at(v(3)).z), 5, 1e-6);
    EXPECT_NEAR(std::abs(sketches.at(v(7)).x - 90), 5, 1e-6);
}

TEST(FlatSketch, ADraggedArmStaysOnItsSideOfAThinAngle) {
    onEveryBoard([](const Board& board) {
        Document sketch = armAt(board, 0.001, 0.001);
        sketch.vertices[v(2)].locked = false;
        constrain(sketch, Type::distance, {1, 2}, "24");
        Drag drag(sketch, std::array{v(2)});
        drag.pull(board.polar(24, 70) - board.at(24, 0));
        drag.solver().storeIn(sketch);
        EXPECT_TRUE(isNear(sketch.at(v(2)), board.polar(24, 70), 1e-3));
        EXPECT_TRUE(isNear(
            24 * board.place(sketch, 3),
            10 * geometry::rotated(board.place(sketch, 2), {0, 0, 1}, 0.001 * geometry::radiansPerDegree), 1e-5));
    });
}

TEST(FlatSketch, AStraightChainThatIsPushedBucklesInThePlane) {
    onEveryBoard([](const Board& board) {
        Document sketch = board.sketch({board.at(13, 0), board.at(26, 0)});
        constrain(sketch, Type::distance, {1, 3}, "13");
        constrain(sketch, Type::distance, {3, 4}, "13");
        Drag drag(sketch, std::array{v(4)});
        for (int move = 1; move <= 8; ++move) {
            drag.pull(-2.0 * move * board.right);
        }
        drag.solver().storeIn(sketch);
        EXPECT_TRUE(isNear(board.place(sketch, 4), {10, 0, 0}, 1e-4));
        EXPECT_TRUE(isNear(board.foldedPlace(sketch, 3), {5, 12, 0}, 1e-4));
    });
}

} // namespace knarr::solve
