#include "actions/marks.hpp"

#include "drawing/hidden_lines.hpp"
#include "drawing/segments.hpp"

namespace knarr::actions {

bool showsMarks(const model::Document& document, const scene::Camera& camera) {
    return document.drawing && drawing::showSamePicture(document.drawing->view, camera.view());
}

bool hasMarksElsewhere(const model::Document& document, const scene::Camera& camera) {
    return drawing::hasMarks(document) && !showsMarks(document, camera);
}

std::vector<model::Stretch> dashesSeenBy(const model::Document& document, const scene::Camera& camera) {
    return showsMarks(document, camera) ? document.drawing->hidden : drawing::hiddenLines(document, camera.view());
}

void keepDashes(model::Document& document, const scene::Camera& camera) {
    const bool allInFront = std::ranges::all_of(
        document.vertices, [&](const model::Vertex& vertex) { return camera.isInFront(vertex.at); });
    if (allInFront && (!document.drawing || (document.drawing->provisional && !showsMarks(document, camera)))) {
        document.drawing = model::Drawing{camera.view(), drawing::hiddenLines(document, camera.view()), true};
    }
}

void markNewEdges(model::Document& document, model::EdgeId first) {
    if (document.drawing && !document.faces.empty()) {
        std::ranges::copy_if(drawing::hiddenLines(document, document.drawing->view),
                             std::back_inserter(document.drawing->hidden),
                             [first](const model::Stretch& stretch) { return stretch.edge >= first; });
        model::normalise(document.drawing->hidden);
    }
}

} // namespace knarr::actions
