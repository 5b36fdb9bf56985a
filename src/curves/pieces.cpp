#include "curves/pieces.hpp"

#include "geometry/box.hpp"
#include "geometry/segment.hpp"

#include <algorithm>

namespace knarr::curves {
namespace {

double bulgeOf(std::span<const Vec2> points) {
    double bulge = 0;
    std::ranges::for_each(points, [&](Vec2 point) {
        bulge = std::max(bulge, geometry::distanceToSegment(point, points.front(), points.back()));
    });
    return bulge;
}

/// Nothing for what has corners, has sides that are too long for facets, or is only a bowed line.
std::optional<Piece> arcThrough(std::span<const Vec2> points, double tolerance) {
    const double bulge = bulgeOf(points);
    if (points.size() < 5 || bulge < 2.5 * tolerance || bulge < 0.045 * distance(points.front(), points.back())) {
        return std::nullopt;
    }
    const Piece arc{{points.begin(), points.end()}, fitEllipse(points)};
    if (!arc.ellipse || arc.ellipse->radius > 1.2 ||
        arc.ellipse->worstMissOf(points) > std::min(tolerance, 0.09 * bulge) || std::abs(arc.sweep()) < 0.6) {
        return std::nullopt;
    }
    const Slant& slant = arc.ellipse->slant;
    const bool isSmooth = std::ranges::adjacent_find(points, [&](Vec2 a, Vec2 b) {
                              return norm(slant.unfold(b - a)) > 0.42 * arc.ellipse->radius + 3 * tolerance;
                          }) == points.end();
    return isSmooth ? std::optional(arc) : std::nullopt;
}

} // namespace

double Piece::length() const {
    double sum = 0;
    for (std::size_t i = 1; i < points.size(); ++i) {
        sum += distance(points[i - 1], points[i]);
    }
    return sum;
}

double Piece::distanceTo(Vec2 point) const {
    double least = geometry::infinity;
    for (std::size_t i = 1; i < points.size(); ++i) {
        least = std::min(least, geometry::distanceToSegment(point, points[i - 1], points[i]));
    }
    return least;
}

double Piece::sweep() const {
    double sum = 0;
    for (std::size_t i = 1; ellipse && i < points.size(); ++i) {
        const Vec2 from = ellipse->slant.unfold(points[i - 1] - ellipse->centre);
        const Vec2 to = ellipse->slant.unfold(points[i] - ellipse->centre);
        sum += std::atan2(cross(from, to), dot(from, to));
    }
    return sum;
}

std::optional<double> CurvedDrawing::echoOf(std::span<const Vec2> outline, std::optional<double> radius, Vec2 step,
                                            double farthest) const {
    const double near = slack / 2;
    std::vector<Piece> alike = pieces;
    std::erase_if(alike, [&](const Piece& piece) {
        return radius && !(piece.ellipse && std::abs(piece.ellipse->radius / *radius - 1) < (isRough() ? 0.4 : 0.06));
    });
    const auto fitAt = [&](double multiple) {
        double fit = 0;
        for (std::size_t i = 0; i < outline.size(); ++i) {
            const Vec2 point = outline[i] + multiple * step;
            double gap = near;
            std::ranges::for_each(alike, [&](const Piece& piece) { gap = std::min(gap, piece.distanceTo(point)); });
            // Where it slides along itself, it lies on a line whatever the multiple.
            const Vec2 heading = outline[(i + 1) % outline.size()] - outline[i];
            fit += (1 - gap / near) * std::abs(cross(heading, step)) / norm(step);
        }
        return fit;
    };
    const double stride = std::max(near, farthest * norm(step) / 300) / norm(step);
    std::pair<double, double> best{0.13 * fitAt(0), 0};
    for (int i = 3; i * stride < farthest; ++i) {
        best = std::max(best, {fitAt(i * stride), i * stride});
    }
    for (int i = -5; i <= 5 && best.second > 0; ++i) {
        best = std::max(best, {fitAt(best.second + i * stride / 8), best.second + i * stride / 8});
    }
    return best.second > 0 ? std::optional(best.second) : std::nullopt;
}

std::vector<Piece> piecesOf(std::span<const Vec2> path, double tolerance) {
    constexpr std::size_t mostBreaks = 90;
    const std::size_t count = std::min(path.size() - 1, mostBreaks);
    const auto between = [&](std::size_t from, std::size_t to) {
        const std::size_t first = from * (path.size() - 1) / count;
        return path.subspan(first, to * (path.size() - 1) / count + 1 - first);
    };
    struct Way {
        double cost = 0;
        std::size_t from = 0;
        Piece last;
    };
    std::vector<Way> ways(count + 1);
    for (std::size_t to = 1; to <= count; ++to) {
        ways[to].cost = geometry::infinity;
        for (std::size_t from = 0; from < to; ++from) {
            if (ways[from].cost + 1 >= ways[to].cost) {
                continue;
            }
            const std::span<const Vec2> points = between(from, to);
            // A hand bows a long line by more than it trembles.
            const double bow = bulgeOf(points) / (tolerance * (1 + 5 * distance(points.front(), points.back())));
            if (bow <= 1 || from + 1 == to) {
                if (const double cost = ways[from].cost + 1 + 0.2 * bow; cost < ways[to].cost) {
                    ways[to] = {cost, from, {{points.front(), points.back()}}};
                }
            } else if (const std::optional<Piece> arc =
                           ways[from].cost + 1.6 < ways[to].cost ? arcThrough(points, tolerance) : std::nullopt) {
                if (const double cost = ways[from].cost + 1.6 + 0.6 * arc->ellipse->worstMissOf(points) / tolerance;
                    cost < ways[to].cost) {
                    ways[to] = {cost, from, *arc};
                }
            }
        }
    }
    std::vector<Piece> pieces;
    for (std::size_t to = count; to > 0; to = ways[to].from) {
        pieces.insert(pieces.begin(), ways[to].last);
    }
    return pieces;
}

} // namespace knarr::curves
