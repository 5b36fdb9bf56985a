#include "solid/boolean.hpp"

#include "geometry/tolerance.hpp"
#include "solid/imprint.hpp"
#include "solid/joining.hpp"
#include "solid/tracing.hpp"

namespace knarr::solid {
namespace {

/// Of two facets that lie on each other, the first solid's stands for both.
bool keeps(Boolean operation, bool isOfFirst, Imprint::Place place) {
    switch (operation) {
    case Boolean::unite: return place == Imprint::Place::outside || (isOfFirst && place == Imprint::Place::alike);
    case Boolean::intersect: return place == Imprint::Place::inside || (isOfFirst && place == Imprint::Place::alike);
    case Boolean::subtract: break;
    }
    return isOfFirst ? place == Imprint::Place::outside || place == Imprint::Place::opposite
                     : place == Imprint::Place::inside;
}

class Combiner {
public:
    Combiner(Boolean operation, const Polyhedron& first, const Polyhedron& second, double tolerance)
        : operation_(operation), tolerance_(tolerance), imprint_(first, second, tolerance) {
        result_.solid.warp = std::max(first.warp, second.warp);
    }

    std::optional<Combined> run() {
        result_.solid.points = imprint_.points();
        result_.solid.facets.reserve(imprint_.facetCount());
        Tracer tracer(imprint_.points(), tolerance_);
        std::vector<Side> sides;
        for (Index place = 0; place < imprint_.facetCount(); ++place) {
            if (!imprint_.mayReachOther(place)) {
                if (keeps(operation_, imprint_.isOfFirst(place), Imprint::Place::outside)) {
                    result_.solid.facets.push_back(imprint_.facet(place));
                }
            } else if (!imprint_.listSides(place, sides)) {
                consider(place, sides);
            } else {
                std::vector<Patch> patches = tracer.trace(imprint_.facet(place).plane.normal, sides);
                if (patches.empty()) {
                    return std::nullopt;
                }
                std::ranges::for_each(patches, [&](Patch& patch) { consider(place, std::move(patch.sides)); });
            }
        }
        return joinFacets(result_.solid, tolerance_) ? std::optional(std::move(result_)) : std::nullopt;
    }

private:
    void consider(Index place, std::vector<Side> sides) {
        const Facet& facet = imprint_.facet(place);
        const Imprint::Place where = imprint_.placeOf(pointWithin(imprint_.points(), facet.plane.normal, sides), place);
        result_.contact = std::max(result_.contact, where == Imprint::Place::outside    ? Contact::apart
                                                    : where == Imprint::Place::opposite ? Contact::faceToFace
                                                                                        : Contact::overlapping);
        if (!keeps(operation_, imprint_.isOfFirst(place), where)) {
            return;
        }
        geometry::Plane plane = facet.plane;
        if (operation_ == Boolean::subtract && !imprint_.isOfFirst(place)) {
            plane.normal = -plane.normal;
            std::ranges::for_each(sides, [](Side& side) { std::swap(side.from, side.to); });
        }
        result_.solid.addFacet(plane, facet.surface, std::move(sides));
    }

    Boolean operation_;
    double tolerance_;
    Imprint imprint_;
    Combined result_;
};

/// Each solid goes into the first batch that holds none whose box meets its own.
std::vector<Polyhedron> inBatches(std::vector<Polyhedron> solids) {
    std::vector<geometry::Box> boxes;
    geometry::Box all;
    std::ranges::for_each(solids, [&](const Polyhedron& solid) { all.add(boxes.emplace_back(solid.bounds())); });
    const geometry::BoxTree tree(boxes);
    std::vector<Polyhedron> batches;
    std::vector<std::size_t> batchOf;
    for (Polyhedron& solid : solids) {
        std::vector<bool> isTaken(batches.size() + 1);
        tree.forEachOverlap(boxes[batchOf.size()].grown(geometry::tolerance::rounding * all.diagonal()),
                            [&](std::size_t other) {
                                if (other < batchOf.size()) {
                                    isTaken[batchOf[other]] = true;
                                }
                            });
        batchOf.push_back(static_cast<std::size_t>(std::find(isTaken.begin(), isTaken.end(), false) - isTaken.begin()));
        batchOf.back() < batches.size() ? batches[batchOf.back()].append(solid) : batches.push_back(std::move(solid));
    }
    return batches;
}

} // namespace

std::optional<Combined> combine(Boolean operation, const Polyhedron& first, const Polyhedron& second) {
    if (first.facets.empty() || second.facets.empty()) {
        return Combined{operation == Boolean::intersect                       ? Polyhedron{}
                        : operation == Boolean::unite && first.facets.empty() ? second
                                                                              : first};
    }
    geometry::Box bounds = first.bounds();
    if (operation == Boolean::unite) {
        bounds.add(second.bounds());
    }
    const double usual = std::max(
        {geometry::tolerance::flush * bounds.diagonal(), 2 * first.warp, 2 * second.warp, 100 * bounds.resolution()});
    // Things that are about one tolerance apart may be taken as one here and as two there. Another tolerance tells.
    for (const double factor : {1.0, 3.7, 0.21, 0.013, 9.0, 1e-4, 40.0}) {
        if (std::optional<Combined> result = Combiner(operation, first, second, factor * usual).run()) {
            return result;
        }
    }
    return std::nullopt;
}

std::optional<Combined> combineAll(Boolean operation, Polyhedron first, std::vector<Polyhedron> others) {
    std::optional<Combined> result = Combined{std::move(first)};
    for (const Polyhedron& other : operation == Boolean::intersect ? std::move(others) : inBatches(std::move(others))) {
        const Contact earlier = result->contact;
        result = combine(operation, result->solid, other);
        if (!result) {
            break;
        }
        result->contact = std::max(result->contact, earlier);
    }
    return result;
}

} // namespace knarr::solid
