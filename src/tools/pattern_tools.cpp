#include "actions/feature_motion.hpp"
#include "actions/joinery/copies.hpp"
#include "changes/body_changes.hpp"
#include "edit/quantities.hpp"
#include "model/error.hpp"
#include "model/expression.hpp"
#include "tools/motion_tool.hpp"
#include "tools/tools.hpp"

namespace knarr::tools {
namespace {

/// Repeats features. The count starts at a usual one, and the arrow keys change it.
class PatternTool : public MotionTool {
public:
    PatternTool(edit::Editor& editor, int count) : MotionTool(editor), count_(count) {}

    bool key(edit::Key key) override {
        if (key != edit::Key::up && key != edit::Key::down) {
            return MotionTool::key(key);
        }
        count_ = std::max(count_ + (key == edit::Key::up ? 1 : -1), 2);
        if (isUnderWay() && editor().pointer()) {
            follow(*editor().pointer());
        }
        return true;
    }

protected:
    bool begin(const actions::Snap& start, const edit::Pointer& pointer) override {
        const bool hasSubject = MotionTool::begin(start, pointer);
        const bool fits = !features().empty() || (!bodies().empty() && id() == "row-tool");
        if (hasSubject && !fits) {
            editor().tell(
                {.text = "First select the hole, pocket or boss to repeat. Rotate with Ctrl repeats a drawn body."});
        }
        return fits;
    }

    [[nodiscard]] std::string count() const { return std::to_string(count_); }

private:
    int count_;
};

class RowTool : public PatternTool {
public:
    explicit RowTool(edit::Editor& editor) : PatternTool(editor, 3) {}

    [[nodiscard]] std::string_view id() const override { return "row-tool"; }
    [[nodiscard]] std::string status() const override {
        return isUnderWay() ? "Click where the next one goes, or point the way and type the count and the spacing: 4; "
                              "15. Up and Down change the count."
                            : "Click a point of the feature or the body to repeat.";
    }
    [[nodiscard]] std::string typedQuantity() const override { return isUnderWay() ? "Count; spacing" : ""; }

    void type(const std::string& text) override {
        const std::vector<std::string> typed = edit::typedList(text, 2);
        if (!isUnderWay() || shift_ == Vec3{}) {
            throw model::InputError("point the way first, then type the count and the spacing");
        }
        commitRow(edit::typedFormula(editor(), typed[0], model::Quantity::count),
                  edit::typedFormula(editor(), typed[1], model::Quantity::length));
    }

    void draw(scene::Overlay& overlay) const override {
        PatternTool::draw(overlay);
        if (isUnderWay()) {
            overlay.line(start().point, start().point + shift_, {scene::Ink::hover, 1.5F, true});
            overlay.labelNear(overlay.camera().toScreen(start().point + shift_),
                              count() + ", every " + edit::lengthWithUnit(editor(), spacing()), scene::Ink::text);
        }
    }

private:
    [[nodiscard]] double spacing() const {
        return edit::roundStep(editor()) * std::round(norm(shift_) / edit::roundStep(editor()));
    }

    [[nodiscard]] model::Document row(const std::string& many, const std::string& apart) const {
        std::vector<std::string> whole = bodiesWithFeatures();
        if (features().empty() && whole.empty()) {
            std::ranges::transform(bodies(), std::back_inserter(whole), &actions::BodyHandle::reference);
        }
        return whole.empty() ? actions::withRow(editor().document(), features(), many, apart, unit(shift_))
                             : actions::withRowOfBodies(editor().document(), whole, many, apart, unit(shift_));
    }

    /// Drawn bodies in a fixed number become linked copies, which can have snaps of their own.
    void commitRow(const std::string& many, const std::string& apart) {
        constexpr double mostLinked = 30;
        const double count = model::plainNumber(many).value_or(0);
        if (!features().empty() || !bodiesWithFeatures().empty() || count < 2 || count > mostLinked ||
            count != std::round(count)) {
            commit({row(many, apart), "Row"});
            return;
        }
        const double step = edit::typedValue(editor(), apart, model::Quantity::length);
        changes::Proposal proposal{editor().document(), "Row"};
        std::vector<actions::Placing> placings;
        for (std::vector<model::VertexId> last = subject(); static_cast<double>(placings.size()) + 1 < count;
             last = placings.back().body) {
            placings.push_back(
                {.body = actions::addCopyOfBodies(proposal.document, last, {step * unit(shift_)}, true),
                 .partners = {last[0]},
                 .typed = placings.empty() ? std::optional(actions::Placing::Distance{step, apart}) : std::nullopt,
                 .getsSizes = true});
        }
        changes::holdAfterwards(editor(), proposal, std::move(placings), 0);
        commit(std::move(proposal));
    }

    void follow(const edit::Pointer& pointer) override {
        const actions::Snap end = guidedSnap(pointer.at);
        shift_ = distance(start().point, end.point) * wayToward(end);
        editor().preview(spacing() == 0
                             ? nullptr
                             : std::make_shared<const model::Document>(row(count(), model::shortText(spacing(), 9))));
    }

    void finish(const edit::Pointer& /*pointer*/) override {
        spacing() == 0 ? void(cancel()) : commitRow(count(), model::shortText(spacing(), 9));
    }

    Vec3 shift_;
};

class RingTool : public PatternTool {
public:
    explicit RingTool(edit::Editor& editor) : PatternTool(editor, 6) {}

    [[nodiscard]] std::string_view id() const override { return "ring-tool"; }
    [[nodiscard]] std::string status() const override {
        return isUnderWay() ? "Click again to keep these " + count() + ", or type the count. Up and Down change it."
                            : "With the feature selected, click the centre of the ring.";
    }
    [[nodiscard]] std::string typedQuantity() const override { return isUnderWay() ? "Count" : ""; }

    void type(const std::string& text) override {
        if (isUnderWay()) {
            commit({ring(edit::typedFormula(editor(), text, model::Quantity::count)), "Ring"});
        }
    }

private:
    [[nodiscard]] model::Document ring(const std::string& many) const {
        return actions::withRing(editor().document(), features(), many, start(), axisAtStart({0, 0, 1}));
    }

    void follow(const edit::Pointer& /*pointer*/) override {
        editor().preview(std::make_shared<const model::Document>(ring(count())));
    }
    void finish(const edit::Pointer& /*pointer*/) override { commit({ring(count()), "Ring"}); }
};

} // namespace

std::shared_ptr<edit::Tool> makeRowTool(edit::Editor& editor) {
    return std::make_shared<RowTool>(editor);
}

std::shared_ptr<edit::Tool> makeRingTool(edit::Editor& editor) {
    return std::make_shared<RingTool>(editor);
}

} // namespace knarr::tools
