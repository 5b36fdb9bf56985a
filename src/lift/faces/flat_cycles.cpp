#include "lift/faces/flat_cycles.hpp"

#include "geometry/segment.hpp"
#include "interpret/cycles.hpp"

#include <unordered_set>

namespace knarr::lift {
namespace {

bool crossClearly(const std::array<Vec2, 2>& a, const std::array<Vec2, 2>& b, double margin) {
    const auto isClear = [&](const std::array<Vec2, 2>& ends, const std::array<Vec2, 2>& line) {
        return std::ranges::all_of(
            ends, [&](Vec2 end) { return geometry::distanceToSegment(end, line[0], line[1]) > margin; });
    };
    return geometry::crossingOf(a[0], a[1], b[0], b[1]) && isClear(a, b) && isClear(b, a);
}

class FlatCycleFinder {
public:
    FlatCycleFinder(const Sketch& sketch, const Body& body, interpret::Budget& budget)
        : sketch_(sketch), figure_(sketch.figure), body_(body), budget_(budget), crossers_(figure_.edges.size()),
          crossed_(figure_.edges.size()), barred_(figure_.points.size()), inside_(figure_.edges.size() * 3),
          outside_(inside_.size()), isCorner_(figure_.points.size()) {
        for (const std::size_t first : body.edges) {
            const auto [a, b] = figure_.edges[first].ends;
            for (const std::size_t second : body.edges) {
                const auto [c, d] = figure_.edges[second].ends;
                if (a != c && a != d && b != c && b != d &&
                    crossClearly({figure_.points[a], figure_.points[b]}, {figure_.points[c], figure_.points[d]},
                                 2 * sketch.noise)) {
                    crossers_[first].push_back(second);
                }
            }
        }
        for (const std::size_t vertex : body.vertices) {
            isCorner_[vertex] =
                figure_.spokes[vertex].size() == 3 && !figure_.isTee(vertex, std::min(20 * sketch.noise, 0.03));
        }
    }

    std::vector<FlatCycle> run(int accidents) {
        for (const std::size_t start : body_.vertices) {
            measureFrom(start);
            for (const Figure::Spoke& first : figure_.spokes[start]) {
                for (const Figure::Spoke& second : figure_.spokes[first.to]) {
                    for (allowance_ = 0; second.to > start && allowance_ <= accidents && !budget_.isOver();
                         ++allowance_) {
                        searchArc(start, first, second, 3 + 4 * static_cast<std::size_t>(accidents));
                    }
                }
            }
        }
        return std::move(cycles_);
    }

private:
    void measureFrom(std::size_t start) {
        stepsHome_.assign(figure_.points.size(), none);
        stepsHome_[start] = 0;
        std::vector<std::size_t> queue{start};
        for (std::size_t i = 0; i < queue.size(); ++i) {
            for (const Figure::Spoke& spoke : figure_.spokes[queue[i]]) {
                if (stepsHome_[spoke.to] == none) {
                    stepsHome_[spoke.to] = stepsHome_[queue[i]] + 1;
                    queue.push_back(spoke.to);
                }
            }
        }
    }

    void searchArc(std::size_t start, const Figure::Spoke& first, const Figure::Spoke& second, std::size_t wanted) {
        workLeft_ = 1000 * wanted;
        mostFound_ = 3 * wanted;
        path_ = {{start, first.to}, {first.edge}};
        useEdge(first.edge, 1);
        ++barred_[first.to];
        found_ = 0;
        wasCut_ = true;
        for (longest_ = 3; found_ < wanted && wasCut_ && workLeft_ > 0; longest_ += 1 + longest_ / 4) {
            found_ = 0;
            wasCut_ = false;
            step(second);
        }
        --barred_[first.to];
        useEdge(first.edge, -1);
    }

    void count(std::vector<int>& counts, std::size_t edge, int change) {
        const std::size_t direction = sketch_.directions[edge];
        accidents_ -= std::min(inside_[direction], outside_[direction]);
        counts[direction] += change;
        accidents_ += std::min(inside_[direction], outside_[direction]);
    }

    void useEdge(std::size_t edge, int change) {
        count(inside_, edge, change);
        std::ranges::for_each(crossers_[edge], [&](std::size_t other) { crossed_[other] += change; });
    }

