#pragma once

#include "interpret/picture.hpp"
#include "interpret/wireframe.hpp"
#include "model/topology.hpp"

namespace knarr::interpret {

/// What all stages of one interpretation share.
struct Sketch {
    model::Document document;
    model::Topology topology;
    std::optional<Picture> picture; ///< Absent when blind.
    Vec3 towardEye;                 ///< Tells an edge's left from its right; a general direction when blind.

    Sketch(model::Document drawn, bool blind);
    Sketch(const Sketch&) = delete;
    Sketch& operator=(const Sketch&) = delete;
};

/// The part of the sketch that a search may change, by rank.
struct Scope {
    std::vector<bool> edges, faces;
    Wireframe wireframe;

    /// Of a face in scope, the holes that are far from the edit are not: they stay as they are.
    [[nodiscard]] bool covers(const Sketch& sketch, const model::Loop& loop) const;
};

[[nodiscard]] Scope wholeScope(const Sketch& sketch);

/// The faces around what was edited: near an edge without two faces, or over a segment that is drawn otherwise
/// than they would show it. Nothing if that is much of the model.
[[nodiscard]] std::optional<Scope> editedScope(const Sketch& sketch);

} // namespace knarr::interpret
