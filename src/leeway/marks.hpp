#pragma once

#include "geometry/box.hpp"

#include <cstdint>
#include <span>
#include <vector>

/// A solid gains or loses a face or an edge when two of its planes, axes and points come to a certain distance.
namespace knarr::leeway {

/// All that is `radius` from a plane, a line or a point, as far as it lies within a box.
struct Mark {
    enum class Core { plane, line, point };

    std::size_t key = 0; ///< From lasting names.
    Core core = Core::plane;
    Vec3 origin, axis;
    double radius = 0;
    geometry::Box bounds;
};

/// The marks that two states share, moving in straight lines from the first state, at 0, through the second, at 1.
class MarkMotion {
public:
    /// Both sorted by their keys.
    MarkMotion(std::span<const Mark> from, std::span<const Mark> to, double near);

    /// When two marks touch or are `wall` apart, or a radius is used up; in order, and only later than `after`.
    [[nodiscard]] std::vector<double> events(double after, double wall) const;
    /// How far the marks of a third state are from where they are expected.
    [[nodiscard]] double missOf(std::span<const Mark> actual, double time) const;
    /// The farthest that any moves from 0 to 1.
    [[nodiscard]] double travel() const { return travel_; }

private:
    struct Moving {
        Mark from, to;
        bool isStill = false;
    };

    void addEvents(const Moving& a, const Moving& b, double after, double wall, std::vector<double>& events) const;

    std::vector<Moving> marks_;
    double near_, travel_ = 0;
};

} // namespace knarr::leeway
