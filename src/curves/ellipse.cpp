#include "curves/ellipse.hpp"

#include "geometry/box.hpp"

#include <Eigen/Cholesky>

namespace knarr::curves {
namespace {

/// The weights of `terms` that come nearest to x² + y², for points about their middle and in units of their size.
template <int Count, class Terms>
Eigen::Matrix<double, Count, 1> fitted(std::span<const Vec2> points, const geometry::Box& box, Terms terms) {
    Eigen::Matrix<double, Count, Count> normal = 1e-14 * Eigen::Matrix<double, Count, Count>::Identity();
    Eigen::Matrix<double, Count, 1> pull = Eigen::Matrix<double, Count, 1>::Zero();
    for (const Vec2 point : points) {
        const Vec2 at = (1 / box.diagonal()) * (point - box.centre().xy());
        const Eigen::Matrix<double, Count, 1> row = terms(at.x, at.y);
        normal += row * row.transpose();
        pull += dot(at, at) * row;
    }
    return normal.llt().solve(pull);
}

geometry::Box boxOf(std::span<const Vec2> points) {
    return geometry::boxAround(std::vector(points.begin(), points.end()));
}

} // namespace

double Ellipse::distanceTo(Vec2 point) const {
    const Vec2 at = slant.unfold(point - centre);
    return norm(at) > 0 ? std::abs(norm(at) - radius) * norm(at) / std::hypot(at.x, at.y / slant.ratio)
                        : radius * slant.ratio;
}

Vec2 Ellipse::footOf(Vec2 point) const {
    return centre + radius / (norm(slant.unfold(point - centre)) + 1e-300) * (point - centre);
}

double Ellipse::worstMissOf(std::span<const Vec2> points) const {
    double worst = 0;
    for (const Vec2 point : points) {
        worst = std::max(worst, distanceTo(point));
    }
    return worst;
}

std::optional<Circle> fitCircle(std::span<const Vec2> points) {
    const geometry::Box box = boxOf(points);
    const Eigen::Vector3d own =
        fitted<3>(points, box, [](double x, double y) { return Eigen::Vector3d(2 * x, 2 * y, 1); });
    const double squared = own[2] + own.head<2>().squaredNorm();
    return points.size() >= 3 && squared > 0 && squared < 1e4
               ? std::optional(Circle{box.centre().xy() + box.diagonal() * Vec2{own[0], own[1]},
                                      box.diagonal() * std::sqrt(squared)})
               : std::nullopt;
}

std::optional<Ellipse> fitEllipse(std::span<const Vec2> points) {
    using Row = Eigen::Matrix<double, 5, 1>;
    const geometry::Box box = boxOf(points);
    const Row own =
        fitted<5>(points, box, [](double x, double y) { return Row(x * x - y * y, 2 * x * y, 2 * x, 2 * y, 1); });
    const double spread = own.head<2>().norm();
    if (points.size() < 5 || !(spread < 0.975)) {
        return std::nullopt;
    }
    const Vec2 centre = (1 / (1 - spread * spread)) *
                        Vec2{(1 + own[0]) * own[2] + own[1] * own[3], own[1] * own[2] + (1 - own[0]) * own[3]};
    const double level = own[4] + centre.x * own[2] + centre.y * own[3];
    const double major = std::atan2(own[1], own[0]) / 2;
    return level > 0
               ? std::optional(Ellipse{box.centre().xy() + box.diagonal() * centre,
                                       box.diagonal() * std::sqrt(level / (1 - spread)),
                                       {{-std::sin(major), std::cos(major)}, std::sqrt((1 - spread) / (1 + spread))}})
               : std::nullopt;
}

} // namespace knarr::curves
