#include "bench/measuring.hpp"
#include "present/model_scene.hpp"
#include "support/random.hpp"
#include "support/recipes.hpp"
#include "tools/tools.hpp"

#include <BRepAlgoAPI_Cut.hxx>
#include <BRepAlgoAPI_Fuse.hxx>
#include <BRepGProp.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <GProp_GProps.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>

namespace knarr::bench {
namespace {

using namespace test;

/// A box if it has no radius, and otherwise a rod from `from` to `to`.
struct Piece {
    Vec3 from, to;
    double radius = 0;
    bool cuts = false;
};

/// On a block of 80 x 50 x 20. All sizes are whole, so that flush and tangent faces are common.
std::vector<Piece> tenFeatures(Random& random) {
    const auto whole = [&](double low, double high) { return std::round(random.between(low, high)); };
    std::vector<Piece> pieces;
    for (int feature = 0; feature < 10; ++feature) {
        const Vec3 at{whole(8, 72), whole(8, 42), 20};
        const std::array<Piece, 5> kinds{{{at, at + Vec3{0, 0, whole(4, 12)}, whole(4, 8)},
                                          {at - Vec3{8, 8, whole(3, 12)}, at + Vec3{8, 8, 20}, 0, true},
                                          {at - Vec3{2, 8, 15}, at + Vec3{2, 8, whole(4, 10)}},
                                          {{at.x, at.y, 0}, {at.x, at.y, 40}, whole(2, 4), true},
                                          {{at.x, 0, 8}, {at.x, 50, 8}, whole(2, 5), true}}};
        pieces.push_back(kinds.at(static_cast<std::size_t>(feature) % kinds.size()));
    }
    return pieces;
}

model::Document documentOf(const std::vector<Piece>& pieces) {
    Steps steps;
    std::string body =
        steps.add("extrude", steps.add("rectangle", steps.add("point", "length/2", 25, 0), "length", 50), 20);
    for (const auto& [from, to, radius, cuts] : pieces) {
        body =
            steps.add(cuts ? "subtract" : "unite", body,
                      radius > 0 ? steps.rod(from, unit(to - from), radius, distance(from, to)) : steps.box(from, to));
    }
    return steps.document({{"length", "80"}});
}

TopoDS_Shape openCascadeShapeOf(const std::vector<Piece>& pieces) {
    const auto pointAt = [](const Vec3& at) { return gp_Pnt(at.x, at.y, at.z); };
    TopoDS_Shape body = BRepPrimAPI_MakeBox(80, 50, 20).Shape();
    for (const auto& [from, to, radius, cuts] : pieces) {
        const TopoDS_Shape tool = radius > 0
                                      ? BRepPrimAPI_MakeCylinder({pointAt(from), gp_Dir(pointAt(to - from).XYZ())},
                                                                 radius, distance(from, to))
                                            .Shape()
                                      : BRepPrimAPI_MakeBox(pointAt(from), pointAt(to)).Shape();
        body = cuts ? BRepAlgoAPI_Cut(body, tool).Shape() : BRepAlgoAPI_Fuse(body, tool).Shape();
    }
    ShapeUpgrade_UnifySameDomain joined(body);
    joined.Build();
    return joined.Shape();
}

/// Both start from nothing, and end with facets within 0.01 mm.
void tenFeatureParts(benchmark::State& state) {
    std::vector<double> own;
    std::vector<double> ratios;
    std::vector<double> ratiosWithoutFacets;
    for ([[maybe_unused]] auto round : state) {
        for (unsigned seed = 1; seed <= 30; ++seed) {
            Random random(seed);
            const std::vector<Piece> pieces = tenFeatures(random);
            const model::Document document = documentOf(pieces);
            construct::Built built;
            TopoDS_Shape shape;
            own.push_back(millisecondsOf([&] { built = builtForExport(document); }));
            const double shaping = millisecondsOf([&] { shape = openCascadeShapeOf(pieces); });
            const double meshing =
                millisecondsOf([&] { BRepMesh_IncrementalMesh(shape, 0.01, false, 2 * geometry::pi / 32); });
            ratios.push_back((shaping + meshing) / own.back());
            ratiosWithoutFacets.push_back(shaping / own.back());
            GProp_GProps mass;
            BRepGProp::VolumeProperties(shape, mass);
            require(state, built.problems.empty() && std::abs(built.volume() / mass.Mass() - 1) < 1e-4,
                    "the volumes differ");
        }
        state.SetIterationTime(percentile(own, 0.5) / 1000);
    }
    state.counters["times_faster"] = percentile(ratios, 0.5);
    state.counters["least"] = percentile(ratios, 0);
    state.counters["if_it_makes_no_facets"] = percentile(ratiosWithoutFacets, 0.5);
}

/// A step is solving, carrying out the steps, and making the scene.
void dragSteps(benchmark::State& state, const model::Document& document,
               const std::vector<std::pair<std::string, double>>& values, std::vector<double>& times) {
    edit::Editor editor{tools::makeLineTool};
    editor.camera().resize({1280, 800});
    editor.open(document);
    while (editor.isWorking()) {
        editor.poll();
    }
    for (const auto& [name, start] : values) {
        for (int step = 1; step <= 30; ++step) {
            times.push_back(millisecondsOf([&, &name = name, value = start * (1 + 0.004 * step)] {
                editor.preview(std::make_shared<const model::Document>(withValue(editor.document(), name, value)));
                benchmark::DoNotOptimize(present::buildModelScene(present::SceneSource(editor, 0)));
            }));
            require(state, editor.built()->problems.empty(), "a step failed");
        }
    }
}

void report(benchmark::State& state, const std::vector<double>& times) {
    state.SetIterationTime(percentile(times, 0.5) / 1000);
    state.counters["p95_ms"] = percentile(times, 0.95);
}

void dragOfTenFeatureParts(benchmark::State& state) {
    for ([[maybe_unused]] auto round : state) {
        std::vector<double> times;
        for (unsigned seed = 1; seed <= 10; ++seed) {
            Random random(seed);
            dragSteps(state, documentOf(tenFeatures(random)), {{"length", 80}}, times);
        }
        report(state, times);
    }
}

void dragOfTheEnclosure(benchmark::State& state) {
    for ([[maybe_unused]] auto round : state) {
        std::vector<double> times;
        dragSteps(state, example("enclosure"),
                  {{"length", 80},
                   {"width", 50},
                   {"height", 30},
                   {"wall", 2},
                   {"corner", 4},
                   {"post", 6},
                   {"screw", 2.5},
                   {"cut_length", 12}},
                  times);
        report(state, times);
    }
}

void plateWithHoles(benchmark::State& state) {
    const auto timeFor = [&](int rows) {
        Steps steps;
        const std::string row = steps.add("row", steps.rod({5, 5, 0}, {0, 0, 1}, 3, 5), 25, 10, 0, 0);
        steps.add("subtract", steps.box({}, {250, 10.0 * rows, 5}), steps.add("row", row, rows, 0, 10, 0));
        const model::Document document = steps.document();
        std::vector<double> times;
        for (int repeat = 0; repeat < 5; ++repeat) {
            construct::Built built;
            times.push_back(millisecondsOf([&] { built = builtForExport(document); }));
            require(state, std::abs(built.volume() / (125 * rows * (100 - 9 * geometry::pi)) - 1) < 1e-6,
                    "the volume is wrong");
        }
        return percentile(times, 0.5);
    };
    for ([[maybe_unused]] auto round : state) {
        const double thousand = timeFor(40);
        state.SetIterationTime(thousand / 1000);
        state.counters["times_that_of_100"] = thousand / timeFor(4);
    }
}

BENCHMARK(tenFeatureParts)->Iterations(1)->UseManualTime();
BENCHMARK(dragOfTenFeatureParts)->Iterations(1)->UseManualTime();
BENCHMARK(dragOfTheEnclosure)->Iterations(1)->UseManualTime();
BENCHMARK(plateWithHoles)->Iterations(1)->UseManualTime();

} // namespace
} // namespace knarr::bench
