#include "bench/measuring.hpp"
#include "drawing/hidden_lines.hpp"
#include "interpret/interpret.hpp"
#include "model/editing.hpp"
#include "model/face_shape.hpp"
#include "support/shapes.hpp"

namespace knarr::bench {
namespace {

using namespace test;

Document sphereOf(std::size_t vertices) {
    const auto rings = static_cast<std::size_t>(std::round(std::sqrt(vertices)));
    return moved(model::makeSphere(rings, rings, 50), {}, Random(1).rotation());
}

Document plateOf(std::size_t vertices) {
    return moved(perforatedPlate(static_cast<std::size_t>(std::ceil(std::sqrt(static_cast<double>(vertices) / 8 - 1)))),
                 {}, Random(1).rotation());
}

void timeFirstReading(benchmark::State& state, const Document& drawing, std::size_t faces) {
    const auto read = [&] {
        const std::optional<interpret::Reading> reading = interpret::Interpreter(drawing, {}).next();
        require(state, reading && reading->document.faces.size() == faces, "wrong reading");
    };
    for ([[maybe_unused]] auto round : state) {
        read();
    }
    state.counters["MB"] = megabytesOf(read);
    state.counters["vertices"] = static_cast<double>(drawing.vertices.size());
}

void interpretWireframe(benchmark::State& state, Document (*make)(std::size_t)) {
    const Document solid = make(static_cast<std::size_t>(state.range(0)));
    timeFirstReading(state, withoutFaces(solid), solid.faces.size());
}

void interpretDrawing(benchmark::State& state, Document (*make)(std::size_t)) {
    const Document solid = make(static_cast<std::size_t>(state.range(0)));
    timeFirstReading(state, drawingOf(solid, drawing::generalView()), solid.faces.size());
}

const model::Face& sideFacingEye(const Document& solid) {
    return *std::ranges::max_element(solid.faces, {}, [&](const model::Face& face) {
        return face.loops[0].size() == 4 && face.loops.size() == 1
                   ? dot(planeOf(solid, face).normal, drawing::generalView().towardEye)
                   : -1;
    });
}

/// The thesis's own test (6.1): all that one face of the sphere hides is made visible.
void interpretOpenedSphere(benchmark::State& state) {
    Document sphere = sphereOf(static_cast<std::size_t>(state.range(0)));
    Document opened = sphere;
    opened.faces.remove(sideFacingEye(sphere).id);
    sphere.drawing = drawingOf(opened, drawing::generalView()).drawing;
    timeFirstReading(state, sphere, opened.faces.size());
}

/// A low pyramid is drawn on one face.
void interpretLocalEdit(benchmark::State& state, Document (*make)(std::size_t)) {
    Document solid = make(10000);
    const model::Face face = solid.faces.atRank(solid.faces.size() / 2);
    const geometry::Plane plane = planeOf(solid, face);
    const model::VertexId tip = solid.vertices.add({.at = plane.origin + plane.normal});
    for (const model::VertexId corner : face.loops[0]) {
        connect(solid, corner, tip);
    }
    timeFirstReading(state, solid, solid.faces.size() + 3);
}

void hiddenLines(benchmark::State& state, Document (*make)(std::size_t), std::size_t vertices) {
    const Document solid = make(vertices);
    for ([[maybe_unused]] auto round : state) {
        require(state, !drawing::hiddenLines(solid, drawing::generalView()).empty(), "nothing is hidden");
    }
    state.counters["edges"] = static_cast<double>(solid.edges.size());
}

BENCHMARK_CAPTURE(interpretWireframe, sphere, sphereOf)->Arg(100)->Arg(1000)->Arg(10000);
BENCHMARK_CAPTURE(interpretWireframe, plate, plateOf)->Arg(100)->Arg(1000)->Arg(10000);
BENCHMARK_CAPTURE(interpretDrawing, sphere, sphereOf)->Arg(100)->Arg(1000)->Arg(10000);
BENCHMARK_CAPTURE(interpretDrawing, plate, plateOf)->Arg(100)->Arg(1000)->Arg(10000);
BENCHMARK(interpretOpenedSphere)->Arg(100)->Arg(1000)->Arg(10000);
BENCHMARK_CAPTURE(interpretLocalEdit, sphere, sphereOf);
BENCHMARK_CAPTURE(interpretLocalEdit, plate, plateOf);
BENCHMARK_CAPTURE(hiddenLines, sphere, sphereOf, 5100);
BENCHMARK_CAPTURE(hiddenLines, plate, plateOf, 6700);

} // namespace
} // namespace knarr::bench
