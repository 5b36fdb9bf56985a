#pragma once

#include "curves/ellipse.hpp"

#include <vector>

namespace knarr::curves {

/// A straight line, which is its two ends, or an arc of an ellipse.
struct Piece {
    std::vector<Vec2> points;
    std::optional<Ellipse> ellipse;
    bool isHidden = false;

    [[nodiscard]] double length() const;
    [[nodiscard]] double distanceTo(Vec2 point) const;
    /// In radians, about the centre of its circle; positive if counter-clockwise.
    [[nodiscard]] double sweep() const;
};

struct CurvedDrawing {
    std::vector<Piece> pieces;
    double slack = 0; ///< How far lines may be from where they were meant.

    [[nodiscard]] bool isRough() const { return slack > 0.005; }
    /// How well the outline, moved by each multiple of `step` in turn, lies on what was drawn. Returns the multiple
    /// that does best, if enough of it does. A whole circle has a `radius`, and lies only on arcs of that.
    [[nodiscard]] std::optional<double> echoOf(std::span<const Vec2> outline, std::optional<double> radius, Vec2 step,
                                               double farthest) const;
};

/// The fewest lines and arcs that keep within `tolerance` of the path.
[[nodiscard]] std::vector<Piece> piecesOf(std::span<const Vec2> path, double tolerance);

} // namespace knarr::curves
