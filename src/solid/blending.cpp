#include "solid/blending.hpp"

#include "geometry/segment.hpp"
#include "solid/blend_path.hpp"

#include <fmt/core.h>

#include <set>

namespace knarr::solid {
namespace {

using Crease = Skeleton::Crease;

class BlendPlanner {
public:
    BlendPlanner(const Skeleton& skeleton, const Modified& blend) : skeleton_(skeleton), blend_(blend) {}

    BlendPass run() {
        for (const Place& place : blend_.places) {
            const std::vector<Index> edges = skeleton_.edgesOf(place);
            if (edges.empty()) {
                throw Unmakeable(place.surfaces.empty() ? "no sharp edge is at its point" : "one of its edges is gone",
                                 skeleton_.pointOf(place));
            }
            takeChains(edges);
        }
        putOffWhatRunsRound();
        fitSize();
        for (const auto& [edge, path] : paths_) {
            add(edge, path.tool(pass_.size, {stopAt(edge, 0), stopAt(edge, 1)}, nameFor({{edge, 0}})));
        }
        return std::move(pass_);
    }

private:
    struct Tip {
        Index edge = 0;
        std::size_t end = 0;
    };

    [[nodiscard]] Index pointAt(Tip tip) const {
        return tip.end == 0 ? skeleton_.edges[tip.edge].points.front() : skeleton_.edges[tip.edge].points.back();
    }
    [[nodiscard]] Crease creaseOf(Index edge) const { return skeleton_.edges[edge].crease; }

    /// The other sharp edges that end there.
    [[nodiscard]] std::vector<Tip> tipsBeside(Tip own) const {
        std::vector<Tip> tips;
        for (const Index edge : skeleton_.edgesAt(pointAt(own))) {
            if (edge != own.edge && creaseOf(edge) != Crease::smooth) {
                tips.push_back({edge, skeleton_.edges[edge].points.front() == pointAt(own) ? 0U : 1U});
            }
        }
        return tips;
    }

    [[nodiscard]] Vec3 wayOut(Tip tip) const {
        const Skeleton::Edge& edge = skeleton_.edges[tip.edge];
        const Vec3& at = skeleton_.solid.points[pointAt(tip)];
        const Vec3 way = unit(cross(skeleton_.faces[edge.faces[0]].boundary.normalAt(at),
                                    skeleton_.faces[edge.faces[1]].boundary.normalAt(at)));
        return (edge.crease == Crease::convex) == (tip.end == 1) ? way : -way;
    }

    [[nodiscard]] bool runsOnInto(Tip own, Tip other) const {
        return creaseOf(own.edge) == creaseOf(other.edge) && norm(wayOut(own) + wayOut(other)) < 2e-3;
    }

    [[nodiscard]] std::set<Index> chainsThrough(std::vector<Index> pending) const {
        std::set<Index> found(pending.begin(), pending.end());
        while (!pending.empty()) {
            const Index edge = pending.back();
            pending.pop_back();
            for (const Tip own : {Tip{edge, 0}, Tip{edge, 1}}) {
                for (const Tip other : tipsBeside(own)) {
                    pending.insert(pending.end(), runsOnInto(own, other) && found.insert(other.edge).second ? 1 : 0,
                                   other.edge);
                }
            }
        }
        return found;
    }

    void takeChains(const std::vector<Index>& edges) {
        for (const Index edge : chainsThrough(edges)) {
            paths_.try_emplace(edge, skeleton_, edge, blend_.kind);
        }
    }

    [[nodiscard]] std::vector<Tip> blendedBeside(Tip own) const {
        std::vector<Tip> tips = tipsBeside(own);
        std::erase_if(tips, [&](Tip tip) { return !paths_.contains(tip.edge); });
        return tips;
    }

    /// At a corner with edges of both kinds, the one that is alone of its kind goes first.
    void putOffWhatRunsRound() {
        std::vector<Index> following;
        for (const auto& [edge, path] : paths_) {
            for (const Tip own : {Tip{edge, 0}, Tip{edge, 1}}) {
                const auto isAlike = [&](Tip tip) { return creaseOf(tip.edge) == creaseOf(own.edge); };
                const std::vector<Tip> all = tipsBeside(own);
                if (!std::ranges::all_of(blendedBeside(own), isAlike) && std::ranges::any_of(all, isAlike)) {
                    following.push_back(edge);
                }
            }
        }
        std::set<Index> later = chainsThrough(following);
        if (later.size() == paths_.size()) {
            std::erase_if(later, [&](Index edge) { return creaseOf(edge) == Crease::concave; });
        }
        for (const Index edge : later) {
            const Skeleton::Edge& own = skeleton_.edges[edge];
            pass_.later.push_back(
                {{*skeleton_.faces[own.faces[0]].boundary.surface, *skeleton_.faces[own.faces[1]].boundary.surface},
                 skeleton_.middleOf(own)});
            paths_.erase(edge);
        }
    }

