#pragma once

#include "model/document.hpp"

namespace knarr::present {

/// What constraints are called for people.

/// As Knarr's own names are: `length1`.
[[nodiscard]] bool isNumbered(std::string_view name);
/// A dimension, and not only a ratio that says that two things are equal.
[[nodiscard]] bool isSize(const model::Constraint& constraint);
/// What a dimension measures, as the stem of a name: `height`, `gap`, `angle`.
[[nodiscard]] std::string_view stemFor(const model::Document& document, const model::Constraint& dimension);
/// Its name if that tells something. In place of `distance16` or `along3` it is "Height" or "Along x", with a number
/// where several would be called the same.
[[nodiscard]] std::string captionOf(const model::Document& document, const model::Constraint& constraint);

} // namespace knarr::present
