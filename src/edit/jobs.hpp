#pragma once

#include <chrono>
#include <functional>
#include <future>
#include <list>
#include <stop_token>
#include <thread>

namespace knarr::edit {

/// Runs one piece of work at a time on another thread. Starting anew cancels the old work without waiting for it.
class JobRunner {
public:
    /// What to do with the result, back on the thread that polls.
    using Completion = std::function<void()>;
    using Work = std::function<Completion(const std::stop_token&)>;

    void start(Work work);
    void cancel();
    [[nodiscard]] bool isRunning() const { return result_.valid(); }

    /// Runs the completion if the work ends within `patience`, and rethrows what the work threw. True if it ended.
    bool poll(std::chrono::milliseconds patience = {});

private:
    struct Abandoned {
        std::future<Completion> result;
        std::jthread thread;
    };

    std::future<Completion> result_;
    std::jthread thread_;
    std::list<Abandoned> abandoned_;
};

} // namespace knarr::edit
