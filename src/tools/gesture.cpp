#include "tools/gesture.hpp"

#include <utility>

namespace knarr::tools {
namespace {

class LabelDrag : public Gesture {
public:
    LabelDrag(edit::Editor& editor, present::Annotation annotation, Vec2 grabbedAt)
        : Gesture(editor), annotation_(annotation), grip_(annotation_.at - grabbedAt) {}

    [[nodiscard]] std::string status() const override { return "Let go where the dimension should stand."; }

private:
    Step stepToward(const edit::Pointer& pointer) override {
        // In the plane that the dimension is drawn in, unless that is seen edge-on.
        const present::DimensionShape& shape = *annotation_.shape;
        const scene::Ray ray = editor().camera().rayThrough(pointer.at + grip_);
        const Vec3 normal = unit(cross(shape.along, shape.isArc ? shape.across : shape.start - shape.feet[0]));
        const Vec3 place = std::abs(dot(normal, ray.direction)) > 0.2
                               ? *geometry::Plane{shape.label, normal}.meet(ray.origin, ray.direction)
                               : editor().camera().atDepthOf(shape.label, pointer.at + grip_);
        return [original = editor().history().current(), id = annotation_.constraint, place](const std::stop_token&) {
            auto moved = std::make_shared<model::Document>(*original);
            moved->constraints[id].label = place - present::middleOf(*moved, moved->constraints[id]);
            return moved;
        };
    }

    void finish(const edit::Snapshot& result) override { editor().commit(*result, "Move dimension"); }

    present::Annotation annotation_;
    Vec2 grip_;
};

} // namespace

void Gesture::move(const edit::Pointer& pointer, bool isLast) {
    if (!released_) {
        pending_ = pointer;
        released_ = isLast;
    }
    if (!working_ && pending_) {
        launch();
    }
}

void Gesture::launch() {
    const Step step = stepToward(*std::exchange(pending_, std::nullopt));
    working_ = true;
    editor_->job().start("Following the drag", [step, self = weak_from_this()](const std::stop_token& stop) {
        return [self, result = step(stop)] {
            const std::shared_ptr<Gesture> gesture = self.lock();
            if (!gesture) {
                return;
            }
            gesture->working_ = false;
            gesture->editor_->preview(result);
            gesture->stepped();
            if (gesture->pending_) {
                gesture->launch();
            } else if (gesture->released_) {
                gesture->over_ = true;
                gesture->finish(result);
            }
        };
    });
}

std::shared_ptr<Gesture> dragLabel(edit::Editor& editor, const present::Annotation& annotation, Vec2 grabbedAt) {
    return std::make_shared<LabelDrag>(editor, annotation, grabbedAt);
}

} // namespace knarr::tools
