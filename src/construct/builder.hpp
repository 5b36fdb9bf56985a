#pragma once

#include "construct/evaluator.hpp"
#include "model/bodies.hpp"

namespace knarr::construct {

struct Problem {
    model::StepId step{};
    std::string text;
    std::optional<Vec3> place;
};

/// The faces in which a feature starts and comes out; zero for none.
struct Seat {
    model::FaceId entry{}, exit{};
};

/// A drawn model with its constructions carried out. The drawn entities keep their ids, but for the faces and edges of
/// a body that a Boolean has changed.
struct Built {
    model::Document solid;
    Evaluation evaluation;
    std::vector<Problem> problems; ///< What they concern is left out of the solid.
    std::vector<Problem> remarks;  ///< On blends that are smaller than was asked.
    std::map<model::FaceId, model::StepId> makers;
    std::vector<model::EdgeId> smoothEdges; ///< Between the facets of one curved surface; sorted.
    std::vector<Seat> seats;
    std::vector<solid::Surface> surfaces;
    std::vector<geometry::Box> extents; ///< Beside the surfaces of Booleans: all that their operands have of each.
    std::map<model::FaceId, solid::SurfaceId> surfaceOfFace; ///< Drawn faces that are still there have none.
    std::vector<model::EdgeId> sketchEdges;                  ///< Drawn only to bound profiles; sorted.
    std::map<model::FaceId, solid::ShapeRef> shapes; ///< Of the bodies that Booleans made, by their first faces.
    bool hasBooleans = false;

    /// A drawn face is its own plane.
    [[nodiscard]] solid::Surface surfaceOf(model::FaceId face) const;
    [[nodiscard]] bool isCurved(model::FaceId face) const;
    /// With its true surfaces. There is one facet for each of its faces, in order.
    [[nodiscard]] solid::Meshed meshOf(const model::Body& body) const;
    /// The volume between the face and the curved surface that it stands for; negative in a hole.
    [[nodiscard]] double bulgeOf(model::FaceId face) const;
    /// A curved face counts as one.
    [[nodiscard]] std::size_t faceCount() const;
    /// With its true surfaces.
    [[nodiscard]] double volumeOf(const model::Body& body) const;
    [[nodiscard]] double volume() const;
};

/// Within 0.01 mm, and at least 64 to a turn.
[[nodiscard]] solid::Fineness finenessForExport(const model::Document& document);
using solid::roughly;

/// With `seats` from an earlier result, each feature is put on the same faces whether or not it still fits there.
[[nodiscard]] Built build(const model::Document& drawn, Evaluator& evaluator, const solid::Fineness& fineness = {},
                          const std::vector<Seat>* seats = nullptr);

/// The same before any Boolean: the drawn model with the features that are seated in its faces.
[[nodiscard]] Built buildSeated(const model::Document& drawn, Evaluator& evaluator, const solid::Fineness& fineness,
                                const std::vector<Seat>* seats = nullptr);

/// What is saved and exported: the whole solid, which remembers what was drawn. `warnings` gets a sentence if a step
/// fails.
[[nodiscard]] model::Document realised(const model::Document& drawn, std::vector<std::string>* warnings = nullptr);
[[nodiscard]] model::Document realised(const model::Document& drawn, const Built& built,
                                       std::vector<std::string>* warnings = nullptr);

/// What is edited: the inverse of `realised`. Throws InputError if the recipe is malformed.
[[nodiscard]] model::Document drawnPartOf(model::Document document);

/// The solid as plain vertices, edges and faces, with no recipe left, nor the parameters that only it used.
[[nodiscard]] model::Document frozen(const model::Document& drawn);

} // namespace knarr::construct
