#include "present/range_overlay.hpp"

#include "edit/quantities.hpp"
#include "leeway/anatomy.hpp"
#include "model/editing.hpp"
#include "model/face_shape.hpp"
#include "present/highlight.hpp"

namespace knarr::present {
namespace {

class RangePainter {
public:
    RangePainter(const edit::Editor& editor, const edit::RangeDetail& detail, const ranges::Limit* pressed,
                 scene::Overlay& overlay)
        : editor_(editor), detail_(detail), range_(detail.range), pressed_(pressed), overlay_(overlay),
          document_(editor.built()->solid) {}

    void drawGhost(double value) {
        const ranges::Interval valid = range_.valid();
        for (const auto& [from, to] : detail_.ghosts.at(value - valid.low < valid.high - value ? 0 : 1)) {
            overlay_.line(from, to, {scene::Ink::limit, 0.9F, true});
        }
    }

    void lightObstacles() {
        for (const ranges::End* end : {&range_.low, &range_.high}) {
            // Up against one limit, only that one matters; a body that shrinks to nothing needs no pointing out.
            const bool worthShowing =
                end->limit && (pressed_ != nullptr ? pressed_ == &*end->limit : end->limit->value != 0);
            for (const actions::Item& item :
                 worthShowing ? itemsOf(*editor_.built(), end->limit->obstacle) : actions::Items{}) {
                const auto* face = std::get_if<model::FaceId>(&item);
                face != nullptr&& document_.faces.contains(*face) && editor_.built()->isCurved(*face)
                    ? tint(document_.faces[*face])
                    : highlight(document_, item, scene::Ink::limit, overlay_);
            }
        }
    }

    void drawTrack(const DimensionShape& shape) {
        const double far =
            shape.isArc ? 180 : std::abs(range_.value) + (shape.isOfDimension ? 3000 : 260) * stepOf(shape);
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

    void labelLimits(const DimensionShape& shape) {
        const Vec2 pane = overlay_.camera().paneSize();
        if (!shape.isOfDimension) {
            overlay_.labelNear(overlay_.camera().toScreen(shape.at(shape.value)),
                               range_.name + " = " + text(shape.value), scene::Ink::dimension);
        }
        for (const auto& [end, word] : {std::pair{&range_.high, "max "}, std::pair{&range_.low, "min "}}) {
            const double beyond = (end == &range_.high ? 140 : -140) * stepOf(shape);
            const Vec2 at =
                overlay_.camera().toScreen(shape.at(end->limit ? end->limit->value : range_.value + beyond));
            if (end->limit) {
                overlay_.marker(at, scene::Shape::cross, scene::Ink::limit, 15);
            }
            const std::string words = end->limit ? word + text(end->limit->value) + ": " + end->limit->obstacle.text
                                      : end->searchedTo
                                          ? "no limit found as far as " + text(std::round(*end->searchedTo))
                                          : "no limit this way";
            // Beyond the pane, the words still need a place.
            const double half = std::min(scene::Overlay::sizeOfLabel(words).x / 2 + 2, pane.x / 2);
            const Vec2 inPane{std::clamp(at.x, half, pane.x - half),
                              std::clamp(at.y, std::min(80.0, pane.y / 2), std::max(pane.y - 30, pane.y / 2))};
            // Among many labels it moves off until there is room.
            for (const double drop : {0, 30, -30, 60, -60, 100, -100, 150}) {
                if (overlay_.labelNear(inPane + Vec2{0, drop}, words,
                                       end->limit ? scene::Ink::limit : scene::Ink::valid)) {
                    break;
                }
            }
        }
    }

private:
    /// Without its outline, which would show that it is a facet.
    void tint(const model::Face& facet) {
        const auto pixelOf = [&](model::VertexId corner) { return overlay_.camera().toScreen(document_.at(corner)); };
        for (const auto& [a, b, c] : trianglesOf(document_, facet)) {
            overlay_.tint({pixelOf(a), pixelOf(b), pixelOf(c)}, scene::Ink::limit, 0.3F);
        }
    }

    /// What a pixel is worth.
    [[nodiscard]] double stepOf(const DimensionShape& shape) const {
        return shape.isArc ? 0.2 : overlay_.camera().unitsPerPixel() / norm(shape.along);
    }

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

void drawRange(const edit::Editor& editor, const edit::RangeDetail& detail, const DimensionShape& shape,
               const ranges::Limit* pressed, scene::Overlay& overlay) {
    if (!detail.flaw.empty()) {
        overlay.marker(shape.at(shape.value), scene::Shape::diamond, scene::Ink::dimension, 15);
        overlay.labelNear(overlay.camera().toScreen(shape.at(shape.value)), "no range while the model is not valid",
                          scene::Ink::fault);
        return;
    }
    RangePainter painter(editor, detail, pressed, overlay);
    painter.lightObstacles();
    painter.drawGhost(shape.value);
    painter.drawTrack(shape);
    painter.labelLimits(shape);
}

DimensionShape trackOf(const edit::Editor& editor, const edit::RangeDetail& detail, const scene::Camera& camera) {
    const ranges::Range& range = detail.range;
    const ranges::Interval valid = range.valid();
    const double span = std::isfinite(valid.high - valid.low) && valid.high > valid.low
                            ? valid.high - valid.low
                            : 2 * std::max(std::abs(range.value), 1.0);
    Vec3 grip = detail.grip;
    Vec3 rate = detail.rate;
    if (distance(camera.toScreen(grip + span * rate), camera.toScreen(grip)) < 30) {
        const Vec2 foot{camera.paneSize().x / 2, camera.paneSize().y - 90};
        grip = camera.atDepthOf(editor.pivot(), foot);
        rate = (camera.atDepthOf(editor.pivot(), foot + Vec2{240, 0}) - grip) / span;
    }
    return {.start = grip - range.value * rate, .along = rate, .value = range.value, .isOfDimension = false};
}

actions::Items itemsOf(const construct::Built& built, const ranges::Obstacle& obstacle) {
    const model::Document& document = built.solid;
    std::vector<model::FaceId> faces = obstacle.surfaces.empty() ? obstacle.faces : std::vector<model::FaceId>{};
    for (const model::Face& face : obstacle.surfaces.empty() ? model::Table<model::Face>{} : document.faces) {
        const solid::Surface surface = built.surfaceOf(face.id);
        const std::string name =
            leeway::lastingNameOf(surface.isFlat() ? surface : built.surfaces[model::number(surface.twin)]);
        faces.insert(faces.end(), model::includes(obstacle.surfaces, name) ? 1 : 0, face.id);
    }
    actions::Items items = actions::itemsOf(faces);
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
