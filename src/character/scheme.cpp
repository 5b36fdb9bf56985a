#include "character/scheme.hpp"

#include "model/face_shape.hpp"

#include <fmt/core.h>

namespace knarr::character {
namespace {

using model::VertexId;
using Type = model::ConstraintType;

constexpr std::array<std::string_view, 3> sizeWords{"width", "depth", "height"};

/// Material between two faces that are back to back.
struct Wall {
    const Level *low = nullptr, *high = nullptr;

    [[nodiscard]] double thickness() const { return high->height - low->height; }
};

std::optional<VertexId> sharedCorner(const Level& a, const Level& b) {
    const auto found =
        std::ranges::find_if(a.corners, [&](VertexId corner) { return std::ranges::binary_search(b.corners, corner); });
    return found == a.corners.end() ? std::nullopt : std::optional(*found);
}

class Scheme {
public:
    Scheme(const model::Document& document, const Survey& body, std::span<const Lump> lumps, Holder& holder)
        : document_(document), body_(body), holder_(holder) {
        for (const Lump& lump : lumps) {
            if (lump.circle) {
                circles_.push_back(*lump.circle);
            }
        }
        std::ranges::stable_sort(circles_, std::greater{}, &Lump::Circle::radius);
        for (std::size_t axis = 0; axis < 3; ++axis) {
            ends_[axis] = endsAlong(axis);
        }
        findWalls();
    }

    void run() {
        if (body_.isRegular) {
            const auto [a, b] =
                document_
                    .edges[std::ranges::min(body_.edges, {},
                                            [&](model::EdgeId edge) {
                                                return dot(pointOn(document_, edge, 0.5), {-0.01, 1, 1000});
                                            })]
                    .ends;
            holder_.dimension("edge", {.type = Type::distance, .vertices = {a, b}}, body_.near);
        }
        holdRegularLoops();
        holdEqualCircles();
        holdSharedPlanes();
        for (std::size_t axis = 0; axis < 3; ++axis) {
            holdSymmetry(axis);
        }
        holdEqualSlants();
        std::ranges::for_each(circles_, [&](const Lump::Circle& circle) { holder_.sizeCircle(circle, body_.near); });
        // Before the slopes, so that a wedge or a pyramid has all three sizes.
        for (std::size_t axis = 0; axis < 3; ++axis) {
            measure(sizeWords[axis], ends_[axis][0], ends_[axis][1], axis);
        }
        holdSlopes();
        holdEqualWalls();
        for (const Wall& wall : walls_) {
            const auto [low, high] = nearestPair(wall.low->corners, wall.high->corners);
            measure(wall.low->axis == 2 && isAtEnd(low, 2, 0) ? "base" : "wall", low, high, wall.low->axis);
        }
        placeCircles();
        measureEdges();
        placeTheRest();
    }

private:
    [[nodiscard]] Vec3 at(VertexId vertex) const { return body_.inAxes(document_.at(vertex)); }
    [[nodiscard]] bool isSame(double a, double b) const { return std::abs(a - b) <= body_.near; }
    [[nodiscard]] double extent(std::size_t axis) const { return (body_.bounds.high - body_.bounds.low)[axis]; }
    [[nodiscard]] double length(VertexId a, VertexId b) const { return distance(document_.at(a), document_.at(b)); }
    [[nodiscard]] bool isSlanted(VertexId a, VertexId b) const {
        return !body_.axisAlong(document_.at(b) - document_.at(a));
    }
    [[nodiscard]] bool isAtEnd(VertexId vertex, std::size_t axis, std::size_t end) const {
        return isSame(at(vertex)[axis], (end == 0 ? body_.bounds.low : body_.bounds.high)[axis]);
    }

    /// Of several such pairs, the one at the bottom and the front.
    [[nodiscard]] std::array<VertexId, 2> nearestPair(const Vertices& some, const Vertices& others) const {
        const std::vector<Vec3> places = positionsOf(document_, others);
        std::pair<double, std::array<VertexId, 2>> best{geometry::infinity, {}};
        for (const VertexId a : some) {
            const Vec3 from = document_.at(a);
            const double aside = 1e-3 * dot(at(a), {-1, 1, 1});
            for (std::size_t i = 0; i < others.size(); ++i) {
                best = std::min(best, {distance(from, places[i]) + aside, {a, others[i]}});
            }
        }
        return best.second;
    }

    [[nodiscard]] std::array<VertexId, 2> endsAlong(std::size_t axis) const {
        const auto [least, most] = std::ranges::minmax(body_.vertices, {}, [&](VertexId v) { return at(v)[axis]; });
        const auto levelWith = [&](VertexId end) {
            Vertices level;
            std::ranges::copy_if(body_.vertices, std::back_inserter(level),
                                 [&](VertexId vertex) { return isSame(at(vertex)[axis], at(end)[axis]); });
            return level;
        };
        return nearestPair(levelWith(least), levelWith(most));
    }

