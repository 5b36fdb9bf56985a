#pragma once

#include "construct/builder.hpp"
#include "edit/analysis.hpp"
#include "edit/history.hpp"
#include "edit/jobs.hpp"
#include "edit/notice.hpp"
#include "edit/picking.hpp"
#include "edit/range_watch.hpp"
#include "edit/settings.hpp"
#include "edit/swing.hpp"
#include "edit/tool.hpp"
#include "model/kinds.hpp"

#include <atomic>

namespace knarr::edit {

/// One open document and all the state of editing it. It takes pointer events and knows no widget.
/// Whatever can throw InputError should be called through `attempt`.
class Editor {
public:
    Editor();
    Editor(const Editor&) = delete;
    Editor& operator=(const Editor&) = delete;
    ~Editor();

    Settings settings;

    // The document

    [[nodiscard]] const model::Document& document() const { return *history_.current(); }
    [[nodiscard]] const History& history() const { return history_; }
    /// The preview if there is one, or else the document.
    [[nodiscard]] const Snapshot& shown() const { return preview_ ? preview_ : history_.current(); }

    /// With its constructions carried out. The result lasts while the snapshot is shown or is the document.
    [[nodiscard]] const std::shared_ptr<const construct::Built>& built(const Snapshot& drawn) const;
    [[nodiscard]] const std::shared_ptr<const construct::Built>& built() const { return built(shown()); }

    /// What the document's names measure. It lasts until the document changes.
    [[nodiscard]] const model::Kinds& kinds() const;

    /// Takes it as it is saved. A blank one gets the unit of new documents. Throws InputError.
    void open(model::Document document);
    void markSaved(const Snapshot& saved) { history_.markSaved(saved); }
    /// One undo step, unless nothing changed.
    void commit(model::Document document, std::string name);
    /// Adds to the latest undo step.
    void amend(model::Document document);
    void undo();
    void redo();
    /// Shows another state without recording it; null ends that.
    void preview(Snapshot document) { preview_ = std::move(document); }

    [[nodiscard]] const Items& selection() const { return selection_; }
    void select(Items items) { selection_ = std::move(items); }
    /// What a panel or a button points at.
    Items spotlight;
    /// Where the model was last clicked.
    Vec3 pickedPoint;

    /// Of the document or, until that is ready, of an earlier state. Null at first.
    [[nodiscard]] const std::shared_ptr<const Analysis>& analysis() const { return analysis_; }
    [[nodiscard]] RangeWatch& ranges() { return ranges_; }
    [[nodiscard]] const RangeWatch& ranges() const { return ranges_; }

    // Panes

    [[nodiscard]] Camera& camera() { return cameras_[activePane_]; }
    [[nodiscard]] const Camera& camera() const { return cameras_[activePane_]; }
    [[nodiscard]] Camera& camera(std::size_t pane) { return cameras_.at(pane); }
    [[nodiscard]] const Camera& camera(std::size_t pane) const { return cameras_.at(pane); }
    [[nodiscard]] std::size_t paneCount() const { return cameras_.size(); }
    [[nodiscard]] std::size_t activePane() const { return activePane_; }
    void activatePane(std::size_t pane) { activePane_ = std::min(pane, cameras_.size() - 1); }
    void splitPane();
    void closePane();
    /// The point that the view turns about.
    [[nodiscard]] Vec3 pivot() const { return boundsOf(built()->solid).centre(); }
    /// Turns the view out and back, as `poll` goes on. A press of the button ends it.
    void swingView(const Vec3& axis, const Vec3& pivot) { swing_.start(axis, pivot); }
    void stopSwing() { swing_.stop(); }
    [[nodiscard]] Picker picker() const { return {document(), camera(), settings.hiddenLines || !settings.faces}; }

    // Tools and input

    [[nodiscard]] const Tool& tool() const { return *tool_; }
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
    /// Opens a prompt for the tool's quantity, starting with `text`. False if the tool wants none.
    bool startTyping(const std::string& text);
    /// Absent while the pointer is outside the image.
    [[nodiscard]] const std::optional<Pointer>& pointer() const { return pointer_; }
    void pointerLeft() {
        pointer_.reset();
        ranges_.focusOn({});
    }

    // Talking to the user

    [[nodiscard]] const std::shared_ptr<const Notice>& notice() const { return notice_; }
    void tell(Notice notice) { notice_ = std::make_shared<const Notice>(std::move(notice)); }
    void dismissNotice() { notice_.reset(); }
    /// Runs `action`; if it throws, nothing is lost and the cause becomes the notice.
    void attempt(const std::function<void()>& action);

    [[nodiscard]] const std::shared_ptr<const Prompt>& prompt() const { return prompt_; }
    void ask(Prompt prompt) { prompt_ = std::make_shared<const Prompt>(std::move(prompt)); }
    /// Returns what is wrong with the text, in which case the prompt stays.
    std::string answer(const std::string& text);
    void dismissPrompt() { prompt_.reset(); }

    // Work that may outlast a frame

    /// Waits a frame for it, then lets it run on. Any edit cancels it.
    void startJob(std::string title, JobRunner::Work work);
    void cancelJob();
    /// Finishes work that has ended. True if any had.
    bool poll();
    [[nodiscard]] bool isBusy() const { return job_.isRunning(); }
    /// Whether anything is left to poll for.
    [[nodiscard]] bool isWorking() const {
        return isBusy() || analyst_.isRunning() || ranges_.isWorking() || swing_.isRunning();
    }
    /// Whether the job has gone on long enough to tell the user about it.
    [[nodiscard]] bool isSlow() const;
    [[nodiscard]] const std::string& jobTitle() const { return jobTitle_; }
    /// From 0 to 1, for the job's thread to set; negative if it cannot tell.
    [[nodiscard]] const std::shared_ptr<std::atomic<double>>& progress() const { return progress_; }

private:
    void documentChanged();
    /// Keeps the view, the cutting plane and the photo where they are on the model when its unit changes.
    void followUnit();

    void dispatch(const Pointer& pointer, void (Tool::*handler)(const Pointer&));

    History history_;
    Snapshot preview_;
    mutable construct::Evaluator evaluator_;
    /// For the document, and for the preview.
    mutable std::array<std::pair<Snapshot, std::shared_ptr<const construct::Built>>, 2> built_;
    mutable std::pair<Snapshot, std::optional<model::Kinds>> kinds_;
    model::Unit viewedUnit_ = model::Unit::millimetre;
    Items selection_;
    std::vector<Camera> cameras_{1};
    std::size_t activePane_ = 0;
    std::shared_ptr<Tool> tool_, restingTool_;
    std::optional<Pointer> pointer_;
    std::shared_ptr<const Notice> notice_;
    std::shared_ptr<const Prompt> prompt_;
    std::string jobTitle_;
    std::shared_ptr<std::atomic<double>> progress_ = std::make_shared<std::atomic<double>>(-1);
    std::chrono::steady_clock::time_point jobStarted_;
    std::shared_ptr<const Analysis> analysis_;
    RangeWatch ranges_;
    Swing swing_;
    JobRunner job_, analyst_;
};

} // namespace knarr::edit
