#include "actions/joinery/resizing.hpp"
#include "actions/push_pull.hpp"
#include "actions/pushing.hpp"
#include "changes/body_changes.hpp"
#include "changes/constraining.hpp"
#include "construct/authoring.hpp"
#include "construct/late.hpp"
#include "edit/quantities.hpp"
#include "geometry/tolerance.hpp"
#include "model/error.hpp"
#include "model/face_shape.hpp"
#include "model/names.hpp"
#include "model/overlaps.hpp"
#include "model/shaping/extrusion.hpp"
#include "model/topology.hpp"
#include "pointing/construction_picking.hpp"
#include "pointing/footing.hpp"
#include "solve/values.hpp"
#include "tools/point_tool.hpp"
#include "tools/tools.hpp"

namespace knarr::tools {
namespace {

using actions::Push;

/// Makes the plainest change that gives the push: it moves drawn vertices, or changes the size of an earlier push, or
/// else adds a step.
class PushPullTool : public PointTool {
public:
    using PointTool::PointTool;

    [[nodiscard]] std::string_view id() const override { return "push-pull"; }
    [[nodiscard]] std::string status() const override {
        return isUnderWay() ? "Move and click, or type the distance. Point at a face to stop there. Shift: both ways. "
                              "Ctrl: a new body. Down arrow: right through. Left arrow: add or cut."
                            : "Click a face, or inside anything that lines and curves enclose.";
    }
    [[nodiscard]] std::string typedQuantity() const override { return isUnderWay() ? "Distance" : ""; }

    void type(const std::string& text) override {
        if (!isUnderWay()) {
            return;
        }
        const std::vector<std::string> typed =
            text.find(';') == std::string::npos ? std::vector{text} : edit::typedList(text, 2);
        const double value = edit::typedValue(editor(), typed[0], model::Quantity::length);
        Push push = pushBy((push_.distance < 0 ? -1 : 1) * value);
        push.formula = value > 0 ? edit::typedFormula(editor(), typed[0], model::Quantity::length) : "";
        // A cut that is typed as deep as the wall is thick is meant to go through it.
        for (const auto& face : ahead_.at(push.distance < 0 ? 0 : 1)) {
            if (push.result == Push::Result::cut && typed.size() == 1 && model::plainNumber(push.formula) &&
                isExit(face, push.distance) && std::abs(face.first - value) <= editor().names().near() &&
                !editor().names().isCurved(face.second)) {
                push.upTo = editor().names().planeOf(face.second);
            }
        }
        push.draft = typed.size() > 1 ? edit::typedFormula(editor(), typed[1], model::Quantity::angle) : "";
        if (!push.draft.empty() && !subject_.hit) {
            throw model::InputError("that face cannot be pushed with a draft");
        }
        commit(push);
    }

    void draw(scene::Overlay& overlay) const override {
        if (isUnderWay()) {
            const Vec3 tip = grip_ + (push_.isBothWays ? 0.5 : 1) * push_.distance * normal_;
            overlay.line(grip_, tip, {scene::Ink::hover, 1.5F, true});
            actions::Snap{.point = tip, .levelWith = levelWith_}.draw(overlay, caption());
        } else if (editor().pointer() && !editor().job().isRunning() &&
                   hoveredIn_.lock() == editor().history().current()) {
            if (subject_.polygon) {
                present::highlightItem(editor(), *subject_.polygon, scene::Ink::hover, overlay);
            } else if (subject_.hit) {
                pointing::drawRegion(subject_.hit->region, scene::Ink::hover, overlay);
            } else if (subject_.drawnFace) {
                present::highlightItem(editor(), *subject_.drawnFace, scene::Ink::hover, overlay);
            }
        }
    }

private:
    struct Subject {
        std::optional<pointing::RegionHit> hit;
        std::optional<model::FaceId> drawnFace; ///< If the region is all of one.
        std::optional<model::StepId> polygon;   ///< A constructed one, which may fit within one face.
        std::optional<std::pair<std::string, bool>> parameter;
        Vec3 point;
    };

