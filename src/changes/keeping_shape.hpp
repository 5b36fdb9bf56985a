#pragma once

#include "changes/constraining.hpp"
#include "character/giving_way.hpp"

/// A solid keeps its character, and what was added unasked gives way.
namespace knarr::changes {

/// Dimensions the bodies of the vertices fully; all bodies, if there are none.
void dimensionFully(edit::Editor& editor, std::vector<model::VertexId> vertices);

/// If the dimension is the first on a solid that could bend, holds the solid's character.
void keepCharacter(model::Document& document, model::ConstraintId dimension, const std::stop_token& stop = {});

/// For a proposal that could not be solved. If its new dimension is on a solid that can only be scaled, says so, and
/// offers to let that bend. False if it is not.
bool offerToBend(edit::Editor& editor, const std::shared_ptr<const Proposal>& proposal);

/// Where the proposal moves part of a body, the rest stays, if only automatic constraints are against that.
[[nodiscard]] Proposal withRestInPlace(edit::Editor& editor, Proposal proposal);

/// "2 automatic constraints gave way: midpoint and along axis."
[[nodiscard]] std::string wordsFor(const character::Gone& gone);

} // namespace knarr::changes
