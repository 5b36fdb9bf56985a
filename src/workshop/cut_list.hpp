#pragma once

#include "model/document.hpp"

namespace knarr::workshop {

/// Bodies that are cut from stock of one size and material.
struct Cut {
    std::vector<std::string> names; ///< One for each body.
    std::string material;
    std::array<double, 3> size{}; ///< Longest first, in the document's unit.
};

/// Of the closed bodies of a built solid; by material, then the thickest first, then the longest.
[[nodiscard]] std::vector<Cut> cutList(const model::Document& solid);

/// "Side, Shelf, Top".
[[nodiscard]] std::string namesOf(std::span<const std::string> names);
/// "30 × 10 × 3/4", as the document shows lengths.
[[nodiscard]] std::string sizeText(const model::Document& document, const std::array<double, 3>& size);

/// UTF-8 with a byte-order mark. Sizes are decimals, and a spreadsheet takes no name for a formula, number or date.
[[nodiscard]] std::string writeCsv(std::span<const Cut> cuts, model::Unit unit);

} // namespace knarr::workshop
