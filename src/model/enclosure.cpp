#include "model/enclosure.hpp"

#include "geometry/tolerance.hpp"

namespace knarr::model {

Enclosure::Enclosure(const Document& document, std::vector<FaceId> faces)
    : document_(&document), faces_(std::move(faces)), shapes_(faces_.size()) {
    std::vector<geometry::Box> boxes;
    boxes.reserve(faces_.size());
    for (const FaceId face : faces_) {
        bounds_.add(boxes.emplace_back(boundsOf(document, document.faces[face])));
    }
    tree_ = geometry::BoxTree(boxes);
}

const FaceShape& Enclosure::shapeAt(std::size_t place) {
    if (!shapes_[place]) {
        shapes_[place] = std::make_unique<FaceShape>(*document_, document_->faces[faces_[place]]);
    }
    return *shapes_[place];
}

/// Nothing if the segment grazes a rim, where it could be counted twice or not at all.
std::optional<bool> Enclosure::crossesOddly(const Vec3& from, const Vec3& to, double doubt) {
    bool odd = false;
    bool grazes = false;
    tree_.forEachWhere([&](const geometry::Box& box) { return box.grown(doubt).meetsSegment(from, to); },
                       [&](std::size_t place) {
                           const FaceShape& shape = shapeAt(place);
                           const double start = shape.plane.heightOf(from);
                           const double end = shape.plane.heightOf(to);
                           if ((start > 0) != (end > 0)) {
                               const Vec2 at = shape.frame.flatten(mix(from, to, start / (start - end)));
                               odd = odd != shape.region.contains(at);
                               grazes = grazes || shape.region.boundaryIsNear(at, at, doubt);
                           }
                       });
    return grazes ? std::nullopt : std::optional(odd);
}

Enclosure::Side Enclosure::sideOf(const Vec3& point, double margin) {
    const geometry::Box near = geometry::boxAround({point}).grown(margin);
    if (!bounds_.overlaps(near)) {
        return Side::outside;
    }
    bool touches = false;
    tree_.forEachOverlap(near, [&](std::size_t place) {
        touches = touches ||
                  (std::abs(shapeAt(place).plane.heightOf(point)) <= margin && shapeAt(place).covers(point, margin));
    });
    for (double turn = 1; turn < 9 && !touches; ++turn) {
        const Vec3 way = unit(Vec3{std::cos(turn), std::sin(turn), std::sin(7.3 * turn)});
        if (const std::optional<bool> odd = crossesOddly(point, point + 2 * bounds_.diagonal() * way, margin / 4)) {
            return *odd ? Side::inside : Side::outside;
        }
    }
    return Side::boundary;
}

std::vector<double> Enclosure::crossingsOf(const Vec3& a, const Vec3& b, double margin) {
    std::vector<double> fractions;
    tree_.forEachWhere([&](const geometry::Box& box) { return box.grown(margin).meetsSegment(a, b); },
                       [&](std::size_t place) {
                           const FaceShape& shape = shapeAt(place);
                           const double start = shape.plane.heightOf(a);
                           const double end = shape.plane.heightOf(b);
                           if ((start > 0) != (end > 0) && shape.covers(mix(a, b, start / (start - end)), margin)) {
                               fractions.push_back(start / (start - end));
                           }
                       });
    std::ranges::sort(fractions);
    return fractions;
}

double overlapMarginOf(const geometry::Box& bounds) {
    return geometry::tolerance::overlap * bounds.diagonal() + bounds.resolution();
}

} // namespace knarr::model
