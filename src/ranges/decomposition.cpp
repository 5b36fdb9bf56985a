#include "ranges/decomposition.hpp"

#include "geometry/plane.hpp"
#include "geometry/tolerance.hpp"

namespace knarr::ranges {
namespace {

using model::ConstraintType;

/// In a plane: a circle, or with no radius a ray.
struct Curve {
    Vec3 origin, direction;
    std::optional<double> radius;
};

double meetCircles(const Curve& a, const Curve& b, const Vec3& normal, double branch, Vec3& point) {
    const double base = distance(a.origin, b.origin);
    const Vec3 along = unit(b.origin - a.origin);
    const double foot = (base * base + *a.radius * *a.radius - *b.radius * *b.radius) / (2 * base);
    point = a.origin + foot * along +
            branch * std::sqrt(std::max(*a.radius * *a.radius - foot * foot, 0.0)) * cross(normal, along);
    return std::min(*a.radius + *b.radius - base, base - std::abs(*a.radius - *b.radius));
}

double meetRayAndCircle(const Curve& ray, const Curve& circle, double branch, Vec3& point) {
    const double foot = dot(circle.origin - ray.origin, ray.direction);
    const double aside = norm(cross(circle.origin - ray.origin, ray.direction));
    const double reach = foot + branch * std::sqrt(std::max(*circle.radius * *circle.radius - aside * aside, 0.0));
    point = ray.origin + reach * ray.direction;
    return std::min(*circle.radius - aside, reach);
}

double meetRays(const Curve& a, const Curve& b, const Vec3& normal, double branch, Vec3& point) {
    const Vec3 between = b.origin - a.origin;
    const double turn = branch * dot(cross(a.direction, b.direction), normal);
    const double alongA = branch * dot(cross(between, b.direction), normal);
    point = a.origin + (alongA / turn) * a.direction;
    return std::min({turn * norm(between), alongA, branch * dot(cross(between, a.direction), normal)});
}

double meetSpheres(const std::array<Curve, 3>& spheres, double branch, Vec3& point) {
    const Vec3 u = spheres[1].origin - spheres[0].origin;
    const Vec3 v = spheres[2].origin - spheres[0].origin;
    const Vec3 normal = cross(u, v);
    const auto squared = [&](std::size_t i) { return *spheres[i].radius * *spheres[i].radius; };
    const Vec3 foot = ((dot(u, u) + squared(0) - squared(1)) * cross(v, normal) +
                       (dot(v, v) + squared(0) - squared(2)) * cross(normal, u)) /
                      (2 * dot(normal, normal));
    point = spheres[0].origin + foot + branch * std::sqrt(std::max(squared(0) - dot(foot, foot), 0.0)) * unit(normal);
    return *spheres[0].radius - norm(foot);
}

} // namespace

double Decomposition::place(const Step& step, const solve::Values& values, Positions& positions) {
    Vec3& point = positions[step.vertex];
    std::array<Curve, 3> curves;
    double margin = geometry::infinity;
    for (std::size_t i = 0; i < step.loci.size(); ++i) {
        const Locus& locus = step.loci[i];
        const Vec3& a = positions[locus.a];
        const Vec3 toB = positions[locus.b] - a;
        const double value = values[locus.variable];
        const double radians = value * geometry::radiansPerDegree;
        margin = std::min({margin, value, locus.kind == Locus::Kind::distance ? margin : 180 - value});
        if (locus.kind == Locus::Kind::distance) {
            curves[i] = {a, {}, value};
        } else if (step.loci.size() == 3) {
            // In space an angle comes after the distance from its corner, and the two give a distance.
            const double arm = *std::ranges::find(curves, a, &Curve::origin)->radius;
            curves[i] = {a + toB, {}, std::sqrt(arm * arm + dot(toB, toB) - 2 * arm * norm(toB) * std::cos(radians))};
        } else if (locus.kind == Locus::Kind::bearing) {
            curves[i] = {a, rotated(unit(toB), step.direction, locus.side * radians), std::nullopt};
        } else {
            curves[i] = {a + 0.5 * toB + (locus.side / (2 * std::tan(radians))) * cross(step.direction, toB),
                         {},
                         norm(toB) / (2 * std::sin(radians))};
        }
    }
    if (step.loci.size() == 1) {
        point = curves[0].origin + *curves[0].radius * step.direction;
        return margin;
    }
    if (step.loci.size() == 3) {
        return std::min(margin, meetSpheres(curves, step.branch, point));
    }
    margin = std::min(margin, curves[0].radius && curves[1].radius
                                  ? meetCircles(curves[0], curves[1], step.direction, step.branch, point)
                              : curves[0].radius ? meetRayAndCircle(curves[1], curves[0], step.branch, point)
                              : curves[1].radius ? meetRayAndCircle(curves[0], curves[1], step.branch, point)
                                                 : meetRays(curves[0], curves[1], step.direction, step.branch, point));
    for (const Locus& locus : step.loci) {
        // Only one arc of the circle sees its chord at that angle.
        if (const Vec3& a = positions[locus.a]; locus.kind == Locus::Kind::sight) {
            margin = std::min(margin, locus.side * dot(cross(unit(positions[locus.b] - a), point - a), step.direction));
        }
    }
    return margin;
}

class Decomposition::Planner {
public:
    Planner(const model::Document& document, const solve::System& system)
        : document_(document), system_(system), start_(ranges::positionsOf(document)) {}

