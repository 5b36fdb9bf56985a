#include "cli/command.hpp"
#include "construct/builder.hpp"

namespace knarr::cli {
namespace {

ExitStatus runConvert(Invocation& call) {
    const model::Document document = call.load({.keepsSurfaces = true});
    call.say(reportCounts(construct::realised(document, *call.built(document)), call.report()));
    call.save(document);
    return call.finish();
}

} // namespace

Command convertCommand() {
    return {"convert",
            "Write a file in another format",
            "  knarr-cli convert bracket.knarr -o bracket.stl\n  knarr-cli convert part.stl --units in -o part.knarr\n"
            "  knarr-cli convert bracket.knarr --view front -o bracket.pdf",
            {outputOption(true),
             chordOption(),
             paperOption(),
             {.name = "--projection",
              .help = "The angle of projection of a drawing (default third)",
              .choices = {"first", "third"}},
             scaleOption("The scale of a drawing, where it fits; by default the largest standard one that does"),
             {.name = "--view",
              .help = "For SVG and PDF: one view, in place of the full drawing. For DXF: that view, flat and at "
                      "full size",
              .choices = {"top", "front", "right", "isometric"}}},
            runConvert};
}

} // namespace knarr::cli
