#pragma once

#include "io/pages/page.hpp"
#include "io/support/import.hpp"
#include "workshop/unfolding.hpp"

namespace knarr::workshop {

struct NetLayout {
    std::string title;
    io::Paper paper = io::Paper::a4;
    std::optional<double> scale; ///< Without one, it fills one sheet.
    bool isTiled = true;         ///< Otherwise the page grows to hold it.
};

/// With fold lines, numbered tabs and a key. Throws InputError if that takes hundreds of sheets.
[[nodiscard]] std::vector<io::Page> drawNet(std::span<const NetPiece> pieces, model::Unit unit, const NetLayout& layout,
                                            io::Warnings& warnings);

/// "1:5", "2.5:1".
[[nodiscard]] std::string scaleText(double scale);
/// Reads "1:5" or "0.2". Throws InputError.
[[nodiscard]] double scaleFromText(std::string_view text);

} // namespace knarr::workshop