    void hover(const edit::Pointer& pointer) override {
        hoveredIn_ = editor().history().current();
        subject_ = {pointing::regionAt(editor(), pointer.at)};
        const std::optional<actions::Hit> polygon = pointing::profileAt(editor(), pointer.at);
        const std::optional<actions::Hit> drawn = editor().picker().faceAt(pointer.at);
        const std::optional<pointing::RegionHit>& hit = subject_.hit;
        const bool isWholeFace = hit && hit->face && !hit->region.isFresh();
        if (drawn && (!hit || (isWholeFace && editor().solid().surfaceOf(*hit->face).drawnFace ==
                                                  std::get<model::FaceId>(drawn->item)))) {
            subject_.drawnFace = std::get<model::FaceId>(drawn->item);
        } else if (isWholeFace) {
            subject_.parameter = actions::parameterBehind(editor().document(), editor().solid().surfaceOf(*hit->face));
        }
        subject_.polygon = polygon ? std::optional(std::get<model::StepId>(polygon->item)) : std::nullopt;
        subject_.point = hit ? hit->point : drawn ? drawn->point : Vec3{};
    }

    bool begin(const actions::Snap& /*start*/, const edit::Pointer& pointer) override {
        hover(pointer);
        if (!subject_.hit && !subject_.drawnFace) {
            editor().tell({.text = editor().solidPicker().faceAt(pointer.at)
                                       ? "A round face is sized by its diameter: double-click it with Select. Or draw "
                                         "on it, and push that."
                                       : "Click on a face or inside a circle. To get a face, draw a rectangle or any "
                                         "closed flat loop."});
            return false;
        }
        grip_ = subject_.point;
        normal_ = subject_.hit ? subject_.hit->region.figure.host.plane.normal
                               : planeOf(editor().document(), editor().document().faces[*subject_.drawnFace]).normal;
        ahead_ = {actions::facesAlong(editor().solid().solid, grip_, -normal_),
                  actions::facesAlong(editor().solid().solid, grip_, normal_)};
        push_ = {};
        isSwapped_ = false;
        return true;
    }

    bool key(edit::Key key) override {
        if (key == edit::Key::enter || !isUnderWay()) {
            return PointTool::key(key);
        }
        if (key == edit::Key::down) {
            Push push = pushBy(-(ahead_[0].empty() ? sizeOf(editor().solid().solid) : ahead_[0].back().first));
            push.isThrough = true;
            push.result = Push::Result::cut;
            commit(push);
            return true;
        }
        isSwapped_ = !isSwapped_;
        if (editor().pointer()) {
            follow(*editor().pointer());
        }
        return true;
    }

    [[nodiscard]] bool isExit(const std::pair<double, model::FaceId>& face, double sense) const {
        return sense * dot(planeOf(editor().solid().solid, editor().solid().solid.faces[face.second]).normal, normal_) >
               0;
    }

    /// Into a face, or from within material, it cuts.
    [[nodiscard]] Push pushBy(double distance) const {
        const auto& faces = ahead_.at(distance < 0 ? 0 : 1);
        const bool isOnSheet = subject_.drawnFace && isSheet(*subject_.drawnFace);
        const bool cuts =
            !faces.empty() && !isOnSheet && (isExit(faces.front(), distance) || (distance < 0 && isOnRoundFace()));
        const edit::Pointer pointer = editor().pointer().value_or(edit::Pointer{});
        return {.distance = distance,
                .result = pointer.control      ? Push::Result::newBody
                          : cuts != isSwapped_ ? Push::Result::cut
                                               : Push::Result::add,
                .isBothWays = pointer.shift};
    }

    [[nodiscard]] bool isOnRoundFace() const {
        const model::Step* plane =
            subject_.hit ? editor().document().recipe.findStep(subject_.hit->region.figure.host.name.text) : nullptr;
        return plane != nullptr && plane->operation == "tangent_plane";
    }

    [[nodiscard]] bool isSheet(model::FaceId face) const {
        const model::Topology topology(editor().document());
        return std::ranges::any_of(topology.edgesOf(editor().document().faces[face]),
                                   [&](model::EdgeId edge) { return topology.usesOf(edge).size() == 1; });
    }

