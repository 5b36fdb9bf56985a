#include "changes/constructing.hpp"
#include "construct/authoring.hpp"
#include "edit/quantities.hpp"
#include "model/error.hpp"
#include "model/formula_sites.hpp"
#include "pointing/construction_picking.hpp"
#include "tools/tools.hpp"

#include <fmt/core.h>
#include <utility>

namespace knarr::tools {
namespace {

/// Takes a scheme's actual parameters one at a time, and starts again after each instance.
class PlacePartTool : public edit::Tool, public std::enable_shared_from_this<PlacePartTool> {
public:
    PlacePartTool(edit::Editor& editor, model::Scheme scheme) : edit::Tool(editor), scheme_(std::move(scheme)) {}

    [[nodiscard]] std::string_view id() const override { return "place-part"; }
    [[nodiscard]] std::string status() const override {
        const model::Scheme::Formal* formal = wanted();
        return formal == nullptr || formal->type == "value"
                   ? fmt::format("Click to place \"{}\".", scheme_.name)
                   : fmt::format("Placing \"{}\": click the {} for \"{}\".", scheme_.name, formal->type, formal->name);
    }

    void press(const edit::Pointer& pointer) override {
        if (actuals_.empty() || startedIn_.lock() != editor().history().current()) {
            cancel();
            document_ = editor().document();
            startedIn_ = editor().history().current();
        }
        if (const model::Scheme::Formal* formal = wanted(); formal != nullptr && formal->type != "value") {
            actuals_.push_back(formal->type == "point" ? changes::pointUnder(editor(), pointer.at, document_)
                                                       : objectUnder(pointer.at, formal->type));
        }
        goOn();
    }

    void doubleClick(const edit::Pointer& /*pointer*/) override {}

    bool cancel() override { return !std::exchange(actuals_, {}).empty(); }

    void draw(scene::Overlay& overlay) const override {
        if (const std::optional<edit::Pointer>& pointer = editor().pointer()) {
            if (const std::optional<actions::Hit> hit = pointing::stepAt(editor(), pointer->at)) {
                present::highlightStep(*editor().built(), std::get<model::StepId>(hit->item), scene::Ink::hover,
                                       overlay);
            } else if (const std::optional<Vec3> place = pointing::placeToBuildAt(editor(), pointer->at)) {
                overlay.marker(*place, scene::Shape::ring, scene::Ink::hover, 14);
            }
            overlay.labelNear(pointer->at, scheme_.name, scene::Ink::text);
        }
    }

private:
    [[nodiscard]] const model::Scheme::Formal* wanted() const {
        return actuals_.size() < scheme_.formals.size() ? &scheme_.formals[actuals_.size()] : nullptr;
    }

    [[nodiscard]] std::string objectUnder(Vec2 pixel, const std::string& type) const {
        std::optional<actions::Hit> hit = pointing::stepAt(editor(), pixel);
        hit = hit               ? hit
              : type == "line"  ? editor().picker().edgeAt(pixel)
              : type == "plane" ? editor().picker().faceAt(pixel)
                                : pointing::makerAt(editor(), pixel);
        if (!hit) {
            throw model::InputError(fmt::format("there is no {} there", type));
        }
        return changes::referenceTo(document_, hit->item).value();
    }

    void takeValue(const std::string& formal, const std::string& text) {
        const std::string variable = variableFor(&scheme_, formal);
        const std::string formula = edit::typedFormula(editor(), text, variable);
        actuals_.push_back(construct::addVariable(document_, formal, formula));
        if (model::plainNumber(formula) && !editor().kinds().of(variable).isCertain) {
            document_.parameters.back().quantity = model::quantityWritten(text);
        }
        goOn();
    }

    void goOn() {
        if (const model::Scheme::Formal* formal = wanted(); formal == nullptr) {
            construct::addStep(document_, scheme_.name, scheme_.name, std::exchange(actuals_, {}));
            changes::proposeRecipe(editor(), document_, "Place " + scheme_.name);
        } else if (formal->type == "value") {
            editor().ask(
                {formal->name, "", {}, [self = shared_from_this(), name = formal->name](const std::string& text) {
                     self->takeValue(name, text);
                 }});
        }
    }

    model::Scheme scheme_;
    model::Document document_;
    std::weak_ptr<const model::Document> startedIn_;
    std::vector<std::string> actuals_;
};

} // namespace

std::shared_ptr<edit::Tool> makePlacePartTool(edit::Editor& editor, const model::Scheme& scheme) {
    return std::make_shared<PlacePartTool>(editor, scheme);
}

} // namespace knarr::tools
