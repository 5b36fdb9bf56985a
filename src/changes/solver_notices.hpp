#pragma once

#include "changes/constraining.hpp"
#include "solve/solve.hpp"

/// What the user is told about a proposal, and the ways on that they are offered.
namespace knarr::changes {

void reportConflict(edit::Editor& editor, const std::shared_ptr<const Proposal>& proposal, const solve::Report& report);

/// The proposal wants a value beyond the range.
void reportLimit(edit::Editor& editor, const std::shared_ptr<const Proposal>& proposal, const ranges::Range& range,
                 double wanted);

/// Says so if the one constraint that it added follows from the others.
void noteRedundancy(edit::Editor& editor, const Proposal& proposal, const solve::Report& report);

/// The ends of the length that the proposal changes, if that is what it does; the lesser first.
[[nodiscard]] std::vector<model::VertexId> endsChangedBy(const Proposal& proposal);

/// Says which end of a changed length has moved, and offers the other choices.
void offerEnds(edit::Editor& editor, const std::shared_ptr<const Proposal>& proposal);

} // namespace knarr::changes
