#include "edit/quantities.hpp"

#include "io/text.hpp"
#include "model/error.hpp"
#include "model/expression.hpp"
#include "solve/values.hpp"

#include <fmt/core.h>

namespace knarr::edit {

model::Unit displayUnitOf(const Editor& editor) {
    return editor.settings.displayUnit.value_or(editor.document().units);
}

std::string lengthText(const Editor& editor, double length) {
    const model::Unit unit = displayUnitOf(editor);
    const double value = length * millimetresIn(editor.document().units) / millimetresIn(unit);
    return model::shortText(value, std::abs(value) < 0.1 ? 5 : unit == model::Unit::millimetre ? 2 : 3);
}

std::string lengthWithUnit(const Editor& editor, double length) {
    return fmt::format("{} {}", lengthText(editor, length), symbolOf(displayUnitOf(editor)));
}

std::string quantityText(const Editor& editor, model::Quantity quantity, double value) {
    return quantity == model::Quantity::length  ? lengthText(editor, value)
           : quantity == model::Quantity::angle ? model::shortText(value, 2) + "°"
                                                : model::shortText(value);
}

double roundStep(const Editor& editor) {
    const double perShownUnit = millimetresIn(displayUnitOf(editor)) / millimetresIn(editor.document().units);
    const double pixel = editor.camera().unitsPerPixel() / perShownUnit;
    if (displayUnitOf(editor) == model::Unit::inch) {
        return perShownUnit * std::exp2(std::ceil(std::log2(pixel)));
    }
    const double decade = std::pow(10, std::floor(std::log10(pixel)));
    return perShownUnit * decade * (pixel < 1.5 * decade ? 1 : pixel < 5 * decade ? 5 : 10);
}

std::string typedFormula(const Editor& editor, std::string_view text, model::Quantity quantity) {
    const model::Unit own = editor.document().units;
    const model::Unit shown = quantity == model::Quantity::length ? displayUnitOf(editor) : own;
    text = io::trimmed(text);
    const model::Expression expression(text, shown);
    if (!expression.names().empty()) {
        return std::string(text);
    }
    const double value = expression.evaluate({}) * (shown == own ? 1 : millimetresIn(shown) / millimetresIn(own));
    if (!std::isfinite(value)) {
        throw model::InputError(fmt::format("\"{}\" has no value", text));
    }
    return model::exactText(value);
}

double typedValue(const Editor& editor, std::string_view text, model::Quantity quantity) {
    const double value = solve::evaluate(editor.document(), typedFormula(editor, text, quantity));
    if (std::abs(value) > 1e9) {
        throw model::InputError(fmt::format("{:g} is beyond the limit of 1e9", value));
    }
    return value;
}

std::vector<std::string> typedList(std::string_view text, std::size_t count) {
    for (const std::string_view separator : {";", ", ", " x ", " ", ",", "x"}) {
        std::vector<std::string> parts;
        for (std::size_t from = 0; from <= text.size();) {
            const std::size_t to = std::min(text.find(separator, from), text.size());
            if (const std::string_view part = io::trimmed(text.substr(from, to - from)); !part.empty()) {
                parts.emplace_back(part);
            }
            from = to + separator.size();
        }
        if (parts.size() == count) {
            return parts;
        }
    }
    throw model::InputError(fmt::format("type {} values, with a semicolon between them", count));
}

} // namespace knarr::edit
