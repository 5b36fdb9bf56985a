#pragma once

#include "model/topology.hpp"

namespace knarr::ranges {

/// A face that is square to an axis, or an edge across it that is on no such face.
struct Plate {
    model::FaceId face{};
    model::EdgeId edge{};
    model::VertexId vertex{}; ///< Any of its own.
};

/// The pairs of plates that see each other along the axis, with nothing between them: only those can be the first to
/// meet. Requires that every edge runs along an axis.
[[nodiscard]] std::vector<std::array<Plate, 2>> visibilityPairs(const model::Document& document,
                                                                const model::Topology& topology, std::size_t axis);

} // namespace knarr::ranges
