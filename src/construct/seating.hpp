#pragma once

#include "construct/builder.hpp"

namespace knarr::construct {

/// Carries out the features that lie within one face of the drawn model, with no Boolean: `add`, `cut`, `hole` and
/// `round`. Their faces keep their ids while sizes change, which lets a range be traced through them.
void addSeatedFeatures(Built& built, std::span<const model::Step* const> outputs, const std::vector<Seat>* seats,
                       const solid::Fineness& fineness);

} // namespace knarr::construct
