#include "sheet/section.hpp"

#include "model/face_shape.hpp"
#include <functional>

namespace knarr::sheet {
namespace {

Vec3 meetingOf(const Section& section, const Vec3& a, const Vec3& b) {
    return mix(a, b, section.heightOf(a) / (section.heightOf(a) - section.heightOf(b)));
}

/// Returns how many sides it has added that tell something: a curve's many slanted facets do not.
int addCutThrough(const Subject& subject, const model::Face& face, Section& section) {
    std::vector<Vec3> points;
    forEachSide(face, [&](model::VertexId from, model::VertexId to) {
        // In one order for both faces of an edge, so that the rim closes exactly.
        const Vec3& a = subject.solid.at(std::min(from, to));
        const Vec3& b = subject.solid.at(std::max(from, to));
        if ((section.heightOf(a) > 0) != (section.heightOf(b) > 0)) {
            points.push_back(meetingOf(section, a, b));
        }
    });
    if (points.empty()) {
        return 0;
    }
    const Vec3 way = unit(cross(planeOf(subject.solid, face).normal, geometry::axisVector(section.axis)));
    std::ranges::sort(points, {}, [&](const Vec3& point) { return dot(point, way); });
    for (std::size_t i = 1; i < points.size(); i += 2) {
        section.rims.back().push_back({points[i - 1], points[i]});
    }
    return subject.isCurved(face.id) && !axisAlong(way) ? 0 : static_cast<int>(points.size() / 2);
}

/// The middle, the axes of holes, and halfway between faces.
std::vector<double> placesToCut(const Subject& subject, std::vector<Station> stations, std::size_t axis) {
    std::vector<double> places{subject.bounds.centre()[axis]};
    std::vector<double> between;
    for (std::size_t i = 1; i < stations.size(); i += 1 + stations.size() / 8) {
        between.push_back((stations[i - 1].at + stations[i].at) / 2);
    }
    std::ranges::stable_sort(stations, std::greater{}, &Station::weight);
    for (const Station& station : stations) {
        places.insert(places.end(), !station.centres.empty() && places.size() < 8 ? 1 : 0, station.at);
    }
    places.insert(places.end(), between.begin(), places.size() > 1 ? between.begin() : between.end());
    std::erase_if(places, [&](double place) {
        return std::ranges::any_of(stations, [&](const Station& station) {
            return station.hasFace() && std::abs(station.at - place) < 10 * subject.tolerance();
        });
    });
    return places;
}

} // namespace

std::optional<Section> bestSectionOf(const Subject& subject) {
    std::vector<model::Body> bodies = bodiesOf(subject.solid);
    std::erase_if(bodies, std::not_fn(&model::Body::isClosed));
    const bool hasInside =
        bodies.size() > 1 ||
        (!bodies.empty() &&
         (!subject.tori.empty() || bodies[0].pieces[0].shells.size() > 1 ||
          std::ranges::any_of(subject.solid.faces, [](const model::Face& face) { return face.loops.size() > 1; })));
    if (!hasInside) {
        return std::nullopt;
    }
    const Stations stations = stationsOf(subject, roundsOf(subject));
    std::optional<Section> best;
    double most = 0;
    for (std::size_t axis = 0; axis < 3; ++axis) {
        const Vec3 size = subject.bounds.high - subject.bounds.low;
        // A slice of a plate says no more than its face does.
        const double worth =
            size[axis] < 0.4 * std::min(size[(axis + 1) % 3], size[(axis + 2) % 3]) && bodies.size() == 1 ? 0.1
            : axis == 2                                                                                   ? 0.5
                                                                                                          : 1;
        for (const double place : placesToCut(subject, stations.at(axis), axis)) {
            // Just beside the edges of facets that lie in the plane.
            Section section{axis, place + 0.37 * subject.tolerance()};
            int sides = 0;
            for (const model::Body& body : bodies) {
                section.rims.emplace_back();
                for (const model::FaceId face : body.faces()) {
                    sides += addCutThrough(subject, subject.solid.faces[face], section);
                }
            }
            if (worth * sides > most) {
                most = worth * sides;
                best = std::move(section);
            }
        }
    }
    return best;
}

model::Document remainderOf(const model::Document& solid, const Section& section) {
    model::Document rest;
    const auto vertexAt = [&](const Vec3& at) { return rest.vertices.add({.at = at}); };
    std::vector<model::Edge> edges;
    for (const model::Edge& edge : solid.edges) {
        std::vector<Vec3> ends = positionsOf(solid, edge.ends);
        std::ranges::sort(ends, {}, [&](const Vec3& at) { return section.heightOf(at); });
        if (section.heightOf(ends[0]) < 0) {
            const Vec3 end = section.heightOf(ends[1]) > 0 ? meetingOf(section, ends[0], ends[1]) : ends[1];
            edges.push_back({edge.id, {vertexAt(ends[0]), vertexAt(end)}});
        }
    }
    rest.edges = model::Table<model::Edge>(std::move(edges));
    for (const model::Face& face : solid.faces) {
        for (const model::Triangle& triangle : trianglesOf(solid, face)) {
            model::Loop kept;
            for (std::size_t i = 0; i < 3; ++i) {
                const Vec3& a = solid.at(triangle.at(i));
                const Vec3& b = solid.at(triangle.at((i + 1) % 3));
                if (section.heightOf(a) <= 0) {
                    kept.push_back(vertexAt(a));
                }
                if ((section.heightOf(a) > 0) != (section.heightOf(b) > 0)) {
                    kept.push_back(vertexAt(meetingOf(section, a, b)));
                }
            }
            for (std::size_t i = 2; i < kept.size(); ++i) {
                rest.faces.add({.loops = {{kept[0], kept[i - 1], kept[i]}}});
            }
        }
    }
    return rest;
}

std::vector<double> crossingsOf(std::span<const std::array<Vec2, 2>> sides, Vec2 through, Vec2 way) {
    std::vector<double> crossings;
    for (const auto& [a, b] : sides) {
        const double first = cross(way, a - through);
        const double second = cross(way, b - through);
        if ((first > 0) != (second > 0)) {
            crossings.push_back(dot(mix(a, b, first / (first - second)) - through, way) / dot(way, way));
        }
    }
    std::ranges::sort(crossings);
    return crossings;
}

} // namespace knarr::sheet
