#include "lift/bodies/search.hpp"

#include "drawing/hidden_lines.hpp"
#include "lift/bodies/placing.hpp"
#include "lift/bodies/upright.hpp"

#include <deque>

namespace knarr::lift {
namespace {

/// Best first. A choice costs what it is worse than the best of its alternatives, so the search runs straight to the
/// likeliest solid, and only then looks at others.
class SolidSearch {
public:
    SolidSearch(const Sketch& sketch, Setback& setback, interpret::Budget& budget)
        : sketch_(sketch), setback_(setback), budget_(budget), bodies_(bodiesOf(sketch.figure)) {
        std::ranges::for_each(sketch.figure.points, [&](Vec2 point) {
            paper_.points.push_back({point.x, point.y, 0});
        });
    }

    void run(const std::function<bool(const Assembly&)>& offer) {
        for (std::size_t i = 1; i < bodies_.size(); ++i) {
            if (!addSoundShell(others_.emplace_back(Other{ShellFinder(sketch_, bodies_[i])}))) {
                return;
            }
        }
        ShellFinder finder(sketch_, bodies_[0]);
        while (std::optional<Shell> shell = finder.next(sketch_.isPlain || bestMerit_, setback_, budget_)) {
            if (!searchFrom(*shell, offer)) {
                return;
            }
        }
    }

private:
    struct Other {
        ShellFinder finder;
        std::deque<Shell> shells;
    };
    struct Step {
        Assembly assembly;
        bool isCompleted = true;
    };
    using Queue = std::multimap<double, Step>;

    /// How much less likely than the first a reading may be, and still be offered.
    static constexpr double latitude = 2.5;

    bool addSoundShell(Other& other) {
        while (std::optional<Shell> shell = other.finder.next(sketch_.isPlain, setback_, budget_)) {
            for (std::size_t i = 0; i < std::min<std::size_t>(shell->shapes.size(), 3); ++i) {
                Assembly alone = paper_;
                alone.add(*shell, shell->shapes[i].depths);
                if (complete(alone, sketch_, setback_, budget_)) {
                    other.shells.push_back(std::move(*shell));
                    return true;
                }
            }
        }
        return false;
    }

    static void enqueue(std::vector<Placement> placements, double cost, Queue& queue) {
        std::ranges::stable_sort(placements, {}, &Placement::cost);
        for (Placement& placement : placements) {
            queue.emplace(cost + placement.cost - placements[0].cost, Step{std::move(placement.assembly)});
        }
    }

    /// The main body by itself; with dashes, both ways round.
    void begin(Assembly assembly, double cost, Queue& queue) {
        if (!complete(assembly, sketch_, setback_, budget_)) {
            return;
        }
        std::vector<Placement> ways{{assembly, assembly.misfit()}};
        if (sketch_.figure.hasDashes()) {
            const Assembly mirror = mirrored(assembly, sketch_);
            ways.push_back({mirror, mirror.misfit()});
        }
        // Dashes tell the two apart. They hardly tell one shape from the next, and other bodies may still mend them.
        enqueue(std::move(ways), cost + assembly.strain, queue);
    }

    /// Many holes in one body seldom bear on each other, so each is placed as if it were the only one.
    std::optional<Assembly> withAllAtOnce(const Assembly& main) {
        Assembly whole{main.shells, main.points, main.faces};
        for (const Other& other : others_) {
            const std::vector<Placement> placements =
                placementsOnFaces(main, other.shells[0], sketch_, setback_, budget_);
            if (placements.empty()) {
                return std::nullopt;
            }
            const std::vector<Vec3>& points =
                std::ranges::min_element(placements, {}, &Placement::cost)->assembly.points;
            whole.add(other.shells[0], Eigen::VectorXd::NullaryExpr(std::ssize(points), [&](Eigen::Index i) {
                          return points[static_cast<std::size_t>(i)].z;
                      }));
        }
        return complete(whole, sketch_, setback_, budget_) && whole.miscoveredEdges.empty()
                   ? std::optional(std::move(whole))
                   : std::nullopt;
    }

