#include "cli/command.hpp"
#include "construct/builder.hpp"
#include "model/bodies.hpp"
#include "model/mass.hpp"
#include "model/validity.hpp"
#include "solid/skeleton.hpp"

#include <fmt/core.h>

namespace knarr::cli {
namespace {

std::string inWords(const Vec3& vector, std::string_view separator) {
    return fmt::format("{1}{0}{2}{0}{3}", separator, model::shortText(vector.x), model::shortText(vector.y),
                       model::shortText(vector.z));
}

std::string jsonBounds(const geometry::Box& bounds) {
    return io::jsonList(std::array{bounds.low, bounds.high}, io::jsonVector);
}

/// Vertices that only place a sketch, or that a Boolean has cut away, are no part of the solid.
geometry::Box extentOf(const model::Document& document, bool hasBooleans) {
    geometry::Box bounds = hasBooleans ? geometry::Box{} : boundsOf(document);
    for (const model::Edge& edge : document.edges) {
        bounds.add(geometry::boxAround({document.at(edge.ends[0]), document.at(edge.ends[1])}));
    }
    return bounds.empty() ? geometry::boxAround({Vec3{}}) : bounds;
}

std::string jsonBody(const model::Body& body, double volume) {
    return io::JsonLine()
        .text("name", body.name)
        .number("volume", volume)
        .raw("bounds", jsonBounds(body.bounds()))
        .flag("closed", body.isClosed())
        .str();
}

/// A curved face counts as one, and so does a curved edge.
std::string reportTrueCounts(const model::Document& document, const construct::Built& built, io::JsonLine& report) {
    report.count("facets", document.faces.size());
    const std::vector<model::Body> bodies =
        built.faceCount() < document.faces.size() ? bodiesOf(built.solid) : std::vector<model::Body>{};
    if (bodies.empty() || !std::ranges::all_of(bodies, &model::Body::isClosed)) {
        return reportCounts(document, report);
    }
    std::array<std::size_t, 3> counts{};
    for (const model::Body& body : bodies) {
        const solid::Meshed mesh = built.meshOf(body);
        const solid::Skeleton skeleton(mesh.solid, mesh.surfaces);
        std::vector<solid::Index> corners;
        for (const solid::Skeleton::Edge& edge : skeleton.edges) {
            corners.insert(corners.end(), {edge.points.front(), edge.points.back()});
        }
        model::makeSet(corners);
        std::erase_if(corners, [&](solid::Index corner) { return skeleton.edgesAt(corner).size() == 2; });
        counts = {counts[0] + corners.size(), counts[1] + skeleton.edges.size(), counts[2] + skeleton.faces.size()};
    }
    return reportCounts(counts, report);
}

ExitStatus runInfo(Invocation& call) {
    io::Warnings warnings;
    const model::Document drawn = call.load({.keepsSurfaces = true});
    const construct::Built& built = *call.built(drawn);
    const model::Document document = construct::realised(drawn, built, &warnings);
    std::ranges::for_each(warnings, [&](const std::string& warning) { call.warn(warning); });
    const bool closed = model::Topology(document).isClosed();
    const model::MassProperties mass = massPropertiesOf(document);
    const geometry::Box bounds = extentOf(document, built.hasBooleans);
    const std::vector<model::Defect> defects = findDefects(document, 20);
    const std::vector<model::Body> bodies = bodiesOf(document);
    double volume = closed ? mass.volume : 0;
    for (const model::Body& body : bodies) {
        volume += built.volumeOf(body) - (closed ? body.volume() : 0);
    }
    const std::string_view unit = symbolOf(document.units);

    io::JsonLine& report = call.report();
    call.say(reportTrueCounts(document, built, report) + ", " +
             model::counted(document.constraints.size(), "constraint"));
    report.count("constraints", document.constraints.size()).text("units", unit).flag("closed", closed);
    report.number("volume", volume).number("area", mass.area);
    report.raw("bounds", jsonBounds(bounds)).raw("bodies", io::jsonList(bodies, [&](const model::Body& body) {
                                                     return jsonBody(body, built.volumeOf(body));
                                                 }));
    report.raw("centroid", closed ? io::jsonVector(mass.centroid) : "null");
    report.raw("inertia", closed ? io::jsonList(mass.inertia, io::jsonVector) : "null");
    report.flag("valid", defects.empty());
    report.raw("defects",
               io::jsonList(defects, [](const model::Defect& defect) { return io::jsonString(describe(defect)); }));

    call.say(fmt::format("Size: {} {}, from ({})", inWords(bounds.high - bounds.low, " x "), unit,
                         inWords(bounds.low, ", ")));
    call.say(fmt::format("Area: {} {}^2", model::shortText(mass.area), unit));
    call.say(closed        ? fmt::format("Closed. Volume: {} {}^3, centroid ({})", model::shortText(volume), unit,
                                         inWords(mass.centroid, ", "))
             : volume != 0 ? "Not closed as a whole"
                           : "Not closed, so it has no volume");
    for (const model::Body& body : bodies) {
        if (bodies.size() > 1 || body.id != model::BodyId{} || (!closed && body.isClosed())) {
            call.say(fmt::format(
                "{}: {} {}, {}", body.name, inWords(body.bounds().high - body.bounds().low, " x "), unit,
                body.isClosed() ? fmt::format("{} {}^3", model::shortText(built.volumeOf(body)), unit) : "open"));
        }
    }
    for (const model::Defect& defect : defects) {
        call.say("Not valid: " + describe(defect));
    }
    if (defects.empty()) {
        call.say("Valid");
    }
    return call.finish();
}

} // namespace

Command infoCommand() {
    return {"info",
            "Describe and validate a model",
            "  knarr-cli info bracket.knarr\n  knarr-cli info part.stl --json",
            {},
            runInfo};
}

} // namespace knarr::cli
