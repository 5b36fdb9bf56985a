#pragma once

#include "helper/channel.hpp"
#include "helper/packing.hpp"

#include <filesystem>
#include <memory>
#include <mutex>
#include <sys/types.h>

namespace knarr::helper {

/// A file that is installed beside the running program.
[[nodiscard]] std::filesystem::path besideProgram(std::string_view name);

/// A helper program. A crash there harms nothing, and giving up is immediate. One process is started at
/// the first request and kept for the next; threads that ask at the same time get one each.
class ProcessPool {
public:
    explicit ProcessPool(std::filesystem::path program);
    ProcessPool(const ProcessPool&) = delete;
    ProcessPool& operator=(const ProcessPool&) = delete;
    ~ProcessPool();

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

/// Open CASCADE, for kernel_requests.hpp.
[[nodiscard]] ProcessPool& kernel();

/// Cairo, Pango and the system's fonts, for typeset_requests.hpp. Loading them would double the time to start.
[[nodiscard]] ProcessPool& typesetter();

/// Leptonica and the picture decoders, for trace_requests.hpp.
[[nodiscard]] ProcessPool& tracer();

} // namespace knarr::helper
