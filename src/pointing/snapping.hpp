#pragma once

#include "actions/snap.hpp"
#include "edit/editor.hpp"

namespace knarr::pointing {

/// What a snap may start from.
struct SnapStart {
    Vec3 point;
    std::vector<actions::Guide> guides;
    std::optional<actions::Guide> lock;
    std::optional<geometry::Plane> plane; ///< Where free points stay.
};

/// Snaps to endpoints, intersections, midpoints, edges, preferred directions, faces and planes, in that order.
/// It has a host if it is on the finished solid or in a sketch, and not on a drawn body.
[[nodiscard]] actions::Snap snapAt(const edit::Editor& editor, Vec2 pixel,
                                   const std::optional<SnapStart>& start = std::nullopt);

/// The same, to entities of the built solid whether or not they are drawn, and with no names for them.
[[nodiscard]] actions::Snap plainSnapAt(const edit::Editor& editor, Vec2 pixel,
                                        const std::optional<SnapStart>& start = std::nullopt);

/// Only to the start's lock or directions, or else to the cutting plane through it.
[[nodiscard]] std::optional<actions::Snap> snapToDirection(const edit::Editor& editor, Vec2 pixel,
                                                           const SnapStart& start);

/// The axis that an arrow key locks: right for x, left for y, up for z.
[[nodiscard]] std::optional<actions::Guide> lockFor(edit::Key key);

} // namespace knarr::pointing
