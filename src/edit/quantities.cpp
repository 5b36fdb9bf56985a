#include "edit/quantities.hpp"

#include "io/support/text.hpp"
#include "model/error.hpp"
#include "model/expression.hpp"
#include "model/literal.hpp"
#include "model/names.hpp"
#include "model/typing/value_text.hpp"
#include "solve/values.hpp"

#include <fmt/core.h>
#include <fmt/ranges.h>

namespace knarr::edit {
namespace {

std::string workedOutIfConstant(std::string formula, model::Unit unit) {
    const model::Expression expression(formula, unit);
    if (!expression.names().empty()) {
        return formula;
    }
    const double value = expression.evaluate({});
    if (!std::isfinite(value)) {
        throw model::InputError(fmt::format("\"{}\" has no value", formula));
    }
    // Or 3/4in would be kept as 19.049999999999997.
    return model::exactText(
        model::plainNumber(formula) ? value : model::plainNumber(fmt::format("{:.15g}", value)).value_or(value));
}

/// Whether the space between two words lies inside `1 1/2`, `2 in` or `5' 6"`. In a list, `40mm 25mm` are two values.
bool continuesNumber(std::string_view before, std::string_view word) {
    if (word.empty()) {
        return false;
    }
    const bool followsDigit = before.back() >= '0' && before.back() <= '9';
    const bool followsFraction = before.substr(before.rfind(' ') + 1).find_first_of("/.") != std::string_view::npos;
    const std::optional<model::Literal> unit = model::readUnit(word, 0, model::Unit::inch);
    const auto isFeet = [](std::string_view text) { return text.ends_with('\'') || text.ends_with("ft"); };
    const bool isNumeral = word[0] >= '0' && word[0] <= '9';
    const std::size_t afterDigits = std::min(word.find_first_not_of("0123456789"), word.size());
    return (followsDigit && unit && unit->end == word.size()) ||
           (followsDigit && !followsFraction && isNumeral && word.substr(afterDigits).starts_with('/')) ||
           (isFeet(before) && isNumeral && word.find('\'') == std::string_view::npos && !isFeet(word));
}

/// A separator inside brackets is none, and neither is a space inside one number.
std::vector<std::string> splitOutsideValues(std::string_view text, std::string_view separator) {
    std::vector<std::string> parts;
    int depth = 0;
    for (std::size_t from = 0, at = 0; from <= text.size();) {
        if (at == text.size() || (depth == 0 && text.substr(at).starts_with(separator))) {
            const std::string_view part = io::trimmed(text.substr(from, at - from));
            if (separator == " " && !parts.empty() && continuesNumber(parts.back(), part)) {
                parts.back() += fmt::format(" {}", part);
            } else if (!part.empty()) {
                parts.emplace_back(part);
            }
            from = at += separator.size();
        } else {
            depth += text[at] == '(' ? 1 : text[at] == ')' ? -1 : 0;
            ++at;
        }
    }
    return parts;
}

} // namespace

std::string lengthText(const Editor& editor, double length) {
    return lengthText(editor.document(), length);
}

std::string lengthWithUnit(const Editor& editor, double length) {
    return quantityWithUnit(editor.document(), model::Quantity::length, length);
}

std::string quantityText(const Editor& editor, model::Quantity quantity, double value) {
    return quantityText(editor.document(), quantity, value);
}

double roundStep(const Editor& editor, double pixels) {
    const model::Document& document = editor.document();
    const double pixel = pixels * editor.camera().unitsPerPixel();
    if (document.units == model::Unit::inch || (document.units == model::Unit::foot && document.fractions)) {
        const double inch = converted(1, model::Unit::inch, document.units);
        return inch * std::exp2(std::ceil(std::log2(pixel / inch)));
    }
    const double decade = std::pow(10, std::floor(std::log10(pixel)));
    return decade * (pixel < 1.5 * decade ? 1 : pixel < 5 * decade ? 5 : 10);
}

double usualLength(const Editor& editor, double millimetres) {
    const model::Unit unit = editor.document().units;
    return isImperial(unit) ? converted(millimetres / 20, model::Unit::inch, unit)
                            : converted(millimetres, model::Unit::millimetre, unit);
}

model::TypingRules typingRulesOf(const Editor& editor) {
    return {editor.document(), editor.kinds()};
}

std::string typedFormula(const Editor& editor, std::string_view text, model::Quantity quantity) {
    return workedOutIfConstant(typingRulesOf(editor).formulaFor(quantity, text), editor.document().units);
}

std::string typedFormula(const Editor& editor, std::string_view text, std::string_view variable) {
    return workedOutIfConstant(typingRulesOf(editor).formulaFor(variable, text), editor.document().units);
}

double typedValue(const Editor& editor, std::string_view text, model::Quantity quantity) {
    const double value = solve::evaluate(editor.document(), typedFormula(editor, text, quantity));
    if (std::abs(value) > 1e9) {
        throw model::InputError(fmt::format("{:g} is beyond the limit of 1e9", value));
    }
    return value;
}

std::string typedSize(const Editor& editor, std::string_view text) {
    std::string formula = typedFormula(editor, text, model::Quantity::length);
    if (typedValue(editor, text, model::Quantity::length) >= 0) {
        return formula;
    }
    const std::string_view rest = std::string_view(formula).substr(1);
    return formula[0] == '-' && (model::plainNumber(rest) || model::isValidName(rest)) ? std::string(rest)
                                                                                       : "-(" + formula + ')';
}

std::string withParametersDefined(model::Document& document, std::string_view text) {
    std::vector<std::string> parts = splitOutsideValues(text, text.find(';') == std::string_view::npos ? ", " : ";");
    bool definesAny = false;
    for (std::string& part : parts) {
        const std::size_t sign = part.find('=');
        const std::string name(io::trimmed(std::string_view(part).substr(0, sign)));
        if (sign == std::string::npos || part[sign + 1] == '=' || !model::isValidName(name)) {
            continue;
        }
        if (findParameter(document, name) != nullptr || findConstraint(document, name) != nullptr ||
            document.recipe.findStep(name) != nullptr) {
            throw model::InputError(fmt::format(
                "something is already called \"{}\". Type only that name to use it, or choose another", name));
        }
        const model::Kinds kinds(document);
        const std::string formula =
            model::TypingRules(document, kinds).formulaFor(model::Quantity::none, part.substr(sign + 1));
        document.parameters.push_back({name, workedOutIfConstant(formula, document.units)});
        checkNames(document);
        // Its unit is worked into the number, so it has to be remembered apart.
        if (const model::Quantity written = model::quantityWritten(formula);
            written == model::Quantity::length || written == model::Quantity::angle) {
            stateQuantity(document, name, written);
        }
        part = name;
        definesAny = true;
    }
    return definesAny ? fmt::format("{}", fmt::join(parts, "; ")) : std::string(text);
}

std::vector<std::string> typedList(std::string_view text, std::size_t count) {
    for (const std::string_view separator : {";", ", ", " x ", "×", " ", ",", "x"}) {
        if (std::vector<std::string> parts = splitOutsideValues(text, separator); parts.size() == count) {
            return parts;
        }
    }
    throw model::InputError(fmt::format("type {} values, with a semicolon between them", count));
}

} // namespace knarr::edit
