#include "workshop/unfolding.hpp"

#include "geometry/tolerance.hpp"
#include "geometry/triangulate.hpp"
#include "model/error.hpp"
#include "model/face_shape.hpp"
#include "model/shells.hpp"
#include "model/topology.hpp"
#include "workshop/stock.hpp"
#include "workshop/taken_area.hpp"

#include <fmt/core.h>

#include <map>
#include <queue>
#include <random>

namespace knarr::workshop {
namespace {

using geometry::Polygon;

constexpr std::size_t mostNetFaces = 5000;

/// A turn and then a shift.
struct Laying {
    Vec2 turn{1, 0}, shift;

    Vec2 operator()(Vec2 at) const { return shift + at.x * turn + at.y * Vec2{-turn.y, turn.x}; }
    [[nodiscard]] std::vector<Polygon> all(std::vector<Polygon> polygons) const {
        std::ranges::for_each(polygons, [&](Polygon& each) { std::ranges::transform(each, each.begin(), *this); });
        return polygons;
    }
    /// Puts a on `at`, and b toward `toward`.
    static Laying of(Vec2 a, Vec2 b, Vec2 at, Vec2 toward) {
        const Vec2 turn{dot(b - a, toward - at), cross(b - a, toward - at)};
        Laying laying{norm(turn) > 0 ? (1 / norm(turn)) * turn : Vec2{1, 0}, {}};
        laying.shift = at - laying(a);
        return laying;
    }
};

/// A face in its own plane.
struct Panel {
    struct Hinge {
        NetPiece::Side side;
        Vec3 way;
        std::size_t panel = model::none, hinge = 0; ///< What is joined there.
    };

    NetPiece::Face face;
    Vec3 normal;
    std::vector<Polygon> triangles;
    std::vector<Hinge> hinges;
};

Panel panelOf(const model::Document& solid, const model::Topology& topology, const model::Face& face) {
    const geometry::Plane plane = planeOf(solid, face);
    const geometry::PlaneFrame frame(plane);
    Panel panel{.face = {face.id, {}}, .normal = plane.normal};
    for (const model::Loop& loop : face.loops) {
        Polygon& flat = panel.face.loops.emplace_back();
        std::ranges::transform(loop, std::back_inserter(flat), [&](auto id) { return frame.flatten(solid.at(id)); });
        const std::size_t count = loop.size();
        const auto angleAt = [&](std::size_t i) {
            const Vec2 in = flat[i % count] - flat[(i + count - 1) % count];
            const Vec2 out = flat[(i + 1) % count] - flat[i % count];
            return geometry::pi - std::atan2(cross(in, out), dot(in, out));
        };
        for (std::size_t i = 0; i < count; ++i) {
            const std::size_t next = (i + 1) % count;
            panel.hinges.push_back({{flat[i],
                                     flat[next],
                                     topology.edgeBetween(loop[i], loop[next]).value(),
                                     {},
                                     {angleAt(i), angleAt(next)}},
                                    solid.at(loop[next]) - solid.at(loop[i])});
        }
    }
    panel.triangles = trianglesWithin(panel.face.loops);
    return panel;
}

std::vector<Panel> panelsOf(const model::Document& solid, const model::Topology& topology, const model::Shell& shell) {
    std::vector<Panel> panels;
    std::map<model::EdgeId, std::vector<std::array<std::size_t, 2>>> uses;
    for (const model::FaceId face : shell.faces) {
        panels.push_back(panelOf(solid, topology, solid.faces[face]));
        for (std::size_t i = 0; i < panels.back().hinges.size(); ++i) {
            uses[panels.back().hinges[i].side.edge].push_back({panels.size() - 1, i});
        }
    }
    for (const auto& [edge, pair] : uses) {
        for (std::size_t i = 0; i < 2 && pair.size() == 2; ++i) {
            Panel& own = panels[pair[i][0]];
            Panel::Hinge& hinge = own.hinges[pair[i][1]];
            const auto [panel, place] = pair[1 - i];
            if (const Panel& other = panels[panel]; dot(hinge.way, other.hinges[place].way) < 0) {
                hinge.panel = panel;
                hinge.hinge = place;
                hinge.side.bend =
                    std::atan2(dot(cross(own.normal, other.normal), unit(hinge.way)), dot(own.normal, other.normal));
            }
        }
    }
    return panels;
}

/// One try: pieces grow over their cheapest hinges, passing over a face that would cover another.
class Unfolder {
public:
    Unfolder(std::span<const Panel> panels, double tolerance, unsigned seed)
        : panels_(panels), tolerance_(tolerance), style_(seed % 4), random_(seed), pieceOf_(panels.size(), model::none),
          layings_(panels.size()), slope_(unit(Vec3{share() - 0.5, share() - 0.5, share() - 0.5})) {}

