#pragma once

#include "io/pages/page.hpp"

#include <map>

namespace knarr::sheet {

/// The circles and arcs that one view shows face on, gathered from the pieces of their facets.
class Curves {
public:
    /// Circles that differ by less than `grain` are one.
    explicit Curves(double grain) : grain_(grain) {}

    /// The shorter way round from one point to the other.
    void add(Vec2 centre, double radius, Vec2 from, Vec2 to, io::Page::Pen pen);

    /// What is seen covers what is hidden.
    [[nodiscard]] std::vector<io::Page::Arc> arcs() const;

private:
    using Spans = std::vector<std::array<double, 2>>;
    struct Circle {
        Vec2 centre;
        double radius = 0;
        Spans seen, hidden; ///< Angles from zero to a turn.
    };

    [[nodiscard]] static std::vector<io::Page::Arc> arcsOf(const Circle& circle, const Spans& spans,
                                                           const Spans& covered, io::Page::Pen pen);

    double grain_;
    std::map<std::array<long, 3>, Circle> circles_;
};

} // namespace knarr::sheet
