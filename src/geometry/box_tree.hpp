#pragma once

#include "geometry/box.hpp"

#include <span>
#include <vector>

namespace knarr::geometry {

/// A spatial index over boxes, which it names by their position in the list it was given.
class BoxTree {
public:
    BoxTree() = default;
    explicit BoxTree(std::span<const Box> boxes);

    template <class Visit>
    void forEachOverlap(const Box& query, Visit&& visit) const {
        forEachWhere([&](const Box& box) { return box.overlaps(query); }, visit);
    }

    /// `accepts` must hold for every box that encloses an accepted one.
    template <class Accepts, class Visit>
    void forEachWhere(Accepts&& accepts, Visit&& visit) const {
        for (std::size_t at = 0; at < nodes_.size();) {
            const Node& node = nodes_[at];
            if (!accepts(node.box)) {
                at = node.after;
                continue;
            }
            for (std::size_t i = node.first; i < node.last; ++i) {
                if (accepts(items_[i].box)) {
                    visit(items_[i].index);
                }
            }
            ++at;
        }
    }

private:
    struct Item {
        Box box;
        std::size_t index = 0;
    };
    /// Stored in preorder; `after` skips the subtree. Only leaves have items.
    struct Node {
        Box box;
        std::size_t first = 0, last = 0, after = 0;
    };

    void build(std::size_t first, std::size_t last);

    std::vector<Item> items_;
    std::vector<Node> nodes_;
};

} // namespace knarr::geometry
