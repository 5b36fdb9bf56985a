#include "changes/constraining.hpp"
#include "changes/solver_notices.hpp"
#include "construct/late.hpp"
#include "edit/anchoring.hpp"
#include "edit/quantities.hpp"
#include "model/error.hpp"
#include "model/names.hpp"
#include "present/range_overlay.hpp"
#include "ranges/driver.hpp"
#include "tools/gesture.hpp"

namespace knarr::tools {
namespace {

/// Changes a value by the diamond on its track. It stops just short of a limit; if the solid beyond is valid, only for
/// a short way.
class DimensionDrag : public Gesture {
public:
    DimensionDrag(edit::Editor& editor, std::string name, const present::DimensionShape& shape)
        : Gesture(editor), name_(std::move(name)), shape_(shape), value_(shape.value),
          worker_(std::make_shared<Worker>(Worker{editor.history().current(), name_})) {
        if (const edit::RangeDetail* known = editor.ranges().focused();
            known != nullptr && known->range.name == name_) {
            worker_->detail = std::make_shared<const edit::RangeDetail>(*known);
        }
    }

    [[nodiscard]] std::string status() const override {
        if (pressed_ == nullptr) {
            return "Drag along the green track; it stops just short of each limit. Esc cancels.";
        }
        return isPast_ ? "Past the limit: " + pressed_->obstacle.text + '.'
                       : "At the limit: " + pressed_->obstacle.text +
                             (isPassable(*pressed_) ? ". Drag on to go past it." : ". Hold Ctrl to go past it.");
    }

    void draw(scene::Overlay& overlay) const override {
        if (detail_) {
            present::DimensionShape shape = shape_;
            shape.value = value_;
            present::drawRange(editor(), *detail_, shape, pressed_, overlay);
        }
    }

private:
    static bool isPassable(const ranges::Limit& limit) {
        return limit.obstacle.kind == ranges::Obstacle::Kind::solidChanges;
    }

    /// Written by one step at a time, and read between steps.
    struct Worker {
        edit::Snapshot original;
        std::string name;
        std::shared_ptr<const edit::RangeDetail> detail;
        const ranges::Limit* pressed = nullptr;
        bool isPast = false;
        double value = 0;
        edit::Snapshot latest;

        void moveTo(double wanted, double step, double pause, bool isForced, const std::stop_token& stop) {
            if (!detail) {
                detail = std::make_shared<const edit::RangeDetail>(edit::findRangeDetail(original, name, stop));
            }
            const ranges::Range& range = detail->range;
            const bool high = wanted > range.value;
            const std::optional<ranges::Limit>& limit = (high ? range.high : range.low).limit;
            const double inside = limit ? edit::justInside(range, high, step) : wanted;
            const bool blocked = high ? wanted > inside : wanted < inside;
            const model::Constraint* dimension = findConstraint(*original, name);
            const ranges::Interval domain = dimension != nullptr ? ranges::domainOf(*dimension) : ranges::Interval{};
            const bool goesOn =
                blocked && (isForced || (isPassable(*limit) && std::abs(wanted - limit->value) > pause));
            pressed = blocked ? &*limit : nullptr;
            if (goesOn && tries(std::clamp(wanted, domain.low + step, domain.high - step), !isForced, stop)) {
                isPast = true;
            } else if (!goesOn || !isPast) {
                tries(blocked ? inside : std::clamp(wanted, domain.low + step, domain.high - step), false, stop);
                isPast = false;
            }
        }

        bool tries(double wanted, bool mustBuild, const std::stop_token& stop) {
            const edit::Anchoring anchoring(*original, name);
            model::Document moved = anchoring.held(*original);
            construct::assign(moved, name, model::plainNumber(model::shortText(wanted, 9)).value_or(wanted));
            try {
                construct::Evaluator evaluator;
                if (!construct::solveAll(moved, *original, {.explain = false, .stop = stop}).isSolved() ||
                    (mustBuild && !build(moved, evaluator, construct::roughly).problems.empty())) {
                    return false;
                }
            } catch (const model::InputError&) {
                // It has taken a dimension that follows it off its scale.
                return false;
            }
            anchoring.release(moved);
            latest = std::make_shared<const model::Document>(std::move(moved));
            value = wanted;
            return true;
        }
    };

    Step stepToward(const edit::Pointer& pointer) override {
        constexpr double pausePixels = 36;
        const double pixel = editor().camera().unitsPerPixel() / norm(shape_.along);
        const model::Quantity quantity = editor().kinds().of(name_).quantity();
        const double step = shape_.isArc || quantity == model::Quantity::angle ? 0.5
                            : quantity == model::Quantity::count               ? 1
                            : quantity == model::Quantity::length || shape_.isOfDimension
                                ? edit::roundStep(editor(), 1 / norm(shape_.along))
                                : std::pow(10, std::ceil(std::log10(pixel)));
        const double wanted =
            step * std::round(shape_.valueAt(editor().camera(), pointer.at).value_or(shape_.value) / step);
        const double pause = pausePixels * pixel / (shape_.isArc ? geometry::radiansPerDegree : 1);
        return [worker = worker_, wanted, step, pause, isForced = pointer.control](const std::stop_token& stop) {
            worker->moveTo(wanted, step, pause, isForced, stop);
            return worker->latest ? worker->latest : worker->original;
        };
    }

    void stepped() override {
        detail_ = worker_->detail;
        pressed_ = worker_->pressed;
        isPast_ = worker_->isPast;
        value_ = worker_->latest ? worker_->value : shape_.value;
        editor().ranges().watch(editor().shown(), isPast_ || !detail_->flaw.empty() ? "" : name_);
    }

    void finish(const edit::Snapshot& result) override {
        model::Document document = *result;
        changes::dropStaleDashes(document);
        editor().commit(std::move(document), "Change " + name_);
        if (pressed_ != nullptr && isPast_ && isPassable(*pressed_)) {
            changes::notePassedLimit(editor(), detail_->range, *pressed_);
        } else if (pressed_ != nullptr) {
            const std::string place = name_ +
                                      (isPast_                         ? " is past its limit of "
                                       : pressed_->obstacle.mayBeMet() ? " stops at "
                                                                       : " stops just short of ") +
                                      quantityText(editor(), detail_->range.quantity, pressed_->value);
            editor().tell({isPast_ ? edit::Notice::Tone::problem : edit::Notice::Tone::hint,
                           place + ", where " + pressed_->obstacle.text + '.'});
        }
    }

    std::string name_;
    present::DimensionShape shape_;
    double value_;
    std::shared_ptr<Worker> worker_;
    std::shared_ptr<const edit::RangeDetail> detail_;
    const ranges::Limit* pressed_ = nullptr;
    bool isPast_ = false;
};

} // namespace

std::shared_ptr<Gesture> dragValue(edit::Editor& editor, const std::string& name,
                                   const present::DimensionShape& shape) {
    return std::make_shared<DimensionDrag>(editor, name, shape);
}

} // namespace knarr::tools
