#pragma once

#include "geometry/region.hpp"

namespace knarr::workshop {

/// The part of a plane that convex, counter-clockwise polygons have taken. They may touch.
class TakenArea {
public:
    explicit TakenArea(double tolerance) : tolerance_(tolerance) {}

    [[nodiscard]] bool hasRoomFor(std::span<const geometry::Polygon> polygons) const {
        const geometry::Box box = boxOf(polygons).grown(-tolerance_);
        return std::ranges::none_of(groups_, [&](const Group& group) {
            return group.box.overlaps(box) && std::ranges::any_of(group.polygons, [&](const geometry::Polygon& taken) {
                       return std::ranges::any_of(polygons, [&](const geometry::Polygon& wanted) {
                           return !liesBeyondASide(taken, wanted) && !liesBeyondASide(wanted, taken);
                       });
                   });
        });
    }

    void take(std::vector<geometry::Polygon> polygons) { groups_.push_back({boxOf(polygons), std::move(polygons)}); }

private:
    struct Group {
        geometry::Box box;
        std::vector<geometry::Polygon> polygons;
    };

    [[nodiscard]] static geometry::Box boxOf(std::span<const geometry::Polygon> polygons) {
        geometry::Box box;
        std::ranges::for_each(polygons, [&](const geometry::Polygon& each) { box.add(geometry::boxAround(each)); });
        box.low.z = -geometry::infinity;
        box.high.z = geometry::infinity;
        return box;
    }

    [[nodiscard]] bool liesBeyondASide(const geometry::Polygon& points, const geometry::Polygon& polygon) const {
        for (std::size_t i = 0; i < polygon.size(); ++i) {
            const Vec2 side = polygon[(i + 1) % polygon.size()] - polygon[i];
            const double most = tolerance_ * norm(side);
            if (most > 0 &&
                std::ranges::all_of(points, [&](Vec2 at) { return cross(side, at - polygon[i]) <= most; })) {
                return true;
            }
        }
        return false;
    }

    double tolerance_;
    std::vector<Group> groups_;
};

} // namespace knarr::workshop