    [[nodiscard]] bool faceEachOther(const Level& a, const Level& b) const {
        return std::ranges::all_of(std::array{(a.axis + 1) % 3, (a.axis + 2) % 3}, [&](std::size_t k) {
            return std::min(a.bounds.high[k], b.bounds.high[k]) - std::max(a.bounds.low[k], b.bounds.low[k]) >
                   body_.near;
        });
    }

    /// Thinner than half of the body, and than the faces on its two sides are long.
    void findWalls() {
        for (const Level& low : body_.levels) {
            Wall wall{&low};
            for (const Level& high : low.facesUp ? std::span<const Level>{} : body_.levels) {
                if (high.facesUp && high.axis == low.axis && high.height > low.height + body_.near &&
                    (wall.high == nullptr || high.height < wall.high->height) && faceEachOther(low, high)) {
                    wall.high = &high;
                }
            }
            if (wall.high != nullptr && wall.thickness() < 0.45 * extent(low.axis) &&
                wall.thickness() < 0.7 * std::min(low.bounds.diagonal(), wall.high->bounds.diagonal())) {
                walls_.push_back(wall);
            }
        }
        std::ranges::stable_sort(walls_, {}, &Wall::thickness);
    }

    void level(VertexId a, VertexId b, const Vec3& axis) {
        holder_.relate({.type = Type::flush, .vertices = {a, b}, .axis = axis});
    }

    void measure(std::string_view stem, VertexId from, VertexId to, std::size_t axis) {
        holder_.dimension(stem, {.type = Type::offset, .vertices = {from, to}, .axis = body_.axes[axis]}, body_.near);
    }

    /// Its sides are equal, and its corners equally far from its middle.
    [[nodiscard]] bool isRegular(const model::Loop& loop) const {
        const auto reach = [&](std::size_t i, std::size_t by) { return length(loop[i], loop[(i + by) % loop.size()]); };
        const Vec3 middle = geometry::centroidOf(positionsOf(document_, loop));
        for (std::size_t i = 1; i < loop.size(); ++i) {
            if (!isSame(reach(i, 1), reach(0, 1)) ||
                !isSame(distance(document_.at(loop[i]), middle), distance(document_.at(loop[0]), middle))) {
                return false;
            }
        }
        return true;
    }

    void holdRegularLoop(const model::Loop& loop, const Vec3& normal) {
        for (std::size_t i = 0; i < loop.size(); ++i) {
            const VertexId next = loop[(i + 1) % loop.size()];
            const Vec3 across = unit(cross(normal, document_.at(next) - document_.at(loop[i])));
            level(loop[i], next, across);
            level(loop[i], next, normal);
        }
        for (std::size_t i = 1; i + 1 < loop.size(); ++i) {
            holder_.relate({.type = Type::equalLengths, .vertices = {loop[i], loop[i + 1], loop[0], loop[1]}});
        }
    }

    /// Such as the ends of a hexagonal bar. A square on the axes is only a rectangle that happens to be one.
    void holdRegularLoops() {
        for (const Level& level : body_.levels) {
            for (const model::Loop& loop : document_.faces[level.face].loops) {
                if ((loop.size() != 4 || isSlanted(loop[0], loop[1])) && isRegular(loop)) {
                    holdRegularLoop(loop, body_.axes[level.axis]);
                }
            }
        }
    }

    void holdEqualCircles() {
        for (std::size_t i = 1; i < circles_.size(); ++i) {
            const auto& [a, b, c] = circles_[i].through;
            const auto twin = std::ranges::find_if(circles_, [&](const Lump::Circle& other) {
                return other.isHole == circles_[i].isHole && isSame(other.radius, circles_[i].radius) &&
                       isSame(length(other.through[0], other.through[1]),
                              length(circles_[i].through[0], circles_[i].through[1]));
            });
            holder_.relate({.type = Type::equalLengths, .vertices = {a, b, twin->through[0], twin->through[1]}});
        }
    }

    void holdSharedPlanes() {
        for (const Level& own : body_.levels) {
            const Level& first = *std::ranges::find_if(body_.levels, [&](const Level& other) {
                return other.axis == own.axis && other.facesUp == own.facesUp && isSame(other.height, own.height);
            });
            level(first.corners[0], own.corners[0], body_.axes[own.axis]);
        }
    }

