#include "pointing/snapping.hpp"

#include "geometry/segment.hpp"
#include "geometry/tolerance.hpp"
#include "model/face_shape.hpp"
#include "pointing/footing.hpp"

namespace knarr::pointing {
namespace {

constexpr double snapPixels = 9;

class Snapper {
public:
    Snapper(const edit::Editor& editor, Vec2 pixel, const std::optional<SnapStart>& start)
        : drawn_(editor.document()), built_(editor.solid()), document_(built_.solid), camera_(editor.camera()),
          settings_(editor.settings), picker_(editor.solidPicker()), pixel_(pixel), start_(start),
          tolerance_(geometry::tolerance::planar * sizeOf(document_)) {}

    [[nodiscard]] actions::Snap run() const {
        std::optional<actions::Snap> snap = onPoint();
        if (start_ && start_->lock) {
            return alongLock(snap);
        }
        snap = snap ? snap : onEdge();
        if (snap) {
            snap->guide = guideThrough(snap->point);
        }
        const std::optional<actions::Snap> guided = alongGuide();
        if (guided && (!snap || onlyPassesBy(*snap, *guided))) {
            return *guided;
        }
        return snap ? *snap : onSurface();
    }

    [[nodiscard]] std::optional<actions::Snap> directionOnly() const {
        const std::optional<actions::Snap> guided = start_->lock ? alongLock(std::nullopt) : alongGuide();
        return guided || !settings_.cuttingPlane ? guided : onSurface();
    }

private:
    [[nodiscard]] bool isPartOfCurve(model::EdgeId edge) const {
        const std::array<model::VertexId, 2>& ends = document_.edges[edge].ends;
        return std::ranges::any_of(built_.smoothEdges, [&](model::EdgeId smooth) {
            return document_.edges.contains(smooth) &&
                   std::ranges::any_of(ends, [&](model::VertexId end) { return document_.edges[smooth].has(end); });
        });
    }

    [[nodiscard]] double missOf(const Vec3& point) const { return distance(camera_.toScreen(point), pixel_); }

    /// An edge that lies far in front of a preferred direction, or behind it, should not catch a line drawn along that.
    [[nodiscard]] bool onlyPassesBy(const actions::Snap& snap, const actions::Snap& guided) const {
        const bool apart = distance(snap.point, guided.point) > 25 * camera_.unitsPerPixel();
        // What is visible comes before what is hidden.
        if (!snap.guide && apart && picker_.isHidden(snap.point) && !picker_.isHidden(guided.point) &&
            missOf(guided.point) < snapPixels / 2) {
            return true;
        }
        const double favour = (guided.levelWith ? 3 : 0) + (picker_.isHidden(snap.point) ? 3 : 0) -
                              (snap.kind == actions::Snap::Kind::edge ? 1 : 3);
        return snap.kind != actions::Snap::Kind::endpoint && !snap.guide && apart &&
               missOf(guided.point) < missOf(snap.point) + favour;
    }

    [[nodiscard]] std::optional<actions::Guide> guideThrough(const Vec3& point) const {
        for (std::size_t i = 0; start_ && point != start_->point && i < start_->guides.size(); ++i) {
            if (norm(cross(point - start_->point, start_->guides[i].direction)) <= tolerance_) {
                return start_->guides[i];
            }
        }
        return std::nullopt;
    }

    /// Where an edge passes through the cutting plane, or a shadow's end or middle, or the foot of a pole.
    [[nodiscard]] std::optional<actions::Snap> onPlaneMark(const std::vector<actions::Hit>& hits) const {
        const actions::CuttingPlane& cutting = *settings_.cuttingPlane;
        for (const actions::Hit& hit : hits) {
            const auto [a, b] = document_.edges[std::get<model::EdgeId>(hit.item)].ends;
            const double first = cutting.plane.heightOf(document_.at(a));
            const double last = cutting.plane.heightOf(document_.at(b));
            if (std::min(first, last) < -tolerance_ && std::max(first, last) > tolerance_) {
                if (const Vec3 cut = mix(document_.at(a), document_.at(b), first / (first - last));
                    missOf(cut) <= snapPixels) {
                    return actions::Snap{cut, actions::Snap::Kind::cut, hit.item};
                }
            }
        }
        for (std::size_t rank = 0; (cutting.shadows || cutting.poles) && rank < document_.edges.size(); ++rank) {
            for (const double fraction : {0.0, 1.0, cutting.shadows ? 0.5 : 1.0}) {
                const Vec3 foot = cutting.plane.footOf(pointOn(document_, document_.edges.atRank(rank).id, fraction));
                if (missOf(foot) <= snapPixels && hits.empty()) {
                    return actions::Snap{foot, actions::Snap::Kind::shadow};
                }
            }
        }
        return std::nullopt;
    }

