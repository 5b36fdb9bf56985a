#pragma once

#include "actions/sketcher.hpp"
#include "edit/editor.hpp"

namespace knarr::tools {

/// A tool that draws a shape in one plane of the model from two or three clicks, or from the first and what is typed.
class SketchTool : public edit::Tool {
public:
    using edit::Tool::Tool;

    void press(const edit::Pointer& pointer) final;
    void move(const edit::Pointer& pointer) final;
    void release(const edit::Pointer& pointer) final;
    bool cancel() final;
    void draw(scene::Overlay& overlay) const final;
    [[nodiscard]] std::string status() const final { return prompts().at(points_.size()); }
    void type(const std::string& text) final;

protected:
    /// A size as it was typed.
    struct Typed {
        double value = 0;
        std::string formula;
    };

    /// What to do for each click, and so how many there are.
    [[nodiscard]] virtual std::vector<std::string> prompts() const = 0;
    /// With as many points as there are so far, the last under the pointer. Returns its size in words. Throws
    /// InputError if it has none.
    virtual std::string sketch(actions::Sketcher& sketcher, std::span<const actions::Snap> points,
                               const std::string& typed) const = 0;
    /// Whether the next point prefers to lie level or upright from the last.
    [[nodiscard]] virtual bool isGuided() const { return false; }

    [[nodiscard]] std::size_t clickCount() const { return points_.size(); }
    /// Throws InputError unless it is above zero.
    [[nodiscard]] Typed lengthFrom(const std::string& text) const;
    /// To a round length, unless the point was snapped to something. Throws InputError if it is too small to see.
    [[nodiscard]] Typed pointedLength(double length, const actions::Snap& end) const;

private:
    /// A shape that starts on an edge lies on the face that the pointer goes to.
    void chooseAmongFaces(Vec2 pixel);
    void commit(const std::string& typed);

    std::vector<actions::Snap> points_;
    std::optional<actions::Snap> hovered_;
    std::weak_ptr<const model::Document> startedIn_;
    std::optional<Vec2> pressedAt_;
};

} // namespace knarr::tools
