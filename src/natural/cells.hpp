#pragma once

#include "geometry/plane.hpp"

#include <cstdint>
#include <unordered_map>

namespace knarr::natural {

/// The convex cells into which up to 64 planes cut a box, the first six planes being its sides.
class Cells {
public:
    static constexpr std::size_t mostPlanes = 64;
    static constexpr std::size_t outside = std::numeric_limits<std::size_t>::max();

    struct Wall {
        std::size_t plane = 0;
        std::vector<std::size_t> corners; ///< Counter-clockwise from outside the cell.
        std::size_t beyond = outside;
    };
    struct Cell {
        std::uint64_t above = 0; ///< A bit for each plane.
        std::vector<Wall> walls;
        std::vector<std::size_t> corners;
        Vec3 middle;

        [[nodiscard]] bool isAbove(std::size_t plane) const { return (above >> plane) % 2 == 1; }
    };

    /// The sides come in pairs, low and high, with normals that point from the one to the other.
    explicit Cells(std::vector<geometry::Plane> all);

    std::vector<geometry::Plane> planes;
    std::vector<Vec3> points;
    std::vector<Cell> cells;

    /// The cells along a ray, each with the distance at which it is entered.
    [[nodiscard]] std::vector<std::pair<double, std::size_t>> along(const Vec3& from, const Vec3& way) const;

private:
    void addBox();
    void cutBy(std::size_t plane);
    [[nodiscard]] std::size_t cellAt(std::uint64_t above) const;

    std::unordered_map<std::uint64_t, std::size_t> places_;
};

} // namespace knarr::natural
