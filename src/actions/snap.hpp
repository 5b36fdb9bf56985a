#pragma once

#include "actions/directions.hpp"
#include "actions/references.hpp"
#include "scene/overlay.hpp"

namespace knarr::actions {

/// Where the pointer means in space, and why.
struct Snap {
    enum class Kind {
        free,
        ground,
        plane,
        face,
        edge,
        midpoint,
        intersection,
        endpoint,
        origin,
        cut,
        shadow,
        centre,
        curve
    };

    Vec3 point;
    Kind kind = Kind::free;
    std::optional<Item> on;
    model::EdgeId otherEdge{};     ///< Of an intersection.
    std::optional<Guide> guide;    ///< The direction in which it lies from the start.
    std::optional<Vec3> levelWith; ///< A vertex that is just as far along that direction.

    // Where it is on the finished solid or in a sketch, and not on a drawn body.
    std::optional<NamedPlane> host;    ///< The plane to sketch in.
    std::vector<NamedPlane> planes;    ///< Others that it lies in.
    model::StepId curve{};             ///< The sketched circle or arc that it is on.
    std::optional<NamedCylinder> axis; ///< The round face whose centre it is.
    bool isOnCentreLine = false;

    [[nodiscard]] std::string cue() const;
    void draw(scene::Overlay& overlay, const std::string& extra = {}) const;
};

} // namespace knarr::actions