    /// Each vertex with its mirror image, if all have one.
    [[nodiscard]] std::vector<std::array<VertexId, 2>> mirrorPairs(std::size_t axis) const {
        const Vec3 sweep{0.62, 0.51, 0.596}; // No row of vertices lies across it.
        std::multimap<double, VertexId> sorted;
        std::ranges::for_each(body_.vertices, [&](VertexId vertex) { sorted.emplace(dot(at(vertex), sweep), vertex); });
        std::vector<std::array<VertexId, 2>> pairs;
        for (const VertexId vertex : body_.vertices) {
            Vec3 image = at(vertex);
            image[axis] = 2 * body_.bounds.centre()[axis] - image[axis];
            const auto last = sorted.upper_bound(dot(image, sweep) + 2 * body_.near);
            const auto found =
                std::find_if(sorted.lower_bound(dot(image, sweep) - 2 * body_.near), last,
                             [&](const auto& entry) { return isSame(distance(at(entry.second), image), 0); });
            if (found == last) {
                return {};
            }
            pairs.push_back({vertex, found->second});
        }
        return pairs;
    }

    void holdSymmetry(std::size_t axis) {
        for (const auto& [own, image] : mirrorPairs(axis)) {
            holder_.relate({.type = Type::even,
                            .vertices = {ends_[axis][0], own, image, ends_[axis][1]},
                            .axis = body_.axes[axis]});
            level(own, image, body_.axes[(axis + 1) % 3]);
            level(own, image, body_.axes[(axis + 2) % 3]);
        }
    }

    /// The two sides of a gable, or those that meet at the tip of a pyramid.
    void holdEqualSlants() {
        for (const model::FaceId face : body_.faces) {
            const model::Loop& loop = document_.faces[face].loops[0];
            for (std::size_t i = 0; i < loop.size() && loop.size() <= 5; ++i) {
                const VertexId tip = loop[(i + 1) % loop.size()];
                const VertexId next = loop[(i + 2) % loop.size()];
                const auto rises = [&](VertexId foot) { return at(tip).z > at(foot).z + body_.near; };
                if (isAtEnd(tip, 2, 1) && rises(loop[i]) && rises(next) &&
                    isSame(length(tip, loop[i]), length(tip, next))) {
                    holder_.relate({.type = Type::equalLengths, .vertices = {tip, loop[i], tip, next}});
                }
            }
        }
    }

    /// Each face keeps its direction, so parallel ones stay parallel. The largest have the first say.
    void holdSlopes() {
        std::multimap<double, model::FaceId, std::greater<>> faces;
        for (const model::FaceId face : body_.faces) {
            faces.emplace(areaOf(document_, document_.faces[face]), face);
        }
        for (const auto& [area, face] : faces) {
            const model::Loop& loop = document_.faces[face].loops[0];
            const std::vector<Vec3> p = positionsOf(document_, loop);
            const auto [a, b, c] = geometry::widestTriangle(p);
            if (const Vec3 normal = unit(cross(p[b] - p[a], p[c] - p[a])); normal != Vec3{}) {
                level(loop[a], loop[b], normal);
                level(loop[a], loop[c], normal);
            }
        }
    }

    /// Two that meet at a corner are equal if the line from its outside to its inside is at 45 degrees.
    void holdEqual(const Wall& a, const Wall& b) {
        const Vec3& across = body_.axes[a.low->axis];
        if (a.low->axis == b.low->axis) {
            holder_.relate({.type = Type::even,
                            .vertices = {a.low->corners[0], a.high->corners[0], b.low->corners[0], b.high->corners[0]},
                            .axis = across});
            return;
        }
        for (const double sense : {1.0, -1.0}) {
            const std::optional<VertexId> from = sharedCorner(*a.low, sense > 0 ? *b.low : *b.high);
            const std::optional<VertexId> to = sharedCorner(*a.high, sense > 0 ? *b.high : *b.low);
            if (from && to) {
                level(*from, *to, unit(across - sense * body_.axes[b.low->axis]));
            }
        }
    }

    void holdEqualWalls() {
        for (std::size_t i = 0; i < walls_.size(); ++i) {
            for (std::size_t j = i + 1; j < walls_.size() && isSame(walls_[i].thickness(), walls_[j].thickness());
                 ++j) {
                holdEqual(walls_[i], walls_[j]);
            }
        }
    }

    [[nodiscard]] VertexId nearerEnd(double place, std::size_t axis) const {
        return ends_[axis][place > body_.bounds.centre()[axis] + body_.near ? 1 : 0];
    }

