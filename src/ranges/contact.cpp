#include "ranges/contact.hpp"

#include "geometry/plane.hpp"
#include "geometry/region.hpp"
#include "geometry/segment.hpp"
#include "geometry/tolerance.hpp"
#include "ranges/clearance.hpp"

namespace knarr::ranges {
namespace {

using Pair = std::array<std::size_t, 2>;

/// The least positive s at which c + b s + a s^2, with c positive, reaches zero.
double firstRoot(double a, double b, double c) {
    const double discriminant = b * b - 4 * a * c;
    const double divisor = discriminant < 0 ? 0 : std::sqrt(discriminant) - b;
    return divisor > 0 ? 2 * c / divisor : geometry::infinity;
}

} // namespace

class ContactWatch::Sweep {
public:
    Sweep(const ContactWatch& watch, const Motion& motion, double clearance)
        : watch_(watch), from_(motion.from), clearance_(clearance),
          touching_(geometry::tolerance::contact * watch.size_ / 10), wall_(watch.document_->leastWall * (1 - 2e-6)) {
        for (std::size_t i = 0; i < from_.size(); ++i) {
            const Vec3 bulge =
                motion.halfway.empty() ? Vec3{} : 4 * (motion.halfway[i] - mix(from_[i], motion.to[i], 0.5));
            velocity_.push_back(motion.to[i] - from_[i] + bulge);
            bend_.push_back(-bulge);
            swept_.push_back(geometry::boxAround({from_[i], motion.to[i], from_[i] + 0.5 * velocity_[i]})
                                 .grown(std::max(clearance, wall_) + touching_));
        }
    }

    std::optional<Contact> run() {
        for (const Side& edge : watch_.edges_) {
            checkPair({edge.ends[0], edge.ends[0]}, {edge.ends[1], edge.ends[1]}, Obstacle::Kind::edgeCollapses);
        }
        // When an edge collapses, its neighbours meet at the same moment, and that is not the news.
        lead_ = 1e-4;
        checkEdgePairs();
        checkVerticesAgainstFaces();
        if (first_ && first_->obstacle.kind == Obstacle::Kind::edgeCollapses) {
            noteCollapsedFace();
        }
        return first_;
    }

private:
    [[nodiscard]] Vec3 at(std::size_t vertex, double t) const {
        return from_[vertex] + t * velocity_[vertex] + (t * t) * bend_[vertex];
    }
    [[nodiscard]] double horizon() const { return first_ ? first_->fraction * (1 - lead_) : 1; }
    [[nodiscard]] model::VertexId idOf(std::size_t vertex) const {
        return watch_.document_->vertices.atRank(vertex).id;
    }

    [[nodiscard]] bool moveAlike(std::size_t a, std::size_t b) const {
        const Vec3 slip = velocity_[a] - velocity_[b];
        const Vec3 curl = bend_[a] - bend_[b];
        return dot(slip, slip) + dot(curl, curl) < touching_ * touching_;
    }

