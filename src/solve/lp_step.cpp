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

/// Moves by the share of `step`, halving from `share`, that leaves the least error. Returns it; zero if none helps.
double searchAlong(Block& block, Values& values, std::span<const double> step, double share) {
    double bestShare = 0;
    double least = block.errorSum(1);
    double taken = 0;
    for (int halving = 0; halving < 8; ++halving, share /= 2) {
        block.move(values, step, share - taken);
        taken = share;
        block.linearise(values);
        if (block.errorSum(1) < least) {
            least = block.errorSum(1);
            bestShare = share;
        } else if (bestShare > 0) {
            break;
        }
    }
    block.move(values, step, bestShare - taken);
    block.linearise(values);
    return bestShare;
}

} // namespace

Progress settleByLp(Block& block, Values& values, double tolerance, const std::stop_token& stop) {
    constexpr auto patience = std::chrono::seconds(60);
    const auto started = std::chrono::steady_clock::now();
    block.linearise(values);
    double reach = 0.05 * block.system().size;
    // Near a singular solution a move gains ever less, so its price must fall with the error.
    double thrift = 0.1;
    int stalls = 0;
    for (int iteration = 0; iteration < 400 && block.worstError() > tolerance; ++iteration) {
        const double before = block.errorSum(1);
        const std::optional<std::vector<double>> step = displacement(
            block, reach, std::clamp(thrift * std::sqrt(block.worstError() / block.system().size), 1e-7, 1e-3));
        if (!step || stop.stop_requested() || std::chrono::steady_clock::now() - started > patience) {
            return Progress::exhausted;
        }
        double longest = 0;
        for (std::size_t column = 0; column < step->size(); ++column) {
            longest = std::max(longest, std::abs((*step)[column]) / std::sqrt(block.freedoms()[column]));
        }
        const double share =
            searchAlong(block, values, *step, std::min(1.0, greatestStrain / block.strainOf(values, *step)));
        const bool slow = block.errorSum(1) > (1 - 1e-4) * before;
        if (longest > 1e-3 * block.worstError()) {
            reach = share == 1 ? std::max(reach, 2 * longest) : std::max(share, 1.0 / 256) * longest;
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
