#include "construct/authoring.hpp"
#include "edit/constructing.hpp"
#include "edit/construction_scene.hpp"
#include "edit/quantities.hpp"
#include "edit/tools/tools.hpp"
#include "model/error.hpp"
#include "model/formula_sites.hpp"

#include <fmt/core.h>
#include <utility>

namespace knarr::edit {
namespace {

/// Takes a scheme's actual parameters one at a time, and starts again after each instance.
class PlacePartTool : public Tool, public std::enable_shared_from_this<PlacePartTool> {
public:
    PlacePartTool(Editor& editor, model::Scheme scheme) : Tool(editor), scheme_(std::move(scheme)) {}

    [[nodiscard]] std::string_view id() const override { return "place-part"; }
    [[nodiscard]] std::string status() const override {
        const model::Scheme::Formal* formal = wanted();
        return formal == nullptr || formal->type == "value"
                   ? fmt::format("Click to place \"{}\".", scheme_.name)
                   : fmt::format("Placing \"{}\": click the {} for \"{}\".", scheme_.name, formal->type, formal->name);
    }

    void press(const Pointer& pointer) override {
        if (actuals_.empty() || startedIn_.lock() != editor().history().current()) {
            cancel();
            document_ = editor().document();
            startedIn_ = editor().history().current();
        }
        if (const model::Scheme::Formal* formal = wanted(); formal != nullptr && formal->type != "value") {
            actuals_.push_back(formal->type == "point" ? pointUnder(editor(), pointer.at, document_)
                                                       : objectUnder(pointer.at, formal->type));
        }
        goOn();
    }

    void doubleClick(const Pointer& /*pointer*/) override {}

    bool cancel() override { return !std::exchange(actuals_, {}).empty(); }

    void draw(Overlay& overlay) const override {
        if (const std::optional<Pointer>& pointer = editor().pointer()) {
            if (const std::optional<Hit> hit = stepAt(editor(), pointer->at)) {
                highlightStep(*editor().built(), std::get<model::StepId>(hit->item), Ink::hover, overlay);
            } else if (const std::optional<Vec3> place = placeToBuildAt(editor(), pointer->at)) {
                overlay.marker(*place, Shape::ring, Ink::hover, 14);
            }
            overlay.labelNear(pointer->at, scheme_.name, Ink::text);
        }
    }

private:
    [[nodiscard]] const model::Scheme::Formal* wanted() const {
        return actuals_.size() < scheme_.formals.size() ? &scheme_.formals[actuals_.size()] : nullptr;
    }

    [[nodiscard]] std::string objectUnder(Vec2 pixel, const std::string& type) const {
        std::optional<Hit> hit = stepAt(editor(), pixel);
        hit = hit               ? hit
              : type == "line"  ? editor().picker().edgeAt(pixel)
              : type == "plane" ? editor().picker().faceAt(pixel)
                                : makerAt(editor(), pixel);
        if (!hit) {
            throw model::InputError(fmt::format("there is no {} there", type));
        }
        return referenceTo(document_, hit->item).value();
    }

    void takeValue(const std::string& formal, const std::string& text) {
        const std::string variable = variableFor(&scheme_, formal);
        const std::string formula = typedFormula(editor(), text, variable);
        actuals_.push_back(construct::addVariable(document_, formal, formula));
        if (model::plainNumber(formula) && !editor().kinds().of(variable).isCertain) {
            document_.parameters.back().quantity = model::quantityWritten(text);
        }
        goOn();
    }

    void goOn() {
        if (const model::Scheme::Formal* formal = wanted(); formal == nullptr) {
            construct::addStep(document_, scheme_.name, scheme_.name, std::exchange(actuals_, {}));
            proposeRecipe(editor(), document_, "Place " + scheme_.name);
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

std::shared_ptr<Tool> makePlacePartTool(Editor& editor, const model::Scheme& scheme) {
    return std::make_shared<PlacePartTool>(editor, scheme);
}

} // namespace knarr::edit
