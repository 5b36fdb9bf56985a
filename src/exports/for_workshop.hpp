#pragma once

#include "exports/exporting.hpp"
#include "workshop/flat_parts.hpp"
#include "workshop/unfolding.hpp"

/// Each is first worked out, and then written by the file's extension. All throw InputError.
namespace knarr::exports {

struct CutList {
    model::Document solid;
    std::vector<workshop::Cut> cuts;
    io::Warnings warnings;

    CutList(const model::Document& drawn, const construct::Built& built);
    /// CSV or PDF.
    void save(const std::filesystem::path& path, io::Paper paper) const;
};

struct Flats {
    model::Document solid;
    workshop::FlatParts found;
    io::Warnings warnings; ///< They name each body that is not flat.

    Flats(const model::Document& drawn, const construct::Built& built);
    /// DXF or SVG.
    void save(const std::filesystem::path& path) const;
};

struct Net {
    /// Few enough to fold.
    static constexpr solid::Fineness fineness{.leastToATurn = 24};

    model::Unit units{};
    std::vector<workshop::NetPiece> pieces;
    io::Warnings warnings;

    Net(const model::Document& drawn, const construct::Built& built);
    /// PDF or SVG. It adds to the warnings.
    void save(const std::filesystem::path& path, io::Paper paper, std::optional<double> scale);
};

} // namespace knarr::exports
