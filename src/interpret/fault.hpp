#pragma once

#include "interpret/interpret.hpp"
#include "interpret/scope.hpp"

/// Puts failures into the user's terms.
namespace knarr::interpret {

[[nodiscard]] Fault noLoopsFault(const Sketch& sketch);

[[nodiscard]] Fault tooHardFault(const Sketch& sketch, std::span<const std::size_t> edges);

/// `blind` is the reading that ignores the marks, if there is one: comparing with it finds the marks at fault.
[[nodiscard]] Fault contradictionFault(const Sketch& sketch, const Options& options, std::span<const std::size_t> edges,
                                       const std::optional<Reading>& blind);

} // namespace knarr::interpret
