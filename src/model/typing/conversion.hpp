#pragma once

#include "model/document.hpp"

namespace knarr::model {

/// The same model in another unit: coordinates, dimensions, parameters and formulas, each of the size that it had.
/// A number in a formula that is not surely a length, or would become a long decimal, gets the old unit written out.
/// Throws InputError if no formula can keep the meaning.
[[nodiscard]] Document inUnit(Document document, Unit unit);

/// The parameters whose numbers `inUnit` would convert, or leave alone, without being certain of their kinds.
[[nodiscard]] std::vector<std::string> parametersOfUncertainKind(const Document& document);

} // namespace knarr::model
