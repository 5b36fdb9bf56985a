#include "edit/analysis.hpp"

#include "construct/builder.hpp"
#include "construct/late.hpp"
#include "geometry/tolerance.hpp"
#include "model/error.hpp"

namespace knarr::edit {

bool Analysis::isFixed(model::VertexId vertex) const {
    return report.status == solve::Status::solved && of->vertices.contains(vertex) &&
           !std::ranges::binary_search(report.diagnosis.freeVertices, vertex);
}

bool Analysis::isRedundant(model::ConstraintId constraint) const {
    return std::ranges::binary_search(report.diagnosis.redundant, constraint);
}

bool Analysis::isInConflict(model::ConstraintId constraint) const {
    return std::ranges::binary_search(report.conflict, constraint);
}

std::string Analysis::summary() const {
    if (!problem.empty()) {
        return "Cannot be solved: " + problem;
    }
    if (!failedConstruction.empty()) {
        return "Not valid: " + failedConstruction;
    }
    if (!defects.empty()) {
        return "Not valid: " + describe(defects.front());
    }
    if (!satisfied) {
        return "Constraints not met: press Solve";
    }
    const std::size_t freedom = report.diagnosis.degreesOfFreedom;
    return of->vertices.empty() ? ""
           : freedom == 0       ? "Fully constrained"
                                : model::counted(freedom, "degree") + " of freedom";
}

Analysis analyse(Snapshot document, const std::stop_token& stop) {
    Analysis analysis{std::move(document)};
    model::Document solved = *analysis.of;
    try {
        const construct::Outcome outcome = construct::solveAll(solved, *analysis.of, {.stop = stop});
        analysis.report = outcome.report;
        analysis.problem = outcome.problem.empty() ? describeFailure(solved, analysis.report) : outcome.problem;
    } catch (const model::InputError& error) {
        analysis.report.status = solve::Status::failed;
        analysis.problem = error.what();
    }
    const double still = 10 * geometry::tolerance::planar * sizeOf(solved);
    analysis.satisfied = analysis.problem.empty() &&
                         std::ranges::equal(solved.vertices, analysis.of->vertices, [&](const auto& a, const auto& b) {
                             return distance(a.at, b.at) <= still;
                         });
    if (!stop.stop_requested()) {
        construct::Evaluator evaluator;
        const construct::Built built = build(*analysis.of, evaluator, construct::roughly);
        analysis.defects = findDefects(built.solid, 20);
        analysis.failedConstruction = built.problems.empty() ? "" : built.problems.front().text;
        analysis.satisfied = analysis.satisfied &&
                             std::ranges::all_of(built.evaluation.lateErrors, [&](const std::optional<double>& error) {
                                 return error && std::abs(*error) <= still;
                             });
    }
    return analysis;
}

} // namespace knarr::edit
