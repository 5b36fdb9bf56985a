#include "ranges/ranges.hpp"

#include "geometry/tolerance.hpp"
#include "model/error.hpp"
#include "model/kinds.hpp"
#include "model/names.hpp"
#include "ranges/constraint_tree.hpp"
#include "ranges/critical.hpp"
#include "ranges/solver_path.hpp"
#include "ranges/straight_path.hpp"
#include "ranges/wording.hpp"
#include "solve/linear_questions.hpp"
#include "solve/system_builder.hpp"

#include <fmt/core.h>

#include <future>
#include <utility>

namespace knarr::ranges {

std::string_view keywordOf(Method method) {
    constexpr std::array keywords{"auto", "rectilinear", "critical", "linear", "trace", "bracket", "surfaces", "count"};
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
        if (driver.isFollowed) {
            driver.formulas = std::make_shared<const FormulaWatch>(document, name, system.size);
        }
        return driver;
    }

    solve::Solver& solved() {
        if (!solver) {
            solver.emplace(document).solve(solve::Method::newton, {});
            isLoose = solve::isLoose(*solver, document);
        }
        return *solver;
    }

    /// With a scale that fits the motion that it causes.
    Driver movingDriverFor(const std::string& name) {
        Driver driver = driverFor(name);
        if (driver.dimension == nullptr) {
            const Positions start = ranges::positionsOf(document);
            const double change = 1e-4 * driver.scale;
            double motion = 0;
            for (const double sense : {-1, 1}) {
                const Positions moved = SolverPath(solved(), document, driver, false, {})
                                            .probe(driver.value + sense * change)
                                            .value_or(start);
                for (std::size_t i = 0; i < start.size(); ++i) {
                    motion = std::max(motion, distance(start[i], moved[i]));
                }
            }
            driver.calibrate(change, motion, system.size);
        }
        return driver;
    }

