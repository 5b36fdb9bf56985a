#pragma once

#include "geometry/vec.hpp"

#include <cstdint>
#include <string>
#include <tuple>
#include <vector>

/// What `knarr-typeset` can be asked, and what it answers. Lengths are millimetres, from the bottom left.
namespace knarr::helper {

enum class TypesetRequest : std::uint8_t { writePdf };

/// The answer is the file's bytes.
struct WritePdf {
    static constexpr TypesetRequest kind = TypesetRequest::writePdf;
    using Answer = std::string;

    struct Arc {
        Vec2 centre;
        double radius = 0, start = 0, sweep = 0;
    };
    struct Lines {
        double width = 0;
        std::vector<double> dashes;
        std::vector<std::array<Vec2, 2>> ends;
        std::vector<Arc> arcs;

        static auto fields(auto& self) { return std::tie(self.width, self.dashes, self.ends, self.arcs); }
    };
    struct Text {
        Vec2 at; ///< On its baseline.
        std::string text;
        bool centred = true;
        double degrees = 0, height = 0;
        double room = 0; ///< It is narrowed if it would be wider.

        static auto fields(auto& self) {
            return std::tie(self.at, self.text, self.centred, self.degrees, self.height, self.room);
        }
    };

    struct Sheet {
        Vec2 size;
        std::vector<Lines> lines;
        std::vector<Text> texts;
        std::vector<std::array<Vec2, 3>> arrowheads;

        static auto fields(auto& self) { return std::tie(self.size, self.lines, self.texts, self.arrowheads); }
    };

    std::vector<Sheet> sheets;

    static auto fields(auto& self) { return std::tie(self.sheets); }
};

} // namespace knarr::helper
