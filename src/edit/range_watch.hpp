#pragma once

#include "edit/history.hpp"
#include "edit/jobs.hpp"
#include "ranges/ranges.hpp"

#include <map>

namespace knarr::edit {

/// One range in full, with the model's shape at each limit.
struct RangeDetail {
    Snapshot of;
    ranges::Range range;
    std::array<std::vector<Vec3>, 2> ghosts; ///< Empty where there is no limit.
    Snapshot solid;                          ///< What the ghosts and the obstacles refer to.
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
