#pragma once

#include "actions/snap.hpp"
#include "model/shaping/placement.hpp"

namespace knarr::actions {

/// A shift within the plane of a feature's sketch moves that sketch, so that what is drawn on the feature goes along.
/// Any other motion, and a copy, is a step. `at` is the centre of a turn, or a point of a mirror.
/// `distance` is the formula for how far it goes or turns, if one was typed.
[[nodiscard]] model::Document withFeaturesMoved(model::Document document, std::span<const model::StepId> features,
                                                const model::Motion& motion, bool copies, const Snap& at,
                                                const std::string& distance = {});
/// By steps, so that the copies have all features. `bodies` are references to them.
[[nodiscard]] model::Document withBodiesCopied(model::Document document, std::span<const std::string> bodies,
                                               const model::Motion& motion, const Snap& at,
                                               const std::string& distance);
[[nodiscard]] model::Document withRowOfBodies(model::Document document, std::span<const std::string> bodies,
                                              const std::string& count, const std::string& spacing, const Vec3& way);

/// `count` and `spacing` are formulas.
[[nodiscard]] model::Document withRow(model::Document document, std::span<const model::StepId> features,
                                      const std::string& count, const std::string& spacing, const Vec3& way);
[[nodiscard]] model::Document withRing(model::Document document, std::span<const model::StepId> features,
                                       const std::string& count, const Snap& centre, const Vec3& axis);

/// With the features that are drawn on their faces, such as the hole in a post.
[[nodiscard]] std::vector<model::StepId> withRiders(const model::Document& document,
                                                    std::span<const model::StepId> features);

/// The features that the items stand for; for one that a later step repeats or moves, that step.
[[nodiscard]] std::vector<model::StepId> featuresAmong(const model::Document& document, const Items& items);

} // namespace knarr::actions
