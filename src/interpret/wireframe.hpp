#pragma once

#include "geometry/buckets.hpp"
#include "model/document.hpp"

#include <limits>

namespace knarr::interpret {

using model::none;

/// The edges that a search may put faces on. Vertices and edges are numbered by their rank in the document.
struct Wireframe {
    struct Spoke {
        std::size_t edge = 0, to = 0;
    };

    std::vector<Vec3> points;
    std::vector<double> reach; ///< The length of each vertex's shortest edge, which scales how rough it may be.
    std::vector<std::array<std::size_t, 2>> ends;
    std::vector<std::size_t> edges;  ///< Those in scope that lie on some cycle.
    geometry::Buckets<Spoke> spokes; ///< Of those edges.
    double size = 1;
    std::optional<Vec3> lineOfSight; ///< Of the picture, if there is one: it is along this that a sketch is rough.

    /// `inScope` has an entry for each edge.
    Wireframe(const model::Document& document, const std::vector<bool>& inScope, std::optional<Vec3> sight);

    /// How far the vertex may be from a face's plane.
    [[nodiscard]] double slackOf(std::size_t vertex, double roughness) const;
};

} // namespace knarr::interpret
