#pragma once

#include "model/document.hpp"

#include <stop_token>

/// Automatic constraints give way to what the user asks for.
namespace knarr::character {

using Gone = std::vector<model::Constraint>;

/// The constraints that do not hold as the vertices are, sorted. A zero stands for faces that are not planar.
[[nodiscard]] std::vector<model::ConstraintId> unmetIn(const model::Document& document);

/// `document` has the vertices `moved` where the user put them, and the rest of their body where it was. Removes the
/// automatic constraints that this breaks, and returns them. Nothing, and no change, if it breaks anything else.
[[nodiscard]] std::optional<Gone> easeForMove(model::Document& document, std::span<const model::VertexId> moved);

/// Removes the automatic equalities and slopes within one solid that held in `before`, and that an edit has broken.
[[nodiscard]] Gone dropBrokenCharacter(model::Document& document, const model::Document& before);

/// Removes the automatic constraints that keep the added ones from holding, or a new dimension from changing. No change
/// unless that is enough. An edge leaves its axis only if no other dimension of the user's is in the way too.
[[nodiscard]] Gone makeRoomFor(model::Document& document, std::span<const model::ConstraintId> added,
                               const std::stop_token& stop = {});

} // namespace knarr::character
