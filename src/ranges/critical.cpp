#include "ranges/critical.hpp"

#include "ranges/degenerate_cases.hpp"

#include <utility>

namespace knarr::ranges {
namespace {

/// From 0 to 1 across the interval, densest near its ends, where the sub-problems before change fastest.
double valueWithin(const Interval& interval, double share, const Driver& driver) {
    const double eased = (1 - std::cos(geometry::pi * share)) / 2;
    if (std::isinf(interval.low) && std::isinf(interval.high)) {
        return driver.value + driver.scale * std::tan(geometry::pi * (share - 0.5));
    }
    if (std::isinf(interval.low)) {
        return interval.high - driver.scale * (1 - eased) / eased;
    }
    return std::isinf(interval.high) ? interval.low + driver.scale * eased / (1 - eased)
                                     : std::lerp(interval.low, interval.high, eased);
}

} // namespace

CriticalValues::CriticalValues(const Decomposition& decomposition, const model::Document& document,
                               const solve::System& system, const Driver& driver)
    : decomposition_(&decomposition), document_(&document), system_(&system), driver_(&driver), values_(system.values) {
}

double CriticalValues::marginOf(std::size_t subProblem, double value) {
    values_[driver_->variable] = value;
    system_->derive(values_, driver_->variable);
    return decomposition_->construct(values_, subProblem, slots_);
}

std::vector<double> CriticalValues::searchCriticalValues(std::size_t subProblem, const Interval& within) {
    constexpr int samples = 160;
    std::vector<std::pair<double, double>> points;
    for (int i = 0; i <= samples; ++i) {
        const double value = valueWithin(within, std::clamp(1.0 * i / samples, 1e-4, 1 - 1e-4), *driver_);
        points.emplace_back(value, marginOf(subProblem, value));
    }
    // The margin may dip across zero and back between two samples, so each turn toward zero is followed to its tip.
    for (std::size_t i = 1; i < samples; ++i) {
        const double sign = points[i].second < 0 ? -1 : 1;
        if (sign * points[i].second < sign * points[i - 1].second &&
            sign * points[i].second < sign * points[i + 1].second) {
            Interval around{points[i - 1].first, points[i + 1].first};
            for (int round = 0; round < 50; ++round) {
                const double left = std::lerp(around.low, around.high, 0.4);
                const double right = std::lerp(around.low, around.high, 0.6);
                around = sign * marginOf(subProblem, left) < sign * marginOf(subProblem, right)
                             ? Interval{around.low, right}
                             : Interval{left, around.high};
            }
            points.emplace_back(around.low, marginOf(subProblem, around.low));
        }
    }
    std::ranges::sort(points, {}, &std::pair<double, double>::first);
    std::vector<double> critical;
    for (std::size_t i = 1; i < points.size(); ++i) {
        const bool solvableBelow = points[i - 1].second >= 0;
        Interval around{points[i - 1].first, points[i].first};
        if (solvableBelow != (points[i].second >= 0)) {
            for (int halving = 0; halving < 60; ++halving) {
                const double middle = (around.low + around.high) / 2;
                ((marginOf(subProblem, middle) >= 0) == solvableBelow ? around.low : around.high) = middle;
            }
            critical.push_back(solvableBelow ? around.low : around.high);
        }
    }
    return critical;
}

std::vector<Interval> CriticalValues::solvablePartsOf(std::size_t subProblem, const Interval& within) {
    const DegenerateCases cases =
        degenerateCasesOf(*decomposition_, *system_, *driver_, subProblem,
                          {valueWithin(within, 0.31, *driver_), valueWithin(within, 0.47, *driver_),
                           valueWithin(within, 0.72, *driver_)});
    if (!cases.depends) {
        return {within};
    }
    hasSearched_ = hasSearched_ || !cases.values;
    std::vector<double> cuts = cases.values ? *cases.values : searchCriticalValues(subProblem, within);
    const double near = 1e-9 * driver_->scale;
    std::erase_if(cuts, [&](double cut) { return !(cut > within.low + near && cut < within.high - near); });
    std::ranges::sort(cuts);
    cuts.erase(std::unique(cuts.begin(), cuts.end(), [&](double a, double b) { return b - a <= near; }), cuts.end());
    cuts.insert(cuts.begin(), within.low);
    cuts.push_back(within.high);
    std::vector<Interval> parts;
    for (std::size_t i = 1; i < cuts.size(); ++i) {
        if (const Interval piece{cuts[i - 1], cuts[i]}; marginOf(subProblem, valueWithin(piece, 0.47, *driver_)) >= 0) {
            // A value that is critical only in another configuration parts nothing.
            if (!parts.empty() && parts.back().high == piece.low) {
                parts.back().high = piece.high;
            } else {
                parts.push_back(piece);
            }
        }
    }
    return parts;
}

std::vector<Interval> CriticalValues::solvableIntervals() {
    std::vector<Interval> solvable{driver_->domain()};
    for (std::size_t subProblem = 0; subProblem < decomposition_->subProblems().size(); ++subProblem) {
        for (const Interval& interval : std::exchange(solvable, {})) {
            std::ranges::copy(solvablePartsOf(subProblem, interval), std::back_inserter(solvable));
        }
    }
    return solvable;
}

std::optional<Positions> CriticalValues::probe(double value) {
    if (!(marginOf(decomposition_->subProblems().size() - 1, value) >= 0)) {
        return std::nullopt;
    }
    return Positions(slots_.end() - std::ssize(document_->vertices), slots_.end());
}

Obstacle CriticalValues::whyStuck(double beyond) {
    std::size_t subProblem = 0;
    while (subProblem + 1 < decomposition_->subProblems().size() && marginOf(subProblem, beyond) >= 0) {
        ++subProblem;
    }
    Obstacle obstacle = decomposition_->obstacleAt(*document_, subProblem);
    if (driver_->dimension != nullptr) {
        std::erase(obstacle.constraints, driver_->dimension->id);
    }
    return obstacle;
}

} // namespace knarr::ranges
