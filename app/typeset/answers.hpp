#pragma once

#include "helper/typeset_requests.hpp"

namespace knarr::typeset {

/// Empty if cairo fails.
[[nodiscard]] std::string answer(const helper::WritePdf& request);

} // namespace knarr::typeset
