#pragma once

#include "edit/swing.hpp"

namespace knarr::edit {

/// The cameras of the image's panes, one of which is active.
class Panes {
public:
    [[nodiscard]] std::size_t count() const { return cameras_.size(); }
    [[nodiscard]] std::size_t active() const { return active_; }
    [[nodiscard]] scene::Camera& camera(std::size_t pane) { return cameras_.at(pane); }
    [[nodiscard]] const scene::Camera& camera(std::size_t pane) const { return cameras_.at(pane); }

    void activate(std::size_t pane) { active_ = std::min(pane, cameras_.size() - 1); }
    void split() { cameras_.push_back(cameras_[active_]); }
    /// Unless the active one is the last.
    void close();

    /// Fits each pane to the solid, or turns it to the view of its drawing.
    void frame(const model::Document& solid);
    /// Keeps the pictures when all coordinates are multiplied.
    void rescale(double factor);

    /// Of the active pane.
    [[nodiscard]] Swing& swing() { return swing_; }
    [[nodiscard]] const Swing& swing() const { return swing_; }

private:
    std::vector<scene::Camera> cameras_{1};
    std::size_t active_ = 0;
    Swing swing_;
};

} // namespace knarr::edit
