#include "construct/operations.hpp"
#include "geometry/box.hpp"
#include "geometry/region.hpp"
#include "geometry/tolerance.hpp"
#include "model/shaping/placement.hpp"

#include <fmt/core.h>

namespace knarr::construct {
namespace {

using Corners = std::vector<Outline::Corner>;

double gapToEnds(const Vec3& point, const Corners& piece) {
    return std::min(distance(point, piece.front().at), distance(point, piece.back().at));
}

/// Each line or arc is taken in the sense that continues from the one before.
Object outlineAround(const Call& call) {
    std::vector<Corners> pieces;
    geometry::Box bounds;
    for (const Ref& argument : call.arguments) {
        std::ranges::for_each(pieces.emplace_back(cornersOf(*argument)),
                              [&](const auto& corner) { bounds.add(corner.at); });
    }
    Outline outline{commonPlane(call)};
    Corners& corners = outline.corners;
    const double near = geometry::tolerance::planar * bounds.diagonal();
    for (Corners& piece : pieces) {
        if (corners.empty()
                ? gapToEnds(piece.front().at, pieces[1]) + near < gapToEnds(piece.back().at, pieces[1])
                : distance(corners.back().at, piece.back().at) < distance(corners.back().at, piece.front().at)) {
            std::ranges::reverse(piece);
        }
        const bool joins = !corners.empty() && distance(corners.back().at, piece.front().at) <= near;
        corners.insert(corners.end(), piece.begin() + (joins ? 1 : 0), piece.end());
    }
    if (distance(corners.front().at, corners.back().at) <= near) {
        corners.pop_back();
    }
    geometry::Polygon flat;
    std::ranges::transform(corners, std::back_inserter(flat),
                           [&](const auto& corner) { return outline.frame.flatten(corner.at); });
    if (flat.size() < 3 || geometry::Region(flat).touchesItself(geometry::tolerance::contact * bounds.diagonal())) {
        throw NoSuchObject("its outline crosses itself or encloses nothing");
    }
    return outline;
}

Object rectangleAbout(const Call& call) {
    const Vec2 half{call.positive(1, "width") / 2, call.positive(2, "height") / 2};
    const Frame& frame = call.frame(0);
    return Outline{frame,
                   {{frame.lift({-half.x, -half.y})},
                    {frame.lift({half.x, -half.y})},
                    {frame.lift(half)},
                    {frame.lift({-half.x, half.y})}}};
}

template <Feature::Kind kind>
Object featureOn(const Call& call) {
    const double size =
        kind == Feature::Kind::hole ? 0 : call.positive(1, kind == Feature::Kind::add ? "height" : "depth");
    return Part{{{kind, {call.frame(0), cornersOf(call[0])}, size}}};
}

Object endFaceOf(const Call& call) {
    const std::vector<Feature>& features = call[0].as<Part>()->features;
    if (features.empty() || features[0].kind > Feature::Kind::cut) {
        throw NoSuchObject("only what is added or cut has an end face");
    }
    const Frame& frame = features[0].outline.frame;
    const double rise = features[0].kind == Feature::Kind::add ? features[0].size : -features[0].size;
    return Plane{frame.movedTo(frame.origin + rise * frame.normal)};
}

template <class MotionOf>
Object repeated(const Part& part, std::size_t count, MotionOf motionOf) {
    std::size_t corners = 0;
    std::ranges::for_each(part.features, [&](const Feature& feature) { corners += feature.outline.corners.size(); });
    if (count * part.features.size() > limits::features || count * corners > limits::corners) {
        throw NoSuchObject(
            fmt::format("it would have more than {} features or {} corners", limits::features, limits::corners));
    }
    Part result;
    for (std::size_t i = 0; i < count; ++i) {
        const model::Motion motion = motionOf(static_cast<double>(i));
        for (Feature feature : part.features) {
            Frame& frame = feature.outline.frame;
            frame = {motion(frame.origin), motion.turn(frame.normal), motion.turn(frame.u)};
            std::ranges::for_each(feature.outline.corners,
                                  [&](Outline::Corner& corner) { corner.at = motion(corner.at); });
            result.features.push_back(std::move(feature));
        }
    }
    return result;
}

Object rowOf(const Call& call) {
    const Vec3 step{call.number(2), call.number(3), call.number(4)};
    return repeated(*call[0].as<Part>(), call.whole(1, 0, limits::count),
                    [&](double i) { return model::Motion{i * step}; });
}

Object ringOf(const Call& call) {
    return repeated(*call[0].as<Part>(), call.whole(2, 0, limits::count), [&](double i) {
        return model::Motion{
            {}, call.at(1), geometry::Rotation::about(call.frame(1).normal, 2 * geometry::pi * i / call.number(2))};
    });
}

} // namespace

void addSolidOperations(std::vector<Operation>& operations) {
    using Group = Operation::Group;
    using Kind = Feature::Kind;
    operations.emplace_back(Group::plane, "end_face", "of:part", "The plane of a boss's top or a pocket's floor.",
                            endFaceOf);
    operations.emplace_back(Group::outline, "outline", "first:point|line|arc next:point|line|arc...",
                            "A closed profile through points, lines and arcs, in turn.", outlineAround);
    operations.emplace_back(Group::outline, "rectangle", "centre:point width:length=20 height:length=10",
                            "A rectangular profile about a point.", rectangleAbout);
    operations.emplace_back(Group::solid, "add", "profile:circle|outline height:length=10",
                            "Raise a profile as a boss on its face, or as a body of its own.", featureOn<Kind::add>);
    operations.emplace_back(Group::solid, "cut", "profile:circle|outline depth:length=5",
                            "Sink a profile into its face as a pocket.", featureOn<Kind::cut>);
    operations.emplace_back(Group::solid, "hole", "profile:circle|outline", "Cut a profile right through.",
                            featureOn<Kind::hole>);
    operations.emplace_back(Group::solid, "round", "corner:point|line radius:length=5 facets:count?8",
                            "Round a corner of a flat profile, or an edge of a solid.", [](const Call& call) -> Object {
                                return Part{{{Kind::round,
                                              {call.frame(0), cornersOf(call[0])},
                                              call.positive(1, "radius"),
                                              call.whole(2, 1, limits::facets)}}};
                            });
    operations.emplace_back(Group::solid, "row",
                            "of:part count:count=3 step_x:length=20 step_y:length=0 step_z:length=0",
                            "Repeat a feature or a part at even steps.", rowOf);
    operations.emplace_back(Group::solid, "ring", "of:part centre:point|circle count:count=6",
                            "Repeat a feature or a part round a centre.", ringOf);
    operations.emplace_back(Group::solid, "choose", "switch:count=1 yes:any no:any",
                            "One of two alternatives: the first unless the switch is zero.",
                            [](const Call& call) { return call[call.number(0) != 0 ? 1 : 2]; });
}

} // namespace knarr::construct
