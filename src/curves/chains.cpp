#include "curves/chains.hpp"

#include "geometry/box.hpp"
#include "geometry/segment.hpp"

#include <algorithm>
#include <tuple>

namespace knarr::curves {
namespace {

constexpr double turn = 2 * geometry::pi;

double angleBetween(Vec2 a, Vec2 b) {
    return std::atan2(cross(a, b), dot(a, b));
}

std::vector<Vec2> unfoldedPointsOf(const Piece& piece, const Slant& slant) {
    std::vector<Vec2> points;
    std::ranges::transform(piece.points, std::back_inserter(points), [&](Vec2 point) { return slant.unfold(point); });
    return points;
}

double missOf(const Piece& arc, const Slant& slant) {
    const std::optional<Circle> circle = fitCircle(unfoldedPointsOf(arc, slant));
    double sum = 0;
    for (const Vec2 point : arc.points) {
        sum += circle ? std::pow(Ellipse{slant.fold(circle->centre), circle->radius, slant}.distanceTo(point), 2) : 1;
    }
    return std::sqrt(sum / static_cast<double>(arc.points.size()));
}

class ChainBuilder {
public:
    ChainBuilder(std::span<const Flat> flats, std::span<const std::array<Vec2, 2>> risers, double reach)
        : risers_(risers), reach_(reach) {
        std::ranges::for_each(flats, [&](const Flat& flat) { chains_.push_back({{flat}}); });
    }

    /// Ends that meet first, the smoothest of them before the others. Then lines and arcs that go on across a gap.
    std::vector<Chain> run() {
        while (joinCheapest()) {
        }
        return std::move(chains_);
    }

private:
    [[nodiscard]] bool areOne(const Flat& a, const Flat& b) const {
        if (a.circle && b.circle) {
            const Flat& longer = std::abs(a.sweep) > std::abs(b.sweep) ? a : b;
            const Flat& shorter = &longer == &a ? b : a;
            return a.sweep * b.sweep > 0 && std::ranges::all_of(std::array{0.0, 0.5, 1.0}, [&](double share) {
                       return std::abs(distance(shorter.at(share), longer.circle->centre) - longer.circle->radius) <
                              reach_;
                   });
        }
        const Flat whole{a.from, b.to};
        return !a.circle && !b.circle && std::max(whole.distanceTo(a.to), whole.distanceTo(b.from)) < reach_ / 2 &&
               dot(a.to - a.from, b.to - b.from) > 0;
    }

    [[nodiscard]] double costOf(const Flat& a, const Flat& b) const {
        const double gap = distance(a.to, b.from);
        if (gap < reach_) {
            const double bend = std::abs(angleBetween(a.headingAt(1), b.headingAt(0)));
            return areOne(a, b) ? gap / reach_ / 10 : 1 + bend / 4 + gap / reach_;
        }
        return areOne(a, b) && (a.circle || dot(b.from - a.to, a.to - a.from) > 0) && isLoose(a.to) && isLoose(b.from)
                   ? 4 + gap
                   : geometry::infinity;
    }

    /// Only an end that meets no riser's can have passed behind something.
    [[nodiscard]] bool isLoose(Vec2 end) const {
        return std::ranges::none_of(risers_, [&](const auto& riser) {
            return std::min(distance(riser[0], end), distance(riser[1], end)) < 1.5 * reach_;
        });
    }

    void append(Chain& chain, const Flat& next) const {
        Flat& last = chain.flats.back();
        if (!areOne(last, next)) {
            chain.flats.push_back(next);
            return;
        }
        last = merged(last, next);
    }

    [[nodiscard]] Flat merged(const Flat& a, const Flat& b) const {
        if (!a.circle) {
            return {a.from, b.to};
        }
        const Circle circle = *(std::abs(a.sweep) > std::abs(b.sweep) ? a : b).circle;
        double gap = angleBetween(a.to - circle.centre, b.from - circle.centre);
        gap += gap * a.sweep < 0 && distance(a.to, b.from) > reach_ ? std::copysign(turn, a.sweep) : 0;
        return {a.from, b.to, circle, a.sweep + gap + b.sweep};
    }

    static Chain reversed(Chain chain) {
        std::ranges::reverse(chain.flats);
        std::ranges::for_each(chain.flats, [](Flat& flat) { flat = flat.reversed(); });
        return chain;
    }

    bool joinCheapest() {
        std::tuple<double, std::size_t, std::size_t> best{geometry::infinity, 0, 0};
        const auto leaving = [&](std::size_t end) {
            return end % 2 == 0 ? chains_[end / 2].flats.front() : chains_[end / 2].flats.back().reversed();
        };
        for (std::size_t a = 0; a < 2 * chains_.size(); ++a) {
            for (std::size_t b = 0; b < a && !chains_[a / 2].isClosed; ++b) {
                const std::vector<Flat>& own = chains_[a / 2].flats;
                const bool mayJoin =
                    !chains_[b / 2].isClosed && (a / 2 != b / 2 || own.size() > 1 || std::abs(own[0].sweep) > 5.2);
                best = mayJoin ? std::min(best, {costOf(leaving(a).reversed(), leaving(b)), a, b}) : best;
            }
        }
        const auto [cost, a, b] = best;
        if (std::isinf(cost)) {
            return false;
        }
        Chain& chain = chains_[a / 2];
        if (a / 2 == b / 2) {
            chain.isClosed = true;
            if (chain.flats.size() > 1 && areOne(chain.flats.back(), chain.flats.front())) {
                chain.flats.front() = merged(chain.flats.back(), chain.flats.front());
                chain.flats.pop_back();
            }
            if (Flat& lone = chain.flats[0]; chain.flats.size() == 1) {
                lone = {lone.from, lone.from, lone.circle, turn};
            }
            return true;
        }
        chain = a % 2 == 0 ? reversed(chain) : chain;
        std::ranges::for_each((b % 2 == 0 ? chains_[b / 2] : reversed(chains_[b / 2])).flats,
                              [&](const Flat& flat) { append(chain, flat); });
        chains_.erase(chains_.begin() + static_cast<std::ptrdiff_t>(b / 2));
        return true;
    }

