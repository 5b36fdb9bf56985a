#pragma once

#include "model/recipe.hpp"

/// A recipe as lines that people can read and edit:
///
///     part peg(point at, value size)
///       rim = circle(at, size/2)
///     upper = tangent(big, small) [2]
///     hold reach = span by x2
namespace knarr::construct {

struct RecipeLine {
    std::string text;
    model::StepId step{}; ///< Zero unless it is a top-level step.
    model::Attachment data;

    friend bool operator==(const RecipeLine&, const RecipeLine&) = default;
};

[[nodiscard]] std::vector<RecipeLine> linesOf(const model::Recipe& recipe);

/// Indented lines belong to the part above them. Throws InputError if a line has none of the forms.
[[nodiscard]] model::Recipe recipeFrom(const std::vector<RecipeLine>& lines);

} // namespace knarr::construct
