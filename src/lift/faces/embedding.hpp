#pragma once

#include "lift/picture/figure.hpp"

namespace knarr::lift {

/// The faces of the body as a graph on a sphere, if there is just one way to lay it there; otherwise none. By
/// Whitney's theorem, these are then the faces of any solid without tunnels or holes that has these edges.
[[nodiscard]] std::vector<Ring> facesOnSphere(const Figure& figure, const Body& body);

} // namespace knarr::lift
