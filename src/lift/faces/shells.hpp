#pragma once

#include "lift/depths/shapes.hpp"

#include <set>

namespace knarr::lift {

/// A body with faces, and the depths that they allow.
struct Shell {
    const Body* body = nullptr;
    std::vector<Ring> rings;
    std::vector<std::size_t> directions;
    DepthSpace space;
    std::vector<Regularity> regularities;
    std::vector<Shape> shapes; ///< Of the body by itself.
    std::optional<std::array<Chord, 3>> obliqueAxes;
};

/// Why an attempt came to nothing. Later kinds got farther.
struct Setback {
    enum class Kind { noFaces, onlyFlat, cutsItself, dashesDisagree };

    Kind kind = Kind::noFaces;
    std::vector<std::size_t> edges;

    /// Keeps the first of those that got farthest.
    void note(Kind reached, std::vector<std::size_t> where);
};

/// Yields the shells of a body that are not flat, likeliest first.
class ShellFinder {
public:
    ShellFinder(const Sketch& sketch, const Body& body);

    /// With `onlyPlain`, nothing that needs an accident of the view.
    [[nodiscard]] std::optional<Shell> next(bool onlyPlain, Setback& setback, interpret::Budget& budget);

private:
    [[nodiscard]] std::optional<Shell> shellOf(std::vector<Ring> rings, Setback& setback,
                                               interpret::Budget& budget) const;

    const Sketch* sketch_;
    const Body* body_;
    int round_ = 0;
    std::vector<std::vector<Ring>> waiting_;
    std::set<std::vector<Ring>> tried_;
};

} // namespace knarr::lift
