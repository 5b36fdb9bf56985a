#include "actions/marks.hpp"
#include "drawing/segments.hpp"
#include "tools/tools.hpp"

#include <utility>

namespace knarr::tools {
namespace {

class HideTool : public edit::Tool {
public:
    using edit::Tool::Tool;

    [[nodiscard]] std::string_view id() const override { return "hide"; }
    [[nodiscard]] std::string status() const override {
        return "Click a line to dash it or make it solid, from one crossing to the next. Drag to do several; then "
               "Interpret.";
    }

    void press(const edit::Pointer& pointer) override {
        move(pointer);
        pressed_ = true;
        flipped_ = hovered_;
    }

    void move(const edit::Pointer& pointer) override {
        hovered_ = segmentsAt(pointer);
        for (const drawing::Segment& segment : pressed_ ? hovered_ : std::vector<drawing::Segment>{}) {
            if (!model::includes(flipped_, segment) && (flipped_.empty() || flipped_[0].hidden == segment.hidden)) {
                flipped_.push_back(segment);
            }
        }
    }

    void release(const edit::Pointer& pointer) override {
        const std::vector<drawing::Segment> flipped = std::exchange(flipped_, {});
        if (!std::exchange(pressed_, false) || flipped.empty() || seenIn_.lock() != editor().history().current()) {
            return;
        }
        model::Document document = editor().document();
        const bool restarts = actions::hasMarksElsewhere(document, editor().camera());
        document.drawing = model::Drawing{editor().camera().view(), actions::dashesSeenBy(document, editor().camera())};
        const bool hide = !flipped[0].hidden;
        for (const drawing::Segment& segment : flipped) {
            drawing::setHidden(document.drawing->hidden, segment.stretch, hide);
        }
        editor().commit(std::move(document), hide ? "Hide segment" : "Expose segment");
        hovered_ = segmentsAt(pointer);
        if (restarts) {
            editor().tell({.text = "Marks belong to one view, so the earlier ones are gone. Undo brings them back."});
        }
        if (editor().settings.autoSearch) {
            interpretQuietly(editor());
        }
    }

    bool cancel() override {
        flipped_.clear();
        hovered_.clear();
        return std::exchange(pressed_, false);
    }

    void draw(scene::Overlay& overlay) const override {
        if (seenIn_.lock() != editor().history().current() || !editor().pointer()) {
            return;
        }
        for (const drawing::Segment& segment : pressed_ ? flipped_ : hovered_) {
            const auto& [edge, from, to] = segment.stretch;
            overlay.line(pointOn(editor().document(), edge, from), pointOn(editor().document(), edge, to),
                         {scene::Ink::hover, 4.5F, segment.hidden});
        }
        if (!hovered_.empty() && !pressed_ && &overlay.camera() == &editor().camera()) {
            overlay.labelNear(editor().pointer()->at, hovered_[0].hidden ? "Expose" : "Hide", scene::Ink::text);
        }
    }

private:
    /// The one under the pointer, or with Shift all that end at the vertex under it.
    std::vector<drawing::Segment> segmentsAt(const edit::Pointer& pointer) {
        const model::Document& document = editor().document();
        const scene::Camera& camera = editor().camera();
        if (seenIn_.lock() != editor().history().current() || view_ != camera.view()) {
            const std::vector<drawing::Crossing> crossings =
                drawing::findCrossings(document, drawing::Projection(camera.view(), document));
            segments_ = drawing::findSegments(document, crossings, actions::dashesSeenBy(document, camera));
            seenIn_ = editor().history().current();
            view_ = camera.view();
        }
        // Faces that are about to go should not get in the way of the lines behind them.
        const model::Document lines{.vertices = document.vertices, .edges = document.edges};
        const actions::Picker picker(lines, camera, true);
        const std::optional<actions::Hit> vertex = pointer.shift ? picker.vertexAt(pointer.at) : std::nullopt;
        const std::optional<actions::Hit> edge = picker.edgeAt(pointer.at);

        std::vector<drawing::Segment> found;
        std::ranges::copy_if(segments_, std::back_inserter(found), [&](const drawing::Segment& segment) {
            const auto& [id, from, to] = segment.stretch;
            if (vertex) {
                const auto [first, last] = document.edges[id].ends;
                return (actions::Item(first) == vertex->item && from == 0) ||
                       (actions::Item(last) == vertex->item && to == 1);
            }
            return edge && edge->item == actions::Item(id) && from <= edge->fraction &&
                   (edge->fraction < to || to == 1);
        });
        return found;
    }

    std::vector<drawing::Segment> segments_, hovered_, flipped_;
    std::weak_ptr<const model::Document> seenIn_;
    model::View view_;
    bool pressed_ = false;
};

} // namespace

std::shared_ptr<edit::Tool> makeHideTool(edit::Editor& editor) {
    return std::make_shared<HideTool>(editor);
}

} // namespace knarr::tools
