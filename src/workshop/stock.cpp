#include "workshop/stock.hpp"

#include "model/face_shape.hpp"

#include <map>

namespace knarr::workshop {
namespace {

using Axes = std::array<Vec3, 3>;

/// Wide enough for the rounding of a file.
constexpr double squareWithin = 1e-4;
constexpr std::size_t mostBearings = 12;
constexpr std::size_t mostHullSides = 48;

/// A direction that flat faces look in or against.
struct Bearing {
    Vec3 normal;
    double weight = 0;
};

/// The weightiest first. A face weighs as its breadth, so that the edges of a thin board count too.
std::vector<Bearing> bearingsOf(const model::Document& solid, std::span<const model::FaceId> faces) {
    const std::vector<model::FaceId> facets = seemingFacets(solid, faces);
    std::vector<Bearing> each;
    for (const model::FaceId face : faces) {
        const double share = std::ranges::binary_search(facets, face) ? 1e-6 : 1;
        each.push_back({planeOf(solid, solid.faces[face]).normal, share * std::sqrt(areaOf(solid, solid.faces[face]))});
    }
    std::ranges::stable_sort(each, std::greater{}, &Bearing::weight);
    std::vector<Bearing> bearings;
    for (const Bearing& face : each) {
        const auto known = std::ranges::find_if(
            bearings, [&](const Bearing& other) { return norm(cross(face.normal, other.normal)) < squareWithin; });
        if (known != bearings.end()) {
            known->weight += face.weight;
        } else if (bearings.size() < 4 * mostBearings) {
            bearings.push_back(face);
        }
    }
    std::ranges::stable_sort(bearings, std::greater{}, &Bearing::weight);
    bearings.resize(std::min(bearings.size(), mostBearings));
    return bearings;
}

Stock boxAlong(const Axes& axes, std::span<const Vec3> points) {
    Stock stock{.axes = axes};
    geometry::Box box;
    for (const Vec3& point : points) {
        box.add(stock.ownDirection(point));
    }
    stock.origin = box.low.x * axes[0] + box.low.y * axes[1] + box.low.z * axes[2];
    stock.size = box.high - box.low;
    return stock;
}

/// Directions within a plane that a box could lie along: those of other faces, the widest, and the outline's sides.
std::vector<Vec3> waysAcross(const Vec3& normal, std::span<const Bearing> bearings, std::span<const Vec3> points) {
    const geometry::PlaneFrame frame(geometry::Plane{{}, normal});
    std::vector<Vec2> flat;
    std::ranges::transform(points, std::back_inserter(flat), [&](const Vec3& at) { return frame.flatten(at); });
    const std::vector<Vec2> hull = convexHull(std::move(flat));
    std::vector<Vec3> ways;
    for (const Bearing& other : bearings) {
        if (other.weight > 1e-4 * bearings[0].weight && norm(cross(normal, other.normal)) > 0.01) {
            ways.push_back(unit(cross(normal, other.normal)));
        }
    }
    if (hull.size() > 2) {
        // Across the corners of its facets, a round body has its true diameter.
        ways.push_back(unit(frame.lift(hull[hull.size() / 2] - hull[0])));
        for (std::size_t i = 0; i < hull.size(); i += 1 + hull.size() / mostHullSides) {
            ways.push_back(unit(frame.lift(hull[(i + 1) % hull.size()] - hull[i])));
        }
    }
    return ways;
}

/// Its volume, made dearer by the faces that are askew in it: a cross would otherwise lie in its box diagonally.
double costOf(const Stock& stock, std::span<const Bearing> bearings) {
    double all = 0;
    double askew = 0;
    for (const auto& [normal, weight] : bearings) {
        const Vec3 own = stock.ownDirection(normal);
        all += weight;
        askew += norm(cross(own, geometry::axisVector(dominantAxis(own)))) < squareWithin ? 0 : weight;
    }
    const Vec3 size = stock.size + 1e-9 * norm(stock.size) * Vec3{1, 1, 1};
    return size.x * size.y * size.z * (1 + (all > 0 ? 2 * askew / all : 0));
}

} // namespace

std::vector<Stock> Stock::turns() const {
    std::vector<Stock> all;
    const Vec3 middle = origin + 0.5 * (size.x * axes[0] + size.y * axes[1] + size.z * axes[2]);
    std::array<std::size_t, 3> order{0, 1, 2};
    do {
        for (const Vec2 signs : {Vec2{1, 1}, Vec2{1, -1}, Vec2{-1, 1}, Vec2{-1, -1}}) {
            const Vec3 x = signs.x * axes.at(order[0]);
            const Vec3 y = signs.y * axes.at(order[1]);
            const Vec3 own{size[order[0]], size[order[1]], size[order[2]]};
            all.push_back({middle - 0.5 * (own.x * x + own.y * y + own.z * cross(x, y)), {x, y, cross(x, y)}, own});
        }
    } while (std::ranges::next_permutation(order).found);
    return all;
}

std::array<double, 3> Stock::sortedSize() const {
    std::array sorted{size.x, size.y, size.z};
    std::ranges::sort(sorted, std::greater{});
    return sorted;
}

Stock stockOf(const model::Document& solid, std::span<const model::FaceId> faces) {
    std::vector<model::VertexId> corners;
    for (const model::FaceId face : faces) {
        std::ranges::copy(solid.faces[face].loops[0], std::back_inserter(corners));
    }
    model::makeSet(corners);
    if (corners.empty()) {
        return {};
    }
    const std::vector<Vec3> points = positionsOf(solid, corners);
    const std::vector<Bearing> bearings = bearingsOf(solid, faces);
    Stock best = boxAlong(Stock{}.axes, points);
    double least = costOf(best, bearings);
    for (const Bearing& bearing : bearings) {
        for (const Vec3& way : waysAcross(bearing.normal, bearings, points)) {
            const Stock stock = boxAlong({way, cross(bearing.normal, way), bearing.normal}, points);
            // A slight gain comes from lying between the corners of facets, where the true curve would not fit.
            if (const double cost = costOf(stock, bearings); cost < 0.98 * least) {
                best = stock;
                least = cost;
            }
        }
    }
    return std::ranges::max(best.turns(), {},
                            [](const Stock& stock) { return stock.axes[0].x + stock.axes[1].y + stock.axes[2].z; });
}

std::vector<model::FaceId> seemingFacets(const model::Document& solid, std::span<const model::FaceId> faces) {
    constexpr double slight = 15.1 * geometry::radiansPerDegree;
    std::vector<Bearing> sized;
    std::map<std::pair<model::VertexId, model::VertexId>, std::size_t> owners;
    std::vector<model::FaceId> facets;
    for (const model::FaceId id : faces) {
        const model::Face& face = solid.faces[id];
        const Bearing own = sized.emplace_back(Bearing{planeOf(solid, face).normal, areaOf(solid, face)});
        forEachSide(face, [&](model::VertexId from, model::VertexId to) {
            const auto [owner, isNew] = owners.emplace(std::minmax(from, to), sized.size() - 1);
            const Bearing& other = sized[owner->second];
            if (const double angle = angleBetween(own.normal, other.normal); !isNew && angle > 1e-5 && angle < slight) {
                facets.insert(facets.end(), own.weight < 3 * other.weight ? 1 : 0, id);
                facets.insert(facets.end(), other.weight < 3 * own.weight ? 1 : 0, faces[owner->second]);
            }
        });
    }
    model::makeSet(facets);
    return facets;
}

std::vector<Vec2> convexHull(std::vector<Vec2> points) {
    const double noise = 1e-9 * geometry::boxAround(points).diagonal();
    std::ranges::sort(points, {}, [](Vec2 at) { return std::pair{at.x, at.y}; });
    std::vector<Vec2> hull;
    for (int half = 0; half < 2 && !points.empty(); ++half) {
        const std::size_t start = hull.size();
        for (const Vec2 point : points) {
            while (hull.size() >= start + 2 && cross(hull.back() - hull[hull.size() - 2], point - hull.back()) <= 0) {
                hull.pop_back();
            }
            hull.push_back(point);
        }
        hull.pop_back();
        std::ranges::reverse(points);
    }
    const auto repeats = std::ranges::unique(hull, [&](Vec2 a, Vec2 b) { return distance(a, b) <= noise; });
    hull.erase(repeats.begin(), repeats.end());
    return hull;
}

} // namespace knarr::workshop
