#include "ranges/ranges.hpp"

#include "cli/command.hpp"
#include "construct/builder.hpp"
#include "construct/late.hpp"
#include "leeway/joint_region.hpp"
#include "model/error.hpp"
#include "model/typing/typing.hpp"
#include "model/typing/value_text.hpp"
#include "model/validity.hpp"
#include "solve/solve.hpp"
#include "solve/values.hpp"

#include <fmt/core.h>

namespace knarr::cli {
namespace {

std::string reasonAsJson(const ranges::End& end) {
    if (!end.limit) {
        return "null";
    }
    const ranges::Obstacle& obstacle = end.limit->obstacle;
    const auto idOf = [](model::FaceId face) { return std::to_string(model::number(face)); };
    return io::JsonLine()
        .text("kind", keywordOf(obstacle.kind))
        .text("text", obstacle.text)
        .raw("vertices", io::jsonIds(obstacle.vertices()))
        .raw("faces", io::jsonList(obstacle.faces, idOf))
        .str();
}

std::string rangeAsJson(const ranges::Range& range, bool withIntervals) {
    io::JsonLine line = io::JsonLine()
                            .text("name", range.name)
                            .number("value", range.value)
                            .number("low", range.valid().low)
                            .number("high", range.valid().high);
    line.raw("low_reason", reasonAsJson(range.low))
        .raw("high_reason", reasonAsJson(range.high))
        .text("method", keywordOf(range.method));
    for (const auto& [field, end] :
         {std::pair{"low_searched_to", &range.low}, std::pair{"high_searched_to", &range.high}}) {
        if (end->searchedTo) {
            line.number(field, *end->searchedTo);
        }
    }
    if (withIntervals) {
        line.raw("solvable", io::jsonList(range.solvable, [](const ranges::Interval& interval) {
                     return io::jsonList(std::array{interval.low, interval.high}, io::jsonNumber);
                 }));
        line.flag("solvable_is_complete", !range.mayHaveOtherIntervals);
    }
    return line.str();
}

std::string reasonInWords(const ranges::End& end) {
    return end.limit        ? end.limit->obstacle.text
           : end.searchedTo ? "no limit found as far as " + model::shortText(*end.searchedTo, 0)
                            : "no limit";
}

void sayTable(Invocation& call, const model::Document& document, std::span<const ranges::Range> found) {
    std::size_t width = 4;
    for (const ranges::Range& range : found) {
        width = std::max(width, range.name.size());
    }
    const auto row = [&](std::string_view name, std::string_view value, std::string_view end, std::string_view limit,
                         std::string_view method, std::string_view reason) {
        call.say(
            fmt::format("{:<{}}  {:>10}  {:<4} {:>10}  {:<11}  {}", name, width, value, end, limit, method, reason));
    };
    row("Name", "Value", "", "Limit", "Method", "What stops it");
    for (const ranges::Range& range : found) {
        const auto limitInWords = [&](double value) {
            return std::isinf(value) ? "none" : quantityText(document, range.quantity, value, model::Medium::print);
        };
        row(range.name, limitInWords(range.value), "low", limitInWords(range.valid().low), keywordOf(range.method),
            reasonInWords(range.low));
        row("", "", "high", limitInWords(range.valid().high), "", reasonInWords(range.high));
        for (const ranges::Interval& interval : range.solvable) {
            row("", "", "", "", "",
                fmt::format("solvable from {} to {}", limitInWords(interval.low), limitInWords(interval.high)));
        }
        if (range.mayHaveOtherIntervals) {
            row("", "", "", "", "", "intervals that cannot be reached by moving were not looked for");
        }
    }
}

ExitStatus reportRegion(Invocation& call, const model::Document& document) {
    const std::span<const std::string> names = call.all("NAME");
    if (names.size() != 2) {
        throw model::InputError("--joint needs two names");
    }
    const leeway::JointRegion region = leeway::jointRegionOf(document, {names[0], names[1]});
    call.stopClock();
    const auto pointsAsJson = [](const std::vector<Vec2>& points) {
        return io::jsonList(points, [](Vec2 at) { return io::jsonList(std::array{at.x, at.y}, io::jsonNumber); });
    };
    call.report().raw("region", io::jsonList(region.loops, pointsAsJson)).text("method", keywordOf(region.method));
    call.report().raw(
        "borders", io::jsonList(region.borders, [&](const leeway::JointRegion::Border& border) {
            io::JsonLine line = io::JsonLine().raw("points", pointsAsJson(border.points));
            return (border.reason.empty() ? line.raw("reason", "null") : line.text("reason", border.reason)).str();
        }));
    call.say(fmt::format("The borders of ({}, {}):", names[0], names[1]));
    for (const auto& [points, reason] : region.borders) {
        const auto text = [](Vec2 at) {
            return fmt::format("({}, {})", model::shortText(at.x, 2), model::shortText(at.y, 2));
        };
        call.say(fmt::format("  {} to {}: {}", text(points.front()), text(points.back()),
                             reason.empty() ? "no limit found" : reason));
    }
    if (!region.isWhole) {
        call.warn("the region has so many corners that more may lie behind them");
    }
    return call.finish();
}

ExitStatus runRanges(Invocation& call) {
    const auto document = std::make_shared<model::Document>(call.load());
    if (const std::string problem = prepareForRanges(call, *document); !problem.empty()) {
        call.report().raw("ranges", "[]");
        return call.finish(ExitStatus::noAnswer, problem);
    }
    if (call.has("--joint")) {
        return reportRegion(call, *document);
    }
    ranges::Options options{.allIntervals = call.has("--all-intervals")};
    for (const ranges::Method method :
         {ranges::Method::rectilinear, ranges::Method::critical, ranges::Method::linear, ranges::Method::trace}) {
        options.method = call.text("--method") == keywordOf(method) ? method : options.method;
    }
    leeway::Ranges finder(document);
    std::vector<ranges::Range> found;
    for (const std::string& name : call.has("NAME") ? std::vector(call.all("NAME").begin(), call.all("NAME").end())
                                                    : leeway::rangedNames(*document)) {
        if (call.has("NAME") || finder.hasRange(name)) {
            found.push_back(finder.of(name, options));
        }
    }
    call.stopClock();
    call.report().raw("ranges", io::jsonList(found, [&](const ranges::Range& range) {
                          return rangeAsJson(range, options.allIntervals);
                      }));
    if (found.empty()) {
        call.say("The model has no dimensions");
    } else {
        sayTable(call, *document, found);
    }
    return call.finish();
}

} // namespace

Option gapOption() {
    return {.name = "--gap",
            .placeholder = "D",
            .help = "Keep this much between faces that share no corner (default the document's least wall)"};
}

std::string prepareForRanges(Invocation& call, model::Document& document) {
    if (call.has("--gap")) {
        const model::Kinds kinds(document);
        document.leastWall = solve::evaluate(
            document, model::TypingRules(document, kinds).formulaFor(model::Quantity::length, call.text("--gap")));
        if (!(document.leastWall >= 0 && document.leastWall < 1e12)) {
            throw model::InputError("--gap cannot be below zero");
        }
    }
    if (!construct::solveAll(document, document, {.explain = false}).isSolved()) {
        const construct::Outcome outcome = construct::solveAll(document, document);
        return outcome.problem.empty() ? describeFailure(document, outcome.report) : outcome.problem;
    }
    const std::string flaw = leeway::flawOf(document);
    return flaw.empty() ? "" : "the model is not valid to begin with, so it has no ranges: " + flaw;
}

Command rangesCommand() {
    return {"ranges",
            "Tell how far dimensions may go, and what stops them",
            "  knarr-cli ranges dovetail.knarr\n  knarr-cli ranges linkage.knarr AB --all-intervals --json",
            {{.name = "NAME",
              .placeholder = "NAME",
              .help = "Dimensions or parameters (default all)",
              .arity = Option::Arity::many},
             {.name = "--method",
              .help = "How to find them (default auto: the cheapest that applies)",
              .choices = {"auto", "rectilinear", "critical", "linear", "trace"}},
             gapOption(),
             {.name = "--joint", .help = "Map the valid pairs of two values", .arity = Option::Arity::flag},
             {.name = "--all-intervals",
              .help = "Also list every interval in which the constraints can be met",
              .arity = Option::Arity::flag}},
            runRanges};
}

} // namespace knarr::cli
