#include "curves/rounds.hpp"

#include "geometry/segment.hpp"
#include "model/face_shape.hpp"

namespace knarr::curves {
namespace {

using model::Sweep;

double sineOf(Vec2 a, Vec2 b) {
    return std::abs(cross(a, b)) / (norm(a) * norm(b));
}

/// Arcs of one ellipse count together.
std::vector<Ellipse> wholeEllipsesIn(const CurvedDrawing& drawing) {
    std::vector<Piece> arcs;
    std::ranges::copy_if(drawing.pieces, std::back_inserter(arcs),
                         [](const Piece& piece) { return piece.ellipse && !piece.isHidden; });
    std::ranges::stable_sort(arcs, std::greater{}, &Piece::length);
    std::vector<Ellipse> whole;
    while (!arcs.empty()) {
        Piece all = arcs[0];
        arcs.erase(arcs.begin());
        std::erase_if(arcs, [&](const Piece& other) {
            std::vector<Vec2> points = all.points;
            points.insert(points.end(), other.points.begin(), other.points.end());
            const std::optional<Ellipse> common = fitEllipse(points);
            const bool isSame =
                common && common->worstMissOf(points) < std::min(drawing.slack / 2, 0.12 * common->radius);
            all = isSame ? Piece{points, common} : all;
            return isSame;
        });
        int covered = 0;
        for (int step = 0; step < 24; ++step) {
            const Vec2 at = all.ellipse->centre +
                            all.ellipse->slant.fold(all.ellipse->radius * Vec2{std::cos(step * geometry::pi / 12),
                                                                               std::sin(step * geometry::pi / 12)});
            covered += std::ranges::any_of(drawing.pieces,
                                           [&](const Piece& piece) {
                                               return !piece.isHidden &&
                                                      piece.distanceTo(at) <
                                                          std::min(drawing.slack / 2, 0.2 * all.ellipse->radius);
                                           })
                           ? 1
                           : 0;
        }
        whole.insert(whole.end(), covered >= 21 ? 1 : 0, *all.ellipse);
    }
    std::ranges::stable_sort(whole, std::greater{}, &Ellipse::radius);
    return whole;
}

/// From the line's end at the side of the ellipse to its other end, if it is the outline of that one's cylinder.
std::optional<Vec2> outlineFrom(const Ellipse& ellipse, const Piece& line, double slack) {
    for (const auto& [near, far] :
         {std::pair{line.points.front(), line.points.back()}, {line.points.back(), line.points.front()}}) {
        const Vec2 at = ellipse.slant.unfold(near - ellipse.centre);
        if (!line.ellipse && sineOf(far - near, ellipse.slant.way) < 0.03 + 12 * slack &&
            std::abs(std::abs(at.x) - ellipse.radius) < slack && std::abs(at.y) * ellipse.slant.ratio < 2.5 * slack) {
            return dot(far - ellipse.centre, far - near) / dot(far - near, far - near) * (far - near);
        }
    }
    return std::nullopt;
}

/// Lines that a boss parts are one again.
void bridge(std::vector<Piece>& lines, const Round& boss, double slack) {
    const auto isCovered = [&](Vec2 point) {
        const Slant& slant = boss.ellipse.slant;
        return geometry::distanceToSegment(slant.unfold(point - boss.ellipse.centre), Vec2{},
                                           slant.unfold(boss.toFoot)) < boss.ellipse.radius + 2 * slack;
    };
    for (std::size_t i = 0; i < 4 * lines.size() * lines.size(); ++i) {
        Piece& a = lines[i / 4 / lines.size()];
        Piece& b = lines[i / 4 % lines.size()];
        if (&a != &b && !a.points.empty() && !b.points.empty() && !a.isHidden && !b.isHidden &&
            isCovered(a.points[i % 2]) && isCovered(b.points[i / 2 % 2])) {
            const std::vector whole{a.points[1 - i % 2], b.points[1 - i / 2 % 2]};
            if (std::max(Piece{whole}.distanceTo(a.points[i % 2]), Piece{whole}.distanceTo(b.points[i / 2 % 2])) <
                slack) {
                a.points = whole;
                b.points.clear();
            }
        }
    }
    std::erase_if(lines, [](const Piece& line) { return line.points.empty(); });
}

std::vector<Vec2> outlineOf(const Sweep& sweep) {
    std::vector<Vec2> outline;
    std::ranges::transform(sweep.pointsOf(sweep.loops[0]), std::back_inserter(outline), &Vec3::xy);
    return outline;
}

/// The nearest face, or end of an earlier boss or pocket, that is slanted as the ellipse is.
std::optional<geometry::Plane> seatOf(const Round& round, std::span<const Sweep> earlier, const model::Document& solid,
                                      double slack) {
    const Vec3 foot{round.ellipse.centre.x + round.toFoot.x, round.ellipse.centre.y + round.toFoot.y, 0};
    std::optional<geometry::Plane> seat;
    const auto offer = [&](const geometry::Plane& plane, auto covers) {
        const std::optional<Vec3> at = plane.normal.z > 0.05 ? plane.meet(foot, {0, 0, 1}) : std::nullopt;
        if (at && covers(*at) && (!seat || at->z > seat->origin.z) &&
            sineOf(plane.normal.xy(), round.ellipse.slant.way) * (1 - round.ellipse.slant.ratio) < 0.02 + 10 * slack &&
            std::abs(plane.normal.z - round.ellipse.slant.ratio) < 0.05 + 15 * slack) {
            seat = {*at, plane.normal};
        }
    };
    for (const model::Face& face : solid.faces) {
        offer(planeOf(solid, face), [&](const Vec3& at) { return model::FaceShape(solid, face).covers(at); });
    }
    for (const Sweep& sweep : earlier) {
        const Vec3 middle = sweep.plane.origin + sweep.height * sweep.plane.normal;
        const auto covers = [&](const Vec3& at) {
            return distance(at, middle) < distance(sweep.loops[0][0].from, sweep.plane.origin) - round.ellipse.radius;
        };
        seat = sweep.kind == Sweep::Kind::cut &&
                       covers(geometry::Plane{middle, sweep.plane.normal}.meet(foot, {0, 0, 1}).value_or(Vec3{}))
                   ? std::nullopt
                   : seat;
        offer({middle, sweep.plane.normal}, covers);
        if (seat && distance(seat->origin, middle) < slack) {
            seat->origin = middle;
        }
    }
    return seat;
}

} // namespace

std::optional<Rounds> roundsIn(const CurvedDrawing& drawing) {
    Rounds found{{}, drawing.pieces};
    for (const Ellipse& ellipse : wholeEllipsesIn(drawing)) {
        Round& round = found.rounds.emplace_back(Round{ellipse});
        std::erase_if(found.rest, [&](const Piece& piece) {
            const std::optional<Vec2> outline = outlineFrom(ellipse, piece, drawing.slack);
            round.toFoot = outline && !piece.isHidden && norm(*outline) > norm(round.toFoot) ? *outline : round.toFoot;
            return outline && (!piece.isHidden || norm(round.toFoot) == 0 || dot(*outline, round.toFoot) > 0);
        });
    }
    // The far ends of holes and the feet of bosses, and scraps of any that were too short to be known for arcs.
    std::erase_if(found.rest, [&](const Piece& piece) {
        return std::ranges::any_of(found.rounds, [&](const Round& round) {
            const auto isOn = [&](Vec2 point) {
                return std::min(round.ellipse.distanceTo(point), round.ellipse.distanceTo(point - round.toFoot)) <
                       drawing.slack;
            };
            const auto isWithin = [&](Vec2 point) {
                return std::abs(round.ellipse.slant.unfold(point - round.ellipse.centre).x) <
                       round.ellipse.radius + drawing.slack;
            };
            const auto isInside = [&](Vec2 point) {
                return norm(round.ellipse.slant.unfold(point - round.ellipse.centre)) <
                       round.ellipse.radius + drawing.slack;
            };
            return piece.ellipse
                       ? std::ranges::all_of(piece.points, isWithin)
                       : std::ranges::all_of(
                             std::array{piece.points[0], piece.points[1], mix(piece.points[0], piece.points[1], 0.5)},
                             [&](Vec2 point) { return isOn(point) || (norm(round.toFoot) == 0 && isInside(point)); });
        });
    });
    if (found.rounds.empty() || found.rest.size() < 5 ||
        std::ranges::any_of(found.rest, [](const Piece& piece) { return piece.ellipse.has_value(); })) {
        return std::nullopt;
    }
    std::ranges::for_each(found.rounds, [&](const Round& round) {
        norm(round.toFoot) > 0 ? bridge(found.rest, round, drawing.slack) : void();
    });
    return found;
}

std::optional<std::vector<Sweep>> sweepsOf(std::span<const Round> rounds, const CurvedDrawing& drawing,
                                           const model::Document& solid) {
    std::vector<Sweep> sweeps;
    for (const Round& round : rounds) {
        const std::optional<geometry::Plane> seat = seatOf(round, sweeps, solid, drawing.slack);
        if (!seat) {
            return std::nullopt;
        }
        const Vec2 up = seat->normal.xy();
        Sweep& sweep = sweeps.emplace_back(
            Sweep{*seat,
                  {{{seat->origin + round.ellipse.radius * perpendicularTo(seat->normal), seat->origin}}},
                  -dot(round.toFoot, up) / dot(up, up)});
        if (sweep.height <= 0) {
            const double size = sizeOf(solid);
            const double depth = drawing.echoOf(outlineOf(sweep), round.ellipse.radius, -1.0 * up, size).value_or(size);
            const Vec3 floor = seat->origin - depth * seat->normal;
            const bool comesOut = depth == size || std::ranges::any_of(solid.faces, [&](const model::Face& face) {
                                      return dot(planeOf(solid, face).normal, seat->normal) < -0.9 &&
                                             planeOf(solid, face).heightOf(floor) > -drawing.slack &&
                                             planeOf(solid, face).heightOf(seat->origin) < 0 &&
                                             model::FaceShape(solid, face).covers(floor);
                                  });
            sweep.height = -depth;
            sweep.kind = comesOut ? Sweep::Kind::cutThrough : Sweep::Kind::cut;
        }
    }
    return sweeps;
}

} // namespace knarr::curves
