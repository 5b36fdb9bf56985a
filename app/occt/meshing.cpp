#include "occt/answers.hpp"
#include "occt/shapes.hpp"

#include <BRepAdaptor_Surface.hxx>
#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_Copy.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <ShapeFix_Shape.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include <map>

#include <algorithm>

namespace knarr::occt {
namespace {

using Corner = std::uint32_t;

helper::TrueSurface trueSurfaceOf(const BRepAdaptor_Surface& surface) {
    const auto about = [](const auto& own, double radius = 0, double slope = 0, double tube = 0) {
        return helper::TrueSurface{vectorOf(own.Location()), vectorOf(own.Position().Direction().XYZ()), radius, slope,
                                   tube};
    };
    switch (surface.GetType()) {
    case GeomAbs_Plane: return about(surface.Plane());
    case GeomAbs_Cylinder: return about(surface.Cylinder(), surface.Cylinder().Radius());
    case GeomAbs_Cone: return about(surface.Cone(), surface.Cone().RefRadius(), std::tan(surface.Cone().SemiAngle()));
    case GeomAbs_Sphere: return about(surface.Sphere(), 0, 0, surface.Sphere().Radius());
    case GeomAbs_Torus: return about(surface.Torus(), surface.Torus().MajorRadius(), 0, surface.Torus().MinorRadius());
    default: return {.axis = {0, 0, 1}, .isFree = true};
    }
}

class FacetGatherer {
public:
    Facets run(const TopoDS_Shape& shape, bool mends) {
        for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) {
            addFace(TopoDS::Face(faces.Current()));
        }
        if (mends) {
            fillCracks();
        }
        return std::move(facets_);
    }

private:
    Corner cornerAt(const Vec3& point) {
        std::vector<Vec3>& points = facets_.mesh.points;
        const auto [entry, isNew] =
            numbers_.emplace(std::array{point.x, point.y, point.z}, static_cast<Corner>(points.size()));
        points.insert(points.end(), isNew ? 1 : 0, point);
        return entry->second;
    }

    void addFace(const TopoDS_Face& face) {
        TopLoc_Location place;
        const Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face, place);
        const BRepAdaptor_Surface surface(face);
        const auto number = static_cast<std::uint32_t>(facets_.mesh.surfaces.size());
        helper::TrueSurface& own = facets_.mesh.surfaces.emplace_back(trueSurfaceOf(surface));
        if (mesh.IsNull() || mesh->NbTriangles() == 0) {
            ++facets_.unfacetedFaces;
            return;
        }
        const bool reversed = (face.Orientation() == TopAbs_REVERSED) != place.Transformation().IsNegative();
        double area = 0;
        for (int i = 1; i <= mesh->NbTriangles(); ++i) {
            const Poly_Triangle& triangle = mesh->Triangle(i);
            std::array<Vec3, 3> at;
            std::ranges::transform(std::array{1, reversed ? 3 : 2, reversed ? 2 : 3}, at.begin(), [&](int which) {
                return vectorOf(mesh->Node(triangle.Value(which)).Transformed(place));
            });
            if (at[0] == at[1] || at[1] == at[2] || at[2] == at[0]) {
                continue;
            }
            facets_.mesh.triangles.push_back({{cornerAt(at[0]), cornerAt(at[1]), cornerAt(at[2])}, number});
            if (own.isFree && mesh->HasUVNodes()) {
                // A shallow dome's mean height over a triangle is three quarters of that at its middle.
                const gp_XY middle = (mesh->UVNode(triangle.Value(1)).XY() + mesh->UVNode(triangle.Value(2)).XY() +
                                      mesh->UVNode(triangle.Value(3)).XY()) /
                                     3;
                const Vec3 normal = 0.5 * cross(at[1] - at[0], at[2] - at[0]);
                own.bulge += 0.75 * dot(vectorOf(surface.Value(middle.X(), middle.Y())) - at[0], normal);
                area += norm(normal);
            }
        }
        own.bulge = area > 0 ? own.bulge / area : 0;
        // A face on the far side of a cone's apex, or of a torus's axis, is that of the surface seen from there.
        const Vec3 offset = vectorOf(mesh->Node(mesh->Triangle(1).Value(1)).Transformed(place)) - own.origin;
        const double halfway = (surface.FirstVParameter() + surface.LastVParameter()) / 2;
        if (own.slope != 0 && own.radius + halfway * std::sin(std::atan(own.slope)) < 0) {
            own.radius = -own.radius;
            own.slope = -own.slope;
        } else if (own.tube > own.radius &&
                   std::abs(std::hypot(norm(cross(offset, own.axis)) - own.radius, dot(offset, own.axis)) - own.tube) >
                       1e-3 * own.tube) {
            own.radius = -own.radius;
        }
    }

