#include "lift/tidying/gathering.hpp"

#include "geometry/box_tree.hpp"

#include <tuple>

namespace knarr::lift {
namespace {

/// End 2i and 2i + 1 are those of line i.
class EndGatherer {
public:
    EndGatherer(std::span<const Line> lines, double reach, interpret::Budget& budget)
        : lines_(lines), reach_(reach), homes_(2 * lines.size()) {
        std::vector<geometry::Box> boxes;
        for (std::size_t end = 0; end < homes_.size(); ++end) {
            homes_[end] = end;
            members_.push_back({end});
            boxes.push_back(geometry::boxAround({placeOf(end)}));
        }
        const geometry::BoxTree tree(boxes);
        std::vector<std::tuple<double, std::size_t, std::size_t>> pairs;
        for (std::size_t a = 0; a < boxes.size() && !budget.isOver(); ++a) {
            tree.forEachOverlap(boxes[a].grown(reach), [&](std::size_t b) {
                if (budget.spend(20) && a < b && distance(placeOf(a), placeOf(b)) <= reach) {
                    pairs.emplace_back(gapBetween(a, b), a, b);
                }
            });
        }
        std::ranges::sort(pairs);
        for (const auto& [gap, a, b] : pairs) {
            if (homes_[a] != homes_[b] && budget.spend(members_[homes_[a]].size() * members_[homes_[b]].size()) &&
                belongTogether(members_[homes_[a]], members_[homes_[b]])) {
                Ends& moved = members_[homes_[b]];
                Ends& kept = members_[homes_[a]];
                std::ranges::for_each(moved, [&, home = homes_[a]](std::size_t end) { homes_[end] = home; });
                kept.insert(kept.end(), moved.begin(), moved.end());
                moved.clear();
            }
        }
    }

    [[nodiscard]] Figure figure() const {
        Figure figure;
        for (const Line& line : lines_) {
            figure.edges.push_back({.hidden = std::vector<std::array<double, 2>>(line.hidden ? 1 : 0, {0, 1})});
        }
        std::ranges::for_each(members_, [&](const Ends& ends) { addVertex(ends, figure); });
        return figure;
    }

private:
    using Ends = std::vector<std::size_t>;

    [[nodiscard]] Vec2 placeOf(std::size_t end) const { return lines_[end / 2].ends.at(end % 2); }
    [[nodiscard]] Vec2 headingOf(std::size_t end) const { return placeOf(end ^ 1U) - placeOf(end); }

    /// A hand more often stops short or runs on than it misses to the side.
    [[nodiscard]] double gapBetween(std::size_t a, std::size_t b) const {
        const std::array straights{lines_[a / 2].straight(), lines_[b / 2].straight()};
        const Vec2 meeting = meetingOf(straights, mix(placeOf(a), placeOf(b), 0.5));
        return distance(placeOf(a), meeting) + distance(placeOf(b), meeting) +
               2 * (std::abs(straights[0].offsetOf(meeting)) + std::abs(straights[1].offsetOf(meeting)));
    }

    [[nodiscard]] Vec2 middleOf(const Ends& ends) const {
        Vec2 offset;
        std::ranges::for_each(ends, [&](std::size_t end) { offset = offset + (placeOf(end) - placeOf(ends[0])); });
        return placeOf(ends[0]) + (1 / static_cast<double>(ends.size())) * offset;
    }

    /// A corner of a solid, or a place where a line just goes on.
    [[nodiscard]] bool isComplete(const Ends& ends) const {
        return ends.size() >= 3 ||
               (ends.size() == 2 && turnBetween(headingOf(ends[0]), headingOf(ends[1])) > 0.85 * geometry::pi);
    }

    [[nodiscard]] bool belongTogether(const Ends& first, const Ends& second) const {
        const double gap = distance(middleOf(first), middleOf(second));
        const bool isRough = reach_ >= finestHand;
        if (gap > reach_ || (isRough && isComplete(first) && isComplete(second) && gap > reach_ / 4)) {
            return false;
        }
        return std::ranges::none_of(first, [&](std::size_t a) {
            return isRough && std::ranges::any_of(second, [&](std::size_t b) {
                       return a / 2 == b / 2 || turnBetween(headingOf(a), headingOf(b)) < 0.1;
                   });
        });
    }

    void addVertex(const Ends& ends, Figure& figure) const {
        if (ends.empty()) {
            return;
        }
        std::vector<Straight> straights;
        for (const std::size_t end : ends) {
            straights.push_back(lines_[end / 2].straight());
            figure.edges[end / 2].ends.at(end % 2) = figure.points.size();
        }
        // Twice, since once still keeps a little to the ends, overshoots and all.
        figure.points.push_back(meetingOf(straights, meetingOf(straights, middleOf(ends))));
        for (const std::size_t end : ends) {
            figure.sloppiness += distance(placeOf(end), figure.points.back()) / static_cast<double>(homes_.size());
        }
    }

    std::span<const Line> lines_;
    double reach_;
    std::vector<std::size_t> homes_;
    std::vector<Ends> members_;
};

} // namespace

Figure gatherEnds(std::span<const Line> lines, double reach, interpret::Budget& budget) {
    return EndGatherer(lines, reach, budget).figure();
}

} // namespace knarr::lift