    std::optional<Decomposition> run() {
        if (!collectDimensions()) {
            return std::nullopt;
        }
        std::vector<std::size_t> locked;
        for (std::size_t vertex = 0; vertex < start_.size(); ++vertex) {
            locked.insert(locked.end(), document_.vertices.atRank(vertex).locked ? 1 : 0, vertex);
        }
        if (locked.size() > 1) {
            return planFrom(locked, nullptr);
        }
        for (const Dimension& base : dimensions_) {
            if (std::optional<Decomposition> plan =
                    base.vertices.size() == 2 ? planFrom({base.vertices[0]}, &base) : std::nullopt) {
                return plan;
            }
        }
        return std::nullopt;
    }

private:
    struct Dimension {
        std::vector<std::size_t> vertices;
        std::size_t variable = 0;
        model::ConstraintId id{};
    };

    /// False if there is a constraint that is neither a distance, nor an angle at a corner, nor holds the plane.
    bool collectDimensions() {
        const std::size_t count = start_.size();
        if (count < 2 || !document_.components.empty()) {
            return false;
        }
        std::size_t heldInPlane = 0;
        const auto [a, b, c] = count >= 3 ? geometry::widestTriangle(start_) : std::array<std::size_t, 3>{0, 1, 1};
        normal_ = unit(cross(start_[b] - start_[a], start_[c] - start_[a]));
        for (std::size_t rank = 0; rank < document_.constraints.size(); ++rank) {
            const model::Constraint& constraint = document_.constraints.atRank(rank);
            const std::size_t variable = system_.constraintValues[rank];
            const bool given = constraint.relation == model::Relation::equal && variable != solve::nowhere &&
                               system_.isKnown(variable);
            if (given && (constraint.type == ConstraintType::distance ||
                          (constraint.type == ConstraintType::angle && constraint.vertices.size() == 3))) {
                Dimension& dimension = dimensions_.emplace_back(Dimension{{}, variable, constraint.id});
                std::ranges::transform(constraint.vertices, std::back_inserter(dimension.vertices),
                                       [&](auto id) { return document_.vertices.rank(id); });
            } else if (given && constraint.type == ConstraintType::offset && constraint.value == "0" &&
                       norm(cross(unit(constraint.axis), normal_)) < geometry::tolerance::parallel) {
                ++heldInPlane;
            } else if (constraint.type == ConstraintType::planar && constraint.vertices.size() == count) {
                heldInPlane = count;
            } else if (constraint.relation != model::Relation::reference) {
                return false;
            }
        }
        const auto lockedCount =
            static_cast<std::size_t>(std::ranges::count_if(document_.vertices, &model::Vertex::locked));
        const bool isFlat = std::ranges::all_of(start_, [&, origin = start_[a]](const Vec3& point) {
            return std::abs(dot(point - origin, normal_)) <= geometry::tolerance::planar * system_.size;
        });
        const auto cornerCount = [](const model::Face& face) { return cornersOf(face).size(); };
        flat_ = isFlat && (count <= 3 || heldInPlane + std::max<std::size_t>(lockedCount, 1) >= count ||
                           std::ranges::any_of(document_.faces,
                                               [&](const model::Face& face) { return cornerCount(face) == count; }));
        // In space, a face of more than three corners is one more constraint.
        return flat_ || (heldInPlane == 0 && std::ranges::all_of(document_.faces, [&](const model::Face& face) {
                             return cornerCount(face) == 3;
                         }));
    }

    [[nodiscard]] std::vector<Locus> lociOf(std::size_t vertex, const std::vector<bool>& placed) const {
        std::vector<Locus> loci;
        for (const auto& [v, variable, id] : dimensions_) {
            if (!model::includes(v, vertex) ||
                !std::ranges::all_of(v, [&](std::size_t other) { return other == vertex || placed[other]; })) {
                continue;
            }
            const std::size_t other = v.front() + v.back() - vertex;
            loci.push_back(v.size() == 2    ? Locus{Locus::Kind::distance, other, other, variable, id}
                           : v[1] == vertex ? Locus{Locus::Kind::sight, v[0], v[2], variable, id}
                                            : Locus{Locus::Kind::bearing, v[1], other, variable, id});
        }
        std::ranges::stable_sort(loci, {}, &Locus::kind);
        return loci;
    }

