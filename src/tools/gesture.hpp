#pragma once

#include "present/annotations.hpp"

namespace knarr::tools {

/// A drag in progress. It previews as the pointer moves and commits when it is let go; dropping it cancels it.
class Gesture : public std::enable_shared_from_this<Gesture> {
public:
    explicit Gesture(edit::Editor& editor) : editor_(&editor) {}
    Gesture(const Gesture&) = delete;
    Gesture& operator=(const Gesture&) = delete;
    virtual ~Gesture() = default;

    [[nodiscard]] virtual std::string status() const = 0;
    /// `isLast` on release. Moves that come while one is being worked out are skipped, all but the latest.
    void move(const edit::Pointer& pointer, bool isLast);
    virtual bool key(edit::Key /*key*/) { return false; }
    virtual void draw(scene::Overlay& /*overlay*/) const {}

    [[nodiscard]] bool isOver() const { return over_; }

protected:
    /// Work for another thread: it returns the document to show, and must touch nothing but what it owns.
    using Step = std::function<edit::Snapshot(const std::stop_token&)>;

    [[nodiscard]] edit::Editor& editor() const { return *editor_; }
    [[nodiscard]] virtual Step stepToward(const edit::Pointer& pointer) = 0;
    /// After each step, back on the editor's thread.
    virtual void stepped() {}
    /// From `stepped`: asks for one more step, unless a later move is waiting.
    void repeat(const edit::Pointer& pointer) { pending_ = pending_.value_or(pointer); }
    virtual void finish(const edit::Snapshot& result) = 0;

private:
    void launch();

    edit::Editor* editor_;
    std::optional<edit::Pointer> pending_;
    bool working_ = false, released_ = false, over_ = false;
};

/// Drags the vertices of `items`, which were grabbed at `grip`: under the constraints, or freely.
[[nodiscard]] std::shared_ptr<Gesture> dragGeometry(edit::Editor& editor, const actions::Items& items,
                                                    const actions::Hit& grip, bool freely);

/// Variables give way so that the constructed point or curve follows. Throws InputError if none can.
[[nodiscard]] std::shared_ptr<Gesture> dragConstruction(edit::Editor& editor, model::StepId step);

[[nodiscard]] std::shared_ptr<Gesture> dragLabel(edit::Editor& editor, const present::Annotation& annotation,
                                                 Vec2 grabbedAt);

/// Requires a dimension or a parameter with a plain value.
[[nodiscard]] std::shared_ptr<Gesture> dragValue(edit::Editor& editor, const std::string& name,
                                                 const present::DimensionShape& shape);

} // namespace knarr::tools
