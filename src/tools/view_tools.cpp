#include "tools/tools.hpp"

#include <utility>

namespace knarr::tools {
namespace {

/// Orbiting and panning with the main button, for those who have no other.
class TurnTool : public edit::Tool {
public:
    TurnTool(edit::Editor& editor, bool pans) : edit::Tool(editor), pans_(pans) {}

    [[nodiscard]] std::string_view id() const override { return pans_ ? "pan" : "orbit"; }
    [[nodiscard]] std::string status() const override {
        return pans_ ? "Drag to slide the view." : "Drag to turn the view; hold Shift to slide it.";
    }

    void press(const edit::Pointer& pointer) override { last_ = pointer.at; }
    void release(const edit::Pointer& /*pointer*/) override { last_.reset(); }

    void move(const edit::Pointer& pointer) override {
        if (!last_) {
            return;
        }
        const Vec2 step = pointer.at - *std::exchange(last_, pointer.at);
        if (pans_ || pointer.shift) {
            editor().camera().pan(step);
        } else {
            editor().camera().orbit(step, editor().pivot());
        }
    }

private:
    bool pans_;
    std::optional<Vec2> last_;
};

class ZoomTool : public edit::Tool {
public:
    using edit::Tool::Tool;

    [[nodiscard]] std::string_view id() const override { return "zoom-rectangle"; }
    [[nodiscard]] std::string status() const override { return "Drag a rectangle around what should fill the view."; }

    void press(const edit::Pointer& pointer) override { corner_ = pointer.at; }

    void release(const edit::Pointer& pointer) override {
        if (corner_ && distance(*corner_, pointer.at) > edit::dragThreshold) {
            editor().camera().zoomToRectangle(*corner_, pointer.at);
        } else if (corner_) {
            editor().camera().zoom(2, pointer.at);
        }
        editor().leaveTool();
    }

    void draw(scene::Overlay& overlay) const override {
        if (corner_ && editor().pointer() && &overlay.camera() == &editor().camera()) {
            overlay.rectangle(*corner_, editor().pointer()->at, {scene::Ink::hover, 1.5F, true});
        }
    }

private:
    std::optional<Vec2> corner_;
};

} // namespace

std::shared_ptr<edit::Tool> makeOrbitTool(edit::Editor& editor) {
    return std::make_shared<TurnTool>(editor, false);
}

std::shared_ptr<edit::Tool> makePanTool(edit::Editor& editor) {
    return std::make_shared<TurnTool>(editor, true);
}

std::shared_ptr<edit::Tool> makeZoomTool(edit::Editor& editor) {
    return std::make_shared<ZoomTool>(editor);
}

} // namespace knarr::tools
