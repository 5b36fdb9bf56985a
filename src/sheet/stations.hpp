#pragma once

#include "sheet/rounds.hpp"

namespace knarr::sheet {

/// A place along an axis that a maker needs to know.
struct Station {
    double at = 0;
    std::vector<Vec3> corners, centres;
    std::vector<geometry::Box> faces; ///< Around each of the flat faces that lie there.
    bool looksUp = false, looksDown = false;
    double weight = 0;
    std::vector<double> tangents; ///< The radii of arcs about it that run smoothly into faces.

    [[nodiscard]] bool hasFace() const { return !faces.empty(); }
};

/// In order along x, y and z.
using Stations = std::array<std::vector<Station>, 3>;

/// Flat faces, the corners of slanted ones, the centres of arcs, and the bounds. Not what a callout gives.
[[nodiscard]] Stations stationsOf(const Subject& subject, std::span<const Round> rounds);

/// Sorts them, and makes one of those that are at one place.
void mergeStations(std::vector<Station>& stations, double tolerance);

/// The place in the list of the one that is there, or `model::none`.
[[nodiscard]] std::size_t stationAt(std::span<const Station> stations, double at, double tolerance);

[[nodiscard]] std::optional<std::size_t> axisAlong(const Vec3& way);

} // namespace knarr::sheet