    void placeCircles() {
        for (const Lump::Circle& circle : circles_) {
            const std::vector<Vec3> p = positionsOf(document_, circle.through);
            const std::size_t bore = dominantAxis(body_.inAxes(cross(p[1] - p[0], p[2] - p[0])));
            for (const std::size_t axis : {(bore + 1) % 3, (bore + 2) % 3}) {
                holder_.placeCircle(fmt::format("{}_{}", circle.isHole ? "hole" : "boss", "xyz"[axis]), circle,
                                    nearerEnd(body_.inAxes(circle.centre)[axis], axis), body_.axes[axis], body_.near);
            }
        }
    }

    /// By the way that the faces at its two ends look.
    [[nodiscard]] std::string stemFor(VertexId low, VertexId high, std::size_t axis,
                                      const std::map<std::pair<VertexId, std::size_t>, bool>& facing) const {
        const auto below = facing.find({low, axis});
        const auto above = facing.find({high, axis});
        const char* kind = below == facing.end() || above == facing.end() ? "side"
                           : below->second == above->second               ? "step"
                           : below->second                                ? "slot"
                                                                          : "block";
        return fmt::format("{}_{}", kind, sizeWords[axis]);
    }

    /// The shortest first, so that a feature keeps its size when the body around it grows.
    void measureEdges() {
        std::map<std::pair<VertexId, std::size_t>, bool> facing;
        for (const Level& level : body_.levels) {
            std::ranges::for_each(level.corners, [&](VertexId corner) {
                facing[{corner, level.axis}] = level.facesUp;
            });
        }
        std::multimap<std::pair<bool, double>, std::pair<std::string, model::Constraint>> sizes;
        for (const model::EdgeId edge : body_.edges) {
            const std::optional<std::size_t> axis = body_.axisAlong(spanOf(document_, edge));
            const auto [low, high] = std::ranges::minmax(document_.edges[edge].ends, {},
                                                         [&](VertexId end) { return at(end)[axis.value_or(2)]; });
            const std::string stem = axis ? stemFor(low, high, *axis, facing) : "slant";
            // An edge that ends on a slope, or is very short, is mostly what is left where features meet.
            const bool isLeftOver = !axis || !facing.contains({low, *axis}) || !facing.contains({high, *axis});
            if (length(low, high) > 0.01 * body_.bounds.diagonal()) {
                sizes.insert(
                    {{isLeftOver, length(low, high)}, {stem, {.type = Type::distance, .vertices = {low, high}}}});
            }
        }
        // Of each kind, the latest that became a dimension. Another of its length is only held equal to it.
        std::map<std::string, Vertices> latest;
        for (const auto& [order, size] : sizes) {
            const Vertices& own = size.second.vertices;
            if (const Vertices& twin = latest[size.first];
                !twin.empty() && isSame(order.second, length(twin[0], twin[1]))) {
                const std::optional<std::size_t> axis = body_.axisAlong(document_.at(own[1]) - document_.at(own[0]));
                holder_.relate({.type = axis ? Type::even : Type::equalLengths,
                                .vertices = {own[0], own[1], twin[0], twin[1]},
                                .axis = axis ? body_.axes[*axis] : Vec3{}});
            } else if (holder_.dimension(size.first, size.second, body_.near)) {
                latest[size.first] = own;
            }
        }
    }

    /// From the nearer side of the body. Every vertex is asked, so nothing is left free.
    void placeTheRest() {
        std::multimap<double, std::pair<VertexId, std::size_t>> insets;
        for (const VertexId vertex : body_.vertices) {
            for (std::size_t axis = 0; axis < 3; ++axis) {
                insets.insert(
                    {std::abs(at(vertex)[axis] - at(nearerEnd(at(vertex)[axis], axis))[axis]), {vertex, axis}});
            }
        }
        for (const auto& [gap, inset] : insets) {
            const auto [vertex, axis] = inset;
            measure(fmt::format("inset_{}", "xyz"[axis]), nearerEnd(at(vertex)[axis], axis), vertex, axis);
        }
    }

    const model::Document& document_;
    const Survey& body_;
    Holder& holder_;
    std::vector<Lump::Circle> circles_;
    std::array<std::array<VertexId, 2>, 3> ends_{}; ///< The first and the last vertex along each axis.
    std::vector<Wall> walls_;
};

} // namespace

void holdBody(const model::Document& document, const Survey& body, std::span<const Lump> lumps, Holder& holder) {
    Scheme(document, body, lumps, holder).run();
}

model::VertexId lowestCornerOf(const model::Document& document, const Survey& body) {
    return std::ranges::min(body.vertices, {}, [&](VertexId vertex) {
        const Vec3 at = body.inAxes(document.at(vertex)) - body.bounds.low;
        return at.x + at.y + 1000 * at.z;
    });
}

} // namespace knarr::character
