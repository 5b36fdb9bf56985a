#include "actions/features.hpp"
#include "changes/constraining.hpp"
#include "changes/keeping_shape.hpp"
#include "edit/quantities.hpp"
#include "geometry/tolerance.hpp"
#include "model/error.hpp"
#include "model/topology.hpp"
#include "pointing/snapping.hpp"
#include "present/highlight.hpp"
#include "present/range_overlay.hpp"
#include "ranges/contact.hpp"
#include "ranges/wording.hpp"
#include "solve/drag.hpp"
#include "tools/gesture.hpp"

#include <utility>

namespace knarr::tools {
namespace {

/// Whether each only divides a straight edge of a solid, as the ends of a line across a face do.
bool liesWithinEdges(const model::Document& document, std::span<const model::VertexId> vertices) {
    const model::Topology topology(document);
    return std::ranges::all_of(vertices, [&](model::VertexId vertex) {
        const auto wayOf = [&](const auto& spoke) { return unit(document.at(spoke.to) - document.at(vertex)); };
        const auto isContinued = [&](const auto& spoke) {
            return std::ranges::any_of(topology.spokesAt(vertex), [&](const auto& other) {
                return norm(wayOf(spoke) + wayOf(other)) < geometry::tolerance::parallel;
            });
        };
        return !document.vertices[vertex].locked && !topology.facesAt(vertex).empty() &&
               std::ranges::any_of(topology.spokesAt(vertex), isContinued);
    });
}

/// A corner that a solid stands on, if it is pulled higher up and nothing else holds it in place.
std::optional<model::VertexId> footOf(const model::Document& document, std::span<const model::VertexId> grabbed) {
    const model::Topology topology(document);
    std::vector<model::VertexId> solid = topology.connectedTo(grabbed);
    const auto isOnGround = [&](model::VertexId vertex) {
        return std::abs(document.at(vertex).z) <= geometry::tolerance::planar * sizeOf(document);
    };
    const auto isTacked = [](const model::Constraint& constraint) { return isTack(constraint.type); };
    if (std::ranges::any_of(grabbed, isOnGround) || topology.facesAt(grabbed[0]).empty() ||
        std::ranges::any_of(document.vertices, &model::Vertex::locked) ||
        std::ranges::any_of(document.constraints, isTacked) || !document.components.empty() ||
        std::ranges::count_if(solid, isOnGround) < 3) {
        return std::nullopt;
    }
    std::erase_if(solid, std::not_fn(isOnGround));
    return std::ranges::max(
        solid, {}, [&](model::VertexId vertex) { return distance(document.at(vertex), document.at(grabbed[0])); });
}

/// The part of a drag that works on another thread.
class DragWorker {
public:
    DragWorker(edit::Snapshot original, std::vector<model::VertexId> grabbed, bool freely, bool watchesContact)
        : original_(std::move(original)), grabbed_(std::move(grabbed)), freely_(freely),
          watchesContact_(watchesContact), isCrease_(liesWithinEdges(*original_, grabbed_)) {}

    /// Toward `shift`; or, without one, toward whatever depth under the pixel the constraints allow.
    edit::Snapshot pull(const std::optional<Vec3>& shift, const scene::Camera& camera, const Vec3& grip, Vec2 pixel,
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
        obstacle_.reset();
        gone_.clear();
        if (shift && isCrease_ && folds(*moved, *shift)) {
            return moved;
        }
        prepare();
        for (int round = 0; round < (shift ? 1 : 6); ++round) {
            const Vec3 before = reached_;
            drag_->pull(
                shift.value_or(underPointer()),
                [&](const solve::Values& from, const solve::Values& to) {
                    return staysClear(from, to, camera.unitsPerPixel());
                },
                stop);
            reached_ = drag_->shift();
            if (std::abs(dot(reached_ - before, camera.towardEye())) < camera.unitsPerPixel() / 4) {
                break;
            }
        }
        drag_->solver().storeIn(*moved);
        return moved;
    }

