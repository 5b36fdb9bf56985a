#include "lift/careless/squaring.hpp"

#include "geometry/disjoint_sets.hpp"
#include "geometry/region.hpp"

#include <Eigen/Cholesky>

#include <bit>
#include <utility>

namespace knarr::lift {
namespace {

constexpr double costOfSlant = 2.5;

double angleOff(Vec2 span, Vec2 way) {
    return std::atan2(std::abs(cross(span, way)), std::abs(dot(span, way)));
}

/// Which vertices share which of their three coordinates along the axes.
class Levels {
public:
    explicit Levels(std::size_t vertices) : sets_(3 * vertices) {}

    std::size_t of(std::size_t vertex, std::size_t axis) { return sets_.find(3 * vertex + axis); }
    bool share(std::size_t a, std::size_t b, std::size_t axis) { return sets_.join(3 * a + axis, 3 * b + axis); }

    /// A bit for each axis along which the two differ.
    unsigned differing(std::size_t a, std::size_t b) {
        return (of(a, 0) != of(b, 0) ? 1U : 0U) | (of(a, 1) != of(b, 1) ? 2U : 0U) | (of(a, 2) != of(b, 2) ? 4U : 0U);
    }

private:
    geometry::DisjointSets sets_;
};

class AxisLabeler {
public:
    AxisLabeler(const Figure& figure, std::span<const Ring> faces, const Tripod& tripod)
        : figure_(figure), faces_(faces) {
        for (std::size_t edge = 0; edge < figure.edges.size(); ++edge) {
            costs_.push_back({tripod.costAlong(figure.spanOf(edge), 0), tripod.costAlong(figure.spanOf(edge), 1),
                              tripod.costAlong(figure.spanOf(edge), 2)});
        }
    }

    /// Greedily: the surest edge first, and once more with those at square corners before all others.
    [[nodiscard]] std::pair<double, Levels> run() const {
        std::pair<double, Levels> best{geometry::infinity, Levels(0)};
        for (const double favour : {0.0, 2.0}) {
            std::vector<std::tuple<double, std::size_t, std::size_t>> order;
            for (std::size_t edge = 0; edge < costs_.size(); ++edge) {
                const auto squareEnds =
                    std::ranges::count_if(figure_.edges[edge].ends, [&](std::size_t end) { return isSquare(end); });
                for (std::size_t axis = 0; axis < 3; ++axis) {
                    if (costs_[edge].at(axis) < costOfSlant) {
                        order.emplace_back(costs_[edge].at(axis) - favour * static_cast<double>(squareEnds), edge,
                                           axis);
                    }
                }
            }
            std::ranges::sort(order);
            std::pair<double, Levels> own{costOfSlant * static_cast<double>(costs_.size()),
                                          Levels(figure_.points.size())};
            // Most of the sure ones can be had at once, which saves trying each.
            Levels sure = own.second;
            for (const auto& [key, edge, axis] : order) {
                if (costs_[edge].at(axis) < 0.6 &&
                    std::ranges::all_of(figure_.edges[edge].ends, [&](std::size_t end) { return isSquare(end); })) {
                    lay(sure, edge, axis);
                }
            }
            keepIfCheaper(own, std::move(sure));
            for (const auto& [key, edge, axis] : order) {
                const auto [a, b] = figure_.edges[edge].ends;
                if (std::has_single_bit(own.second.differing(a, b))) {
                    continue;
                }
                Levels tried = own.second;
                lay(tried, edge, axis);
                keepIfCheaper(own, std::move(tried));
            }
            if (own.first < best.first) {
                best = std::move(own);
            }
        }
        return best;
    }

private:
    void lay(Levels& levels, std::size_t edge, std::size_t axis) const {
        const auto [a, b] = figure_.edges[edge].ends;
        levels.share(a, b, (axis + 1) % 3);
        levels.share(a, b, (axis + 2) % 3);
    }

    void keepIfCheaper(std::pair<double, Levels>& kept, Levels tried) const {
        if (const double cost = levelFaces(tried) ? costOf(tried) : geometry::infinity; cost < kept.first) {
            kept = {cost, std::move(tried)};
        }
    }

    [[nodiscard]] bool isSquare(std::size_t vertex) const {
        unsigned axes = 0;
        for (const Figure::Spoke& spoke : figure_.spokes[vertex]) {
            const auto least = std::ranges::min_element(costs_[spoke.edge]);
            axes |= *least < costOfSlant ? 1U << (least - costs_[spoke.edge].begin()) : 0U;
        }
        return axes == 7 && figure_.spokes[vertex].size() == 3;
    }

