#pragma once

#include "edit/tool.hpp"

#include <memory>
#include <utility>

namespace knarr::edit {

/// The tool in use, the one that rests while another is borrowed, and the pointer that they read.
class ToolHolder {
public:
    explicit ToolHolder(std::shared_ptr<Tool> tool) : current_(std::move(tool)) {}

    std::optional<Pointer> pointer; ///< Absent while it is outside the image.

    /// A copy, since a tool may hand over to another while it runs.
    [[nodiscard]] std::shared_ptr<Tool> current() const { return current_; }
    [[nodiscard]] bool isBorrowed() const { return resting_ != nullptr; }

    void use(std::shared_ptr<Tool> tool) { current_ = std::move(tool); }
    void borrow(std::shared_ptr<Tool> tool) { resting_ = std::exchange(current_, std::move(tool)); }
    /// Requires `isBorrowed`.
    void giveBack() { current_ = std::exchange(resting_, nullptr); }

private:
    std::shared_ptr<Tool> current_, resting_;
};

} // namespace knarr::edit
