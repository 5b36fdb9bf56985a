#include "lift/careless/meetings.hpp"

#include <bitset>
#include <numeric>
#include <queue>
#include <set>
#include <unordered_map>

namespace knarr::lift {
namespace {

using geometry::radiansPerDegree;

/// End 2i and 2i + 1 are those of line i.
using EndSet = std::bitset<2 * mostCarelessLines>;

struct Meeting {
    enum class Kind { corner, joint, strayLine };

    std::vector<std::size_t> ends;
    Vec2 at;
    double cost = 0;
    Kind kind = Kind::corner;
    EndSet set;
};

/// A line that costs less to leave out is only the hook at the end of a stroke.
constexpr double hookCost = 8;

/// A hand now and then misses by far more than it usually does.
double surpriseOf(double squaredMiss) {
    return 2.5 * std::log1p(squaredMiss / 4);
}

class MeetingFinder {
public:
    MeetingFinder(std::span<const Line> lines, Manner manner)
        : lines_(lines), manner_(manner), scatter_(scatterOf(lines)) {}

    std::vector<Meeting> run() {
        for (std::size_t end = 0; end < 2 * lines_.size(); ++end) {
            const std::vector<std::size_t> near = endsNear(end);
            std::vector<std::size_t> chosen{end};
            grow(chosen, std::span(near).first(std::min<std::size_t>(near.size(), 7)));
            for (const std::size_t other : near) {
                chosen.push_back(other);
                add(chosen);
            }
            if (end % 2 == 0) {
                const double cost = 1 + std::min(14.0, 2.5 * lines_[end / 2].length() / scatter_);
                found_.push_back({{end, end + 1}, {}, cost, Meeting::Kind::strayLine});
            }
        }
        for (Meeting& meeting : found_) {
            std::ranges::for_each(meeting.ends, [&](std::size_t end) { meeting.set.set(end); });
        }
        return std::move(found_);
    }

private:
    [[nodiscard]] Vec2 placeOf(std::size_t end) const { return lines_[end / 2].ends.at(end % 2); }
    [[nodiscard]] Vec2 headingOf(std::size_t end) const { return placeOf(end ^ 1U) - placeOf(end); }
    [[nodiscard]] double scatterAt(std::size_t end) const {
        return scatter_ * std::min(0.6 + 1.6 * lines_[end / 2].length(), 1.4);
    }

    [[nodiscard]] std::vector<std::size_t> endsNear(std::size_t end) const {
        const auto gapTo = [&](std::size_t other) { return distance(placeOf(end), placeOf(other)); };
        std::vector<std::size_t> near;
        for (std::size_t other = 0; other < 2 * lines_.size(); ++other) {
            if (other / 2 != end / 2 && gapTo(other) < 0.05 + 7 * scatter_ &&
                gapTo(other) <= gapTo(other ^ 1U) + 0.02) {
                near.push_back(other);
            }
        }
        std::ranges::stable_sort(near, {}, gapTo);
        near.resize(std::min<std::size_t>(near.size(), 12));
        return near;
    }

    void grow(std::vector<std::size_t>& chosen, std::span<const std::size_t> rest) {
        add(chosen);
        for (std::size_t i = 0; chosen.size() < 5 && i < rest.size(); ++i) {
            chosen.push_back(rest[i]);
            grow(chosen, rest.subspan(i + 1));
            chosen.pop_back();
        }
    }

    /// Of a line that ends on the side of another.
    [[nodiscard]] double costOfTee(std::size_t end) const {
        double least = geometry::infinity;
        for (std::size_t line = 0; line < lines_.size(); ++line) {
            const auto& [a, b] = lines_[line].ends;
            const double share = geometry::fractionOnLine(placeOf(end), a, b);
            const double margin = std::min(share, 1 - share) * lines_[line].length() / scatter_;
            if (line != end / 2 && margin > 0) {
                const double miss = geometry::distanceToSegment(placeOf(end), a, b) / scatter_;
                least = std::min(least, 1.5 + surpriseOf(miss * miss) + std::max(0.0, 4 - margin));
            }
        }
        return least;
    }

