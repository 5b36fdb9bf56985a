#include "interpret/interpret.hpp"

#include "cli/command.hpp"

#include <fmt/core.h>

namespace knarr::cli {
namespace {

template <class Items, class IdOf>
std::string listIds(std::string_view heading, const Items& items, IdOf idOf) {
    std::vector<std::uint32_t> ids;
    ids.reserve(items.size());
    for (const auto& item : items) {
        ids.push_back(model::number(idOf(item)));
    }
    model::makeSet(ids);
    std::string list;
    for (std::size_t i = 0; i < std::min<std::size_t>(ids.size(), 12); ++i) {
        list += fmt::format("{} {}", i == 0 ? heading : ",", ids[i]);
    }
    return ids.empty() ? "" : list + (ids.size() > 12 ? " and more." : ".");
}

std::string inWords(const interpret::Fault& fault) {
    return fault.message +
           listIds(" Edges:", fault.stretches, [](const model::Stretch& stretch) { return stretch.edge; }) +
           listIds(" Loose ends at vertices:", fault.vertices, [](model::VertexId vertex) { return vertex; });
}

ExitStatus runInterpret(Invocation& call) {
    constexpr std::size_t mostReadings = 1000;
    const std::size_t pick = call.count("--pick", 1, mostReadings);
    const std::size_t listed = std::max(pick, call.count("--list", 1, mostReadings));
    const std::string bias = call.text("--bias", "solid");
    interpret::Interpreter interpreter(call.load(), {.bias = bias == "solid"   ? interpret::Bias::solid
                                                             : bias == "shell" ? interpret::Bias::shell
                                                                               : interpret::Bias::neutral,
                                                     .blind = call.has("--blind")});
    std::vector<std::string> entries;
    std::optional<interpret::Reading> picked;
    while (entries.size() < listed) {
        std::optional<interpret::Reading> reading = interpreter.next();
        if (!reading) {
            break;
        }
        io::JsonLine entry = io::JsonLine().number("cost", reading->cost);
        const std::string counts = reportCounts(reading->document, entry);
        const std::size_t open = reading->openEdges.size();
        entries.push_back(entry.flag("closed", open == 0)
                              .count("open_edges", open)
                              .flag("proven_cheapest", reading->provenCheapest)
                              .str());
        call.say(fmt::format("Reading {}: cost {}, {}, {}", entries.size(), model::shortText(reading->cost), counts,
                             open == 0 ? "closed" : model::counted(open, "open edge")));
        if (entries.size() == pick) {
            picked = std::move(reading);
        }
    }
    call.report().raw("interpretations", io::jsonList(entries, std::identity{}));
    if (entries.size() < listed && interpreter.fault().kind == interpret::Fault::Kind::tooHard && picked) {
        call.warn("there may be more readings. " + inWords(interpreter.fault()));
    }
    if (!picked) {
        const bool exhausted = interpreter.fault().kind == interpret::Fault::Kind::noMore;
        return call.finish(ExitStatus::noAnswer,
                           exhausted ? fmt::format("there is no reading {}: the drawing has {}", pick, entries.size())
                                     : inWords(interpreter.fault()));
    }
    if (!picked->constraintProblem.empty()) {
        return call.finish(ExitStatus::noAnswer, "with these faces, " + picked->constraintProblem);
    }
    call.save(picked->document);
    return call.finish();
}

} // namespace

Command interpretCommand() {
    return {"interpret",
            "Find the faces of a wireframe or a hidden-line drawing",
            "  knarr-cli interpret frame.obj -o solid.knarr\n  knarr-cli interpret frame.obj --list 3 --pick 2 -o "
            "second.stl",
            {outputOption(false),
             {.name = "--blind", .help = "Ignore which lines are marked hidden", .arity = Option::Arity::flag},
             {.name = "--bias",
              .help = "Favour two faces on each edge (default), one or two, or any number",
              .choices = {"solid", "shell", "none"}},
             {.name = "--pick", .placeholder = "K", .help = "Write the K-th cheapest reading (default 1)"},
             {.name = "--list", .placeholder = "N", .help = "Report the N cheapest readings"}},
            runInterpret};
}

} // namespace knarr::cli
