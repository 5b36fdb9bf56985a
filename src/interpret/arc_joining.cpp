#include "interpret/arc_joining.hpp"

#include "geometry/tolerance.hpp"

namespace knarr::interpret {
namespace {

using Spoke = Wireframe::Spoke;

/// Rises from 0 to 4 with the counter-clockwise angle from `from` to `to` about `normal`; cheaper than the angle.
double turnOrder(const Vec3& from, const Vec3& to, const Vec3& normal) {
    const double x = dot(from, to) - dot(from, normal) * dot(to, normal);
    const double y = dot(cross(from, to), normal);
    const double share = x / (std::abs(x) + std::abs(y) + 1e-300);
    return y >= 0 ? 1 - share : 3 + share;
}

class PlanarJoiner {
public:
    PlanarJoiner(CycleSet& cycles, Budget& budget)
        : cycles_(cycles), wireframe_(cycles.wireframe()), budget_(budget), roughness_(cycles.roughness()),
          exact_(roughness_ <= geometry::tolerance::exactSketch), onPath_(wireframe_.points.size()),
          doneArcs_(wireframe_.points.size()) {}

    void run() {
        // A nearly straight arc says little about its plane, and a vertex of many edges has very many arcs:
        // those start a cycle only for edges that are still short of faces.
        for (const bool lastResort : {false, true}) {
            for (std::size_t vertex = 0; vertex < wireframe_.points.size() && !budget_.isOver(); ++vertex) {
                startAt(vertex, lastResort);
            }
        }
    }

private:
    struct Option {
        double turn = 0;
        Spoke spoke;
        bool certain = false; ///< It is in the plane beyond doubt, so the face cannot pass over it.
    };
    struct Step {
        geometry::PlaneFit fit;
        std::size_t firstOption = 0, nextOption = 0;
    };

    void startAt(std::size_t vertex, bool lastResort) {
        constexpr std::size_t manyEdges = 24;
        const std::span<const Spoke> spokes = wireframe_.spokes[vertex];
        const auto lacksFaces = [&](const Spoke& spoke) { return cycles_.countOn(spoke.edge) < 2; };
        for (std::size_t i = 1; i < spokes.size() && (lastResort || spokes.size() <= manyEdges); ++i) {
            for (std::size_t j = 0; j < i && (!lastResort || lacksFaces(spokes[i])) && budget_.spend(1); ++j) {
                if ((doneArcs_[vertex] & bitOf(i, j, true)) != 0 && (doneArcs_[vertex] & bitOf(i, j, false)) != 0) {
                    continue;
                }
                const Vec3& at = wireframe_.points[vertex];
                const Vec3 normal =
                    cross(unit(at - wireframe_.points[spokes[i].to]), unit(wireframe_.points[spokes[j].to] - at));
                const bool doubtful = norm(normal) < 4 * std::min(roughness_, geometry::tolerance::roughSketch) ||
                                      spokes.size() > manyEdges;
                if (doubtful != lastResort || norm(normal) < geometry::tolerance::parallel ||
                    (lastResort && !lacksFaces(spokes[j]))) {
                    continue;
                }
                for (const bool convex : {true, false}) {
                    if ((doneArcs_[vertex] & bitOf(i, j, convex)) == 0) {
                        walk(spokes[i], vertex, spokes[j], convex ? unit(normal) : -unit(normal));
                    }
                }
            }
        }
    }

    /// Zero at vertices with too many edges to keep track of.
    static std::uint64_t bitOf(std::size_t i, std::size_t j, bool convex) {
        const std::size_t high = std::max(i, j);
        return high < 8 ? std::uint64_t{1} << (high * (high - 1) + 2 * std::min(i, j) + (convex ? 1 : 0)) : 0;
    }

    /// Of the arc on the left of the way before, vertex, after. A straight arc has none, as it lies in many planes.
    [[nodiscard]] std::uint64_t bitOf(std::size_t before, std::size_t vertex, std::size_t after,
                                      const Vec3& normal) const {
        const std::span<const Spoke> spokes = wireframe_.spokes[vertex];
        const Vec3 in = wireframe_.points[vertex] - wireframe_.points[before];
        const Vec3 out = wireframe_.points[after] - wireframe_.points[vertex];
        const double turn = dot(cross(in, out), normal);
        if (spokes.size() > 8 || turn * turn < 1e-8 * dot(in, in) * dot(out, out)) {
            return 0;
        }
        const auto placeOf = [&](std::size_t to) {
            return static_cast<std::size_t>(std::ranges::find(spokes, to, &Spoke::to) - spokes.begin());
        };
        return bitOf(placeOf(before), placeOf(after), turn > 0);
    }

