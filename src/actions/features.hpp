#pragma once

#include "actions/references.hpp"
#include "model/shaping/placement.hpp"

/// The steps that change the solid, as the user sees them: each with its sketch and its dimensions.
namespace knarr::actions {

/// Whether the step changes the solid, and is not only a curve, a profile or a plane.
[[nodiscard]] bool isFeature(const model::Recipe& recipe, const model::Step& step);

/// The step, and the profiles, curves and planes that it is made from; not other features.
[[nodiscard]] std::vector<const model::Step*> makingsOf(const model::Recipe& recipe, const model::Step& step);

/// The vertices that its profile is drawn with, and that belong to no drawn face; sorted.
[[nodiscard]] std::vector<model::VertexId> sketchOf(const model::Document& document, const model::Step& step);

/// The parameters and dimensions that size and place it.
[[nodiscard]] std::vector<std::string> dimensionsOf(const model::Document& document, const model::Step& step);

/// What a double click on a sketched curve or a pushed face changes; empty if nothing does. Absent for other steps.
[[nodiscard]] std::optional<std::string> ownSizeOf(const model::Document& document, model::StepId id);

/// The other features that are drawn on, measured from or made of these.
[[nodiscard]] std::vector<model::StepId> dependentsOf(const model::Document& document,
                                                      std::span<const model::StepId> steps);

/// With their sketches. What is drawn on their flat faces or measured from them stays where it is; what is made of them
/// goes too.
void removeFeatures(model::Document& document, std::span<const model::StepId> doomed);

/// Throws InputError if the name is bad or taken.
void renameFeature(model::Document& document, model::StepId step, const std::string& name);

/// The vertices, and all that lines, curves and constraints of a sketch join them to; sorted.
[[nodiscard]] std::vector<model::VertexId> wholeSketchAt(const model::Document& document,
                                                         std::vector<model::VertexId> vertices);

/// The distances from edges that place these vertices and are plain numbers, taken out of the document.
[[nodiscard]] std::vector<model::Constraint> takePlacement(model::Document& document,
                                                           std::span<const model::VertexId> vertices);

/// Puts back those that still hold something, with the values that they have now, rounded to multiples of `step`.
void restorePlacement(model::Document& document, const std::vector<model::Constraint>& placement, double step = 0);

} // namespace knarr::actions
