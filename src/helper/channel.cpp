#include "helper/channel.hpp"

#include "helper/packing.hpp"

#include <cerrno>
#include <poll.h>
#include <sys/socket.h>

namespace knarr::helper {
namespace {

/// `move(done)` passes some more bytes without waiting, as send and recv do.
template <class Move>
bool moveBytes(pollfd awaited, std::size_t count, const Patience& patience, Move move) {
    constexpr int milliseconds = 50;
    for (std::size_t done = 0; done < count;) {
        if (patience) {
            patience();
        }
        if (poll(&awaited, 1, patience ? milliseconds : -1) <= 0) {
            continue;
        }
        const ssize_t moved = move(done);
        if (moved == 0 || (moved < 0 && errno != EINTR && errno != EAGAIN)) {
            return false;
        }
        done += moved < 0 ? 0 : static_cast<std::size_t>(moved);
    }
    return true;
}

bool sendBytes(int socket, std::string_view bytes, const Patience& patience) {
    return moveBytes({socket, POLLOUT, 0}, bytes.size(), patience, [&](std::size_t done) {
        return send(socket, bytes.data() + done, bytes.size() - done, MSG_DONTWAIT | MSG_NOSIGNAL);
    });
}

std::optional<std::string> receiveBytes(int socket, std::size_t count, const Patience& patience) {
    std::string bytes(count, '\0');
    const bool whole = moveBytes({socket, POLLIN, 0}, count, patience, [&](std::size_t done) {
        return recv(socket, bytes.data() + done, count - done, MSG_DONTWAIT);
    });
    return whole ? std::optional(std::move(bytes)) : std::nullopt;
}

} // namespace

bool sendMessage(int socket, std::string_view message, const Patience& patience) {
    return sendBytes(socket, packed(message.size()), patience) && sendBytes(socket, message, patience);
}

std::optional<std::string> receiveMessage(int socket, const Patience& patience) {
    const std::optional<std::string> header = receiveBytes(socket, sizeof(std::size_t), patience);
    return header ? receiveBytes(socket, *unpacked<std::size_t>(*header), patience) : std::nullopt;
}

} // namespace knarr::helper
