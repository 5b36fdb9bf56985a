#include "lift/lift.hpp"

#include "lift/bodies/search.hpp"
#include "lift/constraints.hpp"
#include "lift/faults.hpp"
#include "lift/tidying/tidying.hpp"
#include "model/names.hpp"

#include <fmt/core.h>

namespace knarr::lift {
namespace {

/// Some seconds' work.
constexpr std::size_t workLimit = 120'000'000;

class Lifter {
public:
    Lifter(std::span<const Stroke> strokes, const Options& options)
        : options_(options), strokes_(strokes.begin(), strokes.end()), budget_(workLimit, options.stop) {
        std::ranges::for_each(strokes, [&](const Stroke& stroke) { bounds_.add(geometry::boxAround(stroke.points)); });
        for (Stroke& stroke : strokes_) {
            std::ranges::for_each(stroke.points, [&](Vec2& point) {
                point = (1 / bounds_.diagonal()) * (point - bounds_.centre().xy());
            });
        }
    }

    Result run() {
        if (!(bounds_.diagonal() > 0) || !std::isfinite(bounds_.diagonal())) {
            return {.fault = {Fault::Kind::nothingDrawn, "There are no lines to lift."}};
        }
        Tidier tidier(strokes_, budget_);
        std::vector<Figure> figures;
        // Each figure gets its plain reading before any is pressed harder.
        for (std::optional<Figure> figure; !isDone() && (figure = tidier.next());) {
            if (figure->edges.size() > mostEdges) {
                return {.fault = tooLargeFault()};
            }
            for (Figure::Edge& edge : figure->edges) {
                edge.hidden.resize(options_.blind ? 0 : edge.hidden.size());
            }
            figures.push_back(std::move(*figure));
            attempt(figures.back(), figures.size() == 1, true);
        }
        for (std::size_t i = 0; i < std::min<std::size_t>(figures.size(), 3); ++i) {
            attempt(figures[i], i == 0, false);
        }
        if (result_.readings.empty()) {
            result_.fault = explain(figures.empty() ? tidier.nearest() : figures[0], tidier.nearest());
        }
        return std::move(result_);
    }

private:
    [[nodiscard]] bool isDone() const { return !result_.readings.empty() || budget_.isOver(); }
    [[nodiscard]] Vec2 onPaper(Vec2 point) const { return bounds_.centre().xy() + bounds_.diagonal() * point; }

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

    void attempt(const Figure& figure, bool isFirst, bool isPlain) {
        const std::vector<double> noises = noisesAround(noiseOf(figure));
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
        const double middle = boundsOf(reading.document).centre().z;
        for (std::size_t i = 0; i < figure.points.size(); ++i) {
            Vec3& at = reading.document.vertices.atRank(i).at;
            reading.largestMove =
                std::max(reading.largestMove, bounds_.diagonal() * distance(at.xy(), figure.points[i]));
            at = {onPaper(at.xy()).x, onPaper(at.xy()).y, bounds_.diagonal() * (at.z - middle)};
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
    interpret::Budget budget_;
    Setback setback_; ///< Of the first figure.
    std::vector<std::vector<Vec3>> taken_;
    Result result_;
};

} // namespace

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
