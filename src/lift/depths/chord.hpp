#pragma once

#include "lift/picture/figure.hpp"

#include <map>
#include <span>

namespace knarr::lift {

/// A vector as a weighted sum of vertices.
struct Chord {
    struct Term {
        std::size_t vertex = 0;
        double weight = 0;
    };
    std::vector<Term> terms;

    Chord& add(std::size_t from, std::size_t to, double weight = 1) {
        terms.insert(terms.end(), {{to, weight}, {from, -weight}});
        return *this;
    }

    template <class Point>
    [[nodiscard]] Point in(const std::vector<Point>& points) const {
        Point sum{};
        for (const auto& [vertex, weight] : terms) {
            sum = sum + weight * points[vertex];
        }
        return sum;
    }
};

/// For each direction among the edges, their mean, with all turned the same way. The longest comes first in it.
[[nodiscard]] std::map<std::size_t, Chord>
chordsByDirection(const Figure& figure, std::span<const std::size_t> directions, std::vector<std::size_t> edges);

} // namespace knarr::lift
