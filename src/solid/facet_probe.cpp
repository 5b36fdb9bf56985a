#include "solid/facet_probe.hpp"

namespace knarr::solid {

bool FacetProbe::hasRimWithin(const Vec3& point, double reach) {
    bool found = false;
    forEachSideWithin(point, reach, [&](const Side&) { found = true; });
    return found;
}

bool FacetProbe::encloses(const Vec3& point) {
    const Flattening flat(facet_->plane.normal);
    geometry::Box ray = facet_->bounds;
    ray.low[flat.u] = point[flat.u];
    ray.low[flat.v] = ray.high[flat.v] = point[flat.v];
    const Vec2 at = flat(point);
    bool inside = false;
    forEachSideNear(ray, [&](const Side& side) {
        inside = inside != passesRightOf(at, flat((*points_)[side.from]), flat((*points_)[side.to]));
    });
    return inside;
}

void FacetProbe::buildIndex() {
    std::vector<geometry::Box> boxes;
    boxes.reserve(facet_->sides.size());
    for (const auto& [from, to] : facet_->sides) {
        boxes.push_back(geometry::boxAround({(*points_)[from], (*points_)[to]}));
    }
    tree_ = std::make_unique<geometry::BoxTree>(boxes);
}

} // namespace knarr::solid
