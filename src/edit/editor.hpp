#pragma once

#include "actions/picking.hpp"
#include "actions/settings.hpp"
#include "edit/analysis.hpp"
#include "edit/foreground_job.hpp"
#include "edit/messages.hpp"
#include "edit/open_document.hpp"
#include "edit/panes.hpp"
#include "edit/range_watch.hpp"
#include "edit/tool_holder.hpp"

namespace knarr::edit {

/// Keeps the open document, the panes, the tool, the messages and the jobs in step. It takes pointer events and knows
/// no widget. Whatever can throw InputError should be called through `attempt`.
class Editor {
public:
    explicit Editor(std::shared_ptr<Tool> (*makeFirstTool)(Editor&)) : tools_(makeFirstTool(*this)) {}
    Editor(const Editor&) = delete;
    Editor& operator=(const Editor&) = delete;

    actions::Settings settings;
    Panes panes;
    Messages messages;

    // The document

    [[nodiscard]] const model::Document& document() const { return typedInto_ ? *typedInto_ : *history().current(); }
    [[nodiscard]] const History& history() const { return open_.history; }
    [[nodiscard]] const Snapshot& shown() const { return open_.shown(); }
    [[nodiscard]] const std::shared_ptr<const construct::Built>& built(const Snapshot& drawn) const {
        return open_.built(drawn, camera().unitsPerPixel());
    }
    [[nodiscard]] const std::shared_ptr<const construct::Built>& built() const { return built(shown()); }
    /// Of the document, whatever is previewed.
    [[nodiscard]] const construct::Built& solid() const { return *built(history().current()); }
    [[nodiscard]] actions::SolidNames names() const { return {document(), solid()}; }
    [[nodiscard]] const model::Kinds& kinds() const { return open_.kinds(); }

    /// Takes it as it is saved. A blank one gets the unit of new documents. Throws InputError.
    void open(model::Document document);
    void markSaved(const Snapshot& saved) { open_.history.markSaved(saved); }
    /// One undo step, unless nothing changed.
    void commit(model::Document document, std::string name);
    /// Adds to the latest undo step.
    void amend(model::Document document);
    void undo();
    void redo();
    /// Shows another state without recording it; null ends that.
    void preview(Snapshot document);

    [[nodiscard]] const actions::Items& selection() const { return selection_; }
    void select(actions::Items items) { selection_ = std::move(items); }
    /// Those whose rows are selected in a panel.
    std::vector<std::string> chosenParameters;
    /// Those and the selected dimensions.
    [[nodiscard]] std::vector<std::string> chosenValues() const;
    /// What a panel or a button points at.
    actions::Items spotlight;
    /// What the pointer rests on in the image, and so shows its constraints.
    actions::Items pointedAt;
    /// For each pane, the pixels that lie under the notice and the like, where no label would be seen.
    std::vector<std::vector<geometry::Box>> covered;
    /// Where the model was last clicked.
    Vec3 pickedPoint;

    /// Of the document or, until that is ready, of an earlier state. Null at first.
    [[nodiscard]] const std::shared_ptr<const Analysis>& analysis() const { return analysis_; }
    [[nodiscard]] RangeWatch& ranges() { return ranges_; }
    [[nodiscard]] const RangeWatch& ranges() const { return ranges_; }

    // The active pane

    [[nodiscard]] scene::Camera& camera() { return panes.camera(panes.active()); }
    [[nodiscard]] const scene::Camera& camera() const { return panes.camera(panes.active()); }
    /// The point that the view turns about.
    [[nodiscard]] Vec3 pivot() const { return boundsOf(built()->solid).centre(); }
    [[nodiscard]] actions::Picker picker() const {
        return {document(), solid(), camera(), settings.hiddenLines || !settings.faces};
    }

    /// Among the corners, edges and faces of the finished solid.
    [[nodiscard]] actions::Picker solidPicker() const {
        return {solid().solid, solid(), camera(), settings.hiddenLines || !settings.faces};
    }

    // Tools and input

    [[nodiscard]] const Tool& tool() const { return *tools_.current(); }
    void useTool(std::shared_ptr<Tool> tool);
    /// For a while: `leaveTool` returns to the present one.
    void borrowTool(std::shared_ptr<Tool> tool);
    void leaveTool();
    /// Cancels what the tool has half done, and returns from a borrowed one.
    void abandonGesture();

    void press(const Pointer& pointer);
    void move(const Pointer& pointer);
    void release(const Pointer& pointer);
    void doubleClick(const Pointer& pointer);
    bool key(Key key);
    /// Whether the character would start a value for the tool, and so is no shortcut now.
    [[nodiscard]] bool wouldType(char character) const;
    /// Runs `take` with each `name = value` in the text replaced by the name, and with `document` having that parameter
    /// meanwhile. So it lasts only if `take` commits, and is part of the same undo step.
    void takeTyped(const std::string& text, const std::function<void(const std::string&)>& take);
    /// Opens a prompt for the tool's quantity, starting with `text`. False if the tool wants none.
    bool startTyping(const std::string& text);
    [[nodiscard]] const std::optional<Pointer>& pointer() const { return tools_.pointer; }
    void pointerLeft() {
        tools_.pointer.reset();
        pointedAt.clear();
        ranges_.focusOn({});
    }

    // Talking to the user

    void tell(Notice notice) { messages.tell(std::move(notice)); }
    void ask(Prompt prompt) { messages.ask(std::move(prompt)); }
    /// Returns what is wrong with the text, in which case the prompt stays.
    std::string answer(const std::string& text);
    /// Runs `action`; if it throws, nothing is lost and the cause becomes the notice.
    void attempt(const std::function<void()>& action);

    /// The same for what is done to the model: a refusal that has no place of its own marks the selection, or the
    /// point under the pointer.
    void attemptInPlace(const std::function<void()>& action);

    // Work that may outlast a frame

    /// Any edit cancels it.
    [[nodiscard]] ForegroundJob& job() { return job_; }
    [[nodiscard]] const ForegroundJob& job() const { return job_; }
    void cancelJob();
    /// For what a tool works out ahead, and nobody waits for. Any edit cancels it, and so does a change of tool.
    [[nodiscard]] JobRunner& lookAhead() { return lookAhead_; }
    /// Finishes work that has ended. True if any had.
    bool poll();
    /// Whether anything is left to poll for.
    [[nodiscard]] bool isWorking() const {
        return job_.isRunning() || analyst_.isRunning() || lookAhead_.isRunning() || ranges_.isWorking() ||
               panes.swing().isRunning();
    }

private:
    void documentChanged();
    /// Keeps the view and the cutting plane where they are on the model when its unit changes.
    void followUnit();
    void markRefusal(const std::shared_ptr<const Notice>& earlier);
    void dispatch(const Pointer& pointer, void (Tool::*handler)(const Pointer&));

    OpenDocument open_;
    Snapshot typedInto_; ///< Stands in for the document during `takeTyped`.
    model::Unit viewedUnit_ = model::Unit::millimetre;
    actions::Items selection_;
    ToolHolder tools_;
    std::shared_ptr<const Analysis> analysis_;
    RangeWatch ranges_;
    // Last, so that their threads end before what they use.
    ForegroundJob job_;
    JobRunner analyst_, lookAhead_;
};

} // namespace knarr::edit
