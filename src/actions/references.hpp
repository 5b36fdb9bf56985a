#pragma once

#include "construct/builder.hpp"
#include "geometry/plane.hpp"

/// Lasting names for what the user points at.
namespace knarr::actions {

/// How a step names something. With arguments it is a helper step, which is added when it is first used.
struct Reference {
    std::string text; ///< A name, a number, or the helper's operation.
    std::vector<Reference> arguments;
    bool isReversed = false;

    [[nodiscard]] Reference reversed() const { return {text, arguments, !isReversed}; }

    friend bool operator==(const Reference&, const Reference&) = default;
};

/// A plane, with a name by which it follows the model.
struct NamedPlane {
    geometry::Plane plane;
    Reference name;

    [[nodiscard]] NamedPlane reversed() const { return {{plane.origin, Vec3{} - plane.normal}, name.reversed()}; }
    [[nodiscard]] construct::Frame frame() const { return construct::frameFacing(plane.origin, plane.normal); }

    friend bool operator==(const NamedPlane&, const NamedPlane&) = default;
};

/// A round face, with the name of the circle that stands for it.
struct NamedCylinder {
    solid::Surface surface;
    Reference name;

    /// The plane through its axis that faces that way; `tangent`, the one that touches it there.
    [[nodiscard]] NamedPlane planeFacing(double degrees, bool tangent) const;
};

/// As an argument.
[[nodiscard]] std::string textOf(const Reference& reference, model::Document& document);

/// A drawn face, from a corner and along a side, so that a point's two coordinates are what one would measure there.
[[nodiscard]] std::string planeReferenceOf(const model::Document& document, const model::Face& face);

/// One that follows nothing.
[[nodiscard]] NamedPlane fixedPlane(const geometry::Plane& plane);

/// The plane of a constraint that has one.
[[nodiscard]] NamedPlane planeOf(const model::Constraint& constraint);

/// The names of the faces and edges of one built solid.
class SolidNames {
public:
    /// Both must outlast it.
    SolidNames(const model::Document& drawn, const construct::Built& built);

    /// Facing outward.
    [[nodiscard]] NamedPlane planeOf(model::FaceId face) const;
    [[nodiscard]] std::optional<NamedCylinder> cylinderOf(model::FaceId face) const;
    [[nodiscard]] bool isCurved(model::FaceId face) const { return built_->isCurved(face); }
    /// Enough to find the face again, though its shape may not be known until the solid is built.
    [[nodiscard]] Reference nameOf(model::FaceId face) const;
    /// Flat faces that hold the point, and for a round one its facet.
    [[nodiscard]] std::vector<model::FaceId> facesAt(const Vec3& point) const;

    /// An edge of a flat face, and the face across it.
    struct Border {
        Vec3 from, to;
        model::FaceId neighbour{};
    };
    /// Of all the faces in the plane, whichever way they face; lines within one surface are left out.
    [[nodiscard]] std::vector<Border> bordersIn(const geometry::Plane& plane) const;
    enum class Reach { cut, projected }; ///< Whether a flat face counts only where the plane passes through it.
    /// The lines in which the plane meets flat faces that are square to it, and cylinders whose axes it holds.
    [[nodiscard]] std::vector<Border> sectionBy(const geometry::Plane& plane, Reach reach) const;
    /// The cylinder that stands on `host` along a circular border.
    [[nodiscard]] std::optional<NamedCylinder> cylinderAlong(const NamedPlane& host, const Border& border) const;
    /// The flat face, square to `host`, that a blend at the border leads to.
    [[nodiscard]] std::optional<NamedPlane> wallBeyond(const NamedPlane& host, const Border& border) const;
    /// The plane that stands on `host` along a straight border.
    [[nodiscard]] NamedPlane planeAlong(const NamedPlane& host, const Border& border) const;
    /// Halfway between the flat faces at the two points that look along the line between them, through any blend.
    [[nodiscard]] std::optional<NamedPlane> planeBetween(const Vec3& a, const Vec3& b) const {
        return planeBetween(a, b, unit(b - a));
    }
    [[nodiscard]] std::optional<NamedPlane> planeBetween(const Vec3& a, const Vec3& b, const Vec3& way) const;

    [[nodiscard]] const construct::Built& built() const { return *built_; }
    /// The distance within which two things are at one place.
    [[nodiscard]] double near() const { return near_; }

private:
    /// With the surface that the name evaluates to.
    [[nodiscard]] std::optional<NamedCylinder> named(const solid::Surface& surface) const;
    /// For the face of a shell or a blend: by those that it is made from, and the size of its step.
    [[nodiscard]] std::optional<NamedCylinder> derived(const solid::Surface& made, const solid::Surface& wanted) const;

    [[nodiscard]] std::optional<NamedPlane> planeOfParent(const solid::Surface& parent) const;
    /// The flat face square to `way` that a blend, or a shell's copy of one, was made from.
    [[nodiscard]] std::optional<NamedPlane> wallBehind(const solid::Surface& surface, const Vec3& way) const;

    mutable std::map<std::string, std::optional<NamedCylinder>> derived_;
    const model::Document* drawn_;
    const construct::Built* built_;
    double near_;
};

} // namespace knarr::actions
