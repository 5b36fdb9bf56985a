#include "leeway/survey.hpp"

#include "construct/late.hpp"
#include "model/error.hpp"
#include "model/overlaps.hpp"
#include "model/validity.hpp"

#include <fmt/core.h>

namespace knarr::leeway {
namespace {

using Kind = ranges::Obstacle::Kind;

/// Where no surfaces tell the place of a limit, it is found on these facets, which are within 1.2e-4 of a radius.
constexpr solid::Fineness finely{.leastToATurn = 200};
constexpr double roughSag = 0.0086; ///< Of a radius.

/// Empty if no two bodies share material.
std::string overlapIn(const model::Document& solid) {
    const model::Topology topology(solid);
    const std::vector<model::Defect> overlaps = model::OverlapFinder(solid, topology).findAll(1);
    return overlaps.empty() ? "" : describe(overlaps[0]);
}

} // namespace

/// Distances count from the present value, in the sense of the search.
class Survey::Search {
public:
    Search(Survey& survey, ranges::Driver driver, double sense)
        : survey_(survey), driver_(std::move(driver)), sense_(sense),
          goal_(std::abs(driver_.goal(sense) - driver_.value)) {
        good_ = {driver_.value, {}, {}, survey.marksOf(*survey.drawn_, survey.anatomy_), true};
    }

    ranges::End run() {
        // The first step is as short as will show how things move.
        State next = at(std::min(1e-4 * driver_.scale, goal_ / 2));
        if (next.isGood && driver_.dimension == nullptr) {
            driver_.calibrate(wayTo(next), MarkMotion(good_.marks, next.marks, near()).travel(), survey_.size_);
        }
        double stride = driver_.scale / 4;
        for (int step = 0; next.isGood; ++step) {
            moveOn(std::move(next));
            const double here = wayTo(good_);
            if (goal_ - here <= 2 * hair()) {
                return driver_.endAt(driver_.goal(sense_));
            }
            if ((events_.empty() && here > 20 * driver_.scale) || step > 2000 || survey_.stop_.stop_requested()) {
                return {.searchedTo = good_.value};
            }
            next = stepOn(stride);
        }
        return closeIn(std::move(next));
    }

private:
    [[nodiscard]] double near() const { return 2e-9 * survey_.size_; }
    /// Well beyond what a Boolean takes for flush, and well within what anyone would notice.
    [[nodiscard]] double hair() const { return 2e-5 * driver_.scale; }
    [[nodiscard]] double wayTo(const State& state) const { return std::abs(state.value - driver_.value); }

    [[nodiscard]] State at(double way) {
        State state = survey_.stateAt(driver_.name, driver_.value + sense_ * way, solid::roughly, survey_.anatomy_);
        if (const std::string turned =
                state.isGood ? state.anatomy->faceTurnedFrom(good_.anatomy ? *good_.anatomy : survey_.anatomy_) : "";
            !turned.empty()) {
            state.isGood = false;
            state.failure = passingThrough(survey_.start_, turned);
        }
        return state;
    }

    void moveOn(State state) {
        // Two states that are very near say little about the motion.
        if (!earlier_ || wayTo(state) - wayTo(good_) > 10 * hair()) {
            earlier_ = std::move(good_);
        }
        good_ = std::move(state);
        motion_.emplace(earlier_->marks, good_.marks, near());
        events_.clear();
        for (const double time : motion_->events(1, survey_.drawn_->leastWall)) {
            const double way = std::lerp(wayTo(*earlier_), wayTo(good_), time);
            if (way < 1000 * driver_.scale && (events_.empty() || way - events_.back() > 4 * hair())) {
                events_.push_back(way);
            }
        }
    }

