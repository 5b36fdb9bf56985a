#pragma once

#include "model/document.hpp"

namespace knarr::model {

/// Null if the vertex is of no named body.
[[nodiscard]] inline const BodyLook* lookAt(const Document& document, VertexId vertex) {
    const BodyId body = document.bodyNames.empty() ? BodyId{} : document.vertices[vertex].body;
    return body == BodyId{} ? nullptr : &document.bodyNames[body].look;
}

[[nodiscard]] inline bool isOfHiddenBody(const Document& document, VertexId vertex) {
    const BodyLook* look = lookAt(document, vertex);
    return look != nullptr && look->isHidden;
}

} // namespace knarr::model
