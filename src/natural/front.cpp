#include "natural/front.hpp"

#include "model/document.hpp"
#include "natural/catalogue.hpp"

namespace knarr::natural {
namespace {

using Label = Front::Label;
using Kind = LineDrawing::Junction::Kind;

constexpr std::size_t mostCandidates = 150;
constexpr double unlikely = 1.2;
constexpr double accidental = 4;

double depthSlackOf(const LineDrawing& drawing, const Relief& a, const Relief& b) {
    return drawing.slack() * (1 + distance(a.slope, b.slope) / 2);
}

bool joins(Label label) {
    return label == Label::convex || label == Label::concave;
}

class FrontSearch {
public:
    FrontSearch(const LineDrawing& drawing, const Frame& frame)
        : drawing_(drawing), frame_(frame), isPlaced_(drawing.regions.size()) {}

    std::vector<Front> run() {
        constexpr std::size_t width = 24;
        std::vector<Front> beam{{frame_, std::vector<Relief>(drawing_.regions.size()), frame_.cost}};
        isPlaced_[0] = true;
        for (std::size_t count = 1; count < isPlaced_.size() && !beam.empty(); ++count) {
            const std::size_t region = nextRegion(count == 1);
            std::vector<std::tuple<double, std::size_t, Relief>> choices;
            std::vector<std::vector<std::pair<Relief, double>>> candidates;
            std::ranges::transform(beam, std::back_inserter(candidates),
                                   [&](const Front& front) { return candidatesFor(region, front, count == 1); });
            isPlaced_[region] = true;
            for (std::size_t i = 0; i < beam.size(); ++i) {
                for (const auto& [relief, cost] : candidates[i]) {
                    beam[i].reliefs[region] = relief;
                    choices.emplace_back(beam[i].cost + cost + costOf(region, beam[i]), i, relief);
                }
            }
            std::ranges::stable_sort(choices, {}, [](const auto& choice) { return std::get<0>(choice); });
            std::vector<Front> next;
            for (const auto& [cost, parent, relief] : std::span(choices).first(std::min(choices.size(), width))) {
                if (cost < std::get<0>(choices[0]) + 2 * accidental) {
                    next.push_back(beam[parent]);
                    next.back().reliefs[region] = relief;
                    next.back().cost = cost;
                }
            }
            beam = std::move(next);
        }
        std::ranges::for_each(beam, [&](Front& front) { front.cost += costOfAngles(front); });
        return beam;
    }

private:
    /// Which three directions are square shows in the corners of faces that are then square as well, or round in
    /// degrees.
    [[nodiscard]] double costOfAngles(const Front& front) const {
        const double tolerance = 2e-4 + 20 * drawing_.noise;
        const std::size_t foot = drawing_.foot();
        double cost = 0;
        for (std::size_t place = 0; place < drawing_.junctions.size(); ++place) {
            const LineDrawing::Junction& junction = drawing_.junctions[place];
            for (std::size_t i = 0; junction.kind != Kind::tee && i < junction.lines.size(); ++i) {
                const std::array lines{junction.lines[i], junction.lines[(i + 1) % junction.lines.size()]};
                const auto wayOf = [&](std::size_t line) {
                    const auto endOf = [&](std::size_t end) {
                        return frame_.toSpace(front.reliefs[front.ownerOf(drawing_, line)].lift(
                            drawing_.junctions[drawing_.lines[line].ends.at(end)].at));
                    };
                    return unit(endOf(1) - endOf(0));
                };
                const double angle = std::asin(std::min(std::abs(dot(wayOf(lines[0]), wayOf(lines[1]))), 1.0));
                const bool isRound =
                    !drawing_.isRough() && std::abs(std::remainder(angle, geometry::pi / 12)) < tolerance;
                cost += (place == foot ? 4 : 1) * (angle < tolerance ? 0 : isRound ? 0.1 : 0.2 + 0.1 * angle);
            }
        }
        return cost;
    }

