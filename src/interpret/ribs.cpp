#include "interpret/ribs.hpp"

#include "model/overlaps.hpp"

namespace knarr::interpret {

model::Document Ribs::takeFrom(model::Document document) {
    const model::Topology topology(document);
    for (const model::FaceId face : model::OverlapFinder(document, topology).restingFaces()) {
        faces_.push_back(document.faces[face]);
        for (const model::EdgeId edge : topology.edgesOf(faces_.back())) {
            edges_.push_back(document.edges[edge]);
        }
    }
    std::ranges::for_each(faces_, [&](const model::Face& face) { document.faces.remove(face.id); });
    std::ranges::for_each(edges_, [&](const model::Edge& edge) { document.edges.remove(edge.id); });
    if (document.drawing) {
        std::erase_if(document.drawing->hidden,
                      [&](const model::Stretch& mark) { return !document.edges.contains(mark.edge); });
    }
    return document;
}

void Ribs::giveBackTo(model::Document& document) const {
    if (faces_.empty()) {
        return;
    }
    std::vector edges = edges_;
    std::vector faces = faces_;
    edges.insert(edges.end(), document.edges.begin(), document.edges.end());
    faces.insert(faces.end(), document.faces.begin(), document.faces.end());
    document.edges = model::Table<model::Edge>(std::move(edges));
    document.faces = model::Table<model::Face>(std::move(faces));
}

} // namespace knarr::interpret
