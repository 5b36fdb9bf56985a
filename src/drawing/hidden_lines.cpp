#include "drawing/hidden_lines.hpp"

#include "geometry/box_tree.hpp"
#include "geometry/tolerance.hpp"
#include "model/face_shape.hpp"
#include "model/topology.hpp"

namespace knarr::drawing {
namespace {

/// Where a linear function of image space is positive.
struct HalfSpace {
    Vec3 normal;
    double offset = 0;

    [[nodiscard]] double at(const Vec3& point) const { return dot(normal, point) + offset; }
};

/// The space that one triangle of a face hides: inside its three sides, and behind it.
struct Shadow {
    std::array<HalfSpace, 4> walls;
    model::FaceId face{};
};

struct Interval {
    double from = 0, to = 1;
};

std::optional<Shadow> shadowOf(std::array<Vec3, 3> corners, model::FaceId face, double margin) {
    Vec3 normal = unit(cross(corners[1] - corners[0], corners[2] - corners[0]));
    if (std::abs(normal.z) <= geometry::tolerance::parallel) {
        return std::nullopt;
    }
    if (normal.z < 0) {
        std::swap(corners[1], corners[2]);
        normal = -normal;
    }
    Shadow shadow{.face = face};
    for (std::size_t i = 0; i < 3; ++i) {
        const Vec3 side = corners[(i + 1) % 3] - corners[i];
        const Vec3 inward = unit(Vec3{-side.y, side.x, 0});
        shadow.walls[i] = {inward, margin - dot(inward, corners[i])};
    }
    // Deeper than the sides are wide, or an edge would be hidden beside every face that it touches.
    shadow.walls[3] = {-normal, dot(normal, corners[0]) - 10 * margin};
    return shadow;
}

std::optional<Interval> clipToShadow(const Vec3& a, const Vec3& b, const Shadow& shadow) {
    Interval inside;
    for (const HalfSpace& wall : shadow.walls) {
        const double atA = wall.at(a);
        const double atB = wall.at(b);
        if (atA <= 0 && atB <= 0) {
            return std::nullopt;
        }
        if (atA < 0) {
            inside.from = std::max(inside.from, atA / (atA - atB));
        } else if (atB < 0) {
            inside.to = std::min(inside.to, atA / (atA - atB));
        }
    }
    return inside.from < inside.to ? std::optional(inside) : std::nullopt;
}

/// Joins overlaps, and forgets slivers and gaps shorter than `least`, which are the margins' doing.
void tidyIntervals(std::vector<Interval>& intervals, double least) {
    std::ranges::sort(intervals, {}, &Interval::from);
    std::size_t kept = 0;
    for (const Interval& next : intervals) {
        if (kept > 0 && next.from <= intervals[kept - 1].to + least) {
            intervals[kept - 1].to = std::max(intervals[kept - 1].to, next.to);
        } else {
            intervals[kept++] = next;
        }
    }
    intervals.resize(kept);
    std::erase_if(intervals, [&](const Interval& interval) { return interval.to - interval.from < least; });
    for (Interval& interval : intervals) {
        interval = {interval.from < least ? 0 : interval.from, interval.to > 1 - least ? 1 : interval.to};
    }
}

} // namespace

std::vector<model::Stretch> hiddenLines(const model::Document& document, const model::View& view) {
    const Projection projection(view, document);
    const std::vector<Vec3> image = projection.imageOf(document);
    const auto imageOf = [&](model::VertexId vertex) { return image[document.vertices.rank(vertex)]; };
    const double margin = geometry::tolerance::picture * geometry::boxAround(image).diagonal() / 10;

    std::vector<Shadow> shadows;
    std::vector<geometry::Box> boxes;
    for (const model::Face& face : document.faces) {
        for (const auto& [a, b, c] : trianglesOf(document, face)) {
            const std::array corners{imageOf(a), imageOf(b), imageOf(c)};
            if (const std::optional<Shadow> shadow = shadowOf(corners, face.id, margin)) {
                shadows.push_back(*shadow);
                boxes.push_back(geometry::boxAround(corners).grown(margin));
            }
        }
    }
    const geometry::BoxTree tree(boxes);
    const model::Topology topology(document);

    std::vector<model::Stretch> hidden;
    std::vector<Interval> intervals;
    for (const model::Edge& edge : document.edges) {
        const Vec3 a = imageOf(edge.ends[0]);
        const Vec3 b = imageOf(edge.ends[1]);
        const std::span<const model::Topology::Use> uses = topology.usesOf(edge.id);
        geometry::Box inFront = geometry::boxAround({a, b});
        inFront.high.z = geometry::infinity;
        intervals.clear();
        tree.forEachOverlap(inFront, [&](std::size_t i) {
            const std::optional<Interval> part = clipToShadow(a, b, shadows[i]);
            if (part && std::ranges::find(uses, shadows[i].face, &model::Topology::Use::face) == uses.end()) {
                intervals.push_back(*part);
            }
        });
        tidyIntervals(intervals, std::min(0.25, 1000 * margin / distance(a, b)));
        const Vec3& start = document.at(edge.ends[0]);
        const Vec3& end = document.at(edge.ends[1]);
        for (const auto& [from, to] : intervals) {
            hidden.push_back(
                {edge.id, projection.toEdgeFraction(start, end, from), projection.toEdgeFraction(start, end, to)});
        }
    }
    return hidden;
}

} // namespace knarr::drawing
