#pragma once

#include "solid/shape.hpp"

#include <map>

namespace knarr::solid {

/// The true faces and edges that the facets of a polyhedron stand for. It refers to the polyhedron and the surfaces.
class Skeleton {
public:
    enum class Crease { convex, concave, smooth };

    struct Face {
        Boundary boundary;
        std::vector<Index> facets, edges;
    };

    struct Edge {
        std::array<Index, 2> faces{}; ///< On its left, then on its right.
        std::vector<Index> points;    ///< The last is the first if it is a ring.
        Crease crease = Crease::smooth;

        [[nodiscard]] Index otherThan(Index face) const { return faces[faces[0] == face ? 1 : 0]; }
    };

    Skeleton(const Polyhedron& polyhedron, std::span<const Surface> surfaces);

    const Polyhedron& solid;
    std::vector<Face> faces;
    std::vector<Edge> edges;
    std::vector<Index> faceOfFacet;
    double tolerance = 0; ///< Within which two things are at one place.

    /// The edges that end at a point; a ring twice.
    [[nodiscard]] std::span<const Index> edgesAt(Index point) const;
    [[nodiscard]] Vec3 middleOf(const Edge& edge) const;
    /// On its true surface, and well inside.
    [[nodiscard]] Vec3 pointOn(const Face& face) const;

    [[nodiscard]] double gapTo(Index face, const Vec3& point) const;
    [[nodiscard]] bool isNamedIn(Index face, const Place& place) const;

    [[nodiscard]] std::optional<Index> faceAt(const Place& place) const;
    /// Sharp ones only: one for an edge, and the whole rim for a face.
    [[nodiscard]] std::vector<Index> edgesOf(const Place& place) const;
    [[nodiscard]] Vec3 pointOf(const Place& place) const;

private:
    struct Border {
        Side side;
        std::array<Index, 2> faces{};
    };

    [[nodiscard]] std::vector<Border> findFaces(std::span<const Surface> surfaces);
    void findEdges(std::vector<Border> borders);
    [[nodiscard]] bool liesOn(Index face, const Surface& surface) const;

    geometry::Box bounds_;
    std::map<Index, std::vector<Index>> edgesAt_;
};

} // namespace knarr::solid
