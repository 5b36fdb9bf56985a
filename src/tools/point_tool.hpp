#pragma once

#include "pointing/snapping.hpp"

namespace knarr::tools {

/// A tool that takes a start and an end, by two clicks or by one drag, and previews its change in between.
class PointTool : public edit::Tool {
public:
    using edit::Tool::Tool;

    void press(const edit::Pointer& pointer) final;
    void move(const edit::Pointer& pointer) final;
    void release(const edit::Pointer& pointer) final;
    bool key(edit::Key key) override;
    bool cancel() override;
    void draw(scene::Overlay& overlay) const override;

protected:
    /// Whether the start is taken.
    [[nodiscard]] bool isUnderWay() const { return start_ && startedIn_.lock() == editor().history().current(); }
    /// Requires `isUnderWay`.
    [[nodiscard]] const actions::Snap& start() const { return *start_; }
    /// The axis chosen with an arrow key.
    [[nodiscard]] const std::optional<actions::Guide>& lock() const { return lock_; }
    /// The snap at the pixel, along the lock or the start's preferred directions.
    [[nodiscard]] actions::Snap guidedSnap(Vec2 pixel) const;

    /// Before the start is taken.
    virtual void hover(const edit::Pointer& pointer);
    /// False if nothing can start there.
    virtual bool begin(const actions::Snap& /*start*/, const edit::Pointer& /*pointer*/) { return true; }
    virtual void follow(const edit::Pointer& pointer) = 0;
    /// After `follow` with the same pointer.
    virtual void finish(const edit::Pointer& pointer) = 0;

private:
    void end(const edit::Pointer& pointer);

    std::optional<actions::Snap> start_, hovered_;
    std::optional<actions::Guide> lock_;
    std::weak_ptr<const model::Document> startedIn_;
    std::optional<Vec2> pressedAt_;
};

} // namespace knarr::tools
