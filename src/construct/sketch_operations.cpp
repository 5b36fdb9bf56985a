#include "construct/operations.hpp"
#include "construct/profiles.hpp"
#include "construct/tracks.hpp"
#include "geometry/tolerance.hpp"

namespace knarr::construct {
namespace {

Circle circleAbout(const Call& call) {
    const Vec3& normal = call.frame(0).normal;
    const Vec3 radius = cross(normal, cross(call.at(2) - call.at(1), normal));
    if (!(norm(radius) > 0)) {
        throw NoSuchObject("its radius is not above zero");
    }
    return {{call.at(1), normal, unit(radius)}, norm(radius), 2 * geometry::pi, 0};
}

Object arcAbout(const Call& call) {
    Circle arc = circleAbout(call);
    const Vec2 end = arc.frame.flatten(call.at(3));
    arc.sweep = std::atan2(-end.y, -end.x) + geometry::pi;
    if (arc.sweep < 1e-9 || arc.sweep > 2 * geometry::pi - 1e-9) {
        throw NoSuchObject("its arc has no length");
    }
    return arc;
}

Object loopAlong(const Call& call) {
    Outline outline{call.frame(0)};
    std::vector<Track> tracks;
    geometry::Box bounds;
    for (std::size_t place = 1; place < call.arguments.size(); ++place) {
        const std::optional<Track> track = trackOf(call[place], outline.frame);
        if (!track) {
            throw NoSuchObject("one of its sides does not run along its plane");
        }
        const Vec2 reach{std::abs(track->radius), 0};
        bounds.add(geometry::boxAround({track->at - reach, track->at + reach}));
        tracks.push_back(*track);
    }
    const double near = geometry::tolerance::flush * bounds.diagonal();
    std::vector<Vec2> starts;
    for (std::size_t i = 0; i < tracks.size(); ++i) {
        const std::size_t before = (i + tracks.size() - 1) % tracks.size();
        const std::optional<Vec2> start =
            tracks.size() == 1 ? tracks[0].at + Vec2{std::abs(tracks[0].radius), 0}
                               : junctionOf(tracks[before], tracks[i], call.labels[before + 1].ends_with('>'), near);
        if (!start) {
            throw NoSuchObject("its sides no longer meet");
        }
        starts.push_back(*start);
    }
    for (std::size_t i = 0; i < tracks.size(); ++i) {
        const Track& track = tracks[i];
        const Vec2 end = starts[(i + 1) % starts.size()];
        if (track.isLine() && !(dot(end - starts[i], track.way) > near)) {
            throw NoSuchObject("one of its sides has shrunk to nothing");
        }
        outline.pieces.push_back({sideNamed(call.labels[i + 1]), outline.frame.lift(starts[i]),
                                  outline.frame.lift(track.at),
                                  track.isLine() ? 0 : track.sweepBetween(starts[i], end)});
    }
    for (const auto& [corner, piece] : cornersAlong(outline.pieces, outline.frame.normal, {})) {
        outline.corners.push_back(corner);
    }
    checkSimple(outline);
    return outline;
}

Object edgePlane(const Call& call) {
    const std::optional<Track> edge = trackOf(call[1], call.frame(0));
    if (!edge) {
        throw NoSuchObject("its faces do not meet");
    }
    const Vec3 at = call.frame(0).lift(edge->at);
    return Plane{frameFacing(at, cross(call.frame(0).lift(edge->at + edge->way) - at, call.frame(0).normal))};
}

Object midPlane(const Call& call) {
    if (norm(cross(call.frame(0).normal, call.frame(1).normal)) > geometry::tolerance::parallel) {
        throw NoSuchObject("its faces are not parallel");
    }
    return Plane{call.frame(0).movedTo(mix(call.at(0), call.at(1), 0.5))};
}

/// Angles count from a level direction, so that they do not depend on where the circle starts.
Vec3 radialAt(const Call& call) {
    const Frame level = frameFacing({}, call.frame(0).normal);
    const Vec3 radial = rotated(level.u, level.normal, call.number(1) * geometry::radiansPerDegree);
    const auto clean = [](double part) { return std::abs(part) < 1e-15 ? 0 : part; };
    return {clean(radial.x), clean(radial.y), clean(radial.z)};
}

} // namespace

void addSketchOperations(std::vector<Operation>& operations) {
    using Group = Operation::Group;
    const auto add = [&](Group group, std::string_view name, std::string_view signature, std::string_view help,
                         Object (*evaluate)(const Call&)) {
        operations.emplace_back(group, name, signature, help, evaluate).isForTools = true;
    };
    add(Group::circle, "circle_about", "in:plane centre:point rim:point", "A circle about one point, through another.",
        [](const Call& call) -> Object { return circleAbout(call); });
    add(Group::circle, "arc_about", "in:plane centre:point from:point to:point",
        "An arc about a point, counter-clockwise from one point to another.", arcAbout);
    add(Group::outline, "loop", "in:plane side:line|circle|arc|plane...",
        "A closed profile along lines, curves and faces, each as far as it meets the next.", loopAlong);
    add(Group::plane, "edge_plane", "face:plane neighbour:plane|line",
        "The plane that stands on a face along one of its edges.", edgePlane);
    add(Group::plane, "mid_plane", "first:plane second:plane", "The plane halfway between two parallel ones.",
        midPlane);
    add(Group::plane, "axis_plane", "of:circle|arc facing:angle=0",
        "A plane through the axis of a circle or a round face.",
        [](const Call& call) -> Object { return Plane{frameFacing(call.at(0), radialAt(call))}; });
    add(Group::plane, "tangent_plane", "to:circle|arc facing:angle=0 gap:length?0",
        "A plane that touches a round face.", [](const Call& call) -> Object {
            return Plane{
                frameFacing(call.at(0) + (call.circle(0).radius + call.number(2)) * radialAt(call), radialAt(call))};
        });
}

} // namespace knarr::construct