    [[nodiscard]] double costOfShape(const Meeting& meeting) const {
        const std::vector<std::size_t>& ends = meeting.ends;
        const bool isVisible = manner_ == Manner::visibleEdges;
        double cost = ends.size() == 1   ? (isVisible ? costOfTee(ends[0]) : 7)
                      : ends.size() == 2 ? (isVisible ? 1 : 3.5)
                                         : 2 * static_cast<double>(ends.size() - 3);
        for (std::size_t i = 0; i < ends.size(); ++i) {
            for (std::size_t j = 0; j < i; ++j) {
                const double turn = turnBetween(headingOf(ends[i]), headingOf(ends[j])) / radiansPerDegree;
                cost += (ends.size() > 3 ? 2 : 4) * std::max(0.0, 1 - turn / 22);
                cost += ends.size() == 3 && !isVisible ? 3 * std::max(0.0, 1 - (180 - turn) / 20) : 0;
            }
        }
        return cost;
    }

    /// A hand more often stops short or runs on than it misses to the side.
    void place(Meeting& meeting) const {
        constexpr double sideways = 0.65;
        std::array<Vec2, 2> normal{};
        Vec2 pull;
        for (const std::size_t end : meeting.ends) {
            const Vec2 along = lines_[end / 2].straight().direction;
            for (const Vec2 way :
                 {(1 / scatterAt(end)) * along, (1 / (sideways * scatterAt(end))) * Vec2{-along.y, along.x}}) {
                normal = {normal[0] + way.x * way, normal[1] + way.y * way};
                pull = pull + dot(way, placeOf(end)) * way;
            }
        }
        meeting.at = (1 / cross(normal[0], normal[1])) * Vec2{cross(pull, normal[1]), cross(normal[0], pull)};
        for (const std::size_t end : meeting.ends) {
            const Straight own = straightThrough(placeOf(end), placeOf(end ^ 1U));
            const double miss =
                std::hypot(own.placeOf(meeting.at), own.offsetOf(meeting.at) / sideways) / scatterAt(end);
            meeting.cost +=
                surpriseOf(miss * miss) + (own.placeOf(meeting.at) > 0.6 * lines_[end / 2].length() ? 10 : 0);
        }
    }

    void add(std::vector<std::size_t> ends) {
        std::ranges::sort(ends);
        const bool foldsALine =
            std::ranges::adjacent_find(ends, {}, [](std::size_t end) { return end / 2; }) != ends.end();
        if (foldsALine || !seen_.insert(ends).second) {
            return;
        }
        Meeting meeting{ends};
        place(meeting);
        const double bend =
            ends.size() == 2 ? 180 - turnBetween(headingOf(ends[0]), headingOf(ends[1])) / radiansPerDegree : 180;
        if (bend < 50) {
            const bool changesPen = lines_[ends[0] / 2].hidden != lines_[ends[1] / 2].hidden;
            found_.push_back({ends, meeting.at, meeting.cost + (changesPen ? 0 : 1.5) + std::pow(bend / 22, 2),
                              Meeting::Kind::joint});
        }
        meeting.cost += costOfShape(meeting);
        if (bend > 12 && meeting.cost < 10 + 3 * static_cast<double>(ends.size())) {
            found_.push_back(std::move(meeting));
        }
    }

