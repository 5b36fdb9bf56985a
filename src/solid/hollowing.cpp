#include "solid/hollowing.hpp"

#include "solid/joining.hpp"
#include "solid/skeleton.hpp"
#include "solid/welder.hpp"

namespace knarr::solid {
namespace {

constexpr const char* tooThick = "its wall is too thick here";

class Hollower {
public:
    Hollower(const Polyhedron& solid, std::span<const Surface> surfaces, double thickness,
             std::span<const Vec3> openings)
        : solid_(solid), skeleton_(solid, surfaces), depths_(skeleton_.faces.size(), thickness),
          isUsedUp_(depths_.size()), isReversed_(skeleton_.edges.size()), facesAt_(solid.points.size()) {
        for (const Vec3& opening : openings) {
            const std::optional<Index> face = skeleton_.faceAt({.point = opening});
            if (!face) {
                throw Unmakeable("the face to leave open is gone", opening);
            }
            depths_[*face] = 0;
        }
        for (Index face = 0; face < depths_.size(); ++face) {
            const Surface& outer = *skeleton_.faces[face].boundary.surface;
            if (outer.isFree) {
                throw Unmakeable("a freely curved face cannot be shelled", skeleton_.pointOn(skeleton_.faces[face]));
            }
            const Surface inner = innerOf(face);
            isUsedUp_[face] = outer.tube != 0 ? inner.tube <= skeleton_.tolerance
                                              : outer.isCylinder() && inner.radius <= skeleton_.tolerance;
            for (const Index facet : skeleton_.faces[face].facets) {
                std::ranges::for_each(solid.facets[facet].sides,
                                      [&](const Side& side) { facesAt_[side.from].push_back(face); });
            }
        }
    }

    Meshed run() {
        constexpr int mostRounds = 4;
        moveCorners();
        for (int round = 0; findUsedUpFaces(); ++round) {
            if (round == mostRounds) {
                throw Unmakeable(tooThick, trouble_);
            }
            moveCorners();
        }
        return assemble();
    }

private:
    [[nodiscard]] Surface innerOf(Index face) const {
        const Boundary& boundary = skeleton_.faces[face].boundary;
        Surface inner = boundary.surface->raisedBy(-boundary.sense * depths_[face]);
        inner.name = "wall_" + wordFor(std::array{boundary.surface});
        inner.drawnFace = {};
        inner.parents = {boundary.asParent()};
        return inner;
    }

    /// The face itself, or those that meet where it was.
    void addStandIns(Index face, std::vector<Index>& found, int depth = 0) const {
        if (!isUsedUp_[face]) {
            found.push_back(face);
            return;
        }
        const std::vector<Index>& edges = skeleton_.faces[face].edges;
        const bool isBlend = std::ranges::count_if(edges, [&](Index edge) {
                                 return skeleton_.edges[edge].crease == Skeleton::Crease::smooth;
                             }) >= 2;
        std::vector<Index> left;
        for (const Index edge : edges) {
            const Index other = skeleton_.edges[edge].otherThan(face);
            if (!isUsedUp_[other] &&
                (isBlend ? skeleton_.edges[edge].crease == Skeleton::Crease::smooth : !isReversed_[edge])) {
                left.push_back(other);
            }
        }
        found.insert(found.end(), left.begin(), left.end());
        for (std::size_t i = 0; left.size() < 2 && depth == 0 && i < edges.size(); ++i) {
            addStandIns(skeleton_.edges[edges[i]].otherThan(face), found, 1);
        }
    }

