#include "present/range_overlay.hpp"

#include "edit/quantities.hpp"
#include "model/editing.hpp"
#include "present/highlight.hpp"

namespace knarr::present {
namespace {

class RangePainter {
public:
    RangePainter(const edit::Editor& editor, const edit::RangeDetail& detail, const ranges::Limit* pressed,
                 scene::Overlay& overlay)
        : editor_(editor), detail_(detail), range_(detail.range), pressed_(pressed), overlay_(overlay),
          document_(editor.built()->solid) {}

    void drawGhosts() {
        const model::Document& original = *detail_.solid;
        for (std::size_t end = 0; end < 2; ++end) {
            const std::vector<Vec3>& ghost = detail_.ghosts[end];
            for (std::size_t rank = 0; !ghost.empty() && rank < original.edges.size(); ++rank) {
                const std::size_t a = original.vertices.rank(original.edges.atRank(rank).ends[0]);
                const std::size_t b = original.vertices.rank(original.edges.atRank(rank).ends[1]);
                const double still = overlay_.camera().unitsPerPixel();
                if (distance(ghost[a], original.vertices.atRank(a).at) > still ||
                    distance(ghost[b], original.vertices.atRank(b).at) > still) {
                    overlay_.line(ghost[a], ghost[b], {scene::Ink::limit, 0.9F, true});
                }
            }
        }
    }

    void lightObstacles() {
        for (const ranges::End* end : {&range_.low, &range_.high}) {
            // Up against one limit, only that one matters; a body that shrinks to nothing needs no pointing out.
            const bool worthShowing =
                end->limit && (pressed_ != nullptr ? pressed_ == &*end->limit : end->limit->value != 0);
            for (const actions::Item& item :
                 worthShowing ? itemsOf(*detail_.solid, end->limit->obstacle) : actions::Items{}) {
                highlight(document_, item, scene::Ink::limit, overlay_);
            }
        }
    }

    void drawTrack(const DimensionShape& shape) {
        const double far = shape.isArc ? 180 : std::abs(range_.value) + 3000 * overlay_.camera().unitsPerPixel();
        const auto stroke = [&](const ranges::Interval& interval, const scene::Pen& pen) {
            const double from = std::max(interval.low, -far);
            const double to = std::min(interval.high, far);
            const int pieces = shape.isArc ? (pen.dashed ? 12 : 48) : 1;
            for (int piece = 0; piece < pieces && from < to; ++piece) {
                overlay_.line(shape.at(std::lerp(from, to, 1.0 * piece / pieces)),
                              shape.at(std::lerp(from, to, (piece + 1.0) / pieces)), pen);
            }
        };
        const ranges::Interval valid = range_.valid();
        for (const ranges::Interval& interval : range_.solvable) {
            if (interval.high < valid.low || interval.low > valid.high) {
                stroke(interval, {scene::Ink::valid, 2.5F, true});
                overlay_.labelNear(overlay_.camera().toScreen(
                                       shape.at((std::max(interval.low, -far) + std::min(interval.high, far)) / 2)),
                                   "also solvable: " + text(interval.low) + " to " + text(interval.high),
                                   scene::Ink::valid);
            }
        }
        stroke(valid, {scene::Ink::valid, 5});
        overlay_.marker(shape.at(shape.value), scene::Shape::diamond, scene::Ink::dimension, 15);
    }

    void labelLimits(const std::optional<DimensionShape>& shape) {
        const Vec2 pane = overlay_.camera().paneSize();
        for (const auto& [end, word] : {std::pair{&range_.high, "max "}, std::pair{&range_.low, "min "}}) {
            // Without a track, or beyond the pane, the words still need a place.
            Vec2 at{pane.x / 2, pane.y - 60};
            if (shape) {
                const double beyond =
                    (end == &range_.high ? 140 : -140) * (shape->isArc ? 0.2 : overlay_.camera().unitsPerPixel());
                at = overlay_.camera().toScreen(shape->at(end->limit ? end->limit->value : range_.value + beyond));
            }
            if (shape && end->limit) {
                overlay_.marker(at, scene::Shape::cross, scene::Ink::limit, 15);
            }
            const std::string words = (shape ? "" : range_.name + (end->limit ? " " : ": ")) +
                                      (end->limit ? word + text(end->limit->value) + ": " + end->limit->obstacle.text
                                       : end->searchedTo ? "no limit found as far as " + text(*end->searchedTo)
                                                         : "no limit this way");
            const double half = std::min(scene::Overlay::sizeOfLabel(words).x / 2 + 2, pane.x / 2);
            const Vec2 inPane{std::clamp(at.x, half, pane.x - half),
                              std::clamp(at.y, std::min(80.0, pane.y / 2), std::max(pane.y - 30, pane.y / 2))};
            overlay_.labelNear(inPane, words, end->limit ? scene::Ink::limit : scene::Ink::valid);
        }
    }

private:
    [[nodiscard]] std::string text(double value) const {
        return std::isinf(value) ? "any size" : quantityText(editor_, range_.quantity, value);
    }

    const edit::Editor& editor_;
    const edit::RangeDetail& detail_;
    const ranges::Range& range_;
    const ranges::Limit* pressed_;
    scene::Overlay& overlay_;
    const model::Document& document_;
};

} // namespace

void drawRange(const edit::Editor& editor, const edit::RangeDetail& detail, const std::optional<DimensionShape>& shape,
               const ranges::Limit* pressed, scene::Overlay& overlay) {
    RangePainter painter(editor, detail, pressed, overlay);
    painter.lightObstacles();
    painter.drawGhosts();
    if (shape) {
        painter.drawTrack(*shape);
    }
    painter.labelLimits(shape);
}

actions::Items itemsOf(const model::Document& document, const ranges::Obstacle& obstacle) {
    actions::Items items = actions::itemsOf(obstacle.faces);
    for (const std::vector<model::VertexId>& part : obstacle.parts) {
        if (const std::optional<model::EdgeId> edge =
                part.size() == 2 ? findEdge(document, part[0], part[1]) : std::nullopt) {
            items.emplace_back(*edge);
        } else if (obstacle.faces.empty() || part.size() == 1) {
            items.insert(items.end(), part.begin(), part.end());
        }
    }
    return items;
}

} // namespace knarr::present
