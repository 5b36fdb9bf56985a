#include "helper/serving.hpp"

#include "helper/channel.hpp"

#include <cstdio>
#include <poll.h>
#include <sys/stat.h>
#include <thread>
#include <unistd.h>

namespace knarr::helper {
namespace {

/// The work cannot be interrupted, and must not run on after whoever asked has gone.
void exitWhenAbandoned() {
    pollfd socket{helperSocket, POLLRDHUP, 0};
    while (poll(&socket, 1, -1) <= 0) {
    }
    _exit(0);
}

} // namespace

void serve(const char* program, const std::function<std::string(std::string_view)>& answerMessage) {
    if (struct stat status{}; fstat(helperSocket, &status) != 0 || !S_ISSOCK(status.st_mode)) {
        std::fprintf(stderr, "%s: this is a helper, which knarr and knarr-cli start by themselves\n", program);
        _exit(2);
    }
    try {
        std::thread(exitWhenAbandoned).detach();
        while (const std::optional<std::string> message = receiveMessage(helperSocket)) {
            if (!sendMessage(helperSocket, answerMessage(*message))) {
                break;
            }
        }
    } catch (...) {
        // Its state is not to be trusted now; the next request gets a new process.
        _exit(1);
    }
    _exit(0);
}

} // namespace knarr::helper
