#pragma once

#include "edit/editor.hpp"
#include "solve/setup.hpp"

/// Edits that the solver has a say in.
namespace knarr::edit {

/// A changed document whose constraints may not hold yet.
struct Proposal {
    model::Document document;
    std::string name; ///< Of the undo step.
    std::vector<model::ConstraintId> added;
    std::vector<model::VertexId> held; ///< These stay where the proposal has them, as if locked.
    std::function<void()> then;        ///< Runs once it is committed.
    /// A dimension or a parameter whose new value should be held against its range first.
    std::string changed;
    bool forced = false; ///< Commit it even if a construction fails.

    void changes(model::ConstraintId dimension);
};

/// Solves and commits it. If the constraints conflict, nothing changes, and a notice offers the ways out.
void solveAndCommit(Editor& editor, Proposal proposal);

/// The same if automatic solving is on; otherwise commits it as it is.
void propose(Editor& editor, Proposal proposal);

/// Takes `30`, `2*width`, `depth = 30`, `<= 30`, `>= 30` or `ref` for a dimension. Throws InputError.
void applyDimensionText(const Editor& editor, model::Document& document, model::ConstraintId dimension,
                        std::string_view text);

/// The text that `applyDimensionText` would leave the dimension unchanged with.
[[nodiscard]] std::string editableText(const Editor& editor, const model::Constraint& constraint);

/// What a dimension shows in the image: `30`, `width = 30`, `(30)`, `≤ 30`.
[[nodiscard]] std::string dimensionText(const Editor& editor, const model::Document& document,
                                        const model::Constraint& dimension);

/// Asks for a new value, in place.
void editDimension(Editor& editor, model::ConstraintId dimension, std::optional<Vec2> at);
void setDimension(Editor& editor, model::ConstraintId dimension, std::string_view text);

/// Takes `name = formula`, or `name = ?` for one that the solver finds. Adds it, or changes the one of that name.
void defineParameter(Editor& editor, std::string_view text);
void removeParameter(Editor& editor, const std::string& name);

/// Takes `left = right`, or with <= or >=. Adds it, or replaces `existing`.
void defineEquation(Editor& editor, std::string_view text, model::ConstraintId existing = {});

/// Dashes left by deleted faces mean nothing once the geometry has moved.
void dropStaleDashes(model::Document& document);

/// Least motion spreads a change over both ends. If nothing pins the model, this slides it back until `vertex` is
/// where it was, which alters no measure.
void keepInPlace(model::Document& solved, const model::Document& before, model::VertexId vertex);

} // namespace knarr::edit
