#pragma once

#include "geometry/buckets.hpp"
#include "solid/facet_probe.hpp"
#include "solid/welder.hpp"

namespace knarr::solid {

/// Two polyhedra over one list of points, with the lines along which their facets meet. Things within the tolerance of
/// each other meet; every point that this makes is welded to whatever is there already.
class Imprint {
public:
    Imprint(const Polyhedron& first, const Polyhedron& second, double tolerance);
    Imprint(const Imprint&) = delete;
    Imprint& operator=(const Imprint&) = delete;

    /// The first's facets, then the second's.
    [[nodiscard]] std::size_t facetCount() const { return probes_.size(); }
    [[nodiscard]] bool isOfFirst(Index facet) const { return facet < first_->facets.size(); }
    [[nodiscard]] const Facet& facet(Index place) const {
        return isOfFirst(place) ? first_->facets[place] : second_[place - first_->facets.size()];
    }
    [[nodiscard]] const std::vector<Vec3>& points() const { return points_; }

    /// The facet's sides, divided where the other solid meets them, then its cuts in both senses. True if it has cuts.
    bool listSides(Index place, std::vector<Side>& sides) const;

    /// Where a point of a facet lies against the other solid. On its boundary, the two face alike or opposite ways.
    enum class Place { outside, inside, alike, opposite };
    [[nodiscard]] Place placeOf(const Vec3& point, Index place);
    /// False if all of the facet is outside the other solid.
    [[nodiscard]] bool mayReachOther(Index place) const {
        return facet(place).bounds.overlaps(bounds_[isOfFirst(place) ? 1 : 0]);
    }

private:
    void weldSecond(const Polyhedron& second);
    void meet(Index a, Index b);
    void findPointsOn(Index host, Index visitor);
    void divide(const Side& side, Index point);
    void appendDivided(const Side& side, std::vector<Side>& sides) const;
    [[nodiscard]] bool isInside(const Vec3& point, std::size_t solid);

    struct Division {
        Index low = 0, high = 0, point = 0;

        friend auto operator<=>(const Division&, const Division&) = default;
    };

    const Polyhedron* first_;
    std::vector<Facet> second_;
    double tolerance_;
    std::array<geometry::Box, 2> bounds_;
    std::array<geometry::BoxTree, 2> trees_;
    std::vector<Vec3> points_;
    Welder welder_;
    std::vector<FacetProbe> probes_;
    std::vector<Index> onBoth_; ///< The points of the pair of facets at hand.
    std::vector<Division> foundDivisions_;
    std::vector<std::pair<Index, Side>> foundCuts_;
    std::vector<Side> flushPairs_;
    geometry::Buckets<Division> divisions_; ///< By the lower end.
    geometry::Buckets<Side> cuts_;
    geometry::Buckets<Index> flushWith_;
};

} // namespace knarr::solid
