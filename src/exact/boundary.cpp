#include "exact/boundary.hpp"

#include "solid/edge_curves.hpp"

namespace knarr::exact {
namespace {

using helper::ExactSolid;
using solid::Index;

/// A walk that comes back to a corner closes a loop there, so that none touches itself.
std::vector<std::vector<ExactSolid::Use>> loopsOf(std::vector<ExactSolid::Use> uses, const ExactSolid& solid) {
    const auto startOf = [&](const ExactSolid::Use& use) {
        return solid.edges[use.edge].ends.at(use.isBackward ? 1 : 0);
    };
    std::vector<std::vector<ExactSolid::Use>> loops;
    std::vector<ExactSolid::Use> walk;
    for (auto next = uses.begin(); next != uses.end();) {
        walk.push_back(*next);
        uses.erase(next);
        const auto reached = [&] { return startOf({walk.back().edge, !walk.back().isBackward}); };
        if (const auto start = std::ranges::find(walk, reached(), startOf); start != walk.end()) {
            loops.emplace_back(start, walk.end());
            walk.erase(start, walk.end());
        }
        next = walk.empty() ? uses.begin() : std::ranges::find(uses, reached(), startOf);
    }
    return loops;
}

/// The axis of a sphere is free to choose: that of a circle that goes round it, or else one that misses the face.
Vec3 axisForBall(const solid::Skeleton& skeleton, const solid::Skeleton::Face& face, const ExactSolid& solid) {
    for (const Index edge : face.edges) {
        if (solid.edges[edge].sweep >= 2 * geometry::pi) {
            return solid.edges[edge].axis;
        }
    }
    const solid::Surface& ball = *face.boundary.surface;
    std::pair best{0.98, ball.axis};
    constexpr int tries = 60;
    for (int i = 0; i < tries; ++i) {
        const double z = (i + 0.5) / tries;
        const Vec3 axis{std::sqrt(1 - z * z) * std::cos(2.4 * i), std::sqrt(1 - z * z) * std::sin(2.4 * i), z};
        double nearest = 0;
        for (const Index facet : face.facets) {
            const Vec3& corner = skeleton.solid.points[skeleton.solid.facets[facet].sides[0].from];
            nearest = std::max(nearest, std::abs(dot(unit(corner - ball.origin), axis)));
        }
        best = nearest < best.first ? std::pair{nearest, axis} : best;
    }
    return best.second;
}

} // namespace

std::optional<ExactSolid> boundaryOf(const solid::Polyhedron& solid, std::span<const solid::Surface> surfaces) {
    const solid::Skeleton skeleton(solid, surfaces);
    if (std::ranges::any_of(skeleton.faces, [](const auto& face) { return face.boundary.surface->isFree; })) {
        return std::nullopt;
    }
    ExactSolid result{.tolerance = 20 * skeleton.tolerance};
    std::map<Index, std::uint32_t> numbers;
    const auto numberOf = [&](Index point, const Vec3& at) {
        const auto [entry, isNew] = numbers.emplace(point, static_cast<std::uint32_t>(result.points.size()));
        result.points.insert(result.points.end(), isNew ? 1 : 0, at);
        return entry->second;
    };
    for (const solid::Skeleton::Edge& edge : skeleton.edges) {
        solid::Curve curve = curveOf(skeleton, edge);
        if (curve.sweep >= 2 * geometry::pi && skeleton.edgesAt(edge.points[0]).size() == 2) {
            curve.from = curve.centre + distance(curve.from, curve.centre) * helper::seamFor(curve.axis);
        }
        result.edges.push_back({{numberOf(edge.points.front(), curve.from), numberOf(edge.points.back(), curve.to)},
                                curve.centre,
                                curve.axis,
                                curve.sweep,
                                std::move(curve.through)});
    }
    for (Index place = 0; place < skeleton.faces.size(); ++place) {
        const solid::Skeleton::Face& face = skeleton.faces[place];
        std::vector<ExactSolid::Use> uses;
        std::ranges::for_each(face.edges, [&](Index edge) {
            uses.push_back({edge, skeleton.edges[edge].faces[0] != place});
        });
        const solid::Surface& own = *face.boundary.surface;
        helper::TrueSurface surface{own.origin, own.axis, own.radius, own.slope, own.tube};
        if (own.tube == 0) {
            // Near the face, so that a cone's radius there is above zero.
            const Vec3 near = skeleton.pointOn(face);
            surface.origin = own.isFlat() ? near : near - own.radialTo(near);
            surface.radius = own.radius + own.slope * dot(surface.origin - own.origin, own.axis);
        } else if (own.radius == 0) {
            surface.axis = axisForBall(skeleton, face, result);
        }
        result.faces.push_back({surface, face.boundary.sense < 0, loopsOf(std::move(uses), result)});
    }
    return result;
}

} // namespace knarr::exact
