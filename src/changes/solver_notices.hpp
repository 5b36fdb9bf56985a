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

/// For a change that was taken though it leaves the range.
void notePassedLimit(edit::Editor& editor, const ranges::Range& range, const ranges::Limit& limit);

/// Says which end of a changed length has moved, and offers the other choices.
void offerEnds(edit::Editor& editor, const std::shared_ptr<const Proposal>& proposal);

} // namespace knarr::changes
