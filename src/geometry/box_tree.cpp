#include "geometry/box_tree.hpp"

namespace knarr::geometry {

BoxTree::BoxTree(std::span<const Box> boxes) {
    items_.reserve(boxes.size());
    for (std::size_t i = 0; i < boxes.size(); ++i) {
        if (!boxes[i].empty()) {
            items_.push_back({boxes[i], i});
        }
    }
    nodes_.reserve(items_.size());
    if (!items_.empty()) {
        build(0, items_.size());
    }
}

void BoxTree::build(std::size_t first, std::size_t last) {
    constexpr std::size_t leafSize = 6;
    const std::size_t self = nodes_.size();
    nodes_.emplace_back();
    Box all;
    Box centres;
    for (std::size_t i = first; i < last; ++i) {
        all.add(items_[i].box);
        centres.add(items_[i].box.low + items_[i].box.high);
    }
    if (last - first <= leafSize) {
        nodes_[self] = {all, first, last, self + 1};
        return;
    }
    const std::size_t axis = dominantAxis(centres.high - centres.low);
    const std::size_t middle = (first + last) / 2;
    Item* items = items_.data();
    std::nth_element(items + first, items + middle, items + last, [axis](const Item& a, const Item& b) {
        return a.box.low[axis] + a.box.high[axis] < b.box.low[axis] + b.box.high[axis];
    });
    build(first, middle);
    build(middle, last);
    nodes_[self] = {all, 0, 0, nodes_.size()};
}

} // namespace knarr::geometry
