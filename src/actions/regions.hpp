#pragma once

#include "actions/arrangement.hpp"
#include "actions/references.hpp"
#include "actions/selection.hpp"

namespace knarr::actions {

/// The lines and curves in one plane of the model, each with its lasting name.
struct PlaneFigure {
    struct Source {
        Reference name;
        std::optional<Item> item; ///< A drawn edge or a curve's step. Nothing for the border of a face.
        bool isFresh = false;     ///< Sketched, and not yet part of a feature.
        bool isSketched = false;
    };

    NamedPlane host;
    construct::Frame frame;
    double near = 0;
    std::vector<Stretch> stretches;
    std::vector<Source> sources; ///< Beside them.

    /// What is drawn in the plane; `withBorders`, the edges of the solid there too.
    PlaneFigure(const model::Document& drawn, const SolidNames& names, NamedPlane plane, bool withBorders);
};

/// Something that can be pushed.
struct Region {
    PlaneFigure figure;
    Cell cell;
    bool isLeftOver = false; ///< Its lines bound a feature already, but on their other side.

    [[nodiscard]] bool isFresh() const;
};

/// What is enclosed around a point of the plane: by sketched lines alone if they do, or else with the solid's edges.
[[nodiscard]] std::optional<Region> regionAround(const model::Document& drawn, const SolidNames& names,
                                                 const NamedPlane& plane, const Vec3& point, bool isOnFace);

/// The planes that have something sketched in them, each once.
[[nodiscard]] std::vector<NamedPlane> sketchPlanesOf(const model::Document& drawn, const construct::Built& built);

/// Adds the steps that name it, and returns the last. Without `withHoles`, only its outline.
std::string addProfile(model::Document& document, const Region& region, bool withHoles = true);

} // namespace knarr::actions
