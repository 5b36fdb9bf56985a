#include "interpret/candidates.hpp"

#include "geometry/tolerance.hpp"

#include <map>

namespace knarr::interpret {
namespace {

std::vector<std::size_t> edgeRanksOf(const Sketch& sketch, const model::Loop& loop) {
    std::vector<std::size_t> edges;
    edges.reserve(loop.size());
    for (std::size_t i = 0; i < loop.size(); ++i) {
        edges.push_back(sketch.document.edges.rank(*sketch.topology.edgeBetween(loop[i], loop[(i + 1) % loop.size()])));
    }
    return edges;
}

class HoleFinder {
public:
    HoleFinder(const CycleSet& cycles, Candidates& candidates)
        : cycles_(cycles.cycles()), wireframe_(cycles.wireframe()), roughness_(cycles.roughness()),
          candidates_(candidates) {}

    void run() {
        std::vector<geometry::Box> boxes;
        boxes.reserve(candidates_.all.size());
        for (const Candidate& outline : candidates_.all) {
            geometry::Box box;
            double slack = 0;
            for (const std::size_t vertex : cycles_[outline.cycle].vertices) {
                box.add(wireframe_.points[vertex]);
                slack = std::max(slack, wireframe_.slackOf(vertex, roughness_));
            }
            boxes.push_back(box.grown(3 * slack));
        }
        const geometry::BoxTree tree(boxes);
        std::map<std::size_t, Host> hosts;
        for (std::size_t index = 0; index < cycles_.size(); ++index) {
            const Cycle& cycle = cycles_[index];
            if (cycle.canBeHole) {
                tree.forEachOverlap(
                    geometry::boxAround({wireframe_.points[cycle.vertices[0]], wireframe_.points[cycle.vertices[1]]}),
                    [&](std::size_t host) { tryHost(index, host, hosts); });
            }
        }
        for (const auto& [index, host] : hosts) {
            addHoles(host);
        }
    }

private:
    struct Host {
        geometry::PlaneFrame frame;
        geometry::Region region;
        std::vector<Candidate> holes;
        std::vector<geometry::Polygon> outlines;
    };

    /// Nothing if the cycle is off the host's plane, or tilted against it.
    [[nodiscard]] std::optional<double> misfitOf(const Cycle& cycle, const Cycle& host) const {
        const Vec3& first = wireframe_.points[cycle.vertices[0]];
        const double firstSlack = wireframe_.slackOf(cycle.vertices[0], roughness_);
        const auto count = static_cast<double>(cycle.vertices.size());
        Vec3 middle;
        double variance = 0;
        for (const std::size_t vertex : cycle.vertices) {
            const Vec3& at = wireframe_.points[vertex];
            const double slack = wireframe_.slackOf(vertex, roughness_);
            const double rise = std::abs(dot(host.plane().normal, at - first));
            if (rise > slack + firstSlack + 3 * roughness_ * distance(at, first) ||
                std::abs(host.plane().heightOf(at)) > slack + 2 * host.fit.slackAt(at)) {
                return std::nullopt;
            }
            middle += at / count;
            variance += slack * slack / (count * count);
        }
        // Errors are spread evenly up to the slack, and in a drawing they are mostly errors of depth.
        const double exposure =
            wireframe_.lineOfSight ? std::max(std::abs(dot(host.plane().normal, *wireframe_.lineOfSight)), 0.3) : 1;
        const double deviation = exposure * std::sqrt((variance + std::pow(host.fit.slackAt(middle), 2)) / 3);
        return std::abs(host.plane().heightOf(middle)) / deviation;
    }

    void tryHost(std::size_t index, std::size_t hostIndex, std::map<std::size_t, Host>& hosts) const {
        const Cycle& cycle = cycles_[index];
        const Cycle& outline = cycles_[candidates_.all[hostIndex].cycle];
        const bool meet = outline.vertices.size() <= 8 &&
                          std::ranges::find_first_of(outline.vertices, cycle.vertices) != outline.vertices.end();
        const std::optional<double> misfit = meet || &cycle == &outline ? std::nullopt : misfitOf(cycle, outline);
        if (!misfit) {
            return;
        }
        const auto [entry, isNew] = hosts.try_emplace(hostIndex);
        Host& host = entry->second;
        if (isNew) {
            host.frame = geometry::PlaneFrame(outline.plane());
            host.region = geometry::Region(outline.flattened(wireframe_, host.frame));
        }
        geometry::Polygon polygon = cycle.flattened(wireframe_, host.frame);
        // A rough hole near the rim may seem to cross it, so there its middle decides, unless it shares a vertex.
        const bool inside =
            isExact() ? host.region.contains(polygon[0]) && !touches(host.region, polygon)
                      : mostlyInside(host.region, cycle, polygon) &&
                            std::ranges::find_first_of(outline.vertices, cycle.vertices) == outline.vertices.end();
        if (inside) {
            host.holes.push_back({index, hostIndex, *misfit});
            host.outlines.push_back(std::move(polygon));
        }
    }

    [[nodiscard]] bool isExact() const { return roughness_ <= geometry::tolerance::exactSketch; }

    [[nodiscard]] bool mostlyInside(const geometry::Region& region, const Cycle& cycle,
                                    const geometry::Polygon& polygon) const {
        std::size_t within = 0;
        for (const Vec2 corner : polygon) {
            if (region.contains(corner)) {
                ++within;
            } else if (!region.boundaryIsNear(corner, corner, roughness_ * region.bounds().diagonal())) {
                return false;
            }
        }
        return 2 * within >= cycle.vertices.size();
    }

