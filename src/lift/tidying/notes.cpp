#include "lift/tidying/notes.hpp"

#include "geometry/disjoint_sets.hpp"
#include "lift/picture/line_fit.hpp"

namespace knarr::lift {
namespace {

constexpr double small = 0.07;
constexpr double touching = 0.006;

class NoteFinder {
public:
    explicit NoteFinder(std::span<const Stroke> strokes) : strokes_(strokes), isNote_(strokes.size()) {
        std::ranges::transform(strokes, std::back_inserter(boxes_),
                               [](const Stroke& stroke) { return geometry::boxAround(stroke.points); });
    }

    std::vector<bool> run() {
        for (std::size_t stroke = 0; stroke < strokes_.size(); ++stroke) {
            if (isStraight(stroke)) {
                findArrowhead(stroke, strokes_[stroke].points.front(), strokes_[stroke].points.back());
                findArrowhead(stroke, strokes_[stroke].points.back(), strokes_[stroke].points.front());
            }
        }
        findHatching();
        findLettering();
        return isNote_;
    }

private:
    [[nodiscard]] Straight chordOf(std::size_t stroke) const {
        return straightThrough(strokes_[stroke].points.front(), strokes_[stroke].points.back());
    }

    [[nodiscard]] bool isStraight(std::size_t stroke) const {
        return std::ranges::all_of(strokes_[stroke].points, [&, chord = chordOf(stroke)](Vec2 point) {
            return std::abs(chord.offsetOf(point)) < 0.05 * boxes_[stroke].diagonal();
        });
    }

    /// Whether a stroke that passes the test has a point there.
    template <class Test>
    [[nodiscard]] bool isMet(Vec2 point, double reach, Test test) const {
        for (std::size_t other = 0; other < strokes_.size(); ++other) {
            if (boxes_[other].grown(reach).overlaps(geometry::boxAround({point})) && test(other) &&
                std::ranges::any_of(strokes_[other].points, [&](Vec2 own) { return distance(own, point) < reach; })) {
                return true;
            }
        }
        return false;
    }

    /// Two short barbs that sweep back alike from the tip, and end at nothing.
    void findArrowhead(std::size_t shaft, Vec2 tip, Vec2 tail) {
        const Straight back = straightThrough(tip, tail);
        const double longest = std::min(small, distance(tip, tail) / 2);
        std::vector<std::size_t> head;
        std::array<Vec2, 2> barbs{tip, tip};
        for (std::size_t other = 0; other < strokes_.size(); ++other) {
            const std::vector<Vec2>& points = strokes_[other].points;
            if (std::ranges::all_of(points, [&](Vec2 point) { return distance(point, tip) < longest; }) &&
                std::ranges::any_of(points, [&](Vec2 point) { return distance(point, tip) < touching; })) {
                head.push_back(other);
                for (const Vec2 point : points) {
                    barbs = {back.offsetOf(point) < back.offsetOf(barbs[0]) ? point : barbs[0],
                             back.offsetOf(point) > back.offsetOf(barbs[1]) ? point : barbs[1]};
                }
            }
        }
        const auto isBarb = [&](Vec2 end) {
            const double sweep = turnBetween(end - tip, back.direction);
            return sweep > 0.12 && sweep < 0.8 &&
                   distance(end, tip) > 0.7 * std::max(distance(barbs[0], tip), distance(barbs[1], tip)) &&
                   !isMet(end, distance(end, tip) / 2,
                          [&](std::size_t other) { return other != shaft && !model::includes(head, other); });
        };
        if (std::ranges::all_of(barbs, isBarb)) {
            head.push_back(shaft);
            std::ranges::for_each(head, [&](std::size_t stroke) { isNote_[stroke] = true; });
        }
    }

    /// Four or more parallel lines close beside each other, which end at no corner.
    void findHatching() {
        std::vector<std::size_t> loose;
        for (std::size_t stroke = 0; stroke < strokes_.size(); ++stroke) {
            const auto isCorner = [&](Vec2 end) {
                return std::ranges::any_of(strokes_, [&](const Stroke& other) {
                    const bool isAcross =
                        std::abs(cross(straightThrough(other.points.front(), other.points.back()).direction,
                                       chordOf(stroke).direction)) > 0.15;
                    return &other != &strokes_[stroke] && isAcross &&
                           std::min(distance(other.points.front(), end), distance(other.points.back(), end)) < 0.012;
                });
            };
            const bool isLoose = isStraight(stroke) && !strokes_[stroke].hidden &&
                                 !isCorner(strokes_[stroke].points.front()) &&
                                 !isCorner(strokes_[stroke].points.back());
            loose.insert(loose.end(), isLoose ? 1 : 0, stroke);
        }
        geometry::DisjointSets rows(strokes_.size());
        for (const std::size_t a : loose) {
            for (const std::size_t b : loose) {
                const Straight chord = chordOf(a);
                const Vec2 middle = boxes_[b].centre().xy();
                const double apart = std::abs(chord.offsetOf(middle));
                if (std::abs(cross(chord.direction, chordOf(b).direction)) < 0.1 && apart > touching && apart < 0.05 &&
                    chord.placeOf(middle) > 0 && chord.placeOf(middle) < boxes_[a].diagonal() &&
                    boxes_[a].diagonal() > 2 * apart) {
                    rows.join(a, b);
                }
            }
        }
        for (const std::size_t stroke : loose) {
            const auto members =
                std::ranges::count_if(loose, [&](std::size_t other) { return rows.find(other) == rows.find(stroke); });
            isNote_[stroke] = isNote_[stroke] || members >= 4;
        }
    }

    /// Small strokes outside the bounds of the large ones, and not joined to them.
    void findLettering() {
        geometry::DisjointSets groups(strokes_.size() + 1);
        geometry::Box drawing;
        for (std::size_t stroke = 0; stroke < strokes_.size(); ++stroke) {
            drawing.add(isNote_[stroke] || boxes_[stroke].diagonal() < 1.5 * small ? geometry::Box{} : boxes_[stroke]);
        }
        for (std::size_t a = 0; a < strokes_.size(); ++a) {
            if (!isNote_[a] && (drawing.empty() || drawing.grown(0.02).overlaps(boxes_[a]))) {
                groups.join(a, strokes_.size());
            }
            for (std::size_t b = 0; b < a; ++b) {
                if (!isNote_[a] && !isNote_[b] && boxes_[a].grown(0.02).overlaps(boxes_[b])) {
                    groups.join(a, b);
                }
            }
        }
        for (std::size_t stroke = 0; stroke < strokes_.size(); ++stroke) {
            isNote_[stroke] = groups.find(stroke) != groups.find(strokes_.size());
        }
    }

    std::span<const Stroke> strokes_;
    std::vector<geometry::Box> boxes_;
    std::vector<bool> isNote_;
};

} // namespace

std::size_t removeNotes(std::vector<Stroke>& strokes) {
    constexpr std::size_t mostStrokes = 600;
    std::erase_if(strokes, [](const Stroke& stroke) { return stroke.points.empty(); });
    const std::vector<bool> isNote =
        strokes.size() > mostStrokes ? std::vector<bool>(strokes.size()) : NoteFinder(strokes).run();
    std::vector<Stroke> kept;
    for (std::size_t stroke = 0; stroke < strokes.size(); ++stroke) {
        kept.insert(kept.end(), isNote[stroke] ? 0 : 1, strokes[stroke]);
    }
    strokes = std::move(kept);
    return isNote.size() - strokes.size();
}

} // namespace knarr::lift
