#pragma once

#include "drawing/projection.hpp"
#include "io/support/import.hpp"
#include "sheet/curves.hpp"

namespace knarr::sheet {

/// One view of the model on a page.
class Figure {
public:
    Figure(const model::Document& document, const io::TrueShape& shape, const model::View& view);

    /// In the model's unit.
    [[nodiscard]] Vec2 extent() const { return (bounds_.high - bounds_.low).xy(); }
    /// `scale` is millimetres of paper for each unit of the model.
    void placeAt(Vec2 centre, double scale);

    /// So that the model's origin falls on the page's.
    void placeAtFullSize();

    void drawEdges(io::Page& page, bool withHidden);
    /// Gives the sizes of the circles and arcs that it has drawn.
    void labelCurves(io::Page& page) const;
    /// False, and nothing is drawn, unless this view shows it true and has room.
    bool drawDimension(const model::Constraint& dimension, const std::string& text, io::Page& page);

private:
    [[nodiscard]] Vec2 onPage(const Vec3& point) const;
    bool drawLength(const Vec3& from, const Vec3& to, const Vec3& way, const std::string& text, io::Page& page);
    bool drawAngle(std::span<const Vec3> corners, const std::string& text, io::Page& page) const;

    const model::Document* document_;
    const io::TrueShape* shape_;
    Curves curves_;
    model::View view_;
    drawing::Projection projection_;
    geometry::Box bounds_;
    Vec2 centre_;
    double scale_ = 1;
    std::array<int, 4> stacked_{}; ///< How many dimensions stand to the left, to the right, below and above.
};

} // namespace knarr::sheet
