#include "present/dimension_shape.hpp"

#include "edit/anchoring.hpp"
#include "geometry/plane.hpp"
#include "geometry/segment.hpp"
#include "model/measure.hpp"

namespace knarr::present {
namespace {

using Type = model::ConstraintType;

/// Along a model axis if one will do, away from the model, and as little foreshortened as can be.
Vec3 defaultSetOff(const DimensionShape& shape, const scene::Camera& camera, const Vec3& modelCentre, int rank) {
    const Vec3 outward = unit(mix(shape.feet[0], shape.feet[1], 0.5) - modelCentre);
    const Vec3 sideways = unit(cross(camera.towardEye(), shape.along));
    Vec3 best = (dot(sideways, outward) < 0 ? -1 : 1) * sideways;
    double highest = 0;
    for (std::size_t i = 0; i < 6; ++i) {
        const Vec3 axis = (i < 3 ? 1 : -1) * geometry::axisVector(i % 3);
        const double spread = std::abs(dot(axis, sideways));
        const double score = spread * (0.3 + std::max(dot(axis, outward), 0.0)) *
                             (dot(axis, sideways) * dot(outward, sideways) > 0 ? 2 : 1);
        if (std::abs(dot(axis, shape.along)) < 1e-3 && spread > 0.35 && dot(axis, outward) > -0.1 && score > highest) {
            highest = score;
            best = axis / spread;
        }
    }
    return ((30 + 24 * rank) * camera.unitsPerPixel()) * best;
}

std::optional<DimensionShape> lineShape(const model::Document& document, const model::Constraint& dimension) {
    const auto p = [&](std::size_t i) { return document.at(dimension.vertices[i]); };
    DimensionShape shape{.value = measure(document, dimension)};
    if (dimension.type == Type::fromPlane) {
        shape.along = unit(dimension.axis);
        shape.feet = {p(0) - shape.value * shape.along, p(0)};
        return shape;
    }
    // The end that a change moves is the one to drag.
    const bool isReversed =
        dimension.type == Type::distance && edit::baseOf(document, dimension)[0] != dimension.vertices[0];
    shape.feet = {p(isReversed ? 1 : 0), p(isReversed ? 0 : 1)};
    if (dimension.type == Type::diameter) {
        shape.feet[0] = 2 * p(0) - p(1);
    } else if (dimension.type == Type::lineDistance) {
        shape.feet = {mix(p(1), p(2), geometry::fractionOnLine(p(0), p(1), p(2))), p(0)};
    } else if (dimension.type == Type::faceDistance) {
        const geometry::Plane plane{p(0), unit(cross(p(1) - p(0), p(2) - p(0)))};
        shape.feet = {plane.footOf(p(3)), p(3)};
    } else if (dimension.type != Type::distance && dimension.type != Type::offset) {
        return std::nullopt;
    }
    shape.along = unit(dimension.type == Type::offset ? dimension.axis : shape.feet[1] - shape.feet[0]);
    shape.along = shape.along == Vec3{} ? Vec3{1, 0, 0} : shape.along;
    return shape;
}

DimensionShape arcShape(const model::Document& document, const model::Constraint& dimension,
                        const scene::Camera& camera, int rank) {
    std::vector<Vec3> p = positionsOf(document, dimension.vertices);
    if (p.size() == 3) {
        p = {p[1], p[0], p[1], p[2]};
    }
    if (dimension.type == Type::faceAngle) {
        // At the nearer end of the edge, across it.
        const Vec3 hinge = unit(p[1] - p[0]);
        const Vec3 end = p[dot(hinge, camera.towardEye()) > 0 ? 1 : 0];
        const auto tipOf = [&](const Vec3& wing) { return wing - dot(wing - end, hinge) * hinge; };
        p = {end, tipOf(p[2]), end, tipOf(p[3])};
    } else if (edit::baseOf(document, dimension)[1] != dimension.vertices[0]) {
        // The arc starts at the arm that stays.
        p = {p[2], p[3], p[0], p[1]};
    }
    const Vec3 first = p[1] - p[0];
    const Vec3 second = p[3] - p[2];
    DimensionShape shape{.value = measure(document, dimension), .isArc = true};
    const auto meeting = p[0] == p[2] ? std::nullopt : geometry::nearestOnLines(p[0], p[1], p[2], p[3]);
    shape.start = meeting && std::abs(meeting->first) < 50 ? mix(p[0], p[1], meeting->first) : p[0];
    const Vec3 normal = norm(cross(first, second)) > 0 ? unit(cross(first, second)) : camera.towardEye();
    const Vec3 placed = middleOf(document, dimension) + dimension.label.value_or(Vec3{});
    const double radius = dimension.label
                              ? norm(cross(normal, placed - shape.start))
                              : ((dimension.type == Type::faceAngle ? 84 : 52) + 24 * rank) * camera.unitsPerPixel();
    shape.along = radius * unit(first);
    shape.across = cross(normal, shape.along);
    for (std::size_t arm = 0; arm < 2; ++arm) {
        const Vec3 tip = shape.at(arm == 0 ? 0 : shape.value);
        shape.feet.at(arm) =
            mix(p[2 * arm], p[2 * arm + 1], geometry::fractionOnSegment(tip, p[2 * arm], p[2 * arm + 1]));
    }
    shape.label = dimension.label ? placed : shape.at(shape.value / 2);
    return shape;
}

} // namespace

Vec3 DimensionShape::at(double otherValue) const {
    const double radians = otherValue * geometry::radiansPerDegree;
    return isArc ? start + std::cos(radians) * along + std::sin(radians) * across : start + otherValue * along;
}

std::optional<double> DimensionShape::valueAt(const scene::Camera& camera, Vec2 pixel) const {
    if (!isArc) {
        const std::optional<Vec3> point = camera.nearestOnLine(start, unit(along), pixel);
        return point ? std::optional(dot(*point - start, along) / dot(along, along)) : std::nullopt;
    }
    const scene::Ray ray = camera.rayThrough(pixel);
    const std::optional<Vec3> point =
        geometry::Plane{start, unit(cross(along, across))}.meet(ray.origin, ray.direction);
    if (!point) {
        return std::nullopt;
    }
    const double degrees =
        std::atan2(dot(*point - start, across), dot(*point - start, along)) / geometry::radiansPerDegree;
    return degrees < -90 ? degrees + 360 : degrees;
}

Vec3 middleOf(const model::Document& document, const model::Constraint& constraint) {
    Vec3 sum;
    for (const model::VertexId vertex : constraint.vertices) {
        sum += document.at(vertex) / static_cast<double>(constraint.vertices.size());
    }
    return sum;
}

std::optional<DimensionShape> shapeOf(const model::Document& document, const model::Constraint& dimension,
                                      const scene::Camera& camera, const Vec3& modelCentre, int rank) {
    if (dimension.type == Type::angle || dimension.type == Type::faceAngle) {
        return arcShape(document, dimension, camera, rank);
    }
    std::optional<DimensionShape> shape = lineShape(document, dimension);
    if (shape) {
        shape->label = dimension.label ? middleOf(document, dimension) + *dimension.label
                                       : mix(shape->feet[0], shape->feet[1], 0.5) +
                                             defaultSetOff(*shape, camera, modelCentre, rank);
        shape->start = shape->label - dot(shape->label - shape->feet[0], shape->along) * shape->along;
    }
    return shape;
}

} // namespace knarr::present
