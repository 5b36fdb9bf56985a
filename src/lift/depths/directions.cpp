#include "lift/depths/directions.hpp"

#include "geometry/box.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace knarr::lift {
namespace {

double sineOf(Vec2 a, Vec2 b) {
    return std::abs(cross(a, b)) / (norm(a) * norm(b));
}

/// How far the ends of two edges must move for them to be parallel.
void addMiss(Vec2 a, Vec2 b, std::vector<double>& misses) {
    if (sineOf(a, b) < 0.25) {
        misses.push_back(std::abs(cross(a, b)) / std::sqrt(2 * (dot(a, a) + dot(b, b))));
    }
}

/// The step to which the coordinates were rounded, if they were. Rounding leaves opposite sides exactly parallel, and
/// so shows in no quadrilateral.
double roundingOf(const Figure& figure) {
    constexpr double finest = 1e-6;
    constexpr double coarsest = 3e-3;
    double step = 0;
    for (std::size_t edge = 0; edge < figure.edges.size(); ++edge) {
        for (double length : {std::abs(figure.spanOf(edge).x), std::abs(figure.spanOf(edge).y)}) {
            // Euclid's algorithm. Each division multiplies the error, so the step is taken afresh from the length.
            const double whole = length;
            while (length > finest / 10) {
                step = std::exchange(length, std::abs(std::remainder(step, length)));
            }
            step = whole > finest && step > 0 ? whole / std::round(whole / step) : step;
            if (whole > finest && step < finest) {
                return 0;
            }
        }
    }
    return step < coarsest ? step : 0;
}

} // namespace

double noiseOf(const Figure& figure) {
    std::vector<double> misses;
    for (std::size_t edge = 0; edge < figure.edges.size(); ++edge) {
        const auto [a, b] = figure.edges[edge].ends;
        for (const Figure::Spoke& left : figure.spokes[a]) {
            for (const Figure::Spoke& right : figure.spokes[b]) {
                const std::size_t opposite =
                    left.to == b || right.to == a ? none : figure.edgeBetween(left.to, right.to);
                const bool isDivided =
                    figure.edgeBetween(a, right.to) != none || figure.edgeBetween(b, left.to) != none;
                if (opposite != none && opposite > edge && !isDivided) {
                    addMiss(figure.spanOf(edge), figure.spanOf(opposite), misses);
                }
            }
        }
    }
    // Below the median, since some of those sides were never meant to be parallel. 0.45 is that quantile of a normal
    // error.
    std::ranges::sort(misses);
    const double typical = misses.empty() ? 0 : misses[misses.size() * 35 / 100] / 0.45;
    return std::clamp(std::max({typical, figure.sloppiness / 3, roundingOf(figure) / 2}), 1e-7, 0.012);
}

std::vector<std::size_t> directionsOf(const Figure& figure, double noise) {
    std::vector<std::size_t> order(figure.edges.size());
    std::iota(order.begin(), order.end(), 0U);
    std::ranges::stable_sort(order, std::greater{}, [&](std::size_t edge) { return norm(figure.spanOf(edge)); });
    std::vector<std::size_t> directions(order.size(), none);
    std::vector<Vec2> headings;
    // Later rounds let an edge move to a direction that was found after it, or that has since been refined.
    for (int round = 0; round < 3; ++round) {
        std::vector<Vec2> sums(headings.size());
        for (const std::size_t edge : order) {
            const Vec2 span = figure.spanOf(edge);
            // A hand also errs in angle, which on a long line outweighs the error of its ends.
            const double allowed = std::min(noise * (4 / norm(span) + 7), 0.35);
            std::pair<double, std::size_t> best{-geometry::infinity, none};
            for (std::size_t i = 0; i < headings.size(); ++i) {
                if (const double miss = sineOf(span, headings[i]) / allowed; miss < 1) {
                    best = std::max(best, {std::log(norm(headings[i])) - 6 * miss * miss, i});
                }
            }
            if (best.second == none) {
                best.second = headings.size();
                headings.push_back(norm(span) * span);
                sums.emplace_back();
            }
            directions[edge] = best.second;
            Vec2& sum = sums[best.second];
            sum = sum + std::copysign(norm(span), dot(span, headings[best.second])) * span;
            headings[best.second] = round == 0 ? sum : headings[best.second];
        }
        if (round < 2) {
            std::erase(sums, Vec2{});
            headings = std::move(sums);
        }
    }
    return directions;
}

} // namespace knarr::lift
