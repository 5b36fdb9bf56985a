#include "lift/visible_edges.hpp"

#include "lift/depths/directions.hpp"
#include "lift/tidying/gathering.hpp"
#include "natural/completion.hpp"
#include "natural/vanishing.hpp"

namespace knarr::lift {
namespace {

/// Where a line ends on another, that one gets a junction.
void splitAtEnds(Figure& figure, double reach) {
    figure.findSpokes();
    for (std::size_t vertex = 0; vertex < figure.points.size(); ++vertex) {
        const std::size_t spokes = figure.spokes[vertex].size();
        std::pair<double, std::size_t> nearest{spokes == 1 ? reach : reach / 3, none};
        for (std::size_t edge = 0; edge < figure.edges.size(); ++edge) {
            const auto [a, b] = figure.edges[edge].ends;
            const double share = geometry::fractionOnLine(figure.points[vertex], figure.points[a], figure.points[b]);
            const bool isNeighbour = a == vertex || b == vertex || figure.edgeBetween(vertex, a) != none ||
                                     figure.edgeBetween(vertex, b) != none;
            if (share > 0 && share < 1 && (!isNeighbour || (reach < finestHand && a != vertex && b != vertex))) {
                nearest = std::min(
                    nearest,
                    {geometry::distanceToSegment(figure.points[vertex], figure.points[a], figure.points[b]), edge});
            }
        }
        if (nearest.second == none) {
            continue;
        }
        const auto [a, b] = figure.edges[nearest.second].ends;
        const Straight bar = straightThrough(figure.points[a], figure.points[b]);
        const Straight stem = straightThrough(figure.points[vertex], figure.points[figure.spokes[vertex][0].to]);
        const Vec2 end = figure.points[vertex];
        figure.points[vertex] =
            bar.footOf(spokes == 1 ? meetingOf(std::array{bar, stem}, meetingOf(std::array{bar, stem}, end)) : end);
        figure.splitEdge(nearest.second, vertex);
    }
}

/// Two lines that only go on from each other are one.
void dropFalseCorners(Figure& figure, double sine) {
    for (std::size_t vertex = figure.points.size(); vertex-- > 0;) {
        const std::vector<Figure::Spoke> spokes = figure.spokes[vertex];
        const auto wayOf = [&](std::size_t i) { return figure.points[spokes[i].to] - figure.points[vertex]; };
        if (spokes.size() == 2 && turnBetween(wayOf(0), wayOf(1)) > geometry::pi - sine) {
            figure.edges[spokes[0].edge].ends = {spokes[0].to, spokes[1].to};
            figure.edges.erase(figure.edges.begin() + static_cast<std::ptrdiff_t>(spokes[1].edge));
            figure.points.erase(figure.points.begin() + static_cast<std::ptrdiff_t>(vertex));
            for (Figure::Edge& edge : figure.edges) {
                std::ranges::for_each(edge.ends, [&](std::size_t& end) { end -= end > vertex ? 1U : 0U; });
            }
            figure.findSpokes();
        }
    }
}

std::vector<natural::Segment> segmentsOf(std::span<const Line> lines) {
    std::vector<natural::Segment> segments;
    std::ranges::transform(lines, std::back_inserter(segments), &Line::ends);
    return segments;
}

std::vector<Reading> readingsOf(std::vector<natural::Completion> completions, const Figure& figure) {
    std::vector<Reading> readings;
    for (natural::Completion& completion : completions) {
        const Regularities regularities{.alongAxes = completion.solid.constraints.size()};
        readings.push_back({.document = std::move(completion.solid),
                            .regularities = regularities,
                            .isOblique = completion.frame.isOblique,
                            .largestMove = completion.miss + figure.largestMoveTo(figure.points),
                            .strayLines = figure.strayLines,
                            .guessedEdges = std::move(completion.guessedEdges),
                            .eye = completion.frame.hasEye() ? std::optional(completion.frame.eye) : std::nullopt});
    }
    return readings;
}

} // namespace

std::optional<natural::LineDrawing> drawingOf(Figure figure, double reach, double noiseFactor) {
    std::erase_if(figure.edges, [](const Figure::Edge& edge) { return edge.ends[0] == edge.ends[1]; });
    figure.findSpokes();
    if (figure.edges.size() > mostVisibleLines ||
        std::ranges::any_of(figure.spokes, [](const auto& spokes) { return spokes.empty(); })) {
        return std::nullopt;
    }
    splitAtEnds(figure, reach);
    dropFalseCorners(figure, reach < finestHand ? 2e-3 : 0.2);
    const double least = reach > finestHand ? 0.002 * std::max(noiseFactor, 0.5)
                         : noiseFactor > 1  ? 5e-4 * noiseFactor
                                            : 1e-6;
    const double noise = std::min(std::max(noiseOf(figure) * noiseFactor, least), 0.012);
    const std::vector<std::size_t> directions = directionsOf(figure, noise);
    std::vector<natural::LineDrawing::Line> lines;
    for (std::size_t edge = 0; edge < figure.edges.size(); ++edge) {
        lines.push_back({figure.edges[edge].ends, directions[edge]});
    }
    return natural::LineDrawing::of(figure.points, std::move(lines), noise);
}

std::vector<Reading> completeTheBack(const Figure& figure, double reach, std::span<const Line> dashed,
                                     std::size_t count, interpret::Budget& budget) {
    std::vector<Reading> readings;
    // The noise is only an estimate, so others are tried too.
    for (const double factor : {1.0, 2.0, 0.5, 4.0}) {
        const std::optional<natural::LineDrawing> drawing = drawingOf(figure, reach, factor);
        // Dashes that a program drew are exact, and so is the rest.
        if (!drawing || !readings.empty() || (factor != 1 && !dashed.empty() && reach < finestHand)) {
            break;
        }
        readings = readingsOf(completionsOf(*drawing, framesOf(*drawing), segmentsOf(dashed), count, budget), figure);
    }
    return readings;
}

std::vector<Reading> completeInPerspective(const Figure& figure, double reach, std::span<const Line> dashed,
                                           std::size_t count, interpret::Budget& budget) {
    std::optional<natural::LineDrawing> drawing = drawingOf(figure, reach, 0);
    if (!drawing) {
        return {};
    }
    // Lines that look parallel tell nothing here.
    for (std::size_t line = 0; line < drawing->lines.size(); ++line) {
        drawing->lines[line].direction = line;
    }
    std::vector<Reading> readings;
    for (const double noise : reach < finestHand ? std::vector{1e-6, 2e-4} : std::vector{0.0015, 0.003}) {
        drawing->noise = noise;
        readings =
            readings.empty()
                ? readingsOf(completionsOf(*drawing, perspectivesOf(*drawing), segmentsOf(dashed), count, budget),
                             figure)
                : readings;
    }
    return readings;
}

} // namespace knarr::lift
