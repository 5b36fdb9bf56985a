#include "lift/careless/guesses.hpp"

#include "lift/careless/closing.hpp"
#include "lift/faces/embedding.hpp"

namespace knarr::lift {
namespace {

struct Faced {
    Guess guess;
    std::vector<Ring> faces;
};

/// Few solids have edges that do not lie on a sphere, or a face that looks as if it crossed itself.
Faced withFaces(Guess guess) {
    Faced faced{std::move(guess)};
    const Figure& figure = faced.guess.figure;
    bool isWhole = true;
    for (const Body& body : bodiesOf(figure)) {
        const std::vector<Ring> faces = facesOnSphere(figure, body);
        isWhole = isWhole && !faces.empty();
        faced.faces.insert(faced.faces.end(), faces.begin(), faces.end());
    }
    faced.faces.resize(isWhole ? faced.faces.size() : 0);
    faced.guess.cost += isWhole ? 0 : 15;
    return faced;
}

double costOfCrossings(const Figure& figure, std::span<const Ring> faces) {
    double cost = 0;
    for (const Ring& face : faces) {
        const std::vector<Vec2> outline = figure.outlineOf(face);
        for (std::size_t i = 0; i < outline.size(); ++i) {
            for (std::size_t j = i + 2; j < outline.size() - (i == 0 ? 1 : 0); ++j) {
                cost += geometry::crossingOf(outline[i], outline[i + 1], outline[j], outline[(j + 1) % outline.size()])
                            ? 5
                            : 0;
            }
        }
    }
    return cost;
}

std::vector<Faced> closedFiguresOf(std::span<const Line> lines, const Tripod& tripod, const std::stop_token& stop) {
    constexpr double latitude = 11;
    const double scatter = scatterOf(lines);
    std::vector<Faced> closed;
    double ceiling = geometry::infinity;
    std::size_t mendings = 40;
    for (const Guess& guess : likeliestMeetings(lines, Manner::allEdges, 30'000 / lines.size())) {
        if (guess.cost > ceiling || stop.stop_requested()) {
            break;
        }
        const bool isOpen =
            std::ranges::any_of(guess.figure.spokes, [](const auto& spokes) { return spokes.size() < 3; });
        if (isOpen && mendings == 0) {
            continue;
        }
        mendings -= isOpen ? 1U : 0U;
        for (Guess& closing : closingsOf(guess, tripod, scatter)) {
            if (closing.cost < ceiling) {
                const Faced& faced = closed.emplace_back(withFaces(std::move(closing)));
                ceiling = std::min(ceiling, faced.guess.cost + latitude);
                for (Guess& touching : touchingsOf(faced.guess, faced.faces, scatter)) {
                    closed.push_back(withFaces(std::move(touching)));
                }
            }
        }
    }
    return closed;
}

} // namespace

std::vector<Guess> guessesFrom(std::span<const Line> lines, Manner manner, const std::stop_token& stop) {
    if (lines.size() < 5 || lines.size() > mostCarelessLines) {
        return {};
    }
    const std::vector<Tripod> tripods = tripodsOf(lines);
    std::vector<Faced> figures;
    if (manner == Manner::visibleEdges) {
        for (Guess& guess : likeliestMeetings(lines, manner, 8)) {
            figures.push_back({std::move(guess)});
        }
    } else if (!tripods.empty()) {
        figures = closedFiguresOf(lines, tripods[0], stop);
    }
    std::ranges::stable_sort(figures, {}, [](const Faced& faced) { return faced.guess.cost; });
    figures.resize(std::min(figures.size(), 1600 / lines.size()));
    std::vector<Guess> guesses;
    for (Faced& faced : figures) {
        if (!stop.stop_requested()) {
            Guess& guess = guesses.emplace_back(squared(std::move(faced.guess), faced.faces, tripods));
            guess.cost += costOfCrossings(guess.figure, faced.faces);
        }
    }
    std::ranges::stable_sort(guesses, {}, &Guess::cost);
    return guesses;
}

} // namespace knarr::lift
