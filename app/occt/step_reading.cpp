#include "occt/answers.hpp"
#include "occt/shapes.hpp"

#include <BRepAdaptor_Curve.hxx>
#include <BRepAdaptor_Surface.hxx>
#include <BRepMesh_IncrementalMesh.hxx>
#include <BRep_Builder.hxx>
#include <BRep_Tool.hxx>
#include <GCPnts_TangentialDeflection.hxx>
#include <Interface_CheckIterator.hxx>
#include <STEPControl_Reader.hxx>
#include <StepBasic_Product.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepBasic_ProductDefinitionFormation.hxx>
#include <StepData_StepModel.hxx>
#include <StepShape_FaceSurface.hxx>
#include <StepShape_ManifoldSolidBrep.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Compound.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include <map>
#include <set>
#include <sstream>

namespace knarr::occt {
namespace {

constexpr double facetTurn = 2 * geometry::pi / 24;

/// Empty for what programs write in place of a name.
std::string nameFrom(const Handle(TCollection_HAsciiString) & text) {
    const std::string name = text.IsNull() ? "" : text->ToCString();
    const bool isFiller = name.starts_with("Open CASCADE STEP translator") || name == "NONE" || name == "SOLID" ||
                          name == "COMPOUND" || name.find_first_not_of(' ') == std::string::npos;
    return isFiller ? "" : name;
}

std::vector<const TopoDS_TShape*> partsOf(const TopoDS_Shape& shape, TopAbs_ShapeEnum kind) {
    std::vector<const TopoDS_TShape*> parts;
    for (TopExp_Explorer each(shape, kind); each.More(); each.Next()) {
        parts.push_back(each.Current().TShape().get());
    }
    return parts;
}

/// What became of the file's entities.
class StepSurvey {
public:
    StepSurvey(STEPControl_Reader& reader, helper::StepContents::Counts& counts) {
        const Handle(StepData_StepModel) model = reader.StepModel();
        const Handle(Transfer_TransientProcess) transfer = reader.WS()->TransferReader()->TransientProcess();
        for (int number = 1; !transfer.IsNull() && number <= model->NbEntities(); ++number) {
            const Handle(Standard_Transient) entity = model->Value(number);
            if (const auto solid = Handle(StepShape_ManifoldSolidBrep)::DownCast(entity)) {
                const TopoDS_Shape shape = TransferBRep::ShapeResult(transfer, entity);
                counts.lostSolids += partsOf(shape, TopAbs_FACE).empty() ? 1U : 0U;
                for (const TopoDS_TShape* part : partsOf(shape, TopAbs_SOLID)) {
                    names_[part].own = nameFrom(solid->Name());
                }
            } else if (const auto definition = Handle(StepBasic_ProductDefinition)::DownCast(entity)) {
                noteProduct(*definition, partsOf(TransferBRep::ShapeResult(transfer, entity), TopAbs_SOLID));
            } else if (entity->IsKind(STANDARD_TYPE(StepShape_FaceSurface))) {
                counts.lostFaces += TransferBRep::ShapeResult(transfer, entity).IsNull() ? 1U : 0U;
            }
        }
        std::set<int> faulty;
        for (const Interface_CheckIterator& checks :
             {reader.WS()->ModelCheckList(false),
              transfer.IsNull() ? Interface_CheckIterator() : transfer->CheckList(true)}) {
            for (checks.Start(); checks.More(); checks.Next()) {
                if (checks.Value()->HasFailed()) {
                    faulty.insert(checks.Number());
                }
            }
        }
        counts.faultyEntities = faulty.size();
    }

    /// A product that is just this solid names it best; among several, solids have names of their own.
    [[nodiscard]] std::string nameOf(const TopoDS_Shape& solid) const {
        const auto found = names_.find(solid.TShape().get());
        if (found == names_.end()) {
            return {};
        }
        const Names& names = found->second;
        return names.own.empty() || (names.solidsInProduct == 1 && !names.product.empty()) ? names.product : names.own;
    }

private:
    struct Names {
        std::string own, product;
        std::size_t solidsInProduct = std::numeric_limits<std::size_t>::max();
    };

