#include "lift/lift.hpp"

#include "lift/bodies/search.hpp"
#include "lift/careless/guesses.hpp"
#include "lift/constraints.hpp"
#include "lift/faults.hpp"
#include "lift/tidying/notes.hpp"
#include "lift/tidying/tidying.hpp"
#include "lift/visible_edges.hpp"
#include "model/names.hpp"

#include <fmt/core.h>

#include <utility>

namespace knarr::lift {
namespace {

/// Some seconds' work.
constexpr std::size_t workLimit = 120'000'000;

/// Whether every line ends just on another, as a program draws them.
bool meetExactly(std::span<const Line> lines) {
    const auto isMet = [&](Vec2 end) {
        return std::ranges::count_if(lines, [&](const Line& line) {
                   return geometry::distanceToSegment(end, line.ends[0], line.ends[1]) < 1e-5;
               }) > 1;
    };
    return lines.size() > 2 * mostCarelessLines ||
           std::ranges::all_of(lines, [&](const Line& line) { return isMet(line.ends[0]) && isMet(line.ends[1]); });
}

class Lifter {
public:
    Lifter(std::span<const Stroke> strokes, const Options& options)
        : options_(options), strokes_(normalised(strokes)), bounds_(boundsOf(strokes)),
          budget_(workLimit, options.stop), backBudget_(workLimit / 3, options.stop) {}

    Result run() {
        if (!(bounds_.diagonal() > 0) || !std::isfinite(bounds_.diagonal())) {
            return {.fault = {Fault::Kind::nothingDrawn, "There are no lines to lift."}};
        }
        const std::size_t notes = removeNotes(strokes_);
        Tidier tidier(strokes_, budget_);
        // Lines that do not cross are what one sees of a solid, unless dashes show that its back was drawn too.
        const bool hasDashes = std::ranges::any_of(strokes_, &Stroke::hidden);
        if (!hasDashes) {
            readAsExactlyVisible();
        }
        readTidied(tidier, finestHand);
        if (tidier.isTooLarge()) {
            return {.fault = tooLargeFault()};
        }
        if (hasDashes) {
            readAsExactlyVisible();
        }
        if (figures_.empty() || tidier.isByHand()) {
            readByHand(tidier);
        }
        readTidied(tidier, geometry::infinity);
        for (std::size_t i = 0; i < std::min<std::size_t>(figures_.size(), 3); ++i) {
            attempt(figures_[i], noisesAround(noiseOf(figures_[i])), i == 0, false);
        }
        if (result_.readings.empty()) {
            result_.fault = explain(figures_.empty() ? tidier.nearest() : figures_[0], tidier.nearest());
        }
        for (Reading& reading : result_.readings) {
            reading.largestMove *= bounds_.diagonal();
            reading.strayLines += notes;
            putOnPaper(reading);
        }
        return std::move(result_);
    }

private:
    [[nodiscard]] bool isDone() const { return !result_.readings.empty() || budget_.isOver(); }
    [[nodiscard]] Vec2 onPaper(Vec2 point) const { return bounds_.centre().xy() + bounds_.diagonal() * point; }

    /// Moves the dashed lines out.
    static std::vector<Line> takeDashed(std::vector<Line>& lines) {
        std::vector<Line> dashed;
        std::ranges::copy_if(lines, std::back_inserter(dashed), &Line::hidden);
        std::erase_if(lines, [](const Line& line) { return line.hidden; });
        return dashed;
    }

    void readAsExactlyVisible() {
        std::vector<Line> lines = linesAsDrawn(strokes_);
        const std::vector<Line> dashed = takeDashed(lines);
        std::size_t tried = 0;
        for (const double reach : {1e-5, 5e-4}) {
            if (isDone() || lines.size() > mostVisibleLines) {
                return;
            }
            Figure figure = gatherEnds(mergeOverdrawn(lines, reach / 3), reach, budget_);
            figure.findSpokes();
            const bool isWireframe =
                std::ranges::all_of(figure.spokes, [](const auto& spokes) { return spokes.size() >= 3; });
            if (std::exchange(tried, figure.points.size()) != figure.points.size()) {
                const double near = std::max(reach, 2e-5);
                result_.readings = completeInPerspective(figure, near, dashed, options_.count, backBudget_);
                result_.readings = isDone() || isWireframe
                                       ? result_.readings
                                       : completeTheBack(figure, near, dashed, options_.count, backBudget_);
            }
        }
    }

    /// Each figure gets its plain reading before any is pressed harder.
    void readTidied(Tidier& tidier, double widestGap) {
        for (std::optional<Figure> figure; !isDone() && (figure = tidier.next(widestGap));) {
            figures_.push_back(std::move(*figure));
            attempt(figures_.back(), noisesAround(noiseOf(figures_.back())), figures_.size() == 1, true);
        }
    }

