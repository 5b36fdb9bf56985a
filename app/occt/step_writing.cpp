#include "geometry/sewing.hpp"
#include "occt/answers.hpp"
#include "occt/shapes.hpp"

#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRep_Builder.hxx>
#include <Geom_Plane.hxx>
#include <STEPControl_Writer.hxx>
#include <StepBasic_Product.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <StepShape_ManifoldSolidBrep.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <TopoDS_Solid.hxx>
#include <TopoDS_Wire.hxx>
#include <XSControl_WorkSession.hxx>

#include <map>
#include <sstream>

namespace knarr::occt {
namespace {

/// Faces share their edges and vertices, so that the result is one B-rep and needs no sewing.
class ShapeMaker {
public:
    explicit ShapeMaker(const helper::WriteStep& request) : request_(request) {}

    TopoDS_Shape shapeOf(const helper::FlatBody& body) {
        std::vector<TopoDS_Shape> pieces;
        for (const helper::FlatPiece& piece : body.pieces) {
            pieces.push_back(piece.isClosed ? TopoDS_Shape(solidOf(piece)) : shellOf(piece.shells.front(), false));
        }
        return together(pieces);
    }

    TopoDS_Shape looseLines() {
        std::vector<TopoDS_Shape> edges;
        for (const auto& [from, to] : request_.lines) {
            edges.push_back(BRepBuilderAPI_MakeEdge(pointOf(from), pointOf(to)).Edge());
        }
        return together(edges);
    }

private:
    TopoDS_Shape together(const std::vector<TopoDS_Shape>& shapes) {
        if (shapes.size() == 1) {
            return shapes.front();
        }
        TopoDS_Compound all;
        builder_.MakeCompound(all);
        for (const TopoDS_Shape& shape : shapes) {
            builder_.Add(all, shape);
        }
        return all;
    }

    TopoDS_Solid solidOf(const helper::FlatPiece& piece) {
        TopoDS_Solid solid;
        builder_.MakeSolid(solid);
        for (const std::vector<helper::FlatFace>& shell : piece.shells) {
            builder_.Add(solid, shellOf(shell, true));
        }
        return solid;
    }

    /// One for each side of each face. Where a shell touches itself along an edge, each pair of faces gets its own.
    std::vector<TopoDS_Edge> edgesOf(const std::vector<helper::FlatFace>& faces) {
        std::vector<geometry::FaceSide> sides;
        for (std::uint32_t face = 0; face < faces.size(); ++face) {
            for (const std::vector<std::uint32_t>& loop : faces[face].loops) {
                for (std::size_t i = 0; i < loop.size(); ++i) {
                    sides.push_back({loop[i], loop[(i + 1) % loop.size()], face});
                }
            }
        }
        std::map<std::uint32_t, TopoDS_Vertex> vertices;
        const auto vertexAt = [&](std::uint32_t point) {
            TopoDS_Vertex& vertex = vertices[point];
            if (vertex.IsNull()) {
                builder_.MakeVertex(vertex, pointOf(request_.points.at(point)), request_.tolerance);
            }
            return vertex;
        };
        std::vector<TopoDS_Edge> edges;
        for (const std::uint32_t mate : sew(request_.points, sides, faces.size()).mates) {
            const geometry::FaceSide& side = sides[edges.size()];
            if (mate < edges.size()) {
                edges.push_back(sides[mate].from == side.from ? edges[mate] : TopoDS::Edge(edges[mate].Reversed()));
            } else {
                edges.push_back(BRepBuilderAPI_MakeEdge(vertexAt(side.from), vertexAt(side.to)).Edge());
                builder_.UpdateEdge(edges.back(), request_.tolerance);
            }
        }
        return edges;
    }

    TopoDS_Shell shellOf(const std::vector<helper::FlatFace>& faces, bool isClosed) {
        const std::vector<TopoDS_Edge> edges = edgesOf(faces);
        auto edge = edges.begin();
        TopoDS_Shell shell;
        builder_.MakeShell(shell);
        for (const auto& [plane, loops] : faces) {
            TopoDS_Face face;
            builder_.MakeFace(
                face, new Geom_Plane(pointOf(plane.origin), gp_Dir(plane.normal.x, plane.normal.y, plane.normal.z)),
                request_.tolerance);
            for (const std::vector<std::uint32_t>& loop : loops) {
                TopoDS_Wire wire;
                builder_.MakeWire(wire);
                for (std::size_t i = 0; i < loop.size(); ++i) {
                    builder_.Add(wire, *edge++);
                }
                wire.Closed(true);
                builder_.Add(face, wire);
            }
            builder_.Add(shell, face);
        }
        shell.Closed(isClosed);
        return shell;
    }

    const helper::WriteStep& request_;
    BRep_Builder builder_;
};

/// As a product of its own. Some programs show a product's name, and some a solid's.
bool addProduct(STEPControl_Writer& writer, const TopoDS_Shape& shape, const std::string& name) {
    const int known = writer.Model()->NbEntities();
    if (writer.Transfer(shape, STEPControl_AsIs) != IFSelect_RetDone) {
        return false;
    }
    const Handle(TCollection_HAsciiString) text = new TCollection_HAsciiString(name.c_str());
    for (int number = known + 1; !name.empty() && number <= writer.Model()->NbEntities(); ++number) {
        if (const auto product = Handle(StepBasic_Product)::DownCast(writer.Model()->Value(number))) {
            product->SetId(text);
            product->SetName(text);
        } else if (const auto solid = Handle(StepShape_ManifoldSolidBrep)::DownCast(writer.Model()->Value(number))) {
            solid->SetName(text);
        }
    }
    return true;
}

std::string withoutTrailingZeros(std::string_view text) {
    std::string shorter;
    bool isQuoted = false;
    bool isFraction = false;
    for (const char letter : text) {
        const bool isDigit = letter >= '0' && letter <= '9';
        if (isFraction && !isDigit) {
            shorter.erase(shorter.find_last_not_of('0') + 1);
        }
        isQuoted = isQuoted != (letter == '\'');
        isFraction = !isQuoted && (letter == '.' || (isFraction && isDigit));
        shorter += letter;
    }
    return shorter;
}

} // namespace

std::string answer(const helper::WriteStep& request) {
    STEPControl_Writer writer;
    ShapeMaker maker(request);
    for (const helper::FlatBody& body : request.bodies) {
        if (!addProduct(writer, body.brep.empty() ? maker.shapeOf(body) : shapeFrom(body.brep), body.name)) {
            return {};
        }
    }
    if (!request.lines.empty() && !addProduct(writer, maker.looseLines(), "")) {
        return {};
    }
    StepData_StepWriter lines(writer.Model());
    // Its own suppression of zeros drops the exponent of a number with this many digits.
    lines.FloatWriter().SetFormat(("%#." + std::to_string(helper::WriteStep::digits) + 'G').c_str());
    lines.FloatWriter().SetZeroSuppress(false);
    lines.SendModel(Handle(StepData_Protocol)::DownCast(writer.WS()->Protocol()));
    std::ostringstream stream;
    lines.Print(stream);
    return withoutTrailingZeros(stream.str());
}

} // namespace knarr::occt