    [[nodiscard]] std::vector<std::size_t> axesIn(std::size_t region) const {
        std::vector<std::size_t> axes;
        for (const std::size_t line : drawing_.regions[region].lines) {
            axes.push_back(frame_.lineAxes[line]);
        }
        model::makeSet(axes);
        std::erase(axes, 3);
        return axes;
    }

    /// How surely the regions beside a line are joined along it.
    [[nodiscard]] double bondOf(std::size_t line) const {
        double bond = 1;
        for (const std::size_t end : drawing_.lines[line].ends) {
            const LineDrawing::Junction& junction = drawing_.junctions[end];
            if (junction.kind == Kind::tee && junction.lines[1] != line) {
                return 0.05;
            }
            bond += junction.kind == Kind::arrow && junction.lines[1] == line ? 3
                    : junction.kind == Kind::fork                             ? 1.5
                                                                              : 0;
        }
        return bond;
    }

    [[nodiscard]] std::size_t nextRegion(bool isFirst) const {
        std::pair<double, std::size_t> best{-1, 0};
        for (std::size_t region = 1; region < isPlaced_.size(); ++region) {
            double bond = 0;
            for (const std::size_t line :
                 isPlaced_[region] ? std::span<const std::size_t>{} : drawing_.regions[region].lines) {
                const std::size_t other = drawing_.lines[line].sides[0] + drawing_.lines[line].sides[1] - region;
                bond += isFirst ? norm(drawing_.spanOf(line)) : other != 0 && isPlaced_[other] ? bondOf(line) : 0;
            }
            best = isPlaced_[region] ? best : std::max(best, {bond * (axesIn(region).size() >= 2 ? 2.5 : 1), region});
        }
        return best.second;
    }

