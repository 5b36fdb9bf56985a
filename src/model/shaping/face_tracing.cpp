#include "model/shaping/face_tracing.hpp"

#include "geometry/region.hpp"

#include <map>
#include <set>

namespace knarr::model {
namespace {

/// Follows each side by the sharpest left turn, which keeps to one face.
std::vector<Loop> traceLoops(const Document& document, const geometry::PlaneFrame& frame, const std::set<Side>& sides) {
    const auto headingOf = [&](VertexId from, VertexId to) {
        const Vec2 way = frame.flatten(document.at(to)) - frame.flatten(document.at(from));
        return std::atan2(way.y, way.x);
    };
    const auto after = [&](const Side& side) {
        const double back = headingOf(side.second, side.first);
        std::pair<double, std::optional<Side>> best{geometry::infinity, std::nullopt};
        for (auto next = sides.lower_bound({side.second, VertexId{}});
             next != sides.end() && next->first == side.second; ++next) {
            const double turn = back - headingOf(next->first, next->second);
            best = std::min(best, {turn > 0 ? turn : turn + 2 * geometry::pi, *next});
        }
        return best.second;
    };
    std::vector<Loop> loops;
    std::set<Side> used;
    for (const Side& first : sides) {
        Loop loop;
        std::optional<Side> side = first;
        for (; side && used.insert(*side).second; side = after(*side)) {
            loop.push_back(side->first);
        }
        if (side == first && !loop.empty()) {
            loops.push_back(std::move(loop));
        }
    }
    return loops;
}

/// Dangling cuts, and bridges to holes, have one face on both hands.
bool dropIdleCuts(const std::vector<Loop>& loops, std::set<Side>& sides) {
    const std::size_t before = sides.size();
    for (const Loop& loop : loops) {
        const std::vector<Side> list = sidesOf({.loops = {loop}});
        const std::set<Side> own(list.begin(), list.end());
        for (const auto& [from, to] : own) {
            if (own.contains({to, from})) {
                sides.erase({from, to});
            }
        }
    }
    return sides.size() < before;
}

struct FlatLoop {
    Loop loop;
    geometry::Polygon polygon;
    double area = 0;
};

} // namespace

std::vector<Side> sidesOf(const Face& face) {
    std::vector<Side> sides;
    forEachSide(face, [&](VertexId from, VertexId to) { sides.emplace_back(from, to); });
    return sides;
}

void cancelOpposites(std::vector<Side>& sides) {
    std::map<Side, int> net;
    for (const auto& [from, to] : sides) {
        net[{from, to}] += 1;
        net[{to, from}] -= 1;
    }
    std::erase_if(sides, [&](const Side& side) { return net[side]-- <= 0; });
}

std::vector<Face> traceFaces(const Document& document, const geometry::Plane& plane, std::vector<Side> sides) {
    const geometry::PlaneFrame frame(plane);
    std::set<Side> live(sides.begin(), sides.end());
    std::vector<Loop> loops = traceLoops(document, frame, live);
    if (dropIdleCuts(loops, live)) {
        loops = traceLoops(document, frame, live);
    }
    std::vector<FlatLoop> flat;
    for (Loop& loop : loops) {
        geometry::Polygon polygon;
        for (const VertexId vertex : loop) {
            polygon.push_back(frame.flatten(document.at(vertex)));
        }
        const double area = geometry::signedArea(polygon);
        flat.push_back({std::move(loop), std::move(polygon), area});
    }
    std::ranges::stable_sort(flat, std::greater{}, &FlatLoop::area);
    std::vector<Face> faces;
    std::vector<geometry::Region> outlines;
    for (const FlatLoop& each : flat) {
        if (each.area > 0) {
            faces.push_back({.loops = {each.loop}});
            outlines.emplace_back(each.polygon);
            continue;
        }
        // A hole belongs to the smallest outline around it, which is not the one that fills it.
        for (std::size_t i = faces.size(); i-- > 0;) {
            if (!includes(faces[i].loops[0], each.loop[0]) && outlines[i].contains(each.polygon[0])) {
                faces[i].loops.push_back(each.loop);
                break;
            }
        }
    }
    return faces;
}

void replaceFace(Document& document, FaceId face, std::vector<Face> pieces) {
    if (pieces.empty()) {
        document.faces.remove(face);
        return;
    }
    document.faces[face].loops = std::move(pieces.front().loops);
    for (Face& piece : std::span(pieces).subspan(1)) {
        document.faces.add(std::move(piece));
    }
}

} // namespace knarr::model
