#pragma once

#include "actions/regions.hpp"
#include "pointing/snapping.hpp"

/// Where the pointer is on the finished solid, by lasting names.
namespace knarr::pointing {

/// A snap to the built solid, as one to what is drawn, or else to named planes, centres and curves.
[[nodiscard]] actions::Snap withFooting(const edit::Editor& editor, actions::Snap snap, Vec2 pixel,
                                        const std::optional<SnapStart>& start);

/// A point of a sketch, which always has a host. The first point chooses that: the work plane, a flat face, the plane
/// that touches a round one, or the ground. Throws InputError if the plane is seen edge-on.
[[nodiscard]] actions::Snap sketchSnapAt(const edit::Editor& editor, Vec2 pixel, const actions::Snap* first = nullptr,
                                         const actions::Snap* previous = nullptr);

struct RegionHit {
    actions::Region region;
    Vec3 point;
    std::optional<model::FaceId> face; ///< Of the built solid, if the region lies on one.
};

/// What a push there would take: what sketched lines enclose in front of the solid, or else a flat face or part of one.
[[nodiscard]] std::optional<RegionHit> regionAt(const edit::Editor& editor, Vec2 pixel);

/// The rims of its loops.
void drawRegion(const actions::Region& region, scene::Ink ink, scene::Overlay& overlay);

} // namespace knarr::pointing
