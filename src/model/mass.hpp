#pragma once

#include "model/document.hpp"

namespace knarr::model {

/// All but the area have a meaning only for a closed, outward-oriented boundary.
struct MassProperties {
    double volume = 0;
    double area = 0;
    Vec3 centroid;
    std::array<Vec3, 3> inertia{}; ///< The tensor about the centroid, at a density of one.
};

[[nodiscard]] MassProperties massPropertiesOf(const Document& document);

/// The signed volume of the cone from `apex` over the face.
[[nodiscard]] double volumeUnder(const Document& document, const Face& face, const Vec3& apex);

} // namespace knarr::model
