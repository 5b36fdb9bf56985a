#include "io/step.hpp"

#include "geometry/disjoint_sets.hpp"
#include "io/isolation.hpp"
#include "io/mesh.hpp"
#include "io/text.hpp"
#include "model/error.hpp"
#include "model/face_shape.hpp"
#include "model/mass.hpp"
#include "model/topology.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GCPnts_TangentialDeflection.hxx>
#include <Geom_Plane.hxx>
#include <STEPControl_Reader.hxx>
#include <STEPControl_Writer.hxx>
#include <StepData_Protocol.hxx>
#include <StepData_StepModel.hxx>
#include <StepData_StepWriter.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <XSControl_WorkSession.hxx>
#include <fmt/core.h>

#include <sstream>

namespace knarr::io {
namespace {

std::string wordsFor(const gp_Pnt& point) {
    return ' ' + coordinatesOf({point.X(), point.Y(), point.Z()});
}

/// The child's report: `t` for a triangle, `l` for a line, `c` for a curved face and `x` for one that has no mesh.
std::string facetsOfStep(const std::string& text) {
    std::istringstream stream(text);
    STEPControl_Reader reader;
    if (reader.ReadStream("model", stream) != IFSelect_RetDone) {
        return "malformed";
    }
    reader.TransferRoots();
    const TopoDS_Shape shape = reader.OneShape();
    // Open CASCADE's angle is twice the turn of one facet.
    constexpr double facetTurn = 2 * geometry::pi / 24;
    const BRepMesh_IncrementalMesh mesher(shape, 0.05, true, 2 * facetTurn);
    std::string report;
    for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) {
        const TopoDS_Face& face = TopoDS::Face(faces.Current());
        TopLoc_Location place;
        const Handle(Poly_Triangulation) mesh = BRep_Tool::Triangulation(face, place);
        report += mesh.IsNull() ? "x\n" : BRepAdaptor_Surface(face).GetType() != GeomAbs_Plane ? "c\n" : "";
        for (int i = 1; !mesh.IsNull() && i <= mesh->NbTriangles(); ++i) {
            report += 't';
            for (const int corner : face.Orientation() == TopAbs_REVERSED ? std::array{1, 3, 2} : std::array{1, 2, 3}) {
                report += wordsFor(mesh->Node(mesh->Triangle(i).Value(corner)).Transformed(place));
            }
            report += '\n';
        }
    }
    for (TopExp_Explorer edges(shape, TopAbs_EDGE, TopAbs_FACE); edges.More(); edges.Next()) {
        const GCPnts_TangentialDeflection points(BRepAdaptor_Curve(TopoDS::Edge(edges.Current())), facetTurn, 1e9);
        for (int i = 1; i < points.NbPoints(); ++i) {
            report += 'l' + wordsFor(points.Value(i)) + wordsFor(points.Value(i + 1)) + '\n';
        }
    }
    return report;
}

/// Faces share their edges and vertices, so that the result is one B-rep and needs no sewing.
class ShapeMaker {
public:
    explicit ShapeMaker(const model::Document& document)
        : document_(document), topology_(document), scale_(millimetresIn(document.units)) {
        std::ranges::for_each(document.faces, [&](const model::Face& face) {
            tolerance_ = std::max(tolerance_, 2 * scale_ * warpOf(document, face));
        });
        for (const model::Vertex& vertex : document.vertices) {
            builder_.MakeVertex(vertices_.emplace_back(), pointOf(vertex.at), tolerance_);
        }
        for (const model::Edge& edge : document.edges) {
            edges_.push_back(BRepBuilderAPI_MakeEdge(vertices_[document.vertices.rank(edge.ends[0])],
                                                     vertices_[document.vertices.rank(edge.ends[1])])
                                 .Edge());
            builder_.UpdateEdge(edges_.back(), tolerance_);
        }
    }

    TopoDS_Shape run() {
        std::vector<Shell> shells = findShells();
        // Outer shells before cavities, and the small before the large, so that a cavity finds the body nearest around
        // it.
        std::ranges::sort(shells, {}, [](const Shell& shell) { return std::pair{shell.volume < 0, shell.volume}; });
        std::vector<TopoDS_Shape> shapes;
        for (Shell& shell : shells) {
            shell.shape.Closed(shell.isClosed);
            const auto body = std::ranges::find_if(shells, [&](const Shell& other) {
                return !other.solid.IsNull() && other.volume > -shell.volume &&
                       other.bounds.overlaps(geometry::boxAround({shell.bounds.low})) &&
                       other.bounds.overlaps(geometry::boxAround({shell.bounds.high}));
            });
            if (!shell.isClosed) {
                shapes.push_back(shell.shape);
            } else if (shell.volume < 0 && body != shells.end()) {
                builder_.Add(body->solid, shell.shape);
            } else {
                builder_.MakeSolid(shell.solid);
                builder_.Add(shell.solid, shell.shape);
            }
        }
        std::ranges::for_each(shells, [&](const Shell& shell) {
            shapes.insert(shapes.end(), shell.solid.IsNull() ? 0 : 1, shell.solid);
        });
        for (const model::Edge& edge : document_.edges) {
            shapes.insert(shapes.end(), topology_.usesOf(edge.id).empty() ? 1 : 0,
                          edges_[document_.edges.rank(edge.id)]);
        }
        TopoDS_Compound all;
        builder_.MakeCompound(all);
        for (std::size_t i = 0; shapes.size() > 1 && i < shapes.size(); ++i) {
            builder_.Add(all, shapes[i]);
        }
        return shapes.size() == 1 ? shapes[0] : all;
    }

private:
    struct Shell {
        TopoDS_Shell shape;
        TopoDS_Solid solid;
        geometry::Box bounds;
        double volume = 0;
        bool isClosed = true;
    };

