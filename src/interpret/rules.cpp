#include "interpret/rules.hpp"

#include "geometry/disjoint_sets.hpp"
#include "geometry/tolerance.hpp"
#include "model/face_shape.hpp"

#include <map>

namespace knarr::interpret {
namespace {

struct Surface {
    std::size_t candidate = 0, side = 0;
};

std::size_t sideOf(bool runsForward, bool facesEye) {
    return runsForward == facesEye ? 0 : 1;
}

void addEdgeRules(const Evidence& evidence, const Options& options, Problem& problem) {
    const model::Document& document = evidence.sketch.document;
    const Wireframe& wireframe = evidence.scope.wireframe;
    const geometry::Buckets<Surface> surfaces(wireframe.ends.size(), [&](auto put) {
        for (std::size_t candidate = 0; candidate < evidence.candidates.all.size(); ++candidate) {
            const Cycle& cycle = evidence.cycleOf(candidate);
            const bool facesEye = (dot(cycle.plane().normal, evidence.sketch.towardEye) > 0) !=
                                  evidence.candidates.all[candidate].isHole();
            for (std::size_t i = 0; i < cycle.edges.size(); ++i) {
                put(cycle.edges[i],
                    Surface{candidate, sideOf(wireframe.ends[cycle.edges[i]][0] == cycle.vertices[i], facesEye)});
            }
        }
    });
    std::unordered_map<model::FaceId, bool> facing;
    std::array<std::vector<std::size_t>, 2> sides;
    for (const std::size_t edge : wireframe.edges) {
        Rule rule{.kind = Rule::Kind::edge, .edge = edge};
        const model::EdgeId id = document.edges.atRank(edge).id;
        for (const model::Topology::Use& use : evidence.sketch.topology.usesOf(id)) {
            const auto [entry, isNew] = facing.try_emplace(use.face);
            if (isNew) {
                entry->second = dot(planeOf(document, document.faces[use.face]).normal, evidence.sketch.towardEye) > 0;
            }
            const std::size_t side = sideOf(use.forward, entry->second);
            ++rule.label.previous[side];
            rule.label.fixed[side] += evidence.scope.faces[document.faces.rank(use.face)] ? 0U : 1U;
        }
        for (const EdgeRule& wish : options.rules) {
            const std::uint32_t bit = faceCountBit(wish.faceCount);
            rule.label.allowed &= wish.edge != id ? ~0U : wish.kind == EdgeRule::Kind::sheath ? bit : ~bit;
        }
        sides[0].clear();
        sides[1].clear();
        for (const Surface& surface : surfaces[edge]) {
            sides[surface.side].push_back(surface.candidate);
        }
        problem.addRule(rule, sides[0], sides[1]);
    }
}

void addHoleRules(const Evidence& evidence, Problem& problem) {
    const Candidates& candidates = evidence.candidates;
    const bool exact = evidence.cycles.roughness() <= geometry::tolerance::exactSketch;
    for (std::size_t hole = 0; hole < candidates.all.size(); ++hole) {
        const Candidate& candidate = candidates.all[hole];
        if (!candidate.isHole()) {
            continue;
        }
        const std::size_t edge = evidence.cycleOf(hole).edges[0];
        problem.addRule({.edge = edge}, std::array{hole}, std::array{candidate.host});
        if (exact) {
            problem.addRule({.edge = edge}, std::array{candidate.host}, std::array{hole});
        } else if (const std::size_t lid = candidates.outlineOf[candidate.cycle]; lid != none) {
            // A face this close over another is more often a hole in it, unless it is well off the plane.
            problem.addRule({.penalty = 3 * point, .edge = edge}, std::array{candidate.host, lid}, std::array{hole});
            problem.charge(hole, static_cast<Cost>(std::min(0.35 * candidate.misfit * candidate.misfit, 12.0) * point));
        }
    }
    for (const auto& pair : candidates.overlappingHoles) {
        problem.addRule({.edge = evidence.cycleOf(pair[0]).edges[0]}, pair);
    }
}

/// A body that floats just under another's face is far more often a pocket that opens onto it.
void addPocketRules(const Evidence& evidence, Problem& problem) {
    const Wireframe& wireframe = evidence.scope.wireframe;
    const std::vector<Candidate>& candidates = evidence.candidates.all;
    geometry::DisjointSets bodies(wireframe.points.size());
    for (const std::size_t edge : wireframe.edges) {
        bodies.join(wireframe.ends[edge][0], wireframe.ends[edge][1]);
    }
    std::map<std::size_t, std::vector<std::size_t>> openings;
    for (std::size_t hole = 0; hole < candidates.size(); ++hole) {
        if (candidates[hole].isHole()) {
            openings[bodies.find(evidence.cycleOf(hole).vertices[0])].push_back(hole);
        }
    }
    for (const auto& [body, holes] : openings) {
        problem.addRule({.kind = Rule::Kind::cover, .penalty = 6 * point, .edge = evidence.cycleOf(holes[0]).edges[0]},
                        holes);
    }
}

/// With the sketch's own depths as the model of each junction: two arcs that cut through each other exclude each other.
void addJunctionRules(const Evidence& evidence, Problem& problem) {
    struct Passage {
        std::size_t candidate = 0, place = 0;
    };
    const Wireframe& wireframe = evidence.scope.wireframe;
    const geometry::Buckets<Passage> passages(wireframe.points.size(), [&](auto put) {
        for (std::size_t candidate = 0; candidate < evidence.candidates.all.size(); ++candidate) {
            const Cycle& cycle = evidence.cycleOf(candidate);
            for (std::size_t i = 0; i < cycle.vertices.size() && !evidence.candidates.all[candidate].isHole(); ++i) {
                if (const std::size_t degree = wireframe.spokes[cycle.vertices[i]].size();
                    degree >= 4 && degree <= 24) {
                    put(cycle.vertices[i], Passage{candidate, i});
                }
            }
        }
    });
    const double roughness = evidence.cycles.roughness();
    const Cost penalty = roughness <= geometry::tolerance::exactSketch ? forbidden : implausible;
    std::vector<geometry::Corner> corners;
    for (std::size_t vertex = 0; vertex < passages.size(); ++vertex) {
        const std::span<const Passage> here = passages[vertex];
        corners.clear();
        for (std::size_t i = 0; i < here.size() && i < 64; ++i) {
            const Cycle& first = evidence.cycleOf(here[i].candidate);
            const std::array ends{first.before(here[i].place), first.after(here[i].place)};
            corners.push_back(first.cornerAt(wireframe, here[i].place));
            for (std::size_t j = 0; j < i; ++j) {
                const Cycle& second = evidence.cycleOf(here[j].candidate);
                const bool shareEdge = model::includes(ends, second.before(here[j].place)) ||
                                       model::includes(ends, second.after(here[j].place));
                if (!shareEdge &&
                    cutThrough(corners[i], corners[j], std::min(roughness, geometry::tolerance::roughSketch))) {
                    problem.addRule({.penalty = penalty, .edge = first.edges[here[i].place]},
                                    std::array{here[i].candidate, here[j].candidate});
                }
            }
        }
    }
}

} // namespace

Problem makeProblem(const Evidence& evidence, const Options& options) {
    // With no faces yet there is nothing to stay close to, and the thesis's charge for change would only favour none.
    const bool favoursCurrent = !evidence.sketch.document.faces.empty();
    Problem problem(evidence.candidates.all.size(), options.bias, favoursCurrent);
    for (std::size_t candidate = 0; candidate < evidence.candidates.all.size(); ++candidate) {
        const Cycle& cycle = evidence.cycleOf(candidate);
        if (evidence.candidates.all[candidate].current != model::FaceId{}) {
            problem.charge(candidate, -2 * point * std::ssize(cycle.edges));
        } else if (cycle.warp > geometry::tolerance::roughSketch) {
            problem.charge(candidate, static_cast<Cost>(std::min(cycle.warp, 2.0) * 8 * point));
        }
    }
    addEdgeRules(evidence, options, problem);
    addHoleRules(evidence, problem);
    if (evidence.cycles.roughness() > geometry::tolerance::exactSketch) {
        addPocketRules(evidence, problem);
    }
    addJunctionRules(evidence, problem);
    if (evidence.sketch.picture) {
        addPictureRules(evidence, problem);
    }
    return problem;
}

} // namespace knarr::interpret
