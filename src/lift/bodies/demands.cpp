#include "lift/bodies/demands.hpp"

namespace knarr::lift {
namespace {

void addParallels(const Assembly& assembly, const Sketch& sketch, Demands& demands) {
    const auto spanOf = [&](std::size_t edge) {
        return assembly.points[sketch.figure.edges[edge].ends[1]] - assembly.points[sketch.figure.edges[edge].ends[0]];
    };
    std::vector<std::pair<std::size_t, std::size_t>> edges;
    for (const Shell* shell : assembly.shells) {
        std::ranges::for_each(shell->body->edges,
                              [&](std::size_t edge) { edges.emplace_back(edge, shell->directions[edge]); });
    }
    std::ranges::stable_sort(edges, std::greater{}, [&](const auto& entry) { return norm(spanOf(entry.first)); });
    std::map<std::size_t, std::vector<std::size_t>> leaders;
    for (const auto& entry : edges) {
        std::vector<std::size_t>& known = leaders[entry.second];
        const Vec3 span = spanOf(entry.first);
        const auto leader = std::ranges::find_if(known, [&](std::size_t other) {
            return norm(cross(span, unit(spanOf(other)))) <=
                   std::min(1e-3 * norm(span) + 20 * sketch.noise, 0.5 * norm(span));
        });
        if (leader == known.end()) {
            known.push_back(entry.first);
        } else {
            demands.parallels.push_back({entry.first, *leader});
        }
    }
}

/// In a rough drawing, lengths that look alike by chance must not be tied together. They count only where they gave
/// the depths, and square corners alone would not have.
void addRegularities(const Shell& shell, const Sketch& sketch, Ambition ambition, Assembly& assembly) {
    std::vector<const Regularity*> held;
    std::vector<std::array<Vec3, 2>> corners;
    for (const Regularity& regularity : shell.regularities) {
        const bool isCorner = regularity.kind == Regularity::Kind::rightAngle;
        const bool isTrusted = ambition == Ambition::everything && (isCorner || !sketch.isRough());
        if (std::abs(regularity.test.cosineIn(assembly.points)) <= (isTrusted ? regularity.tolerance : 1e-9)) {
            held.push_back(&regularity);
            corners.insert(
                corners.end(), isCorner ? 1 : 0,
                {unit(regularity.test.first.in(assembly.points)), unit(regularity.test.second.in(assembly.points))});
        }
    }
    const bool cornersSuffice = sketch.isRough() && rankOfSquares(corners, 0.3) >= 3;
    std::ranges::copy_if(held, std::back_inserter(assembly.held), [&](const Regularity* regularity) {
        return !cornersSuffice || regularity->kind == Regularity::Kind::rightAngle;
    });
}

} // namespace

Demands demandsOn(Assembly& assembly, const Sketch& sketch, Ambition ambition) {
    Demands demands;
    for (const std::vector<Ring>& face : assembly.faces) {
        Ring& plane = demands.planes.emplace_back();
        std::ranges::for_each(face, [&](const Ring& ring) { plane.insert(plane.end(), ring.begin(), ring.end()); });
    }
    if (ambition < Ambition::planes) {
        addParallels(assembly, sketch, demands);
    }
    assembly.held.clear();
    for (std::size_t i = 0;
         i < assembly.shells.size() && ambition < Ambition::parallels && !assembly.shells[0]->obliqueAxes; ++i) {
        addRegularities(*assembly.shells[i], sketch, ambition, assembly);
    }
    for (const Regularity* regularity : assembly.held) {
        std::ranges::for_each(regularity->terms, [&](const Square& square) { demands.squares.push_back(&square); });
    }
    return demands;
}

} // namespace knarr::lift
