#pragma once

#include "actions/sketcher.hpp"

namespace knarr::actions {

enum class Seat { plain, countersunk, counterbored };

/// The hole that a screw passes through, and the seats for its head.
struct Screw {
    std::string_view name;
    double clearance = 0;
    double countersink = 0, degrees = 90;
    double counterbore = 0, headDepth = 0;
};

/// "M3", "#6" or "1/4-20", in any letter case; its sizes are in the unit. Nothing for other text. Throws InputError for
/// a screw that is not listed.
[[nodiscard]] std::optional<Screw> screwCalled(std::string_view name, model::Unit unit);

/// Seats in proportion to a hole.
[[nodiscard]] Screw screwThrough(double diameter);

/// Where a hole ends. With neither, it goes through all that is there.
struct HoleEnd {
    std::string depth; ///< A formula.
    std::optional<NamedPlane> face;
};

/// Through the wall that starts at the point, and not through one that lies beyond a gap.
[[nodiscard]] HoleEnd endOfFirstWall(const SolidNames& names, const Vec3& centre, const Vec3& inward);

/// `diameter` is a formula, or empty for the screw's clearance.
void addHole(Sketcher& sketcher, model::VertexId centre, const Screw& screw, Seat seat, const std::string& diameter,
             const HoleEnd& end);

} // namespace knarr::actions