    /// Conservative advancement: two segments cannot meet while the plane between their nearest points still parts
    /// them.
    void checkPair(const Pair& a, const Pair& b, Obstacle::Kind kind) {
        if (moveAlike(a[0], a[1]) && moveAlike(a[0], b[0]) && moveAlike(a[0], b[1])) {
            return;
        }
        const std::vector<model::FaceId> walled = watch_.wallBetween(a, b);
        double least = 0;
        double t = 0;
        for (int round = 0; round < 200; ++round) {
            const std::array p{at(a[0], t), at(a[1], t), at(b[0], t), at(b[1], t)};
            const geometry::Fractions nearest = geometry::nearestOnSegments(p[0], p[1], p[2], p[3]);
            const Vec3 apart = mix(p[2], p[3], nearest.second) - mix(p[0], p[1], nearest.first);
            const double gap = norm(apart);
            least = round == 0 ? std::max(std::min(clearance_, gap * (1 - 1e-4) - 4 * touching_), 0.0) : least;
            least = walled.empty() ? least : std::max(least, wall_);
            if (gap <= least + touching_ + (round > 0 ? 1e-5 * least : 0)) {
                break;
            }
            const Vec3 normal = apart / gap;
            double safe = geometry::infinity;
            for (std::size_t i = 0; i < 4; ++i) {
                const std::size_t u = a[i / 2];
                const std::size_t v = b[i % 2];
                const double curve = dot(normal, bend_[v] - bend_[u]);
                const double room = std::max(dot(normal, p[2 + i % 2] - p[i / 2]), gap) - least;
                safe = std::min(safe, firstRoot(curve, dot(normal, velocity_[v] - velocity_[u]) + 2 * t * curve, room));
            }
            if (t += safe; t > horizon()) {
                return;
            }
        }
        const Positions& start = watch_.start_;
        if (t <= horizon() &&
            geometry::distanceBetweenSegments(start[a[0]], start[a[1]], start[b[0]], start[b[1]]) > 10 * touching_) {
            const auto idsOf = [&](const Pair& pair) {
                return pair[0] == pair[1] ? std::vector{idOf(pair[0])} : std::vector{idOf(pair[0]), idOf(pair[1])};
            };
            first_ = Contact{t, {walled.empty() ? kind : Obstacle::Kind::leastWall, {idsOf(a), idsOf(b)}, walled}};
        }
    }

    void checkEdgePairs() {
        std::vector<geometry::Box> boxes(watch_.edges_.size());
        for (std::size_t i = 0; i < boxes.size(); ++i) {
            for (std::size_t end = 0; end < 2 && watch_.edges_[i].hasFaces; ++end) {
                boxes[i].add(swept_[watch_.edges_[i].ends[end]]);
            }
        }
        const geometry::BoxTree tree(boxes);
        for (std::size_t i = 0; i < boxes.size(); ++i) {
            const Pair& a = watch_.edges_[i].ends;
            tree.forEachOverlap(boxes[i], [&](std::size_t j) {
                const Pair& b = watch_.edges_[j].ends;
                const bool sharesFirst = model::includes(b, a[0]);
                if (!sharesFirst && !model::includes(b, a[1])) {
                    if (i < j) {
                        checkPair(a, b, Obstacle::Kind::contact);
                    }
                } else if (i != j) {
                    // Neighbours meet when they fold together, and the tip of one lands on the other.
                    const std::size_t tip = a[sharesFirst ? 1 : 0];
                    checkPair({tip, tip}, b, Obstacle::Kind::contact);
                }
            });
        }
    }

    [[nodiscard]] std::vector<Vec3> loopAt(std::span<const std::size_t> loop, double t) const {
        std::vector<Vec3> corners;
        corners.reserve(loop.size());
        for (const std::size_t vertex : loop) {
            corners.push_back(at(vertex, t));
        }
        return corners;
    }

    [[nodiscard]] bool isOver(std::size_t face, const Vec3& point, double t) const {
        const geometry::PlaneFrame frame(geometry::planeOf(loopAt(watch_.faces_[face][0], t)));
        std::vector<geometry::Polygon> loops;
        for (const std::vector<std::size_t>& loop : watch_.faces_[face]) {
            std::ranges::transform(loopAt(loop, t), std::back_inserter(loops.emplace_back()),
                                   [&](const Vec3& corner) { return frame.flatten(corner); });
        }
        return geometry::Region(loops).contains(frame.flatten(point));
    }

