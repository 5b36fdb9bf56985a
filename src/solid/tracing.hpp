#pragma once

#include "solid/polyhedron.hpp"

namespace knarr::solid {

/// One connected part of a plane.
struct Patch {
    std::vector<Side> sides;   ///< Loop by loop, the outline first, and each in turn.
    std::vector<Index> breaks; ///< Where each hole starts among them.
};

/// Finds the parts of a plane that sides enclose. It keeps its working space from one call to the next.
class Tracer {
public:
    Tracer(const std::vector<Vec3>& points, double tolerance) : points_(&points), tolerance_(tolerance) {}

    /// Empty if the sides make no closed loops. A side given in both senses parts the plane, or else is a slit.
    [[nodiscard]] std::vector<Patch> trace(const Vec3& normal, std::span<const Side> sides);

private:
    struct Loop {
        Index first = 0, last = 0;
        double area = 0;
        bool isOutline = false;
        geometry::Box bounds;
    };

    [[nodiscard]] bool findLoops(const Flattening& flat);
    [[nodiscard]] std::size_t successorOf(const Side& side, const Flattening& flat) const;
    [[nodiscard]] bool encloses(const Loop& outline, const Loop& hole, const Flattening& flat) const;

    const std::vector<Vec3>* points_;
    double tolerance_;
    std::vector<Side> sorted_, walked_;
    std::vector<bool> used_;
    std::vector<Loop> loops_;
};

/// A point of the part that the sides enclose, well away from them.
[[nodiscard]] Vec3 pointWithin(std::span<const Vec3> points, const Vec3& normal, std::span<const Side> sides);

} // namespace knarr::solid
