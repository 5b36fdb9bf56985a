#pragma once

#include "sheet/stations.hpp"

namespace knarr::sheet {

struct Wording {
    std::string name, value;

    [[nodiscard]] std::string whole() const { return name.empty() ? value : name + " = " + value; }
};

/// The distance between two stations on one axis.
struct Length {
    std::size_t axis = 0;
    Station from, to;
    Wording words;
    bool isOrdinate = false; ///< Only `to` is marked, with its distance from a zero at `from`.
};

/// A length or an angle of the user's that lies along no axis.
struct Slant {
    Given given;
    Wording words;
};

/// What a sheet says of its subject. Along each axis, the lengths join all stations and close no loop, so that each
/// size and position is given once.
struct Dimensions {
    std::vector<Length> lengths;
    std::vector<Slant> slants;
    std::vector<Callout> callouts;
    std::size_t leftOut = 0;             ///< Positions and radii beyond what a sheet can hold.
    std::set<model::ConstraintId> shown; ///< The user's dimensions that the lengths and callouts give.
};

/// The user's own first, then the overall size, then walls, slots and depths, then positions from one end.
/// `most` limits the stations on each axis, and the callouts.
[[nodiscard]] Dimensions dimensionsOfPart(const Subject& subject, std::size_t most);
/// The overall size, and where each body lies unless its neighbours settle that.
[[nodiscard]] Dimensions dimensionsOfAssembly(const Subject& subject, std::size_t most);
/// Only the user's, as slants, and the sizes of curves.
[[nodiscard]] Dimensions givenDimensions(const Subject& subject);

} // namespace knarr::sheet
