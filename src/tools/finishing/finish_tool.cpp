#include "actions/joinery/body_handles.hpp"
#include "actions/places.hpp"
#include "changes/constructing.hpp"
#include "construct/authoring.hpp"
#include "edit/quantities.hpp"
#include "model/error.hpp"
#include "model/topology.hpp"
#include "tools/tools.hpp"

#include <fmt/core.h>

namespace knarr::tools {
namespace {

using Finish = solid::Modified::Kind;

/// Fillet, Chamfer and Shell: places are clicked one by one while the result shows, and the size ends it.
class FinishTool : public edit::Tool {
public:
    FinishTool(edit::Editor& editor, Finish finish)
        : Tool(editor), finish_(finish), pickedIn_(editor.history().current()) {
        if (finish == Finish::shell) {
            takeWholeBody();
        }
        takeSelection();
    }

    [[nodiscard]] std::string_view id() const override {
        return finish_ == Finish::fillet ? "fillet" : finish_ == Finish::chamfer ? "chamfer" : "shell";
    }

    [[nodiscard]] std::string status() const override {
        if (!isUnderWay()) {
            return finish_ == Finish::shell
                       ? "Click each face that is to be left open. Or type the thickness now, to leave the body closed."
                       : "Click each edge, or a face for its whole rim.";
        }
        return fmt::format(
            "{} chosen. Click more, or click one again to drop it. Then type the {}, or press Enter for {}.",
            places_.size(),
            finish_ == Finish::fillet    ? "radius"
            : finish_ == Finish::chamfer ? "size"
                                         : "thickness",
            edit::lengthWithUnit(editor(), usualSize()));
    }

    [[nodiscard]] std::string typedQuantity() const override {
        return !isUnderWay() && finish_ != Finish::shell ? ""
               : finish_ == Finish::fillet               ? "Radius"
               : finish_ == Finish::chamfer              ? "Size"
                                                         : "Thickness";
    }

    [[nodiscard]] bool isAtRest() const override { return !isUnderWay(); }

    void type(const std::string& text) override {
        if (!(edit::typedValue(editor(), text, model::Quantity::length) > 0)) {
            throw model::InputError("type a size above zero");
        }
        commit(edit::typedFormula(editor(), text, model::Quantity::length));
    }

    bool key(edit::Key key) override {
        const bool commits = key == edit::Key::enter && isUnderWay();
        if (commits) {
            commit(model::exactText(usualSize()));
        }
        return commits;
    }

    void move(const edit::Pointer& pointer) override {
        const actions::Picker picker = editor().solidPicker();
        hovered_.reset();
        for (const actions::Hit& edge :
             finish_ == Finish::shell ? std::vector<actions::Hit>{} : picker.edgesAt(pointer.at)) {
            // Hidden lines cross faces everywhere, so one of those needs good aim.
            if (!picker.isHidden(edge.point) || distance(editor().camera().toScreen(edge.point), pointer.at) < 3) {
                hovered_ = hovered_ && hovered_->isSharp ? hovered_ : placeAt(editor().names(), edge);
            }
        }
        if (const std::optional<actions::Hit> face = hovered_ ? std::nullopt : picker.faceAt(pointer.at)) {
            hovered_ = placeAt(editor().names(), *face);
        }
    }

    void press(const edit::Pointer& pointer) override {
        move(pointer);
        if (!hovered_ || !hovered_->isSharp) {
            editor().tell({.text = hovered_ ? "The faces already run smoothly into each other there."
                                            : "Click on a closed solid. To get one, draw a shape and use Push/Pull."});
            return;
        }
        editor().messages.dismissNotice();
        if (!isUnderWay()) {
            places_.clear();
            pickedIn_ = editor().history().current();
        }
        if (std::erase_if(places_, [&](const actions::Place& place) { return place.isSameAs(*hovered_); }) == 0) {
            places_.push_back(*hovered_);
        }
        editor().preview(places_.empty() ? nullptr
                                         : std::make_shared<const model::Document>(withFinish(
                                               editor().document(), finish_, model::exactText(usualSize()), places_)));
    }

    bool cancel() override {
        const bool wasUnderWay = isUnderWay();
        places_.clear();
        hovered_.reset();
        return wasUnderWay;
    }

    void draw(scene::Overlay& overlay) const override {
        for (const actions::Place& place : isUnderWay() ? std::span(places_) : std::span<const actions::Place>{}) {
            show(place, scene::Ink::selected, overlay);
        }
        if (hovered_ && hovered_->isSharp && editor().pointer()) {
            show(*hovered_, scene::Ink::hover, overlay);
        }
    }

private:
    [[nodiscard]] bool isUnderWay() const {
        return !places_.empty() && pickedIn_.lock() == editor().history().current();
    }

