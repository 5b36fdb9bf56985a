#pragma once

#include "geometry/box_tree.hpp"
#include "sheet/figure.hpp"

namespace knarr::sheet {

/// A figure at its scale, in millimetres about the model's origin, which keeps lines and texts off each other as notes
/// are added.
class Canvas {
public:
    /// `scale` is millimetres of paper for each unit of the model.
    Canvas(const Figure& figure, double scale);

    io::Page page;

    [[nodiscard]] const Figure& figure() const { return *figure_; }
    [[nodiscard]] double scale() const { return scale_; }
    [[nodiscard]] Vec2 onPaper(const Vec3& point) const { return scale_ * figure_->flat(point); }
    /// Of the figure alone.
    [[nodiscard]] geometry::Box bounds() const { return {scale_ * figure_->bounds.low, scale_ * figure_->bounds.high}; }

    [[nodiscard]] bool hasRoomFor(const io::Page::Text& text) const;
    [[nodiscard]] bool crossesText(Vec2 from, Vec2 to) const;
    /// Adds it unless a text would be touched, here or there.
    bool tryToAdd(const io::Page& marks);

    /// Where there is room, as near as can be.
    void writeNear(Vec2 middle, const std::string& words);

    struct Tip {
        Vec2 at;
        std::optional<Vec2> out; ///< Square to the line that it is on. Without it, it is within a face and gets a dot.
    };
    /// From one of the tips. False if there is no way out from any.
    bool addLeader(std::span<const Tip> tips, const std::string& words);

private:
    void addHatching();
    void addCentreMarks();
    [[nodiscard]] int notesCrossedBy(Vec2 from, Vec2 to) const;

    const Figure* figure_;
    double scale_;
    std::vector<std::array<Vec2, 2>> strokes_; ///< The figure's lines, and its arcs in pieces.
    geometry::BoxTree tree_;
    std::size_t firstNote_ = 0; ///< The page's lines from here on are not the figure's.
};

/// It points from `from` at `tip`.
[[nodiscard]] std::array<Vec2, 3> arrowhead(Vec2 tip, Vec2 from);

} // namespace knarr::sheet
