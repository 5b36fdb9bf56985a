#pragma once

#include <cstddef>
#include <numeric>
#include <vector>

namespace knarr::geometry {

/// Union-find over 0 .. count - 1. A set's smallest member stands for it.
class DisjointSets {
public:
    explicit DisjointSets(std::size_t count) : parents_(count) { std::iota(parents_.begin(), parents_.end(), 0U); }

    std::size_t find(std::size_t member) {
        while (parents_[member] != member) {
            member = parents_[member] = parents_[parents_[member]];
        }
        return member;
    }

    /// False if they were already together.
    bool join(std::size_t a, std::size_t b) {
        a = find(a);
        b = find(b);
        parents_[a < b ? b : a] = a < b ? a : b;
        return a != b;
    }

private:
    std::vector<std::size_t> parents_;
};

} // namespace knarr::geometry
