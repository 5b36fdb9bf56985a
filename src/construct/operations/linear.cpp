#include "construct/operations.hpp"

namespace knarr::construct {
namespace {

using Group = Operation::Group;

Vec3 footOn(const Call& call, std::size_t place, const Vec3& point) {
    const Vec3 offset = point - call.at(place);
    if (call[place].as<Line>() != nullptr) {
        return call.at(place) + dot(offset, call.direction(place)) * call.direction(place);
    }
    return call[place].as<Plane>() != nullptr ? point - dot(offset, call.frame(place).normal) * call.frame(place).normal
                                              : call.at(place);
}

Object pointFrom(const Call& call, const Vec3& at) {
    return Point{call.frame(0).movedTo(at)};
}

template <std::size_t axis>
Object coordinateOf(const Call& call) {
    return call.at(0)[axis];
}

template <std::size_t axis>
Object alongAxis(const Call& call) {
    return Line{call.frame(0), call.at(0) + call.number(1) * geometry::axisVector(axis)};
}

Object lengthOf(const Call& call) {
    const auto* line = call[0].as<Line>();
    return line != nullptr ? distance(call.at(0), line->end) : call.circle(0).radius * std::abs(call.circle(0).sweep);
}

Object perpendicularFrom(const Call& call) {
    const Vec3 foot = footOn(call, 1, call.at(0));
    const Vec3 whole = call[1].as<Line>()->end - call.at(1);
    // From a point on the line, it stands in the point's plane.
    const bool isOnLine = distance(foot, call.at(0)) <= 1e-9 * norm(whole);
    return Line{call.frame(0), isOnLine ? foot + cross(call.frame(0).normal, whole) : foot};
}

Object planeThrough(const Call& call) {
    const Vec3 u = unit(call.at(1) - call.at(0));
    const Vec3 normal = cross(u, unit(call.at(2) - call.at(0)));
    if (norm(normal) < 1e-9) {
        throw NoSuchObject("its three points lie on one line");
    }
    return Plane{{call.at(0), unit(normal), u}};
}

Object planeAt(const Call& call) {
    const Vec3 normal{call.number(3), call.number(4), call.number(5)};
    if (normal == Vec3{}) {
        throw NoSuchObject("its normal is zero");
    }
    return Plane{frameFacing({call.number(0), call.number(1), call.number(2)}, normal)};
}

Object piercing(const Call& call) {
    const std::optional<Vec3> at =
        geometry::Plane{call.at(1), call.frame(1).normal}.meet(call.at(0), call.direction(0));
    if (!at) {
        throw NoSuchObject("the line is parallel to the plane");
    }
    return Point{call.frame(1).movedTo(*at)};
}

void addValues(std::vector<Operation>& all) {
    all.emplace_back(Group::value, "value", "formula:value=1", "A named formula.",
                     [](const Call& call) { return call[0]; });
    all.emplace_back(Group::value, "x", "of:point", "A point's x coordinate.", coordinateOf<0>);
    all.emplace_back(Group::value, "y", "of:point", "A point's y coordinate.", coordinateOf<1>);
    all.emplace_back(Group::value, "z", "of:point", "A point's z coordinate.", coordinateOf<2>);
    all.emplace_back(Group::value, "distance", "from:point|circle|arc to:point|line|plane|circle|arc",
                     "From a point or a centre to a point, a centre, a line or a plane.",
                     [](const Call& call) -> Object { return distance(call.at(0), footOn(call, 1, call.at(0))); });
    all.emplace_back(Group::value, "length", "of:line|arc", "The length of a line or an arc.", lengthOf);
    all.emplace_back(Group::value, "angle", "first:line second:line", "The angle between two lines.",
                     [](const Call& call) -> Object {
                         return angleBetween(call.direction(0), call.direction(1)) / geometry::radiansPerDegree;
                     });
}

void addPoints(std::vector<Operation>& all) {
    all.emplace_back(Group::point, "point", "x:length=0 y:length=0 z:length=0", "A point by its coordinates.",
                     [](const Call& call) -> Object {
                         return Point{{{call.number(0), call.number(1), call.number(2)}}};
                     });
    all.emplace_back(Group::point, "on_plane", "plane:plane u:length=10 v:length=10",
                     "A point of a plane, measured from its origin.", [](const Call& call) {
                         return pointFrom(call, call.frame(0).lift({call.number(1), call.number(2)}));
                     });
    all.emplace_back(Group::point, "beside", "from:point u:length=10 v:length=0",
                     "A point so far from another, in that one's plane.", [](const Call& call) {
                         return pointFrom(call, call.frame(0).lift({call.number(1), call.number(2)}));
                     });
    all.emplace_back(Group::point, "relative", "from:point dx:length=10 dy:length=0 dz:length=0",
                     "A point so far from another along the axes.", [](const Call& call) {
                         return pointFrom(call, call.at(0) + Vec3{call.number(1), call.number(2), call.number(3)});
                     });
    all.emplace_back(Group::point, "midway", "first:point second:point", "The point halfway between two.",
                     [](const Call& call) { return pointFrom(call, mix(call.at(0), call.at(1), 0.5)); });
    all.emplace_back(Group::point, "start", "of:line|arc", "Where a line or an arc starts.",
                     [](const Call& call) { return pointFrom(call, cornersOf(call[0]).front().at); });
    all.emplace_back(Group::point, "end", "of:line|arc", "Where a line or an arc ends.",
                     [](const Call& call) { return pointFrom(call, cornersOf(call[0]).back().at); });
    all.emplace_back(Group::point, "pierce", "line:line plane:plane", "Where a line passes through a plane.", piercing);
}

void addLinesAndPlanes(std::vector<Operation>& all) {
    all.emplace_back(Group::line, "line", "from:point to:point", "The line between two points.",
                     [](const Call& call) -> Object {
                         return Line{call.frame(0), call.at(1)};
                     });
    all.emplace_back(Group::line, "perpendicular", "from:point to:line",
                     "The line from a point that meets another squarely.", perpendicularFrom);
    all.emplace_back(Group::line, "parallel", "from:point to:line",
                     "The line from a point that is parallel to another.", [](const Call& call) -> Object {
                         return Line{call.frame(0), call.at(0) + call[1].as<Line>()->end - call.at(1)};
                     });
    all.emplace_back(Group::line, "along_x", "from:point length:length=50", "A line parallel to the x axis.",
                     alongAxis<0>);
    all.emplace_back(Group::line, "along_y", "from:point length:length=50", "A line parallel to the y axis.",
                     alongAxis<1>);
    all.emplace_back(Group::line, "along_z", "from:point length:length=50", "A line parallel to the z axis.",
                     alongAxis<2>);
    all.emplace_back(Group::plane, "plane", "origin:point along:point third:point", "The plane through three points.",
                     planeThrough);
    all.emplace_back(Group::plane, "offset_plane", "from:plane distance:length=10", "A plane parallel to another.",
                     [](const Call& call) -> Object {
                         return Plane{call.frame(0).movedTo(call.at(0) + call.number(1) * call.frame(0).normal)};
                     });
    all.emplace_back(Group::plane, "plane_at", "x:length=0 y:length=0 z:length=0 nx:value=0 ny:value=0 nz:value=1",
                     "A plane by a point and a normal.", planeAt);
}

} // namespace

void addLinearOperations(std::vector<Operation>& operations) {
    addValues(operations);
    addPoints(operations);
    addLinesAndPlanes(operations);
}

} // namespace knarr::construct
