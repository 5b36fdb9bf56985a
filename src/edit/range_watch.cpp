#include "edit/range_watch.hpp"

#include "construct/builder.hpp"
#include "construct/late.hpp"
#include "edit/anchoring.hpp"
#include "leeway/built_ranges.hpp"
#include "model/error.hpp"
#include "model/kinds.hpp"
#include "model/names.hpp"
#include "solve/solver.hpp"
#include "solve/values.hpp"

#include <ctime>
#include <utility>

namespace knarr::edit {
namespace {

/// Ranges start from a solution, which the document need not be if solving is left to the user. Null if it has none.
Snapshot solvedFrom(const Snapshot& document, const std::stop_token& stop) {
    auto solved = std::make_shared<model::Document>(*document);
    return construct::solveAll(*solved, *document, {.explain = false, .stop = stop}).isSolved() ? solved : nullptr;
}

/// Unlike the clock, it stands still while other programs have the processor.
std::chrono::nanoseconds threadWorkTime() {
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return std::chrono::seconds(time.tv_sec) + std::chrono::nanoseconds(time.tv_nsec);
}

RangeDetail::Lines withoutThoseOf(const construct::Built& present, RangeDetail::Lines lines) {
    const double near = 1e-4 * sizeOf(present.solid);
    const auto keyOf = [&](const std::array<Vec3, 2>& line) {
        const Vec3 middle = mix(line[0], line[1], 0.5);
        return std::array{std::round(middle.x / near), std::round(middle.y / near), std::round(middle.z / near),
                          std::round(distance(line[0], line[1]) / near)};
    };
    std::vector<std::array<double, 4>> known;
    std::ranges::transform(leeway::outlineOf(present), std::back_inserter(known), keyOf);
    std::ranges::sort(known);
    std::erase_if(lines, [&](const auto& line) { return std::ranges::binary_search(known, keyOf(line)); });
    return lines;
}

void findGrip(const model::Document& solved, const construct::Built& present, const Anchoring& anchoring,
              RangeDetail& detail) {
    const ranges::Range& range = detail.range;
    const double change = (range.valid().high - range.value > range.value - range.valid().low ? 1e-4 : -1e-4) *
                          std::max(std::abs(range.value), 0.1);
    model::Document moved = solved;
    construct::assign(moved, range.name, range.value + change);
    if (range.method == ranges::Method::count || !construct::solveAll(moved, solved, {.explain = false}).isSolved()) {
        return;
    }
    anchoring.release(moved);
    construct::Evaluator evaluator;
    const model::Document after = build(moved, evaluator, {.leastToATurn = solid::leastToATurnInView}).solid;
    const double size = sizeOf(present.solid);
    // Of those that move alike, the one that the starting view shows best.
    const auto scoreOf = [&](const Vec3& at, const Vec3& rate) {
        return norm(rate) * (1 + 1e-3 * dot(at, {1, -1, 1}) / size);
    };
    for (const model::Edge& edge : after.edges == present.solid.edges ? after.edges : model::Table<model::Edge>{}) {
        const Vec3& at = present.solid.at(edge.ends[0]);
        const Vec3 rate = (after.at(edge.ends[0]) - at) / change;
        if (norm(rate) * std::abs(change) < size / 100 && norm(rate) * std::abs(change) > 1e-9 * size &&
            scoreOf(at, rate) > scoreOf(detail.grip, detail.rate)) {
            detail.grip = at;
            detail.rate = rate;
        }
    }
}

/// Whether it has freedom beyond moving as a whole, so that its ranges depend on which end of a length stays.
bool mayChangeShape(model::Document document, const std::stop_token& stop) {
    const bool mayTurn = std::ranges::none_of(document.constraints, model::hasAxis, &model::Constraint::type);
    return solve::solve(document, {.stop = stop}).diagnosis.degreesOfFreedom > (mayTurn ? 6 : 3);
}

} // namespace

RangeDetail findRangeDetail(const Snapshot& document, const std::string& name, const std::stop_token& stop) {
    const Snapshot solved = solvedFrom(document, stop);
    if (!solved) {
        throw model::InputError("the constraints conflict, so nothing has a range. Press Solve to see which");
    }
    RangeDetail detail{document,
                       {name, model::Kinds(*solved).of(name).quantity(), solve::evaluate(*solved, name)},
                       leeway::flawOf(*solved)};
    if (!detail.flaw.empty()) {
        return detail;
    }
    const Anchoring anchoring(*solved, name);
    leeway::Ranges finder(std::make_shared<const model::Document>(anchoring.held(*solved)), stop);
    detail.range = finder.of(name, {.allIntervals = solved->recipe.empty()});
    construct::Evaluator evaluator;
    const construct::Built present = build(*solved, evaluator, {.leastToATurn = solid::leastToATurnInView});
    for (std::size_t end = 0; end < 2; ++end) {
        const std::optional<ranges::Limit>& limit = (end == 0 ? detail.range.low : detail.range.high).limit;
        if (limit && limit->obstacle.kind != ranges::Obstacle::Kind::runsAway && limit->value != detail.range.value) {
            detail.ghosts[end] =
                withoutThoseOf(present, finder.outlineAt(name, limit->value,
                                                         [&](model::Document& moved) { anchoring.release(moved); }));
        }
    }
    if (findParameter(*solved, name) != nullptr) {
        findGrip(*solved, present, anchoring, detail);
    }
    return detail;
}

void RangeWatch::watch(const Snapshot& document, const std::string& moved) {
    if (std::exchange(watched_, document) == document) {
        return;
    }
    // Only through one unbroken drag is the earlier finder's knowledge still good.
    const bool continues = !moved.empty() && std::exchange(moved_, moved) == moved && all_;
    moved_ = moved;
    const std::vector<std::string> names = leeway::rangedNames(*document);
    if (names.empty()) {
        allJob_.cancel();
        all_ = std::make_shared<const AllRanges>(AllRanges{document});
    } else {
        allJob_.start([this, document, names, moved,
                       earlier = continues ? all_->finder : nullptr](const std::stop_token& stop) {
            const auto found = std::make_shared<AllRanges>(AllRanges{document});
            try {
                const Snapshot solved = solvedFrom(document, stop);
                found->flaw = solved ? leeway::flawOf(*solved) : "";
                const auto finder = !solved || !found->flaw.empty() ? nullptr
                                    : earlier                       ? std::make_shared<ranges::RangeFinder>(*earlier)
                                                                    : std::make_shared<ranges::RangeFinder>(solved);
                if (finder && earlier) {
                    finder->follow(solved, moved);
                }
                // The rest of a large model's ranges are found when they are pointed at.
                const auto deadline = threadWorkTime() + std::chrono::seconds(3);
                const bool isLoose = finder && mayChangeShape(*solved, stop);
                leeway::Ranges shared(solved, finder, stop);
                for (std::size_t i = 0;
                     finder && i < names.size() && !stop.stop_requested() && threadWorkTime() < deadline; ++i) {
                    const std::string& name = names[i];
                    if (shared.hasRange(name)) {
                        found->byName.emplace(name, !isLoose
                                                        ? shared.of(name)
                                                        : leeway::Ranges(std::make_shared<const model::Document>(
                                                                             Anchoring(*solved, name).held(*solved)),
                                                                         stop)
                                                              .of(name));
                    }
                }
                found->finder = finder;
            } catch (const model::InputError&) {
                // The status line already says what is wrong with the document.
                found->byName.clear();
            }
            return [this, found] { all_ = found; };
        });
        allJob_.poll(std::chrono::milliseconds(3));
    }
    focusOn(std::exchange(focus_, {}));
}

void RangeWatch::focusOn(const std::string& name) {
    if (std::exchange(focus_, name) == name) {
        return;
    }
    detailJob_.cancel();
    if (!name.empty() && moved_.empty() && watched_ && focused() == nullptr) {
        detailJob_.start([this, document = watched_, name](const std::stop_token& stop) -> JobRunner::Completion {
            try {
                return [this, found = std::make_shared<const RangeDetail>(findRangeDetail(document, name, stop))] {
                    detail_ = found;
                };
            } catch (const model::InputError&) {
                return {};
            }
        });
        detailJob_.poll(std::chrono::milliseconds(3));
    }
}

void RangeWatch::forget() {
    allJob_.cancel();
    focusOn({});
    all_.reset();
    watched_.reset();
}

const ranges::Range* RangeWatch::rangeOf(const std::string& name) const {
    if (all_ && all_->byName.contains(name)) {
        return &all_->byName.at(name);
    }
    return detail_ && detail_->of == watched_ && detail_->range.name == name && detail_->flaw.empty() ? &detail_->range
                                                                                                      : nullptr;
}

const RangeDetail* RangeWatch::focused() const {
    return detail_ && detail_->of == watched_ && detail_->range.name == focus_ ? detail_.get() : nullptr;
}

bool RangeWatch::poll() {
    const bool allArrived = allJob_.poll();
    return detailJob_.poll() || allArrived;
}

double justInside(const ranges::Range& range, bool high, double step) {
    const ranges::Limit& limit = *(high ? range.high : range.low).limit;
    if (limit.obstacle.mayBeMet()) {
        return limit.value;
    }
    const double inside = step * (high ? std::ceil(limit.value / step - 1.01) : std::floor(limit.value / step + 1.01));
    const double rounded = model::plainNumber(model::shortText(inside, 9)).value_or(inside);
    return high ? std::max(rounded, range.value) : std::min(rounded, range.value);
}

} // namespace knarr::edit
