#pragma once

#include "solid/boolean.hpp"
#include "solid/surface.hpp"

#include <variant>

namespace knarr::solid {

/// A line or a true arc of a closed profile. It runs to the start of the next.
struct Piece {
    std::string name; ///< What the face that it sweeps is called within its prism.
    Vec3 from;
    Vec3 centre;
    double sweep = 0;    ///< Counter-clockwise about the profile's normal; zero for a line.
    bool isEven = false; ///< Its facets are equal whatever else is there, so that those of a blend meet the next one's.
    std::vector<std::shared_ptr<const Surface>> parents; ///< Of its surface.

    [[nodiscard]] bool isArc() const { return sweep != 0; }
};

/// A profile, swept along its normal from one plane to another.
struct Prism {
    std::string name;
    Vec3 normal;
    std::vector<Piece> pieces;           ///< Either way round.
    std::array<geometry::Plane, 2> ends; ///< Facing outward: the lower, then the upper.
    std::array<bool, 2> isEndless{};     ///< It goes on there through whatever else there is.
    double taper = 0;                    ///< How far its walls lean in, for each unit above the profile.
};

/// A profile, turned counter-clockwise about an axis in its plane.
struct Revolution {
    std::string name;
    Vec3 origin, axis;
    Vec3 radial;               ///< Toward the profile, whose normal is the way that it sets out.
    std::vector<Piece> pieces; ///< Either way round.
    double sweep = 2 * geometry::pi;

    [[nodiscard]] bool isWhole() const { return sweep >= 2 * geometry::pi; }
};

/// What lies between a ball and the corner of three planes that it touches.
struct BallCorner {
    std::string name;
    Vec3 centre, apex;
    std::array<Vec3, 3> touches;
    std::array<Vec3, 3> feet; ///< Of the centre, on the edge that is opposite each touch.
};

/// Facets that number their own surfaces.
struct Meshed {
    Polyhedron solid;
    std::vector<Surface> surfaces;
};

/// A body from another program, which only Open CASCADE understands.
struct Imported {
    std::string name;
    std::shared_ptr<const std::string> exact; ///< In millimetres.
    /// In millimetres too. Empty if it fails.
    std::function<std::shared_ptr<const Meshed>(const Fineness&)> mesh;
    double scale = 1; ///< The length of a millimetre.
    std::vector<model::Motion> motions;

    /// Scaled and moved.
    [[nodiscard]] Meshed placed(Fineness fineness) const;
};

/// The drawn body that has this vertex.
struct Drawn {
    model::VertexId vertex{};
    std::vector<model::Motion> motions;
    std::string name; ///< Of a copy.
};

struct Shape;
using ShapeRef = std::shared_ptr<const Shape>;

struct Combination {
    Boolean operation = Boolean::unite;
    std::vector<ShapeRef> operands;
};

/// A face or an edge of a body.
struct Place {
    /// One for a face, and two for an edge. With none, it is whatever the point is on. A free one counts by its name.
    std::vector<Surface> surfaces;
    Vec3 point;              ///< With surfaces, it only chooses among several such places.
    bool isRelative = false; ///< The point is in fractions of the body's bounds.
};

/// A surface, and as much of it as some solid has.
struct Extent {
    SurfaceId surface{};
    geometry::Box bounds;
    std::vector<Vec3> ends; ///< Of an arc: a point of each of the lines that it runs between.
    bool isEven = false;    ///< The ends are those of its facets, in order, and it takes no others.
    bool isTurned = false;  ///< Its facets meet those of whatever has the same axis.
};

using Renaming = std::function<std::string(const std::string&)>;

/// A change that depends on the faces and edges of a body. `Resolver` works out what it comes to.
struct Modified {
    enum class Kind { fillet, chamfer, shell };

    Kind kind = Kind::fillet;
    std::string name;
    double size = 0;
    std::vector<Place> places;
    ShapeRef operand;
    std::vector<std::pair<model::Motion, Renaming>> afterwards;
};

/// A body with walls of one thickness. Below zero, it is the body grown by that much.
struct Hollowed {
    std::string name;
    double thickness = 0;
    std::vector<Vec3> openings; ///< A point of each face that is left open.
    ShapeRef operand;
    Meshed cavity; ///< Roughly, so that its surfaces are known before anything is faceted.
};

/// A solid as it is meant, before any facet is cut.
struct Shape : std::variant<Prism, Drawn, Combination, Revolution, BallCorner, Imported, Modified, Hollowed> {
    using variant::variant;
};

template <class Kind>
[[nodiscard]] ShapeRef shapeOf(Kind kind) {
    return std::make_shared<const Shape>(std::move(kind));
}

[[nodiscard]] std::span<const ShapeRef> operandsOf(const Shape& shape);

/// Puts its endless ends beyond the box.
void reachBeyond(Prism& prism, const geometry::Box& everything);

/// Where the point comes onto the plane, going that way.
[[nodiscard]] Vec3 carriedTo(const geometry::Plane& end, const Vec3& point, const Vec3& way);

/// Around the face that one piece sweeps.
[[nodiscard]] geometry::Box boundsOfPiece(const Prism& prism, std::size_t place);

/// Around what is swept or turned in it.
[[nodiscard]] geometry::Box boundsOf(const ShapeRef& shape);

/// Positive if it runs counter-clockwise about the normal.
[[nodiscard]] double areaOf(std::span<const Piece> pieces, const Vec3& normal);

/// The lower and the upper end, then one for each piece. Planes face out of the prism.
[[nodiscard]] std::vector<Surface> surfacesOf(const Prism& prism);
/// The start and the end, then one for each piece.
[[nodiscard]] std::vector<Surface> surfacesOf(const Revolution& revolution);
/// The ball, the three planes that it touches, then the three through its centre.
[[nodiscard]] std::vector<Surface> surfacesOf(const BallCorner& corner);

/// Calls `visit` with each shape that has no operands, once.
void forEachLeaf(const ShapeRef& shape, const std::function<void(const Shape&)>& visit);

[[nodiscard]] std::optional<Surface> findSurface(const ShapeRef& shape, std::string_view name);

[[nodiscard]] ShapeRef moved(const ShapeRef& shape, const model::Motion& motion, const Renaming& renaming);

} // namespace knarr::solid