    [[nodiscard]] std::optional<actions::Snap> onPoint() const {
        if (const std::optional<actions::Hit> hit = picker_.vertexAt(pixel_)) {
            return actions::Snap{hit->point, actions::Snap::Kind::endpoint, hit->item};
        }
        const std::vector<actions::Hit> hits = picker_.edgesAt(pixel_);
        for (std::size_t i = 1; i < hits.size(); ++i) {
            const auto first = std::get<model::EdgeId>(hits[0].item);
            const auto second = std::get<model::EdgeId>(hits[i].item);
            const geometry::Fractions at =
                geometry::nearestOnSegments(pointOn(document_, first, 0), pointOn(document_, first, 1),
                                            pointOn(document_, second, 0), pointOn(document_, second, 1));
            const Vec3 point = pointOn(document_, first, at.first);
            const bool inside = std::min({at.first, at.second, 1 - at.first, 1 - at.second}) > 1e-6;
            if (inside && distance(point, pointOn(document_, second, at.second)) <= tolerance_ &&
                missOf(point) <= snapPixels) {
                return actions::Snap{point, actions::Snap::Kind::intersection, first, second};
            }
        }
        if (std::optional<actions::Snap> snap = settings_.cuttingPlane ? onPlaneMark(hits) : std::nullopt) {
            return snap;
        }
        for (const actions::Hit& hit : hits) {
            if (const Vec3 middle = pointOn(document_, std::get<model::EdgeId>(hit.item), 0.5);
                missOf(middle) <= snapPixels && !isPartOfCurve(std::get<model::EdgeId>(hit.item))) {
                return actions::Snap{middle, actions::Snap::Kind::midpoint, hit.item};
            }
        }
        const bool originShows = settings_.ground && missOf({}) <= snapPixels && !picker_.isHidden({});
        return originShows && hits.empty() ? std::optional(actions::Snap{{}, actions::Snap::Kind::origin})
                                           : std::nullopt;
    }

    [[nodiscard]] std::optional<actions::Snap> onEdge() const {
        const std::vector<actions::Hit> hits = picker_.edgesAt(pixel_);
        // Where a preferred direction really meets an edge, that is the point meant.
        for (std::size_t i = 0; start_ && i < hits.size() * start_->guides.size(); ++i) {
            const auto edge = std::get<model::EdgeId>(hits[i / start_->guides.size()].item);
            const Vec3& direction = start_->guides[i % start_->guides.size()].direction;
            const auto at = geometry::nearestOnLines(pointOn(document_, edge, 0), pointOn(document_, edge, 1),
                                                     start_->point, start_->point + direction);
            if (at && at->first > 0 && at->first < 1 && std::abs(at->second) > tolerance_) {
                const Vec3 point = pointOn(document_, edge, at->first);
                if (distance(point, start_->point + at->second * direction) <= tolerance_ &&
                    missOf(point) <= 1.5 * snapPixels) {
                    return actions::Snap{point, actions::Snap::Kind::edge, edge};
                }
            }
        }
        return hits.empty() ? std::nullopt
                            : std::optional(actions::Snap{hits[0].point, actions::Snap::Kind::edge, hits[0].item});
    }

    [[nodiscard]] actions::Snap levelled(const Vec3& point, const actions::Guide& guide) const {
        constexpr std::size_t mostVertices = 2000;
        actions::Snap snap{.point = point, .guide = guide};
        double nearest = geometry::infinity;
        for (std::size_t rank = 0; rank < drawn_.vertices.size() && drawn_.vertices.size() <= mostVertices; ++rank) {
            const Vec3& at = document_.vertices.atRank(rank).at;
            const double along = dot(at - start_->point, guide.direction);
            const Vec3 foot = start_->point + along * guide.direction;
            if (std::abs(along) > tolerance_ && distance(camera_.toScreen(foot), camera_.toScreen(point)) <= 5 &&
                distance(at, foot) < nearest) {
                nearest = distance(at, foot);
                snap.point = foot;
                snap.levelWith = at;
            }
        }
        return snap;
    }

