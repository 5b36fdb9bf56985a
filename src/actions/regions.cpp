#include "actions/regions.hpp"

#include "construct/authoring.hpp"
#include "construct/labels.hpp"
#include "construct/profiles.hpp"
#include "geometry/tolerance.hpp"

#include <fmt/core.h>

namespace knarr::actions {
namespace {

bool isProfileStep(const model::Step& step) {
    return step.operation == "loop" || step.operation == "region" || step.operation == "figure";
}

/// Whether a feature is made of it, and it is not just the plane of another sketch.
bool isUsed(const model::Recipe& recipe, std::string_view name) {
    return std::ranges::any_of(recipe.steps, [&](const model::Step& step) {
        const bool isSweep = step.operation.starts_with("push_") || step.operation == "extrude" ||
                             step.operation.starts_with("revolve") || step.operation == "screw_hole" ||
                             step.operation == "add" || step.operation == "cut" || step.operation == "hole";
        return (isProfileStep(step) || isSweep) &&
               std::ranges::any_of(step.arguments, [&](const std::string& argument) {
                   return construct::withoutMarks(argument) == name;
               });
    });
}

std::optional<Stretch> stretchOf(const construct::Object& object, const construct::Frame& frame) {
    const std::optional<construct::Track> track = trackOf(object, frame);
    if (!track) {
        return std::nullopt;
    }
    if (track->ends.empty()) {
        const Vec2 start = track->at + Vec2{std::abs(track->radius), 0};
        return Stretch{*track, start, start};
    }
    const bool isBackward = object.as<construct::Circle>() != nullptr && object.as<construct::Circle>()->sweep < 0;
    return Stretch{*track, track->ends[isBackward ? 1 : 0], track->ends[isBackward ? 0 : 1]};
}

std::vector<std::string> argumentsOfLoop(model::Document& document, const PlaneFigure& figure,
                                         const std::vector<Stretch>& loop) {
    std::vector<std::string> arguments{textOf(figure.host.name, document)};
    for (std::size_t i = 0; i < loop.size(); ++i) {
        const Stretch& side = loop[i];
        const construct::Track& next = loop[(i + 1) % loop.size()].track;
        const Reference& name = figure.sources[side.source].name;
        const bool turnsRight = !(side.track.isLine() && next.isLine()) &&
                                cross(side.track.headingAt(side.to), next.headingAt(side.to)) < -1e-6;
        arguments.push_back(textOf(side.isReversed ? name.reversed() : name, document) + (turnsRight ? ">" : ""));
    }
    return arguments;
}

/// The step of a whole circle stands for its own loop.
std::optional<std::string> circleOf(const model::Document& document, const PlaneFigure& figure,
                                    const std::vector<Stretch>& loop) {
    const std::optional<Item>& item = figure.sources[loop[0].source].item;
    const auto* step = item ? std::get_if<model::StepId>(&*item) : nullptr;
    const Stretch& source = figure.stretches[loop[0].source];
    const bool isWhole = loop.size() == 1 && source.from == source.to && source.track.radius > 0;
    return step != nullptr && isWhole ? std::optional(document.recipe.steps[*step].name) : std::nullopt;
}

bool isPushedAlready(model::Document document, const Region& region) {
    if (const std::optional<std::string> circle = circleOf(document, region.figure, region.cell[0])) {
        return isUsed(document.recipe, *circle);
    }
    const std::vector<std::string> arguments = argumentsOfLoop(document, region.figure, region.cell[0]);
    return std::ranges::any_of(document.recipe.steps, [&](const model::Step& step) {
        return step.operation == "loop" &&
               std::ranges::is_permutation(std::span(step.arguments).subspan(1), std::span(arguments).subspan(1)) &&
               isUsed(document.recipe, step.name);
    });
}

} // namespace

PlaneFigure::PlaneFigure(const model::Document& drawn, const SolidNames& names, NamedPlane plane, bool withBorders)
    : host(std::move(plane)), frame(host.frame()), near(names.near()) {
    const construct::Built& built = names.built();
    const auto isInPlane = [&](const Vec3& point) { return std::abs(host.plane.heightOf(point)) <= near; };
    const auto add = [&](const construct::Object& object, Source source) {
        const bool liesInPlane = std::ranges::all_of(cornersOf(object), isInPlane, &construct::Outline::Corner::at);
        if (const std::optional<Stretch> stretch = liesInPlane ? stretchOf(object, frame) : std::nullopt) {
            stretches.push_back(*stretch);
            sources.push_back(std::move(source));
        }
    };
    for (const model::Edge& edge : drawn.edges) {
        if (const auto [a, b] = edge.ends;
            built.solid.edges.contains(edge.id) && isInPlane(drawn.at(a)) && isInPlane(drawn.at(b))) {
            const std::string name = fmt::format("#{}:#{}", model::number(a), model::number(b));
            const bool isSketched = std::ranges::binary_search(built.sketchEdges, edge.id);
            add(construct::Line{{drawn.at(a)}, drawn.at(b)},
                {{name}, edge.id, isSketched && !isUsed(drawn.recipe, name), isSketched});
        }
    }
    for (const model::Step& step : drawn.recipe.steps) {
        if (construct::standsForFace(step)) {
            continue;
        }
        const construct::Object& object = *built.evaluation.objects.at(step.name);
        const auto* outline = isProfileStep(step) ? nullptr : object.as<construct::Outline>();
        if (object.as<construct::Circle>() != nullptr || object.as<construct::Line>() != nullptr) {
            add(object, {{step.name}, step.id, !isUsed(drawn.recipe, step.name), true});
        }
        for (std::size_t place = 0; outline != nullptr && place < outline->pieces.size(); ++place) {
            const std::string name = step.name + '.' + outline->pieces[place].name;
            add(sideOf(*outline, place), {{name}, {}, !isUsed(drawn.recipe, name) && !isUsed(drawn.recipe, step.name)});
        }
    }
    for (const SolidNames::Border& border :
         withBorders ? names.bordersIn(host.plane) : std::vector<SolidNames::Border>{}) {
        const std::optional<NamedCylinder> round = names.cylinderAlong(host, border);
        std::optional<construct::Track> track =
            round ? trackOf(construct::Circle{construct::frameFacing(round->surface.origin, round->surface.axis),
                                              round->surface.radius},
                            frame)
                  : std::nullopt;
        const NamedPlane across = track                              ? NamedPlane{{}, round->name}
                                  : names.isCurved(border.neighbour) ? names.planeAlong(host, border)
                                                                     : names.planeOf(border.neighbour);
        track = track ? track : trackOf(construct::Plane{across.frame()}, frame);
        if (track) {
            const Vec2 from = track->footOf(frame.flatten(border.from));
            const Vec2 to = track->footOf(frame.flatten(border.to));
            stretches.push_back(dot(to - from, track->headingAt(from)) > 0 ? Stretch{*track, from, to}
                                                                           : Stretch{*track, to, from});
            sources.push_back({across.name});
        }
    }
}

bool Region::isFresh() const {
    return isLeftOver || std::ranges::any_of(cell, [&](const std::vector<Stretch>& loop) {
               return std::ranges::any_of(loop,
                                          [&](const Stretch& side) { return figure.sources[side.source].isFresh; });
           });
}

std::optional<Region> regionAround(const model::Document& drawn, const SolidNames& names, const NamedPlane& plane,
                                   const Vec3& point, bool isOnFace) {
    // Beyond this, finding regions would take longer than a frame.
    constexpr std::size_t mostStretches = 3000;
    for (const bool withBorders : {false, true}) {
        Region region{{drawn, names, plane, withBorders}};
        const PlaneFigure& figure = region.figure;
        region.cell = figure.stretches.size() > mostStretches
                          ? Cell{}
                          : cellAround(figure.stretches, figure.frame.flatten(point), figure.near);
        if (region.cell.empty()) {
            continue;
        }
        const bool hasFreshOutline = std::ranges::any_of(
            region.cell[0], [&](const Stretch& side) { return figure.sources[side.source].isFresh; });
        region.isLeftOver =
            !withBorders && !hasFreshOutline &&
            std::ranges::all_of(region.cell[0],
                                [&](const Stretch& side) { return figure.sources[side.source].isSketched; }) &&
            !isPushedAlready(drawn, region);
        if (isOnFace ? withBorders || hasFreshOutline || region.isLeftOver
                     : region.isFresh() || (!withBorders && !isPushedAlready(drawn, region))) {
            return region;
        }
    }
    return std::nullopt;
}

std::vector<NamedPlane> sketchPlanesOf(const model::Document& drawn, const construct::Built& built) {
    std::vector<NamedPlane> planes;
    const auto add = [&](const NamedPlane& named) {
        if (std::ranges::none_of(planes, [&](const NamedPlane& known) {
                return norm(cross(known.plane.normal, named.plane.normal)) <= geometry::tolerance::parallel &&
                       std::abs(known.plane.heightOf(named.plane.origin)) <=
                           geometry::tolerance::planar * sizeOf(built.solid);
            })) {
            planes.push_back(named);
        }
    };
    // A vertex is held to the plane of its sketch first.
    model::VertexId latest{};
    for (const model::Constraint& constraint : drawn.constraints) {
        if (constraint.type == model::ConstraintType::inPlane && constraint.vertices[0] > latest) {
            latest = constraint.vertices[0];
            add(planeOf(constraint));
        }
    }
    for (const model::Step& step : drawn.recipe.steps) {
        const construct::Object& object = *built.evaluation.objects.at(step.name);
        if (!construct::standsForFace(step) &&
            (object.as<construct::Circle>() != nullptr || object.as<construct::Outline>() != nullptr)) {
            add({{frameOf(object)->origin, frameOf(object)->normal}, {"plane_of", {{step.name}}}});
        }
    }
    return planes;
}

std::string addProfile(model::Document& document, const Region& region, bool withHoles) {
    std::vector<std::string> loops;
    for (const std::vector<Stretch>& loop : std::span(region.cell).first(withHoles ? region.cell.size() : 1)) {
        const std::optional<std::string> circle = circleOf(document, region.figure, loop);
        loops.push_back(
            circle ? *circle
                   : construct::addStep(document, "loop", "loop", argumentsOfLoop(document, region.figure, loop)));
    }
    return loops.size() == 1 ? loops[0] : construct::addStep(document, "region", "region", loops);
}

} // namespace knarr::actions
