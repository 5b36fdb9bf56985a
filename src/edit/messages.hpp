#pragma once

#include "edit/notice.hpp"
#include "model/error.hpp"

#include <memory>

namespace knarr::edit {

/// What the user is being told, and what they are being asked. A new message is a new pointer.
class Messages {
public:
    [[nodiscard]] const std::shared_ptr<const Notice>& notice() const { return notice_; }
    void tell(Notice notice) { notice_ = std::make_shared<const Notice>(std::move(notice)); }
    void refuse(const model::InputError& error);
    void dismissNotice() { notice_.reset(); }

    [[nodiscard]] const std::shared_ptr<const Prompt>& prompt() const { return prompt_; }
    void ask(Prompt prompt) { prompt_ = std::make_shared<const Prompt>(std::move(prompt)); }
    /// Returns what is wrong with the text, in which case the prompt stays.
    [[nodiscard]] std::string answer(const std::string& text);
    void dismissPrompt() { prompt_.reset(); }

private:
    std::shared_ptr<const Notice> notice_;
    std::shared_ptr<const Prompt> prompt_;
};

} // namespace knarr::edit
