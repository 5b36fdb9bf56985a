#pragma once

#include "actions/joinery/body_handles.hpp"
#include "actions/joinery/holding.hpp"
#include "changes/constraining.hpp"

/// Edits of whole bodies. These throw InputError.
namespace knarr::changes {

[[nodiscard]] std::vector<actions::BodyHandle> bodiesSelectedIn(const edit::Editor& editor);

void askBodyName(edit::Editor& editor, const actions::BodyHandle& body);
void askBodyMaterial(edit::Editor& editor, const std::vector<actions::BodyHandle>& bodies);
void changeLooks(edit::Editor& editor, const std::vector<actions::BodyHandle>& bodies, const std::string& undoName,
                 const std::function<void(model::BodyLook&)>& change);

/// Has the proposal, once it is solved, hold its bodies where they then are, and say what became of their snaps.
void holdAfterwards(edit::Editor& editor, Proposal& proposal, std::vector<actions::Placing> placings,
                    std::size_t snapsLost);
/// If the body of that vertex runs into another, says so and offers to cut its seat.
bool noteOverlap(edit::Editor& editor, model::VertexId vertex);

/// Says so if two drawn bodies that met before the latest change are now apart.
void notePartedBodies(edit::Editor& editor, const model::Document& before);

/// Asks for the clearance, and for the depth where ends only lie against other bodies.
void askForSeats(edit::Editor& editor, const std::vector<actions::BodyHandle>& bodies);
void spaceSelectedEvenly(edit::Editor& editor);
void unlinkCopies(edit::Editor& editor, std::span<const model::VertexId> vertices);

} // namespace knarr::changes
