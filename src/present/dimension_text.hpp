#pragma once

#include "edit/editor.hpp"

namespace knarr::present {

/// What to type to leave the constraint as it is.
[[nodiscard]] std::string editableText(const edit::Editor& editor, const model::Constraint& constraint);

/// What a dimension shows in the image: `30`, `width = 30`, `(30)`, `≤ 30`.
[[nodiscard]] std::string dimensionText(const edit::Editor& editor, const model::Document& document,
                                        const model::Constraint& dimension);

/// With a space before it; empty for none.
[[nodiscard]] std::string toleranceText(const edit::Editor& editor, model::Quantity quantity, double tolerance);

} // namespace knarr::present