    /// A vertex that reaches a face's rim is caught as a pair of edges; this is for one that lands in its middle.
    void checkVerticesAgainstFaces() {
        constexpr std::size_t pieces = 4;
        std::vector<geometry::Box> boxes(swept_.size());
        for (const Side& edge : watch_.edges_) {
            for (std::size_t end = 0; end < 2 && edge.hasFaces; ++end) {
                boxes[edge.ends[end]] = swept_[edge.ends[end]];
            }
        }
        const geometry::BoxTree tree(boxes);
        for (std::size_t face = 0; face < watch_.faces_.size(); ++face) {
            const std::vector<std::size_t>& outline = watch_.faces_[face][0];
            geometry::Box box;
            std::ranges::for_each(outline, [&](std::size_t vertex) { box.add(swept_[vertex]); });
            const bool isRigid =
                std::ranges::all_of(outline, [&](std::size_t vertex) { return moveAlike(vertex, outline[0]); });
            const double span = horizon();
            std::vector<geometry::Plane> planes;
            tree.forEachOverlap(box, [&](std::size_t vertex) {
                if (isRigid && moveAlike(vertex, outline[0])) {
                    return;
                }
                while (planes.size() <= pieces) {
                    planes.push_back(
                        geometry::planeOf(loopAt(outline, span * static_cast<double>(planes.size()) / pieces)));
                }
                const double start = planes[0].heightOf(from_[vertex]);
                if (std::abs(start) <= 10 * touching_ && hasJustArrived(face, vertex)) {
                    checkLanding(face, vertex, {0, 0}, 0, true);
                }
                const bool isWalled = std::abs(start) > wall_ && !watch_.wallBetween({&vertex, 1}, outline).empty();
                const double least = std::max(std::min(clearance_, std::abs(start) * (1 - 1e-4)), isWalled ? wall_ : 0);
                for (std::size_t piece = 1; piece <= pieces && std::abs(start) > 10 * touching_; ++piece) {
                    const double t = span * static_cast<double>(piece) / pieces;
                    if (std::copysign(1.0, start) * planes[piece].heightOf(at(vertex, t)) <= least) {
                        checkLanding(face, vertex, {t - span / pieces, t}, std::copysign(least, start), start > 0);
                        break;
                    }
                }
            });
        }
    }

    /// An earlier step may have ended a hair's breadth from the face, too near to tell on which side.
    [[nodiscard]] bool hasJustArrived(std::size_t face, std::size_t vertex) const {
        return std::abs(watch_.startPlanes_[face].heightOf(watch_.start_[vertex])) >
               geometry::tolerance::planar * watch_.size_;
    }

    void checkLanding(std::size_t face, std::size_t vertex, std::array<double, 2> bracket, double level,
                      bool fromAbove) {
        const model::Face& landed = watch_.document_->faces.atRank(face);
        if (landed.has(idOf(vertex))) {
            return;
        }
        for (int halving = 0; halving < 36; ++halving) {
            const double t = (bracket[0] + bracket[1]) / 2;
            bracket[(geometry::planeOf(loopAt(watch_.faces_[face][0], t)).heightOf(at(vertex, t)) > level) == fromAbove
                        ? 0
                        : 1] = t;
        }
        // A face is better news than the edges that arrive with it.
        const double latest =
            first_ && first_->obstacle.kind == Obstacle::Kind::contact && first_->obstacle.faces.empty()
                ? first_->fraction
                : horizon();
        if (bracket[0] <= latest && isOver(face, at(vertex, bracket[0]), bracket[0])) {
            first_ = Contact{bracket[0],
                             {Obstacle::Kind::contact, {std::vector{idOf(vertex)}, landed.loops[0]}, {landed.id}}};
            if (std::vector<model::FaceId> walled = watch_.wallBetween({&vertex, 1}, watch_.faces_[face][0]);
                !walled.empty() && std::abs(level) >= wall_) {
                first_->obstacle.kind = Obstacle::Kind::leastWall;
                first_->obstacle.faces = std::move(walled);
            }
        }
    }

