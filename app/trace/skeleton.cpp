#include "geometry/disjoint_sets.hpp"
#include "trace/image.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace knarr::trace {
namespace {

using Pixel = std::pair<int, int>;

double lengthOf(const Path& path) {
    double length = 0;
    for (std::size_t i = 1; i < path.size(); ++i) {
        length += distance(path[i - 1], path[i]);
    }
    return length;
}

/// The thinned ink, cut wherever it branches.
class BranchWalker {
public:
    explicit BranchWalker(const Image& ink) : thin_(pixThinConnected(ink.get(), L_THIN_FG, 8, 0)) {}

    std::vector<Path> run() {
        std::vector<Pixel> pixels;
        for (int y = 0; y < thin_.height(); ++y) {
            for (int x = 0; x < thin_.width(); ++x) {
                pixels.insert(pixels.end(), static_cast<std::size_t>(thin_.at(x, y)), {x, y});
            }
        }
        // Loops have no end to start from, so they come second.
        for (const bool fromEndsOnly : {true, false}) {
            for (const Pixel& pixel : pixels) {
                const std::vector<Pixel> around = neighboursOf(pixel);
                std::ranges::for_each(
                    around, [&](const Pixel& next) { fromEndsOnly&& around.size() == 2 ? void() : walk(pixel, next); });
            }
        }
        return std::move(branches_);
    }

private:
    /// A diagonal one only where no two straight steps lead to it.
    [[nodiscard]] std::vector<Pixel> neighboursOf(const Pixel& pixel) const {
        const auto [x, y] = pixel;
        std::vector<Pixel> around;
        for (const auto& [i, j] : {Pixel{1, 0}, {0, 1}, {-1, 0}, {0, -1}, {1, 1}, {-1, 1}, {-1, -1}, {1, -1}}) {
            if (thin_.at(x + i, y + j) != 0 && (i * j == 0 || thin_.at(x + i, y) + thin_.at(x, y + j) == 0)) {
                around.emplace_back(x + i, y + j);
            }
        }
        return around;
    }

    void walk(Pixel from, Pixel to) {
        Path path{{from.first + 0.5, from.second + 0.5}};
        while (walked_.insert(std::minmax(from, to)).second) {
            path.push_back({to.first + 0.5, to.second + 0.5});
            const std::vector<Pixel> around = neighboursOf(to);
            if (around.size() != 2) {
                break;
            }
            const Pixel next = around[around[0] == from ? 1 : 0];
            from = to;
            to = next;
        }
        branches_.insert(branches_.end(), path.size() > 1 ? 1 : 0, path);
    }

    Image thin_;
    std::set<std::pair<Pixel, Pixel>> walked_;
    std::vector<Path> branches_;
};

/// End 2i and 2i + 1 are those of branch i.
class BranchJoiner {
public:
    BranchJoiner(std::vector<Path> branches, double width)
        : branches_(std::move(branches)), width_(width), junctions_(2 * branches_.size()),
          partners_(2 * branches_.size(), unpaired) {}

