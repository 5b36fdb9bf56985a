#pragma once

#include "model/document.hpp"

namespace knarr::actions {

struct Resized {
    model::Document document;
    std::vector<model::VertexId> body;
    std::size_t snapsLost = 0;
};

/// Slides a face of one of several drawn bodies, into its neighbours if need be, and the same face of its linked
/// copies. Nothing if the body is alone, or would get other faces. Throws InputError.
[[nodiscard]] std::optional<Resized> resizedAmongOthers(const model::Document& before, model::FaceId face,
                                                        double distance, const std::string& formula);

} // namespace knarr::actions
