#include "model/intersections.hpp"

#include "geometry/corner.hpp"
#include "geometry/tolerance.hpp"

namespace knarr::model {
namespace {

/// A face's passage through a vertex.
struct Passage {
    FaceId face{};
    VertexId before{}, after{};
};

class IntersectionFinder {
public:
    IntersectionFinder(const Document& document, const Topology& topology, FaceShapes& shapes,
                       std::span<const FaceId> faces, const MayTouch& mayTouch)
        : document_(document), topology_(topology), shapes_(shapes), mayTouch_(mayTouch),
          margin_(geometry::tolerance::contact * sizeOf(document)), chosen_(document.faces.size()),
          boxes_(document.faces.size()) {
        for (const FaceId face : faces) {
            chosen_[document.faces.rank(face)] = true;
            scope_.add(boundsOf(document, document.faces[face]).grown(margin_));
        }
        for (std::size_t rank = 0; rank < boxes_.size(); ++rank) {
            const geometry::Box box = boundsOf(document, document.faces.atRank(rank)).grown(margin_);
            boxes_[rank] = box.overlaps(scope_) ? box : geometry::Box{};
        }
        passages_ = {document.vertices.size(), [&](auto put) {
                         for (std::size_t rank = 0; rank < boxes_.size(); ++rank) {
                             if (!boxes_[rank].empty()) {
                                 listPassages(document.faces.atRank(rank), put);
                             }
                         }
                     }};
    }

    std::vector<Defect> find(std::size_t limit) {
        const geometry::BoxTree tree(boxes_);
        for (std::size_t rank = 0; rank < document_.edges.size() && found_.size() < limit; ++rank) {
            checkEdge(document_.edges.atRank(rank), tree);
        }
        for (std::size_t rank = 0; rank < document_.vertices.size() && found_.size() < limit; ++rank) {
            checkVertex(rank);
        }
        return std::move(found_);
    }

private:
    template <class Put>
    void listPassages(const Face& face, Put put) const {
        for (const Loop& loop : face.loops) {
            for (std::size_t i = 0, count = loop.size(); i < count; ++i) {
                put(document_.vertices.rank(loop[(i + 1) % count]), Passage{face.id, loop[i], loop[(i + 2) % count]});
            }
        }
    }

    [[nodiscard]] bool isChosen(FaceId face) const { return chosen_[document_.faces.rank(face)]; }

    [[nodiscard]] const Passage* passageOf(FaceId face, VertexId vertex) const {
        const std::span<const Passage> here = passages_[document_.vertices.rank(vertex)];
        const auto found = std::ranges::lower_bound(here, face, {}, &Passage::face);
        return found == here.end() || found->face != face ? nullptr : &*found;
    }

    geometry::Corner cornerOf(const Passage& passage, const Vec3& at) {
        return {unit(document_.at(passage.after) - at), unit(document_.at(passage.before) - at),
                shapes_[passage.face].plane.normal};
    }

    void checkEdge(const Edge& edge, const geometry::BoxTree& tree) {
        const geometry::Box box = geometry::boxAround({document_.at(edge.ends[0]), document_.at(edge.ends[1])});
        const std::span<const Topology::Use> uses = topology_.usesOf(edge.id);
        if (uses.empty() || !box.overlaps(scope_)) {
            return;
        }
        const bool edgeChosen = std::ranges::any_of(uses, [&](const Topology::Use& use) { return isChosen(use.face); });
        tree.forEachOverlap(box, [&](std::size_t rank) {
            const FaceId face = document_.faces.atRank(rank).id;
            const bool own = std::ranges::find(uses, face, &Topology::Use::face) != uses.end();
            if (!own && (edgeChosen || chosen_[rank]) && meets(edge, face) && !mayTouch_(uses[0].face, face)) {
                found_.push_back({DefectKind::intersection, {edge.id}, {face}});
            }
        });
    }

    bool meets(const Edge& edge, FaceId face) {
        const FaceShape& shape = shapes_[face];
        const Vec3& a = document_.at(edge.ends[0]);
        const Vec3& b = document_.at(edge.ends[1]);
        const Passage* atA = passageOf(face, edge.ends[0]);
        const Passage* atB = passageOf(face, edge.ends[1]);
        const double heightA = atA != nullptr ? 0 : shape.plane.heightOf(a);
        const double heightB = atB != nullptr ? 0 : shape.plane.heightOf(b);
        const bool onA = std::abs(heightA) <= margin_;
        const bool onB = std::abs(heightB) <= margin_;
        if (onA && onB) {
            // Whatever enters the face from a shared corner ends in it, or leaves by a side of another corner.
            return (atA == nullptr && shape.covers(a, margin_)) || (atB == nullptr && shape.covers(b, margin_)) ||
                   (atA != nullptr && atB != nullptr && shape.covers(mix(a, b, 0.5))) ||
                   shape.region.otherSideIsNear(shape.frame.flatten(a), shape.frame.flatten(b), margin_);
        }
        if (onA || onB) {
            return (onA ? atA : atB) == nullptr && shape.covers(onA ? a : b, margin_);
        }
        return (heightA > 0) != (heightB > 0) && shape.covers(mix(a, b, heightA / (heightA - heightB)), margin_);
    }

    /// Two faces can cross between shared vertices without any edge passing through either.
    void checkVertex(std::size_t rank) {
        const std::span<const Passage> here = passages_[rank];
        const Vec3& at = document_.vertices.atRank(rank).at;
        for (std::size_t i = 0; i < here.size(); ++i) {
            // A triangle's wedge ends at an edge, which would meet the other face.
            for (std::size_t j = 0; j < i && document_.faces[here[i].face].loops[0].size() > 3; ++j) {
                const bool neighbours = here[i].before == here[j].after || here[i].after == here[j].before ||
                                        here[i].before == here[j].before || here[i].after == here[j].after;
                if (!neighbours && (isChosen(here[i].face) || isChosen(here[j].face)) &&
                    cutThrough(cornerOf(here[i], at), cornerOf(here[j], at), geometry::tolerance::exactSketch) &&
                    !mayTouch_(here[i].face, here[j].face)) {
                    found_.push_back({DefectKind::intersection, {}, {here[j].face, here[i].face}});
                }
            }
        }
    }

    const Document& document_;
    const Topology& topology_;
    FaceShapes& shapes_;
    const MayTouch& mayTouch_;
    double margin_;
    std::vector<bool> chosen_;
    std::vector<geometry::Box> boxes_;
    geometry::Box scope_;
    geometry::Buckets<Passage> passages_;
    std::vector<Defect> found_;
};

} // namespace

const FaceShape& FaceShapes::operator[](FaceId face) {
    std::unique_ptr<FaceShape>& shape = shapes_[document_->faces.rank(face)];
    if (!shape) {
        shape = std::make_unique<FaceShape>(*document_, document_->faces[face]);
    }
    return *shape;
}

std::vector<Defect> findIntersections(const Document& document, const Topology& topology, FaceShapes& shapes,
                                      std::span<const FaceId> faces, std::size_t limit, const MayTouch& mayTouch) {
    return IntersectionFinder(document, topology, shapes, faces, mayTouch).find(limit);
}

} // namespace knarr::model
