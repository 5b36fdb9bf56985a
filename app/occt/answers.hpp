#pragma once

#include "kernel/requests.hpp"

/// All that uses Open CASCADE. It runs only in the helper program, where it may throw or crash.
namespace knarr::occt {

[[nodiscard]] kernel::StepContents answer(const kernel::ReadStep& request);
[[nodiscard]] std::string answer(const kernel::WriteStep& request);

} // namespace knarr::occt
