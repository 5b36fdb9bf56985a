#include "solid/welder.hpp"

#include <bit>

namespace knarr::solid {

// Cells are so much wider than the tolerance that a search nearly always stays in one.
Welder::Welder(std::vector<Vec3>& points, double tolerance, std::size_t expected)
    : points_(&points), tolerance_(tolerance), cellsPerUnit_(1 / (200 * tolerance)),
      heads_(std::bit_ceil(2 * expected + 256), nothing) {}

Welder::Cell Welder::cellOf(const Vec3& at) const {
    // Round coordinates must not fall on the walls of cells.
    const auto along = [&](double value) {
        return static_cast<std::int64_t>(std::floor(value * cellsPerUnit_ + 0.382));
    };
    return {along(at.x), along(at.y), along(at.z)};
}

Index& Welder::headOf(const Cell& cell) {
    std::uint64_t hash = 0;
    for (const std::int64_t part : cell) {
        hash = (hash ^ (hash >> 29U) ^ static_cast<std::uint64_t>(part)) * 0x9E3779B97F4A7C15ULL;
    }
    return heads_[(hash >> 32U) & (heads_.size() - 1)];
}

void Welder::note(Index point) {
    next_.resize(points_->size(), nothing);
    Index& head = headOf(cellOf((*points_)[point]));
    next_[point] = head;
    head = point;
}

Index Welder::pointAt(const Vec3& at) {
    const geometry::Box around = geometry::Box{at, at}.grown(tolerance_);
    const Cell low = cellOf(around.low);
    const Cell high = cellOf(around.high);
    for (Cell cell = low; cell[0] <= high[0]; ++cell[0]) {
        for (cell[1] = low[1]; cell[1] <= high[1]; ++cell[1]) {
            for (cell[2] = low[2]; cell[2] <= high[2]; ++cell[2]) {
                for (Index point = headOf(cell); point != nothing; point = next_[point]) {
                    if (const Vec3 gap = (*points_)[point] - at; dot(gap, gap) <= tolerance_ * tolerance_) {
                        return point;
                    }
                }
            }
        }
    }
    points_->push_back(at);
    const auto added = static_cast<Index>(points_->size() - 1);
    note(added);
    return added;
}

} // namespace knarr::solid
