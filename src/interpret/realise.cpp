#include "interpret/realise.hpp"

#include "drawing/hidden_lines.hpp"
#include "geometry/tolerance.hpp"
#include "interpret/image_constraints.hpp"
#include "model/face_shape.hpp"
#include "solve/solve.hpp"

namespace knarr::interpret {
namespace {

using Verdict = Realisation::Verdict;

/// Works in image space if there is a picture: planes stay planes there, and depth is an axis of its own.
class Realiser {
public:
    Realiser(Assembly& assembly, const Sketch& sketch, const Scope& scope, std::stop_token stop)
        : reading_(assembly.document), sketch_(sketch), scope_(scope), searched_(assembly.searched),
          grown_(assembly.grown), topology_(reading_), stop_(std::move(stop)) {}

    Realisation run() {
        const double flat = geometry::tolerance::contact / 10 * scope_.wireframe.size;
        const bool planar = std::ranges::all_of(
            searched_, [&](model::FaceId face) { return warpOf(reading_, reading_.faces[face]) <= flat; });
        if (planar) {
            Realisation asDrawn = inspect(grown_);
            if (asDrawn.verdict != Verdict::looksDifferent && (asDrawn.verdict == Verdict::sound || !sketch_.picture)) {
                return asDrawn;
            }
        }
        // First trust the picture and mend the depths; if that bends or folds the shape, let the picture give too.
        Realisation result = sketch_.picture ? settle(1e4, 0.4) : Realisation{Verdict::cannotBePlanar};
        const auto isFolded = [](const model::Defect& defect) {
            return defect.kind == model::DefectKind::faceTouchesItself;
        };
        if (result.verdict == Verdict::cannotBePlanar || std::ranges::any_of(result.defects, isFolded)) {
            result = settle(1, 1);
        }
        return result;
    }

    [[nodiscard]] const std::vector<solve::Ordering>& orderings() const { return orderings_; }

private:
    [[nodiscard]] model::Document inWorkingSpace() const {
        model::Document working{
            .vertices = sketch_.document.vertices, .edges = reading_.edges, .faces = reading_.faces};
        for (std::size_t rank = 0; sketch_.picture && rank < working.vertices.size(); ++rank) {
            working.vertices.atRank(rank).at = sketch_.picture->image[rank];
        }
        return working;
    }

    /// Compared in the drawn picture with the new depths, so that the same lines cross at the same places.
    [[nodiscard]] std::vector<drawing::Segment> contradictedSegments() const {
        const Picture& picture = *sketch_.picture;
        model::Document seen{.vertices = reading_.vertices, .edges = reading_.edges, .faces = reading_.faces};
        for (std::size_t rank = 0; rank < seen.vertices.size(); ++rank) {
            Vec3& at = seen.vertices.atRank(rank).at;
            at = picture.projection.toModel(
                {picture.image[rank].x, picture.image[rank].y, picture.projection.toImage(at).z});
        }
        return picture.contradictedBy(drawing::hiddenLines(seen, sketch_.document.drawing->view));
    }

    [[nodiscard]] Realisation inspect(std::span<const model::FaceId> faces) const {
        Realisation result;
        result.defects = findDefectsAt(reading_, topology_, faces, 16);
        result.contradicted = sketch_.picture ? contradictedSegments() : std::vector<drawing::Segment>{};
        result.verdict = !result.defects.empty()        ? Verdict::defective
                         : !result.contradicted.empty() ? Verdict::looksDifferent
                                                        : Verdict::sound;
        return result;
    }

    /// A vertex with short edges was placed with more care, and should move less.
    [[nodiscard]] std::vector<Vec3> weights(double pictureWeight) const {
        const std::vector<double>& reach = scope_.wireframe.reach;
        std::vector<Vec3> result;
        result.reserve(reach.size());
        double typical = 0;
        for (const std::size_t edge : scope_.wireframe.edges) {
            typical += reach[scope_.wireframe.ends[edge][0]] / static_cast<double>(scope_.wireframe.edges.size());
        }
        for (std::size_t vertex = 0; vertex < reach.size(); ++vertex) {
            const double care =
                scope_.wireframe.spokes[vertex].empty() ? 30 : std::clamp(typical / reach[vertex], 0.2, 5.0);
            result.push_back((care * care) * Vec3{pictureWeight, pictureWeight, 1});
        }
        return result;
    }

    /// False if a vertex has moved too far for this still to be the sketch.
    bool adopt(const model::Document& working, double leeway) {
        const double farthest = leeway * geometry::tolerance::flattening * scope_.wireframe.size;
        for (std::size_t rank = 0; rank < working.vertices.size(); ++rank) {
            const model::Vertex& drawn = sketch_.document.vertices.atRank(rank);
            const Vec3& at = working.vertices.atRank(rank).at;
            Vec3& place = reading_.vertices.atRank(rank).at;
            place = drawn.locked ? drawn.at : sketch_.picture ? sketch_.picture->projection.toModel(at) : at;
            if (!(distance(place, drawn.at) <= farthest)) {
                return false;
            }
        }
        return true;
    }

    /// True if there are new ones.
    bool addOrderings(const model::Document& working, const Realisation& problems) {
        constexpr std::size_t mostSegments = 64;
        const std::size_t known = orderings_.size();
        const auto add = [&](const solve::Ordering& ordering) {
            if (std::ranges::find(orderings_, ordering.vertices, &solve::Ordering::vertices) == orderings_.end()) {
                orderings_.push_back(ordering);
            }
        };
        for (std::size_t i = 0; i < std::min(problems.contradicted.size(), mostSegments); ++i) {
            std::ranges::for_each(orderingsFor(working, problems.contradicted[i]), add);
        }
        for (const model::Defect& defect : problems.defects) {
            if (const std::optional<solve::Ordering> ordering = orderingFor(working, defect)) {
                add(*ordering);
            }
        }
        return orderings_.size() > known;
    }

    Realisation settle(double pictureWeight, double leeway) {
        orderings_.clear();
        model::Document working = inWorkingSpace();
        solve::Options options{.setup = {.weights = weights(pictureWeight)}, .explain = false, .stop = stop_};
        Realisation result{Verdict::cannotBePlanar};
        for (int round = 0; round < 5; ++round) {
            options.setup.orderings = orderings_;
            options.method = round == 0 && pictureWeight == 1 ? solve::Method::automatic : solve::Method::newton;
            if (solve::solve(working, options).status != solve::Status::solved || !adopt(working, leeway)) {
                break;
            }
            result = inspect(searched_);
            result.moved = true;
            if (result.verdict == Verdict::sound || !addOrderings(working, result)) {
                break;
            }
        }
        return result;
    }

    model::Document& reading_;
    const Sketch& sketch_;
    const Scope& scope_;
    std::span<const model::FaceId> searched_, grown_;
    model::Topology topology_;
    std::stop_token stop_;
    std::vector<solve::Ordering> orderings_;
};

} // namespace

Realisation realise(Assembly& assembly, const Sketch& sketch, const Scope& scope, const std::stop_token& stop) {
    model::Document& reading = assembly.document;
    Realiser realiser(assembly, sketch, scope, stop);
    Realisation result = realiser.run();
    if (result.verdict == Verdict::sound && !reading.constraints.empty()) {
        // The user's constraints outrank the picture.
        if (solve::solve(reading, {.setup = {.orderings = realiser.orderings()}, .explain = false, .stop = stop})
                .status != solve::Status::solved) {
            const solve::Report report = solve::solve(reading, {.stop = stop});
            result.constraintProblem = describeFailure(reading, report);
        }
    }
    return result;
}

} // namespace knarr::interpret
