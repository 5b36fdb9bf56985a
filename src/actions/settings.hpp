#pragma once

#include "actions/references.hpp"
#include "geometry/plane.hpp"
#include "interpret/interpret.hpp"
#include "scene/photo.hpp"

namespace knarr::actions {

/// The directions that a new edge prefers (thesis 2.1.1).
enum class Directions { automatic, axes, off };

/// A plane to draw on and to judge depth by.
struct CuttingPlane {
    geometry::Plane plane;
    bool grid = true, shadows = false, poles = false, cuts = true, opaque = false;
    std::optional<NamedPlane> named; ///< Of a work plane, until it is slid away.

    friend bool operator==(const CuttingPlane&, const CuttingPlane&) = default;
};

/// How the editor behaves and what it shows. None of it is part of the document.
struct Settings {
    interpret::Bias bias = interpret::Bias::solid;
    bool autoSolve = true;   ///< Keep the constraints through every edit.
    bool autoSearch = false; ///< Interpret whenever a segment is hidden or exposed.
    bool snapsLast = true;   ///< A snap becomes a constraint.
    bool facesAtOnce = true; ///< A closed flat loop or a line across a face needs no interpreting.

    Directions directions = Directions::automatic;
    std::vector<Vec3> ownDirections;
    std::optional<CuttingPlane> cuttingPlane;
    std::shared_ptr<const scene::Photo> photo;

    bool hiddenLines = true, faces = true, ids = false, constraints = true, ground = true;
    bool everyConstraint = false; ///< Has its symbol and its row, and not only those at the selection or the pointer.
    std::string givesWay;         ///< The variable that a drag of a construction changes, if it can.
    double faceShrink = 0;
    double spread = 0;            ///< In an exploded view: how far bodies are moved out, for each unit from the middle.
    std::string material = "PLA"; ///< Or a density, as last typed.
    // What a new document starts with: the latest choice.
    model::Unit newUnit = model::Unit::millimetre;
    bool newFractions = false;

    friend bool operator==(const Settings&, const Settings&) = default;
};

} // namespace knarr::actions
