#pragma once

#include "model/document.hpp"

#include <map>

namespace knarr::model {

/// Where a face's corners went.
struct Extrusion {
    std::map<VertexId, VertexId> tops; ///< A corner that only slid is its own top.
    bool slid = false;                 ///< The neighbours stretched, and nothing was added or removed.
};

/// Moves a face along its normal, with walls where its neighbours cannot stretch. A loose sheet becomes a prism, and
/// a face that lands on the far side opens a way through. Corners that are left with no edge stay, for the caller to
/// rescue their constraints. Throws InputError, leaving the document unusable, if the result would cut itself.
Extrusion extrude(Document& document, FaceId face, double distance);

} // namespace knarr::model
