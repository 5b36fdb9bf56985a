#pragma once

#include "geometry/region.hpp"
#include "leeway/rays.hpp"

namespace knarr::leeway {

/// The pairs of two values that can be reached without passing a limit.
struct JointRegion {
    struct Border {
        std::vector<Vec2> points;
        std::string reason; ///< Empty where the region is only cut off.
    };

    Vec2 present;
    std::vector<geometry::Polygon> loops; ///< By the even-odd rule.
    std::vector<Border> borders;
    ranges::Method method = ranges::Method::automatic; ///< Of its rays.
    bool isWhole = true;                               ///< Else there may be more round further corners.
};

/// Cut off at three times the model's size. Throws InputError if a name has no range.
[[nodiscard]] JointRegion jointRegionOf(const model::Document& solved, const std::array<std::string, 2>& names,
                                        const std::stop_token& stop = {});

} // namespace knarr::leeway
