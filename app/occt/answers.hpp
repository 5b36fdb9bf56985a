#pragma once

#include "helper/kernel_requests.hpp"

/// All that uses Open CASCADE. It runs only in the helper program, where it may throw or crash.
namespace knarr::occt {

[[nodiscard]] helper::StepContents answer(const helper::ReadStep& request);
[[nodiscard]] std::string answer(const helper::WriteStep& request);
[[nodiscard]] helper::Mesh answer(const helper::MeshShape& request);
[[nodiscard]] std::string answer(const helper::MakeExact& request);
[[nodiscard]] std::string answer(const helper::StretchShape& request);

} // namespace knarr::occt
