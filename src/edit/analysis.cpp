#include "edit/analysis.hpp"

#include "construct/builder.hpp"
#include "construct/late.hpp"
#include "geometry/tolerance.hpp"
#include "model/bodies.hpp"
#include "model/error.hpp"
#include "model/face_shape.hpp"
#include "ranges/clearance.hpp"

namespace knarr::edit {
namespace {

/// The thinnest first. The two sides of a small chamfer are near each other too, but do not face each other.
std::vector<std::array<Vec3, 2>> thinPlacesOf(const construct::Built& built) {
    std::vector<ranges::Narrow> narrows = ranges::narrowsOf(built.solid, built.solid.leastWall, built.smoothEdges);
    std::ranges::sort(narrows, {}, &ranges::Narrow::width);
    std::vector<std::array<Vec3, 2>> places;
    for (const ranges::Narrow& narrow : narrows) {
        std::array<Vec3, 2> ends = narrow.points;
        std::array<Vec3, 2> normals;
        for (std::size_t i = 0; i < 2; ++i) {
            const solid::Surface surface = built.surfaceOf(narrow.faces.at(i));
            ends.at(i) -= surface.isFree ? Vec3{} : surface.heightOf(ends.at(i)) * surface.normalAt(ends.at(i));
            normals.at(i) = planeOf(built.solid, built.solid.faces[narrow.faces.at(i)]).normal;
        }
        const double width = distance(ends[0], ends[1]);
        if (dot(normals[0], normals[1]) < -0.5 && width < 0.998 * built.solid.leastWall &&
            width > geometry::tolerance::overlap * sizeOf(built.solid)) {
            places.push_back(ends);
        }
    }
    return places;
}

Analysis::Overlap overlapOf(const model::Document& solid, const model::Defect& defect) {
    geometry::Box shared = boundsOf(solid);
    for (const model::Body& body : bodiesOf(solid)) {
        for (std::size_t axis = 0; axis < 3 && model::includes(defect.bodies, body.name); ++axis) {
            shared.low[axis] = std::max(shared.low[axis], body.bounds().low[axis]);
            shared.high[axis] = std::min(shared.high[axis], body.bounds().high[axis]);
        }
    }
    return {shared, describe(defect)};
}

} // namespace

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
    if (!thinPlaces.empty()) {
        return "Below the least wall in " + model::counted(thinPlaces.size(), "place");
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
        for (const model::Defect& defect : analysis.defects) {
            if (defect.kind == model::DefectKind::overlap) {
                analysis.overlaps.push_back(overlapOf(built.solid, defect));
            }
        }
        if (built.solid.leastWall > 0) {
            analysis.thinPlaces = thinPlacesOf(build(*analysis.of, evaluator));
        }
        analysis.failedConstruction = built.problems.empty() ? "" : built.problems.front().text;
        analysis.satisfied = analysis.satisfied &&
                             std::ranges::all_of(built.evaluation.lateErrors, [&](const std::optional<double>& error) {
                                 return error && std::abs(*error) <= still;
                             });
    }
    return analysis;
}

} // namespace knarr::edit
