#pragma once

#include "geometry/vec.hpp"

#include <cstdint>
#include <string>
#include <tuple>
#include <vector>

/// What `knarr-trace` can be asked, and what it answers.
namespace knarr::helper {

enum class TraceRequest : std::uint8_t { tracePicture };

constexpr std::int64_t mostPixels = 50'000'000;

struct Tracing {
    std::string refusal;                    ///< Why there is nothing else, for the user.
    std::string sheet;                      ///< The paper, squared up: a JPEG file in base 64.
    Vec2 size;                              ///< In its pixels.
    std::vector<std::vector<Vec2>> strokes; ///< From its top left.
    std::size_t marksLeftOut = 0;           ///< Letters and specks.

    static auto fields(auto& self) {
        return std::tie(self.refusal, self.sheet, self.size, self.strokes, self.marksLeftOut);
    }
};

struct TracePicture {
    static constexpr TraceRequest kind = TraceRequest::tracePicture;
    using Answer = Tracing;

    std::string file; ///< PNG or JPEG.

    static auto fields(auto& self) { return std::tie(self.file); }
};

} // namespace knarr::helper
