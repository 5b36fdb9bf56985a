#pragma once

#include "lift/bodies/assembly.hpp"
#include "lift/depths/settling.hpp"

namespace knarr::lift {

/// How much is asked of the solid. Each is tried if the one before cannot be had.
enum class Ambition { everything, whatFixedDepths, parallels, planes };

/// What nearly holds in the assembly, and so should hold exactly. Notes the regularities among it in `held`.
[[nodiscard]] Demands demandsOn(Assembly& assembly, const Sketch& sketch, Ambition ambition);

} // namespace knarr::lift
