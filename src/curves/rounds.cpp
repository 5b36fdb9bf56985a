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

bool isDrawnAt(Vec2 point, const CurvedDrawing& drawing) {
    return std::ranges::any_of(drawing.pieces, [&](const Piece& piece) {
        return !piece.isHidden && piece.distanceTo(point) < 0.6 * drawing.slack;
    });
}

/// Straight lines tell the picture of an axis better than an ellipse does.
Vec2 axisOf(const Ellipse& ellipse, const CurvedDrawing& drawing) {
    Vec2 sum = 1e-9 * ellipse.slant.way;
    for (const Piece& piece : drawing.pieces) {
        const Vec2 span = piece.points.back() - piece.points.front();
        sum = sum + (!piece.ellipse && sineOf(span, ellipse.slant.way) < 0.02 + 14 * drawing.slack
                         ? std::copysign(1.0, dot(span, ellipse.slant.way))
                         : 0) *
                        span;
    }
    return (1 / norm(sum)) * sum;
}

/// From the top of a boss to its foot: where both outlines end in the near half of the same ellipse. Zero for a hole.
/// It goes by the ink, since an outline and an arc that run into each other are hard to part.
Vec2 footOf(const Ellipse& ellipse, const CurvedDrawing& drawing) {
    const Vec2 axis = axisOf(ellipse, drawing);
    const Slant slant{axis, ellipse.slant.ratio};
    const double stride = drawing.slack / 8;
    std::pair<double, Vec2> best{0.5, {}};
    for (const double sign : {1, -1}) {
        const auto at = [&](double angle, double drop) {
            return ellipse.centre + slant.fold(ellipse.radius * Vec2{std::cos(angle), sign * std::sin(angle)}) +
                   sign * drop * axis;
        };
        const auto isOutlined = [&](double drop) {
            return isDrawnAt(at(0, drop), drawing) && isDrawnAt(at(geometry::pi, drop), drawing);
        };
        for (int step = 12; step * stride < 1 && isOutlined((step - 8) * stride); ++step) {
            double fit = 0;
            for (int part = 3; part < 18; ++part) {
                double gap = drawing.slack;
                std::ranges::for_each(drawing.pieces, [&](const Piece& piece) {
                    gap = piece.isHidden ? gap
                                         : std::min(gap, piece.distanceTo(at(part * geometry::pi / 20, step * stride)));
                });
                fit += (1 - gap / drawing.slack) / 15;
            }
            best = fit > best.first ? std::pair{fit, sign * step * stride * axis} : best;
        }
    }
    return best.second;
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
        const Round round = found.rounds.emplace_back(Round{ellipse, footOf(ellipse, drawing)});
        const Slant slant{axisOf(ellipse, drawing), ellipse.slant.ratio};
        const auto isWithin = [&](Vec2 point) {
            return std::abs(slant.unfold(point - ellipse.centre).x) < ellipse.radius + drawing.slack;
        };
        const auto isOn = [&](Vec2 point) {
            return geometry::distanceToSegment(slant.unfold(point - ellipse.centre), Vec2{},
                                               slant.unfold(round.toFoot)) < ellipse.radius + 1.3 * drawing.slack;
        };
        // What is dashed under it shows how deep it goes, and is no part of the rest either.
        std::erase_if(found.rest, [&](const Piece& piece) {
            return piece.isHidden ? std::ranges::all_of(piece.points, isWithin)
                                  : std::ranges::all_of(piece.points, isOn);
        });
    }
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
