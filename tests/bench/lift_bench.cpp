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

BENCHMARK_CAPTURE(liftDrawing, staircase, staircase, 0);
BENCHMARK_CAPTURE(liftDrawing, drilledPlate, drilledPlate, 0);
BENCHMARK_CAPTURE(liftDrawing, shakyStaircase, staircase, 0.3);

} // namespace
} // namespace knarr::bench
