#include "edit/constraining.hpp"
#include "edit/snapping.hpp"
#include "edit/tools/gesture.hpp"
#include "model/error.hpp"
#include "solve/drag.hpp"

#include <utility>

namespace knarr::edit {
namespace {

/// The part of a drag that works on another thread.
class DragWorker {
public:
    DragWorker(Snapshot original, std::vector<model::VertexId> grabbed, bool freely)
        : original_(std::move(original)), grabbed_(std::move(grabbed)), freely_(freely) {}

    /// Toward `shift`; or, without one, toward whatever depth under the pixel the constraints allow.
    Snapshot pull(const std::optional<Vec3>& shift, const Camera& camera, const Vec3& grip, Vec2 pixel,
                  const std::stop_token& stop) {
        const auto underPointer = [&] { return camera.atDepthOf(grip + reached_, pixel) - grip; };
        auto moved = std::make_shared<model::Document>(*original_);
        if (freely_) {
            reached_ = shift.value_or(underPointer());
            for (const model::VertexId vertex : grabbed_) {
                moved->vertices[vertex].at += moved->vertices[vertex].locked ? Vec3{} : reached_;
            }
            return moved;
        }
        prepare();
        for (int round = 0; round < (shift ? 1 : 6); ++round) {
            const Vec3 before = reached_;
            drag_->pull(shift.value_or(underPointer()), {}, stop);
            reached_ = drag_->shift();
            if (std::abs(dot(reached_ - before, camera.towardEye())) < camera.unitsPerPixel() / 4) {
                break;
            }
        }
        drag_->solver().storeIn(*moved);
        return moved;
    }

    /// Those of the directions in which the grabbed vertices can really go.
    std::vector<Guide> open(std::vector<Guide> guides) {
        if (!freely_) {
            prepare();
            std::erase_if(guides, [&](const Guide& guide) { return !drag_->canMoveAlong(guide.direction); });
        }
        return guides;
    }

private:
    void prepare() {
        if (!drag_) {
            drag_.emplace(*original_, grabbed_);
        }
        if (!drag_->isReady()) {
            throw model::InputError("nothing can be dragged while the constraints conflict. Press Solve to see which, "
                                    "or hold Ctrl to drag freely");
        }
    }

    Snapshot original_;
    std::vector<model::VertexId> grabbed_;
    bool freely_;
    std::optional<solve::Drag> drag_;
    Vec3 reached_;
};

/// A rigid component goes as a whole, even without the solver.
std::vector<model::VertexId> withTheirComponents(const model::Document& document,
                                                 std::vector<model::VertexId> vertices) {
    for (const model::Component& component : document.components) {
        if (std::ranges::find_first_of(component.vertices, vertices) != component.vertices.end()) {
            vertices.insert(vertices.end(), component.vertices.begin(), component.vertices.end());
        }
    }
    model::makeSet(vertices);
    return vertices;
}

class GeometryDrag : public Gesture {
public:
    GeometryDrag(Editor& editor, const Items& items, const Hit& grip, bool freely)
        : Gesture(editor), name_("Drag " + describe(items)), freely_(freely),
          grabbed_(verticesOf(editor.document(), items)), start_{grip.point},
          worker_(std::make_shared<DragWorker>(editor.history().current(),
                                               freely ? withTheirComponents(editor.document(), grabbed_) : grabbed_,
                                               freely)),
          untested_(guidesFrom(editor.document(), editor.settings, grip.item)) {}

    [[nodiscard]] std::string status() const override {
        return freely_ ? "Dragging freely: Solve will restore the constraints. Arrow keys lock an axis; Esc cancels."
                       : "Dragging with the constraints held. Arrow keys lock an axis; Esc cancels.";
    }

    bool key(Key key) override {
        start_.lock = lockFor(key);
        if (editor().pointer()) {
            move(*editor().pointer(), false);
        }
        return true;
    }

    void draw(Overlay& overlay) const override {
        if (snap_ && snap_->guide) {
            overlay.line(start_.point, snap_->point, {snap_->guide->ink(), 1.5F, true});
            snap_->draw(overlay);
        }
    }

private:
    Step stepToward(const Pointer& pointer) override {
        snap_ = snapToDirection(editor(), pointer.at, start_);
        const std::optional<Vec3> shift = snap_ ? std::optional(snap_->point - start_.point) : std::nullopt;
        if (!untested_.empty()) {
            // First find out which directions are open; the pointer is followed from the next step on.
            opened_ = std::make_shared<std::vector<Guide>>();
            retry_ = pointer;
            return [worker = worker_, opened = opened_, guides = std::exchange(untested_, {}),
                    original = editor().history().current()](const std::stop_token&) {
                *opened = worker->open(guides);
                return original;
            };
        }
        return [worker = worker_, shift, camera = editor().camera(), grip = start_.point, pixel = pointer.at](
                   const std::stop_token& stop) { return worker->pull(shift, camera, grip, pixel, stop); };
    }

    void stepped() override {
        if (const auto opened = std::exchange(opened_, nullptr)) {
            start_.guides = *opened;
            repeat(retry_);
        }
    }

    void finish(const Snapshot& result) override {
        const double still = editor().camera().unitsPerPixel() / 10;
        if (std::ranges::all_of(grabbed_, [&](auto vertex) {
                return distance(result->at(vertex), editor().document().at(vertex)) < still;
            })) {
            editor().preview(nullptr);
            editor().tell({.text = "Its locks and constraints leave it no way to move there. Change a dimension "
                                   "instead, or hold Ctrl to drag freely."});
            return;
        }
        model::Document document = *result;
        dropStaleDashes(document);
        editor().commit(std::move(document), name_);
    }

    std::string name_;
    bool freely_;
    std::vector<model::VertexId> grabbed_;
    SnapStart start_;
    std::shared_ptr<DragWorker> worker_;
    std::vector<Guide> untested_;
    std::shared_ptr<std::vector<Guide>> opened_;
    Pointer retry_;
    std::optional<Snap> snap_;
};

} // namespace

std::shared_ptr<Gesture> dragGeometry(Editor& editor, const Items& items, const Hit& grip, bool freely) {
    return std::make_shared<GeometryDrag>(editor, items, grip, freely);
}

} // namespace knarr::edit