    /// Small gaps that close into corners of three leave no doubt. All else is weighed against its alternatives first.
    void readByHand(Tidier& tidier) {
        const auto tryPlain = [&](std::size_t i) {
            attempt(figures_[i], noisesAround(noiseOf(figures_[i])), i == 0, true);
        };
        if (std::vector<Line> lines = mergeOverdrawn(
                tidier.linesMeant().size() > mostCarelessLines ? std::vector<Line>{} : tidier.linesMeant(), 0.003);
            !isDone()) {
            const std::vector<Line> dashed = takeDashed(lines);
            for (const Guess& guess : likeliestMeetings(lines, Manner::visibleEdges, 1)) {
                result_.readings = completeInPerspective(guess.figure, 0.02 + 2 * scatterOf(lines), dashed,
                                                         options_.count, backBudget_);
            }
        }
        std::vector<std::size_t> doubtful;
        for (std::optional<Figure> figure; !isDone() && (figure = tidier.next(0.06));) {
            const bool isClear = 2 * figure->edges.size() == 3 * figure->points.size() && figure->strayLines == 0;
            figures_.push_back(std::move(*figure));
            isClear ? tryPlain(figures_.size() - 1) : doubtful.push_back(figures_.size() - 1);
        }
        readAsCareless(tidier.linesMeant(), !tidier.isByHand() && meetExactly(tidier.linesMeant()));
        std::ranges::for_each(doubtful, tryPlain);
    }

    /// Lines that lie on each other are more often one line drawn twice than two edges.
    void readAsCareless(const std::vector<Line>& lines, bool isExact) {
        if (isDone() || lines.size() > 2 * mostCarelessLines) {
            return;
        }
        std::vector<Line> merged = withoutCoveredDashes(mergeOverdrawn(lines, 0.003), 0.004);
        std::vector<Reading> readings = readingsWithAllEdges(merged);
        if (readings.empty() && merged.size() < lines.size()) {
            readings = readingsWithAllEdges(lines);
        }
        if (!isExact && (readings.empty() || !readings[0].guessedEdges.empty() ||
                         (readings[0].strayLines > 0 && std::ranges::none_of(lines, &Line::hidden)))) {
            const std::vector<Reading> completed = readingsWithVisibleEdges(std::move(merged));
            const auto doubtOf = [](const Reading& reading) {
                return reading.document.faces.size() + 3 * reading.strayLines;
            };
            const auto squarenessOf = [](const Reading& reading) {
                return static_cast<double>(reading.regularities.alongAxes) /
                       static_cast<double>(reading.document.edges.size());
            };
            const bool isPlainer =
                readings.empty() || (!completed.empty() && (doubtOf(completed[0]) <= doubtOf(readings[0]) ||
                                                            squarenessOf(completed[0]) > squarenessOf(readings[0])));
            readings.insert(isPlainer ? readings.begin() : readings.end(), completed.begin(), completed.end());
        }
        std::erase_if(readings, [&](const Reading& reading) {
            return isExact && (reading.largestMove > finestHand || reading.guessedEdges.size() > 1);
        });
        readings.resize(std::min(readings.size(), options_.count));
        result_.readings = std::move(readings);
    }

    std::vector<Reading> readingsWithAllEdges(std::span<const Line> lines) {
        const std::vector<Guess> guesses = guessesFrom(lines, Manner::allEdges, options_.stop);
        std::vector<Reading> readings;
        for (const Guess& guess : std::span(guesses).first(std::min<std::size_t>(guesses.size(), 6))) {
            if (readings.size() >= options_.count || guess.cost > guesses[0].cost + (readings.empty() ? 6 : 3)) {
                break;
            }
            attempt(guess.figure, {0.002, 0.005, 0.01}, false, true);
            std::ranges::move(result_.readings, std::back_inserter(readings));
            result_.readings.clear();
            taken_.clear();
        }
        return readings;
    }

    std::vector<Reading> readingsWithVisibleEdges(std::vector<Line> lines) {
        const std::vector<Line> dashed = takeDashed(lines);
        for (const Guess& guess : guessesFrom(lines, Manner::visibleEdges, options_.stop)) {
            const double reach = 0.02 + 2 * scatterOf(lines) + guess.figure.largestMoveTo(guess.figure.points);
            if (std::vector<Reading> readings =
                    completeTheBack(guess.figure, reach, dashed, options_.count, backBudget_);
                !readings.empty()) {
                return readings;
            }
        }
        return {};
    }

    void putOnPaper(Reading& reading) const {
        const double middle = reading.eye ? 0 : boundsOf(reading.document).centre().z;
        const auto place = [&](Vec3& at) {
            at = {onPaper(at.xy()).x, onPaper(at.xy()).y, bounds_.diagonal() * (at.z - middle)};
        };
        std::ranges::for_each(reading.document.vertices, place, &model::Vertex::at);
        if (reading.eye) {
            place(*reading.eye);
        }
    }

    /// The noise is only an estimate, so others are tried too.
    static std::vector<double> noisesAround(double estimate) {
        std::vector<double> noises{estimate};
        const double largest = std::clamp(3 * estimate, 0.002, 0.015);
        while (noises.back() < largest) {
            noises.push_back(std::min(largest, noises.back() * (noises.back() < 1e-4 ? 20 : 1.8)));
        }
        noises.insert(noises.begin() + 1, estimate > 0.002 ? 1 : 0, 0.6 * estimate);
        return noises;
    }

