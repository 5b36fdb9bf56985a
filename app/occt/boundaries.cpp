#include "geometry/disjoint_sets.hpp"
#include "occt/shapes.hpp"

#include <BRepBndLib.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRep_Builder.hxx>
#include <Bnd_Box.hxx>
#include <GeomAPI_Interpolate.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_Circle.hxx>
#include <Geom_ConicalSurface.hxx>
#include <Geom_CylindricalSurface.hxx>
#include <Geom_Line.hxx>
#include <Geom_Plane.hxx>
#include <Geom_SphericalSurface.hxx>
#include <Geom_SurfaceOfRevolution.hxx>
#include <Geom_ToroidalSurface.hxx>
#include <Geom_TrimmedCurve.hxx>
#include <ShapeFix_Shape.hxx>
#include <ShapeFix_Shell.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Edge.hxx>
#include <TopoDS_Face.hxx>
#include <TopoDS_Shell.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Vertex.hxx>
#include <TopoDS_Wire.hxx>

#include <map>

#include <algorithm>

namespace knarr::occt {
namespace {

using helper::ExactSolid;

constexpr double finest = 1e-7;

gp_Dir directionOf(const Vec3& way) {
    return {way.x, way.y, way.z};
}

/// Its normal points the way that Knarr's does.
Handle(Geom_Surface) surfaceOf(const helper::TrueSurface& own) {
    const Vec3 seam = helper::seamFor(own.axis);
    const gp_Ax3 frame(pointOf(own.origin), directionOf(own.axis), directionOf(seam));
    if (own.tube == 0) {
        if (own.slope != 0) {
            return new Geom_ConicalSurface(frame, std::atan(own.slope), own.radius);
        }
        return own.radius != 0 ? Handle(Geom_Surface)(new Geom_CylindricalSurface(frame, own.radius))
                               : new Geom_Plane(frame);
    }
    if (own.radius >= 0) {
        return own.radius == 0 ? Handle(Geom_Surface)(new Geom_SphericalSurface(frame, own.tube))
                               : new Geom_ToroidalSurface(frame, own.radius, own.tube);
    }
    // The middle of the tube is beyond the axis, as on a barrel.
    const double reach = std::acos(-own.radius / own.tube);
    const Handle(Geom_Circle) circle = new Geom_Circle(
        gp_Ax2(pointOf(own.origin + own.radius * seam), directionOf(cross(seam, own.axis)), directionOf(-seam)),
        own.tube);
    return new Geom_SurfaceOfRevolution(new Geom_TrimmedCurve(circle, geometry::pi - reach, geometry::pi + reach),
                                        frame.Axis());
}

class BoundaryBuilder {
public:
    explicit BoundaryBuilder(const ExactSolid& solid) : solid_(solid), vertices_(solid.points.size()) {
        for (std::size_t i = 0; i < vertices_.size(); ++i) {
            builder_.MakeVertex(vertices_[i], pointOf(solid.points[i]), finest);
        }
        for (const ExactSolid::Edge& edge : solid.edges) {
            edges_.push_back(edgeOf(edge));
        }
    }

    TopoDS_Shape run() {
        std::vector<std::pair<double, TopoDS_Shape>> shells;
        for (const auto& [first, shell] : rawShells()) {
            // This adds what Open CASCADE needs beyond the boundary itself: curves within each surface, and seams.
            ShapeFix_Shape fixer(shell);
            fixer.SetPrecision(finest);
            fixer.SetMaxTolerance(100 * solid_.tolerance);
            fixer.FixShellTool()->FixOrientationMode() = 0;
            fixer.Perform();
            TopoDS_Shape fixed = fixer.Shape();
            fixed.Closed(true);
            shells.emplace_back(volumeOf(fixed), fixed);
        }
        std::ranges::sort(shells, {}, [](const auto& shell) { return std::abs(shell.first); });
        TopoDS_Compound all;
        builder_.MakeCompound(all);
        std::vector<TopoDS_Shape> cavities;
        for (const auto& [volume, shell] : shells) {
            if (volume < 0) {
                cavities.push_back(shell);
                continue;
            }
            TopoDS_Solid piece;
            builder_.MakeSolid(piece);
            builder_.Add(piece, shell);
            std::erase_if(cavities, [&, &shell = shell](const TopoDS_Shape& cavity) {
                const bool isInside =
                    !boxOf(shell).IsOut(boxOf(cavity).CornerMin()) && !boxOf(shell).IsOut(boxOf(cavity).CornerMax());
                if (isInside) {
                    builder_.Add(piece, cavity);
                }
                return isInside;
            });
            builder_.Add(all, piece);
        }
        return all;
    }

private:
    static Bnd_Box boxOf(const TopoDS_Shape& shape) {
        Bnd_Box box;
        BRepBndLib::AddOptimal(shape, box, false);
        return box;
    }

