#pragma once

#include "model/document.hpp"

/// Snaps that last between bodies. Each hangs one body on another, which then carries it along.
namespace knarr::actions {

/// A body that has just been drawn, moved or copied.
struct Placing {
    struct Distance {
        double value = 0;
        std::string formula;
    };

    std::vector<model::VertexId> body;
    std::vector<model::Constraint> asked;  ///< Typed sizes, or those of its original. A name is a stem.
    std::vector<model::VertexId> partners; ///< A vertex of each body that it lines up with though they may not touch.
    std::optional<Distance> typed;         ///< How far it was carried.
    bool snaps = true;                     ///< Otherwise it only gets its sizes.
    bool getsSizes = false;                ///< Even if it stands alone.
};

/// Adds what already holds and still leaves something open, in this order: typed formulas, faces that touch, typed
/// numbers, flush faces, equal gaps, its own sizes, and its distance from the nearest face. Nothing moves.
/// A body that touches nothing and has no partner is left alone, unless something is asked.
void holdAgainstOthers(model::Document& document, const Placing& placing);

/// The vertex by which a constraint hangs a body on others; zero if it is of no such kind.
[[nodiscard]] model::VertexId hangerOf(const model::Constraint& constraint);
/// Whether a snap between bodies, or a link between copies, is no longer met.
[[nodiscard]] bool isBroken(const model::Document& document, const model::Constraint& constraint);

enum class Giving {
    own, ///< The snaps by which the moved vertices hang on others. What hangs on them is left for the solver to bring
         ///< along.
    all
};
/// After vertices were moved on purpose: broken snaps go, and distances to other bodies take their new values.
/// Returns how many snaps went. Throws InputError if a distance is set to a formula.
std::size_t giveWay(model::Document& document, const model::Document& before, Giving giving = Giving::own);

} // namespace knarr::actions
