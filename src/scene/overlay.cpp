#include "scene/overlay.hpp"

namespace knarr::scene {
namespace {

constexpr double cellPixels = 4;

Vec3 flat(Vec2 pixel) {
    return {pixel.x, pixel.y, 0};
}

std::size_t cellOf(double pixels) {
    return static_cast<std::size_t>(pixels / cellPixels);
}

} // namespace

Overlay::Overlay(const Camera& camera)
    : camera_(&camera), columns_(cellOf(camera.paneSize().x) + 1),
      taken_(columns_ * (cellOf(camera.paneSize().y) + 1)) {}

void Overlay::line(Vec2 from, Vec2 to, const Pen& pen) {
    scene_.strokes.push_back({flat(from), flat(to), pen});
}

void Overlay::line(const Vec3& from, const Vec3& to, const Pen& pen) {
    if (camera_->isInFront(from) && camera_->isInFront(to)) {
        line(camera_->toScreen(from), camera_->toScreen(to), pen);
    }
}

void Overlay::marker(Vec2 at, Shape shape, Ink ink, float size) {
    scene_.markers.push_back({flat(at), shape, ink, size});
}

void Overlay::marker(const Vec3& at, Shape shape, Ink ink, float size) {
    if (camera_->isInFront(at)) {
        marker(camera_->toScreen(at), shape, ink, size);
    }
}

void Overlay::tint(const std::array<Vec2, 3>& corners, Ink ink, float opacity) {
    scene_.facets.push_back({{flat(corners[0]), flat(corners[1]), flat(corners[2])}, {}, ink, opacity});
}

void Overlay::rectangle(Vec2 corner, Vec2 opposite, const Pen& pen) {
    const std::array<Vec2, 4> corners{corner, {opposite.x, corner.y}, opposite, {corner.x, opposite.y}};
    for (std::size_t i = 0; i < 4; ++i) {
        line(corners[i], corners[(i + 1) % 4], pen);
    }
}

Vec2 Overlay::sizeOfLabel(std::string_view text) {
    // An estimate that is wide enough for the renderer's 12-pixel type.
    double width = 8;
    for (const char c : text) {
        const auto byte = static_cast<unsigned char>(c);
        width += byte >= 0xC0                                                          ? 10
                 : byte >= 0x80                                                        ? 0
                 : std::string_view(" .,:()iljtfr'").find(c) != std::string_view::npos ? 4.6
                 : std::string_view("mwMW%@=+<>#").find(c) != std::string_view::npos   ? 11.5
                 : c >= 'A' && c <= 'Z'                                                ? 9.2
                                                                                       : 7.8;
    }
    return {width, 18};
}

bool Overlay::isClear(Vec2 pixel) const {
    return pixel.x >= 0 && pixel.y >= 0 && pixel.x < camera_->paneSize().x && pixel.y < camera_->paneSize().y &&
           !taken_[cellOf(pixel.y) * columns_ + cellOf(pixel.x)];
}

bool Overlay::label(Vec2 at, std::string_view text, Ink ink, bool framed) {
    const Vec2 half = 0.5 * sizeOfLabel(text);
    const Vec2 low = at - half;
    const Vec2 high = at + half;
    if (!(low.x >= 0 && low.y >= 0 && high.x < camera_->paneSize().x && high.y < camera_->paneSize().y)) {
        return false;
    }
    for (const bool claim : {false, true}) {
        for (std::size_t row = cellOf(low.y); row <= cellOf(high.y - 1); ++row) {
            for (std::size_t cell = row * columns_ + cellOf(low.x); cell <= row * columns_ + cellOf(high.x); ++cell) {
                if (!claim && taken_[cell]) {
                    return false;
                }
                taken_[cell] = claim;
            }
        }
    }
    scene_.labels.push_back({flat(at), std::string(text), ink, framed});
    return true;
}

std::optional<Vec2> Overlay::labelNear(Vec2 point, std::string_view text, Ink ink, bool framed) {
    const double half = sizeOfLabel(text).x / 2;
    const Vec2 pane = camera_->paneSize();
    const bool isInPane = point.x >= 0 && point.x <= pane.x;
    const double middle = isInPane ? std::max(std::min(point.x, pane.x - half - 2), half + 2) : point.x;
    for (const bool mayHideCorner : {false, true}) {
        for (const double rise : {20.0, -20.0, 42.0, -42.0, 64.0, -64.0}) {
            for (const double x : {point.x + half + 12, point.x - half - 12, middle}) {
                if (const Vec2 at{x, point.y + rise};
                    (mayHideCorner || !wouldHideCorner(at, text)) && label(at, text, ink, framed)) {
                    return at;
                }
            }
        }
    }
    return std::nullopt;
}

void Overlay::reserve(const geometry::Box& pixels) {
    const Vec2 pane = camera_->paneSize();
    if (!pixels.overlaps({{}, flat(pane)})) {
        return;
    }
    const std::size_t first = cellOf(std::max(pixels.low.x, 0.0));
    const std::size_t last = cellOf(std::min(pixels.high.x, pane.x));
    for (std::size_t row = cellOf(std::max(pixels.low.y, 0.0)); row <= cellOf(std::min(pixels.high.y, pane.y)); ++row) {
        std::fill_n(taken_.begin() + static_cast<std::ptrdiff_t>(row * columns_ + first), last - first + 1, true);
    }
}

bool Overlay::wouldHideCorner(Vec2 at, std::string_view text) const {
    constexpr double dotRadius = 3;
    const Vec2 half = 0.5 * sizeOfLabel(text);
    return std::ranges::any_of(corners_, [&](Vec2 corner) {
        return std::abs(corner.x - at.x) < half.x + dotRadius && std::abs(corner.y - at.y) < half.y + dotRadius;
    });
}

} // namespace knarr::scene
