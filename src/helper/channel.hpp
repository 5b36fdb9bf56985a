#pragma once

#include <functional>
#include <optional>
#include <string>

/// Whole messages over a socket.
namespace knarr::helper {

/// The helper's end is its standard input.
constexpr int helperSocket = 0;

/// Called every now and then during a wait. It may throw to give up.
using Patience = std::function<void()>;

/// False if the other end has gone.
[[nodiscard]] bool sendMessage(int socket, std::string_view message, const Patience& patience = {});

/// Nothing if the other end has gone.
[[nodiscard]] std::optional<std::string> receiveMessage(int socket, const Patience& patience = {});

} // namespace knarr::helper
