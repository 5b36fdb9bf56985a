#include "bench/measuring.hpp"
#include "model/names.hpp"
#include "model/shaping/primitives.hpp"
#include "solve/drag.hpp"
#include "support/constrained.hpp"

#include <cstring>
#include <slvs.h>

namespace knarr::bench {
namespace {

using namespace test;

/// The same problem for SolveSpace's library. Only its solving is timed; it also computes the degrees of freedom.
class Peer {
public:
    explicit Peer(const Document& document) {
        for (const model::Vertex& vertex : document.vertices) {
            const std::uint32_t id = model::number(vertex.id);
            for (std::uint32_t k = 0; k < 3; ++k) {
                parameters_.push_back(Slvs_MakeParam(3 * id + k, vertex.locked ? 1 : 2, vertex.at[k]));
            }
            entities_.push_back(Slvs_MakePoint3d(id, vertex.locked ? 1 : 2, 3 * id, 3 * id + 1, 3 * id + 2));
        }
        for (const model::Constraint& constraint : document.constraints) {
            const auto point = [&](std::size_t i) { return model::number(constraint.vertices[i]); };
            const double value = model::plainNumber(constraint.value).value();
            if (constraint.type == Type::distance) {
                add(SLVS_C_PT_PT_DISTANCE, value, {point(0), point(1), 0, 0});
            } else {
                const std::uint32_t first = line(point(1), point(0));
                add(SLVS_C_ANGLE, value, {0, 0, first, line(point(1), point(2))});
            }
        }
    }

    /// Milliseconds, and whether it solved.
    std::pair<double, bool> solve() {
        std::vector<Slvs_Param> parameters = parameters_;
        Slvs_System system{parameters.data(),   static_cast<int>(parameters.size()),
                           entities_.data(),    static_cast<int>(entities_.size()),
                           constraints_.data(), static_cast<int>(constraints_.size())};
        const double time = millisecondsOf([&] { Slvs_Solve(&system, 2); });
        freedom = system.dof;
        isTooLarge = system.result == SLVS_RESULT_TOO_MANY_UNKNOWNS;
        return {time, system.result == SLVS_RESULT_OKAY};
    }

    int freedom = 0;
    bool isTooLarge = false;

private:
    std::uint32_t line(std::uint32_t from, std::uint32_t to) {
        const auto id = static_cast<std::uint32_t>(entities_.size() + 1);
        entities_.push_back(Slvs_MakeLineSegment(id, 2, SLVS_FREE_IN_3D, from, to));
        return id;
    }
    void add(int type, double value, std::array<std::uint32_t, 4> on) {
        const auto id = static_cast<std::uint32_t>(constraints_.size() + 1);
        constraints_.push_back(Slvs_MakeConstraint(id, 2, type, SLVS_FREE_IN_3D, value, on[0], on[1], on[2], on[3]));
    }