    /// A face with edges along two axes lies across the third. False if one has edges along all three.
    bool levelFaces(Levels& levels) const {
        for (bool hasChanged = true; std::exchange(hasChanged, false);) {
            for (const Ring& face : faces_) {
                unsigned axes = 0;
                for (std::size_t i = 0; i < face.size(); ++i) {
                    const unsigned own = levels.differing(face[i], face[(i + 1) % face.size()]);
                    axes |= std::has_single_bit(own) ? own : 0U;
                }
                if (axes == 7) {
                    return false;
                }
                for (const std::size_t corner :
                     std::popcount(axes) == 2 ? std::span(face) : std::span<const std::size_t>{}) {
                    hasChanged =
                        levels.share(face[0], corner, static_cast<std::size_t>(std::countr_one(axes))) || hasChanged;
                }
            }
        }
        return true;
    }

    /// Infinite if an edge vanishes or lies on another, or if a corner is flat.
    double costOf(Levels& levels) const {
        std::vector<unsigned> ways;
        double cost = 0;
        for (std::size_t edge = 0; edge < costs_.size(); ++edge) {
            const unsigned own =
                ways.emplace_back(levels.differing(figure_.edges[edge].ends[0], figure_.edges[edge].ends[1]));
            cost += own == 0                   ? geometry::infinity
                    : std::has_single_bit(own) ? costs_[edge].at(static_cast<std::size_t>(std::countr_zero(own)))
                                               : costOfSlant;
        }
        for (std::size_t vertex = 0; vertex < figure_.points.size(); ++vertex) {
            const std::vector<Figure::Spoke>& spokes = figure_.spokes[vertex];
            const auto headingOf = [&](std::size_t i) { return figure_.points[spokes[i].to] - figure_.points[vertex]; };
            unsigned all = 0;
            for (std::size_t i = 0; i < spokes.size(); ++i) {
                all |= ways[spokes[i].edge];
                for (std::size_t j = 0; j < i && std::has_single_bit(ways[spokes[i].edge]); ++j) {
                    cost += ways[spokes[i].edge] == ways[spokes[j].edge] && dot(headingOf(i), headingOf(j)) > 0
                                ? geometry::infinity
                                : 0;
                }
            }
            cost += all != 7 && !faces_.empty() ? geometry::infinity : 0;
        }
        return cost;
    }

    const Figure& figure_;
    std::span<const Ring> faces_;
    std::vector<std::array<double, 3>> costs_;
};

/// Least squares for the levels, in turn with the pictures of the axes.
class LevelFit {
public:
    LevelFit(const Figure& figure, Levels levels, const Tripod& tripod)
        : figure_(figure), ways_(tripod.ways), isKnown_(tripod.isKnown) {
        std::vector<Eigen::Index> numbers(3 * figure.points.size(), -1);
        for (std::size_t i = 0; i < numbers.size(); ++i) {
            Eigen::Index& number = numbers[levels.of(i / 3, i % 3)];
            number = number < 0 ? size_++ : number;
            unknowns_.push_back(number);
        }
        for (std::size_t axis = 0; axis < 3 && !tripod.isKnown; ++axis) {
            Vec2 sum;
            for (std::size_t edge = 0; edge < figure.edges.size(); ++edge) {
                const Vec2 span = figure.spanOf(edge);
                const bool isAlong =
                    levels.differing(figure.edges[edge].ends[0], figure.edges[edge].ends[1]) == 1U << axis;
                sum = sum + (isAlong ? std::copysign(norm(span), dot(span, ways_.at(axis))) : 0) * span;
            }
            ways_.at(axis) = norm(sum) > 0 ? (1 / norm(sum)) * sum : ways_.at(axis);
        }
    }