    void moveCorners() {
        points_.clear();
        std::vector<Index> faces;
        std::vector<Level> levels;
        for (Index point = 0; point < solid_.points.size(); ++point) {
            faces.clear();
            levels.clear();
            std::ranges::for_each(facesAt_[point], [&](Index face) { addStandIns(face, faces); });
            model::makeSet(faces);
            // Planes first: where a curved face is tangent to one, the plane is the surer guide.
            std::ranges::stable_partition(faces,
                                          [&](Index face) { return skeleton_.faces[face].boundary.surface->isFlat(); });
            std::ranges::for_each(faces, [&](Index face) {
                levels.push_back({skeleton_.faces[face].boundary, -depths_[face]});
            });
            const std::optional<Vec3> moved =
                faces.empty() ? std::nullopt : meetingOf(levels, solid_.points[point], skeleton_.tolerance);
            if (!moved) {
                const bool isOpen = std::ranges::any_of(faces, [&](Index face) { return depths_[face] == 0; });
                const bool isCrowded =
                    std::ranges::any_of(facesAt_[point], [&](Index face) { return isUsedUp_[face]; });
                throw Unmakeable(isCrowded ? tooThick
                                 : isOpen  ? "the open face runs smoothly into a wall; shell first, then fillet"
                                           : "the inner faces do not meet in one corner here",
                                 solid_.points[point]);
            }
            points_.push_back(*moved);
        }
    }

    bool findUsedUpFaces() {
        for (std::size_t edge = 0; edge < isReversed_.size(); ++edge) {
            const Index a = skeleton_.edges[edge].points.front();
            const Index b = skeleton_.edges[edge].points.back();
            isReversed_[edge] =
                isReversed_[edge] ||
                dot(points_[b] - points_[a], unit(solid_.points[b] - solid_.points[a])) < -skeleton_.tolerance;
        }
        bool found = false;
        for (Index face = 0; face < depths_.size(); ++face) {
            const Skeleton::Face& own = skeleton_.faces[face];
            const auto isFlipped = [&](Index place) {
                const Facet& facet = solid_.facets[place];
                return dot(areaVectorOf(points_, facet.sides), facet.plane.normal) <
                       -skeleton_.tolerance * facet.bounds.diagonal();
            };
            if (!isUsedUp_[face] && (std::ranges::all_of(own.facets, isFlipped) ||
                                     (!own.edges.empty() &&
                                      std::ranges::all_of(own.edges, [&](Index edge) { return isReversed_[edge]; })))) {
                isUsedUp_[face] = found = true;
                trouble_ = skeleton_.pointOn(own);
            }
        }
        return found;
    }

    Meshed assemble() {
        Meshed cavity;
        cavity.solid.warp = solid_.warp;
        Welder welder(cavity.solid.points, 4 * skeleton_.tolerance, points_.size());
        std::vector<Index> numbers(points_.size());
        std::ranges::transform(points_, numbers.begin(), [&](const Vec3& point) { return welder.pointAt(point); });
        for (Index face = 0; face < depths_.size(); ++face) {
            if (isUsedUp_[face]) {
                continue;
            }
            for (const Index facet : skeleton_.faces[face].facets) {
                std::vector<Side> sides = solid_.facets[facet].sides;
                std::ranges::for_each(sides, [&](Side& side) { side = {numbers[side.from], numbers[side.to]}; });
                std::erase_if(sides, [](const Side& side) { return side.from == side.to; });
                cavity.solid.addBent(SurfaceId{} + cavity.surfaces.size(), std::move(sides), 4 * skeleton_.tolerance);
            }
            cavity.surfaces.push_back(innerOf(face));
        }
        if (!joinFacets(cavity.solid, skeleton_.tolerance) || cavity.solid.facets.empty() ||
            !(cavity.solid.volume() > 0)) {
            throw Unmakeable(tooThick, trouble_);
        }
        return cavity;
    }

    const Polyhedron& solid_;
    Skeleton skeleton_;
    std::vector<double> depths_;
    std::vector<bool> isUsedUp_, isReversed_;
    std::vector<std::vector<Index>> facesAt_;
    std::vector<Vec3> points_;
    Vec3 trouble_ = solid_.bounds().centre();
};

} // namespace

Meshed cavityOf(const Polyhedron& solid, std::span<const Surface> surfaces, double thickness,
                std::span<const Vec3> openings) {
    return Hollower(solid, surfaces, thickness, openings).run();
}

} // namespace knarr::solid
