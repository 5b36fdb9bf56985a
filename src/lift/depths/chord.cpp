#include "lift/depths/chord.hpp"

#include <algorithm>

namespace knarr::lift {

std::map<std::size_t, Chord> chordsByDirection(const Figure& figure, std::span<const std::size_t> directions,
                                               std::vector<std::size_t> edges) {
    std::ranges::stable_sort(edges, std::greater{}, [&](std::size_t edge) { return norm(figure.spanOf(edge)); });
    std::map<std::size_t, Chord> chords;
    for (const std::size_t edge : edges) {
        Chord& chord = chords[directions[edge]];
        const auto [from, to] = figure.edges[edge].ends;
        chord.add(from, to, dot(chord.in(figure.points), figure.spanOf(edge)) < 0 ? -1 : 1);
    }
    for (auto& [direction, chord] : chords) {
        const double share = 2 / static_cast<double>(chord.terms.size());
        std::ranges::for_each(chord.terms, [&](Chord::Term& term) { term.weight *= share; });
    }
    return chords;
}

} // namespace knarr::lift
