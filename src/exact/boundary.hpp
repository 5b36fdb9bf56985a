#pragma once

#include "helper/kernel_requests.hpp"
#include "solid/shape.hpp"

namespace knarr::exact {

/// The true faces, edges and corners that the facets stand for. Nothing if a face is freely curved.
[[nodiscard]] std::optional<helper::ExactSolid> boundaryOf(const solid::Polyhedron& solid,
                                                           std::span<const solid::Surface> surfaces);

} // namespace knarr::exact
