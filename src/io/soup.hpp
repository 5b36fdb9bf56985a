#pragma once

#include "io/import.hpp"

namespace knarr::io {

using geometry::Vec2;
using geometry::Vec3;

/// Points, lines and polygons as a file gives them, before they are joined up.
struct Soup {
    using Index = std::uint32_t;
    using Ring = std::vector<Index>;
    struct Line {
        Index from = 0, to = 0;
        bool dashed = false;
    };

    std::vector<Vec3> points;
    std::vector<Line> lines;
    std::vector<std::array<Index, 3>> triangles;
    std::vector<std::vector<Ring>> polygons; ///< Each an outline, then holes.
    double millimetresPerUnit = 1;
    /// Points are shared by number, so that two at one place may be meant as two.
    bool indexed = true;
    Notes notes;

    /// These throw InputError beyond the limit on entities.
    Index addPoint(const Vec3& point);
    void addLine(Index from, Index to, bool dashed = false);
    void addPolygon(Ring ring);
    /// Lines from each point to the next.
    void addPath(std::span<const Vec3> path, bool closed, bool dashed);

    void repaired(const std::string& what, std::size_t count = 1);
    void skipped(const std::string& what, std::size_t count = 1);

    /// Calls `visit(ring)` with each triangle and each loop of each polygon.
    template <class Visit>
    void forEachRing(Visit visit) {
        std::ranges::for_each(triangles, visit);
        for (std::vector<Ring>& polygon : polygons) {
            std::ranges::for_each(polygon, visit);
        }
    }
};

[[nodiscard]] inline std::uint64_t pairKey(Soup::Index a, Soup::Index b) {
    return (std::uint64_t{std::min(a, b)} << 32U) | std::max(a, b);
}

/// Welds, mends and joins the soup into a document in millimetres.
[[nodiscard]] Import assemble(Soup soup, const ImportOptions& options);

} // namespace knarr::io
