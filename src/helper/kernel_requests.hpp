#pragma once

#include "geometry/plane.hpp"

#include <cstdint>
#include <string>
#include <tuple>
#include <vector>

/// What `knarr-kernel` can be asked, and what it answers. Lengths are millimetres.
namespace knarr::helper {

enum class KernelRequest : std::uint8_t { readStep, writeStep, meshShape, makeExact, stretchShape };

struct FacetedBody {
    std::string name;
    std::vector<std::array<Vec3, 3>> triangles;
    std::string brep; ///< In place of the triangles, if its surfaces are kept.

    static auto fields(auto& self) { return std::tie(self.name, self.triangles, self.brep); }
};

struct StepContents {
    struct Counts {
        std::size_t curvedFaces = 0, unfacetedFaces = 0, cracks = 0;
        /// What the file holds, and Open CASCADE did not deliver.
        std::size_t lostSolids = 0, lostFaces = 0, faultyEntities = 0;
    };

    bool isMalformed = false;
    std::vector<FacetedBody> solids;
    std::vector<std::array<Vec3, 3>> looseTriangles;
    std::vector<std::array<Vec3, 2>> lines;
    Counts counts;

    static auto fields(auto& self) {
        return std::tie(self.isMalformed, self.solids, self.looseTriangles, self.lines, self.counts);
    }
};

struct ReadStep {
    static constexpr KernelRequest kind = KernelRequest::readStep;
    using Answer = StepContents;

    std::string text;
    bool keepsSurfaces = false; ///< Of the solids that have curved faces.

    static auto fields(auto& self) { return std::tie(self.text, self.keepsSurfaces); }
};

struct FlatFace {
    geometry::Plane plane;
    std::vector<std::vector<std::uint32_t>> loops; ///< Places in the request's points.

    static auto fields(auto& self) { return std::tie(self.plane, self.loops); }
};

/// An outer shell and its cavities, or one open shell.
struct FlatPiece {
    bool isClosed = true;
    std::vector<std::vector<FlatFace>> shells;

    static auto fields(auto& self) { return std::tie(self.isClosed, self.shells); }
};

struct FlatBody {
    std::string name;
    std::vector<FlatPiece> pieces;
    std::string brep; ///< In place of the pieces, if it is not empty.

    static auto fields(auto& self) { return std::tie(self.name, self.pieces, self.brep); }
};

/// The answer is the file's text, or empty if that cannot be made.
struct WriteStep {
    static constexpr KernelRequest kind = KernelRequest::writeStep;
    using Answer = std::string;
    static constexpr int digits = 15;

    double tolerance = 0;
    std::vector<Vec3> points;
    std::vector<FlatBody> bodies;
    std::vector<std::array<Vec3, 2>> lines;

    static auto fields(auto& self) { return std::tie(self.tolerance, self.points, self.bodies, self.lines); }
};

/// A plane, or what is turned about an axis; the fields are those of `solid::Surface`.
struct TrueSurface {
    Vec3 origin, axis;
    double radius = 0, slope = 0, tube = 0;
    bool isFree = false;
    double bulge = 0;
};

/// Closed, or else empty.
struct Mesh {
    struct Triangle {
        std::array<std::uint32_t, 3> corners{};
        std::uint32_t face = 0;
    };

    std::vector<Vec3> points;
    std::vector<Triangle> triangles;
    std::vector<TrueSurface> surfaces; ///< One for each face.

    static auto fields(auto& self) { return std::tie(self.points, self.triangles, self.surfaces); }
};

struct MeshShape {
    static constexpr KernelRequest kind = KernelRequest::meshShape;
    using Answer = Mesh;

    std::string brep;
    double chord = 0; ///< Zero for a thousandth of its size.
    double turn = 0;  ///< The widest angle of one facet.

    static auto fields(auto& self) { return std::tie(self.brep, self.chord, self.turn); }
};

/// The answer is BREP text; empty unless it has the volume that is expected.
struct StretchShape {
    static constexpr KernelRequest kind = KernelRequest::stretchShape;
    using Answer = std::string;

    std::string brep;
    Vec3 corner, factors;

    static auto fields(auto& self) { return std::tie(self.brep, self.corner, self.factors); }
};

/// Where whole circles and turned faces about an axis start, whichever way it points.
[[nodiscard]] inline Vec3 seamFor(const Vec3& axis) {
    const Vec3 aside{0.8146, 0.5091, 0.2779};
    return unit(norm(cross(axis, aside)) > 0.1 ? aside - dot(aside, axis) * axis : cross(axis, cross({0, 0, 1}, axis)));
}

/// A solid by its true faces, edges and corners.
struct ExactSolid {
    /// A line, unless it has a sweep or points to pass through.
    struct Edge {
        std::array<std::uint32_t, 2> ends{};
        Vec3 centre, axis;
        double sweep = 0;
        std::vector<Vec3> through;

        static auto fields(auto& self) { return std::tie(self.ends, self.centre, self.axis, self.sweep, self.through); }
    };
    struct Use {
        std::uint32_t edge = 0;
        bool isBackward = false;
    };
    struct Face {
        TrueSurface surface;
        bool isReversed = false;
        std::vector<std::vector<Use>> loops; ///< With the face on their left, seen from outside.

        static auto fields(auto& self) { return std::tie(self.surface, self.isReversed, self.loops); }
    };

    double tolerance = 0;
    std::vector<Vec3> points;
    std::vector<Edge> edges;
    std::vector<Face> faces;

    static auto fields(auto& self) { return std::tie(self.tolerance, self.points, self.edges, self.faces); }
};

/// The answer is the last node as BREP text; empty unless it is valid, and has about the volume that is expected.
struct MakeExact {
    static constexpr KernelRequest kind = KernelRequest::makeExact;
    using Answer = std::string;

    struct Node {
        enum class Kind : std::uint8_t { boundary, brep, unite, subtract, intersect };

        Kind kind = Kind::boundary;
        ExactSolid boundary;
        std::string brep;
        std::array<Vec3, 4> placement{};     ///< For BREP: what becomes of its three axes, and of its origin.
        std::vector<std::uint32_t> operands; ///< Earlier nodes.

        static auto fields(auto& self) {
            return std::tie(self.kind, self.boundary, self.brep, self.placement, self.operands);
        }
    };

    std::vector<Node> nodes; ///< In the model's unit.
    double volume = 0, millimetresPerUnit = 1;

    static auto fields(auto& self) { return std::tie(self.nodes, self.volume, self.millimetresPerUnit); }
};

} // namespace knarr::helper