    [[nodiscard]] std::vector<std::pair<Relief, double>> candidatesFor(std::size_t region, const Front& front,
                                                                       bool isFirst) const {
        const LineDrawing::Area& area = drawing_.regions[region];
        const Vec2 middle = area.shape.bounds().centre().xy();
        std::vector<std::pair<Relief, double>> found;
        const auto add = [&](const Vec3& through, const Vec3& normal, double cost) {
            if (!(std::abs(unit(normal).z) > 0.04) || found.size() >= mostCandidates) {
                return;
            }
            Relief relief{(-1 / normal.z) * normal.xy(), 0};
            relief.height = through.z - dot(relief.slope, through.xy());
            const auto same = std::ranges::find_if(found, [&](const auto& other) {
                return distance(other.first.slope, relief.slope) * area.shape.bounds().diagonal() +
                           std::abs(other.first.depthAt(middle) - relief.depthAt(middle)) <
                       drawing_.slack();
            });
            if (same == found.end()) {
                found.emplace_back(relief, cost);
            } else if (cost < same->second) {
                *same = {relief, cost};
            }
        };
        const std::vector<std::size_t> axes = axesIn(region);
        const auto addSquare = [&](const Vec3& through, double cost) {
            for (std::size_t across = 0; across < 3; ++across) {
                const auto others = std::ranges::count_if(axes, [&](std::size_t axis) { return axis != across; });
                if (others == 2 || axes.size() < 2) {
                    add(through, frame_.normalAcross(across, through), cost + (others == 2 ? 0 : 0.3));
                }
            }
        };
        if (isFirst) {
            addSquare({middle.x, middle.y, 0}, 0);
            return found;
        }
        std::vector<std::pair<std::size_t, std::array<Vec3, 2>>> hinges;
        for (const std::size_t line : area.lines) {
            const LineDrawing::Line& own = drawing_.lines[line];
            if (const std::size_t other = own.sides[0] + own.sides[1] - region;
                isPlaced_[other] && !front.reliefs[other].isPaper()) {
                hinges.push_back({line,
                                  {front.reliefs[other].lift(drawing_.junctions[own.ends[0]].at),
                                   front.reliefs[other].lift(drawing_.junctions[own.ends[1]].at)}});
            }
        }
        constexpr std::size_t mostHinges = 10;
        std::ranges::stable_sort(hinges, std::greater{},
                                 [&](const auto& hinge) { return norm(drawing_.spanOf(hinge.first)); });
        hinges.resize(std::min(hinges.size(), mostHinges));
        for (const auto& [line, ends] : hinges) {
            const Vec3 through = mix(ends[0], ends[1], 0.5);
            const std::size_t own = frame_.lineAxes[line];
            const bool isAlongAxis = own < 3 && norm(cross(unit(ends[1] - ends[0]), frame_.axisAt(own, through))) < 0.3;
            const Vec3 way = isAlongAxis ? frame_.axisAt(own, through) : ends[1] - ends[0];
            addSquare(through, 0);
            for (std::size_t axis = 0; axis < 3; ++axis) {
                if (axis != own) {
                    add(through, cross(way, frame_.axisAt(axis, through)),
                        model::includes(axes, axis) ? 0.5 : unlikely);
                }
            }
            // A wall at a slant: its other lines are square to the hinge.
            for (const std::size_t other :
                 isAlongAxis&& axes.size() < 2 ? std::span(area.lines) : std::span<const std::size_t>{}) {
                const Vec2 span = drawing_.spanOf(other);
                const Vec3 level = frame_.normalAcross(
                    own, ends.at(model::includes(drawing_.lines[other].ends, drawing_.lines[line].ends[0]) ? 0 : 1));
                if (frame_.lineAxes[other] == 3 && std::abs(level.z) > 0.04) {
                    add(through, cross(way, Vec3{span.x, span.y, -dot(span, level.xy()) / level.z}), 0.2);
                }
            }
            for (const auto& [other, points] : hinges) {
                for (const Vec3& point : other == line ? std::span<const Vec3>{} : points) {
                    if (std::abs(cross((point - through).xy(), way.xy())) > 2 * drawing_.slack() * norm(way.xy())) {
                        add(through, cross(way, point - through), isAlongAxis ? 0.5 : 0.8);
                    }
                }
            }
            addByParallels(
                region, front, [&](const Vec3& other) { add(through, cross(way, other), 0.8); },
                drawing_.lines[line].direction);
        }
        for (const auto& [line, ends] : hinges) {
            std::ranges::for_each(ends, [&](const Vec3& end) { addSquare(end, 0.1); });
        }
        // What shows behind something else may be more of a face that is seen elsewhere.
        for (std::size_t other = 1; other < isPlaced_.size(); ++other) {
            if (isPlaced_[other] && !front.reliefs[other].isPaper()) {
                add(front.reliefs[other].lift(middle), front.reliefs[other].plane().normal, unlikely);
            }
        }
        if (drawing_.regions.size() < 40 &&
            std::ranges::all_of(hinges, [&](const auto& hinge) { return bondOf(hinge.first) <= 1; })) {
            addByLevels(region, front, addSquare);
        }
        found.emplace_back(Relief{}, unlikely);
        return found;
    }

