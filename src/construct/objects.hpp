#pragma once

#include "solid/stations.hpp"

#include <map>
#include <memory>
#include <string>
#include <variant>
#include <vector>

/// What the steps of a recipe evaluate to.
namespace knarr::construct {

struct Frame {
    Vec3 origin;
    Vec3 normal{0, 0, 1}, u{1, 0, 0}; ///< Of unit length, and at right angles.

    [[nodiscard]] Vec3 v() const { return cross(normal, u); }
    [[nodiscard]] Vec2 flatten(const Vec3& point) const { return {dot(point - origin, u), dot(point - origin, v())}; }
    [[nodiscard]] Vec3 lift(Vec2 point) const { return origin + point.x * u + point.y * v(); }
    [[nodiscard]] Frame movedTo(const Vec3& point) const { return {point, normal, u}; }
    friend bool operator==(const Frame&, const Frame&) = default;
};

/// It remembers the plane that it was placed in, so that a circle or a part needs nothing but a point.
struct Point {
    Frame frame;
};

struct Plane {
    Frame frame;
};

/// Endless for tangents and intersections; its ends count for lengths and outlines.
struct Line {
    Frame frame; ///< At its start.
    Vec3 end;
};

/// An arc runs from its frame's u axis; a negative sweep is clockwise.
struct Circle {
    Frame frame;
    double radius = 1, sweep = 2 * geometry::pi;
    std::size_t facets = 64;
    bool isTrue = true; ///< Then its facets only stand for it until the solid is built.

    [[nodiscard]] bool isArc() const { return sweep != 2 * geometry::pi; }
    [[nodiscard]] Vec3 at(double share) const {
        return frame.lift(radius * Vec2{std::cos(share * sweep), std::sin(share * sweep)});
    }
};

/// A closed flat profile.
struct Outline {
    struct Corner {
        Vec3 at;
        bool smooth = false; ///< It only stands for a place on a curve.
    };

    Frame frame;
    std::vector<Corner> corners;
    std::vector<solid::Piece> pieces; ///< The same, with true arcs.
    std::vector<std::vector<solid::Piece>> holes;
    std::vector<Outline> others; ///< Further regions, such as the next letters of a text.
};

/// A face that is neither a plane nor a cylinder. One that is known only by its name has a free surface.
struct CurvedFace {
    solid::Surface surface;
};

/// One change to the solid.
struct Feature {
    enum class Kind {
        // Within one face of the drawn model.
        add,
        cut,
        hole,
        round,
        // By Booleans: a body of its own, a shape that is added to or taken from whatever is there, and what is done to
        // the targets.
        body,
        unite,
        subtract,
        joinBodies,
        cutBodies,
        commonBodies,
        splitBody,
        // These change the shapes of bodies, which are then faceted anew.
        seatBodies,
        copyBody,
        modify ///< Its shape is a blend or a shell without an operand: it takes whichever body has its places.
    };

    Kind kind = Kind::add;
    Outline outline; ///< For a round: the corner, or both ends of the edge. For a split, only the plane.
    double size = 0; ///< A height, a depth, a radius or a clearance.
    std::size_t facets = 0;
    solid::ShapeRef shape;            ///< It gives the faces their names. Null for a round, and with targets.
    std::vector<std::string> targets; ///< Bodies, each by a label of one of its faces or vertices.
    std::string bodyName;             ///< In place of the step's.
    model::Motion motion;             ///< Of a copied body.

    [[nodiscard]] bool needsBooleans() const { return kind >= Kind::body; }
};

struct Object;
using Ref = std::shared_ptr<const Object>;

/// Features, and for an instance of a scheme its members too.
struct Part {
    std::vector<Feature> features;
    std::string scheme;
    std::map<std::string, Ref> members;
    std::string label;            ///< What the names of its faces start with.
    std::vector<Feature> dormant; ///< In place of the features, while it is switched off.
};

/// Stands for an object that does not exist at the present values.
struct Missing {
    std::string reason;
    std::string step; ///< Where it went wrong, once that is known.
};

struct Object : std::variant<double, Point, Line, Circle, Plane, Outline, Part, CurvedFace, solid::Place, Missing> {
    using variant::variant;

    template <class Type>
    [[nodiscard]] const Type* as() const {
        return std::get_if<Type>(this);
    }
};

/// "value", "point", "line", "circle", "arc", "plane", "outline", "region", "part", "face", "place" or "missing
/// object".
[[nodiscard]] std::string_view kindOf(const Object& object);

/// Null for a value, a part and what is missing.
[[nodiscard]] const Frame* frameOf(const Object& object);

/// A point, the ends of a line, the facets' corners of a curve, or the corners of an outline.
[[nodiscard]] std::vector<Outline::Corner> cornersOf(const Object& object);

/// A flat face as a plane, and a cylinder as a circle about its axis.
[[nodiscard]] Object objectFor(const solid::Surface& surface);
/// The inverse. Requires a plane, a circle or a curved face.
[[nodiscard]] solid::Surface surfaceFor(const Object& object);

/// With u level, and along x if it can be.
[[nodiscard]] Frame frameFacing(const Vec3& origin, const Vec3& normal);

} // namespace knarr::construct
