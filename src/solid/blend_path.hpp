#pragma once

#include "solid/skeleton.hpp"

namespace knarr::solid {

/// A straight or circular edge whose faces look the same all along it, so that one profile can be swept into its blend.
class BlendPath {
public:
    /// Throws Unmakeable for any other edge.
    BlendPath(const Skeleton& skeleton, Index edge, Modified::Kind kind);

    /// Across the start of the edge.
    struct Section {
        Vec3 centre; ///< Of a fillet.
        std::array<Vec3, 2> touches;
    };

    /// What stops a blend at one end of its edge.
    struct Stop {
        Surface surface; ///< A plane or a cylinder.
        Vec3 outward;    ///< Its normal at the end of the edge, away from the blend.
    };

    [[nodiscard]] const Skeleton::Edge& edge() const { return *edge_; }
    [[nodiscard]] bool isStraight() const { return sweep_ == 0; }
    [[nodiscard]] bool isBetweenPlanes() const;
    [[nodiscard]] bool isRing() const { return edge_->points.front() == edge_->points.back(); }
    /// The start is end 0.
    [[nodiscard]] const Vec3& endAt(std::size_t end) const { return ends_.at(end); }
    /// Along the edge, and out of it.
    [[nodiscard]] Vec3 wayOutAt(std::size_t end) const;

    /// Nothing if no blend of that size touches both faces.
    [[nodiscard]] std::optional<Section> sectionAt(double size) const;
    /// How far from the edge it touches one face. Infinite if it cannot.
    [[nodiscard]] double setbackAt(double size, std::size_t side) const;
    /// How far a point of one face is from the edge. Nothing if it is not beside it.
    [[nodiscard]] std::optional<double> gapTo(const Vec3& point, std::size_t side) const;
    /// The points of a segment that may be the nearest.
    [[nodiscard]] std::vector<Vec3> samplesOf(const Vec3& a, const Vec3& b) const;
    /// Where a face that runs toward the axis ends.
    [[nodiscard]] double roomOn(std::size_t side) const;

    /// What the blend takes from a convex edge, or adds to a concave one. Without a stop, an end is square. Null if
    /// nothing is left between the stops.
    [[nodiscard]] ShapeRef tool(double size, const std::array<std::optional<Stop>, 2>& stops,
                                const std::string& name) const;

private:
    void findAxis();
    [[nodiscard]] Boundary flank(std::size_t side) const { return {&flanks_.at(side), senses_.at(side)}; }
    [[nodiscard]] std::vector<Piece> profileOf(const Section& section) const;

    const Skeleton* skeleton_;
    const Skeleton::Edge* edge_;
    Modified::Kind kind_;
    std::array<Boundary, 2> sides_;
    std::array<Vec3, 2> ends_;
    Vec3 heading_; ///< At the start.
    Surface hub_;  ///< Only its origin and axis, about which a round edge runs counter-clockwise.
    double sweep_ = 0;
    /// The faces as they are seen in the section: planes, or cylinders along the heading.
    std::array<Surface, 2> flanks_;
    std::array<double, 2> senses_{1, 1};
    std::array<Vec3, 2> inward_; ///< From the edge into each face.
};

} // namespace knarr::solid