    std::vector<Vec2> run(std::span<const Ring> faces) {
        for (int round = 0; round < (isKnown_ ? 1 : 3); ++round) {
            if (round > 0) {
                turnWays();
            }
            normal_ = 1e-9 * Eigen::MatrixXd::Identity(size_, size_);
            pull_ = Eigen::VectorXd::Zero(size_);
            for (std::size_t vertex = 0; vertex < figure_.points.size(); ++vertex) {
                demand({{vertex, {1, 0}}}, figure_.points[vertex].x);
                demand({{vertex, {0, 1}}}, figure_.points[vertex].y);
            }
        }
        std::vector<Vec2> points = solved();
        for (int round = 0; round < 4 && keepApart(points, faces); ++round) {
            points = solved();
        }
        return points;
    }

private:
    /// The sum of the vertices, each measured along its vector, is to be `value`.
    void demand(std::initializer_list<std::pair<std::size_t, Vec2>> terms, double value) {
        std::vector<std::pair<Eigen::Index, double>> row;
        for (const auto& [vertex, along] : terms) {
            for (std::size_t axis = 0; axis < 3; ++axis) {
                row.emplace_back(unknowns_[3 * vertex + axis], dot(along, ways_.at(axis)));
            }
        }
        for (const auto& [i, a] : row) {
            pull_[i] += a * value;
            std::ranges::for_each(
                row, [&, i = i, a = a](const auto& other) { normal_(i, other.first) += a * other.second; });
        }
    }

    void turnWays() {
        const Eigen::VectorXd levels = normal_.llt().solve(pull_);
        Eigen::Matrix4d normal = 1e-4 * Eigen::Matrix4d::Identity();
        Eigen::Matrix<double, 4, 2> pull = Eigen::Matrix<double, 4, 2>::Zero();
        const std::vector<Vec2> points = solved();
        for (std::size_t vertex = 0; vertex < points.size(); ++vertex) {
            const Eigen::Vector4d at(levels[unknowns_[3 * vertex]], levels[unknowns_[3 * vertex + 1]],
                                     levels[unknowns_[3 * vertex + 2]], 1);
            const Vec2 miss = figure_.points[vertex] - points[vertex];
            normal += at * at.transpose();
            pull += at * Eigen::RowVector2d(miss.x, miss.y);
        }
        pull = normal.llt().solve(pull).eval();
        for (Eigen::Index axis = 0; axis < 3; ++axis) {
            ways_.at(static_cast<std::size_t>(axis)) =
                ways_.at(static_cast<std::size_t>(axis)) + Vec2{pull(axis, 0), pull(axis, 1)};
        }
    }

    [[nodiscard]] std::vector<Vec2> solved() const {
        const Eigen::VectorXd levels = normal_.llt().solve(pull_);
        std::vector<Vec2> points(figure_.points.size());
        for (std::size_t i = 0; i < unknowns_.size(); ++i) {
            points[i / 3] = points[i / 3] + levels[unknowns_[i]] * ways_.at(i % 3);
        }
        return points;
    }

    /// A corner that has come onto a side of its own face, or just over it, is pushed back in. False if none has.
    bool keepApart(std::span<const Vec2> points, std::span<const Ring> faces) {
        constexpr double clearance = 0.012;
        constexpr double weight = 4;
        bool isTouching = false;
        for (const Ring& face : faces) {
            const auto cornerAt = [&](std::size_t i) { return face[i % face.size()]; };
            const double turn = std::copysign(1.0, geometry::signedArea(figure_.outlineOf(face)));
            for (std::size_t side = 0; side < face.size() && face.size() > 4; ++side) {
                const Straight line = straightThrough(points[cornerAt(side)], points[cornerAt(side + 1)]);
                const auto heightOf = [&](std::size_t i) { return turn * line.offsetOf(points[cornerAt(i)]); };
                const Vec2 inward = weight * turn * Vec2{-line.direction.y, line.direction.x};
                for (std::size_t i = side + 3; i + 1 < side + face.size(); ++i) {
                    const double share = geometry::fractionOnLine(points[cornerAt(i)], points[cornerAt(side)],
                                                                  points[cornerAt(side + 1)]);
                    if (share > 0 && share < 1 && heightOf(i) < clearance / 2 && heightOf(i) > -0.06 &&
                        std::min(heightOf(i - 1), heightOf(i + 1)) > clearance) {
                        demand({{cornerAt(i), inward},
                                {cornerAt(side), (share - 1) * inward},
                                {cornerAt(side + 1), -share * inward}},
                               weight * clearance);
                        isTouching = true;
                    }
                }
            }
        }
        return isTouching;
    }

