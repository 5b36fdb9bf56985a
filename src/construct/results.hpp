#pragma once

#include "construct/builder.hpp"

namespace knarr::construct {

/// Carries out the features that need Booleans, in the order of their steps, on the drawn bodies and on each other. One
/// that fails is left out, and becomes a problem.
void addResults(Built& built, std::span<const model::Step* const> outputs, const solid::Fineness& fineness);

} // namespace knarr::construct
