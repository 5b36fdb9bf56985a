#include "model/measure.hpp"

#include "geometry/segment.hpp"

namespace knarr::model {

double measure(const Document& document, const Constraint& constraint) {
    const auto p = [&](std::size_t i) -> const Vec3& { return document.at(constraint.vertices[i]); };
    const auto length = [&](std::size_t i) { return distance(p(i), p(i + 1)); };
    const auto toLine = [&](std::size_t i) {
        return distance(p(i), mix(p(i + 1), p(i + 2), geometry::fractionOnLine(p(i), p(i + 1), p(i + 2))));
    };
    const auto ratio = [](double a, double b) { return b > 0 ? a / b : 0; };
    switch (constraint.type) {
    case ConstraintType::distance: return length(0);
    case ConstraintType::offset: return dot(p(1) - p(0), unit(constraint.axis));
    case ConstraintType::fromPlane: return dot(p(0) - constraint.at, unit(constraint.axis));
    case ConstraintType::diameter: return 2 * length(0);
    case ConstraintType::lineDistance: return toLine(0);
    case ConstraintType::faceDistance: return std::abs(dot(p(3) - p(0), unit(cross(p(1) - p(0), p(2) - p(0)))));
    case ConstraintType::ratio: return ratio(length(0), length(2));
    case ConstraintType::lineRatio: return ratio(toLine(0), length(3));
    case ConstraintType::linesRatio: return ratio(toLine(0), toLine(3));
    case ConstraintType::angle:
        return (constraint.vertices.size() == 3 ? angleBetween(p(0) - p(1), p(2) - p(1))
                                                : angleBetween(p(1) - p(0), p(3) - p(2))) /
               geometry::radiansPerDegree;
    case ConstraintType::faceAngle:
        return angleBetween(cross(p(1) - p(0), p(2) - p(0)), cross(p(1) - p(0), p(3) - p(0))) /
               geometry::radiansPerDegree;
    default: return 0;
    }
}

} // namespace knarr::model