    /// Null if the method does not apply; `why` then says so.
    ConstraintTree* treeFor(const Driver& driver, std::string& why) {
        rectilinear = rectilinear ? *rectilinear : isRectilinear(document, system);
        why = !*rectilinear ? "not every edge is held along an axis, or a constraint is not an axis-parallel distance"
              : document.leastWall > 0 ? "there is a least wall"
                                       : "it is a parameter, or formulas use it";
        const bool applies =
            *rectilinear && driver.dimension != nullptr && !driver.isFollowed && document.leastWall == 0;
        for (std::size_t axis = 0; axis < 3 && applies; ++axis) {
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
        solve::Solver& own = solved();
        SolverPath path(own, document, driver, isLoose, stop);
        path.hurry();
        return walk(path, document, driver, goal, watched ? &contactWatch() : nullptr, stop);
    }

    const ContactWatch& contactWatch() { return watch ? *watch : watch.emplace(document); }

    End traceEnd(const Driver& driver, double sense, bool watched, const std::stop_token& stop) {
        End end = trace(driver, driver.goal(sense), watched, stop).end;
        return end.limit || end.searchedTo ? end : driver.endAt(driver.goal(sense));
    }

    /// False if the model does not move in proportion to the value.
    bool findLinearly(const Driver& driver, Range& range) {
        const std::optional<solve::Values> rates = SolverPath(solved(), document, driver, false, {}).straightRates();
        const auto endToward = [&](double sense) {
            return straightEnd(document, system, solver->values(), *rates, driver, sense, &contactWatch());
        };
        const std::optional<End> low = rates ? endToward(-1) : std::nullopt;
        const std::optional<End> high = low ? endToward(1) : std::nullopt;
        if (high) {
            range.low = *low;
            range.high = *high;
            range.method = Method::linear;
        }
        return high.has_value();
    }

    void findCritically(const Driver& driver, Range& range, const std::stop_token& stop) {
        CriticalValues critical(*decomposition, document, system, driver);
        range.solvable = critical.solvableIntervals();
        range.method = critical.hasSearched() ? Method::bracket : Method::critical;
        const auto own = std::ranges::find_if(range.solvable, [&](const Interval& interval) {
            return interval.low <= driver.value && driver.value <= interval.high;
        });
        const Interval around = own != range.solvable.end() ? *own : Interval{driver.value, driver.value};
        for (const auto& [end, edge, sense] :
             {std::tuple{&range.low, around.low, -1.0}, std::tuple{&range.high, around.high, 1.0}}) {
            const double goal = sense < 0 ? std::max(edge, driver.goal(sense)) : std::min(edge, driver.goal(sense));
            // The features of the B-rep bound the interval further.
            *end = document.edges.empty() && (std::isfinite(goal) || !critical.hasSearched())
                       ? End{}
                       : walk(critical, document, driver, goal, &contactWatch(), stop).end;
            if (!end->limit && !std::isinf(goal)) {
                *end = goal == driver.goal(sense)
                           ? driver.endAt(goal)
                           : End{Limit{goal, critical.whyStuck(goal + sense * 1e-6 * driver.scale)}};
            }
        }
    }

    void findIntervals(const Driver& driver, Range& range, const std::stop_token& stop) {
        if (decomposed(driver) != nullptr) {
            range.solvable = CriticalValues(*decomposition, document, system, driver).solvableIntervals();
            return;
        }
        const bool isHeld = range.low.limit && range.low.limit->obstacle.kind == Obstacle::Kind::held;
        const std::optional<Interval> only =
            isHeld ? std::nullopt : linearSolvable(document, system, solved().values(), driver);
        range.solvable = {
            only ? *only
                 : Range{.low = traceEnd(driver, -1, false, stop), .high = traceEnd(driver, 1, false, stop)}.valid()};
        range.mayHaveOtherIntervals =
            !only && (range.solvable[0].low > driver.domain().low || range.solvable[0].high < driver.domain().high);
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
    bool isLoose = false;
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
    Driver driver = known.movingDriverFor(name);
    driver.searched = options.searched;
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
    } else if (const bool mayBeLinear = mayUse(Method::linear) || options.method == Method::critical;
               mayBeLinear && known.findLinearly(driver, range)) {
        // A linear model has no degenerate cases, so all that the critical method would have left is this sweep.
    } else if (mayUse(Method::trace) ||
               (options.method == Method::critical && std::ranges::all_of(known.system.equations, solve::isLinear))) {
        // The two ends of a large model are worth a thread each.
        constexpr std::size_t manyVertices = 100;
        std::future<End> low =
            known.document.vertices.size() > manyVertices
                ? std::async(std::launch::async,
                             [&] { return Knowledge(known.snapshot).traceEnd(driver, -1, true, options.stop); })
                : std::async(std::launch::deferred, [&] { return known.traceEnd(driver, -1, true, options.stop); });
        range.high = known.traceEnd(driver, 1, true, options.stop);
        range.low = low.get();
        range.method = Method::trace;
    } else {
        throw model::InputError(
            fmt::format("the {} method does not apply to \"{}\": {}", keywordOf(options.method), name,
                        options.method == Method::critical
                            ? "the model does not decompose into triangles and tetrahedra of distances and angles"
                        : options.method == Method::linear ? "the model does not move in proportion to it"
                                                           : why));
    }
    if (!options.allIntervals) {
        range.solvable.clear();
    } else if (range.solvable.empty()) {
        known.findIntervals(driver, range, options.stop);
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
    return known_->trace(known_->movingDriverFor(name), value, false, stop).last;
}

std::vector<Vec3> RangeFinder::constructedAt(const std::string& name, double value) {
    const Driver driver = known_->driverFor(name);
    const Decomposition* plan = known_->decomposed(driver);
    return plan == nullptr
               ? Positions{}
               : CriticalValues(*plan, known_->document, known_->system, driver).probe(value).value_or(Positions{});
}

std::vector<Vec3> RangeFinder::looseShapeAt(const std::string& name, double value, const std::stop_token& stop) {
    solve::Solver& solver = known_->solved();
    const Driver driver = known_->driverFor(name);
    return known_->isLoose ? SolverPath(solver, known_->document, driver, true, stop).probe(value).value_or(Positions{})
                           : Positions{};
}

} // namespace knarr::ranges
