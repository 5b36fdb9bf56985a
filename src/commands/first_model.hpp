#pragma once

#include "edit/editor.hpp"

namespace knarr::commands {

/// The guided first model. It watches the editor and ticks off each step, in order, once it is done.
class FirstModel {
public:
    struct Step {
        std::string_view title;
        std::string_view instruction; ///< With *stars* around what is to stand out.
        bool (*isDone)(const edit::Editor&);
    };

    [[nodiscard]] static std::span<const Step> steps();

    void observe(const edit::Editor& editor);
    [[nodiscard]] std::size_t doneCount() const { return done_; }

private:
    std::size_t done_ = 0;
};

} // namespace knarr::commands