    /// To between the next two events, by a step over which the marks keep to their lines.
    State stepOn(double& stride) {
        const double here = wayTo(good_);
        for (;;) {
            if (driver_.formulas) {
                stride = sense_ * driver_.formulas->steadyStride(good_.value, sense_ * stride, sense_ * hair());
            }
            double way = std::min(here + stride, goal_ - hair());
            if (!events_.empty() && events_[0] < way + 2 * hair()) {
                way = std::min(
                    (events_[0] + std::min(events_.size() > 1 ? events_[1] : geometry::infinity, events_[0] + stride)) /
                            2 +
                        hair(),
                    goal_ - hair());
                way = std::min(way, std::max(here + stride, events_[0] + 2 * hair()));
            }
            State next = at(way);
            const double time = (way - wayTo(*earlier_)) / (here - wayTo(*earlier_));
            const double miss = next.isGood ? motion_->missOf(next.marks, time) : 0;
            const double allowed = 1e-3 * survey_.size_ + 0.05 * (time - 1) * motion_->travel();
            if (miss <= allowed || way - here < 200 * hair()) {
                stride *= miss < allowed / 1000 ? 6 : miss < allowed / 3 ? 2 : 1;
                return next;
            }
            stride = (way - here) / 3;
        }
    }

    ranges::End closeIn(State bad) {
        std::vector<double> passed;
        for (int round = 0; round < 60 && !survey_.stop_.stop_requested(); ++round) {
            const double low = wayTo(good_);
            const double high = wayTo(bad);
            const auto event = std::ranges::find_if(events_, [&](double way) { return way > low && way < high; });
            if (event != events_.end() && *event - low < 2 * hair() && high - *event < 2 * hair()) {
                return limitAt(*event, bad);
            }
            if (high - low < hair() || (low == 0 && high <= 1e-4 * driver_.scale)) {
                break;
            }
            // A try on either side of an event settles it. Every third halves, in case the events are no guide.
            const bool isGuided = event != events_.end() && (round < 4 || round % 3 != 0);
            const double way = !isGuided                   ? (low + high) / 2
                               : *event - low < 2 * hair() ? *event + hair()
                                                           : *event - hair();
            passed.insert(passed.end(), isGuided ? 1 : 0, isGuided ? *event : 0);
            if (State state = at(way); state.isGood) {
                moveOn(std::move(state));
            } else {
                bad = std::move(state);
            }
        }
        const double sag = 2 * roughSag * survey_.anatomy_.widestRadius * driver_.scale / survey_.size_;
        const double found = wayTo(good_);
        // Facets meet later than the surfaces that they stand for.
        const auto cause =
            std::ranges::find_if(passed, [&](double way) { return way <= found + hair() && way >= found - sag; });
        return cause != passed.end() ? limitAt(*cause, bad)
                                     : limitAt(found > 0 && sag > 0 && !bad.failure ? refined(found, sag) : found, bad);
    }

    double refined(double found, double sag) {
        const Anatomy start(build(*survey_.drawn_, survey_.evaluator_, finely));
        const auto isGood = [&](double way) {
            return !survey_.stop_.stop_requested() &&
                   survey_.stateAt(driver_.name, driver_.value + sense_ * way, finely, start).isGood;
        };
        std::array around{std::max(found - 2 * sag, 0.0), std::min(found + 2 * sag, goal_ - hair())};
        if (!isGood(around[0]) || isGood(around[1])) {
            return found;
        }
        while (around[1] - around[0] > 2 * hair()) {
            const double middle = (around[0] + around[1]) / 2;
            around.at(isGood(middle) ? 0 : 1) = middle;
        }
        return around[0];
    }

    [[nodiscard]] ranges::End limitAt(double way, const State& bad) const {
        const double value = driver_.value + sense_ * way;
        return {ranges::Limit{std::abs(value) < 2 * hair() && way > 0 ? 0 : value,
                              bad.failure ? *bad.failure
                                          : differenceBetween(survey_.start_, survey_.anatomy_, bad.anatomy.value())}};
    }

