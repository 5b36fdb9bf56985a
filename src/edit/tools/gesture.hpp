#pragma once

#include "edit/annotations.hpp"

namespace knarr::edit {

/// A drag in progress. It previews as the pointer moves and commits when it is let go; dropping it cancels it.
class Gesture : public std::enable_shared_from_this<Gesture> {
public:
    explicit Gesture(Editor& editor) : editor_(&editor) {}
    Gesture(const Gesture&) = delete;
    Gesture& operator=(const Gesture&) = delete;
    virtual ~Gesture() = default;

    [[nodiscard]] virtual std::string status() const = 0;
    /// `isLast` on release. Moves that come while one is being worked out are skipped, all but the latest.
    void move(const Pointer& pointer, bool isLast);
    virtual bool key(Key /*key*/) { return false; }
    virtual void draw(Overlay& /*overlay*/) const {}

    [[nodiscard]] bool isOver() const { return over_; }

protected:
    /// Work for another thread: it returns the document to show, and must touch nothing but what it owns.
    using Step = std::function<Snapshot(const std::stop_token&)>;

    [[nodiscard]] Editor& editor() const { return *editor_; }
    [[nodiscard]] virtual Step stepToward(const Pointer& pointer) = 0;
    /// After each step, back on the editor's thread.
    virtual void stepped() {}
    /// From `stepped`: asks for one more step, unless a later move is waiting.
    void repeat(const Pointer& pointer) { pending_ = pending_.value_or(pointer); }
    virtual void finish(const Snapshot& result) = 0;

private:
    void launch();

    Editor* editor_;
    std::optional<Pointer> pending_;
    bool working_ = false, released_ = false, over_ = false;
};

/// Drags the vertices of `items`, which were grabbed at `grip`: under the constraints, or freely.
[[nodiscard]] std::shared_ptr<Gesture> dragGeometry(Editor& editor, const Items& items, const Hit& grip, bool freely);

/// Variables give way so that the constructed point or curve follows. Throws InputError if none can.
[[nodiscard]] std::shared_ptr<Gesture> dragConstruction(Editor& editor, model::StepId step);

[[nodiscard]] std::shared_ptr<Gesture> dragLabel(Editor& editor, const Annotation& annotation, Vec2 grabbedAt);

/// Requires a dimension with a shape and a plain value.
[[nodiscard]] std::shared_ptr<Gesture> dragDimension(Editor& editor, const Annotation& annotation);

} // namespace knarr::edit
