#pragma once

#include "construct/objects.hpp"

namespace knarr::construct {

[[nodiscard]] std::size_t facetsOver(double sweep, double radius, const solid::Fineness& fineness);

/// What a face that is swept by the object with this label is called.
[[nodiscard]] std::string sideNamed(std::string_view label);

/// A circle, an outline or a region, as a profile.
[[nodiscard]] Outline profileOf(const Object& object, std::string_view label);

/// The corners of its facets, each with the place of the piece that runs on from it.
[[nodiscard]] std::vector<std::pair<Outline::Corner, std::size_t>>
cornersAlong(std::span<const solid::Piece> pieces, const Vec3& normal, const solid::Fineness& fineness);

/// One of its pieces, as a line, an arc or a circle.
[[nodiscard]] Object sideOf(const Outline& outline, std::size_t place);

/// Throws NoSuchObject if it crosses itself or encloses nothing.
void checkSimple(const Outline& outline);

/// The union of its regions, each without its holes. `make` gives the shape of one loop.
[[nodiscard]] solid::ShapeRef
shapeOfRegions(const Outline& profile,
               const std::function<solid::ShapeRef(const std::vector<solid::Piece>&, bool isHole)>& make);

/// From one plane to another; both face outward. It narrows by `taper` for each unit above its plane.
[[nodiscard]] solid::ShapeRef sweptBetween(const Outline& profile, const std::array<geometry::Plane, 2>& ends,
                                           const std::string& label, std::array<bool, 2> isEndless = {},
                                           double taper = 0);

/// Between two heights above its plane, in either order.
[[nodiscard]] solid::ShapeRef swept(const Outline& profile, double from, double to, const std::string& label,
                                    std::array<bool, 2> isEndless = {}, double taper = 0);

} // namespace knarr::construct
