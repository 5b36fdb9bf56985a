#include "edit/range_watch.hpp"

#include "construct/builder.hpp"
#include "construct/built_ranges.hpp"
#include "construct/late.hpp"
#include "model/error.hpp"
#include "solve/solver.hpp"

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

} // namespace

RangeDetail findRangeDetail(const Snapshot& document, const std::string& name, const std::stop_token& stop) {
    const Snapshot solved = solvedFrom(document, stop);
    if (!solved) {
        throw model::InputError("the constraints conflict, so nothing has a range. Press Solve to see which");
    }
    RangeDetail detail{
        document,
        construct::rangeOf(*solved, name,
                           {.allIntervals = solved->recipe.empty() && !construct::isSampled(*solved), .stop = stop})};
    detail.solid = solved->recipe.empty() || construct::isSampled(*solved)
                       ? document
                       : std::make_shared<const model::Document>(construct::realised(*solved));
    for (std::size_t end = 0; end < 2; ++end) {
        const std::optional<ranges::Limit>& limit = (end == 0 ? detail.range.low : detail.range.high).limit;
        if (limit && limit->obstacle.kind != ranges::Obstacle::Kind::runsAway && limit->value != detail.range.value) {
            detail.ghosts[end] = construct::shapeAt(*solved, name, limit->value, stop);
        }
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
    const std::vector<std::string> names = construct::rangedNames(*document);
    // Each sampled range builds the solid many times, so it is found only when it is pointed at.
    if (names.empty() || construct::isSampled(*document)) {
        allJob_.cancel();
        all_ = std::make_shared<const AllRanges>(AllRanges{document});
    } else {
        allJob_.start([this, document, names, moved,
                       earlier = continues ? all_->finder : nullptr](const std::stop_token& stop) {
            const auto found = std::make_shared<AllRanges>(AllRanges{document});
            try {
                const Snapshot solved = solvedFrom(document, stop);
                const auto finder = !solved   ? nullptr
                                    : earlier ? std::make_shared<ranges::RangeFinder>(*earlier)
                                              : std::make_shared<ranges::RangeFinder>(solved);
                if (finder && earlier) {
                    finder->follow(solved, moved);
                }
                // The rest of a large model's ranges are found when they are pointed at.
                const auto deadline = threadWorkTime() + std::chrono::seconds(3);
                for (std::size_t i = 0;
                     finder && i < names.size() && !stop.stop_requested() && threadWorkTime() < deadline; ++i) {
                    if (finder->hasRange(names[i])) {
                        found->byName.emplace(names[i], construct::rangeOf(*finder, *solved, names[i], {.stop = stop}));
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
    return detail_ && detail_->of == watched_ && detail_->range.name == name ? &detail_->range : nullptr;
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
