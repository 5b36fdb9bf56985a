#pragma once

#include "edit/tool.hpp"

#include <memory>

namespace knarr::tools {

[[nodiscard]] std::shared_ptr<edit::Tool> makeBoardTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makeExplodeTool(edit::Editor& editor);

} // namespace knarr::tools
