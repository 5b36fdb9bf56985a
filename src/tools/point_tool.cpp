#include "tools/point_tool.hpp"
#include "pointing/footing.hpp"

#include <utility>

namespace knarr::tools {
namespace {

/// A hidden edge that happens to pass behind the pointer is not what a click on a face means.
actions::Snap startAt(const edit::Editor& editor, Vec2 pixel) {
    const actions::Snap snap = pointing::snapAt(editor, pixel);
    const bool onlyPassesBy =
        snap.kind == actions::Snap::Kind::edge && editor.settings.faces && editor.picker().isHidden(snap.point);
    if (onlyPassesBy && editor.solid().hasBooleans) {
        return pointing::sketchSnapAt(editor, pixel);
    }
    const std::optional<actions::Hit> face = onlyPassesBy ? editor.picker().faceAt(pixel) : std::nullopt;
    return face ? actions::Snap{face->point, actions::Snap::Kind::face, face->item} : snap;
}

} // namespace

void PointTool::press(const edit::Pointer& pointer) {
    if (isUnderWay()) {
        end(pointer);
        return;
    }
    if (const actions::Snap snap = startAt(editor(), pointer.at); begin(snap, pointer)) {
        start_ = snap;
        startedIn_ = editor().history().current();
        pressedAt_ = pointer.at;
        follow(pointer);
    }
}

void PointTool::move(const edit::Pointer& pointer) {
    if (isUnderWay()) {
        follow(pointer);
    } else {
        hover(pointer);
    }
}

void PointTool::hover(const edit::Pointer& pointer) {
    hovered_ = startAt(editor(), pointer.at);
}

void PointTool::release(const edit::Pointer& pointer) {
    const std::optional<Vec2> pressedAt = std::exchange(pressedAt_, std::nullopt);
    if (isUnderWay() && pressedAt && distance(*pressedAt, pointer.at) > edit::dragThreshold) {
        end(pointer);
    }
}

void PointTool::end(const edit::Pointer& pointer) {
    pressedAt_.reset();
    hovered_.reset();
    follow(pointer);
    finish(pointer);
}

bool PointTool::key(edit::Key key) {
    const std::optional<actions::Guide> chosen = pointing::lockFor(key);
    if (key != edit::Key::enter) {
        lock_ = lock_ && chosen && lock_->direction == chosen->direction ? std::nullopt : chosen;
    }
    if (const std::optional<edit::Pointer> pointer = editor().pointer()) {
        key == edit::Key::enter&& isUnderWay() ? end(*pointer) : move(*pointer);
    }
    return true;
}

bool PointTool::cancel() {
    const bool wasUnderWay = isUnderWay();
    start_.reset();
    hovered_.reset();
    lock_.reset();
    pressedAt_.reset();
    editor().preview(nullptr);
    return wasUnderWay;
}

actions::Snap PointTool::guidedSnap(Vec2 pixel) const {
    return pointing::snapAt(editor(), pixel,
                            pointing::SnapStart{start().point,
                                                actions::guidesFrom(editor().document(), editor().settings, start().on),
                                                lock_});
}

void PointTool::draw(scene::Overlay& overlay) const {
    if (!isUnderWay() && hovered_ && editor().pointer()) {
        hovered_->draw(overlay);
    }
}

} // namespace knarr::tools
