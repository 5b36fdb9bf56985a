#pragma once

#include "actions/selection.hpp"
#include "construct/builder.hpp"
#include "model/bodies.hpp"

namespace knarr::actions {

/// A body of the finished solid, and how the document knows it.
struct BodyHandle {
    model::Body body;
    std::string reference;              ///< For a step. Empty if it is open.
    std::vector<model::VertexId> drawn; ///< Sorted. None if steps made it.
    Items items;                        ///< Its drawn faces, or the step that made it.
    std::vector<model::StepId> makers;  ///< Of its faces; sorted.
    bool isAsDrawn = false;
};

/// In a lasting order.
[[nodiscard]] std::vector<BodyHandle> handlesOf(const model::Document& drawn, const construct::Built& built);
/// Those that the items are on, in the items' order.
[[nodiscard]] std::vector<BodyHandle> handlesAmong(const model::Document& drawn, const construct::Built& built,
                                                   const Items& items);

/// Its entry in the document, which is added if it has none.
model::BodyName& nameEntryOf(model::Document& drawn, const BodyHandle& handle);

} // namespace knarr::actions
