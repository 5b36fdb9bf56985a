#pragma once

#include "solve/setup.hpp"

#include <stop_token>

namespace knarr::solve {

enum class Method { automatic, lp, newton };

enum class Status { solved, conflict, failed, cancelled };

/// How much the constraints leave open, by numerical rank at the solution.
struct Diagnosis {
    std::size_t degreesOfFreedom = 0;
    std::vector<model::VertexId> freeVertices;  ///< Those that can still move, sorted.
    std::vector<model::ConstraintId> redundant; ///< These could all go without freeing anything.
};

struct Options {
    Method method = Method::automatic;
    Setup setup;
    bool explain = true; ///< Whether to diagnose a solution and to look for the conflict behind a failure.
    std::stop_token stop;
};

struct Report {
    Status status = Status::solved;
    Diagnosis diagnosis;
    /// Cannot hold together, though any fewer can. Empty if locks and planar faces conflict by themselves.
    std::vector<model::ConstraintId> conflict;
    bool isProven = false;  ///< The conflict comes from a linear program, and not from Newton steps that got stuck.
    bool wasPinned = false; ///< It was solved block by block though nothing holds it in place.
};

/// Meets the constraints with the least motion. The document changes only if the status is `solved`.
/// Throws InputError if a dimension has an impossible value.
Report solve(model::Document& document, const Options& options = {});

/// What went wrong, in a sentence; empty for a solution.
[[nodiscard]] std::string describeFailure(const model::Document& document, const Report& report);

} // namespace knarr::solve
