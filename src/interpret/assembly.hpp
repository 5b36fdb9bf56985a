#pragma once

#include "interpret/rules.hpp"

namespace knarr::interpret {

/// A labeling as a document with faces, its vertices still where they were drawn.
struct Assembly {
    model::Document document;
    std::vector<model::FaceId> searched;
    std::vector<std::size_t> outlines; ///< The candidate of each searched face.
    std::vector<model::FaceId> grown;  ///< The searched faces that may cover something that no face did before.
    bool losesHole = false;            ///< A hole outside the scope has no face left to be in.
};

/// `taken` is sorted.
[[nodiscard]] Assembly assemble(const Evidence& evidence, std::span<const std::size_t> taken);

} // namespace knarr::interpret
