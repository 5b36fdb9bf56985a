// Names for edges and faces of the solid, and for the faces that blends and shells make.
#include "construct/operations.hpp"

namespace knarr::construct {
namespace {

/// Three numbers follow the faces: a point, in fractions of the body's bounds.
template <std::size_t faces>
Object placeOn(const Call& call) {
    solid::Place place{{}, {call.number(faces), call.number(faces + 1), call.number(faces + 2)}, true};
    for (std::size_t i = 0; i < faces; ++i) {
        place.surfaces.emplace_back(surfaceFor(call[i])).name = call.labels[i];
    }
    return place;
}

Object raisedFace(const Call& call) {
    const solid::Surface own = surfaceFor(call[0]);
    const solid::Surface raised = own.raisedBy(call.number(1));
    if (own.isFree || (own.isCylinder() && !(raised.radius > 0)) || (own.tube != 0 && !(raised.tube > 0))) {
        throw NoSuchObject("nothing is left of its face");
    }
    return objectFor(raised);
}

/// A point that is at the same height above two planes.
Vec3 levelWithBoth(const Call& call, double height) {
    const std::array surfaces{surfaceFor(call[0]), surfaceFor(call[1])};
    const std::optional<Vec3> point =
        meetingOf(std::array<solid::Level, 2>{{{{&surfaces[0]}, height}, {{&surfaces[1]}, height}}}, call.at(0),
                  1e-9 * (std::abs(call.number(2)) + norm(call.at(0)) + norm(call.at(1))));
    if (!point || call.number(2) == 0 || norm(cross(surfaces[0].axis, surfaces[1].axis)) < 1e-3) {
        throw NoSuchObject("its faces do not meet");
    }
    return *point;
}

Object blendFace(const Call& call) {
    const Vec3 centre = levelWithBoth(call, call.number(2));
    return Circle{frameFacing(centre, cross(call.frame(0).normal, call.frame(1).normal)), std::abs(call.number(2))};
}

Object bevelFace(const Call& call) {
    const Vec3 corner = levelWithBoth(call, 0);
    const Vec3 normal = unit(call.frame(0).normal + call.frame(1).normal);
    return Plane{frameFacing(corner + call.number(2) * norm(cross(normal, call.frame(0).normal)) * normal, normal)};
}

Object rimOn(const Call& call) {
    const solid::Surface face = surfaceFor(call[0]);
    const double along = dot(call.at(1) - face.origin, face.axis);
    const double radius =
        face.radius + face.slope * along + std::sqrt(std::max(face.tube * face.tube - along * along, 0.0));
    if (face.isFree || !(radius > 0) || norm(cross(face.axis, call.frame(1).normal)) > 1e-6) {
        throw NoSuchObject("its face does not meet its plane in a circle");
    }
    return Circle{frameFacing(face.origin + along * face.axis, face.axis), radius};
}

} // namespace

void addFaceOperations(std::vector<Operation>& operations) {
    const auto add = [&](std::string_view name, const std::string& signature, std::string_view help,
                         Object (*evaluate)(const Call&)) {
        operations.emplace_back(Operation::Group::plane, name, signature, help, evaluate).isForTools = true;
    };
    const std::string face = ":plane|circle|face";
    const std::string near = " x:value=0 y:value=0 z:value=0";
    add("edge_of", "first" + face + " second" + face + near,
        "The edge between two faces; of several, the nearest to a point in fractions of the body's size.", placeOn<2>);
    add("face_of", "on" + face + near, "A face, or for a blend its whole rim.", placeOn<1>);
    add("raised_face", "of" + face + " by:length=2", "The face that keeps its distance from another, as in a shell.",
        raisedFace);
    add("blend_face", "first:plane second:plane radius:length=2",
        "The face of a fillet between flat ones; of a convex edge if the radius is negative.", blendFace);
    add("bevel_face", "first:plane second:plane size:length=2",
        "The face of a chamfer between flat ones; of a convex edge if the size is negative.", bevelFace);
    add("rim_face", "of:face in:plane", "The cylinder through the circle in which a turned face meets a plane.", rimOn);
    add("round_face", "across:plane radius:length=2", "A cylinder about a plane's normal.",
        [](const Call& call) -> Object {
            return Circle{call.frame(0), call.positive(1, "radius")};
        });
}

} // namespace knarr::construct
