#include "actions/readings.hpp"
#include "cli/command.hpp"
#include "construct/builder.hpp"
#include "model/error.hpp"

#include <fmt/core.h>

namespace knarr::cli {
namespace {

std::string jsonPoint(Vec2 point) {
    return io::jsonList(std::array{point.x, point.y}, io::jsonNumber);
}

ExitStatus reportFault(Invocation& call, const lift::Fault& fault) {
    constexpr std::array kinds{"nothing_drawn", "missing_edges", "impossible", "wrong_dashes",
                               "no_depth",      "too_hard",      "cancelled"};
    call.report().raw(
        "fault",
        io::JsonLine()
            .text("kind", kinds.at(static_cast<std::size_t>(fault.kind)))
            .raw("points", io::jsonList(fault.points, jsonPoint))
            .raw("lines", io::jsonList(fault.lines, [](const auto& line) { return io::jsonList(line, jsonPoint); }))
            .str());
    const auto inWords = [](Vec2 point) { return fmt::format("({:.4g}, {:.4g})", point.x, point.y); };
    std::vector<std::string> places;
    std::ranges::transform(fault.points, std::back_inserter(places), inWords);
    std::ranges::for_each(fault.lines,
                          [&](const auto& line) { places.push_back(inWords(line[0]) + " to " + inWords(line[1])); });
    constexpr std::size_t mostPlaces = 8;
    std::string message = fault.message;
    for (std::size_t i = 0; i < std::min(places.size(), mostPlaces); ++i) {
        message += (i == 0 ? " Marked: " : "; ") + places[i];
    }
    message += places.empty() ? "" : places.size() > mostPlaces ? " and more." : ".";
    return call.finish(ExitStatus::noAnswer,
                       message + (fault.kind == lift::Fault::Kind::wrongDashes ? " --blind ignores the dashes." : ""));
}

/// Returns it in words.
std::string reportReading(const lift::Reading& reading, io::JsonLine& report) {
    model::Document whole;
    actions::addReading(whole, reading);
    const lift::Regularities& found = reading.regularities;
    const std::string counts =
        reportCounts(reading.sweeps.empty() ? reading.document : construct::realised(whole), report);
    report
        .raw("regularities", io::JsonLine()
                                 .count("along_axes", found.alongAxes)
                                 .count("parallel", found.parallel)
                                 .count("right_angles", found.rightAngles)
                                 .count("symmetries", found.symmetries)
                                 .count("equal_lengths", found.equalLengths)
                                 .str())
        .flag("oblique", reading.isOblique)
        .number("largest_move", reading.largestMove)
        .count("round_features", reading.sweeps.size())
        .count("stray_lines", reading.strayLines)
        .count("guessed_edges", reading.guessedEdges.size());
    if (reading.eye) {
        report.vector("eye", *reading.eye);
    }
    return counts + "; " + describe(found) +
           (reading.guessedEdges.empty() ? ""
                                         : "; " + model::counted(reading.guessedEdges.size(), "edge") + " guessed");
}

std::optional<double> wantedLength(const Invocation& call) {
    const std::optional<double> length = model::plainNumber(call.text("--longest"));
    if (call.has("--longest") && !(length > 0 && length < 1e12)) {
        throw model::InputError(fmt::format("--longest must be a positive length, not \"{}\"", call.text("--longest")));
    }
    return length;
}

ExitStatus runLift(Invocation& call) {
    constexpr std::size_t mostReadings = 100;
    const std::size_t pick = call.count("--pick", 1, mostReadings);
    const std::size_t listed = std::max(pick, call.count("--list", 1, mostReadings));
    const std::optional<double> longest = wantedLength(call);
    const model::Document drawing = call.load({.mendsLines = false, .leastFacets = 8});
    std::vector<model::EdgeId> edges;
    std::ranges::transform(drawing.edges, std::back_inserter(edges), &model::Edge::id);
    lift::Result result =
        actions::readingsOf(lift::strokesOf(drawing, edges, drawing.drawing.value_or(model::Drawing{}).view),
                            {.count = listed, .blind = call.has("--blind")});
    if (!result.readings.empty() && result.readings[0].isProfile()) {
        result = {.fault = {lift::Fault::Kind::noDepth, "This is a flat profile, seen straight on. Open it in the "
                                                        "window, where Lift makes it a region to push."}};
    }
    if (result.readings.empty()) {
        return reportFault(call, result.fault);
    }
    std::vector<std::string> entries;
    for (const lift::Reading& reading : result.readings) {
        io::JsonLine entry;
        call.say(fmt::format("Reading {}: {}", entries.size() + 1, reportReading(reading, entry)));
        entries.push_back(entry.str());
    }
    call.report().raw("readings", io::jsonList(entries, std::identity{}));
    if (pick > entries.size()) {
        return call.finish(ExitStatus::noAnswer,
                           fmt::format("there is no reading {}: the drawing has {}", pick, entries.size()));
    }
    lift::Reading& picked = result.readings[pick - 1];
    reportReading(picked, call.report());
    if (picked.strayLines > 0) {
        call.say(fmt::format("Left out, as no part of a solid: {}", model::counted(picked.strayLines, "line")));
    }
    if (call.has("--upright")) {
        actions::standUpright(picked);
    } else if (picked.isOblique) {
        call.say("The drawing is oblique, so the solid leans; --upright makes it square.");
    }
    if (longest) {
        const auto [from, to] = actions::longestSpanOf(picked);
        actions::scale(picked, *longest / distance(from, to));
    }
    model::Document solid = picked.sweeps.empty() ? picked.document : model::Document{};
    solid.units = drawing.units;
    if (!picked.sweeps.empty()) {
        actions::addReading(solid, picked);
    }
    solid.picture = drawing.picture;
    if (solid.picture) {
        solid.picture->isShown = false;
    }
    call.save(solid);
    return call.finish();
}

} // namespace

Command liftCommand() {
    return {
        "lift",
        "Turn a flat drawing, or a photograph of one, into a solid",
        "  knarr-cli lift bracket.svg -o bracket.knarr\n  knarr-cli lift bracket.dxf --upright --longest 120 -o "
        "bracket.step",
        {outputOption(false),
         {.name = "--upright",
          .help = "Stand it on the axes; otherwise x and y stay as drawn",
          .arity = Option::Arity::flag},
         {.name = "--longest", .placeholder = "LENGTH", .help = "Scale it so that its longest edge has this length"},
         {.name = "--blind", .help = "Ignore which lines are dashed", .arity = Option::Arity::flag},
         {.name = "--pick",
          .placeholder = "K",
          .help = "Write the K-th reading (default 1); without dashes, 2 is the mirror image"},
         {.name = "--list", .placeholder = "N", .help = "Report up to N readings"}},
        runLift};
}

} // namespace knarr::cli