    [[nodiscard]] bool isRib(model::FaceId face) const {
        const model::Topology topology(editor().document());
        return model::includes(model::OverlapFinder(editor().document(), topology).restingFaces(), face);
    }

    [[nodiscard]] Push pointedPush(Vec2 pixel) {
        const scene::Camera& camera = editor().camera();
        // Seen head-on, up is out.
        const std::optional<Vec3> point = norm(cross(normal_, camera.towardEye())) > 0.15
                                              ? camera.nearestOnLine(grip_, normal_, pixel)
                                              : std::nullopt;
        const double free =
            point ? dot(*point - grip_, normal_) : (camera.toScreen(grip_).y - pixel.y) * camera.unitsPerPixel();
        const std::optional<actions::Hit> corner = editor().solidPicker().vertexAt(pixel);
        const double level = corner ? dot(corner->point - grip_, normal_) : 0;
        levelWith_ = std::abs(level) > camera.unitsPerPixel() ? std::optional(corner->point) : std::nullopt;
        const double step = edit::roundStep(editor());
        Push push = pushBy(levelWith_ ? level : step * std::round(free / step));
        const double sense = push.distance < 0 ? -1 : 1;
        if (push.isBothWays) {
            push.distance *= 2;
        }
        const auto& faces = ahead_.at(sense < 0 ? 0 : 1);
        const actions::SolidNames names = editor().names();
        const auto stopAt = [&](double far, model::FaceId face) {
            push.distance = sense * far;
            push.upTo = names.planeOf(face);
        };
        if (push.result == Push::Result::cut && !faces.empty() &&
            std::abs(push.distance) >= faces.back().first - names.near()) {
            push.distance = sense * faces.back().first;
            push.isThrough = true;
        } else if (!push.isBothWays && !levelWith_) {
            const std::optional<actions::Hit> under = editor().solidPicker().faceAt(pixel);
            const model::FaceId face = under ? std::get<model::FaceId>(under->item) : model::FaceId{};
            const double far = under ? sense * dot(under->point - grip_, normal_) : 0;
            if (far > camera.unitsPerPixel() && !names.isCurved(face) &&
                norm(cross(names.planeOf(face).plane.normal, normal_)) <= geometry::tolerance::parallel) {
                stopAt(far, face);
            }
            for (const auto& [away, passed] : faces) {
                if (std::abs(away - sense * free) < 6 * camera.unitsPerPixel() && !names.isCurved(passed)) {
                    stopAt(away, passed);
                }
            }
        }
        return push;
    }

    [[nodiscard]] std::string caption() const {
        const bool isIn =
            push_.result == Push::Result::cut || (push_.distance < 0 && push_.result == Push::Result::add);
        return (push_.result == Push::Result::newBody ? "New body "
                : isIn                                ? "In "
                                                      : "Out ") +
               edit::lengthWithUnit(editor(), std::abs(push_.distance)) +
               (push_.isThrough ? ", right through"
                : push_.upTo    ? ", up to the face"
                                : "") +
               (push_.isBothWays ? ", both ways" : "");
    }

    /// Nothing if that would cut the drawn model, or reach what steps have made.
    [[nodiscard]] std::optional<model::Document> withDrawnFaceMoved(const Push& push, bool withConstraints) const {
        try {
            model::Document document = editor().document();
            const bool slid = extrude(document, *subject_.drawnFace, push.distance).slid;
            if (!slid && subject_.hit && (editor().solid().hasBooleans || isRib(*subject_.drawnFace))) {
                return std::nullopt;
            }
            return withConstraints
                       ? actions::pushPull(editor().document(), *subject_.drawnFace, push.distance, push.formula)
                       : document;
        } catch (const model::InputError&) {
            if (!subject_.hit) {
                throw;
            }
            return std::nullopt;
        }
    }