    /// Picks the sides and the branch that give the vertex where it is now.
    [[nodiscard]] std::optional<Step> stepFor(std::size_t vertex, std::vector<Locus> loci) const {
        Step step{vertex, std::move(loci), 1, normal_};
        const Vec3& at = start_[vertex];
        const Locus& first = step.loci.front();
        if (!flat_ && step.loci.size() == 2) {
            const std::size_t other = step.loci[1].a != first.a   ? step.loci[1].a
                                      : step.loci[1].b != first.a ? step.loci[1].b
                                                                  : first.b;
            step.direction = unit(cross(start_[other] - start_[first.a], at - start_[first.a]));
        }
        for (Locus& locus : step.loci) {
            const auto isArm = [&](const Locus& other) {
                return other.kind == Locus::Kind::distance && other.a == locus.a;
            };
            if (step.loci.size() == 3 && (locus.kind == Locus::Kind::sight || std::ranges::none_of(step.loci, isArm))) {
                return std::nullopt;
            }
            locus.side =
                dot(cross(start_[locus.b] - start_[locus.a], at - start_[locus.a]), step.direction) < 0 ? -1 : 1;
        }
        for (const double branch : {1, -1}) {
            step.branch = branch;
            Positions trial = start_;
            if (place(step, system_.values, trial) > 0 &&
                distance(trial[vertex], at) <= 10 * geometry::tolerance::planar * system_.size) {
                return step;
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] std::optional<Decomposition> planFrom(const std::vector<std::size_t>& fixed,
                                                        const Dimension* base) const {
        Decomposition plan;
        plan.start_ = start_;
        std::vector<bool> placed(start_.size());
        std::ranges::for_each(fixed, [&](std::size_t vertex) { placed[vertex] = true; });
        std::size_t used = 0;
        const auto add = [&](Step step) {
            placed[step.vertex] = true;
            used += step.loci.size();
            plan.steps_.push_back(std::move(step));
        };
        if (base != nullptr) {
            add({base->vertices[1],
                 {{Locus::Kind::distance, fixed[0], fixed[0], base->variable, base->id}},
                 1,
                 unit(start_[base->vertices[1]] - start_[fixed[0]])});
        }
        for (std::size_t vertex = 0; vertex < start_.size();) {
            std::vector<Locus> loci = placed[vertex] ? std::vector<Locus>{} : lociOf(vertex, placed);
            const std::size_t needed = flat_ || fixed.size() + plan.steps_.size() == 2 ? 2 : 3;
            std::optional<Step> step = loci.size() == needed ? stepFor(vertex, std::move(loci)) : std::nullopt;
            vertex = step ? 0 : vertex + 1;
            if (step) {
                add(std::move(*step));
            }
        }
        const bool complete =
            used == dimensions_.size() && fixed.size() + plan.steps_.size() == start_.size() && !plan.steps_.empty();
        return complete ? std::optional(std::move(plan)) : std::nullopt;
    }

    const model::Document& document_;
    const solve::System& system_;
    Positions start_;
    std::vector<Dimension> dimensions_;
    Vec3 normal_;
    bool flat_ = false;
};

std::optional<Decomposition> Decomposition::of(const model::Document& document, const solve::System& system) {
    constexpr std::size_t mostVertices = 60;
    return document.vertices.size() <= mostVertices ? Planner(document, system).run() : std::nullopt;
}

std::vector<bool> Decomposition::dependingOn(const std::vector<bool>& variables) const {
    std::vector<bool> moves(start_.size());
    std::vector<bool> depends;
    for (const Step& step : steps_) {
        moves[step.vertex] = std::ranges::any_of(step.loci, [&](const Locus& locus) {
            return variables[locus.variable] || moves[locus.a] || moves[locus.b];
        });
        depends.push_back(moves[step.vertex]);
    }
    return depends;
}

double Decomposition::construct(const solve::Values& values, std::size_t last, Positions& positions) const {
    positions = start_;
    for (std::size_t i = 0; i < last; ++i) {
        if (!(place(steps_[i], values, positions) >= 0)) {
            return std::nan("");
        }
    }
    return place(steps_[last], values, positions);
}

Obstacle Decomposition::obstacleAt(const model::Document& document, std::size_t subProblem) const {
    Obstacle obstacle{Obstacle::Kind::unsolvable};
    for (const Locus& locus : steps_[subProblem].loci) {
        obstacle.constraints.push_back(locus.constraint);
        std::ranges::copy(document.constraints[locus.constraint].vertices, std::back_inserter(obstacle.parts[0]));
    }
    return obstacle;
}

} // namespace knarr::ranges
