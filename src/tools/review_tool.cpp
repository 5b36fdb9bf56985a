#include "actions/marks.hpp"
#include "drawing/segments.hpp"
#include "model/topology.hpp"
#include "present/highlight.hpp"
#include "tools/tools.hpp"

#include <fmt/core.h>

#include <utility>

namespace knarr::tools {
namespace {

/// Shows one reading at a time (thesis 3.4.2). The drawing is untouched until one is accepted.
class ReviewTool : public edit::Tool, public std::enable_shared_from_this<ReviewTool> {
public:
    ReviewTool(edit::Editor& editor, bool blind)
        : edit::Tool(editor), drawing_(editor.history().current()), blind_(blind) {}

    [[nodiscard]] std::string_view id() const override { return "review"; }
    [[nodiscard]] std::string status() const override {
        return "Enter accepts; the arrow keys step through readings. Click an edge that has the wrong faces; "
               "Shift-click one to keep as it is.";
    }

    void restart() {
        const auto report = [progress = editor().job().progress()](double share) { *progress = share; };
        // Made on the worker thread, since even reading the picture takes a while for a large drawing.
        search_ = std::make_shared<Search>(
            Search{drawing_, {.bias = editor().settings.bias, .blind = blind_, .rules = rules_, .onProgress = report}});
        readings_.clear();
        exhausted_ = false;
        findNext();
    }

    void move(const edit::Pointer& pointer) override {
        const std::optional<actions::Hit> hit =
            actions::Picker(*editor().shown(), editor().camera(), true).edgeAt(pointer.at);
        hovered_ = hit ? std::optional(std::get<model::EdgeId>(hit->item)) : std::nullopt;
    }

    void press(const edit::Pointer& pointer) override {
        move(pointer);
        if (!hovered_ || readings_.empty() || editor().job().isRunning()) {
            return;
        }
        using Kind = interpret::EdgeRule::Kind;
        const bool wasKept = std::erase_if(rules_, [&](const auto& rule) {
                                 return rule.edge == *hovered_ && rule.kind == Kind::sheath;
                             }) > 0;
        if (!pointer.shift || !wasKept) {
            rules_.push_back({pointer.shift ? Kind::sheath : Kind::reject, *hovered_, faceCountOf(*hovered_)});
        }
        if (pointer.shift) {
            rulesChanged_ = true;
        } else {
            restart();
        }
    }

    bool key(edit::Key key) override {
        if (readings_.empty() || editor().job().isRunning()) {
            return true;
        }
        if (key == edit::Key::enter) {
            accept();
        } else if (key == edit::Key::left || key == edit::Key::up) {
            show(place_ == 0 ? 0 : place_ - 1);
        } else {
            next();
        }
        return true;
    }

    void draw(scene::Overlay& overlay) const override {
        const model::Document& document = *editor().shown();
        for (const interpret::EdgeRule& rule : rules_) {
            const bool kept = rule.kind == interpret::EdgeRule::Kind::sheath;
            present::highlight(document, rule.edge, kept ? scene::Ink::kept : scene::Ink::fault, overlay);
            overlay.labelNear(overlay.camera().toScreen(pointOn(document, rule.edge, 0.5)),
                              fmt::format("{} {}", kept ? "keep" : "not", model::counted(rule.faceCount, "face")),
                              kept ? scene::Ink::kept : scene::Ink::fault, true);
        }
        if (hovered_ && editor().pointer()) {
            present::highlight(document, *hovered_, scene::Ink::hover, overlay);
        }
    }

private:
    struct Search {
        edit::Snapshot drawing;
        interpret::Options options;
        std::unique_ptr<interpret::Interpreter> interpreter;
        std::optional<interpret::Reading> found;
    };

    [[nodiscard]] std::size_t faceCountOf(model::EdgeId edge) const {
        return model::Topology(*editor().shown()).usesOf(edge).size();
    }

    void findNext() {
        editor().job().start("Finding faces", [search = search_, self = weak_from_this()](const std::stop_token& stop) {
            if (!search->interpreter) {
                search->interpreter = std::make_unique<interpret::Interpreter>(*search->drawing, search->options);
            }
            search->found = search->interpreter->next(stop);
            return [self] {
                if (const std::shared_ptr<ReviewTool> tool = self.lock()) {
                    tool->receive();
                }
            };
        });
    }

