#include "solid/primitives.hpp"

#include "solid/joining.hpp"

namespace knarr::solid {
namespace {

/// The corners of a faceted profile, each with the surface that runs on from it.
struct Rim {
    std::vector<Vec3> points;
    std::vector<SurfaceId> walls;

    void turnAbout(const Vec3& normal, const Vec3& place) {
        if (points.size() < 3) {
            throw Unmakeable("it is too small for the size of the model", place);
        }
        if (dot(geometry::areaVector(points), normal) < 0) {
            std::reverse(points.begin() + 1, points.end());
            std::ranges::reverse(walls);
        }
    }
};

/// Where the walls before and after a corner of the profile meet an end.
Vec3 draftedCorner(const Surface& before, const Surface& after, const geometry::Plane& end, const Vec3& start,
                   double tolerance) {
    const Surface cap{.origin = end.origin, .axis = end.normal};
    const std::optional<Vec3> corner =
        meetingOf(std::array<Level, 3>{{{{&cap}}, {{&before}}, {{&after}}}}, start, tolerance);
    if (!corner) {
        throw Unmakeable("its draft is too steep for its height", start);
    }
    return *corner;
}

/// Triangles between two closed rings that both start on the same side and run the same way.
void zip(Polyhedron& solid, SurfaceId surface, std::span<const Index> outer, std::span<const Index> inner) {
    for (std::size_t i = 0, j = 0; i < outer.size() || j < inner.size();) {
        const Index a = outer[i % outer.size()];
        const Index b = inner[j % inner.size()];
        const Index nextOuter = outer[(i + 1) % outer.size()];
        const Index nextInner = inner[(j + 1) % inner.size()];
        const bool goesOnOutside =
            j == inner.size() || (i < outer.size() && (2 * i + 1) * inner.size() <= (2 * j + 1) * outer.size());
        solid.addBent(surface, sidesAround({a, goesOnOutside ? nextOuter : nextInner, b}), geometry::infinity);
        ++(goesOnOutside ? i : j);
    }
}

} // namespace

std::vector<Vec3> evenPointsOf(const Piece& arc, const Vec3& normal, const Fineness& fineness) {
    const std::size_t count = fineness.evenCount(distance(arc.from, arc.centre), arc.sweep);
    std::vector<Vec3> points{arc.from};
    for (std::size_t i = 1; i <= count; ++i) {
        points.push_back(arc.centre + rotated(arc.from - arc.centre, normal,
                                              arc.sweep * static_cast<double>(i) / static_cast<double>(count)));
    }
    return points;
}

Polyhedron Primitives::make(const Prism& prism, SurfaceId first) const {
    Rim rim;
    for (std::size_t place = 0; place < prism.pieces.size(); ++place) {
        const Piece& piece = prism.pieces[place];
        const SurfaceId wall = first + (2 + place);
        rim.points.insert(rim.points.end(), prism.pieces.size() > 1 ? 1 : 0, piece.from);
        if (const Surface& surface = surfaces[model::number(wall)]; !surface.isFlat()) {
            for (const Vec3& way : stations.waysInside(wall, piece.from - piece.centre, prism.normal, piece.sweep)) {
                rim.points.push_back(
                    geometry::Plane{piece.centre, prism.normal}.footOf(piece.centre + surface.radius * way));
            }
        }
        rim.walls.resize(rim.points.size(), wall);
    }
    rim.turnAbout(prism.normal, prism.pieces[0].from);
    auto& [ring, walls] = rim;
    const auto count = static_cast<Index>(ring.size());
    Polyhedron solid;
    solid.facets.reserve(count + 2);
    for (const geometry::Plane& end : prism.ends) {
        for (Index i = 0; i < count; ++i) {
            const Vec3 straight = carriedTo(end, ring[i], prism.normal);
            solid.points.push_back(prism.taper == 0
                                       ? straight
                                       : draftedCorner(surfaces[model::number(walls[(i + count - 1) % count])],
                                                       surfaces[model::number(walls[i])], end, straight, tolerance));
        }
    }
    std::array<std::vector<Side>, 2> caps;
    for (Index i = 0; i < count; ++i) {
        if (!(dot(solid.points[count + i] - solid.points[i], prism.normal) > 0)) {
            throw Unmakeable("one of its ends cuts through the other", ring[i]);
        }
        const Index next = (i + 1) % count;
        caps[0].push_back({next, i});
        caps[1].push_back({count + i, count + next});
        std::vector<Side> sides{{i, next}, {next, count + next}, {count + next, count + i}, {count + i, i}};
        if (prism.taper == 0) {
            solid.addFacet({ring[i], unit(cross(ring[next] - ring[i], prism.normal))}, walls[i], std::move(sides));
            continue;
        }
        for (const Index end : {0U, count}) {
            if (!(dot(solid.points[end + next] - solid.points[end + i], unit(ring[next] - ring[i])) > tolerance)) {
                throw Unmakeable("its draft is too steep for its height", solid.points[end + i]);
            }
        }
        solid.addBent(walls[i], std::move(sides), tolerance);
    }
    solid.addFacet(prism.ends[0], first, std::move(caps[0]));
    solid.addFacet(prism.ends[1], first + 1, std::move(caps[1]));
    return solid;
}

Polyhedron Primitives::make(const Revolution& revolution, SurfaceId first) const {
    const Vec3 normal = cross(revolution.axis, revolution.radial);
    Rim rim;
    std::optional<SurfaceId> round;
    for (std::size_t place = 0; place < revolution.pieces.size(); ++place) {
        const Piece& piece = revolution.pieces[place];
        const std::vector<Vec3> points =
            piece.isArc() ? evenPointsOf(piece, normal, fineness) : std::vector(2, piece.from);
        rim.points.insert(rim.points.end(), points.begin(), points.end() - 1);
        rim.walls.resize(rim.points.size(), first + (2 + place));
        round = surfaces[model::number(rim.walls.back())].isFlat() ? round : rim.walls.back();
    }
    rim.turnAbout(-normal, revolution.pieces[0].from);
    const auto radiusOf = [&](const Vec3& point) { return dot(point - revolution.origin, revolution.radial); };
    const double reach = radiusOf(std::ranges::max(rim.points, {}, radiusOf));
    std::vector<Vec3> ways =
        round ? stations.waysInside(*round, reach * revolution.radial, revolution.axis, revolution.sweep)
              : std::vector<Vec3>{};
    if (!revolution.isWhole()) {
        ways.insert(ways.begin(), revolution.radial);
        ways.push_back(rotated(revolution.radial, revolution.axis, revolution.sweep));
    }
    if (ways.size() * rim.points.size() > 1'000'000) {
        throw Unmakeable("it would have more than a million facets", rim.points[0]);
    }
    Polyhedron solid;
    // The first point of each corner's circle, and whether that circle is more than a point on the axis.
    std::vector<std::pair<Index, bool>> circles;
    for (const Vec3& point : rim.points) {
        const double radius = radiusOf(point);
        const Vec3 foot = revolution.origin + dot(point - revolution.origin, revolution.axis) * revolution.axis;
        circles.emplace_back(solid.points.size(), radius > tolerance);
        for (std::size_t j = 0; j < (radius > tolerance ? ways.size() : 1); ++j) {
            solid.points.push_back(radius > tolerance ? foot + radius * ways[j] : foot);
        }
    }
    const auto at = [&](std::size_t i, std::size_t j) {
        const auto& [start, isWide] = circles[i % circles.size()];
        return start + static_cast<Index>(isWide ? j % ways.size() : 0);
    };
    std::array<std::vector<Side>, 2> caps;
    for (std::size_t i = 0; i < circles.size(); ++i) {
        for (std::size_t j = 0; j + (revolution.isWhole() ? 0 : 1) < ways.size(); ++j) {
            solid.addBent(rim.walls[i], sidesAround({at(i, j), at(i, j + 1), at(i + 1, j + 1), at(i + 1, j)}),
                          geometry::infinity);
        }
        if (!revolution.isWhole()) {
            caps[0].push_back({at(i, 0), at(i + 1, 0)});
            caps[1].push_back({at(i + 1, ways.size() - 1), at(i, ways.size() - 1)});
        }
    }
    solid.addBent(first, std::move(caps[0]), geometry::infinity);
    solid.addBent(first + 1, std::move(caps[1]), geometry::infinity);
    if (!joinFacets(solid, tolerance) || solid.facets.empty()) {
        throw Unmakeable("it is too small for the size of the model", rim.points[0]);
    }
    return solid;
}

Polyhedron Primitives::make(const BallCorner& corner, SurfaceId first) const {
    const double radius = distance(corner.centre, corner.touches[0]);
    Polyhedron solid{{corner.apex, corner.feet[0], corner.feet[1], corner.feet[2]}};
    std::vector<Index> ring;
    std::array<Index, 4> starts{};
    for (std::size_t k = 0; k < 3; ++k) {
        const Vec3 from = corner.touches.at(k) - corner.centre;
        const Vec3 to = corner.touches.at((k + 1) % 3) - corner.centre;
        const std::vector<Vec3> arc = evenPointsOf({{}, corner.touches.at(k), corner.centre, angleBetween(from, to)},
                                                   unit(cross(from, to)), fineness);
        for (std::size_t i = 0; i + 1 < arc.size(); ++i) {
            ring.push_back(static_cast<Index>(solid.points.size()));
            solid.points.push_back(arc[i]);
        }
        starts.at(k + 1) = static_cast<Index>(ring.size());
    }
    for (Index k = 0; k < 3; ++k) {
        const Index before = 1 + (k + 1) % 3;
        const Index after = 1 + (k + 2) % 3;
        solid.addBent(first + (1 + k), sidesAround({0, after, ring[starts.at(k)], before}), geometry::infinity);
        std::vector<Side> sides{{ring[starts.at(k)], after}, {after, ring[starts.at(k + 1) % ring.size()]}};
        for (Index i = starts.at(k); i < starts.at(k + 1); ++i) {
            sides.push_back({ring[(i + 1) % ring.size()], ring[i]});
        }
        solid.addBent(first + (3 + after), std::move(sides), geometry::infinity);
    }
    // Rings that shrink toward the middle of the ball's patch, each like the first but with fewer points.
    const Vec3 middle = corner.centre + radius * unit(geometry::centroidOf(corner.touches) - corner.centre);
    const std::size_t rings = (ring.size() + 5) / 6 + 1;
    for (std::size_t left = rings; left-- > 0;) {
        const double share = static_cast<double>(left) / static_cast<double>(rings);
        std::vector<Index> inner;
        for (std::size_t k = 0; k < 3 && left > 0; ++k) {
            const Vec3 from = corner.touches.at(k) - corner.centre;
            const Vec3 to = corner.touches.at((k + 1) % 3) - corner.centre;
            const int count = static_cast<int>(std::ceil(share * (starts.at(k + 1) - starts.at(k))));
            for (int i = 0; i < count; ++i) {
                const Vec3 onRim = rotated(from, unit(cross(from, to)), angleBetween(from, to) * i / count);
                inner.push_back(static_cast<Index>(solid.points.size()));
                solid.points.push_back(corner.centre + radius * unit(mix(middle - corner.centre, onRim, share)));
            }
        }
        if (left == 0) {
            inner.push_back(static_cast<Index>(solid.points.size()));
            solid.points.push_back(middle);
        }
        zip(solid, first, ring, inner);
        ring = std::move(inner);
    }
    for (Facet& facet : solid.volume() < 0 ? std::span(solid.facets) : std::span<Facet>{}) {
        facet.plane.normal = -facet.plane.normal;
        std::ranges::for_each(facet.sides, [](Side& side) { std::swap(side.from, side.to); });
    }
    return solid;
}

} // namespace knarr::solid
