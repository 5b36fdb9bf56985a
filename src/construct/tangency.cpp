#include "construct/tangency.hpp"

#include <tuple>
#include <vector>

namespace knarr::construct {
namespace {

/// dot(weights, (x, y, radius)) = value.
struct LinearCondition {
    Vec3 weights;
    double value = 0;
};

/// The form under which a circle touches a site (x, y, -signed radius) exactly when their difference has length zero.
double coneDot(const Vec3& a, const Vec3& b) {
    return a.x * b.x + a.y * b.y - a.z * b.z;
}

/// The root of a t^2 + 2 b t + c with this sign before the square root, without cancellation.
std::optional<double> signedRoot(double a, double b, double c, double sign) {
    const double discriminant = b * b - a * c;
    if (discriminant < -1e-14 * (b * b + std::abs(a * c))) {
        return std::nullopt;
    }
    const double root = sign * std::sqrt(std::max(discriminant, 0.0));
    return b * root > 0 ? c / (-b - root) : (-b + root) / a;
}

} // namespace

std::optional<Site> circleTouching(std::span<const Site> sites, std::optional<double> radius, std::size_t pick) {
    // The first round site gives a cone in (x, y, radius); every other condition becomes a plane.
    const Vec2 origin = sites[0].centre;
    std::optional<Vec3> apex;
    std::vector<LinearCondition> planes;
    for (std::size_t i = 0; i < sites.size(); ++i) {
        const double side = (pick >> (i + 1)) % 2 == 0 ? 1 : -1;
        const Vec2 centre = sites[i].centre - origin;
        const Vec3 own{centre.x, centre.y, -side * sites[i].radius};
        if (const std::optional<Vec2>& normal = sites[i].normal) {
            planes.push_back({{normal->x, normal->y, -side}, dot(*normal, centre)});
        } else if (apex) {
            const Vec3 apart = own - *apex;
            planes.push_back({{apart.x, apart.y, -apart.z}, (coneDot(own, own) - coneDot(*apex, *apex)) / 2});
        } else {
            apex = own;
        }
    }
    if (radius) {
        planes.push_back({{0, 0, 1}, *radius});
    }
    const auto& [first, second] = std::tie(planes[0], planes[1]);
    const Vec3 along = cross(first.weights, second.weights);
    if (norm(along) <= 1e-12 * norm(first.weights) * norm(second.weights)) {
        return std::nullopt;
    }
    const Vec3 start =
        (first.value * cross(second.weights, along) + second.value * cross(along, first.weights)) / dot(along, along);
    std::optional<double> t;
    if (apex) {
        const Vec3 from = start - *apex;
        t = signedRoot(coneDot(along, along), coneDot(along, from), coneDot(from, from), pick % 2 == 0 ? 1 : -1);
    } else if (const double rate = dot(planes[2].weights, along); pick % 2 == 0 && std::abs(rate) > 1e-12) {
        t = (planes[2].value - dot(planes[2].weights, start)) / rate;
    }
    const Vec3 found = start + t.value_or(0) * along;
    return t && isFinite(found) && (radius || found.z > 0)
               ? std::optional(Site{origin + found.xy(), radius.value_or(found.z)})
               : std::nullopt;
}

Vec2 touchingPoint(const Site& circle, const Site& site) {
    if (site.normal) {
        return circle.centre - dot(circle.centre - site.centre, *site.normal) * *site.normal;
    }
    const Vec2 way = site.centre - circle.centre;
    const Vec2 reach = (circle.radius / std::max(norm(way), 1e-300)) * way;
    const auto missOf = [&](Vec2 point) { return std::abs(distance(point, site.centre) - site.radius); };
    return missOf(circle.centre + reach) <= missOf(circle.centre - reach) ? circle.centre + reach
                                                                          : circle.centre - reach;
}

std::optional<std::array<Vec2, 2>> lineTouching(const Site& a, const Site& b, std::size_t pick) {
    const double other = pick < 2 ? b.radius : -b.radius;
    const double apart = distance(a.centre, b.centre);
    if (apart <= std::abs(a.radius - other)) {
        return std::nullopt;
    }
    const Vec2 way = (1 / apart) * (b.centre - a.centre);
    const double cosine = (a.radius - other) / apart;
    const Vec2 normal =
        cosine * way + ((pick % 2 == 0 ? 1 : -1) * std::sqrt(1 - cosine * cosine)) * Vec2{-way.y, way.x};
    return std::array{a.centre + a.radius * normal, b.centre + other * normal};
}

} // namespace knarr::construct
