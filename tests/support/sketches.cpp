#include "support/sketches.hpp"

#include "drawing/hidden_lines.hpp"
#include "drawing/segments.hpp"

namespace knarr::test {

Document seenFrom(Document solid, const Vec3& towardEye) {
    const drawing::Projection projection({towardEye, {0, 0, 1}}, solid);
    std::ranges::for_each(solid.vertices, [&](model::Vertex& vertex) { vertex.at = projection.toImage(vertex.at); });
    return solid;
}

Strokes pictureOf(const Document& solid, bool withDashes) {
    const std::vector<model::Stretch> hidden =
        withDashes ? drawing::hiddenLines(solid, {}) : std::vector<model::Stretch>{};
    Strokes strokes;
    for (const model::Edge& edge : solid.edges) {
        double reached = 0;
        const auto drawTo = [&](double fraction, bool dashed) {
            if (fraction > reached) {
                strokes.push_back(
                    {{pointOn(solid, edge.id, reached).xy(), pointOn(solid, edge.id, fraction).xy()}, dashed});
            }
            reached = fraction;
        };
        for (const model::Stretch& stretch : drawing::marksOn(hidden, edge.id)) {
            drawTo(stretch.from, false);
            drawTo(stretch.to, true);
        }
        drawTo(1, false);
    }
    return strokes;
}

Strokes shaky(const Strokes& strokes, Random& random, double miss) {
    Strokes drawn;
    for (const lift::Stroke& stroke : strokes) {
        lift::Stroke& wobbly = drawn.emplace_back(lift::Stroke{{}, stroke.hidden});
        Vec2 to = stroke.points.front() + random.point(miss).xy();
        for (const Vec2 corner : std::span(stroke.points).subspan(1)) {
            const Vec2 from = to;
            to = corner + random.point(miss).xy();
            const Vec2 bow = random.between(-0.025, 0.025) * Vec2{from.y - to.y, to.x - from.x};
            const int steps = 4 + static_cast<int>(distance(from, to) / (1.5 * miss));
            for (int step = 0; step <= steps; ++step) {
                const double share = 1.0 * step / steps;
                wobbly.points.push_back(mix(from, to, share) + std::sin(geometry::pi * share) * bow +
                                        random.point(miss / 4).xy());
            }
        }
    }
    return drawn;
}

Strokes penroseTriangle() {
    // On a triangular grid: each third is an outer side, a corner's cut, and a side of the hole that ends in a T.
    const auto at = [](double a, double b) {
        return Vec3{a + b / 2, b * std::sqrt(0.75), 0} - Vec3{4, 4 / std::sqrt(3.0), 0};
    };
    Strokes strokes;
    for (int third = 0; third < 3; ++third) {
        for (const std::vector<Vec3>& path :
             {std::vector{at(1, 0), at(7, 0), at(7, 1)}, {at(1, 0), at(1, 5), at(4, 2)}}) {
            lift::Stroke& stroke = strokes.emplace_back();
            for (const Vec3& point : path) {
                stroke.points.push_back(rotated(point, {0, 0, 1}, third * 2 * geometry::pi / 3).xy());
            }
        }
    }
    return strokes;
}

Strokes visibleEdgesOf(const Document& solid) {
    Strokes strokes = pictureOf(solid);
    std::erase_if(strokes, [](const lift::Stroke& stroke) { return stroke.hidden; });
    return strokes;
}

lift::Stroke arcSeenFrom(const Vec3& towardEye, const Vec3& centre, double radius, double fromDegrees, double degrees) {
    const std::array<Vec3, 3> axes = model::View{towardEye, {0, 0, 1}}.axes();
    lift::Stroke arc;
    for (int step = 0; step <= static_cast<int>(degrees) / 10; ++step) {
        const Vec3 point =
            centre + radius * rotated(axes[0], {0, 0, 1}, (fromDegrees + 10 * step) * geometry::radiansPerDegree);
        arc.points.push_back({dot(point, axes[0]), dot(point, axes[1])});
    }
    return arc;
}

Strokes plateWithRounds(const Vec3& towardEye) {
    Strokes strokes = visibleEdgesOf(seenFrom(model::makeBox({100, 60, 12}), towardEye));
    const lift::Stroke top = arcSeenFrom(towardEye, {8, -14, 26}, 12);
    const lift::Stroke foot = arcSeenFrom(towardEye, {8, -14, 6}, 12, 180, 180);
    strokes.insert(strokes.end(), {arcSeenFrom(towardEye, {-35, -12, 6}, 6),
                                   arcSeenFrom(towardEye, {36, 12, 6}, 6),
                                   top,
                                   foot,
                                   {{top.points[18], foot.points.front()}},
                                   {{top.points[0], foot.points.back()}}});
    return strokes;
}

Document drilledPlate() {
    Document plate = model::makeBox({120, 80, 24});
    const auto polygonAt = [](Vec2 centre, std::size_t sides) {
        std::vector<Vec2> outline = model::regularPolygon(sides, 9);
        std::ranges::for_each(outline, [&](Vec2& corner) { corner = corner + centre; });
        return outline;
    };
    addFeature(plate, Feature::through, polygonAt({25, 22}, 8), 0);
    addFeature(plate, Feature::through, polygonAt({92, 55}, 8), 0);
    addFeature(plate, Feature::pocket, polygonAt({85, 20}, 8), 10);
    addFeature(plate, Feature::pocket, polygonAt({38, 57}, 6), 14);
    return plate;
}

double worstGapBetween(const Document& found, const Document& wanted) {
    const Vec3 shift = boundsOf(wanted).centre() - boundsOf(found).centre();
    double worst = 0;
    for (const model::Vertex& corner : wanted.vertices) {
        double nearest = geometry::infinity;
        std::ranges::for_each(found.vertices, [&](const model::Vertex& vertex) {
            nearest = std::min(nearest, distance(vertex.at + shift, corner.at));
        });
        worst = std::max(worst, nearest);
    }
    return worst;
}

} // namespace knarr::test
