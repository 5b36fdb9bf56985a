#pragma once

#include "kernel/channel.hpp"
#include "kernel/packing.hpp"
#include "kernel/requests.hpp"

#include <filesystem>
#include <memory>
#include <mutex>
#include <sys/types.h>

namespace knarr::kernel {

/// A file that is installed beside the running program.
[[nodiscard]] std::filesystem::path besideProgram(std::string_view name);

/// Open CASCADE, in processes of its own: a crash there harms nothing, and giving up is immediate. One is started at
/// the first request and kept for the next; threads that ask at the same time get one each.
class Helper {
public:
    explicit Helper(std::filesystem::path program);
    Helper(const Helper&) = delete;
    Helper& operator=(const Helper&) = delete;
    ~Helper();

    /// For `knarr-kernel`.
    [[nodiscard]] static Helper& shared();

    /// Nothing if the request made it crash or throw. Throws InputError if it cannot be started or takes too long, and
    /// whatever `patience` throws.
    template <class Request>
    [[nodiscard]] std::optional<typename Request::Answer> ask(const Request& request, const Patience& patience = {}) {
        std::string message = packed(Request::kind);
        pack(request, message);
        const std::optional<std::string> answer = exchange(message, patience);
        return answer ? unpacked<typename Request::Answer>(*answer) : std::nullopt;
    }

    /// The processes that wait for a request.
    [[nodiscard]] std::vector<pid_t> idleProcesses();

private:
    class Process;

    std::optional<std::string> exchange(std::string_view message, const Patience& patience);
    std::unique_ptr<Process> takeIdle();

    std::filesystem::path program_;
    std::mutex mutex_;
    std::vector<std::unique_ptr<Process>> idle_;
};

} // namespace knarr::kernel
