#include "ranges/ranges.hpp"

#include "geometry/tolerance.hpp"
#include "model/error.hpp"
#include "model/kinds.hpp"
#include "model/names.hpp"
#include "ranges/constraint_tree.hpp"
#include "ranges/critical.hpp"
#include "ranges/solver_path.hpp"
#include "ranges/wording.hpp"
#include "solve/system_builder.hpp"

#include <fmt/core.h>

#include <utility>

namespace knarr::ranges {

std::string_view keywordOf(Method method) {
    constexpr std::array keywords{"auto", "rectilinear", "critical", "trace", "sample"};
    return keywords.at(static_cast<std::size_t>(method));
}

Interval Range::valid() const {
    return {low.limit ? low.limit->value : -geometry::infinity, high.limit ? high.limit->value : geometry::infinity};
}

std::vector<std::string> drivingNames(const model::Document& document) {
    std::vector<std::string> names;
    for (const model::Parameter& parameter : document.parameters) {
        names.insert(names.end(), parameter.unknown ? 0 : 1, parameter.name);
    }
    for (const model::Constraint& constraint : document.constraints) {
        names.insert(names.end(), isDimension(constraint) && constraint.relation == model::Relation::equal ? 1 : 0,
                     constraint.name);
    }
    return names;
}

/// Each part is made when a method first needs it.
struct RangeFinder::Knowledge {
    explicit Knowledge(std::shared_ptr<const model::Document> solved)
        : snapshot(std::move(solved)), document(*snapshot), topology(document), wording(document, topology),
          system(solve::buildSystem(document, {})), followed(system.values.size()) {
        for (std::size_t i = 0; i < document.parameters.size(); ++i) {
            places.emplace(document.parameters[i].name, document.constraints.size() + i);
        }
        for (std::size_t rank = 0; rank < document.constraints.size(); ++rank) {
            if (system.constraintValues[rank] != solve::nowhere) {
                places.emplace(document.constraints.atRank(rank).name, rank);
            }
        }
        for (const solve::Derivation& derivation : system.derivations) {
            std::ranges::for_each(derivation.inputs, [&](std::size_t input) { followed[input] = true; });
        }
    }

    [[nodiscard]] std::size_t variableAt(std::size_t place) const {
        return place < document.constraints.size() ? system.constraintValues[place]
                                                   : system.parameterValues[place - document.constraints.size()];
    }

    [[nodiscard]] bool hasRange(const std::string& name) const {
        return places.contains(name) && system.isKnown(variableAt(places.at(name)));
    }

    [[nodiscard]] Driver driverFor(const std::string& name) const {
        if (!hasRange(name)) {
            throw model::InputError(
                places.contains(name) || findConstraint(document, name) != nullptr
                    ? fmt::format(
                          "\"{}\" has no range: only a dimension or a parameter that is held at a value has one", name)
                    : fmt::format("no dimension or parameter is called \"{}\"", name));
        }
        const std::size_t place = places.at(name);
        Driver driver{name, place < document.constraints.size() ? &document.constraints.atRank(place) : nullptr,
                      variableAt(place)};
        driver.value = system.values[driver.variable];
        driver.quantity =
            driver.dimension != nullptr ? traitsOf(driver.dimension->type).quantity : model::Quantity::number;
        driver.scale = driver.quantity == model::Quantity::length  ? system.size
                       : driver.quantity == model::Quantity::angle ? 90
                                                                   : std::max(std::abs(driver.value), 1.0);
        driver.isFollowed = followed[driver.variable];
        return driver;
    }

    /// Null if the method does not apply; `why` then says so.
    ConstraintTree* treeFor(const Driver& driver, std::string& why) {
        rectilinear = rectilinear ? *rectilinear : isRectilinear(document, system);
        why = !*rectilinear ? "not every edge is held along an axis, or a constraint is not an axis-parallel distance"
                            : "it is a parameter, or formulas use it";
        for (std::size_t axis = 0; axis < 3 && *rectilinear && driver.dimension != nullptr && !driver.isFollowed;
             ++axis) {
            ConstraintTree& tree = trees[axis] ? *trees[axis] : trees[axis].emplace(document, system, axis);
            if (tree.has(driver.dimension->id)) {
                why = fmt::format("the model is under-constrained along {}", "xyz"[axis]);
                return tree.verdict() == ConstraintTree::Verdict::underConstrained ? nullptr : &tree;
            }
        }
        return nullptr;
    }

    const Decomposition* decomposed(const Driver& driver) {
        if (!std::exchange(triedDecomposing, true)) {
            decomposition = Decomposition::of(document, system);
        }
        // The offsets that hold a flat model in its plane are not among its sub-problems.
        return decomposition && (driver.dimension == nullptr || driver.dimension->type != model::ConstraintType::offset)
                   ? &*decomposition
                   : nullptr;
    }

    WalkResult trace(const Driver& driver, double goal, bool watched, const std::stop_token& stop) {
        if (!solver) {
            solver.emplace(document).solve(solve::Method::newton, {});
        }
        SolverPath path(*solver, document, driver, stop);
        return walk(path, document, driver, goal, watched ? &contactWatch() : nullptr, stop);
    }

    const ContactWatch& contactWatch() { return watch ? *watch : watch.emplace(document); }

    End traceEnd(const Driver& driver, double goal, bool watched, const std::stop_token& stop) {
        End end = trace(driver, goal, watched, stop).end;
        return end.limit || end.searchedTo || std::isinf(goal) ? end : End{driver.endOfScale(goal)};
    }

