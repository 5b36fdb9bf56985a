#include "leeway/joint_region.hpp"

#include "geometry/segment.hpp"
#include "model/kinds.hpp"

#include <boost/polygon/polygon.hpp>

#include <deque>

namespace knarr::leeway {
namespace {

/// Where a ray ends. Coordinates run from -1 to 1 across all that is searched, with the present values at 0.
struct Hit {
    double angle = 0;
    Vec2 at;
    std::string reason;
};

/// The region is the union of what can be seen from a few points: the present one, and one behind each corner that
/// casts a shadow.
class RegionMapper {
public:
    RegionMapper(const model::Document& solved, const std::array<std::string, 2>& names, const std::stop_token& stop)
        : names_(names.begin(), names.end()), stop_(stop), first_(solved, names_, stop),
          present_{first_.values()[0], first_.values()[1]} {
        construct::Evaluator evaluator;
        const double size = sizeOf(build(solved, evaluator, solid::roughly).solid);
        const model::Kinds kinds(solved);
        const auto reachOf = [&](const std::string& name, double value) {
            const model::Quantity quantity = kinds.of(name).quantity();
            return quantity == model::Quantity::angle    ? 360
                   : quantity == model::Quantity::length ? 3 * size + std::abs(value)
                                                         : 3 * std::max(size, std::abs(value));
        };
        reach_ = {reachOf(names[0], present_.x), reachOf(names[1], present_.y)};
    }

    JointRegion run() {
        constexpr std::size_t mostViewpoints = 10;
        JointRegion region{present_};
        lookFrom(first_, {});
        region.method = first_.method();
        for (std::size_t viewpoints = 1; !shadows_.empty() && !stop_.stop_requested(); shadows_.pop_front()) {
            const Shadow shadow = shadows_.front();
            if (std::ranges::any_of(stars_, [&](const geometry::Polygon& star) {
                    return geometry::Region({star}).contains(shadow.hidden);
                })) {
                continue;
            }
            region.isWhole = viewpoints++ < mostViewpoints;
            const std::optional<model::Document> there =
                region.isWhole ? shadow.from->documentAt(valuesAt(shadow.seen)) : std::nullopt;
            if (there) {
                lookFrom(others_.emplace_back(*there, names_, stop_), shadow.seen);
            }
        }
        for (geometry::Polygon loop : united()) {
            addBorders(loop, region.borders);
            std::ranges::for_each(loop, [&](Vec2& point) { point = pointAt(point); });
            region.loops.push_back(std::move(loop));
        }
        return region;
    }

private:
    struct Shadow {
        const Rays* from = nullptr;
        Vec2 seen, hidden;
    };

    [[nodiscard]] Vec2 pointAt(Vec2 at) const { return {present_.x + at.x * reach_.x, present_.y + at.y * reach_.y}; }
    [[nodiscard]] std::array<double, 2> valuesAt(Vec2 at) const { return {pointAt(at).x, pointAt(at).y}; }

    [[nodiscard]] Hit cast(const Rays& rays, Vec2 eye, double angle) const {
        const Vec2 way{std::cos(angle), std::sin(angle)};
        const double far =
            std::min((std::copysign(1.0, way.x) - eye.x) / way.x, (std::copysign(1.0, way.y) - eye.y) / way.y);
        const std::optional<ranges::Limit> limit = rays.cast(valuesAt(eye + far * way));
        return {angle, eye + (limit ? limit->value : 1) * far * way, limit ? limit->obstacle.text : ""};
    }

    /// Adds the hits strictly between two.
    void fillBetween(const Rays& rays, Vec2 eye, const Hit& from, const Hit& to, std::vector<Hit>& hits) const {
        const double reach = std::max(distance(from.at, eye), distance(to.at, eye));
        if (reach * (to.angle - from.angle) < tolerance / 2 || stop_.stop_requested()) {
            return;
        }
        const Hit middle = cast(rays, eye, (from.angle + to.angle) / 2);
        const bool isStraight = geometry::distanceToSegment(middle.at, from.at, to.at) < tolerance;
        // What is small may stand between two rays that end far apart.
        const bool isSettled =
            isStraight && distance(from.at, to.at) < (from.reason == to.reason ? 0.08 + reach / 4 : 0.01);
        if (!isSettled) {
            fillBetween(rays, eye, from, middle, hits);
        }
        hits.push_back(middle);
        if (!isSettled) {
            fillBetween(rays, eye, middle, to, hits);
        }
    }

    /// Where two straight borders meet, their lines give the very corner.
    static geometry::Polygon withSharpCorners(const std::vector<Hit>& hits) {
        geometry::Polygon star;
        const auto at = [&](std::size_t place) {
            return Vec3{hits[place % hits.size()].at.x, hits[place % hits.size()].at.y, 0};
        };
        const auto isStraight = [&](std::size_t first) {
            return geometry::distanceToSegment(at(first + 1), at(first), at(first + 2)) < 1e-7;
        };
        for (std::size_t i = hits.size(); i < 2 * hits.size(); ++i) {
            star.push_back(at(i).xy());
            const auto meeting = isStraight(i - 2) && isStraight(i + 1)
                                     ? geometry::nearestOnLines(at(i - 2), at(i), at(i + 1), at(i + 3))
                                     : std::nullopt;
            if (const Vec3 corner = meeting ? mix(at(i - 2), at(i), meeting->first) : Vec3{};
                meeting && meeting->first > 1 && meeting->second < 0 &&
                geometry::distanceToSegment(corner, at(i), at(i + 1)) < 4 * tolerance) {
                star.push_back(corner.xy());
            }
        }
        return star;
    }