    void noteProduct(const StepBasic_ProductDefinition& definition, const std::vector<const TopoDS_TShape*>& solids) {
        if (definition.Formation().IsNull() || definition.Formation()->OfProduct().IsNull()) {
            return;
        }
        for (const TopoDS_TShape* solid : solids) {
            if (Names& names = names_[solid]; solids.size() <= names.solidsInProduct) {
                names.product = nameFrom(definition.Formation()->OfProduct()->Name());
                names.solidsInProduct = solids.size();
            }
        }
    }

    std::map<const TopoDS_TShape*, Names> names_;
};

std::size_t curvedFacesOf(const TopoDS_Shape& shape) {
    std::size_t count = 0;
    for (TopExp_Explorer faces(shape, TopAbs_FACE); faces.More(); faces.Next()) {
        count += BRepAdaptor_Surface(TopoDS::Face(faces.Current())).GetType() != GeomAbs_Plane ? 1U : 0U;
    }
    return count;
}

bool isWhole(const TopoDS_Shape& solid) {
    TopExp_Explorer shells(solid, TopAbs_SHELL);
    return shells.More() && BRep_Tool::IsClosed(shells.Current());
}

void addFacets(const TopoDS_Shape& shape, std::vector<std::array<Vec3, 3>>& triangles,
               helper::StepContents::Counts& counts) {
    // Open CASCADE's angle is twice the turn of one facet.
    const BRepMesh_IncrementalMesh mesher(shape, 0.05, true, 2 * facetTurn);
    Facets facets = facetsOf(shape, shape.ShapeType() == TopAbs_SOLID && isWhole(shape));
    if (facets.unfacetedFaces > 0 && facets.cracks > 0) {
        // A whole face is no crack: it must be meshed, or else be reported.
        helper::Mesh closed = closedMeshOf(shape, 0, facetTurn);
        facets = closed.triangles.empty() ? facetsOf(shape, false) : Facets{std::move(closed)};
    }
    counts.unfacetedFaces += facets.unfacetedFaces;
    counts.cracks += facets.cracks;
    counts.curvedFaces += curvedFacesOf(shape);
    const std::vector<Vec3>& points = facets.mesh.points;
    for (const auto& [corners, face] : facets.mesh.triangles) {
        triangles.push_back({points[corners[0]], points[corners[1]], points[corners[2]]});
    }
}

} // namespace

helper::StepContents answer(const helper::ReadStep& request) {
    std::istringstream stream(request.text);
    STEPControl_Reader reader;
    if (reader.ReadStream("model", stream) != IFSelect_RetDone) {
        return {.isMalformed = true};
    }
    reader.TransferRoots();
    helper::StepContents contents;
    const StepSurvey survey(reader, contents.counts);
    const TopoDS_Shape shape = reader.OneShape();
    for (TopExp_Explorer solids(shape, TopAbs_SOLID); solids.More(); solids.Next()) {
        const TopoDS_Shape& solid = solids.Current();
        helper::FacetedBody& body = contents.solids.emplace_back(helper::FacetedBody{survey.nameOf(solid)});
        if (request.keepsSurfaces && curvedFacesOf(solid) > 0 && isWhole(solid) && volumeOf(solid) > 0 &&
            !closedMeshOf(solid, 0, facetTurn).triangles.empty()) {
            body.brep = brepOf(solid);
        } else {
            addFacets(solid, body.triangles, contents.counts);
        }
    }
    TopoDS_Compound loose;
    BRep_Builder().MakeCompound(loose);
    for (TopExp_Explorer faces(shape, TopAbs_FACE, TopAbs_SOLID); faces.More(); faces.Next()) {
        BRep_Builder().Add(loose, faces.Current());
    }
    addFacets(loose, contents.looseTriangles, contents.counts);
    for (TopExp_Explorer edges(shape, TopAbs_EDGE, TopAbs_FACE); edges.More(); edges.Next()) {
        const GCPnts_TangentialDeflection points(BRepAdaptor_Curve(TopoDS::Edge(edges.Current())), facetTurn, 1e9);
        for (int i = 1; i < points.NbPoints(); ++i) {
            contents.lines.push_back({vectorOf(points.Value(i)), vectorOf(points.Value(i + 1))});
        }
    }
    return contents;
}

} // namespace knarr::occt