    std::span<const Line> lines_;
    Manner manner_;
    double scatter_;
    std::set<std::vector<std::size_t>> seen_;
    std::vector<Meeting> found_;
};

/// The ways to use each end in just one meeting. It sweeps across the paper, and partial ways that have used the same
/// ends share a node, so that doubts in one place do not crowd out those in another.
class CoverLattice {
public:
    CoverLattice(std::span<const Line> lines, std::span<const Meeting> meetings)
        : meetings_(meetings), prices_(2 * lines.size(), geometry::infinity) {
        std::vector<std::vector<std::size_t>> meetingsOf(prices_.size());
        for (std::size_t i = 0; i < meetings.size(); ++i) {
            for (const std::size_t end : meetings[i].ends) {
                meetingsOf[end].push_back(i);
                prices_[end] = std::min(prices_[end], meetings[i].cost / static_cast<double>(meetings[i].ends.size()));
            }
        }
        for (std::size_t end = 0; end < prices_.size(); ++end) {
            prices_[end] += excessOf(std::ranges::min(meetingsOf[end], {}, [&](std::size_t i) { return excessOf(i); }));
        }
        std::vector<std::size_t> order(prices_.size());
        std::iota(order.begin(), order.end(), 0U);
        std::ranges::stable_sort(order, {}, [&](std::size_t end) {
            return dot(lines[end / 2].ends.at(end % 2), Vec2{0.9, 0.4});
        });
        for (const std::size_t end : order) {
            cover(end, meetingsOf[end]);
        }
    }

    /// Cheapest first, each as its meetings. Best first from the last node, where the cost of the rest is known.
    [[nodiscard]] std::vector<std::vector<std::size_t>> cheapest(std::size_t count) const {
        struct Tail {
            std::size_t node, meeting, next;
            double excess;
        };
        std::vector<Tail> tails;
        std::priority_queue<std::pair<double, std::size_t>> queue;
        const auto push = [&](const Tail& tail) {
            queue.emplace(-tail.excess - nodes_[tail.node].excess, tails.size());
            tails.push_back(tail);
        };
        std::ranges::for_each(front_, [&](std::size_t node) { push({node, none, none, 0}); });
        std::vector<std::vector<std::size_t>> covers;
        while (!queue.empty() && covers.size() < count && tails.size() < 400 * count) {
            const std::size_t place = queue.top().second;
            queue.pop();
            for (const auto& [from, meeting] : nodes_[tails[place].node].arcs) {
                push({from, meeting, place, tails[place].excess + excessOf(meeting)});
            }
            if (tails[place].node == 0) {
                covers.emplace_back();
                for (std::size_t tail = place; tails[tail].meeting != none; tail = tails[tail].next) {
                    covers.back().push_back(tails[tail].meeting);
                }
            }
        }
        return covers;
    }

private:
    struct Node {
        EndSet used;
        double excess = 0;
        std::vector<std::pair<std::size_t, std::size_t>> arcs; ///< From a node, by a meeting.
    };

    /// Over the least that its ends must cost, so that ways which have used different ends can be compared.
    [[nodiscard]] double excessOf(std::size_t meeting) const {
        double excess = meetings_[meeting].cost;
        std::ranges::for_each(meetings_[meeting].ends, [&](std::size_t end) { excess -= prices_[end]; });
        return excess;
    }

    void cover(std::size_t end, std::span<const std::size_t> choices) {
        constexpr std::size_t width = 200;
        constexpr double latitude = 16;
        std::unordered_map<EndSet, std::size_t> known;
        std::vector<std::size_t> next;
        for (const std::size_t node : front_) {
            if (nodes_[node].used[end]) {
                known[nodes_[node].used] = next.emplace_back(node);
            }
        }
        const double ceiling = front_.empty() ? 0 : nodes_[front_[0]].excess + latitude;
        for (const std::size_t meeting : choices) {
            const double own = excessOf(meeting);
            const bool isLastResort = meetings_[meeting].kind == Meeting::Kind::strayLine;
            for (const std::size_t from : front_) {
                const double excess = nodes_[from].excess + own;
                if ((excess < ceiling || isLastResort) && (nodes_[from].used & meetings_[meeting].set).none()) {
                    const auto [entry, isNew] =
                        known.try_emplace(nodes_[from].used | meetings_[meeting].set, nodes_.size());
                    if (isNew) {
                        next.push_back(nodes_.size());
                        nodes_.push_back({entry->first, excess});
                    }
                    nodes_[entry->second].excess = std::min(nodes_[entry->second].excess, excess);
                    nodes_[entry->second].arcs.emplace_back(from, meeting);
                }
            }
        }
        std::ranges::stable_sort(next, {}, [&](std::size_t node) { return nodes_[node].excess; });
        next.resize(std::min(next.size(), width));
        front_ = std::move(next);
    }