    void markDone(std::size_t before, std::size_t vertex, std::size_t after, const Vec3& normal) {
        doneArcs_[vertex] |= bitOf(before, vertex, after, normal);
    }

    /// An exact walk that comes upon an arc that is done would only repeat an earlier walk.
    [[nodiscard]] bool wouldRepeat(const Spoke& next) const {
        const std::size_t tip = path_.back();
        return exact_ && doneArcs_[tip] != 0 &&
               (doneArcs_[tip] & bitOf(path_[path_.size() - 2], tip, next.to, steps_.back().fit.plane().normal)) != 0;
    }

    /// A rough corner may belong to a second cycle, so only long ones are spared from being found again.
    void markDone(const Cycle& cycle) {
        for (std::size_t i = 0; i < cycle.vertices.size() && (exact_ || cycle.vertices.size() > 12); ++i) {
            if (cycle.canBeOutline) {
                markDone(cycle.before(i), cycle.vertices[i], cycle.after(i), cycle.plane().normal);
            }
            if (cycle.canBeHole) {
                markDone(cycle.before(i), cycle.vertices[i], cycle.after(i), -cycle.plane().normal);
            }
        }
    }

    /// Whether another edge at the start lies in the arc itself.
    [[nodiscard]] bool isCovered(const Spoke& in, std::size_t vertex, const Spoke& out, const Vec3& normal) const {
        const Vec3& at = wireframe_.points[vertex];
        const geometry::Corner arc{unit(wireframe_.points[out.to] - at), unit(wireframe_.points[in.to] - at), normal};
        return std::ranges::any_of(wireframe_.spokes[vertex], [&](const Spoke& other) {
            const Vec3 along = unit(wireframe_.points[other.to] - at);
            return other.edge != in.edge && other.edge != out.edge &&
                   std::abs(dot(along, normal)) <= std::min(2 * roughness_, geometry::tolerance::roughSketch / 2) &&
                   arc.spans(along, 0);
        });
    }

    void extend(const Spoke& spoke, geometry::PlaneFit fit, Vec3 side) {
        const Vec3& tip = wireframe_.points[spoke.to];
        const Vec3 back = wireframe_.points[path_.back()] - tip;
        path_.push_back(spoke.to);
        pathEdges_.push_back(spoke.edge);
        onPath_[spoke.to] = true;
        fit.add(tip, wireframe_.slackOf(spoke.to, roughness_));
        fit.update(side);
        const std::size_t first = options_.size();
        for (const Spoke& next : wireframe_.spokes[spoke.to]) {
            if (next.edge == spoke.edge) {
                continue;
            }
            const Vec3& far = wireframe_.points[next.to];
            const double height = std::abs(fit.plane().heightOf(far));
            const double doubt = fit.slackAt(far);
            if (onPath_[next.to] || height <= wireframe_.slackOf(next.to, roughness_) + 1.5 * doubt) {
                const bool certain = onPath_[next.to] || height + doubt < 0.02 * distance(far, tip);
                options_.push_back({turnOrder(far - tip, back, fit.plane().normal), next, certain});
            }
        }
        const std::span<Option> added = std::span(options_).subspan(first);
        std::ranges::sort(added, {}, &Option::turn);
        if (const auto barrier = std::ranges::find(added, true, &Option::certain); barrier != added.end()) {
            options_.resize(first + static_cast<std::size_t>(barrier - added.begin()) + 1);
        }
        steps_.push_back({fit, first, first});
        budget_.spend(wireframe_.spokes[spoke.to].size());
    }

    void retreat() {
        const std::size_t count = path_.size();
        // An exact walk has no choices, so starting from any arc on it would fail the same way.
        if (exact_) {
            markDone(path_[count - 3], path_[count - 2], path_[count - 1], steps_.back().fit.plane().normal);
        }
        options_.resize(steps_.back().firstOption);
        steps_.pop_back();
        onPath_[path_.back()] = false;
        path_.pop_back();
        pathEdges_.pop_back();
    }

    bool close(const Spoke& last) {
        pathEdges_.push_back(last.edge);
        const std::size_t known = cycles_.cycles().size();
        const std::optional<std::size_t> cycle = cycles_.add(path_, pathEdges_, CycleSet::Trust::depths);
        pathEdges_.pop_back();
        if (cycle == known) {
            constexpr std::size_t priceOfStoring = 40;
            budget_.spend(priceOfStoring + path_.size());
            markDone(cycles_.cycles()[known]);
        }
        return cycle.has_value();
    }