    /// The width of a face beside an edge, which its blend may have to share with that of the edge across.
    struct Room {
        const BlendPath *own = nullptr, *across = nullptr;
        std::size_t side = 0, sideAcross = 0;
        double width = 0;

        [[nodiscard]] bool takes(double size) const {
            return own->setbackAt(size, side) + (across != nullptr ? across->setbackAt(size, sideAcross) : 0) <=
                   width * (1 + 1e-9);
        }
    };

    void addRooms(const BlendPath& path, std::size_t side, std::vector<Room>& rooms) const {
        const Skeleton::Edge& own = path.edge();
        const Index face = own.faces.at(side);
        double widest = 0;
        for (const Index each : skeleton_.faces[face].edges) {
            const Skeleton::Edge& other = skeleton_.edges[each];
            double narrowest = geometry::infinity;
            for (std::size_t i = 1; &other != &own && i < other.points.size(); ++i) {
                const Vec3& corner = skeleton_.solid.points[other.points[i]];
                widest = std::max({widest, geometry::distanceToSegment(corner, path.endAt(0), path.endAt(1)),
                                   geometry::distanceToSegment(skeleton_.solid.points[other.points[0]], path.endAt(0),
                                                               path.endAt(1))});
                for (const Vec3& sample : path.samplesOf(skeleton_.solid.points[other.points[i - 1]], corner)) {
                    // The middle of a facet's side is not on its curve.
                    const Boundary& beyond = skeleton_.faces[other.otherThan(face)].boundary;
                    const Vec3 exact =
                        other.points.size() == 2
                            ? sample
                            : meetingOf(std::array<Level, 2>{{{skeleton_.faces[face].boundary}, {beyond}}}, sample,
                                        skeleton_.tolerance)
                                  .value_or(sample);
                    narrowest = std::min(narrowest, path.gapTo(exact, side).value_or(narrowest));
                }
            }
            const auto isEnd = [&](Index point) { return point == own.points.front() || point == own.points.back(); };
            if (std::isfinite(narrowest) && !isEnd(other.points.front()) && !isEnd(other.points.back())) {
                rooms.push_back({&path, paths_.contains(each) ? &paths_.at(each) : nullptr, side,
                                 other.faces[0] == face ? 0U : 1U, narrowest});
            }
        }
        rooms.push_back(
            {&path, nullptr, side, 0,
             std::min(path.isStraight() ? widest : path.roomOn(side), skeleton_.solid.bounds().diagonal())});
    }

    void fitSize() {
        std::vector<Room> rooms;
        for (const auto& [edge, path] : paths_) {
            addRooms(path, 0, rooms);
            addRooms(path, 1, rooms);
        }
        pass_.size = blend_.size;
        for (const Room& room : rooms) {
            if (room.takes(pass_.size)) {
                continue;
            }
            double fits = 0;
            for (int halving = 0; halving < 70; ++halving) {
                const double middle = (fits + pass_.size) / 2;
                (room.takes(middle) ? fits : pass_.size) = middle;
            }
            pass_.size = fits;
            pass_.tightest = skeleton_.middleOf(room.own->edge());
        }
        if (pass_.size < 100 * skeleton_.tolerance) {
            throw Unmakeable(
                pass_.size < blend_.size ? "there is no room for it" : "it is too small for the size of the model",
                pass_.size < blend_.size ? pass_.tightest : skeleton_.middleOf(paths_.begin()->second.edge()));
        }
    }

    static BlendPath::Stop planeStop(const Vec3& origin, const Vec3& outward) {
        return {{{}, origin, outward}, outward};
    }

