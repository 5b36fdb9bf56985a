#pragma once

#include "model/topology.hpp"

namespace knarr::model {

enum class DefectKind { collapsedEdge, warpedFace, faceTouchesItself, misoriented, insideOut, intersection, overlap };

/// Something that keeps the geometry from being a proper boundary.
struct Defect {
    DefectKind kind = DefectKind::intersection;
    std::vector<EdgeId> edges;
    std::vector<FaceId> faces;
    std::vector<std::string> bodies; ///< By name.
};

/// Throws InputError if an entity is malformed or names one that does not exist. Engines assume that this passes.
void checkStructure(const Document& document);

/// How far a vertex may be from the plane of its face.
[[nodiscard]] double planarToleranceOf(const Document& document);

/// Edges without faces may pass through anything, and bodies may touch; open sheets are no defect. Stops after `limit`
/// of each kind.
[[nodiscard]] std::vector<Defect> findDefects(const Document& document, std::size_t limit = 100);

/// Only the defects that involve one of `faces`, apart from orientation. Its work is small if they are few.
/// Bodies that overlap are found by their intersections.
[[nodiscard]] std::vector<Defect> findDefectsAt(const Document& document, const Topology& topology,
                                                std::span<const FaceId> faces, std::size_t limit);

[[nodiscard]] std::string describe(const Defect& defect);

} // namespace knarr::model
