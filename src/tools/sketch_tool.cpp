#include "tools/sketch_tool.hpp"

#include "changes/constructing.hpp"
#include "edit/quantities.hpp"
#include "model/error.hpp"
#include "pointing/footing.hpp"

namespace knarr::tools {

void SketchTool::chooseAmongFaces(Vec2 pixel) {
    const std::optional<actions::Hit> hit =
        points_.empty() || editor().settings.cuttingPlane ? std::nullopt : editor().solidPicker().faceAt(pixel);
    const actions::SolidNames names = editor().names();
    const model::FaceId face = hit ? std::get<model::FaceId>(hit->item) : model::FaceId{};
    if (hit && !names.isCurved(face) && std::ranges::all_of(points_, [&](const actions::Snap& point) {
            return model::includes(names.facesAt(point.point), face);
        })) {
        std::ranges::for_each(points_, [&](actions::Snap& point) { point.host = names.planeOf(face); });
    }
}

void SketchTool::move(const edit::Pointer& pointer) {
    if (startedIn_.lock() != editor().history().current()) {
        points_.clear();
    }
    try {
        chooseAmongFaces(pointer.at);
        hovered_ = points_.empty() ? pointing::sketchSnapAt(editor(), pointer.at)
                                   : pointing::sketchSnapAt(editor(), pointer.at, points_.data(),
                                                            isGuided() ? &points_.back() : nullptr);
    } catch (const model::InputError&) {
        hovered_.reset();
    }
}

void SketchTool::press(const edit::Pointer& pointer) {
    move(pointer);
    if (!hovered_) {
        throw model::InputError("the plane to draw on is seen edge-on. Turn the view");
    }
    const scene::Camera& camera = editor().camera();
    if (!points_.empty() && distance(camera.toScreen(points_.back().point), pointer.at) <= edit::dragThreshold) {
        return;
    }
    if (points_.size() + 1 == prompts().size()) {
        commit({});
        return;
    }
    pressedAt_ = points_.empty() ? std::optional(pointer.at) : std::nullopt;
    startedIn_ = editor().history().current();
    points_.push_back(*hovered_);
}

void SketchTool::release(const edit::Pointer& pointer) {
    if (const std::optional<Vec2> pressedAt = std::exchange(pressedAt_, std::nullopt);
        pressedAt && distance(*pressedAt, pointer.at) > 3 * edit::dragThreshold) {
        press(pointer);
    }
}

bool SketchTool::cancel() {
    pressedAt_.reset();
    hovered_.reset();
    return !std::exchange(points_, {}).empty();
}

void SketchTool::type(const std::string& text) {
    if (!points_.empty() && hovered_) {
        commit(text);
    }
}

void SketchTool::commit(const std::string& typed) {
    std::vector<actions::Snap> points = points_;
    points.push_back(hovered_.value());
    actions::Sketcher sketcher(editor().document(), editor().solid(), points[0].host.value());
    const model::VertexId firstNew = sketcher.document.vertices.nextId();
    sketch(sketcher, points, typed);
    std::vector<model::VertexId> placing;
    for (const model::Vertex& vertex : sketcher.document.vertices) {
        const auto isAt = [&](const actions::Snap& point) { return point.point == vertex.at; };
        // A round shape is placed by its centres; a cornered one by whichever corner is nearest to an edge.
        placing.insert(placing.end(),
                       vertex.id >= firstNew && (id() == "rectangle-tool" || std::ranges::any_of(points, isAt)) ? 1 : 0,
                       vertex.id);
    }
    sketcher.measureFromEdges(placing, edit::roundStep(editor(), edit::pixelsOfAClick));
    cancel();
    changes::proposeRecipe(editor(), std::move(sketcher.document),
                           "Draw " +
                               std::string(id().find("rectangle") != std::string_view::npos ? "rectangle" : id()));
}

void SketchTool::draw(scene::Overlay& overlay) const {
    if (!hovered_ || (points_.empty() && !editor().pointer())) {
        return;
    }
    std::string size;
    if (!points_.empty() && startedIn_.lock() == editor().history().current()) {
        std::vector<actions::Snap> points = points_;
        points.push_back(*hovered_);
        actions::Sketcher draft(editor().document(), editor().solid(), points[0].host.value(), true);
        try {
            size = sketch(draft, points, {});
        } catch (const model::InputError&) {
            draft.strokes.clear();
        }
        std::ranges::for_each(draft.strokes, [&](const auto& ends) {
            overlay.line(ends[0], ends[1], {scene::Ink::hover, 2.2F});
        });
        overlay.marker(points[0].point, scene::Shape::cross, scene::Ink::hover, 10);
    }
    hovered_->draw(overlay, size);
}

SketchTool::Typed SketchTool::lengthFrom(const std::string& text) const {
    const double value = edit::typedValue(editor(), text, model::Quantity::length);
    if (!(value > 0)) {
        throw model::InputError("type a size above zero");
    }
    return {value, edit::typedFormula(editor(), text, model::Quantity::length)};
}

SketchTool::Typed SketchTool::pointedLength(double length, const actions::Snap& end) const {
    if (length < 2 * editor().camera().unitsPerPixel()) {
        throw model::InputError("it has no size. Move further, or type the size");
    }
    const double step = edit::roundStep(editor());
    return {end.kind >= actions::Snap::Kind::edge ? length : step * std::round(length / step)};
}

} // namespace knarr::tools
