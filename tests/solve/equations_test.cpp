#include "solve/orientation.hpp"
#include "solve/solver.hpp"
#include "solve/system_builder.hpp"
#include "support/checks.hpp"
#include "support/constrained.hpp"

#include <Eigen/Cholesky>

namespace knarr::solve {

using namespace test;

namespace {

/// One of every kind of equation.
System everyEquation(Random& random) {
    Document document;
    for (int i = 0; i < 6; ++i) {
        document.vertices.add({.at = random.point(10)});
    }
    document.parameters = {{"k", "1.5", true}};
    constrain(document, Type::faceAngle, {1, 2, 3, 4}, "70");
    for (int type = 0; type < static_cast<int>(Type::equation); ++type) {
        const model::ConstraintTraits& traits = traitsOf(static_cast<Type>(type));
        std::vector<std::size_t> vertices(std::min<std::size_t>(traits.mostVertices, 6));
        std::iota(vertices.begin(), vertices.end(), 1);
        model::Constraint& constraint =
            constrain(document, traits.type, vertices, traits.quantity == model::Quantity::none ? "" : "k^2 + 1");
        constraint.axis = random.direction();
        constraint.at = random.point(10);
    }
    document.components.add(
        {.vertices = {v(1), v(2), v(3), v(4)}, .locks = {false, false, false, false}, .rotation = random.rotation()});
    const std::array four{v(1), v(2), v(3), v(4)};
    return buildSystem(document,
                       {.orderings = {{Ordering::Kind::lineAboveLine, four}, {Ordering::Kind::pointAbovePlane, four}}});
}

} // namespace

TEST(Equations, GradientsMatchFiniteDifferences) {
    forSeeds(10, [](Random& random) {
        const System system = everyEquation(random);
        Values at = system.values;
        for (double& value : at) {
            value += random.between(-0.1, 0.1);
        }
        ASSERT_GT(system.equations.size(), 60);
        for (const Equation& equation : system.equations) {
            std::vector<double> gradient(equation.inputCount);
            system.evaluate(equation, at, gradient);
            std::map<std::size_t, double> total;
            for (std::size_t i = 0; i < gradient.size(); ++i) {
                total[system.inputsOf(equation)[i]] += gradient[i];
            }
            for (const auto& [variable, slope] : total) {
                Values above = at;
                Values below = at;
                above[variable] += 1e-6;
                below[variable] -= 1e-6;
                EXPECT_NEAR((system.residual(equation, above) - system.residual(equation, below)) / 2e-6, slope,
                            1e-5 * (1 + std::abs(slope)));
            }
        }
    });
}

TEST(LeastNorm, AgreesWithADenseDecompositionOnRankAndStep) {
    forSeeds(12, [](Random& random) {
        const auto rows = static_cast<Eigen::Index>(5 + random.below(70));
        const Eigen::Index columns = rows + 10;
        // Column 0 is dense, so that it is split, and every fifth row depends on the two before it.
        Eigen::MatrixXd dense = Eigen::MatrixXd::Zero(rows, columns);
        Pattern pattern{static_cast<std::size_t>(columns)};
        std::vector<double> entries;
        for (Eigen::Index row = 0; row < rows; ++row) {
            dense(row, 0) = random.between(-1, 1);
            dense(row, 1 + static_cast<Eigen::Index>(random.below(static_cast<std::size_t>(rows)))) =
                random.between(-1, 1);
            dense(row, row + 1) = 3;
            if (row % 5 == 4) {
                dense.row(row) = dense.row(row - 1) - 2 * dense.row(row - 2);
            }
            for (Eigen::Index column = 0; column < columns; ++column) {
                if (dense(row, column) != 0) {
                    pattern.columns.push_back(static_cast<std::size_t>(column));
                    entries.push_back(dense(row, column));
                }
            }
            pattern.rowStarts.push_back(entries.size());
        }
        const Eigen::VectorXd rightSide = dense * Eigen::VectorXd::LinSpaced(columns, -1, 2);
        const Eigen::MatrixXd gram = dense * dense.transpose() + 1e-10 * Eigen::MatrixXd::Identity(rows, rows);
        const Eigen::VectorXd expected = dense.transpose() * gram.llt().solve(rightSide);
        LeastNorm sparse(pattern);
        sparse.factor(entries, std::vector<double>(pattern.columnCount, 1), 0);
        Eigen::VectorXd step(columns);
        sparse.solve({rightSide.data(), pattern.rowCount()}, {step.data(), pattern.columnCount});
        EXPECT_EQ(sparse.rank(), rows - rows / 5);
        EXPECT_LT((step - expected).norm(), 1e-5);
    });
}

TEST(Orientation, OnlyCyclesAreSolvedTogetherAndFreedomIsLeftOut) {
    // 0 is fixed alone; 1 and 2 form a cycle on it; 3 follows; 4 and 5 share one equation.
    const std::vector<std::vector<std::size_t>> equations{{3, 2}, {1, 2, 0}, {4, 5, 3}, {1, 2}, {0}};
    const geometry::Buckets<std::size_t> unknownsOf(equations.size(), [&](auto put) {
        for (std::size_t i = 0; i < equations.size(); ++i) {
            for (const std::size_t unknown : equations[i]) {
                put(i, unknown);
            }
        }
    });
    std::vector<std::set<std::size_t>> order;
    for (const Cluster& cluster : determinedClusters(unknownsOf, 6)) {
        order.emplace_back(cluster.unknowns.begin(), cluster.unknowns.end());
    }
    EXPECT_EQ(order, (std::vector<std::set<std::size_t>>{{0}, {1, 2}, {3}}));
}

TEST(Plan, ATrussIsSolvedJointByJointAndAnEditMovesOnlyWhatFollows) {
    Document truss = wires({{0, 0, 0}, {10, 0, 0}, {0, 10, 0}});
    for (model::Vertex& vertex : truss.vertices) {
        vertex.locked = true;
    }
    Random random(3);
    for (std::size_t joint = 4; joint <= 9; ++joint) {
        truss.vertices.add({.at = random.point(20)});
        for (std::size_t back = 1; back <= 3; ++back) {
            dimension(truss, Type::distance, {joint - back, joint});
        }
    }
    truss.constraints.atRank(10).value += " + 0.01";
    Solver solver(truss);
    EXPECT_EQ(solver.plan().blocks.size(), 6);
    ASSERT_EQ(solver.solve(Method::newton, {}), Progress::converged);
    Document solved = truss;
    solver.storeIn(solved);
    for (const model::Vertex& vertex : truss.vertices) {
        EXPECT_EQ(solved.at(vertex.id) == vertex.at, vertex.id < v(7));
    }
}

TEST(Plan, ARectilinearSolidNeedsNoIterationAtAll) {
    Random random(1);
    Solver solver(fullyDimensioned(prism(skyline(20, random), 5), random));
    EXPECT_TRUE(solver.plan().blocks.empty());
}

} // namespace knarr::solve
