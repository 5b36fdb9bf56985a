#include "bench/measuring.hpp"
#include "model/names.hpp"
#include "model/validity.hpp"
#include "ranges/ranges.hpp"
#include "solve/solve.hpp"
#include "support/constrained.hpp"

namespace knarr::bench {
namespace {

using namespace test;

/// What one would do without the methods: step outward with the solver and the validity check, then bisect.
ranges::Interval sampleAndBisect(const Document& document, const std::string& name) {
    const model::Constraint& dimension = *findConstraint(document, name);
    const double start = model::plainNumber(dimension.value).value();
    const double stride = dimension.type == Type::angle ? 2 : 1;
    const auto isValidAt = [&](double value) {
        Document trial = document;
        trial.constraints[dimension.id].value = model::exactText(value);
        return (value > 0 || dimension.type == Type::offset) &&
               solve::solve(trial, {.explain = false}).status == solve::Status::solved && findDefects(trial, 1).empty();
    };
    const auto limitToward = [&](double sense) {
        double good = start;
        for (int step = 0; step < 100 && isValidAt(good + sense * stride); ++step) {
            good += sense * stride;
        }
        for (int halving = 1; halving <= 17; ++halving) {
            good += isValidAt(good + std::ldexp(sense * stride, -halving)) ? std::ldexp(sense * stride, -halving) : 0;
        }
        return good;
    };
    return {limitToward(-1), limitToward(1)};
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
    // The baseline is timed on three dimensions, and scaled up to all.
    const double baseline = millisecondsOf([&] {
                                for (const char* name : {"y3", "y20", "x7"}) {
                                    benchmark::DoNotOptimize(sampleAndBisect(*polygon, name));
                                }
                            }) /
                            3 * static_cast<double>(names.size());
    state.counters["ranges"] = static_cast<double>(names.size());
    state.counters["baseline_ms"] = baseline;
    state.counters["times_faster"] = baseline / percentile(times, 0.5);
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

BENCHMARK(allRectilinearRanges)->Arg(100)->Arg(1000)->Arg(10000);
BENCHMARK(oneTracedRange);

} // namespace
} // namespace knarr::bench
