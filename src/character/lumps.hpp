#pragma once

#include "character/survey.hpp"

namespace knarr::character {

/// How much of a body keeps its shape, and moves only as a whole.
enum class Stiffness { curves, slopes, everything };

/// Vertices that are to be one component.
struct Lump {
    struct Circle {
        Vec3 centre;
        double radius = 0;
        std::array<model::VertexId, 3> through{}; ///< The first two are far apart.
        bool isHole = false;
    };

    Vertices vertices;
    std::optional<Circle> circle; ///< If it is the rim of a faceted hole or boss.
};

/// The two rims of a cylinder along an axis are lumps of their own, so that it can change its length.
[[nodiscard]] std::vector<Lump> lumpsOf(const model::Document& document, const Survey& body, Stiffness stiffness);

} // namespace knarr::character
