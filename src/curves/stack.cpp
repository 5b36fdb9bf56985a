#include "curves/stack.hpp"

#include "geometry/region.hpp"

#include <algorithm>

namespace knarr::curves {
namespace {

using model::Sweep;

/// A chain with its place along the axis. Levels are in the units of y.
struct Layer {
    Chain chain;
    std::optional<double> level;
    std::optional<double> drop; ///< To the farthest that a riser shows its wall to reach.
    std::size_t group = 0;      ///< Of those that risers tie together.
    bool isTop = false, isHole = false;
    bool reachesFoot = false; ///< A riser ends on another chain, and not behind something.
    geometry::Region shape;
};

/// Makes values that are nearly the same exactly so, or flush faces would leave films between them.
class Snapper {
public:
    explicit Snapper(double reach) : reach_(reach) {}

    double operator()(double value) {
        const auto known = std::ranges::find_if(known_, [&](double own) { return std::abs(own - value) < reach_; });
        return known != known_.end() ? *known : known_.emplace_back(value);
    }

private:
    double reach_;
    std::vector<double> known_;
};

/// Carries the ends of an open chain on until they meet.
void close(Chain& chain) {
    Flat& first = chain.flats.front();
    Flat& last = chain.flats.back();
    const Vec2 out = last.headingAt(1);
    const Vec2 in = first.headingAt(0);
    const double ahead = cross(first.from - last.to, in) / cross(out, in);
    const double behind = cross(out, first.from - last.to) / cross(out, in);
    if (!first.circle && !last.circle && ahead > 0 && behind > 0 && ahead + behind < 3) {
        first.from = last.to = last.to + ahead * out;
    } else if (first.circle && chain.flats.size() == 1) {
        first = {first.from, first.from, first.circle, 2 * geometry::pi};
    } else {
        chain.flats.push_back({last.to, first.from});
    }
}

/// Puts an arc's centre as far from both its ends, and makes it just tangent to lines that it nearly is.
void seatArc(Flat& before, Flat& arc, Flat& after, double sine) {
    if (!arc.circle) {
        return;
    }
    Vec2& centre = arc.circle->centre;
    const auto inwardOf = [&](const Flat& line) {
        return std::copysign(1.0, arc.sweep) * Vec2{-line.headingAt(0).y, line.headingAt(0).x};
    };
    const auto isTangent = [&](const Flat& line, Vec2 at) {
        return !line.circle && dot(inwardOf(line), centre - at) > std::sqrt(1 - sine * sine) * distance(centre, at);
    };
    const Vec2 chord = arc.to - arc.from;
    if (isTangent(before, arc.from) && isTangent(after, arc.to)) {
        const Vec2 first = inwardOf(before);
        const Vec2 second = inwardOf(after);
        // It starts where it did, and its radius is the one that touches the second line.
        const double radius = dot(chord, second) / (dot(first, second) - 1);
        centre = arc.from + radius * first;
        arc.to = after.from = centre - radius * second;
    } else if (const bool isFirst = isTangent(before, arc.from); isFirst || isTangent(after, arc.to)) {
        const Vec2 inward = inwardOf(isFirst ? before : after);
        centre = (isFirst ? arc.from : arc.to) + dot(chord, chord) / (2 * std::abs(dot(chord, inward))) * inward;
    } else {
        centre = centre + (0.5 - dot(centre - arc.from, chord) / dot(chord, chord)) * chord;
    }
}

class StackReader {
public:
    StackReader(const CurvedDrawing& drawing, const Slant& slant, Unfolded lines)
        : drawing_(drawing), slant_(slant), risers_(std::move(lines.risers)),
          reach_(drawing.slack / std::sqrt(slant.ratio)), levels_(reach_), radii_(reach_ / 2),
          across_{Snapper(reach_ / 2), Snapper(reach_ / 2)} {
        for (Chain& chain : lines.chains) {
            layers_.push_back({.chain = std::move(chain), .group = layers_.size()});
        }
    }

