#include "actions/lasting_snaps.hpp"
#include "actions/sketcher.hpp"
#include "actions/sketching.hpp"
#include "construct/late.hpp"
#include "edit/quantities.hpp"
#include "model/error.hpp"
#include "pointing/footing.hpp"
#include "tools/tools.hpp"

namespace knarr::tools {
namespace {

/// Drag for one edge, or click from point to point for a chain.
class LineTool : public edit::Tool {
public:
    using edit::Tool::Tool;

    [[nodiscard]] std::string_view id() const override { return "line"; }
    [[nodiscard]] std::string status() const override {
        return start_ ? "Click where the edge ends, or type its length. Arrow keys lock an axis; Esc ends the chain."
                      : "Click where an edge starts: on a vertex, an edge, a face or empty space.";
    }

    void press(const edit::Pointer& pointer) override {
        forgetStaleStart();
        pressedAt_.reset();
        if (!start_) {
            begin(snapAt(pointer.at));
            pressedAt_ = pointer.at;
        } else {
            finishAt(pointer);
        }
    }

    void move(const edit::Pointer& pointer) override {
        forgetStaleStart();
        end_ = snapAt(pointer.at);
        // Resting on an edge offers its direction.
        const auto* edge = end_->on ? std::get_if<model::EdgeId>(&*end_->on) : nullptr;
        if (start_ && edge != nullptr) {
            context_->guides = actions::guidesFrom(editor().document(), editor().settings, start_->on, *edge);
        }
    }

    void release(const edit::Pointer& pointer) override {
        forgetStaleStart();
        if (start_ && pressedAt_ && distance(*pressedAt_, pointer.at) > edit::dragThreshold) {
            finishAt(pointer);
            cancel();
        }
        pressedAt_.reset();
    }

    bool key(edit::Key key) override {
        if (!start_ || key == edit::Key::enter) {
            return cancel();
        }
        const std::optional<actions::Guide> lock = pointing::lockFor(key);
        context_->lock = context_->lock && lock && context_->lock->direction == lock->direction ? std::nullopt : lock;
        if (editor().pointer()) {
            move(*editor().pointer());
        }
        return true;
    }

    bool cancel() override {
        const bool wasDrawing = start_.has_value();
        start_.reset();
        end_.reset();
        context_.reset();
        chain_.clear();
        return wasDrawing;
    }

    [[nodiscard]] std::string typedQuantity() const override { return start_ && end_ ? "Length" : ""; }
    [[nodiscard]] bool isAtRest() const override { return chain_.size() > 1; }

    void type(const std::string& text) override {
        const double length = edit::typedValue(editor(), text, model::Quantity::length);
        if (!start_ || !end_ || end_->point == start_->point || length == 0) {
            throw model::InputError("point the way first, then type a length that is not zero");
        }
        finish({.point = start_->point + length * unit(end_->point - start_->point), .guide = end_->guide},
               editor().settings.snapsLast, edit::typedSize(editor(), text));
    }

    void draw(scene::Overlay& overlay) const override {
        if (!end_ || (!start_ && !editor().pointer())) {
            return;
        }
        if (start_) {
            const double stub = 26 * overlay.camera().unitsPerPixel();
            for (const actions::Guide& guide : context_->guides) {
                overlay.line(start_->point - stub * guide.direction, start_->point + stub * guide.direction,
                             {guide.ink(), 1.2F});
            }
            overlay.line(start_->point, end_->point,
                         {end_->guide ? end_->guide->ink() : scene::Ink::text, context_->lock ? 4.0F : 2.2F});
        }
        end_->draw(overlay, start_ ? edit::lengthWithUnit(editor(), distance(start_->point, end_->point)) : "");
    }

private:
    /// On the finished solid, what is hidden does not catch the pointer, and a chain keeps to its plane where it can.
    [[nodiscard]] actions::Snap snapAt(Vec2 pixel) const {
        actions::Snap snap = pointing::snapAt(editor(), pixel, context_);
        const std::optional<actions::NamedPlane> host = start_ ? start_->host : snap.host;
        const bool isHidden =
            host && snap.kind >= actions::Snap::Kind::edge && editor().solidPicker().isHidden(snap.point);
        if (!host || (context_ && context_->lock)) {
            return snap;
        }
        const bool isOffPlane = std::abs(host->plane.heightOf(snap.point)) > editor().names().near();
        const bool hasOneFace = start_ && start_->kind <= actions::Snap::Kind::face;
        if (editor().settings.cuttingPlane
                ? isOffPlane
                : isHidden || (isOffPlane && (hasOneFace || !snap.guide) && snap.kind < actions::Snap::Kind::edge &&
                               (hasOneFace || !snap.host))) {
            try {
                return pointing::sketchSnapAt(editor(), pixel, start_ ? &*start_ : nullptr,
                                              start_ ? &*start_ : nullptr);
            } catch (const model::InputError&) {
                return snap;
            }
        }
        return snap;
    }

