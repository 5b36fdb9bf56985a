#include "io/drawings/dxf_entities.hpp"

#include "geometry/box.hpp"
#include "geometry/plane.hpp"
#include "geometry/tolerance.hpp"
#include "io/drawings/curves.hpp"

#include <fmt/core.h>

namespace knarr::io {
namespace {

struct BulgedCorner {
    Vec3 at;
    double bulge = 0; ///< The tangent of a quarter of the arc to the next corner.
};

class EntityReader {
public:
    EntityReader(const DxfRecord& entity, const Affine& place, bool dashed, Soup& soup)
        : entity_(entity), place_(place), own_(place * objectCoordinatesOf(entity)), dashed_(dashed), soup_(soup) {}

    bool read(std::span<const DxfRecord> vertices) {
        const std::string& type = entity_.type;
        if (type == "line") {
            addPath({entity_.point(10), entity_.point(11)}, place_);
        } else if (type == "lwpolyline") {
            addLightPolyline();
        } else if (type == "polyline") {
            entity_.hasFlag(64)   ? addPolyface(vertices)
            : entity_.hasFlag(16) ? addGrid(vertices)
                                  : addPolyline(vertices);
        } else if (type == "3dface") {
            addFace({entity_.point(10), entity_.point(11), entity_.point(12), entity_.point(13, entity_.point(12))});
        } else if (type == "mesh") {
            addMesh();
        } else if (type == "circle" || type == "arc") {
            const double radius = entity_.number(40);
            addArc({radius, 0, 0}, {0, radius, 0}, entity_.number(50) * geometry::radiansPerDegree,
                   entity_.number(51) * geometry::radiansPerDegree, own_);
        } else if (type == "ellipse") {
            const Vec3 major = entity_.point(11);
            addArc(major, entity_.number(40, 1) * cross(unit(entity_.point(210, {0, 0, 1})), major), entity_.number(41),
                   entity_.number(42), place_);
        } else if (type == "spline") {
            addSpline();
        } else {
            return false;
        }
        soup_.skipped("thickness of a line or curve", entity_.number(39) != 0 ? 1 : 0);
        return true;
    }

private:
    void addPath(std::vector<Vec3> points, const Affine& place, bool closed = false) {
        std::ranges::transform(points, points.begin(), place);
        const std::size_t before = soup_.lines.size();
        soup_.addPath(points, closed, dashed_);
        soup_.repaired("line of no length removed", soup_.lines.size() == before ? 1 : 0);
    }

    void addArc(const Vec3& u, const Vec3& v, double from, double to, const Affine& place) {
        constexpr double turn = 2 * geometry::pi;
        const double sweep = std::fmod(std::fmod(to - from, turn) + turn, turn);
        addPath(ellipticArc(entity_.point(10), u, v, from, sweep < 1e-6 ? turn : sweep, soup_.leastFacets), place);
        soup_.repaired("curve made into facets");
    }

    void addSpline() {
        const bool closed = entity_.hasFlag(1) || entity_.hasFlag(2);
        std::vector<Vec3> points = splineCurve(entity_.points(10), entity_.numbers(40), entity_.numbers(41));
        if (points.empty()) {
            points = entity_.whole(71) == 1
                         ? entity_.points(11)
                         : fittedCurve({entity_.points(11), closed, entity_.point(12), entity_.point(13)});
        }
        if (points.empty()) {
            soup_.skipped("spline with neither fit points nor knots that suit its control points");
            return;
        }
        if (closed && distance(points.front(), points.back()) <=
                          geometry::tolerance::planar * geometry::boxAround(points).diagonal()) {
            points.back() = points.front();
        }
        soup_.repaired("closed spline whose ends lay apart joined by a line",
                       closed && points.front() != points.back() && entity_.whole(71) != 1 ? 1 : 0);
        soup_.repaired("curve made into facets");
        addPath(std::move(points), place_, closed);
    }

    void addBulged(const std::vector<BulgedCorner>& corners, const Affine& place) {
        std::vector<Vec3> points;
        for (std::size_t i = 0; i < corners.size(); ++i) {
            const auto& [from, bulge] = corners[i];
            const Vec3 chord = corners[(i + 1) % corners.size()].at - from;
            points.push_back(from);
            if (std::abs(bulge) > 1e-9 && (i + 1 < corners.size() || entity_.hasFlag(1))) {
                const Vec3 toCentre = 0.5 * chord + ((1 - bulge * bulge) / (4 * bulge)) * cross({0, 0, 1}, chord);
                const std::vector<Vec3> arc = ellipticArc(from + toCentre, -toCentre, cross(toCentre, {0, 0, 1}), 0,
                                                          4 * std::atan(bulge), soup_.leastFacets);
                points.insert(points.end(), arc.begin() + 1, arc.end() - 1);
                soup_.repaired("curve made into facets");
            }
        }
        addPath(std::move(points), place, entity_.hasFlag(1));
    }

    void addLightPolyline() {
        std::vector<BulgedCorner> corners;
        const double elevation = entity_.number(38);
        for (const DxfRecord::Tag& tag : entity_.tags) {
            if (tag.code == 10) {
                corners.push_back({{entity_.numberOf(tag), 0, elevation}});
            } else if (!corners.empty() && (tag.code == 20 || tag.code == 42)) {
                (tag.code == 20 ? corners.back().at.y : corners.back().bulge) = entity_.numberOf(tag);
            }
        }
        addBulged(corners, own_);
    }