    void attempt(Figure figure, const std::vector<double>& noises, bool isFirst, bool isPlain) {
        for (Figure::Edge& edge : figure.edges) {
            edge.hidden.resize(options_.blind ? 0 : edge.hidden.size());
        }
        for (std::size_t i = 0; i < noises.size() && !isDone(); ++i) {
            const Sketch sketch{figure, noises[i], directionsOf(figure, noises[i]), isPlain};
            Setback own;
            searchSolids(sketch, own, budget_, [&](const Assembly& assembly) { return take(assembly, sketch); });
            if (isFirst && (i == 0 || own.kind == Setback::Kind::dashesDisagree)) {
                setback_.note(own.kind, std::move(own.edges));
            }
        }
    }

    bool take(const Assembly& assembly, const Sketch& sketch) {
        const Figure& figure = sketch.figure;
        const auto isTwin = [&](const std::vector<Vec3>& points) {
            return std::ranges::equal(points, assembly.points, [&](const Vec3& a, const Vec3& b) {
                return distance(a, b) < 0.01 + 15 * sketch.noise;
            });
        };
        if (std::ranges::any_of(taken_, isTwin)) {
            return true;
        }
        Reading reading = readingOf(assembly);
        reading.isMirrorImage =
            !taken_.empty() && std::ranges::equal(taken_.back(), assembly.points,
                                                  [](const Vec3& a, const Vec3& b) { return a.z == -b.z; });
        taken_.push_back(assembly.points);
        std::vector<Vec2> places;
        std::ranges::for_each(reading.document.vertices,
                              [&](const model::Vertex& vertex) { places.push_back(vertex.at.xy()); });
        reading.largestMove = figure.largestMoveTo(places);
        for (const model::Edge& edge : reading.document.edges) {
            reading.guessedEdges.insert(reading.guessedEdges.end(),
                                        figure.edges[model::number(edge.id) - 1].isGuessed ? 1 : 0, edge.id);
        }
        nameConstraints(reading.document);
        reading.strayLines = figure.strayLines;
        result_.readings.push_back(std::move(reading));
        return result_.readings.size() < options_.count;
    }

    [[nodiscard]] Fault explain(const Figure& tried, const Figure& nearest) const {
        if (options_.stop.stop_requested()) {
            return {Fault::Kind::cancelled, "Lifting was cancelled."};
        }
        if (budget_.isOver() && setback_.edges.empty() && nearest.edges.size() <= mostEdges) {
            return tooHardFault();
        }
        if (nearest.edges.empty() || nearest.edges.size() > mostEdges) {
            return tooLargeFault();
        }
        if (const std::optional<Fault> fault = faultOfPlan(nearest)) {
            return *fault;
        }
        const bool isOpen = std::ranges::any_of(nearest.spokes, [](const auto& spokes) { return spokes.size() < 3; });
        Fault fault = isOpen && setback_.kind != Setback::Kind::dashesDisagree ? faultOfOpenFigure(nearest)
                                                                               : faultOf(setback_, tried);
        std::ranges::for_each(fault.points, [&](Vec2& point) { point = onPaper(point); });
        std::ranges::for_each(fault.lines, [&](std::array<Vec2, 2>& line) {
            line = {onPaper(line[0]), onPaper(line[1])};
        });
        return fault;
    }

    const Options& options_;
    std::vector<Stroke> strokes_;
    geometry::Box bounds_;
    interpret::Budget budget_, backBudget_;
    std::vector<Figure> figures_;
    Setback setback_; ///< Of the first figure.
    std::vector<std::vector<Vec3>> taken_;
    Result result_;
};

} // namespace

void Reading::map(const model::AffineMap& map) {
    applyMap(document, allVerticesOf(document), map);
    std::ranges::for_each(sweeps, [&](model::Sweep& sweep) { sweep.map(map.move, map.turn); });
    eye = eye ? std::optional(map.move(*eye)) : std::nullopt;
    axes = axes ? std::optional(std::array{map.turn((*axes)[0]), map.turn((*axes)[1]), map.turn((*axes)[2])})
                : std::nullopt;
}

Result lift(std::span<const Stroke> strokes, const Options& options) {
    return Lifter(strokes, options).run();
}

std::string describe(const Regularities& regularities) {
    std::string text;
    for (const auto& [count, noun, tail] : {std::tuple{regularities.alongAxes, "edge", " along the main axes"},
                                            {regularities.parallel, "other parallel edge", ""},
                                            {regularities.rightAngles, "other right angle", ""},
                                            {regularities.symmetries, "symmetric face", ""},
                                            {regularities.equalLengths, "pair", " of equal edges"}}) {
        text += count == 0 ? "" : fmt::format("{}{}{}", text.empty() ? "" : ", ", model::counted(count, noun), tail);
    }
    return text.empty() ? "no regularities" : text;
}

} // namespace knarr::lift
