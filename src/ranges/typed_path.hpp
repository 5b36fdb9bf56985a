#pragma once

#include "model/document.hpp"

#include <stop_token>

/// Lets a value that is typed or dragged reach the shape that its range promises. Both functions only move vertices,
/// and only if `document` differs from `before` in one value. They say whether they did.
namespace knarr::ranges {

/// A model with freedom goes the way that its range was found along.
bool moveAlongRange(model::Document& document, const model::Document& before, const std::stop_token& stop);

/// For a value that cannot be reached by moving, but lies in another solvable interval.
bool jumpToOtherInterval(model::Document& document, const model::Document& before);

} // namespace knarr::ranges
