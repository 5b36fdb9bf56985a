#pragma once

#include "scene/scene.hpp"

namespace knarr::scene {

/// Draws over the model, in one pane's pixels, and keeps labels off each other.
class Overlay {
public:
    explicit Overlay(const Camera& camera);

    [[nodiscard]] const Camera& camera() const { return *camera_; }
    [[nodiscard]] const Scene& scene() const { return scene_; }

    void line(Vec2 from, Vec2 to, const Pen& pen);
    void line(const Vec3& from, const Vec3& to, const Pen& pen);
    void marker(Vec2 at, Shape shape, Ink ink, float size);
    void marker(const Vec3& at, Shape shape, Ink ink, float size);
    void tint(const std::array<Vec2, 3>& corners, Ink ink, float opacity);
    void rectangle(Vec2 corner, Vec2 opposite, const Pen& pen);

    /// Centred there, unless another label is in the way or it is out of the pane.
    bool label(Vec2 at, std::string_view text, Ink ink, bool framed = false);
    /// Beside a point, on the first free side, and off the corners if it can be. Returns where it went.
    std::optional<Vec2> labelNear(Vec2 point, std::string_view text, Ink ink, bool framed = true);

    [[nodiscard]] static Vec2 sizeOfLabel(std::string_view text);
    /// Whether the pixel is in the pane and under no label.
    [[nodiscard]] bool isClear(Vec2 pixel) const;

    /// No label goes there.
    void reserve(const geometry::Box& pixels);
    void addCorner(Vec2 pixel) { corners_.push_back(pixel); }
    [[nodiscard]] bool wouldHideCorner(Vec2 at, std::string_view text) const;

private:
    const Camera* camera_;
    Scene scene_;
    std::size_t columns_;
    std::vector<bool> taken_;
    std::vector<Vec2> corners_;
};

} // namespace knarr::scene