    void grow(const Assembly& assembly, double cost, Queue& queue) {
        constexpr std::size_t many = 10;
        if (std::optional<Assembly> whole =
                assembly.shells.size() == 1 && others_.size() >= many ? withAllAtOnce(assembly) : std::nullopt) {
            queue.emplace(cost, Step{std::move(*whole)});
            return;
        }
        const auto isWaiting = [&](const Other& other) {
            return std::ranges::find(assembly.shells, other.shells[0].body, &Shell::body) == assembly.shells.end();
        };
        std::vector<Placement> placements;
        // A body may open onto one that comes after it. If none fits, it may be their faces that are wrong.
        for (std::size_t choice = 0; choice < 4 && placements.empty(); ++choice) {
            for (Other& other : others_) {
                if (placements.empty() && isWaiting(other) &&
                    (choice < other.shells.size() || (choice == other.shells.size() && addSoundShell(other)))) {
                    placements = placementsOnFaces(assembly, other.shells[choice], sketch_, setback_, budget_);
                }
            }
        }
        if (placements.empty()) {
            placements = placementsApart(assembly, std::ranges::find_if(others_, isWaiting)->shells[0], sketch_,
                                         setback_, budget_);
            cost += latitude;
        }
        enqueue(std::move(placements), cost, queue);
    }

    /// False once no more are wanted.
    bool searchFrom(const Shell& shell, const std::function<bool(const Assembly&)>& offer) {
        Queue queue;
        for (std::size_t i = 0; i < std::min<std::size_t>(shell.shapes.size(), 8); ++i) {
            Step step{paper_, false};
            step.assembly.add(shell, shell.shapes[i].depths);
            queue.emplace(bestMerit_.value_or(shell.shapes[0].merit) - shell.shapes[i].merit, std::move(step));
        }
        for (std::size_t steps = 0; !queue.empty() && steps < 30 + 10 * others_.size() && !budget_.isOver(); ++steps) {
            auto node = queue.extract(queue.begin());
            const Assembly& assembly = node.mapped().assembly;
            if (node.key() > ceiling_) {
                break;
            }
            if (!node.mapped().isCompleted) {
                begin(assembly, node.key(), queue);
            } else if (assembly.shells.size() < bodies_.size()) {
                grow(assembly, node.key(), queue);
            } else if (!assembly.miscoveredEdges.empty()) {
                setback_.note(Setback::Kind::dashesDisagree, assembly.miscoveredEdges);
            } else if (!offerBothWays(assembly, offer)) {
                return false;
            } else if (!bestMerit_) {
                bestMerit_ = shell.shapes[0].merit;
                ceiling_ = node.key() + latitude;
            }
        }
        return true;
    }

    bool offerBothWays(const Assembly& assembly, const std::function<bool(const Assembly&)>& offer) const {
        if (sketch_.figure.hasDashes()) {
            return offer(assembly);
        }
        const Assembly mirror = mirrored(assembly, sketch_);
        const double own = hiddenLengthOf(assembly);
        const double other = hiddenLengthOf(mirror);
        // If one way round hides next to nothing that was drawn, only what can be seen was drawn.
        const bool isLikelier =
            std::min(own, other) < std::max(own, other) / 6 ? own < other : isSeenFromAbove(assembly.document);
        return offer(isLikelier ? assembly : mirror) && offer(isLikelier ? mirror : assembly);
    }

    /// Of the edges that were drawn; infinite if they cross too often to have been drawn as they are seen.
    [[nodiscard]] double hiddenLengthOf(const Assembly& assembly) const {
        if (crossingsIn(sketch_.figure, 3) == 3) {
            return geometry::infinity;
        }
        double length = 0;
        for (const model::Stretch& stretch : drawing::hiddenLines(assembly.document, {})) {
            const std::size_t edge = model::number(stretch.edge) - 1;
            length += sketch_.figure.edges[edge].isGuessed
                          ? 0
                          : (stretch.to - stretch.from) * norm(sketch_.figure.spanOf(edge));
        }
        return length;
    }

    const Sketch& sketch_;
    Setback& setback_;
    interpret::Budget& budget_;
    std::vector<Body> bodies_;
    Assembly paper_;
    std::deque<Other> others_;
    std::optional<double> bestMerit_; ///< Set by the first solid.
    double ceiling_ = geometry::infinity;
};

} // namespace

void searchSolids(const Sketch& sketch, Setback& setback, interpret::Budget& budget,
                  const std::function<bool(const Assembly&)>& offer) {
    SolidSearch(sketch, setback, budget).run(offer);
}

} // namespace knarr::lift
