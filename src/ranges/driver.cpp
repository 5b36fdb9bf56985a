#include "ranges/driver.hpp"

namespace knarr::ranges {

Interval domainOf(const model::Constraint& dimension) {
    return dimension.type == model::ConstraintType::offset
               ? Interval{}
               : Interval{0, traitsOf(dimension.type).quantity == model::Quantity::angle ? 180 : geometry::infinity};
}

Interval Driver::domain() const {
    return dimension != nullptr ? domainOf(*dimension) : Interval{};
}

double Driver::goal(double sense) const {
    return sense < 0 ? std::max(domain().low, searched.low) : std::min(domain().high, searched.high);
}

End Driver::endAt(double goal) const {
    return std::isinf(goal) ? End{}
           : goal == domain().low || goal == domain().high
               ? End{Limit{goal, {Obstacle::Kind::endOfScale, {dimension->vertices, {}}, {}, {dimension->id}}}}
               : End{.searchedTo = goal};
}

void Driver::calibrate(double change, double motion, double size) {
    scale = motion > 1e-9 * size ? std::clamp(size * std::abs(change) / motion, 1e-6 * scale, 1e6 * scale)
                                 : std::max(scale, size);
}

} // namespace knarr::ranges
