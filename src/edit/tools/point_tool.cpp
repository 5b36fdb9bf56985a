#include "edit/tools/point_tool.hpp"

#include <utility>

namespace knarr::edit {
namespace {

/// A hidden edge that happens to pass behind the pointer is not what a click on a face means.
Snap startAt(const Editor& editor, Vec2 pixel) {
    const Snap snap = snapAt(editor, pixel);
    const bool onlyPassesBy =
        snap.kind == Snap::Kind::edge && editor.settings.faces && editor.picker().isHidden(snap.point);
    const std::optional<Hit> face = onlyPassesBy ? editor.picker().faceAt(pixel) : std::nullopt;
    return face ? Snap{face->point, Snap::Kind::face, face->item} : snap;
}

} // namespace

void PointTool::press(const Pointer& pointer) {
    if (isUnderWay()) {
        end(pointer);
        return;
    }
    if (const Snap snap = startAt(editor(), pointer.at); begin(snap, pointer)) {
        start_ = snap;
        startedIn_ = editor().history().current();
        pressedAt_ = pointer.at;
        follow(pointer);
    }
}

void PointTool::move(const Pointer& pointer) {
    if (isUnderWay()) {
        follow(pointer);
    } else {
        hovered_ = startAt(editor(), pointer.at);
    }
}

void PointTool::release(const Pointer& pointer) {
    const std::optional<Vec2> pressedAt = std::exchange(pressedAt_, std::nullopt);
    if (isUnderWay() && pressedAt && distance(*pressedAt, pointer.at) > dragThreshold) {
        end(pointer);
    }
}

void PointTool::end(const Pointer& pointer) {
    pressedAt_.reset();
    hovered_.reset();
    follow(pointer);
    finish(pointer);
}

bool PointTool::key(Key key) {
    const std::optional<Guide> chosen = lockFor(key);
    if (key != Key::enter) {
        lock_ = lock_ && chosen && lock_->direction == chosen->direction ? std::nullopt : chosen;
    }
    if (const std::optional<Pointer> pointer = editor().pointer()) {
        key == Key::enter&& isUnderWay() ? end(*pointer) : move(*pointer);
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

Snap PointTool::guidedSnap(Vec2 pixel) const {
    return snapAt(editor(), pixel,
                  SnapStart{start().point, guidesFrom(editor().document(), editor().settings, start().on), lock_});
}

void PointTool::draw(Overlay& overlay) const {
    if (!isUnderWay() && hovered_ && editor().pointer()) {
        hovered_->draw(overlay);
    }
}

} // namespace knarr::edit
