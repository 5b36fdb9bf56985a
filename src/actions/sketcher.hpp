#pragma once

#include "actions/snap.hpp"

namespace knarr::actions {

/// Adds lines and curves in one plane of the model, with the constraints that keep them there. Their vertices are
/// ordinary ones, so the solver, dimensions and drags treat them like any other.
class Sketcher {
public:
    /// A draft only shows what would be drawn: it adds no dimension, and so solves nothing.
    Sketcher(const model::Document& drawn, const construct::Built& built, NamedPlane host, bool isDraft = false);

    model::Document document;
    std::vector<std::array<Vec3, 2>> strokes; ///< What it has drawn.

    [[nodiscard]] const construct::Frame& frame() const { return frame_; }

    model::VertexId vertexAt(const Vec3& point);
    /// The one that is there, or a new one that is held to what it was snapped to.
    model::VertexId vertexAt(const Snap& snap);
    /// One that is level or upright in the plane stays so.
    void line(model::VertexId from, model::VertexId to);
    /// `diameter` is a formula, or empty for the size that it has.
    void circle(model::VertexId centre, double radius, const std::string& diameter);
    /// Counter-clockwise. Without `isRound`, other constraints must keep both ends at one distance from the centre.
    void arc(model::VertexId centre, model::VertexId from, model::VertexId to, bool isRound = true);

    void hold(model::ConstraintType type, std::vector<model::VertexId> vertices);
    void holdIn(const NamedPlane& plane, model::VertexId vertex);
    /// Unless it is fixed already. `formula` is empty for the value that it has.
    void dimension(model::ConstraintType type, std::vector<model::VertexId> vertices, std::string_view stem,
                   const std::string& formula = {});
    /// From the nearest edges, as far as they are free to move. The distances are rounded to multiples of `step`.
    void measureFromEdges(std::span<const model::VertexId> vertices, double step);

private:
    void traceArc(const Vec3& centre, const Vec3& from, double sweep);

    const model::Document* drawn_;
    SolidNames names_;
    NamedPlane host_;
    construct::Frame frame_;
    bool isDraft_;
};

/// Adds the constraint if it takes a freedom away. It must hold as the document stands.
bool holdIfFree(model::Document& document, model::Constraint constraint);

/// The distance from the plane, signed so that it is positive, and named after where the plane lies.
[[nodiscard]] model::Constraint distanceFrom(NamedPlane plane, model::VertexId vertex, model::Document& document);

} // namespace knarr::actions
