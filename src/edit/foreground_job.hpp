#pragma once

#include "edit/jobs.hpp"

#include <atomic>
#include <string>

namespace knarr::edit {

/// The work that the user is waiting for, if it outlasts a frame.
class ForegroundJob {
public:
    /// Waits a frame for it, then lets it run on.
    void start(std::string title, JobRunner::Work work);
    void cancel() { runner_.cancel(); }
    /// Finishes the work if it has ended, and says so.
    bool poll() { return runner_.poll(); }

    [[nodiscard]] bool isRunning() const { return runner_.isRunning(); }
    /// Whether it has gone on long enough to tell the user about it.
    [[nodiscard]] bool isSlow() const;
    [[nodiscard]] const std::string& title() const { return title_; }
    /// From 0 to 1, for the job's thread to set; negative if it cannot tell.
    [[nodiscard]] const std::shared_ptr<std::atomic<double>>& progress() const { return progress_; }

private:
    std::string title_;
    std::shared_ptr<std::atomic<double>> progress_ = std::make_shared<std::atomic<double>>(-1);
    std::chrono::steady_clock::time_point started_;
    JobRunner runner_;
};

} // namespace knarr::edit
