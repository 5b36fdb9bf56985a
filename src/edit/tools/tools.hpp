#pragma once

#include "edit/editor.hpp"

namespace knarr::edit {

[[nodiscard]] std::shared_ptr<Tool> makeSelectTool(Editor& editor);
[[nodiscard]] std::shared_ptr<Tool> makeLineTool(Editor& editor);
[[nodiscard]] std::shared_ptr<Tool> makeFreehandTool(Editor& editor);
[[nodiscard]] std::shared_ptr<Tool> makeHiddenPenTool(Editor& editor);
[[nodiscard]] std::shared_ptr<Tool> makeRectangleTool(Editor& editor);
[[nodiscard]] std::shared_ptr<Tool> makePushPullTool(Editor& editor);
[[nodiscard]] std::shared_ptr<Tool> makeMoveTool(Editor& editor);
[[nodiscard]] std::shared_ptr<Tool> makeCopyTool(Editor& editor);
[[nodiscard]] std::shared_ptr<Tool> makeRotateTool(Editor& editor);
[[nodiscard]] std::shared_ptr<Tool> makeMirrorTool(Editor& editor);
[[nodiscard]] std::shared_ptr<Tool> makeMeasureTool(Editor& editor);
[[nodiscard]] std::shared_ptr<Tool> makeSlidePlaneTool(Editor& editor);
[[nodiscard]] std::shared_ptr<Tool> makeCircleTool(Editor& editor);
[[nodiscard]] std::shared_ptr<Tool> makePlacePartTool(Editor& editor, const model::Scheme& scheme);
[[nodiscard]] std::shared_ptr<Tool> makeEraseTool(Editor& editor);
[[nodiscard]] std::shared_ptr<Tool> makeHideTool(Editor& editor);
[[nodiscard]] std::shared_ptr<Tool> makeOrbitTool(Editor& editor);
[[nodiscard]] std::shared_ptr<Tool> makePanTool(Editor& editor);
[[nodiscard]] std::shared_ptr<Tool> makeZoomTool(Editor& editor);

/// Looks for readings of the drawing and lets the user step through them and accept one.
void startReview(Editor& editor, bool blind);

/// Takes the first reading as part of the latest edit, if the drawing has one; otherwise leaves it be.
void interpretQuietly(Editor& editor);

} // namespace knarr::edit