    [[nodiscard]] double usualSize() const {
        const double millimetres = sizeOf(editor().solid().solid) * millimetresIn(editor().document().units);
        return edit::usualLength(editor(), millimetres / (finish_ == Finish::chamfer ? 90 : 45));
    }

    static void show(const actions::Place& place, scene::Ink ink, scene::Overlay& overlay) {
        std::ranges::for_each(place.lines, [&](const auto& ends) { overlay.line(ends[0], ends[1], {ink, 3}); });
        const scene::Camera& camera = overlay.camera();
        for (const auto& [a, b, c] : place.triangles) {
            overlay.tint({camera.toScreen(a), camera.toScreen(b), camera.toScreen(c)}, ink, 0.12F);
        }
    }

    /// Selected with all its faces, a body is meant to stay closed.
    void takeWholeBody() {
        const actions::Items& selection = editor().selection();
        for (const actions::BodyHandle& body :
             actions::handlesAmong(editor().document(), editor().solid(), selection)) {
            if (std::ranges::all_of(body.items,
                                    [&](const actions::Item& item) { return model::includes(selection, item); })) {
                closedBody_ = body.reference;
                editor().select({});
                return;
            }
        }
    }

    void hollowClosed(const std::string& thickness) {
        const std::vector<actions::BodyHandle> bodies = actions::handlesOf(editor().document(), editor().solid());
        const auto chosen = bodies.size() == 1
                                ? bodies.begin()
                                : std::ranges::find(bodies, closedBody_, &actions::BodyHandle::reference);
        if (chosen == bodies.end() || chosen->reference.empty()) {
            throw model::InputError("click a face to leave open, or first double-click a closed body with Select");
        }
        model::Document document = editor().document();
        construct::addStep(document, "shell", "hollow_body",
                           {construct::addVariable(document, "wall", thickness), chosen->reference});
        changes::proposeRecipe(editor(), std::move(document), "Make shell");
    }

    /// Drawn edges and faces, where the finished solid still has them.
    void takeSelection() {
        const model::Document& drawn = editor().document();
        const construct::Built& built = editor().solid();
        const model::Topology before(drawn);
        const model::Topology after(built.solid);
        const auto drawnFaceOf = [&](const model::Topology::Use& use) { return built.surfaceOf(use.face).drawnFace; };
        for (const model::EdgeId edge : finish_ == Finish::shell
                                            ? std::vector<model::EdgeId>{}
                                            : actions::idsIn<model::EdgeId>(editor().selection())) {
            for (const model::Edge& own : built.solid.edges) {
                if (std::ranges::is_permutation(after.usesOf(own.id), before.usesOf(edge), {}, drawnFaceOf,
                                                &model::Topology::Use::face)) {
                    take({own.id, pointOn(built.solid, own.id, 0.5)});
                }
            }
        }
        const bool hasEdges = !places_.empty();
        for (const model::FaceId face :
             hasEdges ? std::vector<model::FaceId>{} : actions::idsIn<model::FaceId>(editor().selection())) {
            for (const model::Face& own : built.solid.faces) {
                if (built.surfaceOf(own.id).drawnFace == face) {
                    take({own.id, built.solid.at(own.loops[0][0])});
                }
            }
        }
        editor().select({});
    }

    void take(const actions::Hit& hit) {
        if (std::optional<actions::Place> place = placeAt(editor().names(), hit); place && place->isSharp) {
            places_.push_back(std::move(*place));
        }
    }

    /// The places stay chosen until the document changes, so that another size can be tried after a refusal.
    void commit(const std::string& size) {
        if (isUnderWay()) {
            hovered_.reset();
            changes::proposeRecipe(editor(), withFinish(editor().document(), finish_, size, places_),
                                   "Make " + std::string(id()));
        } else if (finish_ == Finish::shell) {
            hollowClosed(size);
        }
    }

    Finish finish_;
    std::string closedBody_; ///< A reference to the one that was selected whole.
    std::vector<actions::Place> places_;
    std::weak_ptr<const model::Document> pickedIn_;
    std::optional<actions::Place> hovered_;
};

} // namespace

std::shared_ptr<edit::Tool> makeFinishTool(edit::Editor& editor, solid::Modified::Kind kind) {
    return std::make_shared<FinishTool>(editor, kind);
}

} // namespace knarr::tools
