#pragma once

#include "construct/tracks.hpp"

/// What lines and arcs in one plane enclose.
namespace knarr::actions {

/// A piece of a track, in the track's sense. A whole circle ends where it starts.
struct Stretch {
    construct::Track track;
    Vec2 from, to;
    std::size_t source = 0;  ///< For a part of another stretch: that one's place in its list.
    bool isReversed = false; ///< Against that one.

    [[nodiscard]] double length() const;
    [[nodiscard]] Vec2 pointAt(double way) const;
    /// How far along it the foot of the point is; beyond its ends for one that is not beside it.
    [[nodiscard]] double wayTo(Vec2 point) const;
    [[nodiscard]] double distanceTo(Vec2 point) const;
    /// With its end.
    [[nodiscard]] std::vector<Vec2> points() const;
};

/// Its outline, counter-clockwise, then its holes, clockwise.
using Cell = std::vector<std::vector<Stretch>>;

/// The parts of one of the stretches between the places where others meet it.
[[nodiscard]] std::vector<Stretch> partsOf(std::span<const Stretch> all, std::size_t place, double near);

/// The smallest region that they enclose around the point; empty if there is none. Of stretches that lie on each other,
/// the first counts.
[[nodiscard]] Cell cellAround(std::span<const Stretch> all, Vec2 point, double near);

} // namespace knarr::actions
