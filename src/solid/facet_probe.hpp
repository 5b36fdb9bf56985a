#pragma once

#include "geometry/box_tree.hpp"
#include "geometry/segment.hpp"
#include "solid/polyhedron.hpp"

#include <memory>

namespace knarr::solid {

/// Answers where points lie on one facet. One with many sides is indexed once it has been asked a few times.
class FacetProbe {
public:
    FacetProbe(const std::vector<Vec3>& points, const Facet& facet) : points_(&points), facet_(&facet) {}

    /// At least those that pass through the box.
    template <class Visit>
    void forEachSideNear(const geometry::Box& box, Visit visit) {
        if (const geometry::BoxTree* tree = index()) {
            tree->forEachOverlap(box, [&](std::size_t place) { visit(facet_->sides[place]); });
        } else {
            for (const Side& side : facet_->sides) {
                visit(side);
            }
        }
    }

    template <class Visit>
    void forEachSideWithin(const Vec3& point, double reach, Visit visit) {
        const geometry::Box around = geometry::Box{point, point}.grown(reach);
        forEachSideNear(around, [&](const Side& side) {
            const Vec3& from = (*points_)[side.from];
            const Vec3& to = (*points_)[side.to];
            if (isAnywhereNear(around, from, to) && geometry::distanceToSegment(point, from, to) <= reach) {
                visit(side);
            }
        });
    }

    [[nodiscard]] bool hasRimWithin(const Vec3& point, double reach);
    /// For a point of its plane. Either answer may come for one on the rim.
    [[nodiscard]] bool encloses(const Vec3& point);

private:
    static bool isAnywhereNear(const geometry::Box& box, const Vec3& a, const Vec3& b) {
        return std::max(a.x, b.x) >= box.low.x && std::min(a.x, b.x) <= box.high.x && std::max(a.y, b.y) >= box.low.y &&
               std::min(a.y, b.y) <= box.high.y && std::max(a.z, b.z) >= box.low.z && std::min(a.z, b.z) <= box.high.z;
    }

    const geometry::BoxTree* index() {
        constexpr std::size_t fewestSides = 32;
        constexpr unsigned fewestQuestions = 24;
        if (!tree_ && facet_->sides.size() >= fewestSides && ++questions_ > fewestQuestions) {
            buildIndex();
        }
        return tree_.get();
    }
    void buildIndex();

    const std::vector<Vec3>* points_;
    const Facet* facet_;
    std::unique_ptr<geometry::BoxTree> tree_;
    unsigned questions_ = 0;
};

} // namespace knarr::solid
