#pragma once

#include "interpret/budget.hpp"
#include "lift/tidying/junctions.hpp"

namespace knarr::lift {

/// The most lines that are tidied, and the most edges that are lifted.
constexpr std::size_t mostLines = 5000, mostEdges = 1200;

/// Yields the figures that strokes can be tidied into, each once: first as exactly as they are drawn, then closing
/// ever wider gaps. The strokes' bounds must have a diagonal of 1.
class Tidier {
public:
    Tidier(std::span<const Stroke> strokes, interpret::Budget& budget);

    /// The next in which three or more edges meet at every vertex, with no gap wider than `widest` closed.
    [[nodiscard]] std::optional<Figure> next(double widest);
    /// Of those so far, the one that comes nearest to that. Empty if there are too many lines.
    [[nodiscard]] const Figure& nearest() const { return nearest_; }
    [[nodiscard]] const std::vector<Line>& linesMeant() const { return asMeant_; }
    /// Whether its strokes have many more points than corners.
    [[nodiscard]] bool isByHand() const { return asDrawn_.size() > 3 * asMeant_.size(); }
    /// Whether it closes into a figure of more than the most edges.
    [[nodiscard]] bool isTooLarge() const { return isTooLarge_; }

private:
    void tidyWithin(double reach);
    /// False if it is so far from closed that no other way of joining these lines would help.
    bool tryJoining(std::span<const Line> lines, const Joining& joining);

    interpret::Budget& budget_;
    std::vector<Line> asDrawn_, asMeant_;
    std::size_t level_ = 0, endLevel_ = none;
    bool isTooLarge_ = false;
    double leastDoubt_ = geometry::infinity;
    std::vector<Figure> waiting_;
    std::vector<std::vector<std::size_t>> given_;
    Figure nearest_;
};

} // namespace knarr::lift
