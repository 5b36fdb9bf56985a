#pragma once

#include "model/document.hpp"

#include <array>
#include <limits>
#include <vector>

namespace knarr::lift {

using model::none;

/// Vertices in turn.
using Ring = std::vector<std::size_t>;

/// A tidied drawing, scaled so that the diagonal of its bounds is 1.
struct Figure {
    struct Edge {
        std::array<std::size_t, 2> ends{};
        std::vector<std::array<double, 2>> hidden; ///< Disjoint, in fractions from the first end.
        bool isGuessed = false;                    ///< It was not drawn.

        friend bool operator==(const Edge&, const Edge&) = default;
    };
    struct Spoke {
        std::size_t edge = 0, to = 0;
    };

    std::vector<Vec2> points;
    std::vector<Vec2> drawnPoints; ///< Where they were before the figure was made square, if it was.
    std::vector<Edge> edges;
    std::vector<std::vector<Spoke>> spokes;
    double sloppiness = 0;      ///< How far a line's end was from its vertex, on average.
    std::size_t strayLines = 0; ///< Left out, as they are no part of any solid.

    [[nodiscard]] Vec2 spanOf(std::size_t edge) const {
        return points[edges[edge].ends[1]] - points[edges[edge].ends[0]];
    }
    [[nodiscard]] std::size_t edgeBetween(std::size_t a, std::size_t b) const;
    [[nodiscard]] std::vector<Vec2> outlineOf(const Ring& ring) const;
    /// The farthest that a vertex would be from where it was drawn, if they were there.
    [[nodiscard]] double largestMoveTo(std::span<const Vec2> places) const;
    [[nodiscard]] bool hasDashes() const;
    /// Whether just three edges meet there, and two of them are in line.
    [[nodiscard]] bool isTee(std::size_t vertex, double sine) const;
    void findSpokes();
    /// These two keep the spokes.
    void addEdge(Edge edge);
    void splitEdge(std::size_t edge, std::size_t vertex);
};

/// How often edges that were drawn cross, counted up to `most`.
[[nodiscard]] std::size_t crossingsIn(const Figure& figure, std::size_t most);

/// Copies the marks on a part of one edge to a place on another.
void copyMarks(const Figure::Edge& edge, std::array<double, 2> part, std::array<double, 2> place, Figure::Edge& into);

/// A connected part of a figure. A hole or a pocket in the middle of a face is a body of its own.
struct Body {
    std::vector<std::size_t> vertices, edges;
};

/// The widest in the picture first.
[[nodiscard]] std::vector<Body> bodiesOf(const Figure& figure);

} // namespace knarr::lift