    void addPolyline(std::span<const DxfRecord> vertices) {
        const bool isSpatial = entity_.hasFlag(8);
        std::vector<BulgedCorner> corners;
        for (const DxfRecord& vertex : vertices) {
            // A fitted polyline also lists the frame that it was fitted to.
            if (const Vec3 at = vertex.point(10); !vertex.hasFlag(16)) {
                corners.push_back(isSpatial ? BulgedCorner{at}
                                            : BulgedCorner{{at.x, at.y, entity_.number(30, 0)}, vertex.number(42)});
            }
        }
        addBulged(corners, isSpatial ? place_ : own_);
    }

    /// A warped quadrilateral is drawn as two triangles by every program, so it becomes those.
    void addFace(std::vector<Vec3> corners) {
        corners.erase(std::unique(corners.begin(), corners.end()), corners.end());
        corners.resize(corners.size() - (corners.size() > 1 && corners.front() == corners.back() ? 1 : 0));
        Soup::Ring ring;
        std::ranges::transform(corners, std::back_inserter(ring),
                               [&](const Vec3& corner) { return soup_.addPoint(place_(corner)); });
        if (place_.mirrors()) {
            std::ranges::reverse(ring);
        }
        if (ring.size() == 4 &&
            std::abs(geometry::planeOf(corners).heightOf(corners[0])) > 1e-6 * distance(corners[0], corners[2])) {
            soup_.addPolygon({ring[2], ring[3], ring[0]});
            soup_.repaired("warped face split into triangles");
            ring.pop_back();
        }
        ring.size() > 2    ? soup_.addPolygon(std::move(ring))
        : ring.size() == 2 ? soup_.addLine(ring[0], ring[1], dashed_)
                           : soup_.skipped("face without area");
    }

    [[nodiscard]] const Vec3& cornerAt(const std::vector<Vec3>& points, double index) const {
        if (index < 0 || index >= static_cast<double>(points.size())) {
            entity_.fail(fmt::format("a face uses a vertex beyond the {} that it has", points.size()));
        }
        return points[static_cast<std::size_t>(index)];
    }

    void addPolyface(std::span<const DxfRecord> vertices) {
        std::vector<Vec3> points;
        for (const DxfRecord& vertex : vertices) {
            if (vertex.hasFlag(64) || vertex.whole(71) == 0) {
                points.push_back(vertex.point(10));
            }
        }
        for (const DxfRecord& vertex : vertices) {
            std::vector<Vec3> corners;
            // A negative number only makes the edge invisible.
            for (int code = 71; code <= 74 && !vertex.hasFlag(64) && vertex.whole(code) != 0; ++code) {
                corners.push_back(cornerAt(points, std::abs(vertex.number(code)) - 1));
            }
            if (!corners.empty()) {
                addFace(std::move(corners));
            }
        }
    }

    void addGrid(std::span<const DxfRecord> vertices) {
        const bool isFitted = std::ranges::any_of(vertices, [](const DxfRecord& vertex) { return vertex.hasFlag(16); });
        std::vector<Vec3> points;
        for (const DxfRecord& vertex : vertices) {
            points.insert(points.end(), vertex.hasFlag(16) ? 0 : 1, vertex.point(10));
        }
        const long rows = entity_.whole(isFitted ? 73 : 71);
        const long columns = entity_.whole(isFitted ? 74 : 72);
        if (rows < 1 || columns < 1 || rows * columns != std::ssize(points)) {
            entity_.fail(fmt::format("a mesh of {} by {} has {} vertices", rows, columns, points.size()));
        }
        const auto at = [&](long row, long column) {
            return points[static_cast<std::size_t>(row % rows * columns + column % columns)];
        };
        for (long row = 0; row < rows - (entity_.hasFlag(1) ? 0 : 1); ++row) {
            for (long column = 0; column < columns - (entity_.hasFlag(32) ? 0 : 1); ++column) {
                addFace({at(row, column), at(row + 1, column), at(row + 1, column + 1), at(row, column + 1)});
            }
        }
    }

    /// Group 93 gives the length of a list of 90s: for each face its number of corners, then those.
    void addMesh() {
        const std::vector<Vec3> points = entity_.points(10);
        const auto start = std::ranges::find(entity_.tags, 93, &DxfRecord::Tag::code);
        std::vector<double> list;
        const long length = entity_.whole(93);
        for (auto tag = start;
             tag != entity_.tags.end() && std::ssize(list) < length && (tag == start || tag->code == 90); ++tag) {
            list.insert(list.end(), tag == start ? 0 : 1, entity_.numberOf(*tag));
        }
        for (std::size_t i = 0; i < list.size();) {
            std::vector<Vec3> corners;
            for (const double count = list[i++]; static_cast<double>(corners.size()) < count && i < list.size(); ++i) {
                corners.push_back(cornerAt(points, list[i]));
            }
            addFace(std::move(corners));
        }
        soup_.skipped("smoothing of a mesh", entity_.whole(91) > 0 ? 1 : 0);
    }

    const DxfRecord& entity_;
    Affine place_, own_;
    bool dashed_;
    Soup& soup_;
};

} // namespace

Affine objectCoordinatesOf(const DxfRecord& entity) {
    const Vec3 z = unit(entity.point(210, {0, 0, 1}));
    const Vec3 x = unit(cross(std::abs(z.x) < 1.0 / 64 && std::abs(z.y) < 1.0 / 64 ? Vec3{0, 1, 0} : Vec3{0, 0, 1}, z));
    return z == Vec3{} ? Affine{} : Affine{x, cross(z, x), z};
}

bool addDxfEntity(const DxfRecord& entity, std::span<const DxfRecord> vertices, const Affine& place, bool dashed,
                  Soup& soup) {
    return EntityReader(entity, place, dashed, soup).read(vertices);
}

} // namespace knarr::io
