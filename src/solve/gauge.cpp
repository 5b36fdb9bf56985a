#include "solve/gauge.hpp"

#include "geometry/segment.hpp"

namespace knarr::solve {
namespace {

/// A vector's direction, and the chain rule back through it.
struct Direction {
    Vec3 along{1, 0, 0};
    double inverseLength = 0;

    explicit Direction(const Vec3& vector) {
        if (const double length = norm(vector); length > 0) {
            inverseLength = 1 / length;
            along = inverseLength * vector;
        }
    }
    [[nodiscard]] Vec3 pullBack(const Vec3& gradient) const {
        return inverseLength * (gradient - dot(gradient, along) * along);
    }
};

double readLineGap(const Points& p, Points& gradient) {
    const double t = geometry::fractionOnLine(p[0], p[1], p[2]);
    const Vec3 gap = p[0] - mix(p[1], p[2], t);
    const Vec3 away = norm(gap) > 0 ? unit(gap) : perpendicularTo(p[2] - p[1]);
    gradient = {away, (t - 1) * away, -t * away};
    return norm(gap);
}

/// The component of `w` along u x v, with the multiples of u and v that make up the rest of it.
struct Decomposition {
    Vec3 normal;
    double across = 0, alongU = 0, alongV = 0;

    Decomposition(const Vec3& w, const Vec3& u, const Vec3& v) {
        const Vec3 product = cross(u, v);
        if (const double length = norm(product); length > 0) {
            normal = (1 / length) * product;
            across = dot(w, normal);
            alongU = dot(cross(w, v), normal) / length;
            alongV = dot(cross(u, w), normal) / length;
        }
    }
};

double readAngle(const Points& p, Points& gradient) {
    constexpr double degrees = 1 / geometry::radiansPerDegree;
    const Direction u(p[1] - p[0]);
    const Direction v(p[3] - p[2]);
    const Vec3 product = cross(u.along, v.along);
    const double sine = norm(product);
    const Vec3 normal = sine > 1e-14 ? (1 / sine) * product : perpendicularTo(u.along);
    const Vec3 byU = (degrees * u.inverseLength) * cross(u.along, normal);
    const Vec3 byV = (degrees * v.inverseLength) * cross(normal, v.along);
    gradient = {-byU, byU, -byV, byV};
    return degrees * std::atan2(sine, dot(u.along, v.along));
}

/// Where the two are flat, it falls the way that makes a ridge of a face abc that is seen from outside.
double readDihedral(const Points& p, Points& gradient) {
    const Vec3 hinge = unit(p[1] - p[0]);
    const double c = geometry::fractionOnLine(p[2], p[0], p[1]);
    const double d = geometry::fractionOnLine(p[3], p[0], p[1]);
    const Direction u(p[2] - mix(p[0], p[1], c));
    const Direction v(p[3] - mix(p[0], p[1], d));
    const double sine = dot(hinge, cross(u.along, v.along));
    const double degrees = (sine > 1e-12 ? 1 : -1) / geometry::radiansPerDegree;
    const Vec3 byC = (degrees * u.inverseLength) * cross(u.along, hinge);
    const Vec3 byD = (degrees * v.inverseLength) * cross(hinge, v.along);
    gradient = {(c - 1) * byC + (d - 1) * byD, -c * byC - d * byD, byC, byD};
    return std::atan2(std::abs(sine), dot(u.along, v.along)) / geometry::radiansPerDegree;
}

} // namespace

[[gnu::flatten]] double read(Gauge gauge, const Points& p, const Vec3& axis, Points& gradient) {
    switch (gauge) {
    case Gauge::one: return 1;
    case Gauge::doubleLength: {
        const Direction u(p[1] - p[0]);
        gradient[0] = -2 * u.along;
        gradient[1] = 2 * u.along;
        return 2 * distance(p[0], p[1]);
    }
    case Gauge::length: {
        const Direction u(p[1] - p[0]);
        gradient[0] = -u.along;
        gradient[1] = u.along;
        return dot(u.along, p[1] - p[0]);
    }
    case Gauge::lineGap: return readLineGap(p, gradient);
    case Gauge::height: {
        const Decomposition d(p[0] - p[1], p[2] - p[1], p[3] - p[1]);
        gradient = {d.normal, (d.alongU + d.alongV - 1) * d.normal, -d.alongU * d.normal, -d.alongV * d.normal};
        return d.across;
    }
    case Gauge::skewGap: {
        const Decomposition d(p[0] - p[2], p[1] - p[0], p[3] - p[2]);
        gradient = {(1 + d.alongU) * d.normal, -d.alongU * d.normal, (d.alongV - 1) * d.normal, -d.alongV * d.normal};
        return d.across;
    }
    case Gauge::angle: return readAngle(p, gradient);
    case Gauge::dihedral: return readDihedral(p, gradient);
    case Gauge::cosine:
    case Gauge::sine: {
        const Direction u(p[1] - p[0]);
        const Direction v(p[3] - p[2]);
        const Vec3 withU = gauge == Gauge::cosine ? v.along : cross(v.along, axis);
        const Vec3 withV = gauge == Gauge::cosine ? u.along : cross(axis, u.along);
        gradient = {-u.pullBack(withU), u.pullBack(withU), -v.pullBack(withV), v.pullBack(withV)};
        return dot(u.along, withU);
    }
    case Gauge::sideways: {
        const Direction u(p[1] - p[0]);
        const Vec3 byU = u.pullBack(cross(axis, p[3] - p[2]));
        const Vec3 byV = cross(u.along, axis);
        gradient = {-byU, byU, -byV, byV};
        return dot(p[3] - p[2], byV);
    }
    case Gauge::midpointLag: {
        const Direction u(p[1] - p[0]);
        const Vec3 lag = 0.5 * (p[2] + p[3] - p[0] - p[1]);
        const Vec3 half = 0.5 * u.along;
        gradient = {-u.pullBack(lag) - half, u.pullBack(lag) - half, half, half};
        return dot(lag, u.along);
    }
    }
    return 0;
}

} // namespace knarr::solve
