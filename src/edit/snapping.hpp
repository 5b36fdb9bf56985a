#pragma once

#include "edit/directions.hpp"
#include "edit/editor.hpp"

namespace knarr::edit {

/// Where the pointer means in space, and why.
struct Snap {
    enum class Kind { free, ground, plane, face, edge, midpoint, intersection, endpoint, origin, cut, shadow };

    Vec3 point;
    Kind kind = Kind::free;
    std::optional<Item> on;
    model::EdgeId otherEdge{};     ///< Of an intersection.
    std::optional<Guide> guide;    ///< The direction in which it lies from the start.
    std::optional<Vec3> levelWith; ///< A vertex that is just as far along that direction.

    [[nodiscard]] std::string cue() const;
    void draw(Overlay& overlay, const std::string& extra = {}) const;
};

/// What a snap may start from.
struct SnapStart {
    Vec3 point;
    std::vector<Guide> guides;
    std::optional<Guide> lock;
    std::optional<geometry::Plane> plane; ///< Where free points stay.
};

/// Snaps to endpoints, intersections, midpoints, edges, preferred directions, faces and planes, in that order.
[[nodiscard]] Snap snapAt(const Editor& editor, Vec2 pixel, const std::optional<SnapStart>& start = std::nullopt);

/// Only to the start's lock or directions, or else to the cutting plane through it.
[[nodiscard]] std::optional<Snap> snapToDirection(const Editor& editor, Vec2 pixel, const SnapStart& start);

/// The axis that an arrow key locks: right for x, left for y, up for z.
[[nodiscard]] std::optional<Guide> lockFor(Key key);

} // namespace knarr::edit
