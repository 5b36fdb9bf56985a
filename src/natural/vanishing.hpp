#pragma once

#include "natural/frames.hpp"

namespace knarr::natural {

/// The likeliest few cameras whose three square axes vanish where the lines do, in one, two or three points. None if
/// parallel lines explain them about as well, as with a hand's slight convergence.
[[nodiscard]] std::vector<Frame> perspectivesOf(const LineDrawing& drawing);

} // namespace knarr::natural
