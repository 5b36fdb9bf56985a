#include "changes/constructing.hpp"
#include "changes/feature_changes.hpp"
#include "changes/typed_values.hpp"
#include "edit/quantities.hpp"
#include "model/names.hpp"
#include "model/topology.hpp"
#include "pointing/construction_picking.hpp"
#include "present/captions.hpp"
#include "present/range_overlay.hpp"
#include "solve/values.hpp"
#include "tools/gesture.hpp"
#include "tools/tools.hpp"

#include <utility>

namespace knarr::tools {
namespace {

/// Clicks select; a drag moves what it starts on, or else selects a box.
class SelectTool : public edit::Tool {
public:
    using edit::Tool::Tool;

    [[nodiscard]] std::string_view id() const override { return "select"; }
    [[nodiscard]] std::string status() const override {
        if (isDragging()) {
            return gesture_->status();
        }
        if (target_.track && isCurrent()) {
            return "Drag the diamond to change " + editor().ranges().focus() + '.';
        }
        if (target_.annotation && isCurrent()) {
            const model::Constraint& constraint = editor().document().constraints[target_.annotation->constraint];
            const std::string caption = present::captionOf(editor().document(), constraint);
            return (caption == constraint.name ? std::string(traitsOf(constraint.type).title) + " \"" + caption + '"'
                                               : caption) +
                   ". " +
                   (target_.onHandle ? "Drag the diamond to change it."
                    : isDimension(constraint)
                        ? "Drag the diamond or double-click to change it; drag the text to move it."
                        : "Click it and press Delete to remove it.");
        }
        if (editor().pointer() && target_.step() != nullptr && isCurrent()) {
            return editor().document().recipe.steps[*target_.step()].name +
                   ". Click to select it, drag its curve or its centre, or double-click to type its size.";
        }
        if (!actions::idsIn<model::ConstraintId>(editor().selection()).empty()) {
            return selectedDimension() ? "Type a new value, or press Delete to remove it."
                                       : "Press Delete to remove it.";
        }
        return editor().selection().empty()
                   ? "Click to select, or drag a box. Drag a vertex, an edge or a face to move it."
                   : actions::describe(editor().selection()) +
                         " selected. Shift-click adds more. Choose a constraint on the left.";
    }

    void press(const edit::Pointer& pointer) override {
        if (!isDragging()) {
            aim(pointer);
            pressed_ = pointer;
        }
    }

    void move(const edit::Pointer& pointer) override {
        if (isDragging()) {
            gesture_->move(pointer, false);
        } else if (!pressed_ || !isCurrent()) {
            pressed_.reset();
            aim(pointer);
        } else if (boxing_ || distance(pressed_->at, pointer.at) > edit::dragThreshold) {
            startDrag(pointer);
        }
    }

    void release(const edit::Pointer& pointer) override {
        const std::optional<edit::Pointer> pressed = std::exchange(pressed_, std::nullopt);
        if (isDragging()) {
            gesture_->move(pointer, true);
        } else if (pressed && std::exchange(boxing_, false)) {
            choose(
                actions::itemsSpannedBy(editor().document(), editor().picker().verticesWithin(pressed->at, pointer.at)),
                pressed->shift);
        } else if (pressed && isCurrent()) {
            clickOnTarget(pressed->shift || pressed->control);
        }
    }

    void doubleClick(const edit::Pointer& pointer) override {
        aim(pointer);
        const model::Document& document = editor().document();
        if (target_.annotation && isDimension(document.constraints[target_.annotation->constraint])) {
            changes::editDimension(editor(), target_.annotation->constraint, target_.annotation->at);
        } else if (target_.step() != nullptr) {
            changes::askForValue(editor(), sizeOfTarget(), pointer.at);
        } else if (target_.hit) {
            choose(actions::itemsSpannedBy(document, model::Topology(document).connectedTo(
                                                         actions::verticesOf(document, {target_.hit->item}))),
                   pointer.shift);
        }
    }

    bool key(edit::Key key) override { return isDragging() && gesture_->key(key); }

    bool cancel() override {
        const bool wasBusy = isDragging() || pressed_;
        gesture_.reset();
        pressed_.reset();
        boxing_ = false;
        return wasBusy;
    }