    /// Calls `visit` with the places in space at which a corner of the region would be level with corners placed so far
    /// along two axes, or with the outermost along one.
    template <class Visit>
    void addByLevels(std::size_t region, const Front& front, Visit visit) const {
        const auto isCorner = [&](std::size_t junction) { return drawing_.junctions[junction].kind != Kind::tee; };
        std::array<std::vector<double>, 3> depths;
        std::vector<Vec3> placed;
        for (std::size_t other = 1; other < isPlaced_.size(); ++other) {
            for (const std::size_t junction : drawing_.regions[other].junctions) {
                if (isPlaced_[other] && !front.reliefs[other].isPaper() && isCorner(junction)) {
                    placed.push_back(front.reliefs[other].lift(drawing_.junctions[junction].at));
                }
            }
        }
        for (const std::size_t junction : drawing_.regions[region].junctions) {
            const Vec2 at = drawing_.junctions[junction].at;
            for (std::size_t axis = 0; axis < 3; ++axis) {
                depths.at(axis).clear();
                for (const Vec3& point : isCorner(junction) ? std::span(placed) : std::span<Vec3>{}) {
                    if (const Vec3 normal = frame_.normalAcross(axis, point); std::abs(normal.z) > 0.04) {
                        depths.at(axis).push_back(point.z + dot(point.xy() - at, normal.xy()) / normal.z);
                    }
                }
                std::ranges::sort(depths.at(axis));
            }
            for (std::size_t axis = 0; axis < 3; ++axis) {
                const std::vector<double>& others = depths.at((axis + 1) % 3);
                for (const double depth : depths.at(axis)) {
                    const auto other = std::ranges::lower_bound(others, depth - drawing_.slack());
                    if (other != others.end() && *other < depth + drawing_.slack()) {
                        visit({at.x, at.y, depth}, drawing_.isRough() ? 0.9 : 0.05);
                    } else if (depth == depths.at(axis).front()) {
                        visit({at.x, at.y, depth}, 0.6);
                    }
                }
            }
        }
    }

    /// Calls `visit` with the directions in space that the region's other lines have, if lines parallel to them tell.
    template <class Visit>
    void addByParallels(std::size_t region, const Front& front, Visit visit, std::size_t except) const {
        std::vector<std::size_t> seen{except};
        for (std::size_t line = 0; line < drawing_.lines.size(); ++line) {
            const LineDrawing::Line& known = drawing_.lines[line];
            const auto isParallel = [&](std::size_t own) { return drawing_.lines[own].direction == known.direction; };
            const auto owner = std::ranges::find_if(
                known.sides, [&](std::size_t side) { return isPlaced_[side] && !front.reliefs[side].isPaper(); });
            if (owner != known.sides.end() && frame_.lineAxes[line] == 3 && !model::includes(seen, known.direction) &&
                std::ranges::any_of(drawing_.regions[region].lines, isParallel)) {
                seen.push_back(known.direction);
                const Vec2 span = drawing_.spanOf(line);
                visit(Vec3{span.x, span.y, dot(front.reliefs[*owner].slope, span)});
            }
        }
    }

    [[nodiscard]] double costOfLine(std::size_t line, const Front& front) const {
        const Label label = front.labelOf(drawing_, line);
        if (label == Label::impossible) {
            return 1.5 * accidental;
        }
        double cost = joins(label) ? 0 : 0.25;
        if (const std::size_t axis = frame_.lineAxes[line]; axis < 3) {
            for (const std::size_t side : drawing_.lines[line].sides) {
                const bool holdsIt = joins(label) || side == front.ownerOf(drawing_, line);
                if (holdsIt &&
                    std::abs(dot(front.reliefs[side].plane().normal,
                                 frame_.axisAt(axis, front.reliefs[side].lift(
                                                         drawing_.junctions[drawing_.lines[line].ends[0]].at)))) >
                        (drawing_.isRough() ? 0.12 : 0.01)) {
                    return cost + (drawing_.isRough() ? std::min(1.5, 12 * norm(drawing_.spanOf(line))) : 3);
                }
            }
        }
        return cost;
    }

