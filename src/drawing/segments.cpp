#include "drawing/segments.hpp"

#include "geometry/box_tree.hpp"
#include "geometry/buckets.hpp"
#include "geometry/segment.hpp"
#include "geometry/tolerance.hpp"

namespace knarr::drawing {
namespace {

bool isMostlyHidden(std::span<const model::Stretch> marks, const model::Stretch& stretch) {
    double covered = 0;
    for (auto mark = std::ranges::upper_bound(marks, stretch.from, {}, &model::Stretch::to);
         mark != marks.end() && mark->from < stretch.to; ++mark) {
        covered += std::min(mark->to, stretch.to) - std::max(mark->from, stretch.from);
    }
    return 2 * covered > stretch.to - stretch.from;
}

} // namespace

std::vector<Crossing> findCrossings(const model::Document& document, const Projection& projection) {
    const std::vector<Vec3> image = projection.imageOf(document);
    std::vector<std::array<Vec2, 2>> lines;
    std::vector<geometry::Box> boxes;
    for (const model::Edge& edge : document.edges) {
        lines.push_back(
            {image[document.vertices.rank(edge.ends[0])].xy(), image[document.vertices.rank(edge.ends[1])].xy()});
        boxes.push_back(geometry::boxAround(lines.back()));
    }
    const auto along = [&](const model::Edge& edge, double fraction) {
        return projection.toEdgeFraction(document.at(edge.ends[0]), document.at(edge.ends[1]), fraction);
    };
    const geometry::BoxTree tree(boxes);
    std::vector<Crossing> crossings;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const model::Edge& first = document.edges.atRank(i);
        tree.forEachOverlap(boxes[i], [&](std::size_t j) {
            const model::Edge& second = document.edges.atRank(j);
            if (j <= i || first.has(second.ends[0]) || first.has(second.ends[1])) {
                return;
            }
            // A little longer, so that a line through another's end is cut there whatever the rounding.
            constexpr double extra = geometry::tolerance::picture;
            const auto [a, b] = lines[i];
            const auto [c, d] = lines[j];
            if (const auto at =
                    geometry::crossingOf(mix(a, b, -extra), mix(b, a, -extra), mix(c, d, -extra), mix(d, c, -extra))) {
                const auto back = [](double fraction) {
                    return std::clamp(fraction * (1 + 2 * extra) - extra, 0.0, 1.0);
                };
                crossings.push_back(
                    {{first.id, second.id}, {along(first, back(at->first)), along(second, back(at->second))}});
            }
        });
    }
    return crossings;
}

std::vector<Segment> findSegments(const model::Document& document, std::span<const Crossing> crossings,
                                  std::span<const model::Stretch> hidden) {
    const geometry::Buckets<double> cutsOf(document.edges.size(), [&](auto put) {
        for (const Crossing& crossing : crossings) {
            put(document.edges.rank(crossing.edges[0]), crossing.fractions[0]);
            put(document.edges.rank(crossing.edges[1]), crossing.fractions[1]);
        }
    });
    constexpr double shortest = 100 * geometry::tolerance::picture;
    std::vector<Segment> segments;
    std::vector<double> cuts;
    for (std::size_t rank = 0; rank < document.edges.size(); ++rank) {
        const model::EdgeId edge = document.edges.atRank(rank).id;
        const std::span<const model::Stretch> marks = marksOn(hidden, edge);
        cuts.assign(cutsOf[rank].begin(), cutsOf[rank].end());
        std::erase_if(cuts, [](double cut) { return cut > 1 - 2 * shortest; });
        std::ranges::sort(cuts);
        cuts.push_back(1);
        double from = 0;
        for (const double to : cuts) {
            if (to - from > shortest) {
                const model::Stretch stretch{edge, from, to};
                segments.push_back({stretch, isMostlyHidden(marks, stretch)});
                from = to;
            }
        }
    }
    return segments;
}

std::span<const model::Stretch> marksOn(std::span<const model::Stretch> hidden, model::EdgeId edge) {
    return std::ranges::equal_range(hidden, edge, {}, &model::Stretch::edge);
}

bool isHiddenAt(std::span<const model::Stretch> hidden, model::EdgeId edge, double fraction) {
    const std::span<const model::Stretch> marks = marksOn(hidden, edge);
    const auto mark = std::ranges::lower_bound(marks, fraction, {}, &model::Stretch::to);
    return mark != marks.end() && mark->from <= fraction;
}

void setHidden(std::vector<model::Stretch>& hidden, const model::Stretch& stretch, bool hide) {
    if (hide) {
        hidden.push_back(stretch);
    }
    // A mark that ends at a crossing may overshoot it by the margins of hidden-line removal.
    constexpr double sliver = 1e-4;
    for (std::size_t i = 0, count = hidden.size(); !hide && i < count; ++i) {
        const model::Stretch mark = hidden[i];
        if (mark.edge == stretch.edge && mark.from < stretch.to && stretch.from < mark.to) {
            hidden[i].to = stretch.from - mark.from > sliver ? stretch.from : mark.from;
            hidden.push_back({mark.edge, mark.to - stretch.to > sliver ? stretch.to : mark.to, mark.to});
        }
    }
    model::normalise(hidden);
}

} // namespace knarr::drawing