    [[nodiscard]] bool touches(const geometry::Region& region, const geometry::Polygon& polygon) const {
        for (std::size_t i = 0; i < polygon.size(); ++i) {
            if (region.boundaryIsNear(polygon[i], polygon[(i + 1) % polygon.size()],
                                      geometry::tolerance::contact * wireframe_.size)) {
                return true;
            }
        }
        return false;
    }

    void addHoles(const Host& host) {
        std::vector<geometry::Region> regions;
        std::vector<geometry::Box> boxes;
        for (const geometry::Polygon& outline : host.outlines) {
            boxes.push_back(regions.emplace_back(outline).bounds());
        }
        const geometry::BoxTree tree(boxes);
        std::vector<std::array<std::size_t, 2>> overlaps;
        std::vector<bool> isIsland(regions.size());
        for (std::size_t i = 0; i < regions.size(); ++i) {
            tree.forEachOverlap(boxes[i], [&](std::size_t j) {
                const bool crosses = i != j && touches(regions[j], host.outlines[i]);
                const bool within = i != j && !crosses && regions[j].contains(host.outlines[i][0]);
                isIsland[i] = isIsland[i] || (within && isExact());
                // Rough neighbours may seem to cross; only one that is largely over the other excludes it.
                const Vec2 middle = boxes[i].centre().xy();
                const bool sharesVertex =
                    crosses && std::ranges::find_first_of(cycles_[host.holes[i].cycle].vertices,
                                                          cycles_[host.holes[j].cycle].vertices) !=
                                   cycles_[host.holes[i].cycle].vertices.end();
                if (within || sharesVertex || (crosses && (isExact() || regions[j].contains(middle)))) {
                    overlaps.push_back({i, j});
                }
            });
        }
        std::vector<std::size_t> numbers(regions.size(), none);
        for (std::size_t i = 0; i < regions.size(); ++i) {
            if (!isIsland[i]) {
                numbers[i] = candidates_.all.size();
                candidates_.all.push_back(host.holes[i]);
            }
        }
        for (const auto& [i, j] : overlaps) {
            if (numbers[i] != none && numbers[j] != none) {
                candidates_.overlappingHoles.push_back({numbers[i], numbers[j]});
            }
        }
    }

    const std::vector<Cycle>& cycles_;
    const Wireframe& wireframe_;
    double roughness_;

    Candidates& candidates_;
};

void recogniseCurrentFaces(const Sketch& sketch, const Scope& scope, const CycleSet& cycles, Candidates& candidates) {
    std::unordered_map<std::uint64_t, model::FaceId> outlines;
    std::unordered_map<std::uint64_t, model::FaceId> holes;
    for (std::size_t rank = 0; rank < scope.faces.size(); ++rank) {
        const model::Face& face = sketch.document.faces.atRank(rank);
        for (std::size_t i = 0; scope.faces[rank] && i < face.loops.size(); ++i) {
            if (scope.covers(sketch, face.loops[i])) {
                (i == 0 ? outlines : holes)[fingerprintOf(edgeRanksOf(sketch, face.loops[i]))] = face.id;
            }
        }
    }
    for (std::size_t i = 0; i < candidates.all.size() && !outlines.empty(); ++i) {
        Candidate& candidate = candidates.all[i];
        const auto& known = candidate.isHole() ? holes : outlines;
        if (const auto found = known.find(fingerprintOf(cycles.cycles()[candidate.cycle].edges));
            found != known.end()) {
            candidate.current = found->second;
        }
    }
}

} // namespace

void addCurrentLoops(const Sketch& sketch, const Scope& scope, CycleSet& cycles) {
    for (std::size_t rank = 0; rank < scope.faces.size(); ++rank) {
        for (std::size_t i = 0; scope.faces[rank] && i < sketch.document.faces.atRank(rank).loops.size(); ++i) {
            const model::Loop& loop = sketch.document.faces.atRank(rank).loops[i];
            if (!scope.covers(sketch, loop)) {
                continue;
            }
            std::vector<std::size_t> vertices;
            vertices.reserve(loop.size());
            for (const model::VertexId vertex : loop) {
                vertices.push_back(sketch.document.vertices.rank(vertex));
            }
            const std::vector<std::size_t> edges = edgeRanksOf(sketch, loop);
            if (!cycles.add(vertices, edges, CycleSet::Trust::depths)) {
                cycles.add(vertices, edges, CycleSet::Trust::linesOnly);
            }
        }
    }
}

Candidates findCandidates(const Sketch& sketch, const Scope& scope, const CycleSet& cycles) {
    Candidates candidates;
    for (std::size_t cycle = 0; cycle < cycles.cycles().size(); ++cycle) {
        candidates.outlineOf.push_back(cycles.cycles()[cycle].canBeOutline ? candidates.all.size() : none);
        if (cycles.cycles()[cycle].canBeOutline) {
            candidates.all.push_back({cycle});
        }
    }
    HoleFinder(cycles, candidates).run();
    recogniseCurrentFaces(sketch, scope, cycles, candidates);
    candidates.holesOf = {candidates.all.size(), [&](auto put) {
                              for (std::size_t i = 0; i < candidates.all.size(); ++i) {
                                  if (candidates.all[i].isHole()) {
                                      put(candidates.all[i].host, i);
                                  }
                              }
                          }};
    candidates.onEdge = {scope.edges.size(), [&](auto put) {
                             for (std::size_t i = 0; i < candidates.all.size(); ++i) {
                                 for (const std::size_t edge : cycles.cycles()[candidates.all[i].cycle].edges) {
                                     put(edge, i);
                                 }
                             }
                         }};
    return candidates;
}

} // namespace knarr::interpret
