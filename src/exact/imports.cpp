#include "exact/imports.hpp"

#include "geometry/segment.hpp"
#include "geometry/tolerance.hpp"
#include "helper/kernel_requests.hpp"
#include "helper/process_pool.hpp"
#include "model/error.hpp"
#include "solid/joining.hpp"
#include "solid/welder.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

namespace knarr::exact {
namespace {

using solid::Index;
using solid::Side;

/// Makes facets that are flat to Knarr's tolerances out of triangles that are so only to the file's.
class MeshReader {
public:
    explicit MeshReader(const helper::Mesh& mesh)
        : mesh_(mesh), size_(geometry::boxAround(mesh.points).diagonal()), near_(geometry::tolerance::flush * size_) {
        for (const auto& [origin, axis, radius, slope, tube, isFree, bulge] : mesh.surfaces) {
            result_.surfaces.push_back({.name = fmt::format("face{}", result_.surfaces.size() + 1),
                                        .origin = origin,
                                        .axis = axis,
                                        .radius = radius,
                                        .slope = slope,
                                        .tube = tube,
                                        .isFree = isFree,
                                        .bulge = bulge});
        }
    }

    solid::Meshed run() {
        placePoints();
        removeSlivers();
        std::vector<std::vector<const Triangle*>> ofFace(result_.surfaces.size());
        for (const Triangle& triangle : triangles_) {
            ofFace[triangle.face].insert(ofFace[triangle.face].end(), triangle.isGone ? 0 : 1, &triangle);
        }
        for (std::size_t face = 0; face < ofFace.size(); ++face) {
            addFace(solid::SurfaceId{} + face, ofFace[face]);
        }
        return joinFacets(result_.solid, near_) ? std::move(result_) : solid::Meshed{};
    }

private:
    struct Triangle {
        std::array<Index, 3> corners{};
        Index face = 0;
        bool isGone = false;

        [[nodiscard]] Side side(std::size_t i) const { return {corners.at(i % 3), corners.at((i + 1) % 3)}; }
    };

    /// Each goes onto the planes of its faces.
    void placePoints() {
        std::vector<std::vector<Index>> planesAt(mesh_.points.size());
        for (const auto& [corners, face] : mesh_.triangles) {
            for (const Index corner : corners) {
                planesAt[corner].insert(planesAt[corner].end(), result_.surfaces[face].isFlat() ? 1 : 0, face);
            }
        }
        solid::Welder welder(result_.solid.points, 4 * near_, mesh_.points.size());
        std::vector<Index> numbers;
        for (const Vec3& point : mesh_.points) {
            std::vector<Index>& planes = planesAt[numbers.size()];
            model::makeSet(planes);
            std::vector<solid::Level> levels;
            std::ranges::for_each(planes, [&](Index face) { levels.push_back({{&result_.surfaces[face]}}); });
            const Vec3 moved = meetingOf(levels, point, near_).value_or(point);
            numbers.push_back(welder.pointAt(distance(moved, point) < 1e-4 * size_ ? moved : point));
        }
        for (const auto& [corners, face] : mesh_.triangles) {
            const std::array own{numbers[corners[0]], numbers[corners[1]], numbers[corners[2]]};
            triangles_.insert(triangles_.end(), own[0] != own[1] && own[1] != own[2] && own[2] != own[0] ? 1 : 0,
                              {own, face});
        }
    }

    /// A triangle with a corner on its opposite side goes, and that corner divides the neighbour there.
    void removeSlivers() {
        std::map<Side, std::size_t> owners;
        const auto note = [&](std::size_t place) {
            for (std::size_t i = 0; i < 3; ++i) {
                owners[triangles_[place].side(i)] = place;
            }
        };
        const std::size_t count = triangles_.size();
        for (std::size_t place = 0; place < count; ++place) {
            note(place);
        }
        const std::vector<Vec3>& at = result_.solid.points;
        for (std::size_t place = 0; place < std::min(triangles_.size(), 2 * count); ++place) {
            for (std::size_t i = 0; i < 3 && !triangles_[place].isGone; ++i) {
                const auto [a, b] = triangles_[place].side(i);
                const Index tip = triangles_[place].side(i + 1).to;
                const auto across =
                    geometry::distanceToSegment(at[tip], at[a], at[b]) <= near_ ? owners.find({b, a}) : owners.end();
                if (across == owners.end() || triangles_[across->second].isGone) {
                    continue;
                }
                const Triangle other = triangles_[across->second];
                const Index far = other.corners[0] + other.corners[1] + other.corners[2] - a - b;
                triangles_[place].isGone = triangles_[across->second].isGone = true;
                for (const std::array<Index, 3>& half : {std::array{b, tip, far}, {tip, a, far}}) {
                    triangles_.push_back({half, other.face, far == tip});
                    note(triangles_.size() - 1);
                }
            }
        }
    }

