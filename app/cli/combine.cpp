#include "cli/command.hpp"
#include "model/bodies.hpp"
#include "model/error.hpp"
#include "model/typing/conversion.hpp"
#include "solid/conversion.hpp"
#include "solid/faceter.hpp"

#include <fmt/core.h>

namespace knarr::cli {
namespace {

/// All its bodies as one.
solid::Polyhedron operandFrom(const model::Document& drawn, const std::string& file) {
    io::Warnings failures;
    const model::Document document = construct::realised(drawn, &failures);
    if (!failures.empty()) {
        throw model::InputError(file + ": " + failures.front());
    }
    std::vector<solid::Polyhedron> parts;
    for (const model::Body& body : bodiesOf(document)) {
        if (!body.isClosed() || body.volume() <= 0) {
            throw model::InputError(fmt::format("{}: \"{}\" is {}, so it has no inside to combine", file, body.name,
                                                body.isClosed() ? "inside out" : "not closed"));
        }
        parts.push_back(solid::polyhedronOf(document, body.faces()));
    }
    if (parts.empty()) {
        throw model::InputError(file + ": it has no faces; interpret it first");
    }
    return combineOrThrow(solid::Boolean::unite, {}, std::move(parts)).solid;
}

ExitStatus runCombine(Invocation& call) {
    const model::Document second = call.load({.keepsSurfaces = true}, "B");
    const model::Document first = call.load({.keepsSurfaces = true});
    const std::string word = call.text("OPERATION");
    model::Document result{.units = first.units};
    try {
        const solid::Combined combined = combineOrThrow(word == "unite"      ? solid::Boolean::unite
                                                        : word == "subtract" ? solid::Boolean::subtract
                                                                             : solid::Boolean::intersect,
                                                        operandFrom(first, call.text("IN")),
                                                        {operandFrom(inUnit(second, first.units), call.text("B"))});
        addPolyhedron(result, combined.solid);
    } catch (const solid::Unmakeable& failure) {
        return call.finish(ExitStatus::noAnswer, failure.what());
    }
    call.say(reportCounts(result, call.report()));
    if (result.faces.empty()) {
        return call.finish(ExitStatus::noAnswer, "nothing is left");
    }
    if (needsVersionTwo(first.recipe) || needsVersionTwo(second.recipe)) {
        call.warn(
            "curved faces of the result are facets; to keep them true, combine the bodies by steps in one document");
    }
    call.save(result);
    return call.finish();
}

} // namespace

Command combineCommand() {
    return {
        "combine",
        "Unite, subtract or intersect the solids of two files",
        "  knarr-cli combine subtract plate.stl boss.step -o plate.3mf",
        {{.name = "B", .help = "The second solid", .required = true}, outputOption(true)},
        runCombine,
        {{.name = "OPERATION", .help = "What to do", .required = true, .choices = {"unite", "subtract", "intersect"}}}};
}

} // namespace knarr::cli
