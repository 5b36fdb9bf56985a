#include "edit/editor.hpp"
#include "present/exploded.hpp"
#include "tools/joinery/joinery_tools.hpp"
#include "tools/tools.hpp"

namespace knarr::tools {
namespace {

/// A tool, since nothing can be picked where it is not.
class ExplodeTool : public edit::Tool {
public:
    explicit ExplodeTool(edit::Editor& editor) : Tool(editor) {}
    ExplodeTool(const ExplodeTool&) = delete;
    ExplodeTool& operator=(const ExplodeTool&) = delete;
    ~ExplodeTool() override { editor().settings.spread = 0; }

    [[nodiscard]] std::string_view id() const override { return "explode"; }
    [[nodiscard]] std::string status() const override {
        return "Drag left or right to part the bodies less or more. Any other tool puts them together again.";
    }

    void documentChanged() override {
        if (editor().settings.spread == 0) {
            editor().settings.spread = 0.5;
            model::Document apart = editor().solid().solid;
            const present::Explosion explosion(editor().solid().solid, editor().settings.spread);
            std::ranges::for_each(apart.vertices,
                                  [&](model::Vertex& vertex) { vertex.at += explosion.shiftOf(vertex.id); });
            editor().camera().fit(apart);
        }
    }

    void press(const edit::Pointer& pointer) override {
        grip_ = pointer.at.x - pixelsToASpread * editor().settings.spread;
    }
    void move(const edit::Pointer& pointer) override {
        if (grip_) {
            editor().settings.spread = std::clamp((pointer.at.x - *grip_) / pixelsToASpread, 0.01, 3.0);
        }
    }
    void release(const edit::Pointer& /*pointer*/) override { grip_.reset(); }

    void draw(scene::Overlay& overlay) const override {
        for (const auto& [name, at] : present::Explosion(editor().built()->solid, editor().settings.spread).tags) {
            if (!overlay.label(overlay.camera().toScreen(at), name, scene::Ink::text, true)) {
                overlay.labelNear(overlay.camera().toScreen(at), name, scene::Ink::text);
            }
        }
    }

private:
    static constexpr double pixelsToASpread = 300;

    std::optional<double> grip_;
};

} // namespace

std::shared_ptr<edit::Tool> makeExplodeTool(edit::Editor& editor) {
    // Asking for it again ends it.
    return editor.tool().id() == "explode" ? makeSelectTool(editor) : std::make_shared<ExplodeTool>(editor);
}

} // namespace knarr::tools
