#include "edit/construction_scene.hpp"
#include "edit/sketching.hpp"
#include "edit/tools/tools.hpp"

#include <utility>

namespace knarr::edit {
namespace {

class EraseTool : public Tool {
public:
    using Tool::Tool;

    [[nodiscard]] std::string_view id() const override { return "erase"; }
    [[nodiscard]] std::string status() const override {
        return "Click a vertex, an edge or a face to delete it, or drag across edges.";
    }

    void press(const Pointer& pointer) override {
        move(pointer);
        pressedAt_ = pointer.at;
        doomed_ = hovered_ ? Items{*hovered_} : Items{};
    }

    void move(const Pointer& pointer) override {
        const bool sweeping = pressedAt_ && distance(*pressedAt_, pointer.at) > dragThreshold;
        const std::optional<Hit> hit =
            sweeping ? editor().picker().edgeAt(pointer.at) : anythingAt(editor(), pointer.at);
        hovered_ = hit ? std::optional(hit->item) : std::nullopt;
        if (sweeping) {
            // A sweep that happens to start on a face is after the edges, not the face.
            std::erase_if(doomed_, [](const Item& item) { return std::holds_alternative<model::FaceId>(item); });
            if (hit && !model::includes(doomed_, hit->item) && !editor().picker().isHidden(hit->point)) {
                doomed_.push_back(hit->item);
            }
        }
    }

    void release(const Pointer& /*pointer*/) override {
        Items doomed = std::exchange(doomed_, {});
        cancel();
        std::erase_if(doomed, [&](const Item& item) { return !exists(editor().document(), item); });
        if (!doomed.empty()) {
            model::Document document = editor().document();
            erase(document, doomed, editor().camera());
            editor().commit(std::move(document), "Delete " + describe(doomed));
        }
    }

    /// The second click of a quick pair would delete whatever lay behind the first.
    void doubleClick(const Pointer& /*pointer*/) override {}

    bool cancel() override {
        doomed_.clear();
        hovered_.reset();
        return std::exchange(pressedAt_, std::nullopt).has_value();
    }

    void draw(Overlay& overlay) const override {
        for (const Item& item : doomed_) {
            highlightItem(editor(), item, Ink::fault, overlay);
        }
        if (hovered_ && editor().pointer()) {
            highlightItem(editor(), *hovered_, Ink::fault, overlay);
        }
    }

private:
    std::optional<Item> hovered_;
    Items doomed_;
    std::optional<Vec2> pressedAt_;
};

} // namespace

std::shared_ptr<Tool> makeEraseTool(Editor& editor) {
    return std::make_shared<EraseTool>(editor);
}

} // namespace knarr::edit
