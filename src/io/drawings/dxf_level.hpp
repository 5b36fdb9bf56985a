#pragma once

#include "io/repair/soup.hpp"

/// Flat drawings, whose heights differ only by rounding. A mirrored circle is enough to bring that about.
namespace knarr::io {

/// The one height of all its edges, if it has one.
[[nodiscard]] std::optional<double> levelOf(const model::Document& document);

/// Puts a nearly flat drawing exactly into its plane, and counts the points that moved.
void levelIfFlat(Soup& soup);

} // namespace knarr::io