    [[nodiscard]] double costOfJunction(std::size_t place, const Front& front) const {
        const LineDrawing::Junction& junction = drawing_.junctions[place];
        const std::vector<std::size_t>& lines = junction.lines;
        const auto labelOf = [&](std::size_t i) { return front.labelOf(drawing_, lines[i]); };
        const auto ownerOf = [&](std::size_t i) { return front.ownerOf(drawing_, lines[i]); };
        const auto sector = [&](std::size_t i) { return drawing_.regionAfter(lines[i], place); };
        if (junction.kind == Kind::tee && !joins(labelOf(0)) && !joins(labelOf(2)) && ownerOf(0) == sector(2) &&
            ownerOf(2) == sector(2)) {
            return 0;
        }
        std::size_t joined = 0;
        for (std::size_t i = 0; i < lines.size(); ++i) {
            const Relief& first = front.reliefs[ownerOf(0)];
            const Relief& own = front.reliefs[ownerOf(i)];
            if (!(std::abs(first.depthAt(junction.at) - own.depthAt(junction.at)) <=
                  1.5 * depthSlackOf(drawing_, first, own))) {
                return accidental;
            }
            joined += joins(labelOf(i)) ? 1U : 0U;
        }
        if (junction.kind == Kind::star) {
            return joined < 2 ? unlikely : 0;
        }
        std::array<Faces, 3> faces{};
        for (std::size_t i = 0; i < lines.size(); ++i) {
            faces.at(i) = joins(labelOf(i))         ? Faces::eitherSide
                          : ownerOf(i) == sector(i) ? Faces::bothLeft
                                                    : Faces::bothRight;
        }
        const std::optional<std::size_t> edges = fewestEdgesFor(junction.kind, std::span(faces).first(lines.size()));
        // Along an outline, a corner of three is solid where it is an arrow, and hollow where it is a fork.
        const auto wrongFold = junction.kind == Kind::arrow ? Label::concave : Label::convex;
        const bool isInsideOut = lines.size() == 3 && joined == 1 &&
                                 (labelOf(0) == wrongFold || labelOf(1) == wrongFold || labelOf(2) == wrongFold);
        return !edges ? 2.5 : *edges == 3 && junction.kind != Kind::tee && !isInsideOut ? 0 : unlikely;
    }

    /// Of all that the region is the last to settle.
    [[nodiscard]] double costOf(std::size_t region, const Front& front) const {
        const auto isSettled = [&](std::size_t line) {
            return isPlaced_[drawing_.lines[line].sides[0]] && isPlaced_[drawing_.lines[line].sides[1]];
        };
        double cost = std::min(0.01 * dot(front.reliefs[region].slope, front.reliefs[region].slope), 1.0);
        for (const std::size_t line : drawing_.regions[region].lines) {
            cost += isSettled(line) ? costOfLine(line, front) : 0;
        }
        for (const std::size_t junction : drawing_.regions[region].junctions) {
            cost += std::ranges::all_of(drawing_.junctions[junction].lines, isSettled) ? costOfJunction(junction, front)
                                                                                       : 0;
        }
        return cost;
    }

    const LineDrawing& drawing_;
    const Frame& frame_;
    std::vector<bool> isPlaced_;
};

} // namespace

Label Front::labelOf(const LineDrawing& drawing, std::size_t line) const {
    const LineDrawing::Line& own = drawing.lines[line];
    const Relief& left = reliefs[own.sides[0]];
    const Relief& right = reliefs[own.sides[1]];
    if (left.isPaper() || right.isPaper()) {
        return !left.isPaper() ? Label::leftInFront : !right.isPaper() ? Label::rightInFront : Label::impossible;
    }
    const auto stepAt = [&](std::size_t end) {
        return left.depthAt(drawing.junctions[end].at) - right.depthAt(drawing.junctions[end].at);
    };
    const auto [least, most] = std::minmax({stepAt(own.ends[0]), stepAt(own.ends[1])});
    const double slack = depthSlackOf(drawing, left, right);
    if (least < -slack || most > slack) {
        return least >= -slack ? Label::leftInFront : most <= slack ? Label::rightInFront : Label::impossible;
    }
    const double fold = cross(drawing.spanOf(line), left.slope - right.slope) / norm(drawing.spanOf(line));
    return std::abs(fold) < (drawing.isRough() ? 0.15 : 0.02) ? Label::impossible
           : fold < 0                                         ? Label::convex
                                                              : Label::concave;
}

std::vector<Front> frontsOf(const LineDrawing& drawing, const Frame& frame) {
    return FrontSearch(drawing, frame).run();
}

} // namespace knarr::natural
