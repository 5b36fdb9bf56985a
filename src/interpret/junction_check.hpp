#pragma once

#include "interpret/junction.hpp"
#include "interpret/rules.hpp"

namespace knarr::interpret {

/// A vertex whose labeling no depths could make look as drawn, and the candidates that pass through it.
struct InvalidJunction {
    std::size_t vertex = 0;
    std::vector<std::size_t> taken, others;
};

/// Tests the labeling of each visible vertex against chapter 5. Vertices seen by accident (coinciding edges, an
/// edge-on face), of many edges, or on the border of the scope are passed over: the solved geometry judges those.
[[nodiscard]] std::vector<InvalidJunction>
findInvalidJunctions(const Evidence& evidence, std::span<const std::size_t> taken, JunctionLibrary& library);

} // namespace knarr::interpret
