#pragma once

#include <cstddef>

/// What a file may hold, well above real use. docs/formats.md lists these.
namespace knarr::io::limits {

constexpr std::size_t fileBytes = std::size_t{1} << 30U;
constexpr std::size_t entities = 10'000'000;
constexpr std::size_t nesting = 64;

} // namespace knarr::io::limits
