#pragma once

#include "interpret/assembly.hpp"
#include "model/validity.hpp"

#include <stop_token>

namespace knarr::interpret {

struct Realisation {
    enum class Verdict {
        sound,
        cannotBePlanar, ///< Not without moving a vertex far.
        looksDifferent, ///< Its own hidden lines contradict the drawing (thesis 3.5.1).
        defective
    };

    Verdict verdict = Verdict::sound;
    std::vector<model::Defect> defects;
    std::vector<drawing::Segment> contradicted;
    bool moved = false;
    std::string constraintProblem;
};

/// Moves the vertices of a reading, as little as will do, so that its faces are planar, it looks as drawn and the
/// user's constraints hold.
[[nodiscard]] Realisation realise(Assembly& assembly, const Sketch& sketch, const Scope& scope,
                                  const std::stop_token& stop);

} // namespace knarr::interpret
