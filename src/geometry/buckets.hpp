#pragma once

#include <cstddef>
#include <numeric>
#include <span>
#include <vector>

namespace knarr::geometry {

/// Items grouped under the keys 0 .. count - 1, in two allocations.
template <class Item>
class Buckets {
public:
    Buckets() = default;

    /// `list(put)` must call `put(key, item)` for every item. It runs twice, and items keep their order.
    template <class List>
    Buckets(std::size_t count, List list) : starts_(count + 2, 0) {
        list([this](std::size_t key, const Item&) { ++starts_[key + 2]; });
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        items_.resize(starts_.back());
        list([this](std::size_t key, const Item& item) { items_[starts_[key + 1]++] = item; });
    }

    [[nodiscard]] std::size_t size() const { return starts_.empty() ? 0 : starts_.size() - 2; }
    [[nodiscard]] std::span<const Item> operator[](std::size_t key) const {
        return {items_.data() + starts_[key], starts_[key + 1] - starts_[key]};
    }

private:
    std::vector<std::size_t> starts_;
    std::vector<Item> items_;
};

} // namespace knarr::geometry
