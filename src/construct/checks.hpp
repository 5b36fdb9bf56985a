#pragma once

#include "model/document.hpp"

namespace knarr::construct {

/// Throws InputError for an unknown operation or name, a wrong number of arguments, a formula that cannot be read, a
/// cycle of steps, or a part that contains itself. Kinds are checked when it is evaluated.
void checkRecipe(const model::Document& document);

/// What a step refers to, numbers first. For an instance, also what its scheme takes from outside.
[[nodiscard]] std::vector<std::string> namesUsedBy(const model::Recipe& recipe, const model::Step& step);

/// The plain parameters and dimensions that a formula or a name comes from, the nearest first. Counts are left out.
[[nodiscard]] std::vector<std::string> variablesBehind(const model::Document& document, const std::string& text);

/// The names that counts, numbers of facets and switches come from.
[[nodiscard]] std::vector<std::string> wholeVariables(const model::Document& document);

} // namespace knarr::construct
