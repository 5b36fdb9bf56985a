#pragma once

#include "construct/evaluator.hpp"

namespace knarr::construct {

struct Problem {
    model::StepId step{};
    std::string text;
};

/// The faces in which a feature starts and comes out; zero for none.
struct Seat {
    model::FaceId entry{}, exit{};
};

/// A drawn model with its constructions carried out. The drawn entities keep their ids.
struct Built {
    model::Document solid;
    Evaluation evaluation;
    std::vector<Problem> problems; ///< What they concern is left out of the solid.
    std::map<model::FaceId, model::StepId> makers;
    std::vector<model::EdgeId> smoothEdges; ///< Between the facets of one curved surface; sorted.
    std::vector<Seat> seats;
};

/// With `seats` from an earlier result, each feature is put on the same faces whether or not it still fits there.
[[nodiscard]] Built build(const model::Document& drawn, Evaluator& evaluator, const std::vector<Seat>* seats = nullptr);

/// What is saved and exported: the whole solid, which remembers what was drawn. `warnings` gets a sentence if a step
/// fails.
[[nodiscard]] model::Document realised(const model::Document& drawn, std::vector<std::string>* warnings = nullptr);

/// What is edited: the inverse of `realised`. Throws InputError if the recipe is malformed.
[[nodiscard]] model::Document drawnPartOf(model::Document document);

/// The solid as plain vertices, edges and faces, with no recipe left, nor the parameters that only it used.
[[nodiscard]] model::Document frozen(const model::Document& drawn);

} // namespace knarr::construct
