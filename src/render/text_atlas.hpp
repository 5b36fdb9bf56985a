#pragma once

#include <QImage>

#include <string>
#include <unordered_map>

namespace knarr::render {

/// Labels drawn once into one grey image, so that any number of them cost one draw call.
class TextAtlas {
public:
    /// Starts afresh if the ratio has changed or little room is left. Call it before each frame's labels.
    void prepare(double pixelRatio);

    /// In device pixels; empty if there is no room.
    [[nodiscard]] QRect placeOf(const std::string& text);

    [[nodiscard]] const QImage& image() const { return image_; }
    /// The rows that have changed since it was last asked.
    [[nodiscard]] QRect takeChanges();

private:
    QImage image_;
    double pixelRatio_ = 0;
    QPoint next_;
    QRect changes_;
    std::unordered_map<std::string, QRect> places_;
};

} // namespace knarr::render