    std::optional<Stack> run() {
        std::ranges::for_each(risers_, [&](const auto& riser) { follow(riser[0], riser[1]); });
        for (Layer& layer : layers_) {
            if (layer.drop && !layer.chain.isClosed) {
                close(layer.chain);
            }
            layer.shape = geometry::Region(layer.chain.outline());
            layer.isHole = layer.drop ? !hasOuterWall(layer) : layer.chain.isClosed;
            layer.isTop = layer.drop && !layer.isHole;
        }
        std::vector<Layer*> order;
        std::ranges::for_each(
            layers_, [&](Layer& layer) { order.insert(order.end(), layer.isTop || layer.isHole ? 1 : 0, &layer); });
        std::ranges::stable_sort(order, std::greater{}, [](const Layer* layer) {
            return std::abs(geometry::signedArea(layer->chain.outline()));
        });
        if (order.empty() || (!order[0]->isTop && slant_.ratio < 0.98)) {
            return std::nullopt;
        }
        findHeading(order);
        if (!order[0]->isTop) {
            const auto belongs = [&](const Layer& layer) {
                return layer.isHole && (&layer == order[0] || order[0]->shape.contains(layer.chain.flats[0].from));
            };
            if (!std::ranges::all_of(layers_, belongs)) {
                return std::nullopt;
            }
            Sweep profile = sweepOf(*order[0], 0, 0);
            std::for_each(order.begin() + 1, order.end(),
                          [&](const Layer* hole) { profile.loops.push_back(sweepOf(*hole, 0, 0).loops[0]); });
            return Stack{{profile}, axes()};
        }
        setLevel(*order[0], 0);
        for (int round = 0; round < 3; ++round) {
            std::ranges::for_each(order, [&](Layer* layer) { seat(*layer, order); });
        }
        return std::ranges::all_of(order, [](const Layer* layer) { return layer->level.has_value(); })
                   ? std::optional(Stack{sweepsOf(order), axes()})
                   : std::nullopt;
    }

private:
    struct Tie {
        std::size_t upper = 0, lower = 0;
        double drop = 0;
    };

    /// The chain that has a corner there, or whose arc turns away from the viewer there. The point is made exact.
    [[nodiscard]] std::optional<std::size_t> chainAt(Vec2& end) const {
        std::tuple<double, std::size_t, double> best{1.5 * reach_, layers_.size(), end.y};
        for (std::size_t i = 0; i < layers_.size(); ++i) {
            for (const Flat& flat : layers_[i].chain.flats) {
                for (const Vec2 corner :
                     std::abs(flat.sweep) < 6.28 ? std::vector{flat.from, flat.to} : std::vector<Vec2>{}) {
                    best = std::min(best, {distance(corner, end) + (flat.circle ? reach_ / 2 : 0), i, corner.y});
                }
                const Vec2 side = flat.circle
                                      ? flat.circle->centre +
                                            Vec2{std::copysign(flat.circle->radius, end.x - flat.circle->centre.x), 0}
                                      : Vec2{};
                // Along a tangent it is hard to tell where a line ends.
                const double miss = std::hypot(side.x - end.x, (side.y - end.y) / (drawing_.isRough() ? 4 : 2));
                best = flat.circle && flat.distanceTo(side) < (drawing_.isRough() ? 5 : 1) * reach_
                           ? std::min(best, {miss, i, side.y})
                           : best;
            }
        }
        end.y = std::get<2>(best);
        return std::get<1>(best) < layers_.size() ? std::optional(std::get<1>(best)) : std::nullopt;
    }

    void follow(Vec2 top, Vec2 foot) {
        const std::optional<std::size_t> upper = chainAt(top);
        const std::optional<std::size_t> lower = chainAt(foot);
        if (upper && upper != lower) {
            Layer& layer = layers_[*upper];
            layer.drop = std::max(layer.drop.value_or(0), top.y - foot.y);
            layer.reachesFoot = layer.reachesFoot || lower;
            if (lower) {
                ties_.push_back({*upper, *lower, top.y - foot.y});
                const std::size_t old = layers_[*lower].group;
                std::ranges::for_each(layers_, [&, group = layer.group](Layer& own) {
                    own.group = own.group == old ? group : own.group;
                });
            }
        }
    }

