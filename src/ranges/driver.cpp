#include "ranges/driver.hpp"

namespace knarr::ranges {

Interval domainOf(const model::Constraint& dimension) {
    return dimension.type == model::ConstraintType::offset
               ? Interval{}
               : Interval{0, dimension.type == model::ConstraintType::angle ? 180 : geometry::infinity};
}

Interval Driver::domain() const {
    return dimension != nullptr ? domainOf(*dimension) : Interval{};
}

Limit Driver::endOfScale(double at) const {
    return {at, {Obstacle::Kind::endOfScale, {dimension->vertices, {}}, {}, {dimension->id}}};
}

} // namespace knarr::ranges
