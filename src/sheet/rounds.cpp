#include "sheet/rounds.hpp"

#include "model/face_shape.hpp"
#include "model/topology.hpp"
#include "model/typing/value_text.hpp"

#include <fmt/core.h>

#include <functional>
#include <map>

namespace knarr::sheet {
namespace {

int tangentEndsOf(const io::TrueShape::Arc& arc, const Subject& subject, const model::Topology& topology) {
    std::map<model::VertexId, int> uses;
    for (const model::EdgeId edge : arc.edges) {
        std::ranges::for_each(subject.solid.edges[edge].ends, [&](model::VertexId end) { ++uses[end]; });
    }
    return static_cast<int>(std::ranges::count_if(uses, [&](const auto& use) {
        return use.second == 1 && std::ranges::any_of(topology.spokesAt(use.first), [&](const auto& spoke) {
                   return subject.isSmooth(spoke.edge) && !model::includes(arc.edges, spoke.edge);
               });
    }));
}

/// With the one rim. Nothing for an arc at which a blend only runs into a flat face, a cone or another blend.
std::optional<Round> roundAlong(const io::TrueShape::Arc& arc, const Subject& subject,
                                const model::Topology& topology) {
    const model::Document& solid = subject.solid;
    Round round{(arc.axis[dominantAxis(arc.axis)] < 0 ? -1 : 1) * arc.axis, distance(arc.from, arc.centre)};
    Round::Rim& rim = round.rims.emplace_back(Round::Rim{arc.centre, arc.sweep});
    for (const double share : {0.5, 0.125, 0.375, 0.625, 0.875}) {
        rim.points.push_back(arc.centre + rotated(arc.from - arc.centre, arc.axis, share * arc.sweep));
    }
    if (arc.edges.empty()) {
        return round;
    }
    const model::Edge& edge = solid.edges[arc.edges[arc.edges.size() / 2]];
    const Vec3 radial = unit(pointOn(solid, edge.id, 0.5) - arc.centre);
    bool hasCylinder = false;
    for (const model::Topology::Use& use : topology.usesOf(edge.id)) {
        const model::Face& face = solid.faces[use.face];
        const Vec3 normal = planeOf(solid, face).normal;
        if (!subject.isCurved(face.id) && arc.sweep > 2 * geometry::pi - 1e-3) {
            rim.isMouth = !model::includes(face.loops[0], edge.ends[0]);
            rim.floor = rim.isMouth ? model::FaceId{} : face.id;
        } else if (subject.isCurved(face.id) && !hasCylinder) {
            round.isHollow = dot(normal, radial) < 0;
            hasCylinder = std::abs(dot(normal, arc.axis)) < 1e-3;
        }
    }
    rim.isSharp = !subject.isSmooth(edge.id);
    round.tangentEnds = tangentEndsOf(arc, subject, topology);
    return rim.isSharp || hasCylinder ? std::optional(round) : std::nullopt;
}

bool isOnAxisOf(const Round& round, const Vec3& point, double tolerance) {
    return norm(cross(point - round.rims[0].centre, round.axis)) <= tolerance;
}

/// "Ø6 through", "Ø2.5, 24 deep", "R4".
std::string wordsFor(const Round& round, bool asDiameter, const model::Document& solid) {
    const auto size = [&](double length) { return lengthText(solid, length, model::Medium::print); };
    const std::string text = asDiameter ? "Ø" + size(2 * round.radius) : 'R' + size(round.radius);
    if (const Round::Rim* floor = round.floor()) {
        const Vec3 out = round.rims[floor == round.rims.data() ? 1 : 0].centre - floor->centre;
        const Vec3 way = unit(out);
        return fmt::format("{}, {} deep{}", text, size(norm(out)),
                           way.x < -0.99   ? " from the left"
                           : way.y > 0.99  ? " from the back"
                           : way.z < -0.99 ? " from below"
                                           : "");
    }
    return round.isThrough() ? text + " through" : text;
}

/// Where its profile is seen, from each direction square to its axis.
std::vector<Callout::Tip> tipsOn(const Torus& torus, const model::Document& solid) {
    const Vec3 axis = norm(torus.axis) > 0 ? unit(torus.axis) : Vec3{0, 0, 1};
    struct Place {
        Vec2 profile; ///< From the middle of the tube: outward, and along the axis.
        bool isHollow = false;
    };
    std::vector<Place> places;
    Vec2 middle;
    for (const model::FaceId facet : torus.facets) {
        const geometry::Plane plane = planeOf(solid, solid.faces[facet]);
        const Vec3 point = plane.origin - torus.centre;
        const Vec2 profile{norm(cross(point, axis)) - torus.radius, dot(point, axis)};
        places.push_back(
            {profile, dot(plane.normal, profile.x * unit(point - profile.y * axis) + profile.y * axis) < 0});
        middle = middle + profile;
    }
    // Near its ends, a leader would seem to point at the next face.
    std::ranges::sort(places, std::greater{}, [&](const Place& place) { return dot(place.profile, middle); });
    std::vector<Callout::Tip> tips;
    for (std::size_t i = 0; i <= places.size() / 2 && !places.empty(); i += 1 + places.size() / 20) {
        const auto& [profile, isHollow] = places[i];
        for (int quarter = 0; quarter < 4; ++quarter) {
            const Vec3 radial = rotated(perpendicularTo(axis), axis, quarter * geometry::pi / 2);
            const Vec3 out = unit(profile.x * radial + profile.y * axis);
            tips.push_back(
                {torus.centre + torus.radius * radial + torus.tube * out, isHollow ? -out : out, cross(radial, axis)});
        }
    }
    return tips;
}

const Given* givenSizeOf(const Subject& subject, double radius, const std::function<bool(const Vec3&)>& isCentre,
                         std::set<model::ConstraintId>& shown) {
    const Given* first = nullptr;
    for (const Given& given : subject.given) {
        if (given.kind == Given::Kind::diameter && isCentre(given.points[0]) &&
            std::abs(distance(given.points[0], given.points[1]) - radius) <= subject.tolerance()) {
            shown.insert(given.id);
            first = first != nullptr ? first : &given;
        }
    }
    return first;
}

std::string prefixOf(const Given* given) {
    return given == nullptr || given->name.empty() ? "" : given->name + " = ";
}

} // namespace

const Round::Rim* Round::floor() const {
    for (std::size_t i = 0; i < 2 && isHollow && rims.size() == 2; ++i) {
        if (rims[i].floor != model::FaceId{} && rims[1 - i].isMouth) {
            return &rims[i];
        }
    }
    return nullptr;
}

std::vector<Round> roundsOf(const Subject& subject) {
    const model::Topology topology(subject.solid);
    const double tolerance = 10 * subject.tolerance();
    std::vector<Round> rounds;
    for (const io::TrueShape::Arc& arc : subject.shape.arcs) {
        const std::optional<Round> own = roundAlong(arc, subject, topology);
        if (!own) {
            continue;
        }
        const auto round = std::ranges::find_if(rounds, [&](const Round& other) {
            return std::abs(other.radius - own->radius) <= tolerance && other.isHollow == own->isHollow &&
                   distance(other.axis, own->axis) < 1e-3 && isOnAxisOf(other, arc.centre, tolerance);
        });
        if (round == rounds.end()) {
            rounds.push_back(*own);
            continue;
        }
        round->tangentEnds = std::max(round->tangentEnds, own->tangentEnds);
        const auto rim = std::ranges::find_if(
            round->rims, [&](const Round::Rim& other) { return distance(other.centre, arc.centre) <= tolerance; });
        if (rim == round->rims.end()) {
            round->rims.push_back(own->rims[0]);
            std::ranges::sort(round->rims, {}, [&](const Round::Rim& each) { return dot(each.centre, round->axis); });
        } else {
            rim->sweep += arc.sweep;
        }
    }
    return rounds;
}

std::vector<Callout> calloutsOf(const Subject& subject, std::span<const Round> rounds,
                                std::set<model::ConstraintId>& shown) {
    struct Size {
        std::string prefix;
        std::size_t count = 0;
        double weight = 0;
        std::vector<Callout::Tip> tips;
    };
    std::map<std::string, Size> sizes;
    std::set<long> diameters;
    const auto keyOf = [&](double radius) { return std::lround(radius / subject.tolerance()); };
    const auto givenFor = [&](const Round& round) {
        return givenSizeOf(
            subject, round.radius, [&](const Vec3& at) { return isOnAxisOf(round, at, subject.tolerance()); }, shown);
    };
    for (const Round& round : rounds) {
        if (givenFor(round) != nullptr) {
            diameters.insert(keyOf(round.radius));
        }
    }
    for (const Round& round : rounds) {
        const bool asDiameter =
            round.sweep() > 1.2 * geometry::pi || (!round.isBlend() && diameters.contains(keyOf(round.radius)));
        Size& size = sizes[wordsFor(round, asDiameter, subject.solid)];
        size.prefix = size.prefix.empty() ? prefixOf(givenFor(round)) : size.prefix;
        size.weight += round.sweep() * std::sqrt(round.radius);
        for (std::size_t i = 0; i < round.rims.size() && size.count < 8;
             i += std::max<std::size_t>(round.rims.size() - 1, 1)) {
            for (const Vec3& point : round.rims[i].points) {
                size.tips.push_back({point, unit(point - round.rims[i].centre), round.axis});
            }
        }
        ++size.count;
    }
    for (const Torus& torus : subject.tori) {
        const Given* given = givenSizeOf(
            subject, torus.tube,
            [&](const Vec3& at) {
                const Vec2 profile{norm(cross(at - torus.centre, torus.axis)) - torus.radius,
                                   dot(at - torus.centre, torus.axis)};
                return norm(profile) <= subject.tolerance();
            },
            shown);
        Size& size = sizes[given != nullptr ? "Ø" + lengthText(subject.solid, 2 * torus.tube, model::Medium::print)
                                            : 'R' + lengthText(subject.solid, torus.tube, model::Medium::print)];
        // It may be one blend with arcs that are counted already, so there is no telling how many there are.
        size.count = 1;
        size.prefix = size.prefix.empty() ? prefixOf(given) : size.prefix;
        size.weight += std::sqrt(torus.tube);
        if (size.tips.size() < 100) {
            std::ranges::copy(tipsOn(torus, subject.solid), std::back_inserter(size.tips));
        }
    }
    std::vector<std::pair<std::string, Size>> sorted(sizes.begin(), sizes.end());
    std::ranges::stable_sort(sorted, std::greater{}, [](const auto& size) { return size.second.weight; });
    std::vector<Callout> callouts;
    for (const auto& [text, size] : sorted) {
        callouts.push_back({(size.count > 1 ? fmt::format("{}× ", size.count) : "") + size.prefix + text, size.tips});
    }
    return callouts;
}

} // namespace knarr::sheet
