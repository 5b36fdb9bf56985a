#include "edit/tools/tools.hpp"

#include <utility>

namespace knarr::edit {
namespace {

/// Orbiting and panning with the main button, for those who have no other.
class TurnTool : public Tool {
public:
    TurnTool(Editor& editor, bool pans) : Tool(editor), pans_(pans) {}

    [[nodiscard]] std::string_view id() const override { return pans_ ? "pan" : "orbit"; }
    [[nodiscard]] std::string status() const override {
        return pans_ ? "Drag to slide the view." : "Drag to turn the view; hold Shift to slide it.";
    }

    void press(const Pointer& pointer) override { last_ = pointer.at; }
    void release(const Pointer& /*pointer*/) override { last_.reset(); }

    void move(const Pointer& pointer) override {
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

class ZoomTool : public Tool {
public:
    using Tool::Tool;

    [[nodiscard]] std::string_view id() const override { return "zoom-rectangle"; }
    [[nodiscard]] std::string status() const override { return "Drag a rectangle around what should fill the view."; }

    void press(const Pointer& pointer) override { corner_ = pointer.at; }

    void release(const Pointer& pointer) override {
        if (corner_ && distance(*corner_, pointer.at) > dragThreshold) {
            editor().camera().zoomToRectangle(*corner_, pointer.at);
        } else if (corner_) {
            editor().camera().zoom(2, pointer.at);
        }
        editor().leaveTool();
    }

    void draw(Overlay& overlay) const override {
        if (corner_ && editor().pointer() && &overlay.camera() == &editor().camera()) {
            overlay.rectangle(*corner_, editor().pointer()->at, {Ink::hover, 1.5F, true});
        }
    }

private:
    std::optional<Vec2> corner_;
};

} // namespace

std::shared_ptr<Tool> makeOrbitTool(Editor& editor) {
    return std::make_shared<TurnTool>(editor, false);
}

std::shared_ptr<Tool> makePanTool(Editor& editor) {
    return std::make_shared<TurnTool>(editor, true);
}

std::shared_ptr<Tool> makeZoomTool(Editor& editor) {
    return std::make_shared<ZoomTool>(editor);
}

} // namespace knarr::edit
