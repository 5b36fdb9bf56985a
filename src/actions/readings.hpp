#pragma once

#include "lift/lift.hpp"

/// Readings of flat drawings, round parts included, and the models that they become.
namespace knarr::actions {

/// As `lift::lift`, but a drawing with arcs is first read as holes, bosses and pushed profiles. Those are built, and
/// kept if they look as drawn.
[[nodiscard]] lift::Result readingsOf(std::span<const lift::Stroke> strokes, const lift::Options& options);

/// Adds its flat-faced body, and then its sweeps as sketches and steps. Returns the vertices of that body.
std::vector<model::VertexId> addReading(model::Document& document, const lift::Reading& reading);

/// The corners of its flat-faced body, and points along its sweeps.
[[nodiscard]] std::vector<Vec3> outlinePointsOf(const lift::Reading& reading);

/// Turns it onto the axes, with its bounds starting at `corner`. Returns the axes that it had.
std::array<Vec3, 3> standUpright(lift::Reading& reading, const Vec3& corner = {});

/// The longest of its straight edges and diameters; of equal ones, the nearest to the viewer.
[[nodiscard]] std::array<Vec3, 2> longestSpanOf(const lift::Reading& reading, const Vec3& towardEye = {});

void scale(lift::Reading& reading, double factor, const Vec3& centre = {});

} // namespace knarr::actions