    [[nodiscard]] const Figure::Spoke* thirdAt(std::size_t vertex, std::size_t in, std::size_t out) const {
        const auto isOther = [&](const Figure::Spoke& spoke) { return spoke.edge != in && spoke.edge != out; };
        return isCorner_[vertex] ? &*std::ranges::find_if(figure_.spokes[vertex], isOther) : nullptr;
    }

    /// The far end of a third edge is off the plane too, so the cycle cannot go there.
    void leaveOut(const Figure::Spoke* third, int change) {
        if (third != nullptr) {
            count(outside_, third->edge, change);
            barred_[third->to] += change;
        }
    }

    void step(const Figure::Spoke& spoke) {
        const Figure::Spoke* third = thirdAt(path_.vertices.back(), path_.edges.back(), spoke.edge);
        if (workLeft_ == 0 || found_ >= mostFound_ || barred_[spoke.to] > 0 || crossed_[spoke.edge] > 0 ||
            (third != nullptr && model::includes(path_.vertices, third->to))) {
            return;
        }
        --workLeft_;
        budget_.spend(1 + crossers_[spoke.edge].size() / 8);
        useEdge(spoke.edge, 1);
        leaveOut(third, 1);
        path_.edges.push_back(spoke.edge);
        const bool fits = path_.edges.size() + stepsHome_[spoke.to] <= longest_;
        wasCut_ = wasCut_ || (accidents_ <= allowance_ && !fits);
        if (accidents_ <= allowance_ && fits && spoke.to == path_.vertices.front()) {
            close();
        } else if (accidents_ <= allowance_ && fits) {
            path_.vertices.push_back(spoke.to);
            ++barred_[spoke.to];
            for (const Figure::Spoke& next : figure_.spokes[spoke.to]) {
                if (next.edge != spoke.edge) {
                    step(next);
                }
            }
            --barred_[spoke.to];
            path_.vertices.pop_back();
        }
        path_.edges.pop_back();
        leaveOut(third, -1);
        useEdge(spoke.edge, -1);
    }

    /// An edge across the inside would divide the face.
    [[nodiscard]] bool isBridged() const {
        std::optional<geometry::Region> region;
        for (const std::size_t vertex : path_.vertices) {
            for (const Figure::Spoke& spoke : figure_.spokes[vertex]) {
                if (model::includes(path_.vertices, spoke.to) && !model::includes(path_.edges, spoke.edge)) {
                    region = region ? region : geometry::Region(figure_.outlineOf(path_.vertices));
                    if (isCorner_[vertex] ||
                        region->contains(mix(figure_.points[vertex], figure_.points[spoke.to], 0.5))) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    void close() {
        const Figure::Spoke* third = thirdAt(path_.vertices.front(), path_.edges.back(), path_.edges.front());
        leaveOut(third, 1);
        const std::uint64_t key = interpret::fingerprintOf(path_.edges);
        budget_.spend(4 * path_.edges.size() * figure_.spokes[path_.vertices[0]].size());
        if (accidents_ <= allowance_ && (known_.contains(key) || !isBridged())) {
            ++found_;
            if (known_.insert(key).second) {
                std::vector<std::size_t> directions;
                std::ranges::for_each(path_.edges,
                                      [&](std::size_t edge) { directions.push_back(sketch_.directions[edge]); });
                model::makeSet(directions);
                // Each face is a gain: the reading with the most has the fewest tunnels.
                cycles_.push_back({path_.vertices, path_.edges,
                                   -1 + 0.5 * accidents_ + 0.05 * static_cast<double>(directions.size())});
            }
        }
        leaveOut(third, -1);
    }

    const Sketch& sketch_;
    const Figure& figure_;
    const Body& body_;
    interpret::Budget& budget_;
    std::vector<std::vector<std::size_t>> crossers_;
    std::vector<int> crossed_, barred_;
    std::vector<int> inside_, outside_; ///< For each direction: how many edges put it in the plane, and how many out.
    std::vector<bool> isCorner_;
    std::vector<std::size_t> stepsHome_;
    FlatCycle path_;
    int accidents_ = 0, allowance_ = 0;
    std::size_t longest_ = 0, found_ = 0, mostFound_ = 0, workLeft_ = 0;
    bool wasCut_ = false;
    std::unordered_set<std::uint64_t> known_;
    std::vector<FlatCycle> cycles_;
};

} // namespace

std::vector<FlatCycle> findFlatCycles(const Sketch& sketch, const Body& body, int accidents,
                                      interpret::Budget& budget) {
    return FlatCycleFinder(sketch, body, budget).run(accidents);
}

} // namespace knarr::lift
