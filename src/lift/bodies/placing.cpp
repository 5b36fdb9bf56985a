#include "lift/bodies/placing.hpp"

#include "geometry/plane.hpp"
#include "model/mass.hpp"

namespace knarr::lift {
namespace {

class Placer {
public:
    Placer(const Assembly& assembly, const Shell& shell, const Sketch& sketch, Setback& setback,
           interpret::Budget& budget)
        : base_{assembly.shells, assembly.points, assembly.faces}, shell_(shell), sketch_(sketch), setback_(setback),
          budget_(budget), volume_(massPropertiesOf(assembly.document).volume) {
        std::vector<std::size_t> placed;
        for (const Shell* other : assembly.shells) {
            std::ranges::copy_if(other->body->edges, std::back_inserter(placed),
                                 [&](std::size_t edge) { return other->directions[edge] == sketch.directions[edge]; });
        }
        const std::map<std::size_t, Chord> known = chordsByDirection(sketch.figure, sketch.directions, placed);
        for (const auto& [direction, chord] : chordsByDirection(sketch.figure, shell.directions, shell.body->edges)) {
            if (const auto found = known.find(direction); found != known.end()) {
                const Vec3 span = found->second.in(assembly.points);
                slopes_.push_back(
                    {chord, span.z * dot(chord.in(sketch.figure.points), span.xy()) / dot(span.xy(), span.xy())});
            }
        }
    }

    std::vector<Placement> onFaces() {
        // Lines that look parallel to the rest are taken to be so, unless the body then fits no face.
        for (const bool keepsSlopes : {true, false}) {
            for (const std::vector<Ring>& face : base_.faces) {
                for (const Ring& ring : shell_.rings) {
                    if (liesWithin(sketch_.figure, ring, face) || liesWithin(sketch_.figure, face[0], {&ring, 1})) {
                        tryOn(geometry::planeOf(base_.cornersOf(face[0])), ring, keepsSlopes);
                    }
                }
            }
            if (!found_.empty() || slopes_.empty()) {
                break;
            }
        }
        return std::move(found_);
    }

    std::vector<Placement> apart() {
        const geometry::Box rest = geometry::boxAround(base_.points);
        std::vector<DepthCondition> conditions = slopes_;
        Chord& middle = conditions.emplace_back().chord;
        for (const std::size_t vertex : shell_.body->vertices) {
            middle.terms.push_back({vertex, 1 / static_cast<double>(shell_.body->vertices.size())});
        }
        for (const double offset : {0.0, 0.5, -0.5, 1.5, -1.5}) {
            conditions.back().depth = rest.centre().z + offset * rest.diagonal();
            tryIn(narrowed(shell_.space, conditions, sketch_.noise).space, 3 * std::abs(offset));
        }
        return std::move(found_);
    }

private:
    void tryOn(const geometry::Plane& plane, const Ring& mouth, bool keepsSlopes) {
        if (std::abs(plane.normal.z) < 1e-6) {
            return;
        }
        std::vector<DepthCondition> conditions = keepsSlopes ? slopes_ : std::vector<DepthCondition>{};
        for (const std::size_t vertex : mouth) {
            conditions.push_back({{{{vertex, 1}}}, -plane.heightOf(base_.points[vertex]) / plane.normal.z});
        }
        const Narrowing narrowing = narrowed(shell_.space, conditions, sketch_.noise);
        const double tolerated = (1e-5 + 3 * sketch_.noise) / std::abs(plane.normal.z);
        if (narrowing.miss <= tolerated) {
            tryIn(narrowing.space, sketch_.isRough() ? 3 * narrowing.miss / tolerated : 0);
        }
    }

    void tryIn(const DepthSpace& space, double cost) {
        const std::vector<Shape> shapes =
            findShapes(sketch_, *shell_.body, shell_.rings, space, shell_.regularities, budget_);
        for (std::size_t i = 0; i < std::min<std::size_t>(shapes.size(), 2) && shapes[i].merit > shapes[0].merit - 1;
             ++i) {
            const auto isTwin = [&](const Eigen::VectorXd& depths) {
                return (depths - shapes[i].depths).lpNorm<Eigen::Infinity>() < 1e-4 + 2 * sketch_.noise;
            };
            if (std::ranges::any_of(tried_, isTwin) || budget_.isOver()) {
                continue;
            }
            tried_.push_back(shapes[i].depths);
            Assembly assembly = base_;
            assembly.add(shell_, shapes[i].depths);
            if (complete(assembly, sketch_, setback_, budget_)) {
                const double own = cost - shapes[i].merit / 2 + assembly.misfit() + oddityOf(assembly);
                found_.push_back({std::move(assembly), own});
            }
        }
    }

    /// For each of the body's faces, how far off the nearest parallel face of the rest is.
    [[nodiscard]] std::vector<double> wallsIn(const Assembly& assembly) const {
        std::vector<geometry::Plane> planes;
        std::ranges::for_each(base_.faces, [&](const std::vector<Ring>& face) {
            planes.push_back(geometry::planeOf(assembly.cornersOf(face[0])));
        });
        std::vector<double> walls;
        for (const Ring& ring : shell_.rings) {
            const geometry::Plane own = geometry::planeOf(assembly.cornersOf(ring));
            double wall = geometry::infinity;
            for (const geometry::Plane& plane : planes) {
                wall = norm(cross(plane.normal, own.normal)) < 1e-4
                           ? std::min(wall, std::abs(plane.heightOf(own.origin)))
                           : wall;
            }
            walls.insert(walls.end(), std::isfinite(wall) ? 1 : 0, wall);
        }
        std::ranges::sort(walls);
        return walls;
    }

    /// A body in the wrong place has slid along the line of sight, and is in no particular relation to the rest. In
    /// the right one it often goes right through, or has walls of equal thickness.
    [[nodiscard]] double oddityOf(const Assembly& assembly) const {
        const double tolerance = 1e-5 + 2 * sketch_.noise;
        double oddity = -3 * static_cast<double>(assembly.holeCount() - base_.holeCount());
        double thinner = 0;
        for (const double wall : wallsIn(assembly)) {
            oddity -= wall - thinner < tolerance ? (sketch_.isRough() ? 0.5 : 1.5) : 0;
            thinner = wall;
        }
        const bool isBoss = massPropertiesOf(assembly.document).volume > volume_;
        return oddity + (isBoss ? 0.5 : 0);
    }

    const Assembly base_;
    const Shell& shell_;
    const Sketch& sketch_;
    Setback& setback_;
    interpret::Budget& budget_;
    double volume_;
    std::vector<DepthCondition> slopes_; ///< Of the directions that it shares with the rest.
    std::vector<Eigen::VectorXd> tried_;
    std::vector<Placement> found_;
};

} // namespace

std::vector<Placement> placementsOnFaces(const Assembly& assembly, const Shell& shell, const Sketch& sketch,
                                         Setback& setback, interpret::Budget& budget) {
    return Placer(assembly, shell, sketch, setback, budget).onFaces();
}

std::vector<Placement> placementsApart(const Assembly& assembly, const Shell& shell, const Sketch& sketch,
                                       Setback& setback, interpret::Budget& budget) {
    return Placer(assembly, shell, sketch, setback, budget).apart();
}

} // namespace knarr::lift