    void noteCollapsedFace() {
        Obstacle& obstacle = first_->obstacle;
        const model::EdgeId edge = *watch_.topology_.edgeBetween(obstacle.parts[0][0], obstacle.parts[1][0]);
        obstacle.parts = {std::vector{obstacle.parts[0][0], obstacle.parts[1][0]}, {}};
        for (const model::Topology::Use& use : watch_.topology_.usesOf(edge)) {
            const model::Face& face = watch_.document_->faces[use.face];
            const double area = norm(geometry::areaVector(
                loopAt(watch_.faces_[watch_.document_->faces.rank(use.face)][0], first_->fraction)));
            if (area < (1e-4 + 2 * clearance_ / lengthOf(*watch_.document_, edge)) *
                           norm(geometry::areaVector(model::positionsOf(*watch_.document_, face.loops[0])))) {
                obstacle.kind = Obstacle::Kind::faceCollapses;
                obstacle.faces.push_back(face.id);
            }
        }
    }

    const ContactWatch& watch_;
    std::span<const Vec3> from_;
    std::vector<Vec3> velocity_, bend_;
    std::vector<geometry::Box> swept_;
    double clearance_, touching_, wall_, lead_ = 0;
    std::optional<Contact> first_;
};

Positions positionsOf(const model::Document& document) {
    Positions positions;
    positions.reserve(document.vertices.size());
    for (const model::Vertex& vertex : document.vertices) {
        positions.push_back(vertex.at);
    }
    return positions;
}

ContactWatch::ContactWatch(const model::Document& document)
    : document_(&document), topology_(document), start_(ranges::positionsOf(document)), size_(sizeOf(document)) {
    const auto rankOf = [&](model::VertexId vertex) { return document.vertices.rank(vertex); };
    for (const model::Edge& edge : document.edges) {
        edges_.push_back({{rankOf(edge.ends[0]), rankOf(edge.ends[1])}, !topology_.usesOf(edge.id).empty()});
    }
    for (const model::Face& face : document.faces) {
        faces_.emplace_back();
        startPlanes_.push_back(geometry::planeOf(model::positionsOf(document, face.loops[0])));
        for (const model::Loop& loop : face.loops) {
            std::ranges::transform(loop, std::back_inserter(faces_.back().emplace_back()), rankOf);
        }
    }
    if (document.leastWall == 0) {
        return;
    }
    for (const model::Vertex& vertex : document.vertices) {
        std::ranges::transform(topology_.facesAt(vertex.id), std::back_inserter(facesAt_.emplace_back()),
                               [&](model::FaceId face) { return document.faces.rank(face); });
        for (const std::size_t a : facesAt_.back()) {
            std::ranges::for_each(facesAt_.back(), [&](std::size_t b) { unwalled_.emplace_back(std::minmax(a, b)); });
        }
    }
    for (const Narrow& narrow : narrowsOf(document, document.leastWall)) {
        unwalled_.emplace_back(
            std::minmax({document.faces.rank(narrow.faces[0]), document.faces.rank(narrow.faces[1])}));
    }
    model::makeSet(unwalled_);
}

std::vector<model::FaceId> ContactWatch::wallBetween(std::span<const std::size_t> a,
                                                     std::span<const std::size_t> b) const {
    std::vector<model::FaceId> best;
    if (facesAt_.empty()) {
        return best;
    }
    const auto hasAll = [&](std::size_t face, std::span<const std::size_t> vertices) {
        return std::ranges::all_of(vertices,
                                   [&](std::size_t vertex) { return model::includes(facesAt_[vertex], face); });
    };
    double least = geometry::infinity;
    for (const std::size_t first : facesAt_[a[0]]) {
        for (const std::size_t second : facesAt_[b[0]]) {
            const double facing = dot(startPlanes_[first].normal, startPlanes_[second].normal);
            if (facing < least && hasAll(first, a) && hasAll(second, b) &&
                !std::ranges::binary_search(unwalled_, std::pair{std::min(first, second), std::max(first, second)})) {
                least = facing;
                best = {document_->faces.atRank(first).id, document_->faces.atRank(second).id};
            }
        }
    }
    return best;
}

std::optional<Contact> ContactWatch::firstContact(const Motion& motion, double clearance) const {
    return Sweep(*this, motion, clearance).run();
}

} // namespace knarr::ranges
