#include "edit/jobs.hpp"

namespace knarr::edit {

void JobRunner::start(Work work) {
    cancel();
    std::packaged_task<Completion(const std::stop_token&)> task(std::move(work));
    result_ = task.get_future();
    thread_ = std::jthread([task = std::move(task)](const std::stop_token& stop) mutable { task(stop); });
}

void JobRunner::cancel() {
    std::erase_if(abandoned_, [](const Abandoned& job) {
        return job.result.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
    });
    if (isRunning()) {
        thread_.request_stop();
        abandoned_.push_back({std::move(result_), std::move(thread_)});
    }
}

bool JobRunner::poll(std::chrono::milliseconds patience) {
    if (!isRunning() || result_.wait_for(patience) != std::future_status::ready) {
        return false;
    }
    thread_.join();
    if (const Completion completion = result_.get()) {
        completion();
    }
    return true;
}

} // namespace knarr::edit
