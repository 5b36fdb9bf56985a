#include "kernel/channel.hpp"
#include "kernel/packing.hpp"
#include "occt/answers.hpp"

#include <cstdio>
#include <poll.h>
#include <sys/stat.h>
#include <thread>
#include <unistd.h>

namespace {

using namespace knarr;

template <class Request>
std::string answerPacked(std::string_view message) {
    return kernel::packed(occt::answer(kernel::unpacked<Request>(message).value()));
}

std::string answerMessage(std::string_view message) {
    kernel::RequestKind kind{};
    if (kernel::unpack(kind, message)) {
        switch (kind) {
        case kernel::RequestKind::readStep: return answerPacked<kernel::ReadStep>(message);
        case kernel::RequestKind::writeStep: return answerPacked<kernel::WriteStep>(message);
        }
    }
    return {};
}

/// Open CASCADE cannot be interrupted, and must not run on after whoever asked has gone.
void exitWhenAbandoned() {
    pollfd socket{kernel::helperSocket, POLLRDHUP, 0};
    while (poll(&socket, 1, -1) <= 0) {
    }
    _exit(0);
}

} // namespace

int main() {
    struct stat status {};
    if (fstat(kernel::helperSocket, &status) != 0 || !S_ISSOCK(status.st_mode)) {
        std::fputs("knarr-kernel: this is a helper, which knarr and knarr-cli start by themselves\n", stderr);
        return 2;
    }
    try {
        std::thread(exitWhenAbandoned).detach();
        while (const std::optional<std::string> message = kernel::receiveMessage(kernel::helperSocket)) {
            if (!kernel::sendMessage(kernel::helperSocket, answerMessage(*message))) {
                break;
            }
        }
    } catch (...) {
        // Its state is not to be trusted now; the next request gets a new process.
        _exit(1);
    }
    _exit(0);
}
