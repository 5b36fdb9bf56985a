#pragma once

#include "construct/builder.hpp"
#include "leeway/marks.hpp"
#include "ranges/obstacle.hpp"

namespace knarr::leeway {

/// By which a face is known in every state of the model.
[[nodiscard]] std::string lastingNameOf(const solid::Surface& surface);

/// The true faces, edges and pieces of a built solid, by their lasting names.
struct Anatomy {
    using Pair = std::pair<std::string, std::string>;

    explicit Anatomy(const construct::Built& built);

    /// Sorted, with repeats.
    std::vector<std::string> faces;
    std::vector<Pair> edges;
    std::vector<Pair> narrows; ///< Faces with less than the least wall between them.
    std::size_t pieces = 0;
    std::map<std::string, Vec3> normals; ///< Of the flat faces.

    std::vector<Mark> marks; ///< Sorted by their keys.
    double widestRadius = 0;

    /// Whether it has what `start` has, and no new narrow place.
    [[nodiscard]] bool isLike(const Anatomy& start) const;
    /// A face that has passed through its opposite, so that the same names are back to front. Empty if there is none.
    [[nodiscard]] std::string faceTurnedFrom(const Anatomy& earlier) const;
};

/// What has happened between two that are not alike, in the user's words.
[[nodiscard]] ranges::Obstacle differenceBetween(const construct::Built& start, const Anatomy& before,
                                                 const Anatomy& after);

[[nodiscard]] ranges::Obstacle passingThrough(const construct::Built& start, const std::string& face);

} // namespace knarr::leeway
