#include "solve/parts.hpp"

#include "geometry/disjoint_sets.hpp"

#include <utility>

namespace knarr::solve {

bool Part::holds(const System& system, const Values& at, double tolerance) const {
    return std::ranges::all_of(
        equations, [&](std::size_t index) { return system.error(system.equations[index], at) <= tolerance; });
}

void Part::copyUnknowns(const Values& from, Values& to) const {
    for (const std::size_t variable : unknowns) {
        to[variable] = from[variable];
    }
}

std::vector<Part> findParts(const System& system, const Substitution& substitution) {
    const std::size_t count = system.values.size();
    const auto nodeOf = [&](std::size_t variable) {
        return variable < 3 * system.vertexCount ? variable - variable % 3 : variable;
    };
    geometry::DisjointSets joined(count);
    std::vector<std::size_t> firstNodes(system.equations.size(), nowhere);
    for (std::size_t index = 0; index < firstNodes.size(); ++index) {
        std::size_t previous = nowhere;
        for (const std::size_t input : system.inputsOf(system.equations[index])) {
            if (substitution.groupOf(input) != nowhere && nodeOf(input) != previous) {
                previous = nodeOf(input);
                firstNodes[index] = firstNodes[index] == nowhere ? previous : firstNodes[index];
                joined.join(firstNodes[index], previous);
            }
        }
    }
    std::vector<Part> parts;
    std::vector<std::size_t> partOf(count, nowhere);
    for (std::size_t index = 0; index < firstNodes.size(); ++index) {
        if (firstNodes[index] != nowhere) {
            std::size_t& part = partOf[joined.find(firstNodes[index])];
            if (part == nowhere) {
                part = parts.size();
                parts.emplace_back();
            }
            parts[part].equations.push_back(index);
        }
    }
    for (std::size_t variable = 0; variable < count; ++variable) {
        if (const std::size_t part = partOf[joined.find(nodeOf(variable))];
            part != nowhere && substitution.groupOf(variable) != nowhere) {
            parts[part].unknowns.push_back(variable);
        }
    }
    std::vector<const Part*> lastReadBy(system.vertexCount);
    for (Part& part : parts) {
        for (const std::size_t index : part.equations) {
            for (const std::size_t input : system.inputsOf(system.equations[index])) {
                if (input < 3 * system.vertexCount && std::exchange(lastReadBy[input / 3], &part) != &part) {
                    part.points.push_back(nodeOf(input));
                }
            }
        }
    }
    return parts;
}

std::vector<std::size_t> pointsReadBy(const System& system, std::span<const std::size_t> equations) {
    std::vector<std::size_t> points;
    for (const std::size_t index : equations) {
        for (const std::size_t input : system.inputsOf(system.equations[index])) {
            if (input < 3 * system.vertexCount && (points.empty() || points.back() != input - input % 3)) {
                points.push_back(input - input % 3);
            }
        }
    }
    std::ranges::sort(points);
    points.erase(std::unique(points.begin(), points.end()), points.end());
    return points;
}

} // namespace knarr::solve
