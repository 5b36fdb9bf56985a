#include "model/constraint.hpp"

#include "model/units.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <limits>

namespace knarr::model {
namespace {

constexpr std::size_t anyNumber = std::numeric_limits<std::size_t>::max();

constexpr std::array<ConstraintTraits, 31> constraintTraits{{
    {ConstraintType::distance, "distance", "Length", 2, 2, Quantity::length},
    {ConstraintType::offset, "offset", "Offset", 2, 2, Quantity::length},
    {ConstraintType::lineDistance, "line_distance", "Distance to line", 3, 3, Quantity::length},
    {ConstraintType::faceDistance, "face_distance", "Distance between faces", 6, 6, Quantity::length},
    {ConstraintType::ratio, "ratio", "Length ratio", 4, 4, Quantity::number},
    {ConstraintType::lineRatio, "line_ratio", "Ratio of distance to length", 5, 5, Quantity::number},
    {ConstraintType::linesRatio, "lines_ratio", "Ratio of distances", 6, 6, Quantity::number},
    {ConstraintType::angle, "angle", "Angle", 3, 4, Quantity::angle},
    {ConstraintType::along, "along", "Along axis", 2, 2},
    {ConstraintType::parallel, "parallel", "Parallel", 4, 4},
    {ConstraintType::perpendicular, "perpendicular", "Perpendicular", 4, 4},
    {ConstraintType::coincident, "coincident", "Coincident", 2, 2},
    {ConstraintType::planar, "planar", "In one plane", 4, anyNumber},
    {ConstraintType::equilateral, "equilateral", "Equilateral", 3, 3},
    {ConstraintType::rectangle, "rectangle", "Rectangle", 4, 4},
    {ConstraintType::midpoint, "midpoint", "Midpoint", 3, 3},
    {ConstraintType::onEdge, "on_edge", "On edge", 3, 3},
    {ConstraintType::onFace, "on_face", "On face", 4, 4},
    {ConstraintType::mirror, "mirror", "Mirror symmetry", 4, anyNumber},
    {ConstraintType::tack, "tack", "Tack", 1, 1},
    {ConstraintType::edgeTack, "edge_tack", "Tack on edge", 2, 2},
    {ConstraintType::equation, "equation", "Equation", 0, 0},
    {ConstraintType::inPlane, "in_plane", "On plane", 1, 1},
    {ConstraintType::fromPlane, "from_plane", "Distance from edge", 1, 1, Quantity::length},
    {ConstraintType::diameter, "diameter", "Diameter", 2, 2, Quantity::length},
    {ConstraintType::equalLengths, "equal", "Equal", 4, 4},
    {ConstraintType::tangent, "tangent", "Tangent", 4, 4},
    {ConstraintType::flush, "flush", "Flush", 2, 2},
    {ConstraintType::even, "even", "Equal gaps", 4, 4},
    {ConstraintType::alike, "alike", "Same size", 4, anyNumber},
    {ConstraintType::faceAngle, "face_angle", "Angle between faces", 4, 4, Quantity::angle},
}};

/// Ratios and angles between two lines may share a vertex; a line or a plane may not repeat one.
bool repeatsVertex(const Constraint& constraint) {
    const auto repeatsIn = [&](std::size_t first, std::size_t last) {
        std::vector<VertexId> part(constraint.vertices.data() + first, constraint.vertices.data() + last);
        std::ranges::sort(part);
        return std::ranges::adjacent_find(part) != part.end();
    };
    const std::size_t count = constraint.vertices.size();
    switch (constraint.type) {
    case ConstraintType::mirror: return repeatsIn(0, 2);
    case ConstraintType::lineRatio: return repeatsIn(0, 3) || repeatsIn(3, 5);
    case ConstraintType::angle: return count == 3 ? repeatsIn(0, 3) : repeatsIn(0, 2) || repeatsIn(2, 4);
    case ConstraintType::faceDistance:
    case ConstraintType::linesRatio:
    case ConstraintType::ratio:
    case ConstraintType::equalLengths:
    case ConstraintType::tangent:
    case ConstraintType::even:
    case ConstraintType::parallel:
    case ConstraintType::perpendicular: return repeatsIn(0, count / 2) || repeatsIn(count / 2, count);
    default: return count == 2 ? constraint.vertices[0] == constraint.vertices[1] : repeatsIn(0, count);
    }
}

} // namespace

const ConstraintTraits& traitsOf(ConstraintType type) {
    return constraintTraits.at(static_cast<std::size_t>(type));
}

std::optional<ConstraintType> constraintTypeFromKeyword(std::string_view keyword) {
    const auto* found = std::ranges::find(constraintTraits, keyword, &ConstraintTraits::keyword);
    return found == constraintTraits.end() ? std::nullopt : std::optional(found->type);
}

std::string_view symbolOf(Relation relation) {
    constexpr std::array symbols{"=", "<=", ">=", "reference"};
    return symbols.at(static_cast<std::size_t>(relation));
}

std::optional<std::string> flawOf(const Constraint& constraint) {
    const ConstraintTraits& traits = traitsOf(constraint.type);
    const std::size_t count = constraint.vertices.size();
    if (count < traits.fewestVertices || count > traits.mostVertices) {
        const char* more = traits.mostVertices == anyNumber                         ? " or more"
                           : traits.mostVertices == 4 && traits.fewestVertices == 3 ? " or 4"
                                                                                    : "";
        return fmt::format("{} needs {}{} vertices, not {}", traits.keyword, traits.fewestVertices, more, count);
    }
    if ((constraint.type == ConstraintType::mirror || constraint.type == ConstraintType::alike) && count % 2 != 0) {
        return fmt::format("{} needs its vertices in pairs", traits.keyword);
    }
    if (repeatsVertex(constraint)) {
        return "it names one vertex twice";
    }
    if ((hasAxis(constraint.type) || hasPlane(constraint.type)) && !(norm(constraint.axis) > 0)) {
        return fmt::format("{} needs an axis", traits.keyword);
    }
    const bool isEquation = constraint.type == ConstraintType::equation;
    if (isEquation && (constraint.left.empty() || constraint.relation == Relation::reference)) {
        return "an equation needs a left side, and =, <= or >=";
    }
    if (!isDimension(constraint) && !isEquation) {
        return constraint.relation == Relation::equal ? std::nullopt : std::optional("only a dimension has a relation");
    }
    if (constraint.value.empty() && constraint.relation != Relation::reference) {
        return fmt::format("{} needs a value", traits.keyword);
    }
    return std::nullopt;
}

} // namespace knarr::model
