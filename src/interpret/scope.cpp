#include "interpret/scope.hpp"

#include "drawing/hidden_lines.hpp"
#include "drawing/segments.hpp"
#include "geometry/box_tree.hpp"
#include "geometry/tolerance.hpp"
#include "model/face_shape.hpp"

namespace knarr::interpret {
namespace {

std::optional<Vec3> lineOfSightOf(const Sketch& sketch) {
    return sketch.picture ? std::optional(unit(sketch.towardEye)) : std::nullopt;
}

template <class BoxOf>
void openFacesNear(const model::Document& document, std::span<const geometry::Box> places, std::vector<bool>& faces,
                   BoxOf boxOf) {
    const geometry::BoxTree tree(places);
    for (std::size_t rank = 0; rank < faces.size() && !places.empty(); ++rank) {
        tree.forEachOverlap(boxOf(document.faces.atRank(rank)), [&](std::size_t) { faces[rank] = true; });
    }
}

void openFacesOverChangedMarks(const Sketch& sketch, std::vector<bool>& faces) {
    const model::Document& document = sketch.document;
    const Picture& picture = *sketch.picture;
    std::vector<geometry::Box> places;
    for (const drawing::Segment& segment :
         picture.contradictedBy(drawing::hiddenLines(document, document.drawing->view))) {
        places.push_back(geometry::boxAround({picture.middleOf(document, segment)}));
        places.back().high.z = geometry::infinity;
    }
    openFacesNear(document, places, faces, [&](const model::Face& face) {
        geometry::Box box;
        for (const model::VertexId vertex : face.loops.front()) {
            box.add(picture.image[document.vertices.rank(vertex)]);
        }
        return box;
    });
}

/// Brings into scope the outlines of the open faces, and those of their holes that the edit could concern.
/// Returns the faces on those loops' edges.
std::vector<model::FaceId> openLoops(const Sketch& sketch, std::span<const geometry::Box> places,
                                     const std::vector<bool>& faces, std::vector<bool>& edges) {
    const model::Document& document = sketch.document;
    const geometry::BoxTree tree(places);
    std::vector<model::FaceId> neighbours;
    std::vector<const model::Loop*> holes;
    const auto open = [&](const model::Loop& loop) {
        for (const model::EdgeId edge : sketch.topology.edgesOf({.loops = {loop}})) {
            edges[document.edges.rank(edge)] = true;
            std::ranges::transform(sketch.topology.usesOf(edge), std::back_inserter(neighbours),
                                   &model::Topology::Use::face);
        }
    };
    for (std::size_t rank = 0; rank < faces.size(); ++rank) {
        for (std::size_t i = 0; faces[rank] && i < document.faces.atRank(rank).loops.size(); ++i) {
            const model::Loop& loop = document.faces.atRank(rank).loops[i];
            i == 0 ? open(loop) : holes.push_back(&loop);
        }
    }
    for (const model::Loop* hole : holes) {
        // What a picture shows through a hole depends on all of them.
        bool concerned = sketch.picture.has_value();
        geometry::Box box;
        for (std::size_t i = 0; i < hole->size(); ++i) {
            box.add(document.at((*hole)[i]));
            concerned =
                concerned ||
                edges[document.edges.rank(*sketch.topology.edgeBetween((*hole)[i], (*hole)[(i + 1) % hole->size()]))];
        }
        tree.forEachOverlap(box, [&](std::size_t) { concerned = true; });
        if (concerned) {
            open(*hole);
        }
    }
    model::makeSet(neighbours);
    return neighbours;
}

} // namespace

Sketch::Sketch(model::Document drawn, bool blind)
    : document(std::move(drawn)), topology(document), towardEye(drawing::generalView().towardEye) {
    if (!blind && drawing::hasMarks(document)) {
        picture.emplace(document);
        towardEye = document.drawing->view.towardEye;
    }
}

bool Scope::covers(const Sketch& sketch, const model::Loop& loop) const {
    return edges[sketch.document.edges.rank(*sketch.topology.edgeBetween(loop[0], loop[1]))];
}

Scope wholeScope(const Sketch& sketch) {
    const std::vector<bool> edges(sketch.document.edges.size(), true);
    return {edges, std::vector<bool>(sketch.document.faces.size(), true),
            Wireframe(sketch.document, edges, lineOfSightOf(sketch))};
}

std::optional<Scope> editedScope(const Sketch& sketch) {
    const model::Document& document = sketch.document;
    std::vector<bool> edges(document.edges.size());
    std::vector<geometry::Box> places;
    for (std::size_t rank = 0; rank < edges.size(); ++rank) {
        if (const model::Edge& edge = document.edges.atRank(rank); sketch.topology.usesOf(edge.id).size() != 2) {
            edges[rank] = true;
            const geometry::Box box = geometry::boxAround({document.at(edge.ends[0]), document.at(edge.ends[1])});
            places.push_back(box.grown(geometry::tolerance::roughSketch * box.diagonal()));
        }
    }
    if (2 * places.size() >= edges.size()) {
        return std::nullopt;
    }
    std::vector<bool> faces(document.faces.size());
    openFacesNear(document, places, faces, [&](const model::Face& face) { return boundsOf(document, face); });
    if (sketch.picture) {
        openFacesOverChangedMarks(sketch, faces);
    }
    const std::vector<model::FaceId> neighbours = openLoops(sketch, places, faces, edges);
    // A face with all its edges in scope would be found a second time.

    for (const model::FaceId face : neighbours) {
        const auto inScope = [&](model::EdgeId edge) { return edges[document.edges.rank(edge)]; };
        if (!faces[document.faces.rank(face)] &&
            std::ranges::all_of(sketch.topology.edgesOf(document.faces[face]), inScope)) {
            faces[document.faces.rank(face)] = true;
        }
    }
    if (2 * static_cast<std::size_t>(std::count(faces.begin(), faces.end(), true)) > faces.size()) {
        return std::nullopt;
    }
    return Scope{edges, std::move(faces), Wireframe(document, edges, lineOfSightOf(sketch))};
}

} // namespace knarr::interpret
