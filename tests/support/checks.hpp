#pragma once

#include "model/error.hpp"
#include "model/mass.hpp"
#include "model/validity.hpp"
#include "support/random.hpp"

#include <gtest/gtest.h>

namespace knarr::test {

/// Runs a property with the seeds 1 to `count`, and stops at the first that fails.
template <class Property>
void forSeeds(unsigned count, Property property) {
    for (unsigned seed = 1; seed <= count && !::testing::Test::HasFailure(); ++seed) {
        SCOPED_TRACE("seed " + std::to_string(seed));
        Random random(seed);
        property(random);
    }
}

inline ::testing::AssertionResult isNear(const Vec3& a, const Vec3& b, double tolerance = 1e-6) {
    return ::testing::AssertionResult(distance(a, b) <= tolerance)
           << "(" << a.x << ", " << a.y << ", " << a.z << ") against (" << b.x << ", " << b.y << ", " << b.z << ")";
}

/// Closed, valid, and with this many faces and this volume.
inline ::testing::AssertionResult isSolid(const model::Document& document, std::size_t faces, double volume,
                                          double tolerance = 1e-6) {
    checkStructure(document);
    if (const std::vector<model::Defect> defects = findDefects(document); !defects.empty()) {
        return ::testing::AssertionFailure() << describe(defects[0]);
    }
    const bool closed = model::Topology(document).isClosed();
    const double found = massPropertiesOf(document).volume;
    return ::testing::AssertionResult(closed && document.faces.size() == faces &&
                                      std::abs(found - volume) <= tolerance * volume)
           << (closed ? "closed, " : "open, ") << document.faces.size() << " faces, volume " << found;
}

template <class Work>
::testing::AssertionResult refuses(Work work, std::string_view words) {
    try {
        work();
    } catch (const model::InputError& error) {
        return ::testing::AssertionResult(std::string_view(error.what()).find(words) != std::string_view::npos)
               << error.what();
    }
    return ::testing::AssertionFailure() << "nothing was refused";
}

inline ::testing::AssertionResult says(std::string_view text, std::string_view words) {
    return ::testing::AssertionResult(text.find(words) != std::string_view::npos) << '"' << text << '"';
}

} // namespace knarr::test
