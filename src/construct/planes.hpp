#pragma once

#include "construct/evaluator.hpp"

/// How sketched vertices are tied to the solid: by constraints to planes that have lasting names.
namespace knarr::construct {

/// Puts the planes of constraints where the faces that they name now are. False if none has moved. One whose face does
/// not exist stays where it was.
bool refreshPlanes(model::Document& document, Evaluator& evaluator);

[[nodiscard]] bool hasPlanes(const model::Document& document);

/// Those that are held to a named plane; sorted.
[[nodiscard]] std::vector<model::VertexId> sketchedVerticesOf(const model::Document& document);

[[nodiscard]] std::vector<model::VertexId> verticesMentionedIn(std::string_view argument);
[[nodiscard]] std::vector<model::VertexId> verticesMentionedBy(const model::Step& step);

} // namespace knarr::construct
