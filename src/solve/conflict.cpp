#include "solve/conflict.hpp"

#include "geometry/disjoint_sets.hpp"

namespace knarr::solve {
namespace {

using Constraints = std::vector<model::ConstraintId>;

/// Junker's QuickXplain: about 2k log(n/k) trial solves for a conflict of k among n.
class ConflictSearch {
public:
    ConflictSearch(const model::Document& document, const Options& options) : document_(document), options_(options) {}

    bool holds(Constraints kept) const {
        std::ranges::sort(kept);
        Setup setup = options_.setup;
        setup.ignored.clear();
        for (const model::Constraint& constraint : document_.constraints) {
            if (!std::ranges::binary_search(kept, constraint.id)) {
                setup.ignored.push_back(constraint.id);
            }
        }
        return options_.stop.stop_requested() ||
               Solver(document_, setup).solve(Method::newton, options_.stop) == Progress::converged;
    }

    /// Requires that `given` holds unless `untested`, and that it does not with `suspects`. Prefers early suspects.
    [[nodiscard]] Constraints narrow(const Constraints& given, std::span<const model::ConstraintId> suspects,
                                     bool untested) const {
        if (suspects.empty() || (untested && !holds(given))) {
            return {};
        }
        if (suspects.size() == 1) {
            return {suspects.front()};
        }
        const auto joined = [](Constraints a, std::span<const model::ConstraintId> b) {
            a.insert(a.end(), b.begin(), b.end());
            return a;
        };
        const auto early = suspects.first(suspects.size() / 2);
        const Constraints fromLate = narrow(joined(given, early), suspects.subspan(early.size()), true);
        return joined(narrow(joined(given, fromLate), early, !fromLate.empty()), fromLate);
    }

private:
    const model::Document& document_;
    const Options& options_;
};

/// The constraints that are still unmet where the solver came to rest, and the links that carry their strain.
Constraints strainedConstraints(const Solver& stuck) {
    const System& system = stuck.system();
    const double tolerance = 10 * system.tolerance(stuck.values());
    geometry::DisjointSets linked(system.values.size());
    for (const Equation& equation : system.equations) {
        if (equation.form == Equation::Form::link) {
            linked.join(system.inputsOf(equation)[0], system.inputsOf(equation)[1]);
        }
    }
    Constraints strained;
    std::vector<bool> loaded(system.values.size());
    for (const Equation& equation : system.equations) {
        if (system.error(equation, stuck.values()) > tolerance) {
            strained.push_back(equation.owner);
            for (const std::size_t input : system.inputsOf(equation)) {
                loaded[linked.find(input)] = true;
            }
        }
    }
    for (const Equation& equation : system.equations) {
        if (equation.form == Equation::Form::link && loaded[linked.find(system.inputsOf(equation)[0])]) {
            strained.push_back(equation.owner);
        }
    }
    model::makeSet(strained);
    std::erase(strained, model::ConstraintId{});
    return strained;
}

} // namespace

std::vector<model::ConstraintId> findConflict(Solver& stuck, const model::Document& document, const Options& options,
                                              const Constraints& proven) {
    const ConflictSearch search(document, options);
    Constraints suspects = proven.empty() ? strainedConstraints(stuck) : proven;
    if (search.holds(suspects)) {
        suspects.clear();
        for (const model::Constraint& constraint : document.constraints) {
            if (!std::ranges::binary_search(options.setup.ignored, constraint.id)) {
                suspects.push_back(constraint.id);
            }
        }
    }
    // Of two explanations, the one with fewer dimensions is the plainer.
    std::ranges::stable_partition(suspects,
                                  [&](model::ConstraintId id) { return !isDimension(document.constraints[id]); });
    Constraints conflict = search.narrow({}, suspects, true);
    std::ranges::sort(conflict);
    return conflict;
}

} // namespace knarr::solve
