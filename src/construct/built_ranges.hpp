#pragma once

#include "ranges/ranges.hpp"

/// Valid ranges of a solved document, with or without constructions. Ids and positions are those of the built solid.
namespace knarr::construct {

/// With Booleans or true curves, facets come and go as a value changes, so nothing can be traced. A range then says
/// where every step succeeds, as far as trying values tells.
[[nodiscard]] bool isSampled(const model::Document& drawn);

/// The names that have ranges; a variable that maintains a late constraint has none.
[[nodiscard]] std::vector<std::string> rangedNames(const model::Document& drawn);

/// A count's limits are the last whole numbers that give a valid solid. Throws InputError if the name has no range.
[[nodiscard]] ranges::Range rangeOf(const model::Document& drawn, const std::string& name,
                                    const ranges::Options& options = {});

/// The same, through a finder for the document, which keeps what it learns if there are no constructions.
[[nodiscard]] ranges::Range rangeOf(ranges::RangeFinder& finder, const model::Document& drawn, const std::string& name,
                                    const ranges::Options& options = {});

/// With `name` moved as near to `value` as it can be followed; empty for a count, or if it is sampled.
[[nodiscard]] std::vector<Vec3> shapeAt(const model::Document& drawn, const std::string& name, double value,
                                        const std::stop_token& stop = {});

} // namespace knarr::construct
