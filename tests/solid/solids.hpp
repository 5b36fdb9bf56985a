#pragma once

#include "support/checks.hpp"
#include "support/recipes.hpp"

namespace knarr::test {

using geometry::pi;

/// No step fails, every edge has as many faces one way as the other, and the true volume is this.
inline ::testing::AssertionResult hasTrueVolume(const model::Document& drawn, double volume, double tolerance = 2e-5) {
    const construct::Built built = builtForExport(drawn);
    if (!built.problems.empty()) {
        return ::testing::AssertionFailure() << built.problems[0].text;
    }
    const model::Document solid = construct::realised(drawn, built);
    if (const std::vector<model::Defect> defects = findDefects(solid); !defects.empty()) {
        return ::testing::AssertionFailure() << describe(defects[0]);
    }
    const bool isClosed = model::Topology(solid).isClosed();
    return ::testing::AssertionResult(isClosed && std::abs(built.volume() - volume) <= tolerance * volume)
           << (isClosed ? "closed, " : "open, ") << built.volume() << " for " << volume;
}

} // namespace knarr::test