    [[nodiscard]] std::optional<model::Document> withPolygonSeated(const Push& push) const {
        model::Document document = editor().document();
        std::vector arguments{document.recipe.steps[*subject_.polygon].name};
        const bool adds = push.distance > 0;
        if (!push.isThrough) {
            arguments.push_back(construct::addVariable(document, adds ? "height" : "depth",
                                                       model::shortText(std::abs(push.distance), 9)));
        }
        construct::addStep(document,
                           push.isThrough ? "hole"
                           : adds         ? "boss"
                                          : "pocket",
                           push.isThrough ? "hole"
                           : adds         ? "add"
                                          : "cut",
                           std::move(arguments));
        construct::Evaluator evaluator;
        return build(document, evaluator).problems.size() > editor().solid().problems.size() ? std::nullopt
                                                                                             : std::optional(document);
    }

    /// Than a face moved by a distance.
    [[nodiscard]] bool asksNoMore(const Push& push) const {
        return !push.isBothWays && push.result != Push::Result::newBody && !isSwapped_ && push.draft.empty();
    }

    [[nodiscard]] std::optional<actions::Resized> resized(const Push& push) const {
        return subject_.drawnFace && !subject_.polygon && asksNoMore(push) && !push.isThrough
                   ? actions::resizedAmongOthers(editor().document(), *subject_.drawnFace, push.distance, push.formula)
                   : std::nullopt;
    }

    [[nodiscard]] model::Document pushed(const Push& push, bool isFinal) const {
        const bool isPlain = asksNoMore(push);
        std::optional<model::Document> document;
        if (subject_.polygon && isPlain) {
            document = withPolygonSeated(push);
        } else if (subject_.drawnFace && (isPlain || !subject_.hit)) {
            std::optional<actions::Resized> board = resized(push);
            document = board ? std::move(board->document) : withDrawnFaceMoved(push, isFinal);
        } else if (subject_.parameter && isPlain && !push.isThrough) {
            const auto& [name, grows] = *subject_.parameter;
            const double old = solve::evaluate(editor().document(), name);
            if (const double size = old + (grows ? 1 : -1) * push.distance; size > editor().names().near()) {
                document = editor().document();
                construct::assign(*document, name, model::plainNumber(model::shortText(size, 9)).value_or(size));
                if (!push.formula.empty() && !model::plainNumber(push.formula)) {
                    setValue(*document, name,
                             model::exactText(old) + (size < old ? " - (" : " + (") + push.formula + ')');
                }
            }
        }
        return document ? *document : withPush(editor().document(), subject_.hit.value().region, push);
    }

    void follow(const edit::Pointer& pointer) override {
        const Push wanted = pointedPush(pointer.at);
        try {
            editor().preview(wanted.distance == 0 ? nullptr
                                                  : std::make_shared<const model::Document>(pushed(wanted, false)));
            push_ = wanted;
        } catch (const model::InputError&) {
            // It stays where it last fitted.
            levelWith_.reset();
        }
    }

    void finish(const edit::Pointer& /*pointer*/) override { push_.distance == 0 ? void(cancel()) : commit(push_); }

    void commit(const Push& push) {
        if (push.distance == 0) {
            throw model::InputError("type a distance that is not zero");
        }
        changes::Proposal proposal{pushed(push, true), push.distance < 0 ? "Push face" : "Pull face"};
        if (const std::optional<actions::Resized> board = resized(push)) {
            proposal.held = board->body;
            changes::holdAfterwards(editor(), proposal, {{.body = board->body, .snaps = editor().settings.snapsLast}},
                                    board->snapsLost);
        }
        cancel();
        changes::propose(editor(), std::move(proposal));
    }

    Subject subject_;
    std::weak_ptr<const model::Document> hoveredIn_;
    Vec3 normal_, grip_;
    std::array<std::vector<std::pair<double, model::FaceId>>, 2> ahead_; ///< Against the normal, and along it.
    Push push_;
    bool isSwapped_ = false;
    std::optional<Vec3> levelWith_;
};

} // namespace

std::shared_ptr<edit::Tool> makePushPullTool(edit::Editor& editor) {
    return std::make_shared<PushPullTool>(editor);
}

} // namespace knarr::tools