    [[nodiscard]] std::string typedQuantity() const override { return selectedDimension() ? "Value" : ""; }
    [[nodiscard]] bool isAtRest() const override { return true; }
    [[nodiscard]] bool readsNaming() const override { return true; }

    void type(const std::string& text) override {
        if (const std::optional<model::ConstraintId> dimension = selectedDimension()) {
            changes::setDimension(editor(), *dimension, text);
        }
    }

    void draw(scene::Overlay& overlay) const override {
        if (isDragging()) {
            gesture_->draw(overlay);
        } else if (boxing_ && pressed_ && editor().pointer() && &overlay.camera() == &editor().camera()) {
            overlay.rectangle(pressed_->at, editor().pointer()->at, {scene::Ink::hover, 1.5F, true});
        } else if (const std::optional<actions::Item> item = target_.item(); item && editor().pointer()) {
            present::highlightItem(editor(), *item, scene::Ink::hover, overlay);
        }
    }

private:
    struct Target {
        std::optional<present::Annotation> annotation;
        std::optional<actions::Hit> hit;
        bool onHandle = false;
        std::optional<present::DimensionShape> track; ///< Of the parameter whose diamond it is.

        [[nodiscard]] const model::StepId* step() const {
            return hit ? std::get_if<model::StepId>(&hit->item) : nullptr;
        }

        [[nodiscard]] std::optional<actions::Item> item() const {
            return annotation ? std::optional<actions::Item>(annotation->constraint)
                   : hit      ? std::optional(hit->item)
                              : std::nullopt;
        }
    };

    [[nodiscard]] bool isDragging() const { return gesture_ && !gesture_->isOver(); }
    [[nodiscard]] bool isCurrent() const { return aimedIn_.lock() == editor().history().current(); }

    [[nodiscard]] std::optional<model::ConstraintId> selectedDimension() const {
        const actions::Items& selection = editor().selection();
        const auto* id = selection.size() == 1 ? std::get_if<model::ConstraintId>(selection.data()) : nullptr;
        return id != nullptr && isDimension(editor().document().constraints[*id]) ? std::optional(*id) : std::nullopt;
    }

    /// The one variable that sizes the construction under the pointer, if there is such a one.
    [[nodiscard]] std::string sizeOfTarget() const {
        const std::vector<std::string> names = changes::variablesDraggedBy(editor(), *target_.step());
        return names.size() == 1 ? names[0] : "";
    }

    void aim(const edit::Pointer& pointer) {
        aimedIn_ = editor().history().current();
        if (const std::optional<present::DimensionShape> track = trackAt(pointer.at)) {
            target_ = {.track = track};
            return;
        }
        const std::vector<present::Annotation> annotations = present::layOutAnnotations(editor());
        const present::Annotation* annotation = present::annotationAt(annotations, pointer.at);
        const std::optional<actions::Hit> hit = pointing::anythingAt(editor(), pointer.at);
        // A label must not keep the user from a vertex or an edge right under the pointer. A handle does keep them
        // from an edge, which can be picked elsewhere.
        const bool exact = hit && !std::holds_alternative<model::FaceId>(hit->item) &&
                           distance(editor().camera().toScreen(hit->point), pointer.at) < 2.5;
        const model::Document& document = editor().document();
        const auto missOfEnd = [&](const present::Annotation& each) {
            return each.shape ? distance(editor().camera().toScreen(each.shape->at(each.shape->value)), pointer.at)
                              : geometry::infinity;
        };
        const auto nearest = std::ranges::min_element(annotations, {}, missOfEnd);
        const auto line = std::ranges::find_if(annotations, [&](const present::Annotation& each) {
            return each.shape && isOnLine(*each.shape, pointer.at);
        });
        if (editor().shown() != editor().history().current()) {
            target_ = {};
        } else if (nearest != annotations.end() && missOfEnd(*nearest) <= 9 &&
                   (!exact || std::holds_alternative<model::EdgeId>(hit->item))) {
            const model::Constraint& dimension = document.constraints[nearest->constraint];
            target_ = {*nearest, std::nullopt,
                       dimension.relation == model::Relation::equal && model::plainNumber(dimension.value).has_value()};
        } else if (annotation != nullptr && (annotation->shape || !exact)) {
            target_ = {*annotation};
        } else {
            target_ = line != annotations.end() && !exact ? Target{*line} : Target{std::nullopt, hit};
        }
        // Symbols stay while the pointer goes on to one of them. Faces are under it all the time, so they show none.
        if (target_.hit && !std::holds_alternative<model::FaceId>(target_.hit->item)) {
            editor().pointedAt = {target_.hit->item};
        } else if (!target_.annotation) {
            editor().pointedAt.clear();
        }
        const std::vector<std::string>& chosen = editor().chosenParameters;
        editor().ranges().focusOn(chosen.size() == 1   ? chosen[0]
                                  : target_.annotation ? document.constraints[target_.annotation->constraint].name
                                  : target_.step() != nullptr ? sizeOfTarget()
                                                              : "");
    }