    std::span<const Meeting> meetings_;
    std::vector<double> prices_;
    std::vector<Node> nodes_{1};
    std::vector<std::size_t> front_{0};
};

/// Nothing if two lines would be the same edge.
std::optional<Guess> guessOf(std::span<const Line> lines, std::span<const Meeting> meetings,
                             std::span<const std::size_t> cover) {
    Guess guess;
    Figure& figure = guess.figure;
    std::vector<std::size_t> vertexAt(2 * lines.size(), none);
    std::vector<std::size_t> jointTo(2 * lines.size(), none);
    for (const std::size_t place : cover) {
        const Meeting& meeting = meetings[place];
        guess.cost += meeting.cost;
        if (meeting.kind == Meeting::Kind::corner) {
            std::ranges::for_each(meeting.ends, [&](std::size_t end) { vertexAt[end] = figure.points.size(); });
            std::vector<Straight> straights;
            std::ranges::for_each(meeting.ends,
                                  [&](std::size_t end) { straights.push_back(lines[end / 2].straight()); });
            figure.points.push_back(meetingOf(straights, meeting.at));
        } else if (meeting.kind == Meeting::Kind::joint) {
            jointTo[meeting.ends[0]] = meeting.ends[1];
            jointTo[meeting.ends[1]] = meeting.ends[0];
        } else {
            figure.strayLines += meeting.cost > hookCost ? 1U : 0U;
        }
    }
    figure.spokes.resize(figure.points.size());
    for (std::size_t start = 0; start < vertexAt.size(); ++start) {
        Figure::Edge edge;
        double length = 0;
        std::size_t last = start;
        for (std::size_t end = vertexAt[start] == none ? none : start; end != none; end = jointTo[last = end ^ 1U]) {
            edge.hidden.insert(edge.hidden.end(), lines[end / 2].hidden ? 1 : 0,
                               {length, length + lines[end / 2].length()});
            length += lines[end / 2].length();
        }
        if (last <= start) {
            continue;
        }
        edge.ends = {vertexAt[start], vertexAt[last]};
        if (edge.ends[0] == edge.ends[1] || figure.edgeBetween(edge.ends[0], edge.ends[1]) != none) {
            return std::nullopt;
        }
        std::ranges::for_each(edge.hidden, [&](auto& dashes) { dashes = {dashes[0] / length, dashes[1] / length}; });
        figure.addEdge(std::move(edge));
    }
    return guess;
}

} // namespace

double scatterOf(std::span<const Line> lines) {
    std::vector<double> gaps;
    for (const Line& line : lines) {
        for (const Vec2 end : line.ends) {
            std::array<double, 2> nearest{1, 1};
            for (const Line& other : lines) {
                const double gap =
                    &other == &line ? 1 : std::min(distance(end, other.ends[0]), distance(end, other.ends[1]));
                nearest = {std::min(nearest[0], gap), std::min(nearest[1], std::max(nearest[0], gap))};
            }
            gaps.push_back(nearest[1]);
        }
    }
    std::ranges::sort(gaps);
    // Below the median, since a drawing of visible edges has many corners of only two lines.
    return gaps.empty() ? 0 : std::clamp(0.002 + 0.55 * gaps[gaps.size() * 35 / 100], 0.003, 0.03);
}

std::vector<Guess> likeliestMeetings(std::span<const Line> lines, Manner manner, std::size_t count) {
    std::vector<Guess> guesses;
    if (lines.size() < 3 || lines.size() > mostCarelessLines) {
        return guesses;
    }
    const std::vector<Meeting> meetings = MeetingFinder(lines, manner).run();
    for (const std::vector<std::size_t>& cover : CoverLattice(lines, meetings).cheapest(count)) {
        if (std::optional<Guess> guess = guessOf(lines, meetings, cover);
            guess && guess->figure.edges.size() >= 3 && guess->figure.strayLines <= 2 + lines.size() / 30) {
            guesses.push_back(std::move(*guess));
        }
    }
    return guesses;
}

} // namespace knarr::lift
