#pragma once

#include "solid/shape.hpp"

/// Between Knarr's solids and Open CASCADE's, which live in the helper program.
namespace knarr::exact {

/// `data` is a line with the body's name, and then its surfaces in Open CASCADE's BREP text. Its facets are asked for
/// when they are needed, and the latest are kept.
[[nodiscard]] solid::Imported importedShape(std::string name, std::shared_ptr<const std::string> data, double scale);

/// The same data, stretched along the axes from a corner. Unless the factors are equal, its surfaces become splines.
/// Throws InputError if Open CASCADE fails.
[[nodiscard]] std::shared_ptr<const std::string> stretched(const std::shared_ptr<const std::string>& data,
                                                           const Vec3& corner, const Vec3& factors);
[[nodiscard]] std::string brepOf(const solid::Imported& imported);

} // namespace knarr::exact