    void lookFrom(const Rays& rays, Vec2 eye) {
        constexpr int spokes = 12;
        // Off the axes and their diagonals, along which values are often equal.
        const Hit first = cast(rays, eye, 0.1);
        std::vector<Hit> hits{first};
        for (int spoke = 1; spoke <= spokes; ++spoke) {
            const double angle = first.angle + 2 * geometry::pi * spoke / spokes;
            const Hit next = spoke == spokes ? Hit{angle, first.at, first.reason} : cast(rays, eye, angle);
            fillBetween(rays, eye, Hit(hits.back()), next, hits);
            hits.insert(hits.end(), spoke < spokes ? 1 : 0, next);
        }
        for (std::size_t i = 0; i < hits.size(); ++i) {
            const Hit& a = hits[i];
            const Hit& b = hits[(i + 1) % hits.size()];
            const auto [near, far] =
                std::minmax({a.at, b.at}, [&](Vec2 p, Vec2 q) { return distance(p, eye) < distance(q, eye); });
            const double depth = distance(far, eye) - distance(near, eye);
            if (depth > 12 * tolerance && std::abs(cross(near - eye, far - eye)) < tolerance * distance(near, eye)) {
                const Vec2 along = (1 / distance(far, eye)) * (far - eye);
                const Vec2 aside = (far == a.at ? 1 : -1) * Vec2{-along.y, along.x};
                const Vec2 middle = far - (depth / 2) * along;
                shadows_.push_back({&rays, middle, middle + 3 * tolerance * aside});
            } else {
                sides_.push_back({a, b});
            }
        }
        stars_.push_back(withSharpCorners(hits));
    }

    [[nodiscard]] std::vector<geometry::Polygon> united() const {
        namespace polygons = boost::polygon;
        constexpr double grid = 1 << 28;
        polygons::polygon_set_data<int> all;
        for (const geometry::Polygon& star : stars_) {
            std::vector<polygons::point_data<int>> points;
            std::ranges::for_each(star, [&](Vec2 at) {
                points.emplace_back(static_cast<int>(std::lround(grid * at.x)),
                                    static_cast<int>(std::lround(grid * at.y)));
            });
            all.insert(polygons::polygon_data<int>(points.begin(), points.end()));
        }
        std::vector<polygons::polygon_with_holes_data<int>> pieces;
        all.get(pieces);
        std::vector<geometry::Polygon> loops;
        const auto add = [&](const auto& ring) {
            geometry::Polygon loop;
            std::for_each(ring.begin(), ring.end(), [&](const auto& point) {
                loop.push_back({point.x() / grid, point.y() / grid});
            });
            for (std::size_t i = loop.size(); i-- > 0 && loop.size() > 2;) {
                if (geometry::distanceToSegment(loop[i], loop[(i + loop.size() - 1) % loop.size()],
                                                loop[(i + 1) % loop.size()]) < 1e-6) {
                    loop.erase(loop.begin() + static_cast<std::ptrdiff_t>(i));
                }
            }
            loops.insert(loops.end(), std::abs(geometry::signedArea(loop)) > 4 * tolerance * tolerance ? 1 : 0, loop);
        };
        for (const auto& piece : pieces) {
            add(piece);
            std::for_each(piece.begin_holes(), piece.end_holes(), add);
        }
        return loops;
    }

    void addBorders(const geometry::Polygon& loop, std::vector<JointRegion::Border>& borders) const {
        for (std::size_t i = 0; i < loop.size(); ++i) {
            const Vec2 from = loop[i];
            const Vec2 to = loop[(i + 1) % loop.size()];
            const int pieces = 1 + static_cast<int>(distance(from, to) / 0.005);
            for (int piece = 0; piece < pieces; ++piece) {
                const Vec2 middle = mix(from, to, (piece + 0.5) / pieces);
                const auto& [a, b] = *std::ranges::min_element(sides_, {}, [&](const auto& side) {
                    return geometry::distanceToSegment(middle, side[0].at, side[1].at);
                });
                const std::string& reason = distance(middle, a.at) < distance(middle, b.at) ? a.reason : b.reason;
                const Vec2 before = from - loop[(i + loop.size() - 1) % loop.size()];
                const bool isAtCorner = i == 0 || dot(before, to - from) < 0.8 * norm(before) * distance(from, to);
                if ((isAtCorner && piece == 0) || borders.back().reason != reason) {
                    borders.push_back({{pointAt(mix(from, to, 1.0 * piece / pieces))}, reason});
                } else if (piece > 0) {
                    borders.back().points.pop_back();
                }
                borders.back().points.push_back(pointAt(mix(from, to, (piece + 1.0) / pieces)));
            }
        }
    }

    static constexpr double tolerance = 2.5e-4;

    std::vector<std::string> names_;
    std::stop_token stop_;
    Rays first_;
    std::deque<Rays> others_;
    Vec2 present_, reach_;
    std::deque<Shadow> shadows_;
    std::vector<geometry::Polygon> stars_;
    std::vector<std::array<Hit, 2>> sides_;
};

} // namespace

JointRegion jointRegionOf(const model::Document& solved, const std::array<std::string, 2>& names,
                          const std::stop_token& stop) {
    return RegionMapper(solved, names, stop).run();
}

} // namespace knarr::leeway
