#include "io/isolation.hpp"

#include "model/error.hpp"

#include <fmt/core.h>

#include <chrono>
#include <csignal>
#include <fcntl.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

namespace knarr::io {
namespace {

[[noreturn]] void workAsChild(const std::function<std::string()>& work, int channel) {
    const int nowhere = open("/dev/null", O_WRONLY);
    dup2(nowhere, STDOUT_FILENO);
    dup2(nowhere, STDERR_FILENO);
    try {
        const std::string result = work();
        for (std::string_view rest = result; !rest.empty();) {
            const ssize_t written = write(channel, rest.data(), rest.size());
            if (written < 0 && errno != EINTR) {
                _exit(1);
            }
            rest.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(written, 0)));
        }
        _exit(0);
    } catch (...) {
        _exit(1);
    }
}

/// Ends the child however the parent leaves.
class Child {
public:
    Child(pid_t id, int channel) : id_(id), channel_(channel) {}
    Child(const Child&) = delete;
    Child& operator=(const Child&) = delete;
    ~Child() {
        close(channel_);
        if (id_ > 0) {
            kill(id_, SIGKILL);
            waitpid(id_, nullptr, 0);
        }
    }

    bool succeeded() {
        int status = 1;
        waitpid(id_, &status, 0);
        id_ = 0;
        return status == 0;
    }

private:
    pid_t id_;
    int channel_;
};

} // namespace

std::optional<std::string> runIsolated(const std::function<std::string()>& work, const ImportOptions& options) {
    constexpr std::chrono::minutes longest(10);
    std::array<int, 2> ends{-1, -1};
    const pid_t id = pipe2(ends.data(), O_CLOEXEC) == 0 ? fork() : -1;
    if (id == 0) {
        close(ends[0]);
        workAsChild(work, ends[1]);
    }
    close(ends[1]);
    Child child(id, ends[0]);
    if (id < 0) {
        throw model::InputError("the system would not start a process to read it");
    }
    std::string result;
    std::string piece(std::size_t{1} << 16U, '\0');
    for (const auto started = std::chrono::steady_clock::now(); std::chrono::steady_clock::now() - started < longest;) {
        options.reached(0.2);
        pollfd waiting{ends[0], POLLIN, 0};
        const ssize_t got = poll(&waiting, 1, 50) > 0 ? read(ends[0], piece.data(), piece.size()) : -1;
        if (got == 0) {
            return child.succeeded() ? std::optional(std::move(result)) : std::nullopt;
        }
        result.append(piece, 0, static_cast<std::size_t>(std::max<ssize_t>(got, 0)));
    }
    throw model::InputError(fmt::format("reading it takes longer than the limit of {} minutes", longest.count()));
}

} // namespace knarr::io
