#pragma once

#include "geometry/vec.hpp"
#include "model/ids.hpp"
#include "model/units.hpp"

#include <optional>
#include <string>
#include <vector>

namespace knarr::model {

/// docs/constraints.md says what each requires of its vertices.
enum class ConstraintType {
    distance,
    offset,
    lineDistance,
    faceDistance,
    ratio,
    lineRatio,
    linesRatio,
    angle,
    along,
    parallel,
    perpendicular,
    coincident,
    planar,
    equilateral,
    rectangle,
    midpoint,
    onEdge,
    onFace,
    mirror,
    tack,
    edgeTack,
    equation,
    // From version 2 on.
    inPlane,
    fromPlane,
    diameter,
    equalLengths,
    tangent,
    flush,
    even,
    alike,
    faceAngle
};

/// A reference only measures.
enum class Relation { equal, atMost, atLeast, reference };

struct Constraint {
    ConstraintId id{};
    std::string name;
    ConstraintType type = ConstraintType::distance;
    std::vector<VertexId> vertices;
    std::string value; ///< A formula; the right side of an equation.
    Relation relation = Relation::equal;
    Vec3 axis;                 ///< Of the types that `hasAxis` names; in `alike`, of a mirror image.
    Vec3 at;                   ///< Of the tacks.
    std::string left;          ///< The left side of an equation.
    std::optional<Vec3> label; ///< Where the user put the dimension's text, from the middle of its vertices.
    /// The face or plane of `inPlane` and `fromPlane`, as a step would name it. `at` and `axis` are where it last was.
    std::string plane;
    double tolerance = 0;     ///< How far the value may be off, either way.
    bool isAutomatic = false; ///< Knarr added it unasked, so it gives way to what the user asks for.

    friend bool operator==(const Constraint&, const Constraint&) = default;
};

struct ConstraintTraits {
    ConstraintType type;
    std::string_view keyword; ///< In files, and the stem of automatic names.
    std::string_view title;   ///< For people.
    std::size_t fewestVertices, mostVertices;
    Quantity quantity = Quantity::none;
};

[[nodiscard]] const ConstraintTraits& traitsOf(ConstraintType type);
[[nodiscard]] std::optional<ConstraintType> constraintTypeFromKeyword(std::string_view keyword);
[[nodiscard]] std::string_view symbolOf(Relation relation);

[[nodiscard]] inline bool isDimension(const Constraint& constraint) {
    return traitsOf(constraint.type).quantity != Quantity::none;
}
[[nodiscard]] inline bool hasAxis(ConstraintType type) {
    return type == ConstraintType::offset || type == ConstraintType::along || type == ConstraintType::flush ||
           type == ConstraintType::even;
}
[[nodiscard]] inline bool hasPlane(ConstraintType type) {
    return type == ConstraintType::inPlane || type == ConstraintType::fromPlane;
}
[[nodiscard]] inline bool isTack(ConstraintType type) {
    return type == ConstraintType::tack || type == ConstraintType::edgeTack;
}

inline void makeReference(Constraint& dimension) {
    dimension.relation = Relation::reference;
    dimension.value.clear();
}

/// Why the constraint's own fields make no sense, if they do not.
[[nodiscard]] std::optional<std::string> flawOf(const Constraint& constraint);

} // namespace knarr::model
