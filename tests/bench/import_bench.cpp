#include "bench/measuring.hpp"
#include "io/formats.hpp"
#include "model/shaping/primitives.hpp"

namespace knarr::bench {
namespace {

/// From the bytes of a faceted sphere with so many triangles to a document whose quadrilaterals are joined again.
void importMesh(benchmark::State& state, std::string_view extension) {
    const io::Format& format =
        *std::ranges::find(io::allFormats(), extension, [](const io::Format& each) { return each.extensions[0]; });
    const auto side = static_cast<std::size_t>(std::sqrt(static_cast<double>(state.range(0)) / 2));
    io::Warnings warnings;
    const std::string bytes = format.write(model::makeSphere(side, side, 100), {}, warnings);
    state.counters["MB"] = megabytesOf([&] { benchmark::DoNotOptimize(format.read(bytes, {})); });
    for ([[maybe_unused]] auto round : state) {
        benchmark::DoNotOptimize(format.read(bytes, {}));
    }
}

BENCHMARK_CAPTURE(importMesh, stl, "stl")->Arg(100'000)->Arg(1'000'000)->Iterations(1);
BENCHMARK_CAPTURE(importMesh, threeMf, "3mf")->Arg(100'000)->Arg(1'000'000)->Iterations(1);

} // namespace
} // namespace knarr::bench
