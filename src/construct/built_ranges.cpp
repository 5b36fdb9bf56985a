#include "construct/built_ranges.hpp"

#include "construct/builder.hpp"
#include "construct/checks.hpp"
#include "construct/late.hpp"
#include "construct/planes.hpp"
#include "model/error.hpp"
#include "model/kinds.hpp"
#include "model/names.hpp"
#include "model/validity.hpp"
#include "ranges/walk.hpp"
#include "ranges/wording.hpp"
#include "solve/values.hpp"

#include <fmt/core.h>

#include <utility>

namespace knarr::construct {
namespace {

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

/// Tries ever farther values until a step fails or the drawn model goes wrong, and then halves.
ranges::End sampledEnd(const model::Document& drawn, const ranges::Driver& driver, double goal,
                       const std::stop_token& stop) {
    Evaluator evaluator;
    const Built start = build(drawn, evaluator, roughly);
    const bool wasValid = findDefects(drawn, 1).empty();
    model::Document accepted = drawn;
    const auto flawAt = [&](double value) -> std::string {
        model::Document probe = accepted;
        assign(probe, driver.name, value);
        try {
            if (!solveAll(probe, accepted, {.explain = false, .stop = stop}).isSolved()) {
                return "the constraints cannot be met";
            }
        } catch (const model::InputError& error) {
            return error.what();
        }
        const auto keepsItsWay = [&](const model::Edge& edge) {
            return dot(probe.at(edge.ends[1]) - probe.at(edge.ends[0]),
                       accepted.at(edge.ends[1]) - accepted.at(edge.ends[0])) > 0;
        };
        if (!std::ranges::all_of(drawn.edges, keepsItsWay) || (wasValid && !findDefects(probe, 1).empty())) {
            return "an edge shrinks to nothing, or drawn faces meet";
        }
        if (const Built built = build(probe, evaluator, roughly);
            built.problems.size() > start.problems.size() || built.remarks.size() > start.remarks.size()) {
            return (built.problems.size() > start.problems.size() ? built.problems : built.remarks).back().text;
        }
        accepted = std::move(probe);
        return {};
    };
    const double size = model::Kinds(drawn).of(driver.name).quantity() == model::Quantity::length ? sizeOf(start.solid)
                                                                                                  : 4 * driver.scale;
    const double sense = goal < driver.value ? -1 : 1;
    double good = driver.value;
    std::string flaw;
    for (double stride = size / 32; !stop.stop_requested();) {
        const double next = good + sense * std::min(stride, std::abs(goal - good) * (1 - 1e-6));
        if (std::string found = flawAt(next); found.empty()) {
            good = next;
            stride *= flaw.empty() ? 1.4 : 0.5;
        } else {
            flaw = std::move(found);
            stride = std::abs(next - good) / 2;
        }
        if (std::abs(goal - good) < 1e-4 * size) {
            return {ranges::Limit{goal, {.kind = ObstacleKind::endOfScale, .text = "its scale ends"}}};
        }
        if (stride < 1e-5 * size) {
            return {ranges::Limit{std::abs(good) < 1e-4 * size ? 0 : good,
                                  {.kind = ObstacleKind::ceasesToExist, .text = "beyond it, " + flaw}}};
        }
        if (flaw.empty() && std::abs(good - driver.value) > 3 * size) {
            break;
        }
    }
    return {.searchedTo = good};
}

ranges::Driver driverOf(const model::Document& drawn, const std::string& name) {
    if (!model::includes(rangedNames(drawn), name)) {
        const bool isKnown = findParameter(drawn, name) != nullptr || findConstraint(drawn, name) != nullptr ||
                             drawn.recipe.findStep(name) != nullptr;
        throw model::InputError(isKnown ? fmt::format("\"{}\" has no range, since its value follows from others", name)
                                        : fmt::format("no dimension or parameter is called \"{}\"", name));
    }
    ranges::Driver driver{name, findConstraint(drawn, name)};
    driver.value = solve::evaluate(drawn, name);
    driver.quantity = driver.dimension != nullptr ? traitsOf(driver.dimension->type).quantity : model::Quantity::number;
    driver.scale = std::max(std::abs(driver.value), 1.0);
    return driver;
}

} // namespace

bool isSampled(const model::Document& drawn) {
    model::Recipe faceted = drawn.recipe;
    spellOutFacets(faceted);
    return needsVersionTwo(faceted) || hasPlanes(drawn);
}

std::vector<std::string> rangedNames(const model::Document& drawn) {
    std::vector<std::string> names = ranges::drivingNames(drawn);
    std::erase_if(names, [&](const std::string& name) { return drawn.recipe.maintains(name); });
    return names;
}

ranges::Range rangeOf(const model::Document& drawn, const std::string& name, const ranges::Options& options) {
    ranges::RangeFinder finder(std::make_shared<const model::Document>(drawn));
    return rangeOf(finder, drawn, name, options);
}

ranges::Range rangeOf(ranges::RangeFinder& finder, const model::Document& drawn, const std::string& name,
                      const ranges::Options& options) {
    if (drawn.recipe.empty() && !isSampled(drawn)) {
        return finder.rangeOf(name, options);
    }
    if (options.method == ranges::Method::rectilinear || options.method == ranges::Method::critical) {
        throw model::InputError(
            fmt::format("the {} method does not apply to a model with constructions", keywordOf(options.method)));
    }
    const ranges::Driver driver = driverOf(drawn, name);
    const bool isWhole = model::includes(wholeVariables(drawn), name);
    ranges::Range range{name, model::Kinds(drawn).of(name).quantity(), driver.value};
    const auto endToward = [&](double goal, bool watched) {
        if (!isWhole && isSampled(drawn)) {
            range.method = ranges::Method::sample;
            return sampledEnd(drawn, driver, goal, options.stop);
        }
        BuiltPath path(drawn, name);
        if (isWhole) {
            return path.stepThrough(driver.value, goal < driver.value ? -1 : 1, options.stop);
        }
        const ranges::ContactWatch watch(path.solid());
        ranges::End end = walk(path, path.solid(), driver, goal, watched ? &watch : nullptr, options.stop).end;
        end = end.limit || end.searchedTo || std::isinf(goal) ? end : ranges::End{driver.endOfScale(goal)};
        if (end.limit && path.hasGivenUp() && end.limit->obstacle.kind == ObstacleKind::ceasesToExist) {
            return ranges::End{.searchedTo = end.limit->value};
        }
        if (end.limit) {
            ranges::Wording(path.solid(), model::Topology(path.solid())).complete(end.limit->obstacle);
            end.limit->value = std::abs(end.limit->value) < 1e-5 * driver.scale ? 0 : end.limit->value;
        }
        return end;
    };
    range.low = endToward(driver.domain().low, true);
    range.high = endToward(driver.domain().high, true);
    if (options.allIntervals) {
        range.solvable = {isWhole || isSampled(drawn) ? range.valid()
                                                      : ranges::Range{.low = endToward(driver.domain().low, false),
                                                                      .high = endToward(driver.domain().high, false)}
                                                            .valid()};
    }
    return range;
}

std::vector<Vec3> shapeAt(const model::Document& drawn, const std::string& name, double value,
                          const std::stop_token& stop) {
    if (isSampled(drawn)) {
        return {};
    }
    if (drawn.recipe.empty()) {
        return ranges::RangeFinder(std::make_shared<const model::Document>(drawn)).shapeAt(name, value, stop);
    }
    BuiltPath path(drawn, name);
    return model::includes(wholeVariables(drawn), name)
               ? ranges::Positions{}
               : walk(path, path.solid(), driverOf(drawn, name), value, nullptr, stop).last;
}

} // namespace knarr::construct
