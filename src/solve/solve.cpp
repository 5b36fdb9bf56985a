#include "solve/solve.hpp"

#include "solve/conflict.hpp"
#include "solve/diagnosis.hpp"
#include "solve/linear_questions.hpp"
#include "solve/pinning.hpp"

#include <fmt/core.h>

namespace knarr::solve {

Report solve(model::Document& document, const Options& options) {
    Solver solver(document, options.setup);
    Report report;
    if (const std::optional<Values> ordered =
            options.method == Method::lp ? std::nullopt : solvePinned(solver, document, options)) {
        solver.restore(*ordered);
        report.wasPinned = true;
    }
    const Progress progress = solver.solve(options.method, options.stop);
    if (progress == Progress::converged) {
        if (options.explain) {
            report.diagnosis = diagnose(solver, document);
        }
        solver.storeIn(document);
        return report;
    }
    // Linear programs can stall where Newton steps go on, and that is no conflict.
    const bool isConflict =
        progress == Progress::stuck &&
        (options.method != Method::lp ||
         Solver(document, options.setup).solve(Method::newton, options.stop) != Progress::converged);
    report.status = isConflict ? Status::conflict : Status::failed;
    if (options.explain && isConflict) {
        const std::vector<model::ConstraintId> proven = provenConflict(solver.system(), solver.values());
        report.conflict = findConflict(solver, document, options, proven);
        report.isProven = !proven.empty() && std::ranges::includes(proven, report.conflict);
    }
    return options.stop.stop_requested() ? Report{Status::cancelled} : report;
}

std::string describeFailure(const model::Document& document, const Report& report) {
    switch (report.status) {
    case Status::solved: return {};
    case Status::cancelled: return "solving was cancelled";
    case Status::failed: return "no solution was found from this sketch; move it nearer to the shape you mean";
    case Status::conflict: break;
    }
    if (report.conflict.empty()) {
        return "the faces cannot be planar with these vertices locked or held in components";
    }
    constexpr std::size_t mostNames = 8;
    const std::size_t count = report.conflict.size();
    std::string names;
    for (std::size_t i = 0; i < std::min(count, mostNames); ++i) {
        names += (i == 0 ? "" : i + 1 == count ? " and " : ", ") + document.constraints[report.conflict[i]].name;
    }
    if (count > mostNames) {
        names += fmt::format(" and {} more", count - mostNames);
    }
    return names + (count == 1 ? " cannot hold with the locks and the planar faces" : " cannot hold together");
}

} // namespace knarr::solve
