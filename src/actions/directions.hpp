#pragma once

#include "actions/selection.hpp"
#include "actions/settings.hpp"
#include "scene/scene.hpp"

namespace knarr::actions {

/// A direction that a new edge prefers.
struct Guide {
    enum class Kind { axis, parallel, perpendicular, other };

    Vec3 direction;
    Kind kind = Kind::other;
    model::EdgeId reference{}; ///< The edge that it is parallel or perpendicular to.
    std::string_view cue;

    [[nodiscard]] scene::Ink ink() const;
};

[[nodiscard]] Guide axisGuide(std::size_t axis);

/// The preferred directions for an edge that starts on `origin`, or on nothing (thesis 2.1.1).
/// `reference` is an edge that the user has pointed at since.
[[nodiscard]] std::vector<Guide> guidesFrom(const model::Document& document, const Settings& settings,
                                            const std::optional<Item>& origin, model::EdgeId reference = {});

} // namespace knarr::actions
