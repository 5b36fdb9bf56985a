#pragma once

#include "edit/snapping.hpp"

namespace knarr::edit {

/// A tool that takes a start and an end, by two clicks or by one drag, and previews its change in between.
class PointTool : public Tool {
public:
    using Tool::Tool;

    void press(const Pointer& pointer) final;
    void move(const Pointer& pointer) final;
    void release(const Pointer& pointer) final;
    bool key(Key key) final;
    bool cancel() override;
    void draw(Overlay& overlay) const override;

protected:
    /// Whether the start is taken.
    [[nodiscard]] bool isUnderWay() const { return start_ && startedIn_.lock() == editor().history().current(); }
    /// Requires `isUnderWay`.
    [[nodiscard]] const Snap& start() const { return *start_; }
    /// The axis chosen with an arrow key.
    [[nodiscard]] const std::optional<Guide>& lock() const { return lock_; }
    /// The snap at the pixel, along the lock or the start's preferred directions.
    [[nodiscard]] Snap guidedSnap(Vec2 pixel) const;

    /// False if nothing can start there.
    virtual bool begin(const Snap& /*start*/, const Pointer& /*pointer*/) { return true; }
    virtual void follow(const Pointer& pointer) = 0;
    /// After `follow` with the same pointer.
    virtual void finish(const Pointer& pointer) = 0;

private:
    void end(const Pointer& pointer);

    std::optional<Snap> start_, hovered_;
    std::optional<Guide> lock_;
    std::weak_ptr<const model::Document> startedIn_;
    std::optional<Vec2> pressedAt_;
};

} // namespace knarr::edit
