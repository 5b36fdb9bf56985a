#pragma once

#include "edit/editor.hpp"
#include "solve/setup.hpp"

/// Edits that the solver has a say in.
namespace knarr::changes {

/// A changed document whose constraints may not hold yet.
struct Proposal {
    model::Document document;
    std::string name; ///< Of the undo step.
    std::vector<model::ConstraintId> added;
    std::vector<model::VertexId> held; ///< These stay where the proposal has them, as if locked.
    std::function<void()> then;        ///< Runs once it is committed.
    /// A dimension or a parameter whose new value should be held against its range first.
    std::string changed;
    bool forced = false;    ///< Commit it even if a construction fails.
    bool isChecked = false; ///< The user has seen its range.

    void changes(model::ConstraintId dimension);
};

/// Solves and commits it. If the constraints conflict, nothing changes, and a notice offers the ways out.
void solveAndCommit(edit::Editor& editor, Proposal proposal);

/// The same if automatic solving is on; otherwise commits it as it is.
void propose(edit::Editor& editor, Proposal proposal);

/// Dashes left by deleted faces mean nothing once the geometry has moved.
void dropStaleDashes(model::Document& document);

} // namespace knarr::changes
