#pragma once

#include "ranges/walk.hpp"

namespace knarr::ranges {

/// The end of a range along which every variable changes at its rate. Bounds are found by a linear program, and
/// contact in one sweep. Nothing if the model leaves that line before the end.
[[nodiscard]] std::optional<End> straightEnd(const model::Document& document, const solve::System& system,
                                             const solve::Values& start, const solve::Values& rates,
                                             const Driver& driver, double sense, const ContactWatch* watch);

/// For linear equations and straight formulas: where they can be met at all, however the freedom is used.
[[nodiscard]] std::optional<Interval> linearSolvable(const model::Document& document, const solve::System& system,
                                                     const solve::Values& start, const Driver& driver);

} // namespace knarr::ranges
