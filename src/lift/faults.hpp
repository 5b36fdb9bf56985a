#pragma once

#include "lift/faces/shells.hpp"
#include "lift/lift.hpp"

/// Places are those of the figure.
namespace knarr::lift {

/// For a figure with vertices that have fewer than three edges.
[[nodiscard]] Fault faultOfOpenFigure(const Figure& figure);

[[nodiscard]] Fault faultOf(const Setback& setback, const Figure& figure);

/// Nothing unless all lines run in two directions, as in a plan or an elevation.
[[nodiscard]] std::optional<Fault> faultOfPlan(const Figure& figure);

[[nodiscard]] Fault tooLargeFault();
[[nodiscard]] Fault tooHardFault();

} // namespace knarr::lift
