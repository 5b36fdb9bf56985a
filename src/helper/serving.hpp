#pragma once

#include "helper/packing.hpp"

#include <functional>

/// The helper program's side.
namespace knarr::helper {

/// Answers messages until whoever started the program goes, and then ends the process.
[[noreturn]] void serve(const char* program, const std::function<std::string(std::string_view)>& answerMessage);

/// Unpacks whichever of the requests the message holds, and packs what `answer` returns for it.
template <class First, class... Others, class Answer>
[[nodiscard]] std::string answerOneOf(std::string_view message, Answer answer) {
    std::string_view rest = message;
    if (auto kind = First::kind; unpack(kind, rest) && kind == First::kind) {
        return packed(answer(unpacked<First>(rest).value()));
    }
    if constexpr (sizeof...(Others) > 0) {
        return answerOneOf<Others...>(message, answer);
    }
    return {};
}

} // namespace knarr::helper
