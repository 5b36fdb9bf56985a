#pragma once

#include "construct/operations.hpp"
#include "construct/recipe_text.hpp"
#include "edit/editor.hpp"

/// Edits of the recipe, from what is selected or pointed at.
namespace knarr::changes {

/// How a step refers to the item; nothing for a constraint.
[[nodiscard]] std::optional<std::string> referenceTo(const model::Document& document, const actions::Item& item);

/// The selection as arguments for the operation's objects, in the order that fits; nothing if none does.
[[nodiscard]] std::optional<std::vector<std::string>> argumentsFor(const edit::Editor& editor,
                                                                   const construct::Operation& operation);

/// Asks for the operation's numbers, if it has any, and adds the step. A measure becomes a late constraint.
void constructFromSelection(edit::Editor& editor, const construct::Operation& operation);

/// Makes the two selected curves touch, by a late constraint.
void makeTangent(edit::Editor& editor);

/// The name of the point under the pointer: a constructed one, or a new one on the face or the plane there.
/// Throws InputError.
[[nodiscard]] std::string pointUnder(const edit::Editor& editor, Vec2 pixel, model::Document& document);

/// The variables that a drag of the step's object changes: one for a curve, two for a point.
[[nodiscard]] std::vector<std::string> variablesDraggedBy(const edit::Editor& editor, model::StepId step);

/// Checks the recipe, solves and commits, and selects the step of that name.
void proposeRecipe(edit::Editor& editor, model::Document document, std::string undoName,
                   const std::string& selecting = {});

/// Replaces the recipe by one read from lines.
void rewriteRecipe(edit::Editor& editor, const std::vector<construct::RecipeLine>& lines);

} // namespace knarr::changes
