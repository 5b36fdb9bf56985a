#pragma once

#include "sheet/subject.hpp"

namespace knarr::sheet {

/// Finds the curved faces and the arcs of a mesh that does not know them, where there are 24 facets or more to a turn.
void recogniseCurves(TrueSolid& whole);

} // namespace knarr::sheet
