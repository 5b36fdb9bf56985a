#pragma once

#include "model/document.hpp"

#include <variant>

namespace knarr::actions {

using Item = std::variant<model::VertexId, model::EdgeId, model::FaceId, model::ConstraintId, model::StepId>;
/// In the order of picking, which decides the roles in a constraint.
using Items = std::vector<Item>;

template <class Id>
[[nodiscard]] std::vector<Id> idsIn(const Items& items) {
    std::vector<Id> ids;
    for (const Item& item : items) {
        if (const Id* id = std::get_if<Id>(&item)) {
            ids.push_back(*id);
        }
    }
    return ids;
}

template <class Ids>
[[nodiscard]] Items itemsOf(const Ids& ids) {
    return {ids.begin(), ids.end()};
}

[[nodiscard]] bool exists(const model::Document& document, const Item& item);

/// Of the vertices, edges and faces among the items: each once, in order of first appearance.
[[nodiscard]] std::vector<model::VertexId> verticesOf(const model::Document& document, const Items& items);

/// The vertices, and the edges and faces that have no others.
[[nodiscard]] Items itemsSpannedBy(const model::Document& document, std::vector<model::VertexId> vertices);

/// "2 edges and 1 face".
[[nodiscard]] std::string describe(const Items& items);

} // namespace knarr::actions