    /// The walls of a hole are seen inside its rim.
    [[nodiscard]] bool hasOuterWall(const Layer& layer) const {
        return std::ranges::any_of(risers_, [&](std::array<Vec2, 2> riser) {
            const std::optional<std::size_t> upper = chainAt(riser[0]);
            return upper && &layers_[*upper] == &layer && !layer.shape.contains(mix(riser[0], riser[1], 0.5));
        });
    }

    void setLevel(Layer& layer, double level) {
        layer.level = levels_(level);
        for (const auto& [upper, lower, drop] : ties_) {
            if (&layers_[upper] == &layer && !layers_[lower].level) {
                setLevel(layers_[lower], level - drop);
            } else if (&layers_[lower] == &layer && !layers_[upper].level) {
                setLevel(layers_[upper], level + drop);
            }
        }
    }

    /// What no riser ties to the rest stands on, or opens in, the smallest top that lies around it.
    void seat(Layer& layer, std::span<Layer* const> order) {
        const double rise = layer.isTop ? *layer.drop : 0;
        const std::vector<Vec2> outline = layer.chain.outline();
        for (auto host = order.rbegin(); host != order.rend() && !layer.level; ++host) {
            const auto inside = std::ranges::count_if(outline, [&](Vec2 point) {
                return (*host)->shape.contains(point - Vec2{0, rise});
            });
            if ((*host)->isTop && (*host)->group != layer.group && (*host)->level &&
                10 * inside > (layer.isTop ? 3 : 9) * std::ssize(outline)) {
                setLevel(layer, *(*host)->level + rise);
            }
        }
    }

    /// As far as its own risers go, and as far as any top goes that it meets on the way.
    [[nodiscard]] double bottomOf(const Layer& layer) const {
        double bottom = *layer.level - *layer.drop;
        for (const auto& [upper, lower, drop] : ties_) {
            const Layer& below = layers_[lower];
            bottom = &layers_[upper] == &layer && below.isTop && below.level && *below.level < *layer.level
                         ? std::min(bottom, bottomOf(below))
                         : bottom;
        }
        for (const Layer& other : layer.reachesFoot ? std::span<const Layer>{} : layers_) {
            bottom = other.group == layer.group && other.level ? std::min(bottom, *other.level) : bottom;
        }
        return bottom;
    }

    std::vector<Sweep> sweepsOf(std::vector<Layer*> order) {
        std::ranges::stable_sort(order, {}, [&](const Layer* layer) {
            return std::pair{layer->isHole, layer->isHole ? 0 : bottomOf(*layer)};
        });
        const double lowest = bottomOf(*order[0]);
        std::vector<Sweep> sweeps;
        for (const Layer* layer : order) {
            if (layer->isTop) {
                sweeps.push_back(sweepOf(*layer, levels_(bottomOf(*layer)), *layer->level));
                continue;
            }
            std::vector<Vec2> rim = layer->chain.outline();
            std::ranges::for_each(rim, [&](Vec2& point) { point = slant_.fold(point); });
            const std::optional<Circle>& circle = layer->chain.flats[0].circle;
            const std::optional<double> radius =
                circle && layer->chain.flats.size() == 1 ? std::optional(circle->radius) : std::nullopt;
            const double whole = *layer->level - lowest;
            const double depth =
                layer->reachesFoot ? *layer->drop
                                   : drawing_.echoOf(rim, radius, slant_.fold({0, -1}), whole + reach_).value_or(whole);
            Sweep& cut = sweeps.emplace_back(sweepOf(*layer, *layer->level, levels_(*layer->level - depth)));
            cut.kind = depth > whole - reach_ ? Sweep::Kind::cutThrough : Sweep::Kind::cut;
        }
        return sweeps;
    }

