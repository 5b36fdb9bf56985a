#pragma once

#include <cstdint>
#include <type_traits>

namespace knarr::model {

// Ids are positive; zero names nothing.
enum class VertexId : std::uint32_t {};
enum class EdgeId : std::uint32_t {};
enum class FaceId : std::uint32_t {};
enum class ConstraintId : std::uint32_t {};
enum class ComponentId : std::uint32_t {};
enum class BodyId : std::uint32_t {};
enum class StepId : std::uint32_t {};

template <class Id>
    requires std::is_enum_v<Id>
constexpr auto number(Id id) {
    return static_cast<std::underlying_type_t<Id>>(id);
}

} // namespace knarr::model