    const Figure& figure_;
    std::array<Vec2, 3> ways_;
    bool isKnown_;
    std::vector<Eigen::Index> unknowns_; ///< Three for each vertex.
    Eigen::Index size_ = 0;
    Eigen::MatrixXd normal_;
    Eigen::VectorXd pull_;
};

/// Directions in which many lines run, commonest first, each with its share of the lines' weight.
std::vector<std::pair<double, Vec2>> peaksOf(std::span<const Line> lines, double width) {
    constexpr std::size_t steps = 90;
    const auto wayAt = [](std::size_t step) {
        const double angle = geometry::pi * static_cast<double>(step) / steps;
        return Vec2{std::cos(angle), std::sin(angle)};
    };
    std::array<double, steps> weights{};
    for (std::size_t step = 0; step < steps; ++step) {
        for (const Line& line : lines) {
            weights.at(step) += std::min(line.length() / 0.06, 1.0) *
                                std::exp(-std::pow(angleOff(line.ends[1] - line.ends[0], wayAt(step)) / width, 2) / 2);
        }
    }
    std::vector<std::pair<double, Vec2>> peaks;
    for (std::size_t step = 0; step < steps; ++step) {
        if (weights.at(step) > 0.5 && weights.at(step) > weights.at((step + 1) % steps) &&
            weights.at(step) >= weights.at((step + steps - 1) % steps)) {
            peaks.emplace_back(weights.at(step), wayAt(step));
        }
    }
    std::ranges::stable_sort(peaks, std::greater{}, &std::pair<double, Vec2>::first);
    peaks.resize(std::min<std::size_t>(peaks.size(), 6));
    return peaks;
}

} // namespace

double Tripod::costAlong(Vec2 span, std::size_t axis) const {
    return 2.5 * std::log1p(std::pow(angleOff(span, ways.at(axis)) / (sway * (1 + 0.05 / norm(span))), 2) / 4);
}

std::vector<Tripod> tripodsOf(std::span<const Line> lines) {
    std::vector<std::pair<double, Tripod>> ranked;
    const std::vector<std::pair<double, Vec2>> peaks = peaksOf(lines, std::clamp(8 * scatterOf(lines), 0.05, 0.11));
    for (unsigned chosen = 0; chosen < 1U << peaks.size(); ++chosen) {
        if (std::popcount(chosen) != 3) {
            continue;
        }
        auto& [weight, tripod] = ranked.emplace_back();
        for (unsigned rest = chosen, axis = 0; rest != 0; rest &= rest - 1, ++axis) {
            weight += peaks[static_cast<std::size_t>(std::countr_zero(rest))].first;
            tripod.ways.at(axis) = peaks[static_cast<std::size_t>(std::countr_zero(rest))].second;
        }
    }
    std::ranges::stable_sort(ranked, std::greater{}, &std::pair<double, Tripod>::first);
    std::vector<Tripod> tripods;
    for (auto& [weight, tripod] : ranked) {
        std::vector<double> misses;
        for (const Line& line : lines) {
            const Vec2 span = line.ends[1] - line.ends[0];
            const double miss = std::min(
                {angleOff(span, tripod.ways[0]), angleOff(span, tripod.ways[1]), angleOff(span, tripod.ways[2])});
            misses.insert(misses.end(), miss < 0.35 ? 1 : 0, miss);
        }
        std::ranges::sort(misses);
        tripod.sway =
            tripods.empty() ? std::clamp(0.02 + 1.5 * misses[misses.size() / 2], 0.02, 0.14) : tripods[0].sway;
        tripods.insert(tripods.end(), tripods.size() < 4 && weight > 0.7 * ranked[0].first ? 1 : 0, tripod);
    }
    return tripods;
}

Guess squared(Guess guess, std::span<const Ring> faces, std::span<const Tripod> tripods) {
    Figure& figure = guess.figure;
    std::pair<double, std::vector<Vec2>> best{costOfSlant * static_cast<double>(figure.edges.size()), figure.points};
    for (const Tripod& tripod : tripods) {
        auto [cost, levels] = AxisLabeler(figure, faces, tripod).run();
        if (cost >= best.first) {
            continue;
        }
        std::vector<Vec2> points = LevelFit(figure, std::move(levels), tripod).run(faces);
        for (std::size_t vertex = 0; vertex < points.size(); ++vertex) {
            cost += std::pow(distance(points[vertex], figure.points[vertex]) / (0.01 + 0.25 * tripod.sway), 2) / 2;
        }
        for (std::size_t edge = 0; edge < figure.edges.size(); ++edge) {
            const auto [a, b] = figure.edges[edge].ends;
            cost +=
                dot(points[b] - points[a], figure.spanOf(edge)) < 0.2 * dot(figure.spanOf(edge), figure.spanOf(edge))
                    ? 6
                    : 0;
        }
        if (cost < best.first) {
            best = {cost, std::move(points)};
        }
    }
    guess.cost += best.first;
    figure.drawnPoints = std::exchange(figure.points, std::move(best.second));
    return guess;
}

} // namespace knarr::lift
