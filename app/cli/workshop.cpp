#include "cli/command.hpp"
#include "exports/for_workshop.hpp"

#include <fmt/core.h>

namespace knarr::cli {
namespace {

ExitStatus runCutList(Invocation& call) {
    const model::Document drawn = call.read({.keepsSurfaces = true});
    const exports::CutList list(drawn, *call.built(drawn));
    call.stopClock();
    call.report()
        .text("units", symbolOf(drawn.units))
        .raw("pieces", io::jsonList(list.cuts, [](const workshop::Cut& cut) {
                 return io::JsonLine()
                     .raw("names", io::jsonList(cut.names, io::jsonString))
                     .count("count", cut.names.size())
                     .raw("size", io::jsonList(cut.size, io::jsonNumber))
                     .text("material", cut.material)
                     .str();
             }));
    for (const auto& [names, material, size] : list.cuts) {
        call.say(fmt::format("{} of {} {}{}: {}", names.size(), workshop::sizeText(drawn, size), symbolOf(drawn.units),
                             material.empty() ? "" : ", " + material, workshop::namesOf(names)));
    }
    if (call.has("--output")) {
        list.save(call.text("--output"), call.sheetOptions().paper);
    }
    call.reportWritten(list.warnings);
    return call.finish();
}

ExitStatus runFlats(Invocation& call) {
    const model::Document drawn = call.read({.keepsSurfaces = true});
    const exports::Flats flats(drawn, *call.built(drawn));
    call.stopClock();
    call.report().raw("parts", io::jsonList(flats.found.parts, [](const workshop::FlatPart& part) {
                          return io::JsonLine()
                              .text("name", part.name)
                              .vector("size", part.size)
                              .count("cuts", part.cuts.size())
                              .count("pockets", part.pockets.size())
                              .str();
                      }));
    call.report().raw("not_flat", io::jsonList(flats.found.notFlat, [](const workshop::FlatParts::Refusal& body) {
                          return io::JsonLine().text("name", body.name).text("reason", body.reason).str();
                      }));
    call.say(model::counted(flats.found.parts.size(), "flat part"));
    flats.save(call.text("--output"));
    call.reportWritten(flats.warnings);
    return call.finish();
}

std::string jsonNetFace(const workshop::NetPiece::Face& face) {
    const auto corner = [](Vec2 at) { return io::jsonList(std::array{at.x, at.y}, io::jsonNumber); };
    return io::JsonLine()
        .count("face", number(face.id))
        .raw("loops",
             io::jsonList(face.loops, [&](const geometry::Polygon& loop) { return io::jsonList(loop, corner); }))
        .str();
}

ExitStatus runNet(Invocation& call) {
    const sheet::Options options = call.sheetOptions();
    const model::Document drawn = call.read({.keepsSurfaces = true});
    construct::Evaluator evaluator;
    exports::Net net(drawn, call.has("--chord") ? *call.built(drawn) : build(drawn, evaluator, exports::Net::fineness));
    call.stopClock();
    call.report().raw("pieces", io::jsonList(net.pieces, [](const workshop::NetPiece& piece) {
                          return io::jsonList(piece.faces, jsonNetFace);
                      }));
    call.say("A net in " + model::counted(net.pieces.size(), "piece"));
    net.save(call.text("--output"), options.paper, options.scale);
    call.reportWritten(net.warnings);
    return call.finish();
}

} // namespace

Command cutListCommand() {
    return {"cutlist",
            "List the stock size of each body, as CSV or PDF",
            "  knarr-cli cutlist bookcase.knarr -o bookcase.csv",
            {outputOption(false), paperOption()},
            runCutList};
}

Command flatsCommand() {
    return {"flats",
            "Lay out the flat bodies at full size for a laser or a router, as DXF or SVG",
            "  knarr-cli flats bookcase.knarr -o boards.dxf",
            {outputOption(true), chordOption()},
            runFlats};
}

Command netCommand() {
    Option chord = chordOption();
    chord.help = "The farthest that a facet may be from a true curve; by default there are 24 to a turn";
    return {"net",
            "Unfold the faces into a paper net with tabs, as PDF or SVG",
            "  knarr-cli net roof.knarr -o roof.pdf\n  knarr-cli net box.stl --scale 1:1 --paper a3 -o box.pdf",
            {outputOption(true), paperOption(),
             scaleOption("Its scale, on as many sheets as that takes; by default it fills one"), chord},
            runNet};
}

} // namespace knarr::cli
