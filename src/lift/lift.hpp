#pragma once

#include "lift/picture/strokes.hpp"
#include "model/shaping/placement.hpp"
#include "model/shaping/sweep.hpp"

#include <stop_token>

namespace knarr::lift {

struct Options {
    std::size_t count = 1; ///< Of readings.
    bool blind = false;    ///< Dashed lines are edges like any other.
    std::stop_token stop;
};

/// How many constraints of each kind a reading has.
struct Regularities {
    std::size_t alongAxes = 0, parallel = 0, rightAngles = 0, symmetries = 0, equalLengths = 0;
};

struct Reading {
    model::Document document; ///< A sound solid with constraints: x and y as drawn, z toward the viewer.
    Regularities regularities;
    bool isMirrorImage = false;              ///< Of the reading before it.
    bool isOblique = false;                  ///< Its corners become square only when it is stood upright.
    double largestMove = 0;                  ///< Of a vertex in the picture, to make faces and regularities exact.
    std::size_t strayLines = 0;              ///< Left out, as no part of a solid.
    std::vector<model::EdgeId> guessedEdges; ///< Supplied for the back, as nothing of them was drawn.
    std::optional<Vec3> eye;          ///< In perspective: from where the solid falls on the plane z = 0 as drawn.
    std::vector<model::Sweep> sweeps; ///< Round parts, to be added to the document and cut from it in turn.
    std::optional<std::array<Vec3, 3>> axes; ///< Its main ones, if it is all sweeps.

    /// A flat shape that is seen straight on, and is yet to be pushed.
    [[nodiscard]] bool isProfile() const { return sweeps.size() == 1 && sweeps[0].height == 0; }
    /// Requires that the map keeps angles, if there are sweeps or an eye.
    void map(const model::AffineMap& map);
};

/// Why there is no reading, and where in the drawing.
struct Fault {
    enum class Kind { nothingDrawn, missingEdges, impossible, wrongDashes, noDepth, tooHard, cancelled };

    Kind kind = Kind::nothingDrawn;
    std::string message; ///< What is wrong and what to try.
    std::vector<Vec2> points;
    std::vector<std::array<Vec2, 2>> lines;
};

struct Result {
    std::vector<Reading> readings; ///< Likeliest first.
    Fault fault;                   ///< If there are none.
};

/// The solids of which the strokes are a parallel projection, with all their hidden edges or with only the visible
/// ones.
[[nodiscard]] Result lift(std::span<const Stroke> strokes, const Options& options = {});

/// Such as "18 edges along three axes, 1 symmetric face".
[[nodiscard]] std::string describe(const Regularities& regularities);

} // namespace knarr::lift
