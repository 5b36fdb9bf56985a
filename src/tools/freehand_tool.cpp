#include "actions/marks.hpp"
#include "actions/paper.hpp"
#include "lift/curved.hpp"
#include "present/lift_ghost.hpp"
#include "tools/tools.hpp"

#include <utility>

namespace knarr::tools {
namespace {

class FreehandTool : public edit::Tool {
public:
    FreehandTool(edit::Editor& editor, bool isHiddenPen) : edit::Tool(editor), isHiddenPen_(isHiddenPen) {}

    [[nodiscard]] std::string_view id() const override { return isHiddenPen_ ? "hidden-pen" : "freehand"; }
    [[nodiscard]] std::string status() const override {
        const std::string reading = *ghost_ ? present::describeGhost(**ghost_) : "";
        return !reading.empty() ? reading
               : isHiddenPen_
                   ? "Drag to draw the edges that the object covers. Then press Lift."
                   : "Drag to draw the edges that you see, from a corner so that three sides show. Then press Lift.";
    }

    void documentChanged() override {
        ghost_->reset();
        actions::Lifted lifted{editor().history().current(), actions::sketchedEdgesOf(editor().document())};
        if (lifted.edges.size() >= 3) {
            lifted.view = actions::paperViewOf(editor().document(), lifted.edges, editor().camera());
            editor().lookAhead().start([ghost = ghost_, lifted](const std::stop_token& stop) mutable {
                lifted.read({.stop = stop});
                return [ghost, lifted] { *ghost = lifted; };
            });
        }
    }

    void press(const edit::Pointer& pointer) override {
        const model::Document& document = editor().document();
        editor().camera().setPerspective(0);
        if (actions::hasMarksElsewhere(document, editor().camera()) && !actions::sketchedEdgesOf(document).empty()) {
            editor().camera().adopt(document.drawing->view);
            editor().tell({.text = "A flat sketch is drawn in one view, so the view has turned back to it."});
            return;
        }
        stroke_ = {{pointer.at}, isHiddenPen_ != pointer.shift};
    }

    void move(const edit::Pointer& pointer) override {
        if (!stroke_.points.empty()) {
            stroke_.points.push_back(pointer.at);
        }
    }

    void release(const edit::Pointer& pointer) override {
        move(pointer);
        const bool wasDrawing = !stroke_.points.empty();
        const lift::Stroke corners = faired(std::exchange(stroke_, {}), edit::dragThreshold);
        if (corners.points.size() >= 2) {
            addStroke(corners);
        } else if (wasDrawing) {
            editor().tell({.text = "Hold the button down and drag, as with a pen."});
        }
    }

    bool cancel() override { return !std::exchange(stroke_, {}).points.empty(); }

    void draw(scene::Overlay& overlay) const override {
        if (*ghost_) {
            present::drawGhost(**ghost_, overlay);
        }
        double travelled = 0;
        for (std::size_t i = 1; &overlay.camera() == &editor().camera() && i < stroke_.points.size(); ++i) {
            // The pieces are shorter than a dash, so whole pieces are left out.
            travelled += distance(stroke_.points[i - 1], stroke_.points[i]);
            if (!stroke_.hidden || std::fmod(travelled, 14) < 9) {
                overlay.line(stroke_.points[i - 1], stroke_.points[i], {scene::Ink::hover, 2.5F});
            }
        }
    }

private:
    void addStroke(const lift::Stroke& corners) {
        const scene::Camera& camera = editor().camera();
        model::Document document = editor().document();
        const std::vector<model::EdgeId> sketched = actions::sketchedEdgesOf(document);
        const Vec3 level = sketched.empty() ? camera.target() : pointOn(document, sketched[0], 0);
        document.drawing = model::Drawing{camera.view(), actions::dashesSeenBy(document, camera)};
        model::VertexId previous{};
        for (const Vec2 corner : corners.points) {
            const model::VertexId vertex = document.vertices.add({.at = camera.atDepthOf(level, corner)});
            if (previous != model::VertexId{}) {
                const model::EdgeId edge = document.edges.add({.ends = {previous, vertex}});
                document.drawing->hidden.insert(document.drawing->hidden.end(), corners.hidden ? 1 : 0, {edge});
            }
            previous = vertex;
        }
        editor().commit(std::move(document), corners.hidden ? "Hidden stroke" : "Stroke");
    }

    bool isHiddenPen_;
    std::shared_ptr<std::optional<actions::Lifted>> ghost_ = std::make_shared<std::optional<actions::Lifted>>();
    lift::Stroke stroke_; ///< In pixels.
};

} // namespace

std::shared_ptr<edit::Tool> makeFreehandTool(edit::Editor& editor) {
    return std::make_shared<FreehandTool>(editor, false);
}

std::shared_ptr<edit::Tool> makeHiddenPenTool(edit::Editor& editor) {
    return std::make_shared<FreehandTool>(editor, true);
}

} // namespace knarr::tools
