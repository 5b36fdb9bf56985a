#include "actions/readings.hpp"

#include "actions/sweeps.hpp"
#include "construct/builder.hpp"
#include "drawing/hidden_lines.hpp"
#include "drawing/segments.hpp"
#include "geometry/tolerance.hpp"
#include "lift/bodies/upright.hpp"
#include "lift/curved.hpp"
#include "model/error.hpp"
#include "model/face_shape.hpp"
#include "model/topology.hpp"

namespace knarr::actions {
namespace {

using curves::Piece;

/// Its edges, and the outlines of its round faces, in short pieces.
std::vector<Piece> pictureOf(const construct::Built& built, double spacing) {
    const model::Document& solid = built.solid;
    const model::Topology topology(solid);
    const std::vector<model::Stretch> hidden = drawing::hiddenLines(solid, {});
    std::vector<Piece> pieces;
    for (const model::Edge& edge : solid.edges) {
        const std::span<const model::Topology::Use> uses = topology.usesOf(edge.id);
        if (uses.size() != 2) {
            continue;
        }
        const std::array normals{planeOf(solid, solid.faces[uses[0].face]).normal,
                                 planeOf(solid, solid.faces[uses[1].face]).normal};
        const bool isSmooth =
            (built.isCurved(uses[0].face) || built.isCurved(uses[1].face)) && dot(normals[0], normals[1]) > 0.93;
        if (isSmooth && normals[0].z * normals[1].z > 0) {
            continue;
        }
        const int count = 1 + static_cast<int>(lengthOf(solid, edge.id) / spacing);
        for (int i = 0; i < count; ++i) {
            pieces.push_back(
                {{pointOn(solid, edge.id, 1.0 * i / count).xy(), pointOn(solid, edge.id, (i + 1.0) / count).xy()},
                 {},
                 drawing::isHiddenAt(hidden, edge.id, (i + 0.5) / count)});
        }
    }
    return pieces;
}

/// The share of the length of `own` that lies near none of `others`. A hidden line may lie along any.
double unexplainedIn(std::span<const Piece> own, std::span<const Piece> others, double near) {
    double whole = 0;
    double unexplained = 0;
    for (const Piece& piece : own) {
        for (std::size_t i = 1; i < piece.points.size(); ++i) {
            const double length = distance(piece.points[i - 1], piece.points[i]);
            const int count = 1 + static_cast<int>(length / near / 2);
            for (int step = 0; step < count; ++step) {
                const Vec2 point = mix(piece.points[i - 1], piece.points[i], (step + 0.5) / count);
                unexplained += std::ranges::any_of(others,
                                                   [&](const Piece& other) {
                                                       return (piece.isHidden || !other.isHidden) &&
                                                              other.distanceTo(point) < near;
                                                   })
                                   ? 0
                                   : length / count;
            }
            whole += length;
        }
    }
    return unexplained / whole;
}

bool looksAsDrawn(const lift::Reading& reading, std::span<const lift::Stroke> strokes, bool blind) {
    model::Document document;
    try {
        addReading(document, reading);
    } catch (const model::InputError&) {
        return false;
    }
    construct::Evaluator evaluator;
    const construct::Built built = build(document, evaluator, construct::roughly);
    std::vector<Piece> made = pictureOf(built, reading.largestMove);
    std::vector<Piece> drawn;
    std::ranges::for_each(strokes, [&](const lift::Stroke& stroke) {
        drawn.insert(drawn.end(), blind && stroke.hidden ? 0 : 1, {stroke.points, {}, stroke.hidden});
    });
    const double missing = unexplainedIn(drawn, made, reading.largestMove);
    std::erase_if(made, [](const Piece& piece) { return piece.isHidden; });
    return built.problems.empty() && missing < (reading.strayLines > 0 ? 0.15 : 0.012) &&
           unexplainedIn(made, drawn, reading.largestMove) < 0.012;
}

} // namespace

lift::Result readingsOf(std::span<const lift::Stroke> strokes, const lift::Options& options) {
    std::vector<lift::Reading> guesses = curvedGuessesOf(strokes, options);
    for (lift::Reading& guess : guesses) {
        if (!options.stop.stop_requested() && (guess.isProfile() || looksAsDrawn(guess, strokes, options.blind))) {
            return {{std::move(guess)}};
        }
    }
    lift::Result result = lift::lift(strokes, options);
    // With its arcs taken for corners, it would be a wrong solid.
    const auto isCrude = [&](const lift::Reading& reading) {
        return reading.largestMove > 1e-3 * sizeOf(reading.document) || reading.strayLines >= 4;
    };
    if (lift::hasRoundStrokes(strokes) && std::ranges::all_of(result.readings, isCrude)) {
        result = {
            .fault = {lift::Fault::Kind::impossible,
                      "The curves fit no solid that Knarr can read: round holes and bosses on flat faces, or shapes "
                      "that are all pushed one way. Lift it without them, and add them with Circle and Push/Pull."}};
    }
    return result;
}

std::vector<model::VertexId> addReading(model::Document& document, const lift::Reading& reading) {
    std::vector<model::VertexId> added = addCopy(document, reading.document, allVerticesOf(reading.document));
    std::ranges::for_each(reading.sweeps, [&](const model::Sweep& sweep) { document = withSweep(document, sweep); });
    return added;
}

std::vector<Vec3> outlinePointsOf(const lift::Reading& reading) {
    std::vector<Vec3> points = positionsOf(reading.document, allVerticesOf(reading.document));
    for (const model::Sweep& sweep : reading.sweeps) {
        for (const Vec3& point :
             sweep.kind == model::Sweep::Kind::add ? sweep.pointsOf(sweep.loops[0]) : std::vector<Vec3>{}) {
            points.insert(points.end(), {point, point + sweep.height * sweep.plane.normal});
        }
    }
    return points;
}

std::array<Vec3, 3> standUpright(lift::Reading& reading, const Vec3& corner) {
    const lift::Axes axes =
        reading.axes ? *reading.axes : lift::mainAxesOf(reading.document, allVerticesOf(reading.document), {});
    const auto turn = [&](const Vec3& direction) {
        Vec3 turned = lift::inAxes(axes, direction);
        for (std::size_t axis = 0; axis < 3; ++axis) {
            turned[axis] = std::abs(turned[axis]) < 1e-10 * norm(direction) ? 0 : turned[axis];
        }
        return turned;
    };
    geometry::Box bounds;
    std::ranges::for_each(outlinePointsOf(reading), [&](const Vec3& point) { bounds.add(turn(point)); });
    reading.map({[&](const Vec3& point) { return lift::inAxes(axes, point) + (corner - bounds.low); }, turn,
                 geometry::tolerance::parallel});
    return axes;
}

std::array<Vec3, 2> longestSpanOf(const lift::Reading& reading, const Vec3& towardEye) {
    std::vector<std::array<Vec3, 2>> spans;
    std::ranges::for_each(reading.document.edges, [&](const model::Edge& edge) {
        spans.push_back({reading.document.at(edge.ends[0]), reading.document.at(edge.ends[1])});
    });
    for (const model::Sweep& sweep : reading.sweeps) {
        const model::Sweep::Loop& loop = sweep.loops[0];
        const Vec3 rise = sweep.height * sweep.plane.normal;
        for (std::size_t i = 0; i < loop.size() && sweep.kind == model::Sweep::Kind::add; ++i) {
            const Vec3 far = loop[i].centre ? 2 * *loop[i].centre - loop[i].from : loop[(i + 1) % loop.size()].from;
            spans.insert(spans.end(),
                         {{loop[i].from + rise, (loop[i].centre && loop.size() > 1 ? loop[i].from : far) + rise},
                          {loop[i].from, loop[i].from + rise}});
        }
    }
    return std::ranges::max(spans, {}, [&](const auto& span) {
        return distance(span[0], span[1]) + 1e-6 * dot(span[0] + span[1], towardEye);
    });
}

void scale(lift::Reading& reading, double factor, const Vec3& centre) {
    reading.map({[&](const Vec3& point) { return mix(centre, point, factor); }, std::identity{}});
}

} // namespace knarr::actions
