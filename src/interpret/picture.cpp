#include "interpret/picture.hpp"

#include "geometry/tolerance.hpp"

namespace knarr::interpret {

Picture::Picture(const model::Document& document)
    : projection(document.drawing->view, document), image(projection.imageOf(document)),
      crossings(drawing::findCrossings(document, projection)),
      segments(drawing::findSegments(document, crossings, document.drawing->hidden)),
      margin(10 * geometry::tolerance::picture * geometry::boxAround(image).diagonal()) {
    // Nobody can see or mark a segment that is a dot.
    std::erase_if(segments, [&](const drawing::Segment& segment) {
        const auto& [edge, from, to] = segment.stretch;
        return distance(imageOf(document, edge, from).xy(), imageOf(document, edge, to).xy()) < 20 * margin;
    });
}

std::span<const drawing::Segment> Picture::segmentsOf(model::EdgeId edge) const {
    return std::ranges::equal_range(segments, edge, {},
                                    [](const drawing::Segment& segment) { return segment.stretch.edge; });
}

std::vector<drawing::Segment> Picture::contradictedBy(std::span<const model::Stretch> hidden) const {
    std::vector<drawing::Segment> contradicted;
    for (const drawing::Segment& segment : segments) {
        const auto& [edge, from, to] = segment.stretch;
        if (drawing::isHiddenAt(hidden, edge, (from + to) / 2) != segment.hidden) {
            contradicted.push_back(segment);
        }
    }
    return contradicted;
}

} // namespace knarr::interpret
