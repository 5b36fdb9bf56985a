#include "bench/measuring.hpp"
#include "lift/lift.hpp"
#include "support/sketches.hpp"

namespace knarr::bench {
namespace {

using namespace test;

Document staircase() {
    std::vector<Vec2> outline{{0, 0}, {170, 0}};
    for (int step = 16; step > 0; --step) {
        outline.push_back({outline.back().x, outline.back().y + 7 + step % 3});
        outline.push_back({step == 1 ? 0 : outline.back().x - 9 - step % 4, outline.back().y});
    }
    return prism(outline, 47);
}

/// From strokes with dashes to the first reading with its constraints. `miss` is how far a hand's line ends are out.
void liftDrawing(benchmark::State& state, Document (*make)(), double miss) {
    const Document solid = seenFrom(make(), {0.55, -0.75, 0.5});
    Random random(1);
    const Strokes strokes = miss > 0 ? shaky(pictureOf(solid), random, miss) : pictureOf(solid);
    lift::Result result;
    for ([[maybe_unused]] auto round : state) {
        result = lift::lift(strokes);
    }
    state.counters["edges"] = static_cast<double>(solid.edges.size());
    require(state,
            !result.readings.empty() && result.readings[0].document.faces.size() == solid.faces.size() &&
                worstGapBetween(result.readings[0].document, solid) < 1e-3 + 20 * miss,
            "it is not the solid that was drawn");
}

/// From visible edges alone to the first reading.
void liftVisibleEdges(benchmark::State& state) {
    Document part = model::makeBox({120, 80, 40});
    addFeature(part, Feature::boss, {{70, 45}, {110, 45}, {110, 58}, {90, 58}, {90, 72}, {70, 72}}, 12);
    addFeature(part, Feature::through, {{15, 40}, {40, 40}, {40, 65}, {15, 65}}, 0);
    addFeature(part, Feature::pocket, {{10, 8}, {45, 8}, {45, 28}, {10, 28}}, 5);
    addFeature(part, Feature::through, {{60, 6}, {80, 6}, {80, 20}, {60, 20}}, 0);
    const Document solid = seenFrom(part, {0.55, 0.75, 0.6});
    const Strokes strokes = visibleEdgesOf(solid);
    lift::Result result;
    for ([[maybe_unused]] auto round : state) {
        result = lift::lift(strokes);
    }
    state.counters["lines"] = static_cast<double>(strokes.size());
    require(state, !result.readings.empty() && worstGapBetween(result.readings[0].document, solid) < 1e-2,
            "it is not the solid that was drawn");
}

Document plateOf81Holes() {
    return perforatedPlate(9);
}

BENCHMARK(liftVisibleEdges);
BENCHMARK_CAPTURE(liftDrawing, plateOf81Holes, plateOf81Holes, 0);
BENCHMARK_CAPTURE(liftDrawing, staircase, staircase, 0);
BENCHMARK_CAPTURE(liftDrawing, drilledPlate, drilledPlate, 0);
BENCHMARK_CAPTURE(liftDrawing, shakyStaircase, staircase, 0.3);

} // namespace
} // namespace knarr::bench
