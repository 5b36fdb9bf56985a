#include "leeway/built_ranges.hpp"

#include "construct/builder.hpp"
#include "construct/checks.hpp"
#include "construct/late.hpp"
#include "construct/planes.hpp"
#include "geometry/disjoint_sets.hpp"
#include "model/error.hpp"
#include "model/kinds.hpp"
#include "model/names.hpp"
#include "model/orientation.hpp"
#include "model/topology.hpp"
#include "model/validity.hpp"
#include "ranges/walk.hpp"
#include "ranges/wording.hpp"
#include "solve/values.hpp"

#include <fmt/core.h>

#include <utility>

namespace knarr::leeway {
namespace {

using construct::assign;
using construct::Built;
using construct::Evaluator;
using construct::Outcome;
using construct::solveAll;
using ObstacleKind = ranges::Obstacle::Kind;

/// Solves and builds again at each value.
class BuiltPath : public ranges::Path {
public:
    BuiltPath(const model::Document& drawn, std::string name)
        : name_(std::move(name)), accepted_(drawn), start_(build(drawn, evaluator_)) {}

    [[nodiscard]] const model::Document& solid() const { return start_.solid; }

    /// With `keepsSeats`, features stay on their faces and the contact watch tells when they leave them.
    std::optional<Built> builtAt(double value, bool keepsSeats) {
        probed_ = accepted_;
        assign(probed_, name_, value);
        try {
            if (const Outcome outcome = solveAll(probed_, accepted_, {.explain = false}); !outcome.isSolved()) {
                failure_ = outcome.problem.empty() ? "the constraints cannot be met" : outcome.problem;
                return std::nullopt;
            }
            // A model that has a problem to begin with has fewer seats than features.
            Built built =
                build(probed_, evaluator_, {}, keepsSeats && start_.problems.empty() ? &start_.seats : nullptr);
            if (built.problems.size() > start_.problems.size() ||
                (keepsSeats && built.solid.faces != start_.solid.faces)) {
                failure_ = built.problems.empty() ? "the solid gets other faces" : built.problems.back().text;
                return std::nullopt;
            }
            return built;
        } catch (const model::InputError& error) {
            failure_ = error.what();
            return std::nullopt;
        }
    }

    std::optional<ranges::Positions> probe(double value) override {
        const std::optional<Built> built = hasGivenUp() ? std::nullopt : builtAt(value, true);
        failures_ += built ? 0 : 1;
        return built ? std::optional(ranges::positionsOf(built->solid)) : std::nullopt;
    }

    /// Closing in on a limit takes some thirty failures. Many more mean that only ever smaller steps succeed.
    [[nodiscard]] bool hasGivenUp() const { return failures_ > 60; }

    void accept() override { accepted_ = probed_; }

    ranges::Obstacle whyStuck(double beyond) override {
        failure_ = "the constructions cannot follow";
        builtAt(beyond, true);
        return {.kind = ObstacleKind::ceasesToExist, .text = "beyond it, " + failure_};
    }

