#include "io/repair/soup.hpp"

#include "geometry/tolerance.hpp"
#include "io/repair/coplanar.hpp"
#include "io/repair/flattening.hpp"
#include "io/repair/mending.hpp"
#include "io/repair/rounding.hpp"
#include "io/repair/separation.hpp"
#include "io/repair/sorting.hpp"
#include "io/support/limits.hpp"
#include "model/editing.hpp"
#include "model/error.hpp"
#include "model/orientation.hpp"

#include <fmt/core.h>

namespace knarr::io {
namespace {

void checkCount(std::size_t count, std::string_view what) {
    if (count >= limits::entities) {
        throw model::InputError(fmt::format("it has more than the limit of {} {}", limits::entities, what));
    }
}

/// A flat drawing's dashes are its hidden lines, seen from above.
void markDashes(const Soup& soup, model::Document& document, Notes& notes) {
    model::Drawing drawing;
    for (std::size_t i = 0; i < soup.lines.size(); ++i) {
        if (soup.lines[i].dashed) {
            drawing.hidden.push_back({document.edges.atRank(i).id});
        }
    }
    if (const geometry::Box bounds = boundsOf(document); !drawing.hidden.empty() && bounds.low.z == bounds.high.z) {
        document.drawing = std::move(drawing);
    } else if (!drawing.hidden.empty()) {
        notes.skipped["dash pattern of a line in space, which has no view to be hidden in"] += drawing.hidden.size();
    }
}

} // namespace

Soup::Index Soup::addPoint(const Vec3& point) {
    checkCount(points.size(), "points");
    if (!(norm(point) < 1e12)) {
        throw model::InputError(
            fmt::format("point {} is not finite, or is farther out than the limit of 1e12", points.size() + 1));
    }
    points.push_back(point);
    partOf.push_back(static_cast<Index>(parts.size()));
    return static_cast<Index>(points.size() - 1);
}

void Soup::addLine(Index from, Index to, bool dashed) {
    checkCount(lines.size(), "lines");
    lines.push_back({from, to, dashed});
}

void Soup::addPolygon(Ring ring) {
    checkCount(triangles.size() + polygons.size(), "faces");
    if (ring.size() == 3) {
        triangles.push_back({ring[0], ring[1], ring[2]});
    } else {
        polygons.push_back({std::move(ring)});
    }
}

void Soup::addPath(std::span<const Vec3> path, bool closed, bool dashed) {
    if (path.size() > 2 && path.front() == path.back()) {
        path = path.first(path.size() - 1);
        closed = true;
    }
    const auto first = static_cast<Index>(points.size());
    for (std::size_t i = 0; i < path.size() && path.size() > 1; ++i) {
        if (i == 0 || path[i] != path[i - 1]) {
            if (const Index point = addPoint(path[i]); point > first) {
                addLine(point - 1, point, dashed);
            }
        }
    }
    if (closed && points.size() > first + 2) {
        addLine(static_cast<Index>(points.size() - 1), first, dashed);
    }
}

void Soup::removeFaces(const std::vector<bool>& doomed) {
    std::size_t face = 0;
    const auto isDoomed = [&](const auto&) { return doomed[face++]; };
    std::erase_if(triangles, isDoomed);
    std::erase_if(polygons, isDoomed);
}

void Soup::repaired(const std::string& what, std::size_t count) {
    if (count > 0) {
        notes.repaired[what] += count;
    }
}

void Soup::skipped(const std::string& what, std::size_t count) {
    if (count > 0) {
        notes.skipped[what] += count;
    }
}

Import assemble(Soup soup, const ImportOptions& options) {
    const double stated = soup.millimetresPerUnit * (soup.rounding ? *soup.rounding : roundingOf(soup.points));
    for (Vec3& point : soup.points) {
        point = soup.millimetresPerUnit * point;
    }
    const double rounding =
        std::min(stated, geometry::tolerance::rounding * geometry::boxAround(soup.points).diagonal());
    const bool staysRaw = !options.mendsLines && !soup.indexed && soup.triangles.empty() && soup.polygons.empty();
    std::vector<bool> gone = staysRaw ? std::vector<bool>(soup.points.size()) : mend(soup);
    separateSolids(soup, gone);
    options.reached(0.65);
    const std::size_t filesOwn = soup.polygons.size();
    joinCoplanarTriangles(soup, rounding, gone);
    options.reached(0.8);

    Import result;
    model::Document& document = result.document;
    std::vector<model::VertexId> ids(soup.points.size());
    std::vector<Soup::Index> partOfVertex;
    for (std::size_t i = 0; i < ids.size(); ++i) {
        if (!gone[i]) {
            ids[i] = document.vertices.add({.at = soup.points[i]});
            partOfVertex.push_back(soup.partOf[i]);
        }
    }
    for (const Soup::Line& line : soup.lines) {
        document.edges.add({.ends = {ids[line.from], ids[line.to]}});
    }
    const auto loopOf = [&](std::span<const Soup::Index> ring) {
        model::Loop loop(ring.size());
        std::ranges::transform(ring, loop.begin(), [&](Soup::Index point) { return ids[point]; });
        return loop;
    };
    std::vector<model::FaceId> joined;
    for (const std::vector<Soup::Ring>& polygon : soup.polygons) {
        model::Face face;
        std::ranges::transform(polygon, std::back_inserter(face.loops), loopOf);
        orientHoles(document, face);
        const model::FaceId id = document.faces.add(std::move(face));
        joined.insert(joined.end(), document.faces.size() > filesOwn ? 1 : 0, id);
    }
    for (const auto& triangle : soup.triangles) {
        document.faces.add({.loops = {loopOf(triangle)}});
    }
    soup.repaired("face made flat within the rounding of the file", flattenFaces(document, rounding));
    splitWarpedFaces(document, joined);
    addMissingEdges(document);
    options.reached(0.9);
    soup.repaired("face turned outward", sortIntoBodies(document, soup.parts, partOfVertex));
    markDashes(soup, document, soup.notes);
    result.notes = std::move(soup.notes);
    return result;
}

} // namespace knarr::io
