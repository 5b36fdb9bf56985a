#include "changes/constraining.hpp"
#include "construct/late.hpp"
#include "construct/planes.hpp"
#include "edit/quantities.hpp"
#include "present/range_overlay.hpp"
#include "tools/gesture.hpp"

namespace knarr::tools {
namespace {

/// Changes a dimension by the end of its line, and stops just short of its limits.
class DimensionDrag : public Gesture {
public:
    DimensionDrag(edit::Editor& editor, const present::Annotation& annotation)
        : Gesture(editor), original_(editor.history().current()), id_(annotation.constraint),
          name_(original_->constraints[id_].name), shape_(*annotation.shape), shared_(std::make_shared<Shared>()) {
        if (const edit::RangeDetail* known = editor.ranges().focused();
            known != nullptr && known->range.name == name_) {
            shared_->detail = std::make_shared<const edit::RangeDetail>(*known);
        }
    }

    [[nodiscard]] std::string status() const override {
        return pressed_ != nullptr ? (past_ ? "Past the limit: " : "At the limit: ") + pressed_->obstacle.text +
                                         (past_ ? "." : ". Hold Ctrl to go past it.")
                                   : "Drag along the green track; it stops just short of each limit. Esc cancels.";
    }

    void draw(scene::Overlay& overlay) const override {
        if (detail_) {
            present::DimensionShape shape = shape_;
            shape.value = value_;
            present::drawRange(editor(), *detail_, shape, pressed_, overlay);
        }
    }

private:
    /// Written by one step at a time, and read between steps.
    struct Shared {
        std::shared_ptr<const edit::RangeDetail> detail;
        const ranges::Limit* pressed = nullptr;
        double value = 0;
        edit::Snapshot latest;
    };

    Step stepToward(const edit::Pointer& pointer) override {
        const double step = shape_.isArc ? 0.5 : edit::roundStep(editor());
        const double wanted =
            step * std::round(shape_.valueAt(editor().camera(), pointer.at).value_or(shape_.value) / step);
        past_ = pointer.control;
        return [shared = shared_, original = original_, id = id_, base = shape_.base, wanted, step,
                past = past_](const std::stop_token& stop) {
            if (!shared->detail) {
                shared->detail = std::make_shared<const edit::RangeDetail>(
                    edit::findRangeDetail(original, original->constraints[id].name, stop));
            }
            const ranges::Range& range = shared->detail->range;
            const bool high = wanted > range.value;
            const std::optional<ranges::Limit>& limit = (high ? range.high : range.low).limit;
            const bool blocked = limit && (high ? wanted > edit::justInside(range, high, step)
                                                : wanted < edit::justInside(range, high, step));
            const bool signedValue = original->constraints[id].type == model::ConstraintType::offset;
            const double free =
                signedValue ? wanted
                            : std::clamp(wanted, step, range.quantity == model::Quantity::angle ? 180 - step : 1e9);
            const double value = blocked && !past ? edit::justInside(range, high, step) : free;
            auto moved = std::make_shared<model::Document>(*original);
            moved->constraints[id].value = model::shortText(value, 9);
            if (construct::solveAll(*moved, *original, {.explain = false, .stop = stop}).isSolved()) {
                if (!std::ranges::binary_search(construct::sketchedVerticesOf(*moved), base.front())) {
                    changes::keepInPlace(*moved, *original, base.front());
                }
                shared->latest = moved;
                shared->value = value;
            }
            shared->pressed = blocked ? &*limit : nullptr;
            return shared->latest ? shared->latest : original;
        };
    }

    void stepped() override {
        detail_ = shared_->detail;
        pressed_ = shared_->pressed;
        value_ = shared_->latest ? shared_->value : shape_.value;
        editor().ranges().watch(editor().shown(), past_ ? "" : name_);
    }

    void finish(const edit::Snapshot& result) override {
        model::Document document = *result;
        changes::dropStaleDashes(document);
        editor().commit(std::move(document), "Change " + name_);
        if (pressed_ != nullptr) {
            const std::string place = name_ + (past_ ? " is past its limit of " : " stops just short of ") +
                                      quantityText(editor(), detail_->range.quantity, pressed_->value);
            editor().tell({past_ ? edit::Notice::Tone::problem : edit::Notice::Tone::hint,
                           place + ", where " + pressed_->obstacle.text + '.'});
        }
    }

    edit::Snapshot original_;
    model::ConstraintId id_;
    std::string name_;
    present::DimensionShape shape_;
    std::shared_ptr<Shared> shared_;
    std::shared_ptr<const edit::RangeDetail> detail_;
    const ranges::Limit* pressed_ = nullptr;
    double value_ = 0;
    bool past_ = false;
};

} // namespace

std::shared_ptr<Gesture> dragDimension(edit::Editor& editor, const present::Annotation& annotation) {
    return std::make_shared<DimensionDrag>(editor, annotation);
}

} // namespace knarr::tools
