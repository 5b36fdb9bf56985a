#pragma once

#include "solve/setup.hpp"
#include "solve/system.hpp"

namespace knarr::solve {

/// The cost of moving a dragged vertex, where others cost 1.
constexpr double heavyWeight = 1e5;

/// The equations of faces, constraints, components and `setup`. Throws InputError if a dimension's value is impossible.
[[nodiscard]] System buildSystem(const model::Document& document, const Setup& setup);

/// Writes values back: positions, unknown parameters and the transforms of components.
void store(const System& system, const Values& values, model::Document& document);

} // namespace knarr::solve
