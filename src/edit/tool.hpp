#pragma once

#include "scene/overlay.hpp"

namespace knarr::edit {

class Editor;

struct Pointer {
    Vec2 at;
    bool shift = false, control = false;
};

/// The pointer has to travel this many pixels before a press is a drag and not a click.
constexpr double dragThreshold = 5;

enum class Key { escape, enter, left, right, up, down };

/// One way of reading the pointer. A tool previews its change and then commits it, or is cancelled and leaves nothing.
class Tool {
public:
    explicit Tool(Editor& editor) : editor_(&editor) {}
    Tool(const Tool&) = delete;
    Tool& operator=(const Tool&) = delete;
    virtual ~Tool() = default;

    /// Names its command and its help.
    [[nodiscard]] virtual std::string_view id() const = 0;
    /// What to do next.
    [[nodiscard]] virtual std::string status() const = 0;

    virtual void press(const Pointer& /*pointer*/) {}
    /// With or without the button down.
    virtual void move(const Pointer& /*pointer*/) {}
    virtual void release(const Pointer& /*pointer*/) {}
    virtual void doubleClick(const Pointer& pointer) { press(pointer); }
    /// False if it has no use for the key.
    virtual bool key(Key /*key*/) { return false; }
    /// Drops what is half done. False if nothing was.
    virtual bool cancel() { return false; }

    /// What a number typed now would set, such as "Length"; empty if nothing.
    [[nodiscard]] virtual std::string typedQuantity() const { return {}; }
    virtual void type(const std::string& /*text*/) {}
    /// Whether it takes a value though nothing is half done. Letters then still choose tools, unless they begin a name.
    [[nodiscard]] virtual bool isAtRest() const { return false; }
    /// Whether `type` gives `name = 30` a meaning of its own. Otherwise that makes a parameter, and `type` gets its
    /// name.
    [[nodiscard]] virtual bool readsNaming() const { return false; }

    /// After an edit or an undo, and when it is taken up.
    virtual void documentChanged() {}

    virtual void draw(scene::Overlay& /*overlay*/) const {}

protected:
    [[nodiscard]] Editor& editor() const { return *editor_; }

private:
    Editor* editor_;
};

} // namespace knarr::edit