    std::vector<Path> run() {
        std::map<std::pair<double, double>, std::size_t> firstAt;
        std::vector<int> counts(partners_.size());
        for (std::size_t end = 0; end < partners_.size(); ++end) {
            const std::size_t first = firstAt.try_emplace({pointAt(end, 0).x, pointAt(end, 0).y}, end).first->second;
            junctions_.join(first, end);
            ++counts[first];
        }
        std::vector<bool> isKept;
        const auto isFree = [&](std::size_t end) {
            return counts[firstAt[{pointAt(end, 0).x, pointAt(end, 0).y}]] == 1;
        };
        // Thinning leaves spurs at corners, and parts one junction into two.
        for (std::size_t branch = 0; branch < branches_.size(); ++branch) {
            const bool isDash = isFree(2 * branch) && isFree(2 * branch + 1);
            isKept.push_back(isDash || lengthOf(branches_[branch]) > 2.5 * width_);
            if (!isKept.back()) {
                junctions_.join(2 * branch, 2 * branch + 1);
            }
        }
        std::map<std::size_t, std::vector<std::size_t>> endsAt;
        for (std::size_t end = 0; end < partners_.size(); ++end) {
            if (isKept[end / 2]) {
                endsAt[junctions_.find(end)].push_back(end);
            }
        }
        std::ranges::for_each(endsAt, [&](const auto& entry) { pairUp(entry.second); });
        std::vector<Path> strokes;
        for (const bool fromEndsOnly : {true, false}) {
            for (std::size_t start = 0; start < partners_.size(); ++start) {
                Path stroke;
                for (std::size_t end = start;
                     end != unpaired && isKept[end / 2] && (!fromEndsOnly || partners_[start] == unpaired);
                     end = partners_[end ^ 1U]) {
                    isKept[end / 2] = false;
                    for (std::size_t i = 0; i < branches_[end / 2].size(); ++i) {
                        stroke.push_back(pointAt(end, i));
                    }
                }
                strokes.insert(strokes.end(), stroke.empty() ? 0 : 1, stroke);
            }
        }
        return strokes;
    }

private:
    static constexpr std::size_t unpaired = std::numeric_limits<std::size_t>::max();

    [[nodiscard]] Vec2 pointAt(std::size_t end, std::size_t steps) const {
        const Path& path = branches_[end / 2];
        steps = std::min(steps, path.size() - 1);
        return path[end % 2 == 0 ? steps : path.size() - 1 - steps];
    }

    /// From beyond where the junction bends it.
    [[nodiscard]] Vec2 headingOf(std::size_t end) const {
        const std::size_t near = std::min(static_cast<std::size_t>(1.5 * width_), branches_[end / 2].size() / 4);
        return pointAt(end, near + static_cast<std::size_t>(7 * width_)) - pointAt(end, near);
    }

    void pairUp(const std::vector<std::size_t>& ends) {
        std::vector<std::tuple<double, std::size_t, std::size_t>> pairs;
        for (const std::size_t a : ends) {
            for (const std::size_t b : ends) {
                const double bend =
                    std::atan2(std::abs(cross(headingOf(a), headingOf(b))), -dot(headingOf(a), headingOf(b)));
                pairs.insert(pairs.end(), a < b && (bend < 0.5 || ends.size() == 2) ? 1 : 0, {bend, a, b});
            }
        }
        std::ranges::sort(pairs);
        for (const auto& [bend, a, b] : pairs) {
            // Where an outline leaves a circle, two branches go on about equally well.
            const auto rivals = std::ranges::count_if(pairs, [&, own = std::array{a, b}](const auto& other) {
                return std::ranges::count(own, std::get<1>(other)) + std::ranges::count(own, std::get<2>(other)) == 1;
            });
            if (ends.size() == 2 || (bend < 0.15 && rivals == 0)) {
                partners_[a] = b;
                partners_[b] = a;
            }
        }
    }

    std::vector<Path> branches_;
    double width_;
    geometry::DisjointSets junctions_;
    std::vector<std::size_t> partners_;
};

/// Each point is the mean of the pixels around it, which takes out their steps.
Path smoothed(const Path& path, std::size_t reach) {
    Path smooth;
    const std::size_t count = std::max<std::size_t>(path.size() / (2 * reach), 1);
    for (std::size_t i = 0; i <= count; ++i) {
        const std::size_t middle = i * (path.size() - 1) / count;
        const std::size_t half = std::min({reach, middle, path.size() - 1 - middle});
        Vec2 sum;
        std::for_each(&path[middle - half], &path[middle + half] + 1, [&](Vec2 point) { sum = sum + point; });
        smooth.push_back((1 / static_cast<double>(2 * half + 1)) * sum);
    }
    return smooth;
}

} // namespace

std::vector<Path> strokesIn(const Image& ink) {
    std::vector<Path> strokes = BranchJoiner(BranchWalker(ink).run(), std::max(lineWidthOf(ink), 2.5)).run();
    std::ranges::for_each(strokes, [](Path& stroke) { stroke = smoothed(stroke, 2); });
    return strokes;
}

} // namespace knarr::trace
