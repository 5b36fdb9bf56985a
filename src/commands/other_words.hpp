#pragma once

#include <span>
#include <string_view>

namespace knarr::commands {

/// What other programs call a command, so that it is found by those words too.
struct OtherWords {
    std::string_view command;
    std::string_view words; ///< With commas between them.
};

[[nodiscard]] std::span<const OtherWords> otherWords();

} // namespace knarr::commands
