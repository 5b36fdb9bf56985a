#include "edit/foreground_job.hpp"

namespace knarr::edit {

void ForegroundJob::start(std::string title, JobRunner::Work work) {
    constexpr std::chrono::milliseconds frame(16);
    title_ = std::move(title);
    *progress_ = -1;
    started_ = std::chrono::steady_clock::now();
    runner_.start(std::move(work));
    runner_.poll(frame);
}

bool ForegroundJob::isSlow() const {
    return isRunning() && std::chrono::steady_clock::now() - started_ > std::chrono::milliseconds(250);
}

} // namespace knarr::edit