    /// Those of the directions in which the grabbed vertices can really go.
    std::vector<actions::Guide> open(std::vector<actions::Guide> guides) {
        if (!freely_) {
            prepare();
            std::erase_if(guides, [&](const actions::Guide& guide) { return !drag_->canMoveAlong(guide.direction); });
        }
        return guides;
    }

    /// What the latest pull ran into.
    [[nodiscard]] std::optional<ranges::Obstacle> obstacle() {
        if (obstacle_) {
            wording_->complete(*obstacle_);
        }
        return std::exchange(obstacle_, std::nullopt);
    }

    /// The automatic constraints that gave way to the latest pull.
    [[nodiscard]] const character::Gone& gone() const { return gone_; }

private:
    /// Moves the grabbed vertices alone, if the faces can follow.
    bool folds(model::Document& document, const Vec3& shift) {
        model::Document folded = document;
        std::ranges::for_each(grabbed_, [&](model::VertexId vertex) { folded.vertices[vertex].at += shift; });
        const std::optional<character::Gone> gone = character::easeForMove(folded, grabbed_);
        if (!gone || gone->empty()) {
            return false;
        }
        document = std::move(folded);
        gone_ = *gone;
        reached_ = shift;
        return true;
    }

    bool staysClear(const solve::Values& from, const solve::Values& to, double clearance) {
        std::array<ranges::Positions, 2> ends;
        for (std::size_t vertex = 0; vertex < original_->vertices.size(); ++vertex) {
            ends[0].push_back(solve::pointAt(from, 3 * vertex));
            ends[1].push_back(solve::pointAt(to, 3 * vertex));
        }
        const std::optional<ranges::Contact> contact =
            watch_ ? watch_->firstContact({ends[0], ends[1], {}}, clearance) : std::nullopt;
        if (contact) {
            obstacle_ = contact->obstacle;
        }
        return !contact;
    }

    void prepare() {
        if (!drag_) {
            auto standing = std::make_shared<model::Document>(*original_);
            if (const std::optional<model::VertexId> foot = footOf(*standing, grabbed_)) {
                standing->vertices[*foot].locked = true;
            }
            drag_.emplace(*(standing_ = std::move(standing)), grabbed_);
            // A model that is already broken must be free to move out of it.
            if (watchesContact_) {
                watch_.emplace(*original_);
                wording_.emplace(*original_, topology_.emplace(*original_));
            }
        }
        if (!drag_->isReady()) {
            throw model::InputError("nothing can be dragged while the constraints conflict. Press Solve to see which, "
                                    "or hold Ctrl to drag freely");
        }
    }

    edit::Snapshot original_, standing_;
    std::vector<model::VertexId> grabbed_;
    bool freely_, watchesContact_, isCrease_;
    character::Gone gone_;
    std::optional<solve::Drag> drag_;
    std::optional<ranges::ContactWatch> watch_;
    std::optional<model::Topology> topology_;
    std::optional<ranges::Wording> wording_;
    std::optional<ranges::Obstacle> obstacle_;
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
    GeometryDrag(edit::Editor& editor, const actions::Items& items, const actions::Hit& grip, bool freely)
        : Gesture(editor), name_("Drag " + actions::describe(items)), freely_(freely),
          grabbed_(actions::verticesOf(editor.document(), items)), start_{grip.point},
          worker_(std::make_shared<DragWorker>(withoutPlacement(editor),
                                               freely ? withTheirComponents(editor.document(), grabbed_) : grabbed_,
                                               freely, !editor.analysis() || editor.analysis()->defects.empty())),
          untested_(actions::guidesFrom(editor.document(), editor.settings, grip.item)) {}

    [[nodiscard]] std::string status() const override {
        return freely_ ? "Dragging freely: Solve will restore the constraints. Arrow keys lock an axis; Esc cancels."
                       : "Dragging with the constraints held. Arrow keys lock an axis; Esc cancels.";
    }

    bool key(edit::Key key) override {
        start_.lock = pointing::lockFor(key);
        if (editor().pointer()) {
            move(*editor().pointer(), false);
        }
        return true;
    }

