#include "ranges/sub_problem.hpp"

namespace knarr::ranges {
namespace {

/// In a plane: a circle, or with no radius a ray.
struct Curve {
    Vec3 origin, direction;
    std::optional<double> radius;
};

double meetCircles(const Curve& a, const Curve& b, const Vec3& normal, double branch, Vec3& point) {
    const double base = distance(a.origin, b.origin);
    const Vec3 along = unit(b.origin - a.origin);
    const double foot = (base * base + *a.radius * *a.radius - *b.radius * *b.radius) / (2 * base);
    point = a.origin + foot * along +
            branch * std::sqrt(std::max(*a.radius * *a.radius - foot * foot, 0.0)) * cross(normal, along);
    return std::min(*a.radius + *b.radius - base, base - std::abs(*a.radius - *b.radius));
}

double meetRayAndCircle(const Curve& ray, const Curve& circle, double branch, Vec3& point) {
    const double foot = dot(circle.origin - ray.origin, ray.direction);
    const double aside = norm(cross(circle.origin - ray.origin, ray.direction));
    const double reach = foot + branch * std::sqrt(std::max(*circle.radius * *circle.radius - aside * aside, 0.0));
    point = ray.origin + reach * ray.direction;
    return std::min(*circle.radius - aside, reach);
}

double meetRays(const Curve& a, const Curve& b, const Vec3& normal, double branch, Vec3& point) {
    const Vec3 between = b.origin - a.origin;
    const double turn = branch * dot(cross(a.direction, b.direction), normal);
    const double alongA = branch * dot(cross(between, b.direction), normal);
    point = a.origin + (alongA / turn) * a.direction;
    return std::min({turn * norm(between), alongA, branch * dot(cross(between, a.direction), normal)});
}

double meetSpheres(const std::array<Curve, 3>& spheres, double branch, Vec3& point) {
    const Vec3 u = spheres[1].origin - spheres[0].origin;
    const Vec3 v = spheres[2].origin - spheres[0].origin;
    const Vec3 normal = cross(u, v);
    const auto squared = [&](std::size_t i) { return *spheres[i].radius * *spheres[i].radius; };
    const Vec3 foot = ((dot(u, u) + squared(0) - squared(1)) * cross(v, normal) +
                       (dot(v, v) + squared(0) - squared(2)) * cross(normal, u)) /
                      (2 * dot(normal, normal));
    point = spheres[0].origin + foot + branch * std::sqrt(std::max(squared(0) - dot(foot, foot), 0.0)) * unit(normal);
    return *spheres[0].radius - norm(foot);
}

std::array<Vec3, 3> frameOf(std::span<const SubProblem::Carrier> carriers, std::size_t SubProblem::Carrier::*end,
                            const Vec3& normal, const Positions& slots) {
    const Vec3& origin = slots[carriers[0].*end];
    const Vec3 along = unit(slots[carriers[1].*end] - origin);
    const Vec3 up = carriers.size() == 2 ? normal : unit(cross(along, slots[carriers[2].*end] - origin));
    return {along, cross(up, along), up};
}

} // namespace

double Locus::valueAt(const solve::Values& values, const Positions& slots) const {
    return variable != solve::nowhere ? values[variable] : distance(slots[measured[0]], slots[measured[1]]);
}

double SubProblem::place(const solve::Values& values, Positions& positions) const {
    Vec3& point = positions[slot];
    if (!carriers.empty()) {
        const Vec3 offset = positions[source] - positions[carriers[0].from];
        const std::array before = frameOf(carriers, &Carrier::from, direction, positions);
        const std::array after = frameOf(carriers, &Carrier::to, direction, positions);
        point = positions[carriers[0].to] + dot(offset, before[0]) * after[0] + dot(offset, before[1]) * after[1] +
                dot(offset, before[2]) * after[2];
        return geometry::infinity;
    }
    std::array<Curve, 3> curves;
    double margin = geometry::infinity;
    for (std::size_t i = 0; i < loci.size(); ++i) {
        const Locus& locus = loci[i];
        const Vec3& a = positions[locus.a];
        const Vec3 toB = positions[locus.b] - a;
        const double value = locus.valueAt(values, positions);
        const double radians = value * geometry::radiansPerDegree;
        margin = std::min({margin, value, locus.kind == Locus::Kind::distance ? margin : 180 - value});
        if (locus.kind == Locus::Kind::distance) {
            curves[i] = {a, {}, value};
        } else if (loci.size() == 3) {
            // In space an angle comes after the distance from its corner, and the two give a distance.
            const double arm = *std::ranges::find(curves, a, &Curve::origin)->radius;
            curves[i] = {a + toB, {}, std::sqrt(arm * arm + dot(toB, toB) - 2 * arm * norm(toB) * std::cos(radians))};
        } else if (locus.kind == Locus::Kind::bearing) {
            curves[i] = {a, rotated(unit(toB), direction, locus.side * radians), std::nullopt};
        } else {
            curves[i] = {a + 0.5 * toB + (locus.side / (2 * std::tan(radians))) * cross(direction, toB),
                         {},
                         norm(toB) / (2 * std::sin(radians))};
        }
    }
    if (loci.size() == 1) {
        point = curves[0].origin + *curves[0].radius * direction;
        return margin;
    }
    if (loci.size() == 3) {
        return std::min(margin, meetSpheres(curves, branch, point));
    }
    margin = std::min(margin, curves[0].radius && curves[1].radius
                                  ? meetCircles(curves[0], curves[1], direction, branch, point)
                              : curves[0].radius ? meetRayAndCircle(curves[1], curves[0], branch, point)
                              : curves[1].radius ? meetRayAndCircle(curves[0], curves[1], branch, point)
                                                 : meetRays(curves[0], curves[1], direction, branch, point));
    for (const Locus& locus : loci) {
        // Only one arc of the circle sees its chord at that angle.
        if (const Vec3& a = positions[locus.a]; locus.kind == Locus::Kind::sight) {
            margin = std::min(margin, locus.side * dot(cross(unit(positions[locus.b] - a), point - a), direction));
        }
    }
    return margin;
}

} // namespace knarr::ranges
