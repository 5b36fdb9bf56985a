#include "actions/sketching.hpp"
#include "changes/feature_changes.hpp"
#include "pointing/construction_picking.hpp"
#include "tools/tools.hpp"

#include <utility>

namespace knarr::tools {
namespace {

class EraseTool : public edit::Tool {
public:
    using edit::Tool::Tool;

    [[nodiscard]] std::string_view id() const override { return "erase"; }
    [[nodiscard]] std::string status() const override {
        return "Click a vertex, an edge or a face to delete it, or drag across edges.";
    }

    void press(const edit::Pointer& pointer) override {
        move(pointer);
        pressedAt_ = pointer.at;
        doomed_ = hovered_ ? actions::Items{*hovered_} : actions::Items{};
    }

    void move(const edit::Pointer& pointer) override {
        const bool sweeping = pressedAt_ && distance(*pressedAt_, pointer.at) > edit::dragThreshold;
        const std::optional<actions::Hit> hit =
            sweeping ? editor().picker().edgeAt(pointer.at) : pointing::anythingAt(editor(), pointer.at);
        hovered_ = hit ? std::optional(hit->item) : std::nullopt;
        if (sweeping) {
            // A sweep that happens to start on a face is after the edges, not the face.
            std::erase_if(doomed_,
                          [](const actions::Item& item) { return std::holds_alternative<model::FaceId>(item); });
            if (hit && !model::includes(doomed_, hit->item) && !editor().picker().isHidden(hit->point)) {
                doomed_.push_back(hit->item);
            }
        }
    }

    void release(const edit::Pointer& /*pointer*/) override {
        actions::Items doomed = std::exchange(doomed_, {});
        cancel();
        std::erase_if(doomed, [&](const actions::Item& item) { return !actions::exists(editor().document(), item); });
        if (!doomed.empty()) {
            changes::deleteItems(editor(), doomed);
        }
    }

    /// The second click of a quick pair would delete whatever lay behind the first.
    void doubleClick(const edit::Pointer& /*pointer*/) override {}

    bool cancel() override {
        doomed_.clear();
        hovered_.reset();
        return std::exchange(pressedAt_, std::nullopt).has_value();
    }

    void draw(scene::Overlay& overlay) const override {
        for (const actions::Item& item : doomed_) {
            present::highlightItem(editor(), item, scene::Ink::fault, overlay);
        }
        if (hovered_ && editor().pointer()) {
            present::highlightItem(editor(), *hovered_, scene::Ink::fault, overlay);
        }
    }

private:
    std::optional<actions::Item> hovered_;
    actions::Items doomed_;
    std::optional<Vec2> pressedAt_;
};

} // namespace

std::shared_ptr<edit::Tool> makeEraseTool(edit::Editor& editor) {
    return std::make_shared<EraseTool>(editor);
}

} // namespace knarr::tools