    std::optional<BlendPath::Stop> stopAt(Index edge, std::size_t end) {
        const Tip own{edge, end};
        const BlendPath& path = paths_.at(edge);
        const std::vector<Tip> all = tipsBeside(own);
        const std::vector<Tip> blended = blendedBeside(own);
        if (path.isRing() || std::ranges::any_of(blended, [&](Tip other) { return runsOnInto(own, other); })) {
            return std::nullopt;
        }
        const Vec3& corner = path.endAt(end);
        const Vec3 way = path.wayOutAt(end);
        const auto isAlike = [&](Tip tip) { return creaseOf(tip.edge) == creaseOf(edge); };
        if (all.size() == 2 && blended.size() == 2 && std::ranges::all_of(all, isAlike) && path.isBetweenPlanes() &&
            std::ranges::all_of(all, [&](Tip tip) { return paths_.at(tip.edge).isBetweenPlanes(); })) {
            if (const std::optional<Vec3> centre = closeCorner({own, all[0], all[1]})) {
                return planeStop(*centre, way);
            }
        }
        // Two blends that go round a third edge of the other kind are mitred.
        if (blended.size() == 1 && isAlike(blended[0]) && !std::ranges::all_of(all, isAlike) &&
            dot(way, wayOut(blended[0])) < 0.99) {
            return planeStop(corner, unit(way - wayOut(blended[0])));
        }
        std::vector<Index> faces;
        for (const Index other : skeleton_.edgesAt(pointAt(own))) {
            std::ranges::copy_if(skeleton_.edges[other].faces, std::back_inserter(faces),
                                 [&](Index face) { return !model::includes(path.edge().faces, face); });
        }
        model::makeSet(faces);
        if (faces.size() != 1) {
            // Past the tip of a pyramid there is only air.
            const double overrun = 4 * std::max(path.setbackAt(pass_.size, 0), path.setbackAt(pass_.size, 1));
            return creaseOf(edge) == Crease::convex && path.isStraight() && std::ranges::all_of(all, isAlike)
                       ? std::optional(planeStop(corner + overrun * way, way))
                       : std::nullopt;
        }
        const Surface& last = *skeleton_.faces[faces[0]].boundary.surface;
        const double rate = dot(last.normalAt(corner), way);
        const Vec3 outward = (rate < 0 ? -1 : 1) * last.normalAt(corner);
        return std::abs(rate) < 0.05
                   ? std::nullopt
                   : std::optional(last.isCylinder() ? BlendPath::Stop{last, outward} : planeStop(corner, outward));
    }

    /// Where three blends meet: a ball for fillets, whose centre it returns, and a triangle for chamfers.
    std::optional<Vec3> closeCorner(const std::array<Tip, 3>& tips) {
        const Vec3& apex = paths_.at(tips[0].edge).endAt(tips[0].end);
        std::array<Vec3, 3> ways;
        std::ranges::transform(tips, ways.begin(), [&](Tip tip) { return -wayOut(tip); });
        const bool isFirst = tips[0].edge < std::min(tips[1].edge, tips[2].edge);
        std::array<Vec3, 3> normals;
        BallCorner ball{{}, apex, apex};
        Prism triangle;
        for (std::size_t k = 0; k < 3; ++k) {
            const Vec3& a = ways.at((k + 1) % 3);
            const Vec3& b = ways.at((k + 2) % 3);
            normals.at(k) = (dot(cross(a, b), ways.at(k)) < 0 ? -1 : 1) * unit(cross(a, b));
            ball.centre += pass_.size / dot(normals.at(k), ways.at(k)) * ways.at(k);
            triangle.pieces.push_back({"side", apex + pass_.size / norm(cross(a, b)) * (a + b)});
        }
        if (blend_.kind == Modified::Kind::chamfer) {
            const Vec3& first = triangle.pieces[0].from;
            const Vec3 normal = unit(cross(triangle.pieces[1].from - first, triangle.pieces[2].from - first));
            triangle.normal = dot(normal, apex - first) < 0 ? -normal : normal;
            triangle.ends = {{{first, -triangle.normal}, {mix(first, apex, 0.6), triangle.normal}}};
            triangle.name = nameFor({tips.begin(), tips.end()});
            add(tips[0].edge, isFirst ? shapeOf(std::move(triangle)) : nullptr);
            return std::nullopt;
        }
        for (std::size_t k = 0; k < 3; ++k) {
            const double along = dot(ball.centre - apex, ways.at(k));
            if (along <= skeleton_.tolerance) {
                throw Unmakeable("no ball fits into this corner", apex);
            }
            ball.touches.at(k) = ball.centre - pass_.size * normals.at(k);
            ball.feet.at(k) = apex + along * ways.at(k);
        }
        ball.name = nameFor({tips.begin(), tips.end()});
        add(tips[0].edge, isFirst ? shapeOf(ball) : nullptr);
        return ball.centre;
    }

    [[nodiscard]] std::string nameFor(const std::vector<Tip>& tips) const {
        std::vector<const Surface*> surfaces;
        for (const Tip tip : tips) {
            std::ranges::for_each(skeleton_.edges[tip.edge].faces,
                                  [&](Index face) { surfaces.push_back(skeleton_.faces[face].boundary.surface); });
        }
        return fmt::format("{}.at_{}", blend_.name, wordFor(surfaces));
    }

    void add(Index edge, ShapeRef tool) {
        if (tool) {
            (creaseOf(edge) == Crease::convex ? pass_.toCut : pass_.toAdd).push_back(std::move(tool));
        }
    }

    const Skeleton& skeleton_;
    const Modified& blend_;
    std::map<Index, BlendPath> paths_;
    BlendPass pass_;
};

} // namespace

BlendPass planBlends(const Skeleton& skeleton, const Modified& blend) {
    return BlendPlanner(skeleton, blend).run();
}

} // namespace knarr::solid