    void findCritically(const Driver& driver, Range& range, const std::stop_token& stop) {
        CriticalValues critical(*decomposition, document, system, driver);
        range.solvable = critical.solvableIntervals();
        const auto own = std::ranges::find_if(range.solvable, [&](const Interval& interval) {
            return interval.low <= driver.value && driver.value <= interval.high;
        });
        const Interval around = own != range.solvable.end() ? *own : Interval{driver.value, driver.value};
        for (const auto& [end, goal, sense] :
             {std::tuple{&range.low, around.low, -1.0}, std::tuple{&range.high, around.high, 1.0}}) {
            // The features of the B-rep bound the interval further.
            *end = document.edges.empty() ? End{} : walk(critical, document, driver, goal, &contactWatch(), stop).end;
            if (!end->limit && !std::isinf(goal)) {
                const bool ofScale = goal == driver.domain().low || goal == driver.domain().high;
                *end = {ofScale ? driver.endOfScale(goal)
                                : Limit{goal, critical.whyStuck(goal + sense * 1e-6 * driver.scale)}};
            }
        }
    }

    std::shared_ptr<const model::Document> snapshot;
    const model::Document& document;
    model::Topology topology;
    Wording wording;
    solve::System system;
    std::vector<bool> followed;
    std::unordered_map<std::string_view, std::size_t> places;
    std::optional<bool> rectilinear;
    std::array<std::optional<ConstraintTree>, 3> trees;
    bool triedDecomposing = false;
    std::optional<Decomposition> decomposition;
    std::optional<solve::Solver> solver;
    std::optional<ContactWatch> watch;
};

RangeFinder::RangeFinder(std::shared_ptr<const model::Document> solved)
    : known_(std::make_unique<Knowledge>(std::move(solved))) {}

RangeFinder::RangeFinder(const RangeFinder& other) : RangeFinder(other.known_->snapshot) {
    known_->rectilinear = other.known_->rectilinear;
    known_->trees = other.known_->trees;
}

RangeFinder::~RangeFinder() = default;

bool RangeFinder::hasRange(const std::string& name) const {
    return known_->hasRange(name);
}

Range RangeFinder::rangeOf(const std::string& name, const Options& options) {
    Knowledge& known = *known_;
    const Driver driver = known.driverFor(name);
    Range range{name, driver.dimension != nullptr ? driver.quantity : model::Kinds(known.document).of(name).quantity(),
                driver.value};
    const auto mayUse = [&](Method method) { return options.method == method || options.method == Method::automatic; };
    std::string why;
    if (ConstraintTree* tree = mayUse(Method::rectilinear) ? known.treeFor(driver, why) : nullptr) {
        auto [low, high] = tree->limitsOf(known.document, known.topology, driver);
        range.low = {std::move(low)};
        range.high = {std::move(high)};
        range.method = Method::rectilinear;
    } else if (mayUse(Method::critical) && known.decomposed(driver) != nullptr) {
        known.findCritically(driver, range, options.stop);
        range.method = Method::critical;
    } else if (mayUse(Method::trace) || (options.method == Method::critical && hasOnlyLinearEquations(known.system))) {
        // Offsets alone have no degenerate cases, so all that the critical method has left is the B-rep's bounds.
        range.low = known.traceEnd(driver, driver.domain().low, true, options.stop);
        range.high = known.traceEnd(driver, driver.domain().high, true, options.stop);
        range.method = options.method == Method::critical ? Method::critical : Method::trace;
    } else {
        throw model::InputError(
            fmt::format("the {} method does not apply to \"{}\": {}", keywordOf(options.method), name,
                        options.method == Method::critical
                            ? "the model does not decompose into triangles and tetrahedra of distances and angles"
                            : why));
    }
    if (!options.allIntervals) {
        range.solvable.clear();
    } else if (range.solvable.empty() && known.decomposed(driver) != nullptr) {
        range.solvable = CriticalValues(*known.decomposition, known.document, known.system, driver).solvableIntervals();
    } else if (range.solvable.empty()) {
        range.solvable = {Range{.low = known.traceEnd(driver, driver.domain().low, false, options.stop),
                                .high = known.traceEnd(driver, driver.domain().high, false, options.stop)}
                              .valid()};
    }
    for (End* end : {&range.low, &range.high}) {
        if (end->limit) {
            known.wording.complete(end->limit->obstacle);
            end->limit->value =
                std::abs(end->limit->value) < 10 * geometry::tolerance::contact * driver.scale ? 0 : end->limit->value;
        }
    }
    return range;
}

void RangeFinder::follow(std::shared_ptr<const model::Document> solved, const std::string& name) {
    const std::unique_ptr<Knowledge> old = std::exchange(known_, std::make_unique<Knowledge>(std::move(solved)));
    std::string why;
    if (const Driver driver = old->driverFor(name); ConstraintTree* moved = old->treeFor(driver, why)) {
        moved->change(driver.dimension->id, known_->driverFor(name).value);
        for (std::optional<ConstraintTree>& tree : old->trees) {
            if (tree && &*tree != moved) {
                tree->forgetVisibility();
            }
        }
        known_->rectilinear = true;
        known_->trees = std::move(old->trees);
    }
}

std::vector<Vec3> RangeFinder::shapeAt(const std::string& name, double value, const std::stop_token& stop) {
    return known_->trace(known_->driverFor(name), value, false, stop).last;
}

} // namespace knarr::ranges
