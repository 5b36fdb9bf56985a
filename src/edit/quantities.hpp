#pragma once

#include "edit/editor.hpp"
#include "model/typing/typing.hpp"

/// Numbers as the user reads and types them, in the document's unit.
namespace knarr::edit {

/// A length of the document, without its unit.
[[nodiscard]] std::string lengthText(const Editor& editor, double length);
[[nodiscard]] std::string lengthWithUnit(const Editor& editor, double length);
[[nodiscard]] std::string quantityText(const Editor& editor, model::Quantity quantity, double value);

/// A round length of about a pixel, in the document's unit: dragged values are multiples of it.
[[nodiscard]] double roundStep(const Editor& editor, double pixels = 1);
/// How well a click without a snap is aimed.
constexpr double pixelsOfAClick = 2.5;

/// A round length of about so many millimetres, to offer in a prompt.
[[nodiscard]] double usualLength(const Editor& editor, double millimetres);

[[nodiscard]] model::TypingRules typingRulesOf(const Editor& editor);

/// What was typed, as a formula of the document; a plain number if it uses no name.
/// Throws InputError if it is no formula, or one of another kind.
[[nodiscard]] std::string typedFormula(const Editor& editor, std::string_view text, model::Quantity quantity);
/// The same, for whatever kind the document gives a parameter of its own or of a part.
[[nodiscard]] std::string typedFormula(const Editor& editor, std::string_view text, std::string_view variable);

/// The present value of what was typed, which may use the document's names. Throws InputError.
[[nodiscard]] double typedValue(const Editor& editor, std::string_view text, model::Quantity quantity);

/// Like `typedFormula` for a length, but without its sign: `-depth` gives `depth`.
[[nodiscard]] std::string typedSize(const Editor& editor, std::string_view text);
/// Makes a parameter of each `name = value` in a list, and returns the list with only the name there.
/// Throws InputError.
[[nodiscard]] std::string withParametersDefined(model::Document& document, std::string_view text);
/// Several values, separated by semicolons, by a comma and a space, or by spaces alone. `1 1/2` and `5' 6"` stay whole.
/// Throws InputError.
[[nodiscard]] std::vector<std::string> typedList(std::string_view text, std::size_t count);

} // namespace knarr::edit
