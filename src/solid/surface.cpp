#include "solid/surface.hpp"

#include "geometry/tolerance.hpp"

#include <fmt/core.h>

namespace knarr::solid {

double Fineness::stepFor(double radius) const {
    constexpr double mostToATurn = 2048;
    constexpr double turn = 2 * geometry::pi;
    const double byChord = chord < radius ? 2 * std::acos(1 - chord / radius) : turn;
    return std::max(std::min(byChord, turn / static_cast<double>(leastToATurn)), turn / mostToATurn);
}

std::size_t Fineness::evenCount(double radius, double sweep) const {
    // Each of the two ways gets half of the chord.
    const auto count = static_cast<std::size_t>(std::max(std::ceil(std::abs(sweep) / stepFor(2 * radius) - 1e-4), 2.0));
    return std::abs(sweep) >= 2 * geometry::pi ? (count + 3) / 4 * 4 : count;
}

double Surface::heightOf(const Vec3& point) const {
    const double along = dot(point - origin, axis);
    if (isFlat() || isFree) {
        return isFree ? 0 : along;
    }
    const double beyond = norm(radialTo(point)) - radius;
    return tube != 0 ? std::sqrt(beyond * beyond + along * along) - tube
                     : (beyond - slope * along) / std::sqrt(1 + slope * slope);
}

Vec3 Surface::normalAt(const Vec3& point) const {
    if (isFlat() || isFree) {
        return isFree ? Vec3{} : axis;
    }
    const Vec3 radial = unit(radialTo(point));
    return unit(tube != 0 ? point - origin - radius * radial : radial - slope * axis);
}

Surface Surface::raisedBy(double height) const {
    Surface raised = *this;
    if (isFlat()) {
        raised.origin += height * axis;
    } else {
        (tube != 0 ? raised.tube : raised.radius) += height * std::sqrt(1 + slope * slope);
    }
    return raised;
}

Surface moved(Surface surface, const model::Motion& motion) {
    surface.origin = motion(surface.origin);
    surface.axis = motion.turn(surface.axis);
    surface.drawnFace = {};
    surface.parents.clear();
    return surface;
}

std::string wordFor(std::span<const Surface* const> surfaces) {
    std::uint32_t sum = 0;
    for (const Surface* surface : surfaces) {
        // FNV-1a. Documents hold these words, so it must never change.
        std::uint32_t hash = 2166136261U;
        for (const char letter :
             surface->name.empty() ? std::to_string(model::number(surface->drawnFace)) : surface->name) {
            hash = (hash ^ static_cast<unsigned char>(letter)) * 16777619U;
        }
        sum += hash * hash + hash;
    }
    return fmt::format("{:08x}", sum);
}

bool shareAxis(const Surface& a, const Surface& b, double tolerance) {
    return norm(cross(a.axis, b.axis)) <= geometry::tolerance::parallel && norm(a.radialTo(b.origin)) <= tolerance;
}

bool coincide(const Surface& a, const Surface& b, double tolerance) {
    if (a.isFree || b.isFree || a.isFlat() != b.isFlat() || std::abs(a.tube - b.tube) > tolerance) {
        return false;
    }
    if (a.isFlat()) {
        return norm(cross(a.axis, b.axis)) <= geometry::tolerance::parallel && a.distanceTo(b.origin) <= tolerance;
    }
    if (a.tube != 0) {
        return distance(a.origin, b.origin) <= tolerance && std::abs(a.radius - b.radius) <= tolerance &&
               (std::abs(a.radius) <= tolerance || shareAxis(a, b, tolerance));
    }
    return shareAxis(a, b, tolerance) &&
           std::abs(a.slope - dot(a.axis, b.axis) * b.slope) <= geometry::tolerance::parallel &&
           std::abs(a.radius + a.slope * dot(b.origin - a.origin, a.axis) - b.radius) <= tolerance;
}

std::shared_ptr<const Surface> Boundary::asParent() const {
    auto parent = std::make_shared<Surface>(*surface);
    parent->axis = parent->isFlat() ? sense * parent->axis : parent->axis;
    return parent;
}

std::optional<Vec3> meetingOf(std::span<const Level> levels, Vec3 start, double tolerance) {
    std::vector<std::pair<Vec3, double>> basis;
    for (int round = 0; round < 30; ++round) {
        // The shortest step, by Gram-Schmidt: a surface that is tangent to an earlier one says nothing new.
        basis.clear();
        double worst = 0;
        for (const auto& [boundary, height] : levels) {
            Vec3 normal = boundary.normalAt(start);
            double miss = height - boundary.sense * boundary.surface->heightOf(start);
            worst = std::max(worst, std::abs(miss));
            for (const auto& [way, length] : basis) {
                miss -= dot(normal, way) * length;
                normal -= dot(normal, way) * way;
            }
            if (const double share = norm(normal); share > 1e-3) {
                basis.emplace_back(normal / share, miss / share);
            }
        }
        Vec3 step;
        std::ranges::for_each(basis, [&](const auto& each) { step += each.second * each.first; });
        if (norm(step) <= tolerance / 1000) {
            return worst <= tolerance ? std::optional(start + step) : std::nullopt;
        }
        start += step;
    }
    return std::nullopt;
}

} // namespace knarr::solid