    void addFace(solid::SurfaceId id, const std::vector<const Triangle*>& triangles) {
        solid::Polyhedron& solid = result_.solid;
        const solid::Surface& surface = result_.surfaces[model::number(id)];
        const auto isInPlane = [&](const Triangle* triangle) {
            return std::ranges::all_of(triangle->corners,
                                       [&](Index corner) { return surface.distanceTo(solid.points[corner]) <= near_; });
        };
        if (surface.isFlat() && !triangles.empty() && std::ranges::all_of(triangles, isInPlane)) {
            std::set<Side> rim;
            for (const Triangle* triangle : triangles) {
                for (const Side& side : {triangle->side(0), triangle->side(1), triangle->side(2)}) {
                    if (rim.erase({side.to, side.from}) == 0) {
                        rim.insert(side);
                    }
                }
            }
            std::vector<Side> sides(rim.begin(), rim.end());
            const double sense = dot(solid::areaVectorOf(solid.points, sides), surface.axis) < 0 ? -1 : 1;
            solid.addFacet({surface.origin, sense * surface.axis}, id, std::move(sides));
            return;
        }
        for (const Triangle* triangle : triangles) {
            solid.addBent(id, {triangle->side(0), triangle->side(1), triangle->side(2)}, geometry::infinity);
        }
    }

    const helper::Mesh& mesh_;
    double size_, near_;
    solid::Meshed result_;
    std::vector<Triangle> triangles_;
};

std::string withoutName(const std::string& data) {
    return data.substr(std::min(data.find('\n'), data.size() - 1) + 1);
}

std::shared_ptr<const solid::Meshed> meshOf(const std::shared_ptr<const std::string>& data,
                                            const solid::Fineness& fineness) {
    struct Known {
        std::weak_ptr<const std::string> data;
        solid::Fineness fineness;
        std::shared_ptr<const solid::Meshed> mesh;
    };
    static std::mutex mutex;
    static std::vector<Known> known;
    const std::scoped_lock lock(mutex);
    std::erase_if(known, [](const Known& each) { return each.data.expired(); });
    for (const Known& each : known) {
        if (each.data.lock() == data && each.fineness == fineness) {
            return each.mesh;
        }
    }
    std::optional<helper::Mesh> mesh;
    try {
        mesh = helper::kernel().ask(helper::MeshShape{withoutName(*data),
                                                      std::isfinite(fineness.chord) ? fineness.chord : 0,
                                                      2 * geometry::pi / static_cast<double>(fineness.leastToATurn)});
    } catch (const model::InputError&) {
        mesh.reset();
    }
    const bool isUsable = mesh && !mesh->triangles.empty();
    return known
        .emplace_back(
            Known{data, fineness,
                  std::make_shared<const solid::Meshed>(isUsable ? MeshReader(*mesh).run() : solid::Meshed{})})
        .mesh;
}

} // namespace

solid::Imported importedShape(std::string name, std::shared_ptr<const std::string> data, double scale) {
    const auto mesh = [data](const solid::Fineness& fineness) {
        // One mesh serves for the window at any zoom, and for checks, as the helper is too slow to ask each time.
        const bool isForView =
            fineness.leastToATurn == solid::roughly.leastToATurn || fineness.leastToATurn == solid::leastToATurnInView;
        return meshOf(data, isForView ? solid::Fineness{.leastToATurn = solid::leastToATurnInView} : fineness);
    };
    return {std::move(name), std::move(data), mesh, scale};
}

std::shared_ptr<const std::string> stretched(const std::shared_ptr<const std::string>& data, const Vec3& corner,
                                             const Vec3& factors) {
    const std::string brep =
        data && !data->empty()
            ? helper::kernel().ask(helper::StretchShape{withoutName(*data), corner, factors}).value_or("")
            : "";
    if (brep.empty()) {
        throw model::InputError("Open CASCADE cannot scale its surfaces. First use Construct › Turn into plain edges");
    }
    return std::make_shared<const std::string>(data->substr(0, data->find('\n')) + '\n' + brep);
}

std::string brepOf(const solid::Imported& imported) {
    return withoutName(*imported.exact);
}

} // namespace knarr::exact
