#pragma once

#include "geometry/vec.hpp"

#include <allheaders.h>

#include <memory>
#include <stdexcept>
#include <vector>

/// From a photograph to strokes, with Leptonica.
namespace knarr::trace {

/// Its text is for the user.
struct Refusal : std::runtime_error {
    using std::runtime_error::runtime_error;
};

class Image {
public:
    /// Takes it over. Throws Refusal if it is null.
    explicit Image(PIX* pix) : pix_(pix, [](PIX* own) { pixDestroy(&own); }) {
        if (pix == nullptr) {
            throw Refusal("the picture is damaged or cut short");
        }
    }

    [[nodiscard]] PIX* get() const { return pix_.get(); }
    [[nodiscard]] int width() const { return pixGetWidth(get()); }
    [[nodiscard]] int height() const { return pixGetHeight(get()); }
    [[nodiscard]] int longSide() const { return std::max(width(), height()); }
    /// Zero beyond its borders.
    [[nodiscard]] int at(int x, int y) const {
        l_uint32 value = 0;
        return x >= 0 && y >= 0 && x < width() && y < height() && pixGetPixel(get(), x, y, &value) == 0
                   ? static_cast<int>(value)
                   : 0;
    }
    void set(int x, int y, int value) const { pixSetPixel(get(), x, y, static_cast<l_uint32>(value)); }

private:
    std::shared_ptr<PIX> pix_;
};

using Path = std::vector<Vec2>;

/// In colour, the right way up, and at most 1,600 pixels long.
[[nodiscard]] Image decoded(const std::string& file);

/// The sheet of paper in it, as if seen straight on. The whole picture, if it has no sheet with something around it.
[[nodiscard]] Image squaredSheetIn(const Image& picture);

/// One bit for each pixel: whether it is pencil or pen, and not shadow, grain or ruling.
[[nodiscard]] Image inkOn(const Image& sheet);

/// In pixels, on average.
[[nodiscard]] double lineWidthOf(const Image& ink);

/// Without handwriting, specks and what runs off the sheet. Returns how many marks that was.
std::size_t keepDrawing(Image& ink);

/// Along the middle of the ink. A line that runs on through a junction is one stroke.
[[nodiscard]] std::vector<Path> strokesIn(const Image& ink);

} // namespace knarr::trace