    [[nodiscard]] std::optional<actions::Snap> alongGuide() const {
        if (!start_) {
            return std::nullopt;
        }
        std::optional<actions::Snap> best;
        double least = std::max(snapPixels, 0.08 * missOf(start_->point));
        for (const actions::Guide& guide : start_->guides) {
            const std::optional<Vec3> point = camera_.nearestOnLine(start_->point, guide.direction, pixel_);
            if (point && missOf(*point) < least - 1e-6) {
                least = missOf(*point);
                best = actions::Snap{.point = *point, .guide = guide};
            }
        }
        return best ? std::optional(levelled(best->point, *best->guide)) : std::nullopt;
    }

    [[nodiscard]] actions::Snap alongLock(const std::optional<actions::Snap>& target) const {
        const actions::Guide& lock = *start_->lock;
        if (!target) {
            return levelled(camera_.nearestOnLine(start_->point, lock.direction, pixel_).value_or(start_->point), lock);
        }
        const Vec3 foot = start_->point + dot(target->point - start_->point, lock.direction) * lock.direction;
        actions::Snap snap = distance(foot, target->point) <= tolerance_
                                 ? *target
                                 : actions::Snap{.point = foot, .levelWith = target->point};
        snap.guide = lock;
        return snap;
    }

    /// Not where the plane is seen so flat that a pixel would be a long way.
    [[nodiscard]] std::optional<Vec3> on(const geometry::Plane& plane) const {
        const scene::Ray ray = camera_.rayThrough(pixel_);
        const std::optional<Vec3> point =
            std::abs(dot(plane.normal, ray.direction)) > 0.12 ? plane.meet(ray.origin, ray.direction) : std::nullopt;
        return point && camera_.isInFront(*point) ? point : std::nullopt;
    }

    [[nodiscard]] actions::Snap onSurface() const {
        if (settings_.cuttingPlane) {
            const geometry::Plane& plane = settings_.cuttingPlane->plane;
            if (const std::optional<Vec3> point = on({start_ ? start_->point : plane.origin, plane.normal})) {
                return {*point, actions::Snap::Kind::plane};
            }
        }
        if (const std::optional<actions::Hit> hit = settings_.faces ? picker_.faceAt(pixel_) : std::nullopt) {
            return {hit->point, actions::Snap::Kind::face, hit->item};
        }
        if (const std::optional<Vec3> point = start_ && start_->plane ? on(*start_->plane) : std::nullopt) {
            return {*point};
        }
        const bool grounded = settings_.ground && settings_.directions != actions::Directions::off &&
                              (!start_ || std::abs(start_->point.z) <= tolerance_);
        if (const std::optional<Vec3> point = grounded ? on({}) : std::nullopt) {
            return {{point->x, point->y, 0}, actions::Snap::Kind::ground};
        }
        return {camera_.atDepthOf(start_ ? start_->point : camera_.target(), pixel_)};
    }

    const model::Document& drawn_;
    const construct::Built& built_;
    const model::Document& document_;
    const scene::Camera& camera_;
    const actions::Settings& settings_;
    actions::Picker picker_;
    Vec2 pixel_;
    const std::optional<SnapStart>& start_;
    double tolerance_;
};

} // namespace

actions::Snap snapAt(const edit::Editor& editor, Vec2 pixel, const std::optional<SnapStart>& start) {
    return withFooting(editor, Snapper(editor, pixel, start).run(), pixel, start);
}

actions::Snap plainSnapAt(const edit::Editor& editor, Vec2 pixel, const std::optional<SnapStart>& start) {
    return Snapper(editor, pixel, start).run();
}

std::optional<actions::Snap> snapToDirection(const edit::Editor& editor, Vec2 pixel, const SnapStart& start) {
    const std::optional<SnapStart> from = start;
    return Snapper(editor, pixel, from).directionOnly();
}

std::optional<actions::Guide> lockFor(edit::Key key) {
    return key == edit::Key::right  ? actions::axisGuide(0)
           : key == edit::Key::left ? actions::axisGuide(1)
           : key == edit::Key::up   ? std::optional(actions::axisGuide(2))
                                    : std::nullopt;
}

} // namespace knarr::pointing
