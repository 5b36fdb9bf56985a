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

bool OverlapFinder::restsOn(FaceId loose, std::size_t lump) {
    const Document& document = *document_;
    const Face& face = document.faces[loose];
    const auto [entry, isNew] = resting_.try_emplace({loose, lump}, false);
    if (!isNew || std::ranges::any_of(topology_->edgesOf(face),
                                      [&](EdgeId edge) { return topology_->usesOf(edge).size() > 1; })) {
        return entry->second;
    }
    const double margin = overlapMarginOf(lumps_[lump].piece->shells.front().bounds);
    Enclosure& solid = enclosureOf(lump);
    bool stands = false;
    bool enters = solid.sideOf(pointInside(document, face), margin) != Enclosure::Side::outside;
    forEachSide(face, [&](VertexId from, VertexId to) {
        std::vector<double> ends = solid.crossingsOf(document.at(from), document.at(to), margin);
        ends.push_back(1);
        for (std::size_t i = 0; i < ends.size(); ++i) {
            const double start = i == 0 ? 0 : ends[i - 1];
            const Enclosure::Side side =
                solid.sideOf(mix(document.at(from), document.at(to), (start + ends[i]) / 2), margin);
            enters = enters || side == Enclosure::Side::inside;
            stands = stands || (side == Enclosure::Side::boundary &&
                                (ends[i] - start) * distance(document.at(from), document.at(to)) > 100 * margin);
        }
    });
    const FaceShape shape(document, face);
    for (const FaceId other : stands && !enters ? lumps_[lump].piece->faces() : std::vector<FaceId>{}) {
        forEachSide(document.faces[other], [&](VertexId from, VertexId to) {
            const double a = shape.plane.heightOf(document.at(from));
            const double b = shape.plane.heightOf(document.at(to));
            const Vec2 hit = shape.frame.flatten(mix(document.at(from), document.at(to), a / (a - b)));
            enters = enters || (a > margin && b < -margin && shape.region.contains(hit) &&
                                !shape.region.boundaryIsNear(hit, hit, margin));
        });
    }
    return entry->second = stands && !enters;
}

bool OverlapFinder::isResting(FaceId a, FaceId b) {
    const std::optional<std::size_t> first = lumpOf_[document_->faces.rank(a)];
    const std::optional<std::size_t> second = lumpOf_[document_->faces.rank(b)];
    return first ? !second && restsOn(b, *first) : second && restsOn(a, *second);
}

std::vector<FaceId> OverlapFinder::restingFaces() {
    std::vector<FaceId> faces;
    for (const Face& face : document_->faces) {
        for (std::size_t lump = 0; !lumpOf_[document_->faces.rank(face.id)] && lump < lumps_.size(); ++lump) {
            if (restsOn(face.id, lump)) {
                faces.push_back(face.id);
                break;
            }
        }
    }
    return faces;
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