    ranges::End stepThrough(double from, double sense, const std::stop_token& stop) {
        constexpr int mostSteps = 100;
        for (int step = 0; step < mostSteps && !stop.stop_requested(); ++step) {
            const std::optional<Built> built = builtAt(from + sense * (step + 1), false);
            if (!built || !findDefects(built->solid, 1).empty()) {
                return {ranges::Limit{from + sense * step,
                                      {.kind = ObstacleKind::lastCount,
                                       .text = "beyond it, " + (built ? "features run into each other" : failure_)}}};
            }
            // A switch, or a count that nothing uses, changes nothing further out.
            if (step > 0 && built->solid.vertices.size() == std::exchange(vertexCount_, built->solid.vertices.size())) {
                return {.searchedTo = from + sense * (step + 1)};
            }
        }
        return {.searchedTo = from + sense * mostSteps};
    }

private:
    std::string name_, failure_;
    Evaluator evaluator_;
    model::Document accepted_, probed_;
    Built start_;
    std::size_t vertexCount_ = 0;
    int failures_ = 0;
};

/// Such bodies slide along each other, and their edges then meet though nothing is in the way.
bool hasBodiesHeldTogether(const model::Document& drawn) {
    geometry::DisjointSets bodies(drawn.vertices.size());
    const auto rankOf = [&](model::VertexId vertex) { return drawn.vertices.rank(vertex); };
    std::ranges::for_each(drawn.edges,
                          [&](const model::Edge& edge) { bodies.join(rankOf(edge.ends[0]), rankOf(edge.ends[1])); });
    const model::Topology topology(drawn);
    return std::ranges::any_of(drawn.constraints, [&](const model::Constraint& snap) {
        const std::vector<model::VertexId>& ends = snap.vertices;
        return snap.type == model::ConstraintType::flush &&
               bodies.find(rankOf(ends[0])) != bodies.find(rankOf(ends[1])) && !topology.spokesAt(ends[0]).empty() &&
               !topology.spokesAt(ends[1]).empty();
    });
}

/// With Booleans or true curves, facets come and go as a value changes, so they cannot be traced.
bool needsSurvey(const model::Document& drawn) {
    model::Recipe faceted = drawn.recipe;
    spellOutFacets(faceted);
    return needsVersionTwo(faceted) || construct::hasPlanes(drawn) ||
           (std::ranges::count(drawn.constraints, model::ConstraintType::flush, &model::Constraint::type) > 0 &&
            hasBodiesHeldTogether(drawn));
}

ranges::End tracedEnd(const model::Document& drawn, ranges::Driver driver, double sense, bool watched,
                      const std::stop_token& stop) {
    BuiltPath path(drawn, driver.name);
    driver.scale = std::max(std::abs(driver.value), 1.0);
    const double change = 1e-4 * sense * driver.scale;
    if (const std::optional<ranges::Positions> moved =
            driver.dimension == nullptr ? path.probe(driver.value + change) : std::nullopt) {
        double motion = 0;
        for (std::size_t rank = 0; rank < moved->size(); ++rank) {
            motion = std::max(motion, distance((*moved)[rank], path.solid().vertices.atRank(rank).at));
        }
        // What moves no vertex may still move a construction.
        if (motion > 0) {
            driver.calibrate(change, motion, sizeOf(path.solid()));
        }
    }
    const ranges::ContactWatch watch(path.solid());
    ranges::End end = walk(path, path.solid(), driver, driver.goal(sense), watched ? &watch : nullptr, stop).end;
    end = end.limit || end.searchedTo ? end : driver.endAt(driver.goal(sense));
    if (end.limit && path.hasGivenUp() && end.limit->obstacle.kind == ObstacleKind::ceasesToExist) {
        return ranges::End{.searchedTo = end.limit->value};
    }
    if (end.limit) {
        ranges::Wording(path.solid(), model::Topology(path.solid())).complete(end.limit->obstacle);
        end.limit->value = std::abs(end.limit->value) < 1e-5 * driver.scale ? 0 : end.limit->value;
    }
    return end;
}

} // namespace

std::vector<std::string> rangedNames(const model::Document& drawn) {
    std::vector<std::string> names = ranges::drivingNames(drawn);
    std::erase_if(names, [&](const std::string& name) { return drawn.recipe.maintains(name); });
    return names;
}

std::string flawOf(const model::Document& drawn) {
    Evaluator evaluator;
    const Built built = build(drawn, evaluator, solid::roughly);
    if (!built.problems.empty()) {
        return built.problems[0].text;
    }
    // Which way the faces point makes no difference to where they meet.
    model::Document solid = construct::realised(drawn, built);
    std::vector<model::Defect> defects = findDefects(solid, 1);
    if (!defects.empty()) {
        orientFaces(solid);
        defects = findDefects(solid, 1);
    }
    return defects.empty() ? "" : describe(defects[0]);
}

Ranges::Ranges(std::shared_ptr<const model::Document> solved, std::stop_token stop)
    : drawn_(std::move(solved)), finder_(std::make_shared<ranges::RangeFinder>(drawn_)), stop_(std::move(stop)) {}

Ranges::Ranges(std::shared_ptr<const model::Document> solved, std::shared_ptr<ranges::RangeFinder> finder,
               std::stop_token stop)
    : drawn_(std::move(solved)), finder_(std::move(finder)), stop_(std::move(stop)) {}

bool Ranges::hasRange(const std::string& name) const {
    return finder_->hasRange(name) && !drawn_->recipe.maintains(name);
}

ranges::Driver Ranges::driverOf(const std::string& name, double size) const {
    const model::Document& drawn = *drawn_;
    if (!model::includes(rangedNames(drawn), name)) {
        const bool isKnown = findParameter(drawn, name) != nullptr || findConstraint(drawn, name) != nullptr ||
                             drawn.recipe.findStep(name) != nullptr;
        throw model::InputError(isKnown ? fmt::format("\"{}\" has no range, since its value follows from others", name)
                                        : fmt::format("no dimension or parameter is called \"{}\"", name));
    }
    ranges::Driver driver{name, findConstraint(drawn, name)};
    driver.value = solve::evaluate(drawn, name);
    driver.quantity = driver.dimension != nullptr ? traitsOf(driver.dimension->type).quantity
                                                  : model::Kinds(drawn).of(name).quantity();
    driver.scale = driver.quantity == model::Quantity::length  ? size
                   : driver.quantity == model::Quantity::angle ? 90
                                                               : std::max(std::abs(driver.value), 1.0);
    driver.formulas = std::make_shared<const ranges::FormulaWatch>(drawn, name, size);
    return driver;
}

ranges::Range Ranges::of(const std::string& name, ranges::Options options) {
    const model::Document& drawn = *drawn_;
    options.stop = stop_;
    const bool isSurveyed = needsSurvey(drawn);
    if (drawn.recipe.empty() && !isSurveyed) {
        return finder_->rangeOf(name, options);
    }
    if (options.method != ranges::Method::automatic && options.method != ranges::Method::trace) {
        throw model::InputError(
            fmt::format("the {} method does not apply to a model with constructions", keywordOf(options.method)));
    }
    if (!survey_) {
        survey_.emplace(drawn, stop_);
    }
    ranges::Driver driver = driverOf(name, survey_->size());
    driver.searched = options.searched;
    const bool isWhole = model::includes(construct::wholeVariables(drawn), name);
    ranges::Range range{name, driver.quantity, driver.value};
    range.method = isWhole ? ranges::Method::count : isSurveyed ? ranges::Method::surfaces : ranges::Method::trace;
    for (const auto& [end, sense] : {std::pair{&range.low, -1.0}, {&range.high, 1.0}}) {
        *end = isWhole      ? BuiltPath(drawn, name).stepThrough(driver.value, sense, stop_)
               : isSurveyed ? survey_->endToward(driver, sense)
                            : tracedEnd(drawn, driver, sense, true, stop_);
        if (end->limit && end->limit->obstacle.text.empty()) {
            ranges::Wording(drawn, model::Topology(drawn)).complete(end->limit->obstacle);
        }
    }
    if (options.allIntervals) {
        range.solvable = {isWhole || isSurveyed ? range.valid()
                                                : ranges::Range{.low = tracedEnd(drawn, driver, -1, false, stop_),
                                                                .high = tracedEnd(drawn, driver, 1, false, stop_)}
                                                      .valid()};
        range.mayHaveOtherIntervals = true;
    }
    return range;
}

std::vector<std::array<Vec3, 2>> outlineOf(const Built& built) {
    std::vector<std::array<Vec3, 2>> lines;
    for (const model::Edge& edge : built.solid.edges) {
        if (!std::ranges::binary_search(built.smoothEdges, edge.id)) {
            lines.push_back({built.solid.at(edge.ends[0]), built.solid.at(edge.ends[1])});
        }
    }
    return lines;
}

std::vector<std::array<Vec3, 2>> Ranges::outlineAt(const std::string& name, double value,
                                                   const std::function<void(model::Document&)>& place) {
    model::Document moved = *drawn_;
    if (moved.recipe.empty() && !needsSurvey(moved)) {
        const std::vector<Vec3> shape = finder_->shapeAt(name, value, stop_);
        for (std::size_t rank = 0; rank < shape.size(); ++rank) {
            moved.vertices.atRank(rank).at = shape[rank];
        }
        place(moved);
        return outlineOf({.solid = std::move(moved)});
    }
    assign(moved, name, std::lerp(solve::evaluate(moved, name), value, 0.998));
    Evaluator evaluator;
    try {
        if (model::includes(construct::wholeVariables(moved), name) ||
            !solveAll(moved, *drawn_, {.explain = false, .stop = stop_}).isSolved()) {
            return {};
        }
        place(moved);
        return outlineOf(build(moved, evaluator, {.leastToATurn = solid::leastToATurnInView}));
    } catch (const model::InputError&) {
        return {};
    }
}

} // namespace knarr::leeway
