#pragma once

#include "ranges/driver.hpp"
#include "ranges/visibility.hpp"

#include <unordered_map>

namespace knarr::ranges {

/// Hoffmann and Kim's method for one axis of a rectilinear polygon or solid. A node is a set of vertices that the
/// constraints put at one coordinate, such as a face; the dimensions along the axis join the nodes into a tree.
class ConstraintTree {
public:
    enum class Verdict { wellConstrained, underConstrained, overConstrained };

    /// Requires `isRectilinear`.
    ConstraintTree(const model::Document& document, const solve::System& system, std::size_t axis);

    /// An over-constrained tree has ranges too: a dimension on a cycle cannot move.
    [[nodiscard]] Verdict verdict() const { return verdict_; }
    [[nodiscard]] bool has(model::ConstraintId dimension) const { return linkOf_.contains(dimension); }

    /// The first call finds the limits of all its dimensions in one pass. Not for an under-constrained tree.
    [[nodiscard]] std::array<std::optional<Limit>, 2> limitsOf(const model::Document& document,
                                                               const model::Topology& topology, const Driver& driver);

    /// Moves the smaller side of a dimension. The visibility pairs stay, as the topology does.
    void change(model::ConstraintId dimension, double value);
    /// After a change along another axis, other plates may see each other.
    void forgetVisibility();

private:
    /// A dimension: the coordinate of `to`, less that of `from`, is `value`.
    struct Link {
        model::ConstraintId dimension{};
        std::size_t from = 0, to = 0;
        double value = 0;
        std::size_t child = solve::nowhere; ///< The end that is farther from the root; nowhere if it closes a cycle.
    };
    struct Node {
        std::size_t parent = solve::nowhere;
        std::size_t low = 0, high = 0; ///< The least and greatest postorder numbers in its subtree.
        double shift = 0;              ///< Since the tree was made.
        std::array<std::size_t, 2> stops{solve::nowhere,
                                         solve::nowhere}; ///< What its subtree meets going down, and up.
    };
    /// `upper` may come `gap` nearer to `lower`, and no more.
    struct Stop {
        std::size_t lower = 0, upper = 0;
        double gap = 0;
        Obstacle::Kind kind = Obstacle::Kind::contact;
        std::array<Plate, 2> plates{};
        model::ConstraintId constraint{};
    };

    void findNodes(const model::Document& document, const solve::System& system);
    void findLinks(const solve::System& system);
    void plant(const std::vector<std::size_t>& treeLinks);
    void addGeometricStops(const model::Document& document, const model::Topology& topology);
    void findAllLimits();
    [[nodiscard]] double gapOf(const Stop& stop) const {
        return stop.gap + nodes_[stop.upper].shift - nodes_[stop.lower].shift;
    }
    [[nodiscard]] Obstacle obstacleOf(const model::Document& document, const model::Topology& topology,
                                      const Stop& stop) const;

    std::size_t axis_;
    Verdict verdict_ = Verdict::wellConstrained;
    std::vector<std::size_t> nodeOf_, byNumber_;
    std::vector<Node> nodes_;
    std::vector<Link> links_;
    std::unordered_map<model::ConstraintId, std::size_t> linkOf_;
    std::vector<Stop> stops_;
    std::size_t constraintStops_ = 0;
    bool seesGeometry_ = false, hasLimits_ = false;
};

/// Every edge runs along an axis, and every constraint is a fixed or bounded difference of two coordinates.
[[nodiscard]] bool isRectilinear(const model::Document& document, const solve::System& system);

} // namespace knarr::ranges
