#include "natural/frames.hpp"

#include <algorithm>
#include <map>

namespace knarr::natural {
namespace {

/// In a view along the line of sight, the pictures of three square unit vectors add up to a circle.
Frame frameAlong(const std::array<Vec2, 3>& ways) {
    Frame frame;
    std::array<double, 3> squares{};
    for (std::size_t i = 0; i < 3; ++i) {
        const Vec2 next = ways.at((i + 1) % 3);
        const Vec2 last = ways.at((i + 2) % 3);
        squares.at(i) = dot(next, last) / (cross(ways.at(i), next) * cross(ways.at(i), last));
    }
    const auto receding = static_cast<std::size_t>(std::ranges::min_element(squares) - squares.begin());
    frame.isOblique = squares.at(receding) < 0.06;
    for (std::size_t i = 0; frame.isOblique && i < 3; ++i) {
        squares.at(i) = i == receding ? 0.5 : 1;
    }
    Vec3 across;
    Vec3 up;
    for (std::size_t i = 0; i < 3; ++i) {
        across[i] = std::sqrt(squares.at(i)) * ways.at(i).x;
        up[i] = std::sqrt(squares.at(i)) * ways.at(i).y;
    }
    const Vec3 depths = frame.isOblique ? std::sqrt(0.5) * geometry::axisVector(receding) : unit(cross(across, up));
    for (std::size_t i = 0; i < 3; ++i) {
        frame.axes.at(i) = unit(Vec3{across[i], up[i], depths[i]});
    }
    // A cabinet drawing shows its front true.
    frame.cost =
        frame.isOblique ? 0.9 + 4 * std::abs(dot(ways.at((receding + 1) % 3), ways.at((receding + 2) % 3))) : 0;
    // People draw from where all three sides show well.
    std::ranges::for_each(
        squares, [&](double square) { frame.cost += frame.isOblique ? 0 : 3 * std::pow(square - 2.0 / 3, 2); });
    return frame;
}

} // namespace

std::vector<Frame> framesOf(const LineDrawing& drawing) {
    if (drawing.regions.size() < 3) {
        return {};
    }
    std::map<std::size_t, Vec2> sums;
    std::map<std::size_t, double> weights;
    for (std::size_t line = 0; line < drawing.lines.size(); ++line) {
        const Vec2 span = drawing.spanOf(line);
        Vec2& sum = sums[drawing.lines[line].direction];
        sum = sum + std::copysign(norm(span), dot(sum, span)) * span;
        weights[drawing.lines[line].direction] += 0.3 + norm(span);
    }
    std::vector<std::size_t> commonest;
    std::ranges::transform(weights, std::back_inserter(commonest), [](const auto& entry) { return entry.first; });
    std::ranges::stable_sort(commonest, std::greater{}, [&](std::size_t direction) { return weights[direction]; });
    std::map<std::array<std::size_t, 3>, double> triples;
    const auto vote = [&](std::array<std::size_t, 3> triple, double weight) {
        std::ranges::sort(triple);
        if (triple[0] != triple[1] && triple[1] != triple[2]) {
            triples.try_emplace(triple, weights[triple[0]] + weights[triple[1]] + weights[triple[2]]).first->second +=
                weight;
        }
    };
    for (std::size_t third = 2; third < std::min<std::size_t>(commonest.size(), 5); ++third) {
        vote({commonest[0], commonest[1], commonest[third]}, 0);
    }
    const LineDrawing::Junction& foot = drawing.junctions[drawing.foot()];
    for (const LineDrawing::Junction& junction : drawing.junctions) {
        const auto directionOf = [&](std::size_t place) { return drawing.lines[junction.lines[place]].direction; };
        if (junction.lines.size() > 2 && junction.kind != LineDrawing::Junction::Kind::tee) {
            vote({directionOf(0), directionOf(1), directionOf(2)}, &junction == &foot ? 3 : 0.4);
        }
    }
    std::vector<Frame> frames;
    double most = 0;
    std::ranges::for_each(triples, [&](const auto& entry) { most = std::max(most, entry.second); });
    for (const auto& [triple, weight] : triples) {
        std::array<Vec2, 3> ways;
        std::ranges::transform(triple, ways.begin(),
                               [&](std::size_t direction) { return (1 / norm(sums[direction])) * sums[direction]; });
        if (std::min({std::abs(cross(ways[0], ways[1])), std::abs(cross(ways[1], ways[2])),
                      std::abs(cross(ways[2], ways[0]))}) > 0.1) {
            Frame& frame = frames.emplace_back(frameAlong(ways));
            for (const LineDrawing::Line& line : drawing.lines) {
                frame.lineAxes.push_back(
                    static_cast<std::size_t>(std::ranges::find(triple, line.direction) - triple.begin()));
            }
            frame.cost +=
                std::ranges::any_of(ways, [&](Vec2 way) { return std::abs(way.x) < 1e-4 + 30 * drawing.noise; }) ? 0
                                                                                                                 : 0.8;
            frame.cost += 3 * (1 - weight / most);
        }
    }
    std::ranges::stable_sort(frames, {}, &Frame::cost);
    std::erase_if(
        frames, [least = frames.empty() ? 0 : frames[0].cost](const Frame& frame) { return frame.cost > least + 1.2; });
    frames.resize(std::min<std::size_t>(frames.size(), 6));
    for (Frame mirrored : std::vector(frames)) {
        std::ranges::for_each(mirrored.axes, [](Vec3& axis) { axis.z = -axis.z; });
        frames.push_back(mirrored);
    }
    return frames;
}

} // namespace knarr::natural
