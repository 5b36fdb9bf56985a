#pragma once

#include "lift/depths/chord.hpp"
#include "lift/depths/directions.hpp"

#include <optional>

namespace knarr::lift {

/// Two chords at right angles. Every regularity comes to that: two sides are equally long if their sum is square to
/// their difference, and a face is symmetric if its axis is square to the chords that it halves.
struct Square {
    Chord first, second;

    [[nodiscard]] double cosineIn(const std::vector<Vec3>& points) const {
        return dot(unit(first.in(points)), unit(second.in(points)));
    }
};

/// Something that a person would assume if the drawing allows it.
struct Regularity {
    enum class Kind { rightAngle, symmetry, equalLengths };

    Kind kind = Kind::rightAngle;
    double weight = 0;    ///< How much it counts for a shape that has it.
    double tolerance = 0; ///< The cosine up to which it holds.
    Square test;
    std::vector<Square> terms; ///< All that must be square for it to hold exactly.
    Ring vertices;             ///< Mirrored pairs, or the ends of two sides.
};

[[nodiscard]] std::vector<Regularity> findRegularities(const Sketch& sketch, const Body& body,
                                                       std::span<const Ring> rings);

/// How many of the five numbers of a shape's proportions and angles these pairs of square unit vectors fix. Each is
/// linear in the metric, so that is a rank; `least` is how far one must be from following from the others.
[[nodiscard]] std::size_t rankOfSquares(std::span<const std::array<Vec3, 2>> squares, double least);

/// The three directions that meet at most corners, if no view straight along the line of sight makes them
/// square to each other: the drawing is then oblique, as a cabinet drawing is. The one that recedes comes last.
[[nodiscard]] std::optional<std::array<Chord, 3>> obliqueAxesOf(const Sketch& sketch, const Body& body);

} // namespace knarr::lift
