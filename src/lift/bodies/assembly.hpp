#pragma once

#include "lift/faces/shells.hpp"
#include "model/document.hpp"

namespace knarr::lift {

/// Some or all of a figure's bodies in space. Vertices and edges have the figure's numbers, plus one as ids.
struct Assembly {
    std::vector<const Shell*> shells;
    std::vector<Vec3> points;             ///< Those of the other bodies lie in the paper.
    std::vector<std::vector<Ring>> faces; ///< Each an outline, then holes.

    // Set by `complete`.
    model::Document document;
    std::vector<const Regularity*> held;
    std::vector<std::size_t> miscoveredEdges; ///< Largely hidden where drawn solid, or the other way round.
    double strain = 0; ///< What it costs to have given up regularities, or to have edges where it is flat.
    double dashMisfit = 0;

    [[nodiscard]] double misfit() const { return strain + dashMisfit; }
    void add(const Shell& shell, const Eigen::VectorXd& depths);
    [[nodiscard]] std::vector<Vec3> cornersOf(const Ring& ring) const;
    [[nodiscard]] std::size_t holeCount() const;
};

/// Makes a hole of each face that lies within another, makes faces and regularities exact, and compares the hidden
/// lines with the dashes. False if that gives no sound solid.
[[nodiscard]] bool complete(Assembly& assembly, const Sketch& sketch, Setback& setback, interpret::Budget& budget);

/// A completed assembly with every depth reversed.
[[nodiscard]] Assembly mirrored(Assembly assembly, const Sketch& sketch);

/// Whether the ring lies wholly inside the face in the picture.
[[nodiscard]] bool liesWithin(const Figure& figure, const Ring& ring, std::span<const Ring> face);

} // namespace knarr::lift
