#include "sheet/stations.hpp"

#include "model/face_shape.hpp"
#include "model/topology.hpp"

namespace knarr::sheet {
namespace {

void addFlatFaces(const Subject& subject, std::span<const Round> rounds, Stations& stations) {
    std::set<model::FaceId> floors;
    for (const Round& round : rounds) {
        floors.insert(round.floor() != nullptr ? round.floor()->floor : model::FaceId{});
    }
    for (const model::Face& face : subject.solid.faces) {
        const geometry::Plane plane = planeOf(subject.solid, face);
        if (const auto axis = axisAlong(plane.normal);
            axis && !subject.isCurved(face.id) && !floors.contains(face.id)) {
            stations.at(*axis).push_back({plane.origin[*axis],
                                          positionsOf(subject.solid, face.loops[0]),
                                          {},
                                          {boundsOf(subject.solid, face)},
                                          plane.normal[*axis] > 0,
                                          plane.normal[*axis] < 0,
                                          std::sqrt(areaOf(subject.solid, face))});
        }
    }
}

void addCentres(const Subject& subject, std::span<const Round> rounds, Stations& stations) {
    for (const Round& round : rounds) {
        const std::optional<std::size_t> own = axisAlong(round.axis);
        const Vec3& centre = round.rims.back().centre;
        // The centre of a flat arc lies off the sheet, and its ends place it as well.
        const bool isPlaced =
            !round.isBlend() && subject.bounds.grown(0.25 * subject.bounds.diagonal()).holds({centre, centre});
        for (std::size_t axis = 0; axis < 3 && isPlaced; ++axis) {
            if (axis != own) {
                stations.at(axis).push_back(
                    {.at = centre[axis], .centres = {centre}, .weight = round.sweep() * round.radius});
                stations.at(axis).back().tangents.assign(round.tangentEnds > 0 ? 1 : 0, round.radius);
            }
        }
        for (const Round::Rim& rim : round.rims) {
            if (own && rim.isSharp && &rim != round.floor()) {
                stations.at(*own).push_back(
                    {.at = rim.centre[*own], .corners = rim.points, .weight = 0.5 * round.radius});
            }
        }
    }
}

/// The ends of loose lines, and of slanted edges between flat faces.
void addCorners(const Subject& subject, std::span<const Round> rounds, Stations& stations) {
    const model::Topology topology(subject.solid);
    const auto isOnPlacedArc = [&](const Vec3& point) {
        return std::ranges::any_of(rounds, [&](const Round& round) {
            return !round.isBlend() && round.tangentEnds > 0 &&
                   std::abs(norm(cross(point - round.rims[0].centre, round.axis)) - round.radius) <
                       10 * subject.tolerance();
        });
    };
    for (const model::Edge& edge : subject.solid.edges) {
        const std::vector<Vec3> ends = positionsOf(subject.solid, edge.ends);
        const auto uses = topology.usesOf(edge.id);
        if (std::ranges::any_of(uses, [&](const auto& use) { return subject.isCurved(use.face); }) ||
            (uses.size() > 1 && axisAlong(unit(ends[1] - ends[0])))) {
            continue;
        }
        for (const Vec3& end : ends) {
            for (std::size_t axis = isOnPlacedArc(end) ? 3 : 0; axis < 3; ++axis) {
                stations.at(axis).push_back(
                    {.at = end[axis], .corners = {end}, .weight = 0.1 * distance(ends[0], ends[1])});
            }
        }
    }
}

void addBounds(const Subject& subject, std::span<const Round> rounds, std::size_t axis,
               std::vector<Station>& stations) {
    for (const double bound : {subject.bounds.low[axis], subject.bounds.high[axis]}) {
        const bool followsFromRadius = std::ranges::any_of(rounds, [&](const Round& round) {
            return !round.isBlend() && std::abs(round.axis[axis]) < 1e-6 &&
                   std::abs(std::abs(round.rims[0].centre[axis] - bound) - round.radius) < 0.01 * round.radius;
        });
        const std::size_t known = stationAt(stations, bound, subject.tolerance());
        if (known != model::none) {
            stations[known].weight += subject.bounds.diagonal();
        } else if (!followsFromRadius) {
            Station station{.at = bound, .weight = subject.bounds.diagonal()};
            for (const model::Vertex& vertex : subject.solid.vertices) {
                const bool isThere = std::abs(vertex.at[axis] - bound) <= subject.tolerance() &&
                                     subject.bounds.holds({vertex.at, vertex.at});
                station.corners.insert(station.corners.end(), isThere ? 1 : 0, vertex.at);
            }
            stations.insert(stations.end(), station.corners.empty() ? 0 : 1, station);
            mergeStations(stations, subject.tolerance());
        }
    }
}

} // namespace

std::optional<std::size_t> axisAlong(const Vec3& way) {
    const std::size_t axis = dominantAxis(way);
    return std::abs(way[axis]) > 1 - 1e-8 ? std::optional(axis) : std::nullopt;
}

void mergeStations(std::vector<Station>& stations, double tolerance) {
    std::ranges::stable_sort(stations, {}, &Station::at);
    std::vector<Station> merged;
    for (Station& next : stations) {
        if (merged.empty() || next.at - merged.back().at > tolerance) {
            merged.push_back(std::move(next));
            continue;
        }
        Station& station = merged.back();
        station.corners.insert(station.corners.end(), next.corners.begin(), next.corners.end());
        station.centres.insert(station.centres.end(), next.centres.begin(), next.centres.end());
        station.tangents.insert(station.tangents.end(), next.tangents.begin(), next.tangents.end());
        station.faces.insert(station.faces.end(), next.faces.begin(), next.faces.end());
        station.looksUp = station.looksUp || next.looksUp;
        station.looksDown = station.looksDown || next.looksDown;
        station.weight += next.weight;
    }
    stations = std::move(merged);
}

std::size_t stationAt(std::span<const Station> stations, double at, double tolerance) {
    const auto found = std::ranges::lower_bound(stations, at - tolerance, {}, &Station::at);
    return found != stations.end() && found->at <= at + tolerance ? static_cast<std::size_t>(found - stations.begin())
                                                                  : model::none;
}

Stations stationsOf(const Subject& subject, std::span<const Round> rounds) {
    Stations stations;
    addFlatFaces(subject, rounds, stations);
    addCentres(subject, rounds, stations);
    addCorners(subject, rounds, stations);
    for (std::size_t axis = 0; axis < 3; ++axis) {
        mergeStations(stations.at(axis), subject.tolerance());
        addBounds(subject, rounds, axis, stations.at(axis));
    }
    return stations;
}

} // namespace knarr::sheet