    [[nodiscard]] std::optional<present::DimensionShape> trackAt(Vec2 pixel) const {
        const edit::RangeDetail* detail = editor().ranges().focused();
        const model::Parameter* parameter =
            detail != nullptr ? findParameter(editor().document(), detail->range.name) : nullptr;
        if (parameter == nullptr || !model::plainNumber(parameter->value) ||
            !model::includes(editor().chosenParameters, parameter->name)) {
            return std::nullopt;
        }
        const present::DimensionShape track = present::trackOf(editor(), *detail, editor().camera());
        return distance(editor().camera().toScreen(track.at(track.value)), pixel) <= 9 ? std::optional(track)
                                                                                       : std::nullopt;
    }

    [[nodiscard]] bool isOnLine(const present::DimensionShape& shape, Vec2 pixel) const {
        const double value = std::clamp(shape.valueAt(editor().camera(), pixel).value_or(0), std::min(shape.value, 0.0),
                                        std::max(shape.value, 0.0));
        return distance(editor().camera().toScreen(shape.at(value)), pixel) <= 5;
    }

    void choose(actions::Items items, bool adding) {
        if (adding) {
            actions::Items had = editor().selection();
            model::makeSet(had);
            std::erase_if(items, [&](const actions::Item& item) { return std::ranges::binary_search(had, item); });
            items.insert(items.begin(), editor().selection().begin(), editor().selection().end());
        }
        editor().select(std::move(items));
    }

    void clickOnTarget(bool adding) {
        if (!adding && !target_.track) {
            editor().chosenParameters.clear();
        }
        const std::optional<actions::Item> item = target_.item();
        actions::Items selection = editor().selection();
        editor().pickedPoint = target_.hit ? target_.hit->point : editor().pickedPoint;
        if (item && adding && std::erase(selection, *item) > 0) {
            editor().select(std::move(selection));
        } else {
            choose(item ? actions::Items{*item} : actions::Items{}, adding);
        }
    }

    void startDrag(const edit::Pointer& pointer) {
        if (target_.track) {
            gesture_ = dragValue(editor(), editor().ranges().focus(), *target_.track);
        } else if (target_.onHandle) {
            gesture_ = dragValue(editor(), editor().document().constraints[target_.annotation->constraint].name,
                                 target_.annotation->shape.value());
        } else if (target_.annotation && target_.annotation->shape) {
            gesture_ = dragLabel(editor(), *target_.annotation, pressed_->at);
        } else if (target_.step() != nullptr) {
            gesture_ = dragConstruction(editor(), *target_.step());
        } else if (target_.hit && !pressed_->shift) {
            const actions::Items items = model::includes(editor().selection(), target_.hit->item)
                                             ? editor().selection()
                                             : actions::Items{target_.hit->item};
            gesture_ = dragGeometry(editor(), items, *target_.hit, pressed_->control || !editor().settings.autoSolve);
        } else {
            boxing_ = true;
            return;
        }
        pressed_.reset();
        gesture_->move(pointer, false);
    }

    Target target_;
    std::weak_ptr<const model::Document> aimedIn_;
    std::optional<edit::Pointer> pressed_;
    bool boxing_ = false;
    std::shared_ptr<Gesture> gesture_;
};

} // namespace

std::shared_ptr<edit::Tool> makeSelectTool(edit::Editor& editor) {
    return std::make_shared<SelectTool>(editor);
}

} // namespace knarr::tools