    std::vector<NetPiece> run() {
        std::vector<NetPiece> pieces;
        const std::size_t first = random_() % panels_.size();
        for (std::size_t i = 0; i < panels_.size(); ++i) {
            if (const std::size_t root = (first + i) % panels_.size(); pieceOf_[root] == model::none) {
                pieces.push_back(pieceFrom(grow(root, pieces.size())));
            }
        }
        return pieces;
    }

private:
    /// The library's distributions differ from one to the next.
    double share() { return static_cast<double>(random_()) / static_cast<double>(std::mt19937::max()); }

    /// Cuts that run down one slope, or away from one face, seldom make a convex solid overlap. Long hinges keep the
    /// facets of a curve in one strip.
    double costOf(const Panel::Hinge& hinge, std::size_t laid) {
        return std::abs(*hinge.side.bend) < 1e-6 ? -geometry::infinity
               : style_ == 0                     ? -norm(hinge.way) * (1 + 0.2 * share())
               : style_ == 1                     ? std::abs(dot(unit(hinge.way), slope_))
               : style_ == 2                     ? static_cast<double>(laid) + 4 * share()
                                                 : -norm(hinge.way) * share();
    }

    std::vector<std::size_t> grow(std::size_t root, std::size_t piece) {
        using Offer = std::tuple<double, std::size_t, std::size_t>;
        std::priority_queue<Offer, std::vector<Offer>, std::greater<>> offers;
        TakenArea taken(tolerance_);
        std::vector<std::size_t> laid;
        const auto tryToLay = [&](std::size_t panel, const Laying& laying) {
            std::vector<Polygon> triangles = laying.all(panels_[panel].triangles);
            if (!taken.hasRoomFor(triangles)) {
                return;
            }
            taken.take(std::move(triangles));
            pieceOf_[panel] = piece;
            layings_[panel] = laying;
            laid.push_back(panel);
            for (std::size_t i = 0; i < panels_[panel].hinges.size(); ++i) {
                if (const Panel::Hinge& hinge = panels_[panel].hinges[i]; hinge.side.bend) {
                    offers.emplace(costOf(hinge, laid.size()), panel, i);
                }
            }
        };
        for (tryToLay(root, {}); !offers.empty();) {
            const auto [cost, panel, place] = offers.top();
            offers.pop();
            if (const Panel::Hinge& hinge = panels_[panel].hinges[place]; pieceOf_[hinge.panel] == model::none) {
                const NetPiece::Side& mate = panels_[hinge.panel].hinges[hinge.hinge].side;
                tryToLay(hinge.panel, Laying::of(mate.to, mate.from, layings_[panel](hinge.side.from),
                                                 layings_[panel](hinge.side.to)));
            }
        }
        return laid;
    }

    [[nodiscard]] NetPiece::Side laidSide(std::size_t panel, std::size_t hinge) const {
        NetPiece::Side side = panels_[panel].hinges[hinge].side;
        side.from = layings_[panel](side.from);
        side.to = layings_[panel](side.to);
        return side;
    }

    [[nodiscard]] NetPiece pieceFrom(std::span<const std::size_t> laid) const {
        NetPiece piece;
        for (const std::size_t panel : laid) {
            piece.faces.push_back({panels_[panel].face.id, layings_[panel].all(panels_[panel].face.loops)});
            for (std::size_t i = 0; i < panels_[panel].hinges.size(); ++i) {
                const Panel::Hinge& hinge = panels_[panel].hinges[i];
                const NetPiece::Side side = laidSide(panel, i);
                const bool isShared = side.bend && pieceOf_[hinge.panel] == pieceOf_[panel];
                const NetPiece::Side mate = isShared ? laidSide(hinge.panel, hinge.hinge) : side;
                if (!isShared || distance(side.from, mate.to) + distance(side.to, mate.from) > 20 * tolerance_) {
                    piece.cuts.push_back(side);
                } else if (panel < hinge.panel) {
                    piece.folds.push_back(side);
                }
            }
        }
        return piece;
    }

