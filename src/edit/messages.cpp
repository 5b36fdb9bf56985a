#include "edit/messages.hpp"

#include <utility>

namespace knarr::edit {

namespace {

std::string asSentence(std::string text) {
    if (!text.empty() && text[0] >= 'a' && text[0] <= 'z' && text.find(": ") > text.find(' ')) {
        text[0] = static_cast<char>(text[0] - 'a' + 'A');
    }
    return text.ends_with('.') ? text : text + '.';
}

} // namespace

void Messages::refuse(const model::InputError& error) {
    tell({Notice::Tone::problem, asSentence(error.what())});
}

std::string Messages::answer(const std::string& text) {
    const std::shared_ptr<const Prompt> asked = std::exchange(prompt_, nullptr);
    try {
        if (asked) {
            asked->accept(text);
        }
        return {};
    } catch (const model::InputError& error) {
        prompt_ = asked;
        return asSentence(error.what());
    }
}

} // namespace knarr::edit
