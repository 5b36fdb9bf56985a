#include "interpret/fault.hpp"

#include "drawing/hidden_lines.hpp"

#include <fmt/core.h>

namespace knarr::interpret {
namespace {

std::vector<model::Stretch> wholeEdges(const Sketch& sketch, std::span<const std::size_t> edges) {
    std::vector<model::Stretch> stretches;
    for (const std::size_t edge : edges) {
        stretches.push_back({sketch.document.edges.atRank(edge).id});
    }
    model::normalise(stretches);
    return stretches;
}

std::vector<model::VertexId> looseEnds(const Sketch& sketch) {
    std::vector<model::VertexId> ends;
    for (const model::Vertex& vertex : sketch.document.vertices) {
        if (sketch.topology.spokesAt(vertex.id).size() == 1) {
            ends.push_back(vertex.id);
        }
    }
    return ends;
}

} // namespace

Fault noLoopsFault(const Sketch& sketch) {
    if (sketch.document.edges.empty()) {
        return {Fault::Kind::noLoops, "There are no edges to interpret. Draw some first."};
    }
    return {Fault::Kind::noLoops, "No edges form a closed loop, so there can be no face. Join up the loose ends.",
            looseEnds(sketch)};
}

Fault tooHardFault(const Sketch& sketch, std::span<const std::size_t> edges) {
    return {Fault::Kind::tooHard,
            "The search reached its limit on work and is stuck at the edges shown. Make the faces there flatter, "
            "or draw and interpret a part at a time.",
            {},
            wholeEdges(sketch, edges)};
}

Fault contradictionFault(const Sketch& sketch, const Options& options, std::span<const std::size_t> edges,
                         const std::optional<Reading>& blind) {
    Fault fault{Fault::Kind::contradiction, {}, looseEnds(sketch), wholeEdges(sketch, edges)};
    const std::vector<drawing::Segment> wrong =
        blind ? sketch.picture->contradictedBy(drawing::hiddenLines(blind->document, sketch.document.drawing->view))
              : std::vector<drawing::Segment>{};
    if (!wrong.empty()) {
        const auto dashed = static_cast<std::size_t>(std::ranges::count(wrong, true, &drawing::Segment::hidden));
        fault.stretches.clear();
        for (const drawing::Segment& segment : wrong) {
            fault.stretches.push_back(segment.stretch);
        }
        const std::string expose =
            fmt::format("expose {} that nothing would cover", model::counted(dashed, "dashed segment"));
        const std::string hide =
            fmt::format("hide {} that a face would cover", model::counted(wrong.size() - dashed, "solid segment"));
        fault.message = fmt::format(
            "No object looks like this drawing. To get one, {}, or interpret it blind, ignoring the dashes.",
            dashed == 0              ? hide
            : dashed == wrong.size() ? expose
                                     : hide + " and " + expose);
    } else if (!options.rules.empty()) {
        fault.message = "No reading fits the edges that you kept and rejected. Undo one of those choices.";
    } else {
        fault.message = sketch.picture ? "No object looks like this drawing. Check which segments are hidden near the "
                                         "edges shown, and that none is missing."
                                       : "No flat faces fit these edges. Look near the edges shown for a missing edge, "
                                         "or a vertex far from its face's plane.";
    }
    return fault;
}

} // namespace knarr::interpret
