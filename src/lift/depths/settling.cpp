#include "lift/depths/settling.hpp"

#include "geometry/plane.hpp"

#include <Eigen/SparseCholesky>

namespace knarr::lift {
namespace {

/// The demands, linearised at some points. Each row is a length.
class Equations {
public:
    Equations(const Figure& figure, const std::vector<Vec3>& points, const Demands& demands,
              std::span<const std::array<std::size_t, 3>> triangles)
        : points_(points) {
        for (std::size_t face = 0; face < triangles.size(); ++face) {
            for (const std::size_t vertex : demands.planes[face]) {
                if (std::ranges::find(triangles[face], vertex) == triangles[face].end()) {
                    addPlanar(vertex, triangles[face]);
                }
            }
        }
        for (const auto& [edge, leader] : demands.parallels) {
            addParallel(figure.edges[edge].ends, figure.edges[leader].ends);
        }
        for (const Square* square : demands.squares) {
            const Vec3 a = square->first.in(points);
            const Vec3 b = square->second.in(points);
            const double scale = 1 / std::max({norm(a), norm(b), 1e-12});
            std::ranges::for_each(square->first.terms,
                                  [&](const Chord::Term& term) { addRate(term.vertex, term.weight * scale * b); });
            std::ranges::for_each(square->second.terms,
                                  [&](const Chord::Term& term) { addRate(term.vertex, term.weight * scale * a); });
            misses.push_back(scale * dot(a, b));
        }
    }

    std::vector<Eigen::Triplet<double>> rates;
    std::vector<double> misses;

private:
    void addRate(std::size_t vertex, const Vec3& rate) {
        for (std::size_t axis = 0; axis < 3; ++axis) {
            rates.emplace_back(static_cast<int>(misses.size()), static_cast<int>(3 * vertex + axis), rate[axis]);
        }
    }

    void addPlanar(std::size_t vertex, const std::array<std::size_t, 3>& triangle) {
        const Vec3& origin = points_[triangle[0]];
        const Vec3 area = cross(points_[triangle[1]] - origin, points_[triangle[2]] - origin);
        const Vec3 normal = unit(area);
        addRate(vertex, normal);
        for (std::size_t i = 0; i < 3; ++i) {
            const Vec3 opposite = cross(points_[triangle[(i + 1) % 3]] - points_[vertex],
                                        points_[triangle[(i + 2) % 3]] - points_[vertex]);
            addRate(triangle[i], -dot(opposite, normal) / std::max(norm(area), 1e-300) * normal);
        }
        misses.push_back(dot(normal, points_[vertex] - origin));
    }

    void addParallel(const std::array<std::size_t, 2>& edge, const std::array<std::size_t, 2>& leader) {
        const Vec3 span = points_[edge[1]] - points_[edge[0]];
        const Vec3 lead = points_[leader[1]] - points_[leader[0]];
        const double ratio = dot(span, lead) / std::max(dot(lead, lead), 1e-300);
        const Vec3 aside = perpendicularTo(lead);
        for (const Vec3& across : {aside, cross(unit(lead), aside)}) {
            addRate(edge[1], across);
            addRate(edge[0], -across);
            addRate(leader[1], -ratio * across);
            addRate(leader[0], ratio * across);
            misses.push_back(dot(across, span));
        }
    }

    const std::vector<Vec3>& points_;
};

std::vector<std::array<std::size_t, 3>> trianglesIn(const std::vector<Vec3>& points, std::span<const Ring> planes) {
    std::vector<std::array<std::size_t, 3>> triangles;
    for (const Ring& plane : planes) {
        std::vector<Vec3> corners(plane.size());
        std::ranges::transform(plane, corners.begin(), [&](std::size_t vertex) { return points[vertex]; });
        const auto [a, b, c] = geometry::widestTriangle(corners);
        triangles.push_back({plane[a], plane[b], plane[c]});
    }
    return triangles;
}

} // namespace

// Penalties, unlike the solver's steps, do not mind that nearly all of these equations are redundant only once they
// hold. The first rounds pull toward the drawing, and the rest only toward the demands.
std::optional<std::vector<Vec3>> settled(const Figure& figure, std::vector<Vec3> points, const Demands& demands,
                                         interpret::Budget& budget) {
    constexpr std::array penalties{3.0, 30.0, 300.0, 3e3, 3e4};
    constexpr double depthStiffness = 0.02;
    const std::vector<std::array<std::size_t, 3>> triangles = trianglesIn(points, demands.planes);
    const auto size = static_cast<Eigen::Index>(3 * points.size());
    Eigen::SparseMatrix<double> stiffness(size, size);
    stiffness.setIdentity();
    stiffness.diagonal() = Eigen::Vector3d(1, 1, depthStiffness).replicate(size / 3, 1);
    Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>> factors;
    double before = std::numeric_limits<double>::infinity();
    for (std::size_t round = 0, stalls = 0; round < 30 && stalls < 3; ++round) {
        const Equations equations(figure, points, demands, triangles);
        const Eigen::Map<const Eigen::VectorXd> misses(equations.misses.data(), std::ssize(equations.misses));
        const double worst = misses.size() == 0 ? 0 : misses.lpNorm<Eigen::Infinity>();
        if (worst < 1e-13) {
            return points;
        }
        if (!misses.allFinite() || !budget.spend(2 * equations.rates.size())) {
            break;
        }
        const bool pulls = round < penalties.size() && worst > 1e-5;
        stalls += !pulls && worst > before / 2 ? 1U : 0U;
        before = worst;
        const double penalty = pulls ? penalties[round] : std::clamp(0.1 / worst, 1e5, 1e10);
        Eigen::SparseMatrix<double> rates(misses.size(), size);
        rates.setFromTriplets(equations.rates.begin(), equations.rates.end());
        Eigen::VectorXd push = -penalty * (rates.transpose() * misses);
        for (std::size_t i = 0; pulls && i < points.size(); ++i) {
            const Vec2 back = figure.points[i] - points[i].xy();
            push.segment<2>(static_cast<Eigen::Index>(3 * i)) += Eigen::Vector2d(back.x, back.y);
        }
        const Eigen::SparseMatrix<double> normal = penalty * (rates.transpose() * rates) + stiffness;
        if (round == 0) {
            factors.analyzePattern(normal);
        }
        factors.factorize(normal);
        const Eigen::VectorXd step = factors.solve(push);
        for (Eigen::Index i = 0; i < size; ++i) {
            points[static_cast<std::size_t>(i / 3)][static_cast<std::size_t>(i % 3)] += step[i];
        }
    }
    return std::nullopt;
}

} // namespace knarr::lift
