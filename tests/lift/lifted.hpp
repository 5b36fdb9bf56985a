#pragma once

#include "lift/bodies/upright.hpp"
#include "lift/lift.hpp"
#include "model/shaping/placement.hpp"
#include "support/checks.hpp"
#include "support/sketches.hpp"

namespace knarr::test {

constexpr Vec3 usualEye{0.55, -0.75, 0.5};

/// The first reading. Throws if there is none.
inline lift::Reading lifted(const Strokes& strokes) {
    lift::Result result = lift::lift(strokes);
    if (result.readings.empty()) {
        throw std::runtime_error(result.fault.message);
    }
    return std::move(result.readings[0]);
}

inline ::testing::AssertionResult isSameSolid(const Document& found, const Document& wanted, double within = 1e-4) {
    const ::testing::AssertionResult solid =
        isSolid(found, wanted.faces.size(), massPropertiesOf(wanted).volume, within);
    const double gap = worstGapBetween(found, wanted) / sizeOf(wanted);
    return !solid ? solid
                  : ::testing::AssertionResult(gap <= within && found.vertices.size() == wanted.vertices.size())
                        << found.vertices.size() << " vertices, the worst " << gap << " of the size out";
}

inline Document upright(Document solid) {
    lift::standUpright(solid, allVerticesOf(solid), lift::mainAxesOf(solid, allVerticesOf(solid), {}));
    return solid;
}

} // namespace knarr::test