    void draw(scene::Overlay& overlay) const override {
        if (obstacle_) {
            for (const actions::Item& item : present::itemsOf({.solid = editor().document()}, *obstacle_)) {
                present::highlight(*editor().shown(), item, scene::Ink::limit, overlay);
            }
            overlay.labelNear(overlay.camera().toScreen(editor().shown()->at(grabbed_.front())),
                              "stopped: " + obstacle_->text, scene::Ink::limit);
        }
        if (snap_ && snap_->guide) {
            overlay.line(start_.point, snap_->point, {snap_->guide->ink(), 1.5F, true});
            snap_->draw(overlay);
        }
    }

private:
    /// A sketch is dragged as a whole, and the distances that place it take their new values afterwards.
    edit::Snapshot withoutPlacement(const edit::Editor& editor) {
        auto loosened = std::make_shared<model::Document>(editor.document());
        placement_ = actions::takePlacement(*loosened, actions::wholeSketchAt(*loosened, grabbed_));
        return placement_.empty() ? editor.history().current() : loosened;
    }

    Step stepToward(const edit::Pointer& pointer) override {
        snap_ = pointing::snapToDirection(editor(), pointer.at, start_);
        const std::optional<Vec3> shift = snap_ ? std::optional(snap_->point - start_.point) : std::nullopt;
        if (!untested_.empty()) {
            // First find out which directions are open; the pointer is followed from the next step on.
            opened_ = std::make_shared<std::vector<actions::Guide>>();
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
        // Several things may meet at once, and the words should not flicker among them.
        std::optional<ranges::Obstacle> latest = worker_->obstacle();
        const Vec3 at = editor().shown()->at(grabbed_.front());
        if (!latest || !obstacle_ || distance(at, stoppedAt_) > 8 * editor().camera().unitsPerPixel()) {
            obstacle_ = std::move(latest);
            stoppedAt_ = at;
        }
        if (const auto opened = std::exchange(opened_, nullptr)) {
            start_.guides = *opened;
            repeat(retry_);
        }
    }

    void finish(const edit::Snapshot& result) override {
        const double still = editor().camera().unitsPerPixel() / 10;
        if (std::ranges::all_of(grabbed_, [&](auto vertex) {
                return distance(result->at(vertex), editor().document().at(vertex)) < still;
            })) {
            editor().preview(nullptr);
            editor().tell({.text = obstacle_
                                       ? "It cannot go that way: " + obstacle_->text + "."
                                       : "Its locks and constraints leave it no way to move there. Change a dimension "
                                         "instead, carry it with Move, or hold Ctrl to drag freely."});
            return;
        }
        model::Document document = *result;
        changes::dropStaleDashes(document);
        actions::restorePlacement(document, placement_, edit::roundStep(editor()));
        if ((document.recipe.late.empty() || freely_) && placement_.empty()) {
            editor().commit(std::move(document), name_);
        } else {
            changes::solveAndCommit(editor(), {std::move(document), name_});
        }
        if (!worker_->gone().empty()) {
            editor().tell({.text = changes::wordsFor(worker_->gone())});
        }
    }

    std::string name_;
    bool freely_;
    std::vector<model::VertexId> grabbed_;
    pointing::SnapStart start_;
    std::vector<model::Constraint> placement_;
    std::shared_ptr<DragWorker> worker_;
    std::vector<actions::Guide> untested_;
    std::shared_ptr<std::vector<actions::Guide>> opened_;
    edit::Pointer retry_;
    std::optional<actions::Snap> snap_;
    Vec3 stoppedAt_;
    std::optional<ranges::Obstacle> obstacle_;
};

} // namespace

std::shared_ptr<Gesture> dragGeometry(edit::Editor& editor, const actions::Items& items, const actions::Hit& grip,
                                      bool freely) {
    return std::make_shared<GeometryDrag>(editor, items, grip, freely);
}

} // namespace knarr::tools