    std::span<const Panel> panels_;
    double tolerance_;
    unsigned style_;
    std::mt19937 random_;
    std::vector<std::size_t> pieceOf_;
    std::vector<Laying> layings_;
    Vec3 slope_;
};

/// Returns a measure of the lying sheet that then holds it.
double turnToFit(NetPiece& piece) {
    Polygon corners;
    std::ranges::transform(piece.cuts, std::back_inserter(corners), &NetPiece::Side::from);
    const Polygon hull = convexHull(std::move(corners));
    const NetPiece::Side longest =
        std::ranges::max(piece.folds.empty() ? piece.cuts : piece.folds, {},
                         [](const NetPiece::Side& side) { return distance(side.from, side.to); });
    const Vec2 main = longest.to - longest.from;
    std::vector<Vec2> ways{main, {-main.y, main.x}};
    for (std::size_t i = 0; i < hull.size(); ++i) {
        const Vec2 way = hull[(i + 1) % hull.size()] - hull[i];
        ways.insert(ways.end(), {way, {-way.y, way.x}});
    }
    std::pair<double, Laying> best{geometry::infinity, {}};
    for (std::size_t i = 0; i < ways.size(); ++i) {
        const Laying laying = Laying::of({}, ways[i], {}, {1, 0});
        const geometry::Box box = geometry::boxAround(laying.all({hull})[0]);
        // Askew it is harder to read and to check with a square, which a slight gain is not worth.
        const double height = (i < 2 ? 1 : 1.15) * std::max((box.high.x - box.low.x) / 1.45, box.high.y - box.low.y);
        best = height < best.first ? std::pair{height, laying} : best;
    }
    const Laying& laying = best.second;
    std::ranges::for_each(piece.faces, [&](NetPiece::Face& face) { face.loops = laying.all(face.loops); });
    for (std::vector<NetPiece::Side>* sides : {&piece.folds, &piece.cuts}) {
        for (NetPiece::Side& side : *sides) {
            side.from = laying(side.from);
            side.to = laying(side.to);
        }
    }
    return best.first;
}

/// The seams at which other faces lie close against both edges.
std::size_t countSeamsWithoutRoom(std::span<const NetPiece> pieces, double tolerance) {
    std::map<model::EdgeId, int> blocked;
    for (const NetPiece& piece : pieces) {
        TakenArea taken(tolerance);
        std::ranges::for_each(piece.faces,
                              [&](const NetPiece::Face& face) { taken.take(trianglesWithin(face.loops)); });
        for (const NetPiece::Side& cut : piece.cuts) {
            const Vec2 way = cut.to - cut.from;
            const Polygon sliver{cut.from, mix(cut.from, cut.to, 0.5) + 0.06 * Vec2{way.y, -way.x}, cut.to};
            blocked[cut.edge] += taken.hasRoomFor({&sliver, 1}) ? 0 : 1;
        }
    }
    return static_cast<std::size_t>(std::ranges::count_if(blocked, [](const auto& edge) { return edge.second == 2; }));
}

/// Of the tries with the fewest pieces, that with room for most tabs, and then the least paper and the least to glue.
std::vector<NetPiece> unfoldShell(std::span<const Panel> panels, double tolerance, double effort) {
    constexpr std::size_t enoughWholeOnes = 40;
    std::vector<NetPiece> best;
    std::tuple<std::size_t, std::size_t, double> least{model::none, 0, 0};
    std::size_t whole = 0;
    for (unsigned seed = 0; seed < std::clamp(effort, 4.0, 1000.0) && whole < enoughWholeOnes; ++seed) {
        std::vector<NetPiece> pieces = Unfolder(panels, tolerance, seed).run();
        whole += pieces.size() == 1 ? 1U : 0U;
        if (pieces.size() > std::get<0>(least)) {
            continue;
        }
        double height = 0;
        double seams = 0;
        for (NetPiece& piece : pieces) {
            height += turnToFit(piece);
            std::ranges::for_each(piece.cuts, [&](const NetPiece::Side& cut) { seams += distance(cut.from, cut.to); });
        }
        if (const std::tuple cost{pieces.size(), countSeamsWithoutRoom(pieces, tolerance), height * seams};
            cost < least) {
            least = cost;
            best = std::move(pieces);
        }
    }
    return best;
}

} // namespace

std::vector<Polygon> trianglesWithin(std::span<const Polygon> loops) {
    Polygon corners;
    std::ranges::for_each(loops, [&](const Polygon& loop) { corners.insert(corners.end(), loop.begin(), loop.end()); });
    std::vector<Polygon> triangles;
    for (const auto& [a, b, c] : geometry::triangulate(loops)) {
        if (Polygon triangle{corners[a], corners[b], corners[c]}; geometry::signedArea(triangle) > 0) {
            triangles.push_back(std::move(triangle));
        }
    }
    return triangles;
}

std::vector<NetPiece> unfold(const model::Document& solid) {
    if (solid.faces.empty()) {
        throw model::InputError("the model has no faces to unfold");
    }
    if (solid.faces.size() > mostNetFaces) {
        throw model::InputError(
            fmt::format("the model has {} faces, and a net can have {}", solid.faces.size(), mostNetFaces));
    }
    const model::Topology topology(solid);
    const auto edges = static_cast<double>(solid.edges.size());
    std::vector<NetPiece> pieces;
    for (const model::Shell& shell : findShells(solid)) {
        std::ranges::move(unfoldShell(panelsOf(solid, topology, shell),
                                      geometry::tolerance::planar * shell.bounds.diagonal(), 1e5 / edges),
                          std::back_inserter(pieces));
    }
    return pieces;
}

} // namespace knarr::workshop
