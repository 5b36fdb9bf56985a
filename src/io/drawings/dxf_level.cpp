#include "io/drawings/dxf_level.hpp"

#include "geometry/box.hpp"
#include "geometry/tolerance.hpp"

namespace knarr::io {
namespace {

class LevelGauge {
public:
    void add(const Vec3& from, const Vec3& to) {
        bounds_.add(from);
        bounds_.add(to);
        const double length = distance(from, to);
        longest_ = std::max(longest_, length);
        if (const double rise = std::abs(to.z - from.z); rise > geometry::tolerance::gap * length) {
            steepRise_ = std::max(steepRise_, rise);
        }
    }

    [[nodiscard]] std::optional<double> level() const {
        // One stray line far away must not make everything else look flat.
        constexpr double mostLinesAcross = 100;
        const double size = std::min(bounds_.diagonal(), mostLinesAcross * longest_);
        // A foil is thin, but the edges of its rim stand upright.
        if (bounds_.empty() || bounds_.high.z - bounds_.low.z > geometry::tolerance::planar * size ||
            steepRise_ > geometry::tolerance::solved * size) {
            return std::nullopt;
        }
        return std::clamp(0.0, bounds_.low.z, bounds_.high.z);
    }

private:
    geometry::Box bounds_;
    double longest_ = 0, steepRise_ = 0;
};

} // namespace

std::optional<double> levelOf(const model::Document& document) {
    LevelGauge gauge;
    for (const model::Edge& edge : document.edges) {
        gauge.add(document.at(edge.ends[0]), document.at(edge.ends[1]));
    }
    return gauge.level();
}

void levelIfFlat(Soup& soup) {
    LevelGauge gauge;
    for (const Vec3& point : soup.points) {
        gauge.add(point, point);
    }
    for (const Soup::Line& line : soup.lines) {
        gauge.add(soup.points[line.from], soup.points[line.to]);
    }
    soup.forEachRing([&](const auto& ring) {
        for (std::size_t i = 0; i < ring.size(); ++i) {
            gauge.add(soup.points[ring[i]], soup.points[ring[(i + 1) % ring.size()]]);
        }
    });
    if (const std::optional<double> level = gauge.level()) {
        std::size_t moved = 0;
        for (Vec3& point : soup.points) {
            moved += point.z != *level ? 1U : 0U;
            point.z = *level;
        }
        soup.repaired("point moved into the plane of a flat drawing", moved);
    }
}

} // namespace knarr::io
