#pragma once

#include "lift/picture/figure.hpp"
#include "lift/tidying/lines.hpp"

/// Sketches whose lines miss their corners by more than some corners are apart. Tidying here offers alternatives, each
/// with a cost: roughly minus the logarithm of how likely it is.
namespace knarr::lift {

constexpr std::size_t mostCarelessLines = 160;

/// Which edges a sketch is taken to show.
enum class Manner { allEdges, visibleEdges };

struct Guess {
    Figure figure;
    double cost = 0;
};

/// How far the ends of the lines typically are from where they were meant.
[[nodiscard]] double scatterOf(std::span<const Line> lines);

/// Up to `count` ways to gather the ends of the lines into corners, cheapest first. Lines that go on from each other
/// are joined, and some may be left out. Corners may still lack edges.
[[nodiscard]] std::vector<Guess> likeliestMeetings(std::span<const Line> lines, Manner manner, std::size_t count);

} // namespace knarr::lift
