#include "ranges/ranges.hpp"

#include "cli/command.hpp"
#include "construct/builder.hpp"
#include "construct/built_ranges.hpp"
#include "construct/late.hpp"
#include "model/typing/value_text.hpp"
#include "model/validity.hpp"
#include "solve/solve.hpp"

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
    }
}

ExitStatus runRanges(Invocation& call) {
    const auto document = std::make_shared<model::Document>(call.load());
    if (!construct::solveAll(*document, *document, {.explain = false}).isSolved()) {
        const construct::Outcome outcome = construct::solveAll(*document, *document);
        return call.finish(ExitStatus::noAnswer,
                           outcome.problem +
                               (outcome.problem.empty() ? describeFailure(*document, outcome.report) : ""));
    }
    ranges::Options options{.allIntervals = call.has("--all-intervals")};
    for (const ranges::Method method : {ranges::Method::rectilinear, ranges::Method::critical, ranges::Method::trace}) {
        options.method = call.text("--method") == keywordOf(method) ? method : options.method;
    }
    ranges::RangeFinder finder(document);
    std::vector<ranges::Range> found;
    for (const std::string& name : call.has("NAME") ? std::vector(call.all("NAME").begin(), call.all("NAME").end())
                                                    : construct::rangedNames(*document)) {
        if (call.has("NAME") || finder.hasRange(name)) {
            found.push_back(construct::rangeOf(finder, *document, name, options));
        }
    }
    call.stopClock();
    if (const std::vector<model::Defect> defects = findDefects(construct::realised(*document), 1); !defects.empty()) {
        call.warn("the model is not valid to begin with: " + describe(defects.front()));
    }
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
              .choices = {"auto", "rectilinear", "critical", "trace"}},
             {.name = "--all-intervals",
              .help = "Also list every interval in which the constraints can be met",
              .arity = Option::Arity::flag}},
            runRanges};
}

} // namespace knarr::cli