    std::vector<Slvs_Param> parameters_;
    std::vector<Slvs_Entity> entities_;
    std::vector<Slvs_Constraint> constraints_;
};

void timeSolving(benchmark::State& state, const Document& start, bool withPeer) {
    solve::Report report;
    std::vector<double> times;
    for ([[maybe_unused]] auto round : state) {
        Document document = start;
        times.push_back(millisecondsOf([&] { report = solve::solve(document); }));
        state.SetIterationTime(times.back() / 1000);
    }
    require(state, report.status == solve::Status::solved, "not solved");
    Document document = start;
    state.counters["MB"] = megabytesOf([&] { solve::solve(document); });
    state.counters["dof"] = static_cast<double>(report.diagnosis.degreesOfFreedom);
    if (!withPeer) {
        return;
    }
    Peer peer(start);
    std::vector<double> peerTimes;
    bool peerSolves = true;
    for (double total = 0; total < 200 && peerSolves; total += peerTimes.back()) {
        std::tie(peerTimes.emplace_back(), peerSolves) = peer.solve();
    }
    if (peerSolves) {
        require(state, peer.freedom == static_cast<int>(report.diagnosis.degreesOfFreedom),
                "the two disagree on the freedom");
        state.counters["slvs_ms"] = percentile(peerTimes, 0.5);
        state.counters["times_faster"] = percentile(peerTimes, 0.5) / percentile(times, 0.5);
    } else {
        state.SetLabel(peer.isTooLarge ? "libslvs stops at its size limit" : "libslvs does not converge");
    }
}

void solveNetwork(benchmark::State& state, Network kind) {
    Random random(1);
    timeSolving(state, network(kind, static_cast<std::size_t>(state.range(0)), random), kind != Network::planar);
}

/// With 1,000 vertices; every face is planar twice over, and every loop of edges along axes closes twice.
Document dimensionedSolid() {
    Random random(1);
    return fullyDimensioned(prism(skyline(125, random), 20), random);
}

/// Nothing is square to the axes, so nothing can be substituted: a prism with every side and corner dimensioned.
Document dimensionedSkewSolid() {
    constexpr std::size_t sides = 500;
    Random random(1);
    std::vector<Vec2> outline = model::regularPolygon(sides, 500);
    for (std::size_t i = 0; i < sides; i += 2) {
        outline[i] = 0.98 * outline[i];
    }
    Document solid = moved(prism(outline, 80), {}, random.rotation());
    solid.vertices[v(1)].locked = solid.vertices[v(2)].locked = solid.vertices[v(sides / 4)].locked = true;
    for (std::size_t i = 1; i <= sides; ++i) {
        const std::size_t next = i % sides + 1;
        dimension(solid, Type::distance, {i, next});
        dimension(solid, Type::angle, {i, next, next % sides + 1});
        constrain(solid, Type::parallel, {i, i + sides, next, next + sides});
        constrain(solid, Type::ratio, {i, i + sides, next, next + sides}, "1");
    }
    constrain(solid, Type::perpendicular, {1, 1 + sides, 1, 2});
    constrain(solid, Type::perpendicular, {1, 1 + sides, 1, sides / 4});
    dimension(solid, Type::distance, {1, 1 + sides}, "z1");
    return solid;
}

void solveSolid(benchmark::State& state, Document (*make)()) {
    Document solid = make();
    setValue(solid, "z1", "33");
    timeSolving(state, solid, false);
}

/// A ball of triangles with a length on every edge, which leaves it only its place. One length is changed.
void solveTriangulatedSolid(benchmark::State& state) {
    const auto rings = static_cast<std::size_t>(state.range(0));
    Document solid = model::makeSphere(rings, 2 * rings, 50);
    // Faces would add nothing to what the lengths say, and libslvs has none.
    for (const model::Face& face : std::exchange(solid.faces, {})) {
        for (std::size_t corner = 2; corner + 1 < face.loops[0].size(); ++corner) {
            solid.edges.add({.ends = {face.loops[0][0], face.loops[0][corner]}});
        }
    }
    Random random(1);
    for (std::size_t rank = 0; rank < solid.vertices.size(); ++rank) {
        solid.vertices.atRank(rank).at += random.point(8.0 / static_cast<double>(rings));
    }
    for (const model::Edge& edge : solid.edges) {
        dimension(solid, Type::distance, {model::number(edge.ends[0]), model::number(edge.ends[1])});
    }
    std::string& value = solid.constraints.atRank(0).value;
    value = model::exactText(1.0005 * model::plainNumber(value).value());
    state.counters["vertices"] = static_cast<double>(solid.vertices.size());
    timeSolving(state, solid, true);
}

void dragSolid(benchmark::State& state, Document (*make)()) {
    Document solid = make();
    const model::Constraint height = *findConstraint(solid, "z1");
    solid.constraints.remove(height.id);
    solve::Drag drag(solid, std::array{height.vertices[1]});
    const Vec3 up = unit(solid.at(height.vertices[1]) - solid.at(height.vertices[0]));
    std::vector<double> times;
    for ([[maybe_unused]] auto round : state) {
        const double wanted = 10 * std::sin(0.1 * static_cast<double>(times.size() + 1));
        times.push_back(millisecondsOf([&] {
            drag.pull(wanted * (up + 0.3 * perpendicularTo(up)));
            drag.solver().storeIn(solid);
        }));
        require(state, distance(drag.shift(), wanted * up) < 1e-2, "the vertex did not follow");
    }
    state.counters["p95_ms"] = percentile(times, 0.95);
}

BENCHMARK_CAPTURE(solveNetwork, distance, Network::distance)->Arg(100)->Arg(1000)->Arg(10000)->UseManualTime();
BENCHMARK_CAPTURE(solveNetwork, angular, Network::angular)->Arg(100)->Arg(1000)->Arg(10000)->UseManualTime();
BENCHMARK_CAPTURE(solveNetwork, planar, Network::planar)->Arg(100)->Arg(1000)->Arg(10000)->UseManualTime();
BENCHMARK(solveTriangulatedSolid)->Arg(4)->Arg(8)->Arg(12)->UseManualTime();
BENCHMARK_CAPTURE(solveSolid, rectilinear, dimensionedSolid)->UseManualTime();
BENCHMARK_CAPTURE(solveSolid, skew, dimensionedSkewSolid)->UseManualTime();
BENCHMARK_CAPTURE(dragSolid, rectilinear, dimensionedSolid)->Iterations(200);
BENCHMARK_CAPTURE(dragSolid, skew, dimensionedSkewSolid)->Iterations(200);

} // namespace
} // namespace knarr::bench