    /// Keeps the face on its left, seen against `normal`.
    void walk(const Spoke& in, std::size_t vertex, const Spoke& out, const Vec3& normal) {
        if (isCovered(in, vertex, out, normal)) {
            return;
        }
        geometry::PlaneFit fit;
        path_ = {in.to, vertex};
        pathEdges_ = {in.edge};
        for (const std::size_t start : path_) {
            onPath_[start] = true;
            fit.add(wireframe_.points[start], wireframe_.slackOf(start, roughness_));
        }
        extend(out, fit, normal);
        for (std::size_t detours = 0, deepest = 0;
             !steps_.empty() && detours < 100 + 4 * deepest && !budget_.isOver();) {
            deepest = std::max(deepest, path_.size());
            if (steps_.back().nextOption == options_.size()) {
                retreat();
                ++detours;
                continue;
            }
            const Spoke next = options_[steps_.back().nextOption++].spoke;
            if (next.to == path_.front() && close(next)) {
                break;
            }
            if (!onPath_[next.to] && !wouldRepeat(next)) {
                extend(next, steps_.back().fit, steps_.back().fit.plane().normal);
            }
        }
        for (const std::size_t passed : path_) {
            onPath_[passed] = false;
        }
        steps_.clear();
        options_.clear();
    }

    CycleSet& cycles_;
    const Wireframe& wireframe_;
    Budget& budget_;
    double roughness_;
    bool exact_;
    std::vector<bool> onPath_;
    std::vector<std::uint64_t> doneArcs_;
    std::vector<std::size_t> path_, pathEdges_;
    std::vector<Step> steps_;
    std::vector<Option> options_;
};

/// Lists the cycles through one edge by length.
class ShortCycleFinder {
public:
    ShortCycleFinder(CycleSet& cycles, std::size_t edge, Budget& budget)
        : cycles_(cycles), wireframe_(cycles.wireframe()), budget_(budget), edge_(edge),
          stepsHome_(wireframe_.points.size(), none) {
        std::vector<std::size_t> reached{wireframe_.ends[edge][0]};
        stepsHome_[reached[0]] = 0;
        for (std::size_t i = 0; i < reached.size() && stepsHome_[reached[i]] < longestCycle; ++i) {
            for (const Spoke& spoke : wireframe_.spokes[reached[i]]) {
                if (spoke.edge != edge && stepsHome_[spoke.to] == none) {
                    stepsHome_[spoke.to] = stepsHome_[reached[i]] + 1;
                    reached.push_back(spoke.to);
                }
            }
        }
        budget_.spend(reached.size());
    }

    void run() {
        constexpr std::size_t enough = 6;
        for (std::size_t length = 3; length <= longestCycle && found_ < enough; ++length) {
            path_ = {wireframe_.ends[edge_][0], wireframe_.ends[edge_][1]};
            pathEdges_ = {edge_};
            grow(length);
        }
    }

private:
    static constexpr std::size_t longestCycle = 24;

    void grow(std::size_t length) {
        constexpr std::size_t mostSteps = 4000;
        for (const Spoke& spoke : wireframe_.spokes[path_.back()]) {
            pathEdges_.push_back(spoke.edge);
            if (spoke.to == path_.front() && path_.size() == length) {
                found_ += cycles_.add(path_, pathEdges_, CycleSet::Trust::linesOnly) ? 1U : 0U;
            } else if (stepsHome_[spoke.to] <= length - path_.size() && !model::includes(path_, spoke.to) &&
                       ++steps_ < mostSteps && budget_.spend(4)) {
                path_.push_back(spoke.to);
                grow(length);
                path_.pop_back();
            }
            pathEdges_.pop_back();
        }
    }

    CycleSet& cycles_;
    const Wireframe& wireframe_;
    Budget& budget_;
    std::size_t edge_, found_ = 0, steps_ = 0;
    std::vector<std::size_t> stepsHome_, path_, pathEdges_;
};

} // namespace

void joinPlanarArcs(CycleSet& cycles, Budget& budget) {
    PlanarJoiner(cycles, budget).run();
}

void joinAnyArcs(CycleSet& cycles, std::span<const std::size_t> edges, Budget& budget) {
    for (std::size_t i = 0; i < edges.size() && !budget.isOver(); ++i) {
        ShortCycleFinder(cycles, edges[i], budget).run();
    }
}

} // namespace knarr::interpret
