#pragma once

/// Every geometric tolerance. Lengths are fractions of the model's size, the diagonal of its bounding box.
namespace knarr::geometry::tolerance {

/// An equation holds.
constexpr double solved = 1e-10;
/// Two things are at one place: an edge has collapsed, or parts of the boundary touch.
constexpr double contact = 1e-8;
/// In a Boolean, two surfaces are one, and a corner is on a face.
constexpr double flush = 1e-7;
/// A face counts as planar. Wider than `contact`, because files round their coordinates.
constexpr double planar = 1e-6;
/// Two bodies share material, and do not just touch within the rounding of a file.
constexpr double overlap = 2e-5;
/// The most that is put down to a file's rounding, however few digits it has.
constexpr double rounding = 1e-4;
/// The angle within which two faces on one edge lie on one another.
constexpr double backToBack = 1e-3;
/// Two things are at one place in a picture, or at one depth.
constexpr double picture = 1e-7;
/// Imported line ends this close are one vertex, unless that is much of their length.
constexpr double gap = 1e-3;
/// The sine of the angle below which two directions are parallel.
constexpr double parallel = 1e-6;
/// The squared sine below which an equation's gradient lies in the span of the others.
constexpr double dependent = 1e-9;

/// How far a vertex may be from its face's plane in a sketch, as a fraction of its shortest edge.
constexpr double exactSketch = 1e-4;
constexpr double roughSketch = 0.035;
constexpr double looseSketch = 0.15;
/// How far a vertex may move, as a fraction of the model's size, to make a reading's faces planar.
constexpr double flattening = 0.15;

} // namespace knarr::geometry::tolerance
