#include "io/export_check.hpp"

#include "model/bodies.hpp"
#include "model/validity.hpp"

#include <fmt/core.h>

namespace knarr::io {

Warnings checkExport(const model::Document& document, bool holdsLines) {
    Warnings warnings;
    const std::vector<model::Body> bodies = bodiesOf(document);
    const auto open = std::ranges::find(bodies, false, &model::Body::isClosed);
    if (bodies.empty()) {
        warnings.emplace_back("It holds no solid, as the model has no faces.");
    } else if (open != bodies.end()) {
        warnings.push_back(fmt::format("{} is not a closed solid, so it may not print.",
                                       bodies.size() == 1 ? "The model" : '"' + open->name + '"'));
    }
    if (const std::vector<model::Defect> defects = findDefects(document, 1); !defects.empty()) {
        warnings.push_back("The model is not valid: " + describe(defects[0]) + '.');
    }
    const model::Topology topology(document);
    const auto isPinched = [&](const model::Edge& edge) { return topology.usesOf(edge.id).size() > 2; };
    if (const auto pinched = std::ranges::find_if(document.edges, isPinched);
        pinched != document.edges.end() && warnings.empty()) {
        const Vec3 at = pointOn(document, pinched->id, 0.5);
        warnings.push_back(fmt::format("The model touches itself along a line at ({:.4g}, {:.4g}, {:.4g}), where it "
                                       "has no thickness. Some slicers object to that.",
                                       at.x, at.y, at.z));
    }
    const auto lines = static_cast<std::size_t>(std::ranges::count_if(
        document.edges, [&](const model::Edge& edge) { return topology.usesOf(edge.id).empty(); }));
    if (lines > 0 && !holdsLines) {
        warnings.push_back(fmt::format("It leaves out {} without a face.", model::counted(lines, "line")));
    }
    return warnings;
}

} // namespace knarr::io