    void findHeading(std::span<Layer* const> order) {
        double longest = 0;
        for (const Layer* layer : order) {
            for (const Flat& flat : layer->chain.flats) {
                if (!flat.circle && distance(flat.from, flat.to) > longest) {
                    longest = distance(flat.from, flat.to);
                    heading_ = flat.headingAt(0);
                }
            }
        }
    }

    [[nodiscard]] std::array<Vec3, 3> axes() const {
        const Vec3 normal = slant_.normal();
        const Vec3 side{slant_.way.y, -slant_.way.x, 0};
        const Vec3 first = heading_.x * side + heading_.y * cross(normal, side);
        return {first, cross(normal, first), normal};
    }

    Sweep sweepOf(const Layer& layer, double from, double to) {
        const std::array<Vec3, 3> own = axes();
        const double scale = slant_.ratio / std::max(norm(own[2].xy()), 1e-9);
        const auto snapped = [&](Vec2 point) {
            const Vec2 at = point - Vec2{0, layer.level.value_or(0)};
            return Vec2{across_[0](dot(heading_, at)), across_[1](cross(heading_, at))};
        };
        const auto inSpace = [&](Vec2 at) { return at.x * own[0] + at.y * own[1] + scale * from * own[2]; };
        Sweep sweep{{inSpace({}), own[2]}, {{}}, scale * (to - from)};
        const std::vector<Flat>& flats = layer.chain.flats;
        if (flats.size() == 1 && flats[0].circle) {
            const Vec2 centre = snapped(flats[0].circle->centre);
            sweep.loops[0].push_back({inSpace(centre + Vec2{radii_(flats[0].circle->radius), 0}), inSpace(centre)});
            return sweep;
        }
        std::vector<Flat> exact = flats;
        for (std::size_t i = 0; i < flats.size(); ++i) {
            const std::size_t next = (i + 1) % flats.size();
            exact[i].to = exact[next].from = snapped(mix(flats[i].to, flats[next].from, 0.5));
            exact[i].circle =
                flats[i].circle
                    ? std::optional(Circle{snapped(flats[i].circle->centre), radii_(flats[i].circle->radius)})
                    : std::nullopt;
        }
        std::erase_if(exact, [](const Flat& flat) { return flat.from == flat.to; });
        for (std::size_t i = 0; i < exact.size(); ++i) {
            seatArc(exact[(i + exact.size() - 1) % exact.size()], exact[i], exact[(i + 1) % exact.size()],
                    drawing_.isRough() ? 0.35 : 0.12);
        }
        for (const Flat& flat : exact) {
            sweep.loops[0].push_back({inSpace(flat.from),
                                      flat.circle ? std::optional(inSpace(flat.circle->centre)) : std::nullopt,
                                      flat.sweep < 0});
        }
        return sweep;
    }

    const CurvedDrawing& drawing_;
    const Slant& slant_;
    std::vector<std::array<Vec2, 2>> risers_;
    double reach_;
    Snapper levels_, radii_;
    std::array<Snapper, 2> across_;
    std::vector<Layer> layers_;
    std::vector<Tie> ties_;
    Vec2 heading_{1, 0};
};

} // namespace

std::optional<Stack> stackOf(const CurvedDrawing& drawing, const Slant& slant) {
    std::optional<Unfolded> lines = unfolded(drawing, slant);
    std::optional<Stack> stack = lines ? StackReader(drawing, slant, std::move(*lines)).run() : std::nullopt;
    const auto isSound = [](const Sweep& sweep) {
        return sweep.loops[0].size() >= 3 ||
               std::ranges::any_of(sweep.loops[0], [](const Sweep::Side& side) { return side.centre.has_value(); });
    };
    return stack && std::ranges::all_of(stack->sweeps, isSound) ? stack : std::nullopt;
}

} // namespace knarr::curves
