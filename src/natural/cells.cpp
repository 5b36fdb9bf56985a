#include "natural/cells.hpp"

#include "model/document.hpp"

#include <map>

namespace knarr::natural {
namespace {

constexpr double onPlane = 4e-5;

void sortAround(std::vector<std::size_t>& corners, std::span<const Vec3> points, const Vec3& normal) {
    Vec3 middle;
    std::ranges::for_each(corners,
                          [&](std::size_t corner) { middle += points[corner] / static_cast<double>(corners.size()); });
    const geometry::PlaneFrame frame({middle, normal});
    std::ranges::sort(corners, {}, [&](std::size_t corner) {
        const Vec2 at = frame.flatten(points[corner]);
        return std::copysign(1 - at.x / (std::abs(at.x) + std::abs(at.y) + 1e-300), at.y);
    });
}

} // namespace

Cells::Cells(std::vector<geometry::Plane> all) : planes(std::move(all)) {
    addBox();
    for (std::size_t plane = 6; plane < planes.size(); ++plane) {
        cutBy(plane);
    }
    for (std::size_t place = 0; place < cells.size(); ++place) {
        places_[cells[place].above] = place;
    }
    for (Cell& cell : cells) {
        std::ranges::for_each(cell.corners, [&](std::size_t corner) {
            cell.middle += points[corner] / static_cast<double>(cell.corners.size());
        });
        for (Wall& wall : cell.walls) {
            // Among slivers, the cell on the other side may have lost its wall to the tolerance.
            const std::size_t beyond = cellAt(cell.above ^ (std::uint64_t{1} << wall.plane));
            wall.beyond = beyond != outside && std::ranges::count(cells[beyond].walls, wall.plane, &Wall::plane) > 0
                              ? beyond
                              : outside;
        }
    }
}

std::size_t Cells::cellAt(std::uint64_t above) const {
    const auto found = places_.find(above);
    return found == places_.end() ? outside : found->second;
}

void Cells::addBox() {
    Cell& box = cells.emplace_back(Cell{.above = 0b010101});
    for (std::size_t corner = 0; corner < 8; ++corner) {
        const std::array sides{planes[corner % 2], planes[2 + corner / 2 % 2], planes[4 + corner / 4]};
        Vec3 sum;
        for (std::size_t i = 0; i < 3; ++i) {
            sum += dot(sides.at(i).origin, sides.at(i).normal) *
                   cross(sides.at((i + 1) % 3).normal, sides.at((i + 2) % 3).normal);
        }
        points.push_back(sum / dot(sides[0].normal, cross(sides[1].normal, sides[2].normal)));
        box.corners.push_back(corner);
    }
    for (std::size_t side = 0; side < 6; ++side) {
        Wall& wall = box.walls.emplace_back(Wall{side});
        std::ranges::copy_if(box.corners, std::back_inserter(wall.corners),
                             [&](std::size_t corner) { return (corner >> (side / 2)) % 2 == side % 2; });
        sortAround(wall.corners, points, (side % 2 == 0 ? -1 : 1) * planes[side].normal);
    }
}

void Cells::cutBy(std::size_t plane) {
    std::vector<int> sides;
    for (const Vec3& point : points) {
        const double height = planes[plane].heightOf(point);
        sides.push_back(height > onPlane ? 1 : height < -onPlane ? -1 : 0);
    }
    std::map<std::pair<std::size_t, std::size_t>, std::size_t> crossings;
    const auto crossingOf = [&](std::size_t a, std::size_t b) {
        const auto [entry, isNew] = crossings.try_emplace(std::minmax(a, b), points.size());
        if (isNew) {
            const double from = planes[plane].heightOf(points[a]);
            points.push_back(mix(points[a], points[b], from / (from - planes[plane].heightOf(points[b]))));
            sides.push_back(0);
        }
        return entry->second;
    };
    const auto halfOf = [&](const Cell& cell, int side) {
        Cell half{cell.above | (std::uint64_t{side > 0 ? 1U : 0U} << plane)};
        for (const Wall& wall : cell.walls) {
            Wall part{wall.plane};
            bool isOnSide = false;
            for (std::size_t i = 0; i < wall.corners.size(); ++i) {
                const std::size_t a = wall.corners[i];
                const std::size_t b = wall.corners[(i + 1) % wall.corners.size()];
                isOnSide = isOnSide || sides[a] == side;
                part.corners.insert(part.corners.end(), sides[a] != -side ? 1 : 0, a);
                if (sides[a] * sides[b] < 0) {
                    part.corners.push_back(crossingOf(a, b));
                }
            }
            if (isOnSide) {
                std::ranges::copy(part.corners, std::back_inserter(half.corners));
                half.walls.push_back(std::move(part));
            }
        }
        model::makeSet(half.corners);
        Wall& cap = half.walls.emplace_back(Wall{plane});
        std::ranges::copy_if(half.corners, std::back_inserter(cap.corners),
                             [&](std::size_t corner) { return sides[corner] == 0; });
        sortAround(cap.corners, points, -side * planes[plane].normal);
        return half;
    };
    for (std::size_t place = 0, count = cells.size(); place < count; ++place) {
        const auto has = [&](int side) {
            return std::ranges::any_of(cells[place].corners, [&](std::size_t corner) { return sides[corner] == side; });
        };
        if (has(1) && has(-1)) {
            cells.push_back(halfOf(cells[place], 1));
            cells[place] = halfOf(cells[place], -1);
        } else if (has(1)) {
            cells[place].above |= std::uint64_t{1} << plane;
        }
    }
}

std::vector<std::pair<double, std::size_t>> Cells::along(const Vec3& from, const Vec3& way) const {
    std::uint64_t above = 0;
    std::vector<std::pair<double, std::size_t>> passed{{0, 0}};
    for (std::size_t plane = 0; plane < planes.size(); ++plane) {
        const double height = planes[plane].heightOf(from);
        const double closing = dot(planes[plane].normal, way);
        above |= std::uint64_t{height > 0 ? 1U : 0U} << plane;
        if (height * closing < 0 && std::abs(closing) > 1e-9) {
            passed.emplace_back(-height / closing, plane);
        }
    }
    std::sort(passed.begin() + 1, passed.end());
    for (std::size_t i = 0; i < passed.size(); ++i) {
        above ^= i == 0 ? 0 : std::uint64_t{1} << passed[i].second;
        passed[i].second = cellAt(above);
    }
    return passed;
}

} // namespace knarr::natural