    /// In the first plane that holds both ends.
    void finishSketched(const actions::Snap& end, const std::string& typed) {
        std::vector<actions::NamedPlane> planes;
        for (const actions::Snap* snap : {&std::as_const(*start_), &end}) {
            planes.insert(planes.end(), snap->host ? 1 : 0, snap->host.value_or(actions::NamedPlane{}));
            planes.insert(planes.end(), snap->planes.begin(), snap->planes.end());
        }
        std::ranges::stable_partition(planes, [&, near = editor().names().near()](const actions::NamedPlane& each) {
            return std::abs(each.plane.heightOf(start_->point)) <= near &&
                   std::abs(each.plane.heightOf(end.point)) <= near;
        });
        actions::Sketcher sketcher(editor().document(), editor().solid(), planes.front());
        const model::VertexId firstNew = sketcher.document.vertices.nextId();
        std::vector ends{sketcher.vertexAt(*start_), sketcher.vertexAt(end)};
        const model::VertexId to = ends[1];
        sketcher.line(ends[0], to);
        if (!typed.empty()) {
            sketcher.dimension(model::ConstraintType::distance, ends, "length", typed);
        }
        std::erase_if(ends, [&](model::VertexId vertex) { return vertex < firstNew; });
        sketcher.measureFromEdges(ends, edit::roundStep(editor()));
        construct::solveAll(sketcher.document, editor().document(), {.explain = false});
        const actions::Snap next{.point = sketcher.document.at(to),
                                 .kind = end.kind > actions::Snap::Kind::face ? actions::Snap::Kind::endpoint
                                                                              : actions::Snap::Kind::face,
                                 .on = to,
                                 .host = planes.front(),
                                 .planes = end.planes};
        editor().commit(std::move(sketcher.document), "Draw line");
        to < firstNew ? void(cancel()) : begin(next);
    }

    /// Another command may have changed the document since the chain began.
    void forgetStaleStart() {
        if (start_ && startedIn_.lock() != editor().history().current()) {
            cancel();
        }
    }

    void begin(const actions::Snap& snap) {
        start_ = end_ = snap;
        startedIn_ = editor().history().current();
        context_ =
            pointing::SnapStart{snap.point, actions::guidesFrom(editor().document(), editor().settings, snap.on)};
        chain_.push_back(snap.point);
        if (snap.host) {
            context_->guides = {actions::axisGuide(0), actions::axisGuide(1), actions::axisGuide(2)};
            context_->plane = snap.host->plane;
            return;
        }
        // Once a chain has turned a corner, it stays in that plane, so that it closes into a flat loop.
        if (const std::size_t count = chain_.size();
            count >= 3 && editor().settings.directions != actions::Directions::off) {
            const Vec3 normal =
                cross(unit(chain_[count - 1] - chain_[count - 2]), unit(chain_[count - 2] - chain_[count - 3]));
            context_->plane =
                norm(normal) > 0.05 ? std::optional(geometry::Plane{snap.point, unit(normal)}) : std::nullopt;
        }
    }

    void finishAt(const edit::Pointer& pointer) {
        const actions::Snap end = snapAt(pointer.at);
        if (distance(editor().camera().toScreen(end.point), editor().camera().toScreen(start_->point)) <=
            edit::dragThreshold) {
            cancel();
        } else {
            finish(end, editor().settings.snapsLast && !pointer.control, {});
        }
    }

    void finish(const actions::Snap& end, bool lasts, const std::string& typed) {
        if (start_->host || end.host) {
            finishSketched(end, typed);
            return;
        }
        model::Document document = editor().document();
        const model::VertexId from = actions::placeVertex(document, *start_);
        const model::VertexId to = actions::placeVertex(document, end);
        const std::vector<model::EdgeId> edges = actions::drawEdge(document, from, to);
        if (lasts) {
            actions::holdOnTarget(document, editor().document(), from, *start_);
            actions::holdOnTarget(document, editor().document(), to, end);
            for (const model::EdgeId edge : end.guide ? edges : std::vector<model::EdgeId>{}) {
                actions::holdAlongGuide(document, editor().document(), edge, *end.guide);
            }
            if (!typed.empty()) {
                actions::holdLength(document, from, to, "length", typed);
            }
        }
        actions::addFacesAtOnce(document, edges, editor().settings);
        actions::dropRedundantSnaps(document, editor().document());
        const Vec3 reached = document.at(to);
        editor().commit(std::move(document), "Draw edge");
        if (distance(reached, chain_.front()) < editor().camera().unitsPerPixel()) {
            cancel();
        } else {
            begin({reached, actions::Snap::Kind::endpoint, to});
        }
    }

    std::optional<actions::Snap> start_, end_;
    std::optional<pointing::SnapStart> context_;
    std::weak_ptr<const model::Document> startedIn_;
    std::vector<Vec3> chain_;
    std::optional<Vec2> pressedAt_;
};

} // namespace

std::shared_ptr<edit::Tool> makeLineTool(edit::Editor& editor) {
    return std::make_shared<LineTool>(editor);
}

} // namespace knarr::tools