    TopoDS_Edge edgeOf(const ExactSolid::Edge& own) {
        const Vec3& from = solid_.points[own.ends[0]];
        const Vec3& to = solid_.points[own.ends[1]];
        Handle(Geom_Curve) curve;
        double last = distance(from, to);
        if (own.sweep != 0) {
            curve = new Geom_Circle(gp_Ax2(pointOf(own.centre), directionOf(own.axis), directionOf(from - own.centre)),
                                    distance(from, own.centre));
            last = own.sweep;
        } else if (own.through.empty()) {
            curve = new Geom_Line(pointOf(from), directionOf(to - from));
        } else {
            const bool isRing = own.ends[0] == own.ends[1];
            std::vector<Vec3> all{from};
            all.insert(all.end(), own.through.begin(), own.through.end());
            all.insert(all.end(), isRing ? 0 : 1, to);
            const Handle(TColgp_HArray1OfPnt) points = new TColgp_HArray1OfPnt(1, static_cast<int>(all.size()));
            for (int i = 1; i <= points->Upper(); ++i) {
                points->SetValue(i, pointOf(all[static_cast<std::size_t>(i) - 1]));
            }
            GeomAPI_Interpolate spline(points, isRing, 1e-10);
            spline.Perform();
            spline.Curve()->SetNotPeriodic();
            curve = spline.Curve();
            last = curve->LastParameter();
        }
        TopoDS_Edge edge;
        builder_.MakeEdge(edge, curve, finest);
        builder_.Add(edge, vertices_[own.ends[0]].Oriented(TopAbs_FORWARD));
        builder_.Add(edge, vertices_[own.ends[1]].Oriented(TopAbs_REVERSED));
        builder_.Range(edge, 0, last);
        builder_.UpdateVertex(vertices_[own.ends[1]], 1.1 * distance(vectorOf(curve->Value(last)), to));
        return edge;
    }

    TopoDS_Face faceOf(const ExactSolid::Face& own) {
        TopoDS_Face face;
        if (own.loops.empty()) {
            face = BRepBuilderAPI_MakeFace(surfaceOf(own.surface), finest).Face();
        } else {
            builder_.MakeFace(face, surfaceOf(own.surface), finest);
        }
        for (std::vector<ExactSolid::Use> loop : own.loops) {
            TopoDS_Wire wire;
            builder_.MakeWire(wire);
            std::reverse(loop.begin(), own.isReversed ? loop.end() : loop.begin());
            for (const auto& [edge, isBackward] : loop) {
                builder_.Add(wire,
                             edges_[edge].Oriented(isBackward != own.isReversed ? TopAbs_REVERSED : TopAbs_FORWARD));
            }
            wire.Closed(true);
            builder_.Add(face, wire);
        }
        return own.isReversed ? TopoDS::Face(face.Reversed()) : face;
    }

    std::map<std::size_t, TopoDS_Shell> rawShells() {
        geometry::DisjointSets groups(solid_.faces.size());
        std::map<std::uint32_t, std::size_t> users;
        for (std::size_t face = 0; face < solid_.faces.size(); ++face) {
            for (const std::vector<ExactSolid::Use>& loop : solid_.faces[face].loops) {
                std::ranges::for_each(
                    loop, [&](const auto& use) { groups.join(face, users.emplace(use.edge, face).first->second); });
            }
        }
        std::map<std::size_t, TopoDS_Shell> shells;
        for (std::size_t face = 0; face < solid_.faces.size(); ++face) {
            TopoDS_Shell& shell = shells[groups.find(face)];
            if (shell.IsNull()) {
                builder_.MakeShell(shell);
            }
            builder_.Add(shell, faceOf(solid_.faces[face]));
        }
        return shells;
    }

    const ExactSolid& solid_;
    BRep_Builder builder_;
    std::vector<TopoDS_Vertex> vertices_;
    std::vector<TopoDS_Edge> edges_;
};

} // namespace

TopoDS_Shape shapeOf(const ExactSolid& solid) {
    return BoundaryBuilder(solid).run();
}

} // namespace knarr::occt
