#pragma once

#include "model/shaping/placement.hpp"
#include "solid/boolean.hpp"

#include <memory>
#include <variant>

namespace knarr::solid {

/// A line or a true arc of a closed profile. It runs to the start of the next.
struct Piece {
    std::string name; ///< What the face that it sweeps is called within its prism.
    Vec3 from;
    Vec3 centre;
    double sweep = 0; ///< Counter-clockwise about the profile's normal; zero for a line.

    [[nodiscard]] bool isArc() const { return sweep != 0; }
};

/// A profile, swept along its normal from one plane to another.
struct Prism {
    std::string name;
    Vec3 normal;
    std::vector<Piece> pieces;           ///< Either way round.
    std::array<geometry::Plane, 2> ends; ///< Facing outward: the lower, then the upper.
    std::array<bool, 2> isEndless{};     ///< It goes on there through whatever else there is.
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

/// A solid as it is meant, before any facet is cut.
struct Shape : std::variant<Prism, Drawn, Combination> {
    using variant::variant;
};

/// The true surface that facets stand for. Its name comes from the step and the piece that made it, and so lasts.
struct Surface {
    std::string name;
    Vec3 origin;
    Vec3 axis;         ///< A plane's normal, or a cylinder's axis.
    double radius = 0; ///< Zero for a plane.
    model::FaceId drawnFace{};
    SurfaceId twin{}; ///< The first that is the same cylinder, or else itself.

    [[nodiscard]] bool isFlat() const { return radius == 0; }
    [[nodiscard]] double distanceTo(const Vec3& point) const {
        return std::abs(isFlat() ? dot(point - origin, axis) : norm(radialTo(point)) - radius);
    }
    /// From a cylinder's axis, square to it.
    [[nodiscard]] Vec3 radialTo(const Vec3& point) const { return point - origin - dot(point - origin, axis) * axis; }
};

/// Where the point comes onto the plane, going that way.
[[nodiscard]] Vec3 carriedTo(const geometry::Plane& end, const Vec3& point, const Vec3& way);

/// Around the face that one piece sweeps. An arc counts as its whole circle.
[[nodiscard]] geometry::Box boundsOfPiece(const Prism& prism, std::size_t place);

/// Around its prisms.
[[nodiscard]] geometry::Box boundsOf(const ShapeRef& shape);

/// Positive if it runs counter-clockwise about the normal.
[[nodiscard]] double areaOf(std::span<const Piece> pieces, const Vec3& normal);

/// The lower and the upper end, then one for each piece. Planes face out of the prism.
[[nodiscard]] std::vector<Surface> surfacesOf(const Prism& prism);

/// Calls `visit` with each prism and each drawn body, once.
void forEachLeaf(const ShapeRef& shape, const std::function<void(const Shape&)>& visit);

[[nodiscard]] std::optional<Surface> findSurface(const ShapeRef& shape, std::string_view name);

using Renaming = std::function<std::string(const std::string&)>;
[[nodiscard]] ShapeRef moved(const ShapeRef& shape, const model::Motion& motion, const Renaming& renaming);

} // namespace knarr::solid