    Survey& survey_;
    ranges::Driver driver_;
    double sense_, goal_;
    std::optional<State> earlier_;
    State good_;
    std::optional<MarkMotion> motion_;
    std::vector<double> events_; ///< Ahead of the last good state.
};

Survey::Survey(const model::Document& drawn, std::stop_token stop)
    : drawn_(&drawn), stop_(std::move(stop)), start_(build(drawn, evaluator_, solid::roughly)), anatomy_(start_),
      size_(sizeOf(start_.solid)), hasDrawnDefects_(!findDefects(drawn, 1).empty()),
      watchesOverlaps_(anatomy_.pieces > 1 && overlapIn(start_.solid).empty()) {}

ranges::End Survey::endToward(ranges::Driver driver, double sense) {
    return driver.goal(sense) == driver.value ? driver.endAt(driver.value)
                                              : Search(*this, std::move(driver), sense).run();
}

std::vector<Mark> Survey::marksOf(const model::Document& drawn, const Anatomy& anatomy) const {
    std::vector<Mark> marks = anatomy.marks;
    // A drawn edge may shrink to nothing where no face shows it.
    for (const model::Edge& edge : drawn.edges) {
        const Vec3 middle = pointOn(drawn, edge.id, 0.5);
        const Vec3 way = drawn.at(edge.ends[1]) - drawn.at(edge.ends[0]);
        marks.push_back({model::number(edge.id), Mark::Core::point, middle, way, norm(way) / 2, {}});
    }
    std::ranges::sort(marks, {}, &Mark::key);
    return marks;
}

Survey::State Survey::stateAt(const std::string& name, double value, const solid::Fineness& fineness,
                              const Anatomy& like) {
    const auto failing = [&](Kind kind, std::string text) {
        return State{value, {}, ranges::Obstacle{.kind = kind, .text = std::move(text)}};
    };
    model::Document moved = *drawn_;
    construct::assign(moved, name, value);
    try {
        if (!construct::solveAll(moved, *drawn_, {.explain = false, .stop = stop_}).isSolved()) {
            return failing(Kind::unsolvable, "the constraints can no longer be met");
        }
    } catch (const model::InputError& error) {
        return failing(Kind::endOfScale, error.what());
    }
    const auto isTurnedOver = [&](const model::Edge& edge) {
        return dot(unit(moved.at(edge.ends[1]) - moved.at(edge.ends[0])),
                   unit(drawn_->at(edge.ends[1]) - drawn_->at(edge.ends[0]))) < -0.999;
    };
    if (std::ranges::any_of(moved.edges, isTurnedOver)) {
        return failing(Kind::edgeCollapses, "a drawn edge shrinks to nothing");
    }
    if (const std::vector<model::Defect> defects =
            hasDrawnDefects_ || moved.faces.empty() || moved.vertices == drawn_->vertices ? std::vector<model::Defect>{}
                                                                                          : findDefects(moved, 1);
        !defects.empty()) {
        return failing(Kind::contact,
                       defects[0].kind == model::DefectKind::overlap ? describe(defects[0]) : "drawn faces meet");
    }
    const construct::Built built = build(moved, evaluator_, fineness);
    if (built.problems.size() > start_.problems.size()) {
        const std::string& text = built.problems.back().text;
        const bool vanishes =
            text.ends_with("is not above zero") || text.ends_with("too small for the size of the model");
        return failing(Kind::ceasesToExist,
                       vanishes ? text.substr(0, text.find('"', 1) + 1) + " shrinks to nothing" : text);
    }
    if (built.remarks.size() > start_.remarks.size()) {
        return failing(Kind::solidChanges,
                       fmt::format("\"{}\" runs out of room", moved.recipe.steps[built.remarks.back().step].name));
    }
    State state{value, Anatomy(built)};
    state.isGood = state.anatomy->isLike(like);
    if (const std::string overlap = state.isGood && watchesOverlaps_ ? overlapIn(built.solid) : ""; !overlap.empty()) {
        return failing(Kind::contact, overlap);
    }
    state.marks = marksOf(moved, *state.anatomy);
    return state;
}

} // namespace knarr::leeway
