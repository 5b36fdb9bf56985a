#include "lift/curved.hpp"

#include "curves/rounds.hpp"
#include "curves/stack.hpp"
#include "lift/tidying/notes.hpp"
#include "model/shaping/placement.hpp"

namespace knarr::lift {
namespace {

using curves::CurvedDrawing;
using curves::Piece;

constexpr std::size_t mostStrokes = 400, mostPieces = 150;

/// To a diagonal of 1. None unless they could hold arcs.
std::vector<Stroke> scaledIfCurved(std::span<const Stroke> strokes) {
    const bool hasPoints = std::ranges::any_of(strokes, [](const Stroke& stroke) { return stroke.points.size() >= 5; });
    const double size = boundsOf(strokes).diagonal();
    return hasPoints && strokes.size() <= mostStrokes && size > 0 && std::isfinite(size) ? normalised(strokes)
                                                                                         : std::vector<Stroke>{};
}

/// Whether most strokes end just on others, or on themselves.
bool isDrawnExactly(std::span<const Stroke> strokes) {
    return 2 * std::ranges::count_if(strokes,
                                     [&](const Stroke& stroke) {
                                         return distance(stroke.points.front(), stroke.points.back()) < 3e-4 ||
                                                std::ranges::any_of(strokes, [&](const Stroke& other) {
                                                    return &other != &stroke &&
                                                           Piece{other.points}.distanceTo(stroke.points.front()) < 3e-4;
                                                });
                                     }) >
           std::ssize(strokes);
}

CurvedDrawing drawingOf(std::span<const Stroke> strokes, bool isExact) {
    CurvedDrawing drawing{.slack = isExact ? 0.003 : 0.016};
    for (const Stroke& stroke : strokes) {
        const std::vector<Vec2> path = isExact ? stroke.points : resampled(stroke.points, 0.004);
        for (Piece& piece : curves::piecesOf(path, isExact ? 2.5e-4 : 0.004)) {
            piece.isHidden = stroke.hidden;
            drawing.pieces.insert(drawing.pieces.end(), piece.length() > (isExact ? 1e-4 : 0.012) ? 1 : 0, piece);
        }
    }
    return drawing;
}

std::vector<Reading> withRounds(const CurvedDrawing& drawing, const Options& options) {
    const std::optional<curves::Rounds> rounds = roundsIn(drawing);
    std::vector<Stroke> rest;
    for (const Piece& line : rounds ? std::span(rounds->rest) : std::span<const Piece>{}) {
        rest.insert(rest.end(), line.isHidden ? 0 : 1, {line.points});
    }
    std::vector<Reading> readings;
    for (Reading& reading : lift(rest, {.count = 2, .stop = options.stop}).readings) {
        if (auto sweeps =
                reading.eye || reading.isOblique ? std::nullopt : sweepsOf(rounds->rounds, drawing, reading.document)) {
            reading.sweeps = std::move(*sweeps);
            readings.push_back(std::move(reading));
        }
    }
    return readings;
}

} // namespace

Stroke faired(const Stroke& stroke, double jitter) {
    const double size = geometry::boxAround(stroke.points).diagonal();
    std::vector<Vec2> path = size > 4 * jitter ? resampled(stroke.points, size / 100) : std::vector<Vec2>{};
    std::ranges::for_each(path, [&](Vec2& point) { point = (0.5 / size) * point; });
    const std::vector<Piece> pieces = path.empty()
                                          ? std::vector<Piece>{}
                                          : curves::piecesOf(path, 0.5 * std::clamp(0.6 * jitter / size, 0.012, 0.045));
    if (std::ranges::none_of(pieces, [](const Piece& piece) { return std::abs(piece.sweep()) > 1.3; })) {
        return straightened(stroke, jitter);
    }
    Stroke fair{{2 * size * pieces[0].points[0]}, stroke.hidden};
    for (const Piece& piece : pieces) {
        const std::size_t count = piece.ellipse ? std::min(4 + static_cast<std::size_t>(std::abs(piece.sweep()) / 0.25),
                                                           piece.points.size() - 1)
                                                : 1;
        for (std::size_t i = 1; i <= count; ++i) {
            const Vec2 point = piece.points[i * (piece.points.size() - 1) / count];
            fair.points.push_back(2 * size * (piece.ellipse ? piece.ellipse->footOf(point) : point));
        }
    }
    return fair;
}

bool hasRoundStrokes(std::span<const Stroke> strokes) {
    std::vector<Stroke> scaled = scaledIfCurved(strokes);
    removeNotes(scaled);
    return std::ranges::any_of(drawingOf(scaled, false).pieces,
                               [](const Piece& piece) { return std::abs(piece.sweep()) > 3 && piece.length() > 0.1; });
}

std::vector<Reading> curvedGuessesOf(std::span<const Stroke> strokes, const Options& options) {
    const geometry::Box bounds = boundsOf(strokes);
    const double size = bounds.diagonal();
    std::vector<Stroke> scaled = scaledIfCurved(strokes);
    const std::size_t notes = removeNotes(scaled);
    std::vector<Reading> readings;
    for (const bool isExact : {true, false}) {
        const CurvedDrawing drawing =
            options.stop.stop_requested() || !readings.empty() || (isExact && !isDrawnExactly(scaled))
                ? CurvedDrawing{}
                : drawingOf(scaled, isExact);
        if (drawing.pieces.size() > mostPieces ||
            std::ranges::none_of(drawing.pieces, [](const Piece& piece) { return std::abs(piece.sweep()) > 1; })) {
            continue;
        }
        std::vector<Reading> own = withRounds(drawing, options);
        const curves::Slant slant = slantOf(drawing);
        for (const double sign : {1, -1}) {
            if (std::optional<curves::Stack> stack =
                    stackOf(drawing, {std::copysign(1.0, sign * slant.way.y) * slant.way, slant.ratio})) {
                own.push_back({.sweeps = std::move(stack->sweeps), .axes = stack->axes});
            }
        }
        for (Reading& reading : own) {
            reading.map({[&](const Vec3& point) { return bounds.centre() + size * point; }, std::identity{}});
            reading.largestMove = size * (reading.largestMove + 2.5 * drawing.slack);
            reading.strayLines += notes;
            readings.push_back(std::move(reading));
        }
    }
    return readings;
}

} // namespace knarr::lift
