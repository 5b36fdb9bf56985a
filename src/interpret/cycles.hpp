#pragma once

#include "geometry/corner.hpp"
#include "geometry/plane.hpp"
#include "geometry/region.hpp"
#include "interpret/wireframe.hpp"

#include <unordered_map>

namespace knarr::interpret {

/// Arcs joined head to toe into a closed loop (thesis 3.4). It can carry the arcs on its inside, as the outline of
/// a face, or those on its outside, as a hole.
struct Cycle {
    std::vector<std::size_t> vertices;
    std::vector<std::size_t> edges; ///< Edge i runs from vertex i to the next.
    geometry::PlaneFit fit;         ///< The cycle is counter-clockwise about its normal.
    double warp = 0;                ///< The greatest distance from the plane, as a fraction of the vertex's reach.
    bool canBeOutline = true, canBeHole = true;

    [[nodiscard]] const geometry::Plane& plane() const { return fit.plane(); }
    [[nodiscard]] std::size_t before(std::size_t i) const { return vertices[i == 0 ? vertices.size() - 1 : i - 1]; }
    [[nodiscard]] std::size_t after(std::size_t i) const { return vertices[i + 1 == vertices.size() ? 0 : i + 1]; }
    /// The wedge on the inside of vertex i.
    [[nodiscard]] geometry::Corner cornerAt(const Wireframe& wireframe, std::size_t i) const;
    [[nodiscard]] geometry::Polygon flattened(const Wireframe& wireframe, const geometry::PlaneFrame& frame) const;
};

/// The same for a set of edges in any order.
[[nodiscard]] std::uint64_t fingerprintOf(std::span<const std::size_t> edges);

/// The distinct cycles that could bound a face at one roughness.
class CycleSet {
public:
    enum class Trust {
        depths,   ///< The cycle must be planar within the roughness, and no edge may lie on its face.
        linesOnly ///< Only bridging edges count against it.
    };

    CycleSet(const Wireframe& wireframe, double roughness);

    /// The cycle's number, unless it is warped, crosses itself, or is bridged on both sides.
    std::optional<std::size_t> add(std::span<const std::size_t> vertices, std::span<const std::size_t> edges,
                                   Trust trust);

    [[nodiscard]] const std::vector<Cycle>& cycles() const { return cycles_; }
    [[nodiscard]] std::size_t countOn(std::size_t edge) const { return counts_[edge]; }
    [[nodiscard]] const Wireframe& wireframe() const { return *wireframe_; }
    [[nodiscard]] double roughness() const { return roughness_; }

private:
    bool fitPlane(Cycle& cycle, Trust trust) const;
    void ruleOutBridgedSides(Cycle& cycle, Trust trust);

    const Wireframe* wireframe_;
    double roughness_;
    std::vector<Cycle> cycles_;
    std::unordered_map<std::uint64_t, std::size_t> known_;
    std::vector<std::size_t> counts_;
    std::vector<bool> onCycle_;
};

} // namespace knarr::interpret
