#include "actions/places.hpp"

#include "construct/authoring.hpp"
#include "model/face_shape.hpp"
#include "model/topology.hpp"

#include <set>

namespace knarr::actions {
namespace {

class PlaceFinder {
public:
    explicit PlaceFinder(const SolidNames& names) : names_(names), solid_(names.built().solid), topology_(solid_) {}

    [[nodiscard]] std::optional<Place> run(const Hit& hit) const {
        std::vector<model::FaceId> faces;
        if (const auto* edge = std::get_if<model::EdgeId>(&hit.item)) {
            std::ranges::transform(topology_.usesOf(*edge), std::back_inserter(faces), &model::Topology::Use::face);
        } else {
            faces.push_back(std::get<model::FaceId>(hit.item));
        }
        const std::vector<model::Body> bodies = bodiesOf(solid_);
        const auto body = std::ranges::find_if(bodies, [&](const model::Body& each) {
            return !faces.empty() && each.isClosed() && model::includes(each.faces(), faces[0]);
        });
        if (body == bodies.end() || faces.size() > 2) {
            return std::nullopt;
        }
        Place place = faces.size() == 1 ? wholeFace(faces[0]) : wholeEdge(std::get<model::EdgeId>(hit.item));
        std::ranges::for_each(faces, [&](model::FaceId face) { place.name.arguments.push_back(names_.nameOf(face)); });
        const geometry::Box bounds = body->bounds();
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const double share = (hit.point[axis] - bounds.low[axis]) / (bounds.high[axis] - bounds.low[axis]);
            place.name.arguments.push_back({model::exactText(std::round(1000 * share) / 1000 + 0.0)});
        }
        place.isSharp = faces.size() == 1 || norm(cross(normalOf(faces[0], place.lines[0][0]),
                                                        normalOf(faces[1], place.lines[0][0]))) > 2e-3;
        return place;
    }

private:
    [[nodiscard]] Vec3 normalOf(model::FaceId face, const Vec3& at) const {
        const solid::Surface surface = names_.built().surfaceOf(face);
        return surface.isFree ? planeOf(solid_, solid_.faces[face]).normal : surface.normalAt(at);
    }

    [[nodiscard]] bool isSmooth(model::EdgeId edge) const {
        return std::ranges::binary_search(names_.built().smoothEdges, edge);
    }

    [[nodiscard]] std::set<model::FaceId> facetsWith(model::FaceId first) const {
        std::set<model::FaceId> found{first};
        for (std::vector<model::FaceId> pending{first}; !pending.empty();) {
            const model::FaceId face = pending.back();
            pending.pop_back();
            for (const model::EdgeId edge : topology_.edgesOf(solid_.faces[face])) {
                for (const model::Topology::Use& use : topology_.usesOf(edge)) {
                    pending.insert(pending.end(), isSmooth(edge) && found.insert(use.face).second ? 1 : 0, use.face);
                }
            }
        }
        return found;
    }

    [[nodiscard]] std::array<Vec3, 2> endsOf(model::EdgeId edge) const {
        return {pointOn(solid_, edge, 0), pointOn(solid_, edge, 1)};
    }

    [[nodiscard]] Place wholeFace(model::FaceId first) const {
        Place place{{"face_of"}};
        for (const model::FaceId face : facetsWith(first)) {
            for (const model::EdgeId edge : topology_.edgesOf(solid_.faces[face])) {
                place.lines.insert(place.lines.end(), isSmooth(edge) ? 0 : 1, endsOf(edge));
            }
            for (const auto& [a, b, c] : trianglesOf(solid_, solid_.faces[face])) {
                place.triangles.push_back({solid_.at(a), solid_.at(b), solid_.at(c)});
            }
        }
        return place;
    }

    [[nodiscard]] Place wholeEdge(model::EdgeId first) const {
        const std::array sides{facetsWith(topology_.usesOf(first)[0].face),
                               facetsWith(topology_.usesOf(first)[1].face)};
        const auto isBetween = [&](model::EdgeId edge) {
            return std::ranges::all_of(sides, [&](const std::set<model::FaceId>& side) {
                return std::ranges::any_of(topology_.usesOf(edge),
                                           [&](const auto& use) { return side.contains(use.face); });
            });
        };
        Place place{{"edge_of"}};
        std::vector<model::EdgeId> edges{first};
        for (std::size_t i = 0; i < edges.size(); ++i) {
            place.lines.push_back(endsOf(edges[i]));
            for (const model::VertexId end : solid_.edges[edges[i]].ends) {
                for (const model::Topology::Spoke& spoke : topology_.spokesAt(end)) {
                    edges.insert(edges.end(), isBetween(spoke.edge) && !model::includes(edges, spoke.edge) ? 1 : 0,
                                 spoke.edge);
                }
            }
        }
        return place;
    }

    const SolidNames& names_;
    const model::Document& solid_;
    model::Topology topology_;
};

geometry::Box boundsOfLines(const Place& place) {
    geometry::Box bounds;
    std::ranges::for_each(place.lines, [&](const auto& ends) { bounds.add(geometry::boxAround(ends)); });
    return bounds;
}

} // namespace

bool Place::isSameAs(const Place& other) const {
    // The last three arguments are the point that was clicked.
    const geometry::Box own = boundsOfLines(*this);
    return std::is_permutation(name.arguments.begin(), name.arguments.end() - 3, other.name.arguments.begin(),
                               other.name.arguments.end() - 3) &&
           (lines.empty() || distance(own.centre(), boundsOfLines(other).centre()) <= own.diagonal() / 50);
}

std::optional<Place> placeAt(const SolidNames& names, const Hit& hit) {
    return PlaceFinder(names).run(hit);
}

model::Document withFinish(model::Document document, solid::Modified::Kind kind, const std::string& size,
                           std::span<const Place> places) {
    constexpr std::array<std::array<const char*, 3>, 3> words{
        {{"fillet", "fillet_edges", "radius"}, {"chamfer", "chamfer_edges", "bevel"}, {"shell", "shell_body", "wall"}}};
    const auto& [stem, operation, sizeStem] = words.at(static_cast<std::size_t>(kind));
    std::vector arguments{construct::addVariable(document, sizeStem, size)};
    std::ranges::for_each(places, [&](const Place& place) { arguments.push_back(textOf(place.name, document)); });
    construct::addStep(document, stem, operation, std::move(arguments));
    return document;
}

} // namespace knarr::actions
