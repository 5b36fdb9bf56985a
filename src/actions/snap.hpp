#pragma once

#include "actions/directions.hpp"
#include "scene/overlay.hpp"

namespace knarr::actions {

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
    void draw(scene::Overlay& overlay, const std::string& extra = {}) const;
};

} // namespace knarr::actions
