#pragma once

#include "edit/editor.hpp"

namespace knarr::commands {

/// The guided first model. It watches the editor and ticks off each step, in order, once an edit has done it.
/// Undoing that edit takes the tick away.
class FirstModel {
public:
    struct Edit {
        const model::Document& before;
        const model::Document& after;
        std::string_view name;
        bool wasDragged = false; ///< Along a range.
    };

    struct Step {
        std::string_view title;
        std::string_view instruction; ///< With *stars* around what is to stand out.
        bool (*isDone)(const Edit&);
    };

    [[nodiscard]] static std::span<const Step> steps();

    void observe(const edit::Editor& editor);
    [[nodiscard]] std::size_t doneCount() const { return starts_.size(); }

private:
    edit::Snapshot seen_;
    std::vector<edit::Snapshot> starts_; ///< The document before each step that is done.
    bool hasDragged_ = false;
};

} // namespace knarr::commands
