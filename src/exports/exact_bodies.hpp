#pragma once

#include "construct/builder.hpp"

namespace knarr::exports {

/// The bodies that have curved faces, in Open CASCADE's BREP text, by their first faces. One that cannot be made is
/// left out, and gets a warning.
[[nodiscard]] std::map<model::FaceId, std::string>
exactBodiesOf(const model::Document& drawn, const construct::Built& built, std::vector<std::string>& warnings);

} // namespace knarr::exports
