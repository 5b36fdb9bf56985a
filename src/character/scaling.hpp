#pragma once

#include "character/giving_way.hpp"

namespace knarr::character {

struct Stretch {
    std::vector<model::VertexId> vertices; ///< Whole bodies; sorted.
    std::vector<model::StepId> imports;
    Vec3 corner, factors; ///< The corner stays. Each factor is above zero.
};

/// Dimensions take their new values, through their parameters where all users of one agree. Returns the relations that
/// no longer hold, which are removed. No step but `imported` follows. Throws InputError.
Gone stretch(model::Document& document, const Stretch& stretch);

/// Everything, steps included, about the origin. Formulas stay formulas.
[[nodiscard]] model::Document scaledWhole(model::Document document, double factor);

} // namespace knarr::character
