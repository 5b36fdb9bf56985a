#include "model/overlaps.hpp"

namespace knarr::model {

OverlapFinder::OverlapFinder(const Document& document, const Topology& topology)
    : document_(&document), topology_(&topology), bodies_(bodiesOf(document)), lumpOf_(document.faces.size()) {
    for (const Body& body : bodies_) {
        for (const Piece& piece : body.pieces) {
            if (!piece.isClosed()) {
                continue;
            }
            for (const FaceId face : piece.faces()) {
                lumpOf_[document.faces.rank(face)] = lumps_.size();
            }
            lumps_.push_back({&body, &piece});
        }
    }
}

bool OverlapFinder::areApart(FaceId a, FaceId b) const {
    const std::optional<std::size_t> first = lumpOf_[document_->faces.rank(a)];
    const std::optional<std::size_t> second = lumpOf_[document_->faces.rank(b)];
    return first && second && first != second;
}

Enclosure& OverlapFinder::enclosureOf(std::size_t lump) {
    if (!lumps_[lump].enclosure) {
        lumps_[lump].enclosure = std::make_unique<Enclosure>(*document_, lumps_[lump].piece->faces());
    }
    return *lumps_[lump].enclosure;
}

/// Shared material always reaches an edge of one of the two. That edge may lie on the other's boundary, as where they
/// are flush, so it is the line just inside the edge that is followed.
std::optional<Defect> OverlapFinder::edgeInside(std::size_t own, std::size_t other, double margin) {
    const Document& document = *document_;
    const geometry::Box reach = lumps_[other].piece->shells.front().bounds.grown(margin);
    const double outward = lumps_[own].piece->volume() < 0 ? -1 : 1;
    std::map<FaceId, Vec3> normals;
    const auto normalOf = [&](FaceId face) {
        const auto [entry, isNew] = normals.try_emplace(face);
        return isNew ? entry->second = outward * planeOf(document, document.faces[face]).normal : entry->second;
    };
    std::optional<Defect> found;
    for (const FaceId face : lumps_[own].piece->faces()) {
        forEachSide(document.faces[face], [&](VertexId from, VertexId to) {
            if (found || from > to || !reach.meetsSegment(document.at(from), document.at(to))) {
                return;
            }
            const EdgeId edge = *topology_->edgeBetween(from, to);
            Vec3 bisector;
            for (const Topology::Use& use : topology_->usesOf(edge)) {
                bisector += lumpOf_[document.faces.rank(use.face)] == own ? normalOf(use.face) : Vec3{};
            }
            const Vec3 inward = (-4 * margin / std::max(dot(bisector, bisector), 0.01)) * bisector;
            const Vec3 a = document.at(from) + inward;
            const Vec3 b = document.at(to) + inward;
            std::vector<double> ends = enclosureOf(other).crossingsOf(a, b, margin);
            ends.push_back(1);
            for (std::size_t i = 0; i < ends.size() && !found; ++i) {
                const Vec3 probe = mix(a, b, ((i == 0 ? 0 : ends[i - 1]) + ends[i]) / 2);
                if (enclosureOf(other).sideOf(probe, margin) == Enclosure::Side::inside &&
                    enclosureOf(own).sideOf(probe, margin) == Enclosure::Side::inside) {
                    found = Defect{DefectKind::overlap, {edge}, {face}};
                }
            }
        });
    }
    return found;
}

const std::optional<Defect>& OverlapFinder::overlapOf(std::size_t a, std::size_t b) {
    const auto [entry, isNew] = known_.try_emplace(std::minmax(a, b));
    std::optional<Defect>& defect = entry->second;
    if (isNew) {
        const double margin = std::max(overlapMarginOf(lumps_[a].piece->shells.front().bounds),
                                       overlapMarginOf(lumps_[b].piece->shells.front().bounds));
        defect = edgeInside(b, a, margin);
        defect = defect ? defect : edgeInside(a, b, margin);
        if (defect) {
            defect->bodies = {lumps_[a].body->name, lumps_[b].body->name};
        }
    }
    return defect;
}

bool OverlapFinder::overlap(FaceId a, FaceId b) {
    return overlapOf(*lumpOf_[document_->faces.rank(a)], *lumpOf_[document_->faces.rank(b)]).has_value();
}

std::vector<Defect> OverlapFinder::findAll(std::size_t limit) {
    std::vector<geometry::Box> boxes;
    for (const Lump& lump : lumps_) {
        boxes.push_back(lump.piece->shells.front().bounds);
    }
    const geometry::BoxTree tree(boxes);
    std::vector<Defect> defects;
    for (std::size_t a = 0; a < lumps_.size(); ++a) {
        tree.forEachOverlap(boxes[a].grown(-overlapMarginOf(boxes[a])), [&](std::size_t b) {
            if (a < b && defects.size() < limit && overlapOf(a, b)) {
                defects.push_back(*overlapOf(a, b));
            }
        });
    }
    return defects;
}

} // namespace knarr::model