    /// Each rim is closed with triangles, across its narrowest places first.
    void fillCracks() {
        std::multimap<std::pair<Corner, Corner>, std::uint32_t>
            lacking; // Sides without a mate, reversed, and their faces.
        for (const auto& [corners, face] : facets_.mesh.triangles) {
            for (std::size_t i = 0; i < 3; ++i) {
                const auto mate = lacking.find({corners.at(i), corners.at((i + 1) % 3)});
                mate != lacking.end() ? void(lacking.erase(mate))
                                      : void(lacking.insert({{corners.at((i + 1) % 3), corners.at(i)}, face}));
            }
        }
        std::vector<Corner> walk;
        while (!lacking.empty()) {
            const auto next = walk.empty() ? lacking.begin() : lacking.lower_bound({walk.back(), 0});
            walk.insert(walk.end(), walk.empty() ? 1 : 0, next->first.first);
            const auto [side, face] = *next;
            lacking.erase(next);
            if (const auto start = std::ranges::find(walk, side.second); start != walk.end()) {
                fill({start, walk.end()}, face);
                walk.erase(start == walk.begin() ? start : start + 1, walk.end());
            } else {
                walk.push_back(side.second);
            }
        }
    }

    void fill(std::vector<Corner> rim, std::uint32_t face) {
        ++facets_.cracks;
        const std::vector<Vec3>& points = facets_.mesh.points;
        while (rim.size() > 2) {
            const auto spanAt = [&](std::size_t i) {
                return distance(points[rim[i]], points[rim[(i + 2) % rim.size()]]);
            };
            std::size_t best = 0;
            for (std::size_t i = 1; i < rim.size(); ++i) {
                best = spanAt(i) < spanAt(best) ? i : best;
            }
            const std::size_t tip = (best + 1) % rim.size();
            facets_.mesh.triangles.push_back({{rim[best], rim[tip], rim[(best + 2) % rim.size()]}, face});
            rim.erase(rim.begin() + static_cast<std::ptrdiff_t>(tip));
        }
    }

    Facets facets_;
    std::map<std::array<double, 3>, Corner> numbers_;
};

/// How far the facets' volume is from the true one, for each unit of their area.
double meanGapOf(const helper::Mesh& mesh, double volume) {
    double area = 0;
    for (const auto& [corners, face] : mesh.triangles) {
        const Vec3 a = mesh.points[corners[0]] - mesh.points[0];
        const Vec3 normal =
            cross(mesh.points[corners[1]] - mesh.points[corners[0]], mesh.points[corners[2]] - mesh.points[corners[0]]);
        volume -= dot(a, normal) / 6;
        area += norm(normal) / 2;
    }
    return std::abs(volume) / area;
}

} // namespace

Facets facetsOf(const TopoDS_Shape& shape, bool mends) {
    return FacetGatherer().run(shape, mends);
}

helper::Mesh closedMeshOf(const TopoDS_Shape& solid, double chord, double turn) {
    Bnd_Box bounds;
    BRepBndLib::Add(solid, bounds, false);
    const double size = std::sqrt(bounds.SquareExtent());
    chord = chord > 0 ? std::max(chord, 1e-6 * size) : size / 1000;
    const double volume = volumeOf(solid);
    Facets best{.cracks = std::numeric_limits<std::size_t>::max()};
    for (int attempt = 0; attempt < 4 && best.cracks > 0; ++attempt) {
        TopoDS_Shape shape = BRepBuilderAPI_Copy(solid).Shape();
        if (attempt >= 2) {
            ShapeFix_Shape fixer(shape);
            fixer.Perform();
            shape = fixer.Shape();
        }
        // Open CASCADE's angle is twice the turn of one facet.
        const double share = attempt % 2 == 0 ? 1 : 0.37;
        const BRepMesh_IncrementalMesh mesher(shape, share * chord, false, 2 * std::sqrt(share) * turn);
        Facets facets = facetsOf(shape, true);
        if (facets.cracks < best.cracks && meanGapOf(facets.mesh, volume) <= chord) {
            best = std::move(facets);
        }
    }
    return std::move(best.mesh);
}

helper::Mesh answer(const helper::MeshShape& request) {
    return closedMeshOf(shapeFrom(request.brep), request.chord, request.turn);
}

} // namespace knarr::occt
