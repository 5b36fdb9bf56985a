#pragma once

#include "solid/shape.hpp"

/// Between Knarr's solids and Open CASCADE's, which live in the helper program.
namespace knarr::exact {

/// `data` is a line with the body's name, and then its surfaces in Open CASCADE's BREP text. Its facets are asked for
/// when they are needed, and the latest are kept.
[[nodiscard]] solid::Imported importedShape(std::string name, std::shared_ptr<const std::string> data, double scale);

[[nodiscard]] std::string brepOf(const solid::Imported& imported);

} // namespace knarr::exact
