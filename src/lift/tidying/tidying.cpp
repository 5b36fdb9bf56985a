#include "lift/tidying/tidying.hpp"

namespace knarr::lift {
namespace {

constexpr std::array reaches{2e-7, 1e-5, 5e-4, 0.004, 0.008, 0.014, 0.022, 0.032, 0.045, 0.06, 0.08};

std::size_t edgesLackingIn(const Figure& figure) {
    std::size_t lacking = 0;
    std::ranges::for_each(figure.spokes,
                          [&](const auto& spokes) { lacking += 3 - std::min<std::size_t>(spokes.size(), 3); });
    return lacking;
}

/// Some programs break every line at every crossing. If this one did not, its breaks mean something.
std::array<Crosses, 3> crossesFor(std::span<const Line> lines, double reach) {
    for (const Line& a : reach < finestHand ? lines : lines.first(0)) {
        for (const Line& b : lines.first(static_cast<std::size_t>(&a - lines.data()))) {
            const std::optional<geometry::Fractions> at =
                geometry::crossingOf(a.ends[0], a.ends[1], b.ends[0], b.ends[1]);
            if (at && std::min(at->first, 1 - at->first) * a.length() > finestHand &&
                std::min(at->second, 1 - at->second) * b.length() > finestHand) {
                return {Crosses::whereDashesStart, Crosses::never, Crosses::always};
            }
        }
    }
    return {Crosses::always, Crosses::whereDashesStart, Crosses::never};
}

/// The same for one figure however its vertices are numbered, and seldom for two.
std::vector<std::size_t> signatureOf(const Figure& figure) {
    std::vector<std::size_t> signature;
    for (const std::vector<Figure::Spoke>& spokes : figure.spokes) {
        std::size_t& code = signature.emplace_back(spokes.size());
        for (const Figure::Spoke& spoke : spokes) {
            code += static_cast<std::size_t>(20 * norm(figure.spanOf(spoke.edge))) * 64;
        }
    }
    std::ranges::sort(signature);
    return signature;
}

} // namespace

Tidier::Tidier(std::span<const Stroke> strokes, interpret::Budget& budget)
    : budget_(budget), asDrawn_(linesAsDrawn(strokes)), asMeant_(linesAsMeant(strokes)) {
    if (asMeant_.size() <= mostLines) {
        asMeant_ = joinDashes(std::move(asMeant_));
    }
}

void Tidier::tidyWithin(double reach) {
    const bool isRough = reach >= finestHand;
    const std::size_t count = (isRough ? asMeant_ : asDrawn_).size();
    if (count > (isByHand() && !isRough ? mostEdges : mostLines) || isTooLarge_ || !budget_.spend(count * count / 2)) {
        return;
    }
    // Lines that lie on each other are one in a hand's sketch, but more likely two edges in a program's drawing.
    std::vector<std::vector<Line>> choices{isRough ? asMeant_ : asDrawn_};
    if (std::vector<Line> merged = mergeOverdrawn(choices[0], reach / 2); merged.size() != choices[0].size()) {
        choices.push_back(std::move(merged));
    }
    if (std::vector<Line> uncovered = withoutCoveredDashes(choices.back(), reach / 2); uncovered != choices.back()) {
        choices.push_back(std::move(uncovered));
    }
    std::reverse(choices.begin(), isRough ? choices.end() : choices.begin());
    std::erase_if(choices, [&](const std::vector<Line>& lines) {
        return !std::ranges::all_of(crossesFor(lines, reach), [&](Crosses crosses) {
            return tryJoining(lines, {reach, crosses});
        });
    });
    for (const std::vector<Line>& lines : choices) {
        std::ranges::for_each(crossesFor(lines, reach), [&](Crosses crosses) {
            tryJoining(lines, {reach, crosses, true});
        });
    }
}

bool Tidier::tryJoining(std::span<const Line> lines, const Joining& joining) {
    Figure figure = joinLines(lines, joining, budget_);
    if (figure.edges.empty() || budget_.isOver()) {
        return false;
    }
    const std::size_t lacking = edgesLackingIn(figure);
    const bool isPromising = lacking < figure.points.size();
    // A wide reach can always join a few more ends, rightly or not.
    if (const double doubt = static_cast<double>(lacking + 2 * figure.strayLines) + 80 * joining.reach;
        !joining.splitsAtEveryEnd && doubt < leastDoubt_) {
        leastDoubt_ = doubt;
        nearest_ = figure;
    }
    if (lacking == 0 && figure.edges.size() > mostEdges) {
        isTooLarge_ = !isByHand();
    } else if (lacking == 0 && !model::includes(given_, signatureOf(figure))) {
        given_.push_back(signatureOf(figure));
        waiting_.insert(waiting_.begin(), std::move(figure));
    }
    return isPromising;
}

std::optional<Figure> Tidier::next(double widest) {
    while (waiting_.empty() && level_ < std::min(endLevel_, reaches.size()) && reaches.at(level_) <= widest) {
        tidyWithin(reaches.at(level_++));
        // Once the lines close, much wider gaps would only merge what was meant to be apart.
        endLevel_ = given_.empty() ? none : std::min(endLevel_, level_ + 2);
    }
    if (waiting_.empty()) {
        return std::nullopt;
    }
    Figure figure = std::move(waiting_.back());
    waiting_.pop_back();
    return figure;
}

} // namespace knarr::lift
