#include "occt/answers.hpp"
#include "occt/shapes.hpp"

#include <BRepAlgoAPI_BooleanOperation.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepCheck_Analyzer.hxx>
#include <BRepGProp.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <GProp_GProps.hxx>
#include <ShapeUpgrade_UnifySameDomain.hxx>
#include <TopoDS_Iterator.hxx>

#include <BRepBuilderAPI_GTransform.hxx>
#include <BRep_Tool.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_Plane.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <gp_GTrsf.hxx>
#include <gp_Pln.hxx>
#include <sstream>

namespace knarr::occt {
namespace {

using Node = helper::MakeExact::Node;

TopoDS_Shape placed(const TopoDS_Shape& shape, const std::array<Vec3, 4>& placement) {
    const auto& [x, y, z, origin] = placement;
    if (x == Vec3{1, 0, 0} && y == Vec3{0, 1, 0} && z == Vec3{0, 0, 1} && origin == Vec3{}) {
        return shape;
    }
    gp_Trsf motion;
    motion.SetValues(x.x, y.x, z.x, origin.x, x.y, y.y, z.y, origin.y, x.z, y.z, z.z, origin.z);
    return BRepBuilderAPI_Transform(shape, motion, true).Shape();
}

/// A stretch makes a spline of every surface. Booleans and other programs need a plane to be one.
void restorePlanes(const TopoDS_Shape& shape) {
    for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) {
        const TopoDS_Face& face = TopoDS::Face(faces.Current());
        TopLoc_Location place;
        const auto spline = Handle(Geom_BSplineSurface)::DownCast(BRep_Tool::Surface(face, place));
        if (spline.IsNull() || spline->NbUPoles() != 2 || spline->NbVPoles() != 2) {
            continue;
        }
        const gp_Pnt& origin = spline->Pole(1, 1);
        const gp_Pln plane(origin, gp_Vec(origin, spline->Pole(2, 1)).Crossed(gp_Vec(origin, spline->Pole(1, 2))));
        if (plane.Distance(spline->Pole(2, 2)) < 1e-7) {
            BRep_Builder().UpdateFace(face, new Geom_Plane(plane), place, BRep_Tool::Tolerance(face));
        }
    }
}

TopoDS_Shape booleanOf(Node::Kind kind, const TopoDS_Shape& first, const TopTools_ListOfShape& tools) {
    TopTools_ListOfShape arguments;
    arguments.Append(first);
    BRepAlgoAPI_BooleanOperation boolean;
    boolean.SetOperation(kind == Node::Kind::unite      ? BOPAlgo_FUSE
                         : kind == Node::Kind::subtract ? BOPAlgo_CUT
                                                        : BOPAlgo_COMMON);
    boolean.SetArguments(arguments);
    boolean.SetTools(tools);
    boolean.SetFuzzyValue(1e-6);
    boolean.SetNonDestructive(true);
    boolean.Build();
    return boolean.Shape();
}

TopoDS_Shape shapeOf(const Node& node, const std::vector<TopoDS_Shape>& earlier) {
    if (node.kind == Node::Kind::boundary || node.kind == Node::Kind::brep) {
        return node.kind == Node::Kind::brep ? placed(shapeFrom(node.brep), node.placement)
                                             : occt::shapeOf(node.boundary);
    }
    TopoDS_Shape result = earlier.at(node.operands.at(0));
    TopTools_ListOfShape tools;
    for (std::size_t i = 1; i < node.operands.size(); ++i) {
        tools.Append(earlier.at(node.operands[i]));
        // Tools that are taken together count as their union.
        if (node.kind == Node::Kind::intersect || i + 1 == node.operands.size()) {
            result = booleanOf(node.kind, result, tools);
            tools.Clear();
        }
    }
    return result;
}

} // namespace

std::string brepOf(const TopoDS_Shape& shape) {
    std::ostringstream text;
    BRepTools::Write(shape, text, false, false, TopTools_FormatVersion_VERSION_1);
    return text.str();
}

TopoDS_Shape shapeFrom(const std::string& brep) {
    std::istringstream text(brep);
    // Its reader goes on for ever past the end of damaged data.
    text.exceptions(std::ios::failbit);
    TopoDS_Shape shape;
    BRepTools::Read(shape, text, BRep_Builder());
    return shape;
}

double volumeOf(const TopoDS_Shape& shape) {
    GProp_GProps properties;
    BRepGProp::VolumeProperties(shape, properties, 1e-6);
    return properties.Mass();
}

std::string answer(const helper::StretchShape& request) {
    const TopoDS_Shape shape = shapeFrom(request.brep);
    const auto [x, y, z] = request.factors;
    const Vec3 shift{(1 - x) * request.corner.x, (1 - y) * request.corner.y, (1 - z) * request.corner.z};
    if (x == y && y == z) {
        return brepOf(placed(shape, {{{x, 0, 0}, {0, x, 0}, {0, 0, x}, shift}}));
    }
    const gp_GTrsf stretch(gp_Mat(x, 0, 0, 0, y, 0, 0, 0, z), gp_XYZ(shift.x, shift.y, shift.z));
    const TopoDS_Shape result = BRepBuilderAPI_GTransform(shape, stretch, true).Shape();
    restorePlanes(result);
    return std::abs(volumeOf(result) / (x * y * z * volumeOf(shape)) - 1) < 1e-2 ? brepOf(result) : "";
}

std::string answer(const helper::MakeExact& request) {
    std::vector<TopoDS_Shape> shapes;
    for (const Node& node : request.nodes) {
        shapes.push_back(shapeOf(node, shapes));
    }
    std::vector<TopoDS_Shape> candidates{shapes.back()};
    if (request.nodes.size() > 1) {
        ShapeUpgrade_UnifySameDomain joiner(shapeFrom(brepOf(shapes.back())));
        joiner.Build();
        candidates.insert(candidates.begin(), joiner.Shape());
    }
    const double scale = request.millimetresPerUnit;
    for (TopoDS_Shape shape : candidates) {
        // What came from a file goes back as it came, with whatever faults it had.
        const bool isAsItCame = request.nodes.size() == 1 && request.nodes[0].kind == Node::Kind::brep;
        if (isAsItCame || (std::abs(volumeOf(shape) - request.volume) <= 5e-4 * request.volume &&
                           BRepCheck_Analyzer(shape).IsValid())) {
            shape = shape.ShapeType() == TopAbs_COMPOUND && shape.NbChildren() == 1 ? TopoDS_Iterator(shape).Value()
                                                                                    : shape;
            return brepOf(placed(shape, {{{scale, 0, 0}, {0, scale, 0}, {0, 0, scale}, {}}}));
        }
    }
    return {};
}

} // namespace knarr::occt
