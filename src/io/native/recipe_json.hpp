#pragma once

#include "io/native/json_entity.hpp"

/// The entities of a document's constructions, as JSON objects.
namespace knarr::io {

[[nodiscard]] model::Step readStep(const JsonEntity& entity);
[[nodiscard]] model::Scheme readScheme(const JsonEntity& entity);
[[nodiscard]] model::LateConstraint readLate(const JsonEntity& entity);

[[nodiscard]] std::string writeStep(const model::Step& step);
[[nodiscard]] std::string writeScheme(const model::Scheme& scheme);
[[nodiscard]] std::string writeLate(const model::LateConstraint& late);

} // namespace knarr::io
