#pragma once

#include "actions/sketcher.hpp"

/// Lettering and imported outlines, as profiles.
namespace knarr::actions {

struct Figure {
    /// About the origin, and of size 1. The z of a corner is the tangent of a quarter of the arc to the next.
    std::vector<std::vector<Vec3>> loops;
    std::string stem;          ///< For the name of its feature.
    double size = 1;           ///< To begin with.
    std::size_t openPaths = 0; ///< Left out, as they enclose nothing.
    std::string sizeFormula;   ///< What `size` was typed as, if it was.
};

/// Joins the paths at their ends, and finds the arcs again in their points. Other curves become arcs that keep within
/// a thousandth of `size`. Throws InputError if none is closed.
[[nodiscard]] Figure figureFrom(std::vector<std::vector<Vec2>> paths, double size);

/// The runs of edges of a flat drawing, as its reader gave them.
[[nodiscard]] std::vector<std::vector<Vec2>> pathsOf(const model::Document& drawing);

/// Raised by `height`, a formula; or sunk by it, and right through if it is empty.
void addFigure(Sketcher& sketcher, const NamedPlane& host, model::VertexId centre, const Figure& figure, double degrees,
               const std::string& height, bool sinks);

} // namespace knarr::actions