    void receive() {
        std::optional<interpret::Reading>& found = search_->found;
        // After keeping an edge, the search starts again and comes upon readings already seen.
        if (found && std::ranges::any_of(
                         readings_, [&](const auto& seen) { return seen->document.faces == found->document.faces; })) {
            findNext();
        } else if (found) {
            readings_.push_back(std::make_shared<const interpret::Reading>(std::move(*found)));
            show(readings_.size() - 1);
        } else if (!readings_.empty()) {
            exhausted_ = true;
            show(place_);
        } else {
            fail(search_->interpreter->fault());
        }
    }

    void next() {
        if (std::exchange(rulesChanged_, false)) {
            readings_.resize(place_ + 1);
            search_ = std::make_shared<Search>(Search{drawing_, search_->options});
            search_->options.rules = rules_;
            exhausted_ = false;
        }
        if (place_ + 1 < readings_.size()) {
            show(place_ + 1);
        } else if (!exhausted_) {
            findNext();
        }
    }

    [[nodiscard]] bool usesMarks() const { return !blind_ && drawing::hasMarks(*drawing_); }

    [[nodiscard]] edit::Notice::Choice blindChoice() const {
        return {"Ignore the dashes", [&editor = editor()] { startReview(editor, true); }};
    }

    void show(std::size_t place) {
        place_ = place;
        const interpret::Reading& reading = *readings_[place];
        editor().preview({readings_[place], &reading.document});
        const bool isLast = exhausted_ && place + 1 == readings_.size();
        const std::string faces = model::counted(reading.document.faces.size(), "face");
        edit::Notice notice{.tone = reading.openEdges.empty() ? edit::Notice::Tone::success : edit::Notice::Tone::hint,
                            .dismissible = false};
        notice.text = fmt::format(
            "Reading {}{}: {}.", place + 1, isLast ? ", the last" : "",
            reading.openEdges.empty()
                ? "a closed solid with " + faces
                : fmt::format("{}, open along {}", faces, model::counted(reading.openEdges.size(), "thick edge")));
        notice.text += reading.constraintProblem.empty() ? "" : " With these faces, " + reading.constraintProblem + '.';
        const auto pressing = [&editor = editor()](edit::Key key) { return [&editor, key] { editor.key(key); }; };
        notice.choices.push_back({"Accept", pressing(edit::Key::enter)});
        if (place > 0) {
            notice.choices.push_back({"Previous", pressing(edit::Key::left)});
        }
        if (!isLast) {
            notice.choices.push_back({"Next", pressing(edit::Key::right)});
        }
        if (usesMarks() && !reading.openEdges.empty()) {
            notice.choices.push_back(blindChoice());
        }
        notice.choices.push_back({"Cancel", pressing(edit::Key::escape)});
        editor().tell(std::move(notice));
    }

    void fail(const interpret::Fault& fault) {
        edit::Notice notice{
            edit::Notice::Tone::problem, fault.message, {}, actions::itemsOf(fault.vertices), fault.stretches};
        if (!rules_.empty()) {
            notice.choices.push_back(
                {"Start again", [&editor = editor(), blind = blind_] { startReview(editor, blind); }});
        } else if (usesMarks() && fault.kind == interpret::Fault::Kind::contradiction) {
            notice.choices.push_back(blindChoice());
        }
        editor().leaveTool();
        editor().tell(std::move(notice));
    }

    void accept() {
        editor().leaveTool();
        editor().commit(readings_[place_]->document, "Interpret");
    }

    edit::Snapshot drawing_;
    bool blind_, exhausted_ = false, rulesChanged_ = false;
    std::vector<interpret::EdgeRule> rules_;
    std::shared_ptr<Search> search_;
    std::vector<std::shared_ptr<const interpret::Reading>> readings_;
    std::size_t place_ = 0;
    std::optional<model::EdgeId> hovered_;
};

} // namespace

void interpretQuietly(edit::Editor& editor) {
    editor.job().start("Finding faces", [&editor, drawing = editor.history().current(),
                                         bias = editor.settings.bias](const std::stop_token& stop) {
        return [&editor, reading = interpret::Interpreter(*drawing, {.bias = bias}).next(stop)] {
            if (reading && reading->constraintProblem.empty()) {
                editor.amend(reading->document);
            }
        };
    });
}

void startReview(edit::Editor& editor, bool blind) {
    const model::Document& document = editor.document();
    if (!blind && actions::hasMarksElsewhere(document, editor.camera())) {
        editor.camera().adopt(document.drawing->view);
    }
    const auto tool = std::make_shared<ReviewTool>(editor, blind);
    editor.borrowTool(tool);
    editor.messages.dismissNotice();
    tool->restart();
}

} // namespace knarr::tools