    [[nodiscard]] gp_Pnt pointOf(const Vec3& at) const { return {scale_ * at.x, scale_ * at.y, scale_ * at.z}; }

    TopoDS_Face faceOf(const model::Face& face) {
        const geometry::Plane plane = planeOf(document_, face);
        TopoDS_Face made;
        builder_.MakeFace(made,
                          new Geom_Plane(pointOf(plane.origin), gp_Dir(plane.normal.x, plane.normal.y, plane.normal.z)),
                          tolerance_);
        for (const model::Loop& loop : face.loops) {
            TopoDS_Wire wire;
            builder_.MakeWire(wire);
            forEachSide(model::Face{.loops = {loop}}, [&](model::VertexId from, model::VertexId to) {
                const model::EdgeId edge = *topology_.edgeBetween(from, to);
                builder_.Add(wire, edges_[document_.edges.rank(edge)].Oriented(
                                       document_.edges[edge].ends[0] == from ? TopAbs_FORWARD : TopAbs_REVERSED));
            });
            wire.Closed(true);
            builder_.Add(made, wire);
        }
        return made;
    }

    std::vector<Shell> findShells() {
        geometry::DisjointSets joined(document_.faces.size());
        for (const model::Edge& edge : document_.edges) {
            const std::span<const model::Topology::Use> uses = topology_.usesOf(edge.id);
            std::ranges::for_each(uses, [&](const auto& use) {
                joined.join(document_.faces.rank(uses[0].face), document_.faces.rank(use.face));
            });
        }
        std::vector<Shell> shells;
        std::map<std::size_t, std::size_t> places;
        for (const model::Face& face : document_.faces) {
            const auto [place, isNew] = places.emplace(joined.find(document_.faces.rank(face.id)), shells.size());
            if (isNew) {
                builder_.MakeShell(shells.emplace_back().shape);
            }
            Shell& shell = shells[place->second];
            builder_.Add(shell.shape, faceOf(face));
            shell.bounds.add(boundsOf(document_, face));
            shell.volume += volumeUnder(document_, face, {});
            shell.isClosed = shell.isClosed && std::ranges::all_of(topology_.edgesOf(face), [&](model::EdgeId edge) {
                                 return topology_.usesOf(edge).size() == 2;
                             });
        }
        return shells;
    }

    const model::Document& document_;
    model::Topology topology_;
    double scale_, tolerance_ = 1e-7;
    BRep_Builder builder_;
    std::vector<TopoDS_Vertex> vertices_;
    std::vector<TopoDS_Edge> edges_;
};

std::string stepTextOf(const model::Document& document) {
    STEPControl_Writer writer;
    std::ostringstream stream;
    if (writer.Transfer(ShapeMaker(document).run(), STEPControl_AsIs) == IFSelect_RetDone) {
        StepData_StepWriter lines(writer.Model());
        lines.SendModel(Handle(StepData_Protocol)::DownCast(writer.WS()->Protocol()));
        lines.Print(stream);
    }
    return stream.str();
}

} // namespace

Import readStepFile(std::string bytes, const ImportOptions& options) {
    const std::string text(trimmed(decodeText(std::move(bytes))));
    if (text.find("ISO-10303-21") == std::string::npos) {
        throw model::InputError("it is not a STEP file: it lacks the line ISO-10303-21");
    }
    const std::optional<std::string> report = runIsolated([&] { return facetsOfStep(text); }, options);
    if (!report || *report == "malformed") {
        throw model::InputError("its STEP data is malformed or cut short");
    }
    Soup soup{.indexed = false};
    LineReader reader(*report);
    while (const std::vector<std::string_view>* words = reader.nextWords()) {
        Soup::Ring ring;
        for (std::size_t i = 1; i + 2 < words->size(); i += 3) {
            ring.push_back(soup.addPoint(
                {reader.number((*words)[i]), reader.number((*words)[i + 1]), reader.number((*words)[i + 2])}));
        }
        soup.repaired("curved face made into facets", words->front() == "c" ? 1 : 0);
        soup.skipped("face that could not be faceted", words->front() == "x" ? 1 : 0);
        if (!ring.empty()) {
            ring.size() == 2 ? soup.addLine(ring[0], ring[1]) : soup.addPolygon(std::move(ring));
        }
    }
    if (soup.points.empty()) {
        throw model::InputError("it holds no faces or edges that can be read");
    }
    Import result = assemble(std::move(soup), options);
    // The triangles were never in the file.
    std::erase_if(result.notes.repaired, [](const auto& note) { return note.first.starts_with("coplanar triangle"); });
    return result;
}

std::string writeStepFile(const model::Document& document) {
    if (document.edges.empty()) {
        throw model::InputError("the model is empty");
    }
    std::optional<std::string> text = runIsolated([&] { return stepTextOf(document); }, {});
    if (!text || text->empty()) {
        throw model::InputError("the model could not be turned into STEP; see whether knarr-cli info finds it valid");
    }
    return std::move(*text);
}

} // namespace knarr::io
