#include "lp/linear_program.hpp"
#include "solve/steps.hpp"

#include <chrono>

namespace knarr::solve {
namespace {

/// Minimises the remaining error plus `bias` times the motion, moving no variable farther than `reach`.
std::optional<std::vector<double>> displacement(const Block& block, double reach, double bias) {
    // In units of the present error, so that GLPK's fixed tolerances stay far below it.
    const double unit = block.worstError();
    lp::LinearProgram program;
    std::vector<std::array<lp::Column, 2>> moves;
    for (const double freedom : block.freedoms()) {
        const double ease = std::sqrt(freedom);
        const double farthest = std::min(reach * ease / unit, 1e6);
        moves.push_back({program.addColumn(0, farthest, bias / ease), program.addColumn(0, farthest, bias / ease)});
    }
    const Pattern& pattern = block.pattern();
    for (std::size_t row = 0; row < pattern.rowCount(); ++row) {
        std::vector<lp::Term> terms{{program.addColumn(0, lp::unbounded, 1), 1}};
        const bool inequality = block.equation(row).inequality;
        if (!inequality) {
            terms.push_back({program.addColumn(0, lp::unbounded, 1), -1});
        }
        for (std::size_t i = pattern.rowStarts[row]; i < pattern.rowStarts[row + 1]; ++i) {
            if (const double slope = block.jacobian()[i]; std::abs(slope) > 1e-9) {
                terms.push_back({moves[pattern.columns[i]][0], slope});
                terms.push_back({moves[pattern.columns[i]][1], -slope});
            }
        }
        const double wanted = -block.residuals()[row] / unit;
        program.addRow(std::move(terms), wanted, inequality ? lp::unbounded : wanted);
    }
    const std::optional<lp::Solution> solution = program.minimise();
    if (!solution) {
        return std::nullopt;
    }
    std::vector<double> step;
    step.reserve(moves.size());
    for (const auto& [up, down] : moves) {
        step.push_back(unit * ((*solution)[up] - (*solution)[down]));
    }
    return step;
}

/// The error as a fraction of a typical length, which is also about how far off the linearised equations are.
double roughnessOf(const Block& block) {
    return std::min(block.worstError() / block.system().typicalLength, 1.0);
}

std::vector<double> changesBy(const Block& block, std::span<const double> step) {
    std::vector<double> changes(block.equations().size());
    for (std::size_t row = 0; row < changes.size(); ++row) {
        changes[row] = block.changeOf(row, step);
    }
    return changes;
}

/// The shortest step that has the same effect. A linear program moves along the axes, and so off any sloping plane.
std::vector<double> straightened(Block& block, std::vector<double> step) {
    // Without any damping, rows that are almost dependent would be left out.
    constexpr double slightest = 1e-30;
    block.factor(slightest).solve(changesBy(block, step), step);
    return step;
}

/// Moves by the share of `step`, halving from `share`, that leaves the least error. Returns it; zero if none helps.
/// Each trial is also bent back onto curved equations, which would otherwise lose more than a weak gradient gains.
double searchAlong(Block& block, Values& values, std::span<const double> step, double share) {
    const std::vector<double> residuals(block.residuals().begin(), block.residuals().end());
    const std::vector<double> changes = changesBy(block, step);
    LeastNorm& factors = block.factor(0.1 * std::pow(roughnessOf(block), 2));
    std::vector<double> drift(residuals.size());
    std::vector<double> trial(step.size());
    std::vector<double> best(step.size());
    double bestShare = 0;
    double least = block.errorSum(1);
    const auto improves = [&] {
        block.move(values, trial, 1);
        block.linearise(values);
        block.move(values, trial, -1);
        if (!(block.errorSum(1) < least)) {
            return false;
        }
        least = block.errorSum(1);
        best = trial;
        bestShare = share;
        return true;
    };
    for (int halving = 0; halving < 8; ++halving, share /= 2) {
        std::ranges::transform(step, trial.begin(), [&](double move) { return share * move; });
        const bool straightHelps = improves();
        for (std::size_t row = 0; row < drift.size(); ++row) {
            drift[row] = residuals[row] + share * changes[row] - block.residuals()[row];
        }
        factors.solve(drift, trial);
        const bool isSlight = block.strainOf(values, trial) <= greatestStrain / 2;
        std::ranges::transform(step, trial, trial.begin(),
                               [&](double move, double bend) { return share * move + bend; });
        if (!(isSlight && improves()) && !straightHelps && bestShare > 0) {
            break;
        }
    }
    block.move(values, best, 1);
    block.linearise(values);
    return bestShare;
}

} // namespace

std::optional<std::vector<double>> feasibleStep(const Block& block) {
    std::optional<std::vector<double>> step = displacement(block, geometry::infinity, 1e-4);
    for (std::size_t row = 0; step && row < block.equations().size(); ++row) {
        const double left = block.residuals()[row] + block.changeOf(row, *step);
        if ((block.equation(row).inequality ? -left : std::abs(left)) > 1e-5 * block.worstError()) {
            return std::nullopt;
        }
    }
    return step;
}

Progress settleByLp(Block& block, Values& values, double tolerance, const std::stop_token& stop) {
    constexpr auto patience = std::chrono::seconds(60);
    const auto started = std::chrono::steady_clock::now();
    block.linearise(values);
    double reach = 0.05 * block.system().size;
    // A move that gains less than the linearised equations are off by is a guess, and carries the shape away.
    // Near a singular solution a move gains ever less, so its price falls with the error, and whenever progress stalls.
    double thrift = 0.3;
    int stalls = 0;
    for (int iteration = 0; iteration < 400 && block.worstError() > tolerance; ++iteration) {
        const double before = block.errorSum(1);
        const std::optional<std::vector<double>> step =
            displacement(block, reach, std::max(thrift * roughnessOf(block), 1e-7));
        if (!step || stop.stop_requested() || std::chrono::steady_clock::now() - started > patience) {
            return Progress::exhausted;
        }
        double longest = 0;
        for (std::size_t column = 0; column < step->size(); ++column) {
            longest = std::max(longest, std::abs((*step)[column]) / std::sqrt(block.freedoms()[column]));
        }
        const std::vector<double> direct = straightened(block, *step);
        const double share =
            searchAlong(block, values, direct, std::min(1.0, greatestStrain / block.strainOf(values, direct)));
        const bool slow = block.errorSum(1) > (1 - 1e-4) * before;
        if (share == 1) {
            reach = std::max(reach, 2 * longest);
        } else if (longest > 1e-3 * block.worstError()) {
            reach = std::max(share, 1.0 / 256) * longest;
        }
        thrift /= slow ? 10 : 1;
        stalls = slow ? stalls + 1 : 0;
        if (stalls >= 5) {
            return Progress::stuck;
        }
    }
    return block.worstError() <= tolerance ? Progress::converged : Progress::exhausted;
}

} // namespace knarr::solve
