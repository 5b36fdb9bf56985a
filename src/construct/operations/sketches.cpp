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

struct Leg {
    Track track;
    std::string name;
    bool endsTurningRight = false;
};

Outline outlineAlong(const Frame& frame, std::span<const Leg> legs) {
    geometry::Box bounds;
    for (const Leg& leg : legs) {
        const Vec2 reach{std::abs(leg.track.radius), 0};
        bounds.add(geometry::boxAround({leg.track.at - reach, leg.track.at + reach}));
    }
    const double near = geometry::tolerance::flush * bounds.diagonal();
    std::vector<Vec2> starts;
    for (std::size_t i = 0; i < legs.size(); ++i) {
        const Leg& before = legs[(i + legs.size() - 1) % legs.size()];
        const std::optional<Vec2> start = legs.size() == 1
                                              ? legs[0].track.at + Vec2{std::abs(legs[0].track.radius), 0}
                                              : junctionOf(before.track, legs[i].track, before.endsTurningRight, near);
        if (!start) {
            throw NoSuchObject("its sides no longer meet");
        }
        starts.push_back(*start);
    }
    Outline outline{frame};
    for (std::size_t i = 0; i < legs.size(); ++i) {
        const Track& track = legs[i].track;
        const Vec2 end = starts[(i + 1) % starts.size()];
        if (track.isLine() && !(dot(end - starts[i], track.way) > near)) {
            throw NoSuchObject("one of its sides has shrunk to nothing");
        }
        std::string name = legs[i].name;
        while (std::ranges::count(outline.pieces, name, &solid::Piece::name) > 0) {
            name += "_again";
        }
        outline.pieces.push_back({name, frame.lift(starts[i]), frame.lift(track.at),
                                  track.isLine() ? 0 : track.sweepBetween(starts[i], end)});
    }
    for (const auto& [corner, piece] : cornersAlong(outline.pieces, frame.normal, {})) {
        outline.corners.push_back(corner);
    }
    checkSimple(outline);
    return outline;
}

Object loopAlong(const Call& call) {
    std::vector<Leg> legs;
    for (std::size_t place = 1; place < call.arguments.size(); ++place) {
        const std::optional<Track> track = trackOf(call[place], call.frame(0));
        if (!track) {
            throw NoSuchObject("one of its sides does not run along its plane");
        }
        legs.push_back({*track, sideNamed(call.labels[place]), call.labels[place].ends_with('>')});
    }
    return outlineAlong(call.frame(0), legs);
}

Object offsetFrom(const Call& call) {
    const Outline source = profileOf(call[0], call.labels[0]);
    const double toLeft = (areaOf(source.pieces, source.frame.normal) > 0 ? -1 : 1) * call.number(1);
    const auto trackAt = [&](std::size_t place) {
        const solid::Piece& piece = source.pieces[place % source.pieces.size()];
        const Track track = trackOf(sideOf(source, place % source.pieces.size()), source.frame).value();
        return piece.sweep < 0 ? track.reversed() : track;
    };
    std::vector<Leg> legs;
    for (std::size_t place = 0; place < source.pieces.size(); ++place) {
        const Track track = trackAt(place);
        const Vec2 end = source.frame.flatten(source.pieces[(place + 1) % source.pieces.size()].from);
        // A rounded corner that the offset uses up becomes a sharp one.
        if (const Track moved = track.beside(toLeft); track.isLine() || moved.radius / track.radius > 1e-6) {
            legs.push_back(
                {moved, source.pieces[place].name, cross(track.headingAt(end), trackAt(place + 1).headingAt(end)) < 0});
        }
    }
    if (legs.empty()) {
        throw NoSuchObject("nothing is left of it");
    }
    return outlineAlong(source.frame, legs);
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
    add(Group::outline, "offset", "of:circle|outline by:length=2",
        "A profile that keeps its distance from another; inside it if that is negative.", offsetFrom);
    add(Group::plane, "edge_plane", "face:plane neighbour:plane|line",
        "The plane that stands on a face along one of its edges.", edgePlane);
    add(Group::plane, "plane_of", "curve:circle|arc|outline", "The plane that a curve or a profile lies in.",
        [](const Call& call) -> Object { return Plane{call.frame(0)}; });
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
