#pragma once

#include "io/pages/page.hpp"

#include <functional>
#include <map>

namespace knarr::sheet {

/// The circles and arcs that one view shows face on, gathered from the pieces of their facets.
class Curves {
public:
    /// The shorter way round from one point to the other, on the page.
    void add(Vec2 centre, double radius, Vec2 from, Vec2 to, io::Page::Pen pen);

    /// What is seen covers what is hidden.
    void draw(io::Page& page, bool withCentreMarks) const;

    /// One leader for each size, where the page has most room. `sizeText` words a length on the page.
    void label(const std::function<std::string(double)>& sizeText, io::Page& page) const;

private:
    using Spans = std::vector<std::array<double, 2>>;
    struct Circle {
        Vec2 centre;
        double radius = 0;
        Spans seen, hidden; ///< Angles from zero to a turn.
    };

    [[nodiscard]] static std::vector<io::Page::Arc> arcsOf(const Circle& circle, const Spans& spans,
                                                           const Spans& covered, io::Page::Pen pen);

    std::map<std::array<long, 3>, Circle> circles_;
};

} // namespace knarr::sheet
