#include "bench/measuring.hpp"
#include "model/names.hpp"
#include "present/annotations.hpp"
#include "present/model_scene.hpp"
#include "render/renderer.hpp"
#include "support/constrained.hpp"
#include "tools/tools.hpp"

#include <QOffscreenSurface>
#include <QOpenGLContext>
#include <QOpenGLExtraFunctions>
#include <QOpenGLFramebufferObject>

namespace knarr::bench {
namespace {

using namespace test;

/// The time that the processor spends on a frame of an orbit. Rasterising is switched off; under Mesa's software
/// renderer the vertex shaders still run on the processor, and are counted.
std::vector<double> orbitFrames(edit::Editor& editor, int frames) {
    QSurfaceFormat format;
    format.setVersion(3, 3);
    format.setProfile(QSurfaceFormat::CoreProfile);
    QOpenGLContext context;
    QOffscreenSurface surface;
    context.setFormat(format);
    context.create();
    surface.create();
    context.makeCurrent(&surface);
    QOpenGLFramebufferObject target(1280, 800, QOpenGLFramebufferObject::Depth);
    target.bind();
    context.functions()->glViewport(0, 0, 1280, 800);
    context.functions()->glEnable(GL_RASTERIZER_DISCARD);
    render::Renderer renderer;
    std::optional<present::SceneSource> uploaded;
    std::vector<double> times;
    times.reserve(static_cast<std::size_t>(frames));
    for (int frame = 0; frame < frames; ++frame) {
        editor.camera().orbit({2, 0}, editor.camera().target());
        times.push_back(millisecondsOf([&] {
            if (const present::SceneSource source(editor, 0); source != uploaded) {
                renderer.setModel(present::buildModelScene(uploaded.emplace(source)), render::Theme::light);
            }
            scene::Overlay overlay = present::overlayFor(editor, 0);
            present::drawOverlay(editor, 0, overlay);
            renderer.draw(editor.camera(), overlay.scene(), render::Theme::light, 1);
            context.functions()->glFinish();
        }));
    }
    return times;
}

void openAndWait(edit::Editor& editor, Document document) {
    editor.camera().resize({1280, 800});
    editor.open(std::move(document));
    while (editor.isWorking()) {
        editor.poll();
    }
}

void frameWhileOrbiting(benchmark::State& state) {
    edit::Editor editor{tools::makeLineTool};
    openAndWait(editor, model::makeSphere(71, 72, 50));
    for ([[maybe_unused]] auto round : state) {
        const std::vector<double> times = orbitFrames(editor, 200);
        state.SetIterationTime(percentile(times, 0.5) / 1000);
        state.counters["p95_ms"] = percentile(times, 0.95);
    }
    state.counters["edges"] = static_cast<double>(editor.document().edges.size());
}

/// What showing the constraints adds to a frame, beside the time to solve them after an edit.
void frameWithSymbols(benchmark::State& state) {
    Random random(1);
    Document solid = fullyDimensioned(prism(skyline(134, random), 20), random);
    edit::Editor editor{tools::makeLineTool};
    openAndWait(editor, solid);
    editor.camera().zoom(static_cast<double>(state.range(0)), 0.5 * editor.camera().paneSize());
    editor.settings.everyConstraint = true;
    setValue(solid, "z1", "33");
    for ([[maybe_unused]] auto round : state) {
        editor.settings.constraints = true;
        const double with = percentile(orbitFrames(editor, 100), 0.5);
        editor.settings.constraints = false;
        const double symbols = with - percentile(orbitFrames(editor, 100), 0.5);
        std::vector<double> solving;
        for (int repeat = 0; repeat < 21; ++repeat) {
            Document copy = solid;
            solving.push_back(millisecondsOf([&] { solve::solve(copy); }));
        }
        state.SetIterationTime(symbols / 1000);
        state.counters["solve_ms"] = percentile(solving, 0.5);
        state.counters["share_of_solve"] = symbols / percentile(solving, 0.5);
    }
    state.counters["constraints"] = static_cast<double>(solid.constraints.size());
}

BENCHMARK(frameWhileOrbiting)->Iterations(1)->UseManualTime();
BENCHMARK(frameWithSymbols)->ArgName("zoom")->Arg(1)->Arg(6)->Iterations(1)->UseManualTime();

} // namespace
} // namespace knarr::bench
