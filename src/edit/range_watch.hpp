#pragma once

#include "edit/history.hpp"
#include "edit/jobs.hpp"
#include "ranges/ranges.hpp"

#include <map>

namespace knarr::edit {

/// One range in full, with the model's shape at each limit.
struct RangeDetail {
    using Lines = std::vector<std::array<Vec3, 2>>;

    Snapshot of;
    ranges::Range range;
    std::string flaw;            ///< If the model is not valid to begin with. The range then has no limits.
    std::array<Lines, 2> ghosts; ///< The edges that have moved; none where there is no limit.
    /// For a parameter: the point that it moves most, and how far for each unit. Zero if nothing moves smoothly.
    Vec3 grip, rate;
};

/// Throws InputError if the name has no range.
[[nodiscard]] RangeDetail findRangeDetail(const Snapshot& document, const std::string& name,
                                          const std::stop_token& stop);

/// Keeps the ranges of whatever is shown up to date, in the background. Work for an earlier state is cancelled, and its
/// results stay, marked stale, until better ones arrive.
class RangeWatch {
public:
    /// `moved` names the one value in which the document differs from the last, if that is so.
    void watch(const Snapshot& document, const std::string& moved = {});
    /// The range that the user points at; empty for none.
    void focusOn(const std::string& name);
    void forget();

    [[nodiscard]] const ranges::Range* rangeOf(const std::string& name) const;
    /// Why there are none; empty if the model is valid.
    [[nodiscard]] std::string flaw() const { return all_ ? all_->flaw : ""; }
    [[nodiscard]] bool isStale() const { return !all_ || all_->of != watched_; }
    /// Null until it is known for the watched document.
    [[nodiscard]] const RangeDetail* focused() const;
    [[nodiscard]] const std::string& focus() const { return focus_; }

    bool poll();
    [[nodiscard]] bool isWorking() const { return allJob_.isRunning() || detailJob_.isRunning(); }

private:
    struct AllRanges {
        Snapshot of;
        std::map<std::string, ranges::Range> byName;
        std::shared_ptr<const ranges::RangeFinder> finder;
        std::string flaw;
    };

    Snapshot watched_;
    std::string focus_, moved_;
    std::shared_ptr<const AllRanges> all_;
    std::shared_ptr<const RangeDetail> detail_;
    JobRunner allJob_, detailJob_;
};

/// A value just inside the range at one of its limits, and round for a `step`.
[[nodiscard]] double justInside(const ranges::Range& range, bool high, double step);

} // namespace knarr::edit
