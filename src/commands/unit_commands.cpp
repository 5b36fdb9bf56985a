#include "commands/commands.hpp"
#include "model/error.hpp"
#include "model/typing/conversion.hpp"

#include <fmt/core.h>

namespace knarr::commands {
namespace {

/// The last guard against a formula that rounds or compares its way to another solid.
void checkSameSolid(const model::Document& before, const model::Document& after) {
    construct::Evaluator evaluator;
    const construct::Built then = build(before, evaluator);
    const construct::Built now = build(after, evaluator);
    const double factor = converted(1, before.units, after.units);
    const double near = 1e-6 * sizeOf(now.solid);
    const auto isAlike = [&](const Vec3& a, const Vec3& b) { return distance(factor * a, b) <= near; };
    // Booleans may list the same corners in another order.
    const bool isSame = now.hasBooleans
                            ? std::abs(std::pow(factor, 3) * then.volume() - now.volume()) <= 1e-5 * now.volume() &&
                                  then.faceCount() == now.faceCount() &&
                                  isAlike(boundsOf(then.solid).high, boundsOf(now.solid).high)
                            : std::ranges::equal(then.solid.vertices, now.solid.vertices, isAlike, &model::Vertex::at,
                                                 &model::Vertex::at);
    if (!isSame) {
        throw model::InputError("the unit was not changed, since the constructions would come out differently");
    }
}

std::string namesInWords(const std::vector<std::string>& names) {
    constexpr std::size_t mostListed = 6;
    std::string text;
    for (std::size_t i = 0; i < std::min(names.size(), mostListed); ++i) {
        text += (i == 0 ? "" : ", ") + names[i];
    }
    return names.size() > mostListed ? fmt::format("{} and {} more", text, names.size() - mostListed) : text;
}

void changeUnit(edit::Editor& editor, model::Unit unit);

/// Says how each parameter of uncertain kind was treated, and offers the other way.
void tellOfGuesses(edit::Editor& editor, const edit::Snapshot& before) {
    constexpr std::size_t mostOffered = 3;
    const model::Kinds kinds(*before);
    std::vector<std::string> scaled;
    std::vector<std::string> kept;
    edit::Notice notice{.text = "The model keeps its size."};
    for (const std::string& name : parametersOfUncertainKind(*before)) {
        const bool isScaled = kinds.of(name).length != 0;
        (isScaled ? scaled : kept).push_back(name);
        const model::Quantity other = isScaled ? model::Quantity::number : model::Quantity::length;
        if (notice.choices.size() < mostOffered) {
            notice.choices.push_back({fmt::format("{} is {}", name, phraseFor(other)), [&editor, before, name, other] {
                                          const model::Unit unit = editor.document().units;
                                          model::Document stated = *before;
                                          stateQuantity(stated, name, other);
                                          editor.undo();
                                          editor.commit(std::move(stated),
                                                        fmt::format("Make {} {}", name, phraseFor(other)));
                                          changeUnit(editor, unit);
                                      }});
        }
    }
    notice.text += scaled.empty() ? "" : fmt::format(" Taken for lengths, and converted: {}.", namesInWords(scaled));
    notice.text +=
        kept.empty() ? "" : fmt::format(" Not known to be lengths, and not converted: {}.", namesInWords(kept));
    if (!notice.choices.empty()) {
        editor.tell(std::move(notice));
    }
}

void toggleFractions(edit::Editor& editor) {
    model::Document document = editor.document();
    editor.settings.newFractions = document.fractions = !document.fractions;
    editor.commit(std::move(document), editor.settings.newFractions ? "Show fractions" : "Show decimals");
}

void changeUnit(edit::Editor& editor, model::Unit unit) {
    const edit::Snapshot before = editor.history().current();
    if (unit != before->units) {
        model::Document document = inUnit(*before, unit);
        document.fractions =
            isImperial(unit) && (isImperial(before->units) ? before->fractions : editor.settings.newFractions);
        if (!document.recipe.empty()) {
            checkSameSolid(*before, document);
        }
        editor.abandonGesture();
        editor.commit(std::move(document), fmt::format("Convert to {}", symbolOf(unit)));
        // Only at the start of a model: later, what became of its parameters is the news.
        if (isImperial(unit) && !editor.document().fractions && before->parameters.empty()) {
            editor.tell({.text = "Sizes are shown as decimals.",
                         .choices = {{"Show fractions", [&editor] { toggleFractions(editor); }}}});
        }
        tellOfGuesses(editor, before);
    }
    editor.settings.newUnit = unit;
}

} // namespace

void addUnitCommands(Commands& commands) {
    constexpr std::array titles{"Millimetres", "Centimetres", "Metres", "Inches", "Feet"};
    for (std::size_t i = 0; i < titles.size(); ++i) {
        const model::Unit unit = model::allUnits.at(i);
        commands.push_back({.id = fmt::format("unit-{}", symbolOf(unit)),
                            .menu = "Measure/Units",
                            .title = titles.at(i),
                            .help = "Convert the model and its formulas to this unit. It keeps its size.",
                            .run = [unit](edit::Editor& editor) { changeUnit(editor, unit); },
                            .checked = [unit](const edit::Editor& editor) { return editor.document().units == unit; }});
    }
    commands.push_back({.id = "fractions",
                        .menu = "Measure/Units",
                        .title = "-Fractions",
                        .help = "Show inches as fractions, down to 64ths, and feet as feet and inches.",
                        .run = toggleFractions,
                        .enabled = [](const edit::Editor& editor) { return isImperial(editor.document().units); },
                        .checked = [](const edit::Editor& editor) { return editor.document().fractions; }});
}

} // namespace knarr::commands
