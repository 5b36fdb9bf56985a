#include "helper/process_pool.hpp"

#include "model/error.hpp"

#include <fmt/core.h>

#include <chrono>
#include <csignal>
#include <fcntl.h>
#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

namespace knarr::helper {

/// Ends the process however its owner leaves.
class ProcessPool::Process {
public:
    explicit Process(const std::filesystem::path& program) {
        std::array ends{-1, -1};
        int failure = socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0 ? 0 : errno;
        if (failure == 0) {
            posix_spawn_file_actions_t actions;
            posix_spawn_file_actions_init(&actions);
            posix_spawn_file_actions_adddup2(&actions, ends[1], helperSocket);
            // Libraries talk on both, and a report on standard output must stay clean.
            posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, "/dev/null", O_WRONLY, 0);
            posix_spawn_file_actions_adddup2(&actions, STDOUT_FILENO, STDERR_FILENO);
            std::string name = program.string();
            const std::array<char*, 2> arguments{name.data(), nullptr};
            failure = posix_spawn(&id_, name.c_str(), &actions, nullptr, arguments.data(), environ);
            posix_spawn_file_actions_destroy(&actions);
            close(ends[1]);
        }
        socket_ = ends[0];
        if (failure != 0) {
            close(socket_);
            throw model::InputError(fmt::format("Knarr's helper program {} cannot be started: {}", program.string(),
                                                std::generic_category().message(failure)));
        }
    }
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process() {
        close(socket_);
        kill(id_, SIGKILL);
        waitpid(id_, nullptr, 0);
    }

    [[nodiscard]] pid_t id() const { return id_; }

    [[nodiscard]] std::optional<std::string> exchange(std::string_view message, const Patience& patience) const {
        return sendMessage(socket_, message, patience) ? receiveMessage(socket_, patience) : std::nullopt;
    }

private:
    pid_t id_ = 0;
    int socket_ = -1;
};

std::filesystem::path besideProgram(std::string_view name) {
    std::error_code ignored;
    return std::filesystem::read_symlink("/proc/self/exe", ignored).parent_path() / name;
}

ProcessPool::ProcessPool(std::filesystem::path program) : program_(std::move(program)) {}

ProcessPool::~ProcessPool() = default;

ProcessPool& kernel() {
    static ProcessPool pool(besideProgram("knarr-kernel"));
    return pool;
}

ProcessPool& tracer() {
    static ProcessPool pool(besideProgram("knarr-trace"));
    return pool;
}

ProcessPool& typesetter() {
    static ProcessPool pool(besideProgram("knarr-typeset"));
    return pool;
}

std::vector<pid_t> ProcessPool::idleProcesses() {
    const std::scoped_lock lock(mutex_);
    std::vector<pid_t> ids;
    for (const std::unique_ptr<Process>& process : idle_) {
        ids.push_back(process->id());
    }
    return ids;
}

std::unique_ptr<ProcessPool::Process> ProcessPool::takeIdle() {
    const std::scoped_lock lock(mutex_);
    std::unique_ptr<Process> process;
    if (!idle_.empty()) {
        process = std::move(idle_.back());
        idle_.pop_back();
    }
    return process;
}

std::optional<std::string> ProcessPool::exchange(std::string_view message, const Patience& patience) {
    const Patience limited = [&patience, started = std::chrono::steady_clock::now()] {
        constexpr std::chrono::minutes longest(10);
        if (std::chrono::steady_clock::now() - started > longest) {
            throw model::InputError(fmt::format("it takes longer than the limit of {} minutes", longest.count()));
        }
        if (patience) {
            patience();
        }
    };
    std::unique_ptr<Process> process = takeIdle();
    std::optional<std::string> answer = process ? process->exchange(message, limited) : std::nullopt;
    // One that was kept may have been killed since, or spoiled by an earlier request.
    if (!answer) {
        process = std::make_unique<Process>(program_);
        answer = process->exchange(message, limited);
    }
    if (answer) {
        const std::scoped_lock lock(mutex_);
        idle_.push_back(std::move(process));
    }
    return answer;
}

} // namespace knarr::helper