    std::vector<Chain> chains_;
    std::span<const std::array<Vec2, 2>> risers_;
    double reach_;
};

} // namespace

Vec2 Flat::at(double share) const {
    if (!circle) {
        return mix(from, to, share);
    }
    const double angle = std::atan2(from.y - circle->centre.y, from.x - circle->centre.x) + share * sweep;
    return circle->centre + circle->radius * Vec2{std::cos(angle), std::sin(angle)};
}

Vec2 Flat::headingAt(double share) const {
    const Vec2 radial = circle ? at(share) - circle->centre : Vec2{};
    const Vec2 heading = circle ? sweep * Vec2{-radial.y, radial.x} : to - from;
    return (1 / norm(heading)) * heading;
}

double Flat::distanceTo(Vec2 point) const {
    if (!circle) {
        return geometry::distanceToSegment(point, from, to);
    }
    const bool isBeside =
        std::abs(angleBetween(at(0.5) - circle->centre, point - circle->centre)) <= std::abs(sweep) / 2;
    return isBeside ? std::abs(distance(point, circle->centre) - circle->radius)
                    : std::min(distance(point, from), distance(point, to));
}

std::vector<Vec2> Chain::outline() const {
    std::vector<Vec2> points;
    for (const Flat& flat : flats) {
        const int steps = 4 + static_cast<int>(std::abs(flat.sweep) / 0.12);
        for (int step = 0; step < steps; ++step) {
            points.push_back(flat.at(1.0 * step / steps));
        }
    }
    return points;
}

Slant slantOf(const CurvedDrawing& drawing) {
    const auto misfitOf = [&](const Slant& slant) {
        double sum = 0;
        std::ranges::for_each(drawing.pieces, [&](const Piece& piece) {
            sum += piece.ellipse ? piece.length() * std::min(missOf(piece, slant), drawing.slack) : 0;
        });
        return sum;
    };
    std::vector<Slant> slants{{}};
    std::ranges::for_each(drawing.pieces, [&](const Piece& piece) {
        slants.insert(slants.end(), piece.ellipse ? 1 : 0, piece.ellipse.value_or(Ellipse{}).slant);
    });
    Slant slant = std::ranges::min(slants, {}, misfitOf);
    Vec2 sum;
    for (const Piece& piece : drawing.pieces) {
        const Vec2 span = piece.points.back() - piece.points.front();
        sum = sum + (!piece.ellipse && std::abs(cross(span, slant.way)) < (drawing.isRough() ? 0.25 : 0.06) * norm(span)
                         ? std::copysign(norm(span), dot(span, slant.way))
                         : 0) *
                        span;
    }
    slant.way = norm(sum) > 0 ? (1 / norm(sum)) * sum : slant.way;
    for (int round = 0; round < 24; ++round) {
        const double step = 0.06 * std::pow(0.75, round);
        slant = std::ranges::min({slant, Slant{slant.way, std::min(slant.ratio + step, 1.0)},
                                  Slant{slant.way, std::max(slant.ratio - step, 0.1)}},
                                 {}, misfitOf);
    }
    return slant;
}

std::optional<Unfolded> unfolded(const CurvedDrawing& drawing, const Slant& slant) {
    Unfolded result;
    std::vector<Flat> flats;
    std::vector<Flat> lines;
    for (const Piece& piece : drawing.pieces) {
        if (piece.isHidden) {
            continue;
        }
        const std::vector<Vec2> points = unfoldedPointsOf(piece, slant);
        Flat flat{points.front(), points.back(), piece.ellipse ? fitCircle(points) : std::nullopt};
        if (piece.ellipse && (!flat.circle || missOf(piece, slant) > drawing.slack / 2)) {
            return std::nullopt;
        }
        for (std::size_t i = 1; flat.circle && i < points.size(); ++i) {
            flat.sweep += angleBetween(points[i - 1] - flat.circle->centre, points[i] - flat.circle->centre);
        }
        (flat.circle ? flats : lines).push_back(flat);
    }
    const std::vector<Flat> arcs = flats;
    for (Flat line : lines) {
        const Vec2 span = line.to - line.from;
        // A scrap of a circle is too short to be known for an arc.
        const auto own = std::ranges::find_if(arcs, [&](const Flat& arc) {
            return norm(span) < 0.9 * arc.circle->radius &&
                   std::ranges::all_of(std::array{line.from, line.to}, [&](Vec2 end) {
                       return std::abs(distance(end, arc.circle->centre) - arc.circle->radius) < drawing.slack / 5;
                   });
        });
        if (slant.ratio < 0.98 &&
            std::abs(span.x) <
                (drawing.isRough() ? 0.2 : 0.004) * slant.ratio * std::abs(span.y) + drawing.slack / 25) {
            result.risers.push_back(span.y < 0 ? std::array{line.from, line.to} : std::array{line.to, line.from});
        } else if (own != arcs.end()) {
            flats.push_back({line.from, line.to, own->circle,
                             angleBetween(line.from - own->circle->centre, line.to - own->circle->centre)});
        } else {
            flats.push_back(line);
        }
    }
    result.chains = ChainBuilder(flats, result.risers, drawing.slack / std::sqrt(slant.ratio)).run();
    return result;
}

} // namespace knarr::curves
