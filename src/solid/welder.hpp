#pragma once

#include "solid/polyhedron.hpp"

namespace knarr::solid {

/// Finds the point of a growing list that is within a tolerance of a place.
class Welder {
public:
    Welder(std::vector<Vec3>& points, double tolerance, std::size_t expected);

    /// Makes a point that is in the list already known.
    void note(Index point);
    /// The known point that is near, or else a new one.
    [[nodiscard]] Index pointAt(const Vec3& at);

private:
    using Cell = std::array<std::int64_t, 3>;
    static constexpr Index nothing = std::numeric_limits<Index>::max();

    [[nodiscard]] Cell cellOf(const Vec3& at) const;
    [[nodiscard]] Index& headOf(const Cell& cell);

    std::vector<Vec3>* points_;
    double tolerance_, cellsPerUnit_;
    std::vector<Index> heads_, next_;
};

} // namespace knarr::solid
