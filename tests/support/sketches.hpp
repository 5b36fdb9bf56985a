#pragma once

#include "lift/picture/strokes.hpp"
#include "support/shapes.hpp"

namespace knarr::test {

using Strokes = std::vector<lift::Stroke>;

/// The solid as it is seen from there with z up, turned so that the viewer is on the z axis with y up.
Document seenFrom(Document solid, const Vec3& towardEye);

/// One stroke for each piece of each edge, as seen along z.
Strokes pictureOf(const Document& solid, bool withDashes = true);

Strokes visibleEdgesOf(const Document& solid);

/// What is seen from there of a 100 x 60 x 12 plate with two holes of 12, and a boss of 24 that is 20 high.
Strokes plateWithRounds(const Vec3& towardEye);

/// Part of a circle about z as it is seen from there, in steps of ten degrees.
lift::Stroke arcSeenFrom(const Vec3& towardEye, const Vec3& centre, double radius, double fromDegrees = 0,
                         double degrees = 360);

/// As by a hand: ends that miss by up to `miss`, a bow, and a tremor.
Strokes shaky(const Strokes& strokes, Random& random, double miss);

/// The usual picture of three bars that each seem square to the next.
Strokes penroseTriangle();

/// A plate with two holes and two pockets: 102 edges.
Document drilledPlate();

/// With both centred, how far the worst corner of `wanted` is from one of `found`.
double worstGapBetween(const Document& found, const Document& wanted);

} // namespace knarr::test
