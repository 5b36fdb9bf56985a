#pragma once

#include "io/support/import.hpp"

namespace knarr::io {

/// Points, lines and polygons as a file gives them, before they are joined up.
struct Soup {
    using Index = std::uint32_t;
    using Ring = std::vector<Index>;
    struct Line {
        Index from = 0, to = 0;
        bool dashed = false;
    };

    /// An object, solid or group of the file.
    struct Part {
        std::string name;
        /// The file says that it is one body, whatever its pieces. Otherwise it only gives a name.
        bool isBody = true;
    };

    std::vector<Vec3> points;
    std::vector<Part> parts;
    std::vector<Index> partOf; ///< For each point: 1 for the first part, 0 for none.
    std::vector<Line> lines;
    std::vector<std::array<Index, 3>> triangles;
    std::vector<std::vector<Ring>> polygons; ///< Each an outline, then holes.
    double millimetresPerUnit = 1;
    /// How far the file's digits may have moved a point. If absent, it is judged from the points.
    std::optional<double> rounding;
    /// Points are shared by number, so that two at one place may be meant as two.
    bool indexed = true;
    Notes notes;
    int leastFacets = 1; ///< Of each curve.

    /// These throw InputError beyond the limit on entities. A point belongs to the latest part.
    Index addPoint(const Vec3& point);
    void addLine(Index from, Index to, bool dashed = false);
    void addPolygon(Ring ring);
    /// Lines from each point to the next.
    void addPath(std::span<const Vec3> path, bool closed, bool dashed);

    void repaired(const std::string& what, std::size_t count = 1);
    void skipped(const std::string& what, std::size_t count = 1);

    /// Faces are numbered through the triangles, then the polygons.
    [[nodiscard]] std::size_t faceCount() const { return triangles.size() + polygons.size(); }
    void removeFaces(const std::vector<bool>& doomed);

    /// Calls `visit(face, ring)` with each loop of each face.
    template <class Visit>
    void forEachFaceRing(Visit visit) {
        Index face = 0;
        for (std::array<Index, 3>& triangle : triangles) {
            visit(face++, std::span<Index>(triangle));
        }
        for (std::vector<Ring>& polygon : polygons) {
            for (Ring& ring : polygon) {
                visit(face, std::span<Index>(ring));
            }
            ++face;
        }
    }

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

/// Calls `visit(from, to)` for each side.
template <class Ring, class Visit>
void forEachSideOf(const Ring& ring, Visit visit) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
        visit(ring[i], ring[i + 1 == ring.size() ? 0 : i + 1]);
    }
}

/// Welds, mends and joins the soup into a document in millimetres.
[[nodiscard]] Import assemble(Soup soup, const ImportOptions& options);

} // namespace knarr::io
