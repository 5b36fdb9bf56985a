#include "lift/constraints.hpp"

#include "lift/bodies/upright.hpp"
#include "model/shaping/placement.hpp"
#include "solve/solve.hpp"

namespace knarr::lift {
namespace {

using Type = model::ConstraintType;

class Constrainer {
public:
    Constrainer(const Assembly& assembly, const Axes& axes)
        : assembly_(assembly), axes_(axes), reading_{assembly.document} {}

    Reading run() {
        addDirections();
        for (const auto kind :
             {Regularity::Kind::rightAngle, Regularity::Kind::symmetry, Regularity::Kind::equalLengths}) {
            for (const Regularity* regularity : assembly_.held) {
                if (regularity->kind == kind) {
                    addRegularity(*regularity);
                }
            }
        }
        dropRedundant();
        for (const model::Constraint& constraint : reading_.document.constraints) {
            Regularities& counts = reading_.regularities;
            ++(constraint.type == Type::along           ? counts.alongAxes
               : constraint.type == Type::parallel      ? counts.parallel
               : constraint.type == Type::perpendicular ? counts.rightAngles
               : constraint.type == Type::mirror        ? counts.symmetries
                                                        : counts.equalLengths);
        }
        return std::move(reading_);
    }

private:
    [[nodiscard]] Vec3 headingOf(std::size_t from, std::size_t to) const {
        return unit(assembly_.points[to] - assembly_.points[from]);
    }

    [[nodiscard]] const Vec3* axisAlong(const Vec3& heading) const {
        const auto* found =
            std::ranges::find_if(axes_, [&](const Vec3& axis) { return norm(cross(axis, heading)) < 1e-8; });
        return found == axes_.end() ? nullptr : found;
    }

    void add(Type type, const Ring& vertices) {
        model::Constraint constraint{.type = type, .value = type == Type::ratio ? "1" : ""};
        std::ranges::for_each(vertices, [&](std::size_t vertex) {
            constraint.vertices.push_back(assembly_.document.vertices.atRank(vertex).id);
        });
        reading_.document.constraints.add(std::move(constraint));
    }

    void addDirections() {
        std::vector<std::array<std::size_t, 2>> leaders;
        std::vector<Ring> pairs;
        for (const model::Edge& edge : assembly_.document.edges) {
            const std::size_t from = assembly_.document.vertices.rank(edge.ends[0]);
            const std::size_t to = assembly_.document.vertices.rank(edge.ends[1]);
            const Vec3 heading = headingOf(from, to);
            const auto leader = std::ranges::find_if(
                leaders, [&](const auto& ends) { return norm(cross(heading, headingOf(ends[0], ends[1]))) < 1e-8; });
            if (const Vec3* axis = axisAlong(heading)) {
                reading_.document.constraints.add(
                    {.type = Type::along, .vertices = {edge.ends[0], edge.ends[1]}, .axis = *axis});
            } else if (leader != leaders.end()) {
                pairs.push_back({from, to, (*leader)[0], (*leader)[1]});
            } else {
                leaders.push_back({from, to});
            }
        }
        std::ranges::for_each(pairs, [&](const Ring& pair) { add(Type::parallel, pair); });
    }

    void addRegularity(const Regularity& regularity) {
        const auto isAxial = [&](std::size_t from, std::size_t to) {
            return axisAlong(headingOf(from, to)) != nullptr;
        };
        Ring corners = regularity.vertices;
        model::makeSet(corners);
        // Two neighbouring mirrors give a face all its others, and its equal sides.
        const auto isSettled = [&](const auto& face) {
            return face.second >= 2 && std::ranges::includes(face.first, corners);
        };
        if (!corners.empty() && std::ranges::any_of(mirrors_, isSettled)) {
            return;
        }
        if (regularity.kind == Regularity::Kind::symmetry) {
            ++mirrors_[corners];
            add(Type::mirror, regularity.vertices);
            return;
        }
        const Square& square = regularity.terms[0];
        const bool isAngle = regularity.kind == Regularity::Kind::rightAngle;
        const Ring ends = isAngle ? Ring{square.first.terms[0].vertex, square.first.terms[1].vertex,
                                         square.second.terms[0].vertex, square.second.terms[1].vertex}
                                  : regularity.vertices;
        // The axes are square already. And a box that happens to be a cube must still take three lengths.
        if (!isAxial(ends[0], ends[1]) || !isAxial(ends[2], ends[3])) {
            add(isAngle ? Type::perpendicular : Type::ratio, ends);
        }
    }

    /// Every edge along an axis keeps its constraint, as it does when it is drawn there.
    void dropRedundant() {
        model::Table<model::Constraint>& constraints = reading_.document.constraints;
        // Redundancy does no harm, and among very many it takes seconds to find.
        constexpr std::ptrdiff_t most = 300;
        const auto others =
            std::ranges::count_if(constraints, [](const model::Constraint& each) { return each.type != Type::along; });
        if (others == 0 || others > most) {
            return;
        }
        // The solver is quickest, and surest of the rank, on the coordinate axes.
        model::Document upright = reading_.document;
        standUpright(upright, allVerticesOf(upright), axes_);
        const std::vector<model::ConstraintId> redundant = solve::solve(upright).diagnosis.redundant;
        constraints.removeIf([&](const model::Constraint& constraint) {
            return constraint.type != Type::along && model::includes(redundant, constraint.id);
        });
    }

    const Assembly& assembly_;
    Axes axes_;
    Reading reading_;
    std::map<Ring, int> mirrors_; ///< How many each face has.
};

} // namespace

Reading readingOf(const Assembly& assembly) {
    Axes axes = mainAxesOf(assembly.document, allVerticesOf(assembly.document), {});
    const std::optional<std::array<Chord, 3>>& oblique = assembly.shells[0]->obliqueAxes;
    if (oblique) {
        std::ranges::transform(*oblique, axes.begin(),
                               [&](const Chord& chord) { return unit(chord.in(assembly.points)); });
    }
    Reading reading = Constrainer(assembly, axes).run();
    reading.isOblique = oblique.has_value();
    return reading;
}

} // namespace knarr::lift
