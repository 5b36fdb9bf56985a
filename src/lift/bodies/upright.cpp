#include "lift/bodies/upright.hpp"

#include "geometry/tolerance.hpp"
#include "lift/picture/strokes.hpp"
#include "model/face_shape.hpp"
#include "model/shaping/placement.hpp"

#include <set>

namespace knarr::lift {
namespace {

using VertexSet = std::set<model::VertexId>;

struct Heading {
    Vec3 direction;
    double weight = 0;
};

bool areParallel(const Vec3& a, const Vec3& b) {
    return norm(cross(a, b)) < geometry::tolerance::parallel;
}

void tally(std::vector<Heading>& headings, const Vec3& span, double weight) {
    // A faceted curve has no end of directions, and none of the later ones is a main one.
    constexpr std::size_t most = 500;
    const auto known = std::ranges::find_if(
        headings, [&](const Heading& heading) { return areParallel(heading.direction, unit(span)); });
    if (known != headings.end()) {
        known->weight += weight;
    } else if (headings.size() < most && span != Vec3{}) {
        headings.push_back({unit(span), weight});
    }
}

bool liesAmong(const model::Constraint& constraint, const VertexSet& vertices) {
    return !constraint.vertices.empty() &&
           std::ranges::all_of(constraint.vertices, [&](model::VertexId vertex) { return vertices.contains(vertex); });
}

std::optional<Axes> constrainedAxesOf(const model::Document& document, const VertexSet& vertices) {
    std::vector<Heading> headings;
    for (const model::Constraint& constraint : document.constraints) {
        if (constraint.type == model::ConstraintType::along && liesAmong(constraint, vertices)) {
            tally(headings, constraint.axis, 1);
        }
    }
    if (headings.size() != 3 ||
        std::abs(dot(headings[0].direction, cross(headings[1].direction, headings[2].direction))) < 0.05) {
        return std::nullopt;
    }
    return Axes{headings[0].direction, headings[1].direction, headings[2].direction};
}

/// Edges run along axes, and faces lie across them.
Axes squareAxesOf(const model::Document& document, const VertexSet& vertices) {
    std::vector<Heading> headings;
    for (const model::Edge& edge : document.edges) {
        if (vertices.contains(edge.ends[0]) && vertices.contains(edge.ends[1])) {
            tally(headings, document.at(edge.ends[1]) - document.at(edge.ends[0]), lengthOf(document, edge.id));
        }
    }
    for (const model::Face& face : document.faces) {
        if (vertices.contains(face.loops[0][0])) {
            tally(headings, planeOf(document, face).normal, std::sqrt(areaOf(document, face)) / 2);
        }
    }
    std::ranges::stable_sort(headings, std::greater{}, &Heading::weight);
    const Vec3 first = headings.empty() ? Vec3{1, 0, 0} : headings[0].direction;
    Axes best{first, perpendicularTo(first), cross(first, perpendicularTo(first))};
    double most = 0;
    for (const Heading& a : std::span(headings).first(std::min<std::size_t>(headings.size(), 12))) {
        for (const Heading& b : headings) {
            if (std::abs(dot(a.direction, b.direction)) > 1e-6) {
                continue;
            }
            const Vec3 third = unit(cross(a.direction, b.direction));
            const auto c = std::ranges::find_if(
                headings, [&](const Heading& heading) { return areParallel(heading.direction, third); });
            if (const double weight = a.weight + b.weight + (c == headings.end() ? 0 : c->weight);
                weight > most * (1 + 1e-6)) {
                most = weight;
                best = {a.direction, cross(third, a.direction), third};
            }
        }
    }
    return best;
}

} // namespace

Axes mainAxesOf(const model::Document& document, std::span<const model::VertexId> vertices, const model::View& view) {
    const VertexSet among(vertices.begin(), vertices.end());
    const std::optional<Axes> constrained = constrainedAxesOf(document, among);
    Axes axes = constrained ? *constrained : squareAxesOf(document, among);
    const Axes picture = view.axes();
    const auto steepness = [&](const Vec3& axis) {
        return std::atan2(std::abs(dot(axis, picture[1])), std::abs(dot(axis, picture[0])) + 1e-9);
    };
    std::ranges::sort(axes, {}, steepness);
    axes[0] = dot(axes[0], picture[0]) < 0 ? -axes[0] : axes[0];
    axes[2] = dot(axes[2], picture[1]) < 0 ? -axes[2] : axes[2];
    axes[1] = dot(axes[1], cross(axes[2], axes[0])) < 0 ? -axes[1] : axes[1];
    return axes;
}

bool isSeenFromAbove(const model::Document& solid) {
    const Axes axes = mainAxesOf(solid, allVerticesOf(solid), {});
    return inAxes(axes, {0, 0, 1}).z >= 0;
}

Vec3 inAxes(const Axes& axes, const Vec3& direction) {
    const Vec3 across{dot(direction, cross(axes[1], axes[2])), dot(direction, cross(axes[2], axes[0])),
                      dot(direction, cross(axes[0], axes[1]))};
    return across / dot(axes[0], cross(axes[1], axes[2]));
}

void standUpright(model::Document& document, std::span<const model::VertexId> vertices, const Axes& axes,
                  const Vec3& corner) {
    const auto turn = [&](const Vec3& direction) { return inAxes(axes, direction); };
    geometry::Box bounds;
    std::ranges::for_each(vertices, [&](model::VertexId vertex) { bounds.add(turn(document.at(vertex))); });
    applyMap(
        document, {vertices.begin(), vertices.end()},
        {[&](const Vec3& point) { return turn(point) + (corner - bounds.low); }, turn, geometry::tolerance::parallel});
}

} // namespace knarr::lift
