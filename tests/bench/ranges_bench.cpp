#include "bench/measuring.hpp"
#include "model/names.hpp"
#include "model/validity.hpp"
#include "ranges/ranges.hpp"
#include "solve/solve.hpp"
#include "support/constrained.hpp"
#include "support/recipes.hpp"

namespace knarr::bench {
namespace {

using namespace test;

constexpr double farthestSampled = 200;

double lastGood(double start, double stride, const std::function<bool(double)>& isGood) {
    double good = start;
    while (std::abs(good - start) < farthestSampled && isGood(good + stride)) {
        good += stride;
    }
    for (int halving = 1; halving <= 17 && std::abs(good - start) < farthestSampled; ++halving) {
        good += isGood(good + std::ldexp(stride, -halving)) ? std::ldexp(stride, -halving) : 0;
    }
    return good;
}

/// What one would do without the methods: step outward with the solver and the validity check, then bisect.
ranges::Interval sampleAndBisect(const Document& document, const std::string& name) {
    const model::Constraint& dimension = *findConstraint(document, name);
    const double start = model::plainNumber(dimension.value).value();
    const double stride = dimension.type == Type::angle ? 2 : 1;
    const auto isValidAt = [&](double value) {
        Document trial = document;
        trial.constraints[dimension.id].value = model::exactText(value);
        return (value > 0 || dimension.type == Type::offset) &&
               construct::solveAll(trial, document, {.explain = false}).isSolved() && findDefects(trial, 1).empty();
    };
    return {lastGood(start, -stride, isValidAt), lastGood(start, stride, isValidAt)};
}

bool agree(const ranges::Range& range, const ranges::Interval& sampled) {
    const auto clipped = [&](double value) {
        return std::clamp(value, range.value - farthestSampled, range.value + farthestSampled);
    };
    return std::abs(clipped(range.valid().low) - clipped(sampled.low)) < 0.01 &&
           std::abs(clipped(range.valid().high) - clipped(sampled.high)) < 0.01;
}

void allRectilinearRanges(benchmark::State& state) {
    Random random(1);
    std::vector<Vec3> corners;
    model::Loop outline;
    for (const Vec2 corner : skyline(static_cast<std::size_t>(state.range(0)) / 4, random)) {
        corners.push_back({corner.x, corner.y, 0});
        outline.push_back(v(corners.size()));
    }
    const auto polygon =
        std::make_shared<const Document>(fullyDimensioned(model::makePolyhedron(corners, {outline}), random));
    const std::vector<std::string> names = ranges::drivingNames(*polygon);
    std::vector<double> times;
    for ([[maybe_unused]] auto round : state) {
        times.push_back(millisecondsOf([&] {
            ranges::RangeFinder finder(polygon);
            for (const std::string& name : names) {
                benchmark::DoNotOptimize(finder.rangeOf(name, {ranges::Method::rectilinear}));
            }
        }));
    }
    state.counters["ranges"] = static_cast<double>(names.size());
    // The baseline would take too long for all, so it is compared on three, and only on the smallest polygon.
    if (state.range(0) > 100) {
        return;
    }
    ranges::RangeFinder finder(polygon);
    for (const char* name : {"y3", "y20", "x7"}) {
        ranges::Interval sampled;
        state.counters["baseline_ms_for_one"] += millisecondsOf([&] { sampled = sampleAndBisect(*polygon, name); }) / 3;
        const ranges::Range range = finder.rangeOf(name);
        const auto collapses = [](const ranges::End& end) {
            return end.limit && end.limit->obstacle.kind == ranges::Obstacle::Kind::edgeCollapses;
        };
        // Beyond a collapse the outline is valid again, so samples step over it.
        const ranges::Interval upToCollapses{
            collapses(range.low) ? std::max(sampled.low, range.valid().low) : sampled.low,
            collapses(range.high) ? std::min(sampled.high, range.valid().high) : sampled.high};
        state.counters["baseline_agrees_of_3"] += agree(range, sampled) ? 1 : 0;
        state.counters["but_for_collapses"] += agree(range, upToCollapses) ? 1 : 0;
    }
}

/// A prism of 200 vertices with every side and corner of its outline dimensioned but for one joint, so that changing an
/// angle swings a long arm until it strikes something.
void oneTracedRange(benchmark::State& state) {
    constexpr std::size_t sides = 100;
    std::vector<Vec2> outline = model::regularPolygon(sides, 200);
    for (std::size_t i = 0; i < sides; i += 2) {
        outline[i] = 0.9 * outline[i];
    }
    Document solid = squared(prism(outline, 30));
    solid.vertices[v(2)].locked = solid.vertices[v(sides / 2)].locked = true;
    dimension(solid, Type::distance, {1, 1 + sides});
    for (std::size_t i = 2; i < sides; ++i) {
        dimension(solid, Type::offset, {1, i + 1}, {}, {0, 0, 1});
        dimension(solid, Type::offset, {1 + sides, i + sides}, {}, {0, 0, 1});
        if (i >= sides / 2) {
            dimension(solid, Type::distance, {i, i + 1});
            dimension(solid, Type::angle, {i - 1, i, i + 1}, "corner" + std::to_string(i));
        }
    }
    const auto shared = std::make_shared<const Document>(solid);
    ranges::Range range;
    std::vector<double> times;
    for ([[maybe_unused]] auto round : state) {
        times.push_back(
            millisecondsOf([&] { range = ranges::RangeFinder(shared).rangeOf("corner80", {ranges::Method::trace}); }));
    }
    ranges::Interval sampled;
    state.counters["baseline_ms"] = millisecondsOf([&] { sampled = sampleAndBisect(solid, "corner80"); });
    state.counters["times_faster"] = state.counters["baseline_ms"] / percentile(times, 0.5);
    state.SetLabel("traced " + model::shortText(range.valid().low) + " to " + model::shortText(range.valid().high) +
                   ", sampled " + model::shortText(sampled.low) + " to " + model::shortText(sampled.high));
}

/// The baseline builds the solid at every half millimetre, and then halves.
void rangesOfTheEnclosure(benchmark::State& state) {
    const auto enclosure = std::make_shared<const Document>(example("enclosure"));
    const std::vector<std::string> names = leeway::rangedNames(*enclosure);
    for ([[maybe_unused]] auto round : state) {
        leeway::Ranges finder(enclosure);
        std::ranges::for_each(names, [&](const std::string& name) { benchmark::DoNotOptimize(finder.of(name)); });
    }
    construct::Evaluator evaluator;
    const leeway::Anatomy start(build(*enclosure, evaluator, solid::roughly));
    for (const std::string& name : names) {
        ranges::Range range;
        std::vector<double> times(5);
        std::ranges::generate(times, [&] { return millisecondsOf([&] { range = rangeOf(*enclosure, name); }); });
        state.counters["slowest_one_ms"] = std::max(state.counters["slowest_one_ms"].value, percentile(times, 0.5));
        const auto isAlike = [&](double value) {
            if (value <= 0) {
                return false;
            }
            const construct::Built built = build(withValue(*enclosure, name, value), evaluator, solid::roughly);
            return built.problems.empty() && leeway::Anatomy(built).isLike(start);
        };
        ranges::Interval sampled;
        state.counters["baseline_ms"] += millisecondsOf([&] {
            sampled = {lastGood(range.value, -0.5, isAlike), lastGood(range.value, 0.5, isAlike)};
        });
        state.counters["baseline_agrees"] += agree(range, sampled) ? 1 : 0;
    }
    state.counters["ranges"] = static_cast<double>(names.size());
}

BENCHMARK(rangesOfTheEnclosure);
BENCHMARK(allRectilinearRanges)->Arg(100)->Arg(1000)->Arg(10000);
BENCHMARK(oneTracedRange)->UseRealTime();

} // namespace
} // namespace knarr::bench
