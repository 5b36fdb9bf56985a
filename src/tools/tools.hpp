#pragma once

#include "actions/figures.hpp"
#include "actions/screws.hpp"
#include "edit/editor.hpp"

namespace knarr::tools {

[[nodiscard]] std::shared_ptr<edit::Tool> makeSelectTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makeLineTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makeFreehandTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makeHiddenPenTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makeRectangleTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makePushPullTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makeMoveTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makeCopyTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makeRotateTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makeMirrorTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makeMeasureTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makeSlidePlaneTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makeCircleTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makeConstructionCircleTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makeSketchedRectangleTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makeCentredRectangleTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makeArcTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makeSlotTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makePolygonTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makeTrimTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makeOffsetTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makeWorkPlaneTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makeEdgeDimensionTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makeFinishTool(edit::Editor& editor, solid::Modified::Kind kind);
[[nodiscard]] std::shared_ptr<edit::Tool> makeRevolveTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makeHoleTool(edit::Editor& editor, actions::Seat seat);
[[nodiscard]] std::shared_ptr<edit::Tool> makeFigureTool(edit::Editor& editor, actions::Figure figure);
[[nodiscard]] std::shared_ptr<edit::Tool> makeRowTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makeRingTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makePlacePartTool(edit::Editor& editor, const model::Scheme& scheme);
[[nodiscard]] std::shared_ptr<edit::Tool> makeEraseTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makeHideTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makeOrbitTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makePanTool(edit::Editor& editor);
[[nodiscard]] std::shared_ptr<edit::Tool> makeZoomTool(edit::Editor& editor);

/// Looks for readings of the drawing and lets the user step through them and accept one.
void startReview(edit::Editor& editor, bool blind);

/// Takes the first reading as part of the latest edit, if the drawing has one; otherwise leaves it be.
void interpretQuietly(edit::Editor& editor);

} // namespace knarr::tools
