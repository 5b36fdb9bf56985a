#include "construct/operations.hpp"
#include "construct/profiles.hpp"
#include "construct/tracks.hpp"
#include "geometry/tolerance.hpp"

namespace knarr::construct {
namespace {

using Kind = Feature::Kind;

/// A cut goes against the normal.
template <Kind kind>
Object sweptBy(const Call& call) {
    const double sense = kind == Kind::subtract ? -1 : 1;
    const double way = kind == Kind::body ? call.number(1) : call.positive(1, kind == Kind::unite ? "height" : "depth");
    Outline profile = profileOf(call[0], call.labels[0]);
    geometry::Box bounds;
    std::ranges::for_each(profile.corners, [&](const Outline::Corner& corner) { bounds.add(corner.at); });
    if (std::abs(way) <= geometry::tolerance::planar * bounds.diagonal()) {
        throw NoSuchObject("it has no height");
    }
    if (!(std::abs(call.number(3)) <= 80)) {
        throw NoSuchObject("its draft must be between -80 and 80 degrees");
    }
    // With a draft it narrows away from its profile, whichever way that is.
    const double taper =
        (sense * (call.number(2) + way / 2) < 0 ? -1 : 1) * std::tan(call.number(3) * geometry::radiansPerDegree);
    solid::ShapeRef shape =
        swept(profile, sense * call.number(2), sense * (call.number(2) + way), call.label, {}, taper);
    return featureOf(kind, std::move(profile), std::move(shape));
}

template <Kind kind>
Object sweptUpTo(const Call& call) {
    Outline profile = profileOf(call[0], call.labels[0]);
    const Vec3 way = (kind == Kind::subtract ? -1 : 1) * profile.frame.normal;
    const double rate = dot(way, call.frame(1).normal);
    const geometry::Plane start{profile.frame.origin, -way};
    const geometry::Plane end{call.at(1), (rate < 0 ? -1 : 1) * call.frame(1).normal};
    if (std::abs(rate) < 1e-3 || !(end.heightOf(profile.pieces[0].from) < 0)) {
        throw NoSuchObject("the face that it goes up to is not ahead of it");
    }
    solid::ShapeRef shape =
        sweptBetween(profile, kind == Kind::subtract ? std::array{end, start} : std::array{start, end}, call.label);
    return featureOf(kind, std::move(profile), std::move(shape));
}

template <bool bothWays>
Object sweptThrough(const Call& call) {
    Outline profile = profileOf(call[0], call.labels[0]);
    solid::ShapeRef shape = swept(profile, 0, 0, call.label, {true, bothWays});
    return featureOf(Kind::subtract, std::move(profile), std::move(shape));
}

/// A row of bodies counts as their union. What is switched off is passed over.
template <solid::Boolean operation>
Object combinationOf(const Call& call) {
    solid::Combination combination{operation};
    for (std::size_t place = 0; place < call.arguments.size(); ++place) {
        std::vector<solid::ShapeRef> shapes;
        for (const Feature& feature : call[place].as<Part>()->features) {
            if (feature.kind != Kind::body) {
                throw NoSuchObject("it takes only bodies, such as extrude makes");
            }
            shapes.push_back(feature.shape);
        }
        if (shapes.empty() && place == 0 && operation != solid::Boolean::unite) {
            return Part{};
        }
        if (shapes.size() > 1 && (operation == solid::Boolean::intersect || place == 0)) {
            shapes = {std::make_shared<const solid::Shape>(solid::Combination{solid::Boolean::unite, shapes})};
        }
        combination.operands.insert(combination.operands.end(), shapes.begin(), shapes.end());
    }
    return combination.operands.empty()
               ? Part{}
               : featureOf(Kind::body, {}, std::make_shared<const solid::Shape>(std::move(combination)));
}

/// The axis is a line, a round face's, or where a plane meets that of the profile.
template <Kind kind>
Object turnedBy(const Call& call) {
    Outline profile = profileOf(call[0], call.labels[0]);
    const Frame& frame = profile.frame;
    const auto* circle = call[1].as<Circle>();
    const Object axle =
        circle != nullptr ? Line{circle->frame, call.at(1) + circle->radius * circle->frame.normal} : call[1];
    const std::optional<Track> track = trackOf(axle, frame);
    geometry::Box bounds;
    std::ranges::for_each(profile.corners, [&](const Outline::Corner& corner) { bounds.add(corner.at); });
    const double near = geometry::tolerance::planar * bounds.diagonal();
    if (!track || std::ranges::any_of(cornersOf(axle), [&](const Outline::Corner& end) {
            return std::abs(dot(end.at - frame.origin, frame.normal)) > near;
        })) {
        throw NoSuchObject("its axis does not lie in the plane of its profile");
    }
    if (!(std::abs(call.number(2)) > 1e-3 && std::abs(call.number(2)) <= 360)) {
        throw NoSuchObject("its angle must be above zero, and at most 360 degrees");
    }
    solid::Revolution turned{call.label, frame.lift(track->at)};
    turned.axis = (call.number(2) < 0 ? -1 : 1) * (track->way.x * frame.u + track->way.y * frame.v());
    turned.radial = cross(frame.normal, turned.axis);
    turned.sweep =
        std::abs(call.number(2)) == 360 ? 2 * geometry::pi : std::abs(call.number(2)) * geometry::radiansPerDegree;
    const bool isFlipped = dot(bounds.centre() - turned.origin, turned.radial) < 0;
    turned.radial = isFlipped ? -turned.radial : turned.radial;
    if (std::ranges::any_of(profile.corners, [&](const Outline::Corner& corner) {
            return dot(corner.at - turned.origin, turned.radial) < -near;
        })) {
        throw NoSuchObject("its profile crosses its axis");
    }
    solid::ShapeRef shape = shapeOfRegions(profile, [&](const std::vector<solid::Piece>& pieces, bool /*isHole*/) {
        turned.pieces = pieces;
        std::ranges::for_each(turned.pieces, [&](solid::Piece& piece) { piece.sweep *= isFlipped ? -1 : 1; });
        return shapeOf(turned);
    });
    return featureOf(kind, std::move(profile), std::move(shape));
}

/// The head's seat is a cylinder, and then a cone down to the bore. Either may be left out by a zero.
Object screwHole(const Call& call) {
    Outline bore = profileOf(call[0], call.labels[0]);
    const double ledge = call.number(1) / 2 - call.circle(0).radius;
    const double sunk = call.number(2);
    const double depth = call.number(4);
    if (!(ledge > 0) || !(sunk >= 0) || !(depth >= 0)) {
        throw NoSuchObject(ledge > 0 ? "its depth is below zero" : "its head is no wider than its bore");
    }
    if (call.number(3) != 0 && !(call.number(3) >= 20 && call.number(3) <= 160)) {
        throw NoSuchObject("its countersink must open between 20 and 160 degrees");
    }
    const double slope = std::tan(call.number(3) * geometry::radiansPerDegree / 2);
    if (depth > 0 && depth <= sunk + (slope > 0 ? ledge / slope : 0)) {
        throw NoSuchObject("it is no deeper than its head");
    }
    const auto headAt = [&](double below, std::string_view name) {
        const Frame& frame = call.frame(0);
        return profileOf(Circle{frame.movedTo(frame.origin - below * frame.normal), call.number(1) / 2}, name);
    };
    solid::Combination hole{solid::Boolean::unite, {swept(bore, 0, -depth, call.label, {depth == 0, false})}};
    if (sunk > 0) {
        hole.operands.push_back(swept(headAt(0, "head"), 0, -sunk, call.label + ".bore"));
    }
    if (slope > 0) {
        hole.operands.push_back(swept(headAt(sunk, "cone"), 0, -ledge / slope, call.label + ".sink", {}, -slope));
    }
    return featureOf(Kind::subtract, std::move(bore), shapeOf(std::move(hole)));
}

Object drawnBody(const Call& call) {
    if (!call.labels[0].starts_with('#')) {
        throw NoSuchObject("it needs a vertex, such as #1");
    }
    const model::VertexId vertex{static_cast<std::uint32_t>(model::plainNumber(call.labels[0].substr(1)).value_or(0))};
    return featureOf(Kind::body, {}, std::make_shared<const solid::Shape>(solid::Drawn{vertex, {}, call.label}));
}

template <Kind kind>
Object onBodies(const Call& call) {
    return Part{{{.kind = kind, .targets = call.labels}}};
}

Object seatOf(const Call& call) {
    if (!(call.number(0) >= 0)) {
        throw NoSuchObject("its clearance is below zero");
    }
    return Part{
        {{.kind = Kind::seatBodies, .size = call.number(0), .targets = {call.labels.begin() + 1, call.labels.end()}}}};
}

Object copyOf(const Call& call, const model::Motion& motion) {
    return Part{{{.kind = Kind::copyBody, .targets = {call.labels[0]}, .motion = motion}}};
}

} // namespace

void addBodyOperations(std::vector<Operation>& operations) {
    const auto add = [&](std::string_view name, const std::string& signature, std::string_view help,
                         Object (*evaluate)(const Call&)) {
        operations.emplace_back(Operation::Group::solid, name, signature, help, evaluate).isForTools = true;
    };
    const std::string profile = "profile:circle|outline|region";
    const std::string bodies = "first:point|plane|circle|face other:point|plane|circle|face...";
    add("extrude", profile + " height:length=10 start:length?0 draft:angle?0", "A body, swept from a profile.",
        sweptBy<Kind::body>);
    add("extrude_to", profile + " face:plane", "A body, swept from a profile up to a face.", sweptUpTo<Kind::body>);
    add("body", "vertex:point", "The drawn body that has a vertex.", drawnBody);
    add("unite", "first:part other:part...", "All that is in any of the bodies.", combinationOf<solid::Boolean::unite>);
    add("subtract", "first:part other:part...", "The first body without the others.",
        combinationOf<solid::Boolean::subtract>);
    add("intersect", "first:part other:part...", "What the bodies share.", combinationOf<solid::Boolean::intersect>);
    add("push_out", profile + " height:length=10 start:length?0 draft:angle?0", "Add a swept profile to what is there.",
        sweptBy<Kind::unite>);
    add("push_in", profile + " depth:length=5 start:length?0 draft:angle?0", "Cut a swept profile from what is there.",
        sweptBy<Kind::subtract>);
    add("push_out_to", profile + " face:plane", "Add a profile, swept up to a face.", sweptUpTo<Kind::unite>);
    add("push_in_to", profile + " face:plane", "Cut a profile, swept up to a face.", sweptUpTo<Kind::subtract>);
    add("push_through", profile, "Cut a profile through all that is behind it.", sweptThrough<false>);
    add("push_through_both", profile, "Cut a profile through all that is on either side.", sweptThrough<true>);
    const std::string turning = profile + " axis:line|plane|circle angle:angle?360";
    add("revolve", turning, "A body, turned from a profile.", turnedBy<Kind::body>);
    add("revolve_out", turning, "Add a turned profile to what is there.", turnedBy<Kind::unite>);
    add("revolve_in", turning, "Cut a turned profile from what is there.", turnedBy<Kind::subtract>);
    add("screw_hole", "bore:circle head:length=6 sunk:length=0 cone:angle=90 depth:length?0",
        "Cut a hole with a seat for a screw's head; right through unless it has a depth.", screwHole);
    add("join_bodies", bodies, "Unite the bodies that have these faces.", onBodies<Kind::joinBodies>);
    add("cut_bodies", bodies, "Subtract the other bodies from the first.", onBodies<Kind::cutBodies>);
    add("common_bodies", bodies, "Keep only what the bodies share.", onBodies<Kind::commonBodies>);
    add("seat", "clearance:length=0 of:point|plane|circle|face...", "Cut room for bodies in those that they run into.",
        seatOf);
    add("copy_body", "of:point|plane|circle|face dx:length=0 dy:length=0 dz:length=0",
        "A copy of a body with its features.", [](const Call& call) {
            return copyOf(call, {{call.number(1), call.number(2), call.number(3)}});
        });
    add("turn_body", "of:point|plane|circle|face about:point|circle|plane angle:angle=90",
        "A turned copy of a body with its features.", [](const Call& call) {
            return copyOf(
                call, {{},
                       call.at(1),
                       geometry::Rotation::about(call.frame(1).normal, call.number(2) * geometry::radiansPerDegree)});
        });
    add("mirror_body", "of:point|plane|circle|face in:plane", "A mirror image of a body with its features.",
        [](const Call& call) {
            return copyOf(call, {{}, call.at(1), {}, call.frame(1).normal});
        });
    add("split_body", "of:point|plane|circle|face by:plane", "Part a body along a plane.",
        [](const Call& call) -> Object {
            return Part{{{.kind = Kind::splitBody, .outline = {call.frame(1)}, .targets = {call.labels[0]}}}};
        });
}

} // namespace knarr::construct
