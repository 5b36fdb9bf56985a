#pragma once

#include "edit/editor.hpp"

namespace knarr::changes {

enum class CurveRelation { tangent, concentric, equal, symmetric };

/// Two sketched curves, by their rims or centres; for a tangent, also one curve and an edge.
[[nodiscard]] bool fitsSelection(const edit::Editor& editor, CurveRelation relation);

/// The later one moves, or changes its size: the distances that placed it give way. Throws InputError.
void relateCurves(edit::Editor& editor, CurveRelation relation);

/// The one selected vertex, or the centre of the one selected curve.
[[nodiscard]] std::optional<model::VertexId> selectedPoint(const edit::Editor& editor);

/// Takes a distance, or `tangent` for the centre of a curve. It replaces the distance that it contradicts.
void dimensionFromPlane(edit::Editor& editor, model::VertexId vertex, const actions::NamedPlane& plane,
                        const std::string& text);

} // namespace knarr::changes
