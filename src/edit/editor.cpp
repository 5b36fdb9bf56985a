#include "edit/editor.hpp"

#include "edit/tools/tools.hpp"
#include "model/error.hpp"

#include <utility>

namespace knarr::edit {
namespace {

std::string asSentence(std::string text) {
    if (!text.empty() && text[0] >= 'a' && text[0] <= 'z' && text.find(": ") > text.find(' ')) {
        text[0] = static_cast<char>(text[0] - 'a' + 'A');
    }
    return text.ends_with('.') ? text : text + '.';
}

} // namespace

Editor::Editor() : tool_(makeLineTool(*this)) {}

Editor::~Editor() = default;

void Editor::documentChanged() {
    job_.cancel();
    preview_.reset();
    notice_.reset();
    prompt_.reset();
    spotlight.clear();
    followUnit();
    std::erase_if(selection_, [&](const Item& item) { return !exists(document(), item); });
    analyst_.start([this, snapshot = history_.current()](const std::stop_token& stop) {
        return [this, result = std::make_shared<const Analysis>(analyse(snapshot, stop))] { analysis_ = result; };
    });
    analyst_.poll(std::chrono::milliseconds(3));
    ranges_.watch(history_.current());
}

void Editor::followUnit() {
    const double factor = converted(1, std::exchange(viewedUnit_, document().units), document().units);
    if (factor == 1) {
        return;
    }
    swing_.stop();
    ranges_.forget();
    std::ranges::for_each(cameras_, [&](Camera& camera) { camera.rescale(factor); });
    pickedPoint = factor * pickedPoint;
    if (settings.cuttingPlane) {
        settings.cuttingPlane->plane.origin = factor * settings.cuttingPlane->plane.origin;
    }
    if (settings.photo) {
        const auto photo = std::make_shared<Photo>(*settings.photo);
        for (Vec3* vector : {&photo->corner, &photo->across, &photo->down}) {
            *vector = factor * *vector;
        }
        settings.photo = photo;
    }
}

void Editor::abandonGesture() {
    const std::shared_ptr<Tool> tool = tool_;
    tool->cancel();
    leaveTool();
    preview_.reset();
    ranges_.watch(history_.current());
}

const std::shared_ptr<const construct::Built>& Editor::built(const Snapshot& drawn) const {
    auto& [source, result] = built_.at(drawn == history_.current() ? 0 : 1);
    if (source != drawn) {
        result = std::make_shared<const construct::Built>(drawn->recipe.empty() ? construct::Built{*drawn}
                                                                                : build(*drawn, evaluator_));
        source = drawn;
    }
    return result;
}

const model::Kinds& Editor::kinds() const {
    if (kinds_.first != history_.current()) {
        kinds_ = {history_.current(), model::Kinds(document())};
    }
    return *kinds_.second;
}

void Editor::open(model::Document document) {
    if (document == model::Document{}) {
        document.units = settings.newUnit;
        document.fractions = settings.newFractions && isImperial(document.units);
    }
    document = construct::drawnPartOf(std::move(document));
    abandonGesture();
    history_ = History(std::move(document));
    selection_.clear();
    settings.cuttingPlane.reset();
    settings.photo.reset();
    swing_.stop();
    analysis_.reset();
    ranges_.forget();
    documentChanged();
    for (Camera& camera : cameras_) {
        if (this->document().drawing) {
            camera.lookFrom(this->document().drawing->view.towardEye, this->document().drawing->view.up);
        }
        camera.fit(built()->solid);
        if (this->document().drawing) {
            camera.adopt(this->document().drawing->view);
        }
    }
}

void Editor::commit(model::Document document, std::string name) {
    if (document != this->document()) {
        history_.record(std::move(document), std::move(name));
    }
    documentChanged();
}

void Editor::amend(model::Document document) {
    history_.amend(std::move(document));
    documentChanged();
}

void Editor::undo() {
    // While a reading is under review, undo only takes that back.
    const bool wasBorrowed = restingTool_ != nullptr;
    abandonGesture();
    if (!wasBorrowed) {
        history_.undo();
    }
    documentChanged();
}

void Editor::redo() {
    abandonGesture();
    history_.redo();
    documentChanged();
}

void Editor::splitPane() {
    cameras_.push_back(camera());
}

void Editor::closePane() {
    if (cameras_.size() > 1) {
        cameras_.erase(cameras_.begin() + static_cast<std::ptrdiff_t>(activePane_));
        activePane_ = 0;
    }
}

void Editor::useTool(std::shared_ptr<Tool> tool) {
    abandonGesture();
    ranges_.focusOn({});
    prompt_.reset();
    tool_ = std::move(tool);
}

void Editor::borrowTool(std::shared_ptr<Tool> tool) {
    abandonGesture();
    restingTool_ = std::exchange(tool_, std::move(tool));
}

void Editor::leaveTool() {
    if (restingTool_) {
        tool_ = std::move(restingTool_);
        preview_.reset();
        notice_ = notice_ && notice_->dismissible ? notice_ : nullptr;
    }
}

void Editor::dispatch(const Pointer& pointer, void (Tool::*handler)(const Pointer&)) {
    pointer_ = pointer;
    // A copy, since the tool may hand over to another while it runs.
    attempt([&, tool = tool_] { (*tool.*handler)(pointer); });
}

void Editor::press(const Pointer& pointer) {
    swing_.stop();
    prompt_.reset();
    dispatch(pointer, &Tool::press);
}

void Editor::move(const Pointer& pointer) {
    if (!prompt_) {
        dispatch(pointer, &Tool::move);
    }
}

void Editor::release(const Pointer& pointer) {
    dispatch(pointer, &Tool::release);
}

void Editor::doubleClick(const Pointer& pointer) {
    dispatch(pointer, &Tool::doubleClick);
}

bool Editor::key(Key key) {
    const std::shared_ptr<Tool> tool = tool_;
    bool used = true;
    if (key != Key::escape) {
        attempt([&] { used = tool->key(key); });
    } else if (isBusy()) {
        cancelJob();
    } else if (prompt_) {
        prompt_.reset();
    } else if (tool->cancel() || restingTool_) {
        abandonGesture();
    } else {
        notice_.reset();
        selection_.clear();
    }
    return used;
}

bool Editor::startTyping(const std::string& text) {
    const std::string quantity = tool_->typedQuantity();
    if (!quantity.empty()) {
        ask({quantity, text, std::nullopt, [tool = tool_](const std::string& typed) { tool->type(typed); }, false});
    }
    return !quantity.empty();
}

void Editor::attempt(const std::function<void()>& action) {
    try {
        action();
    } catch (const model::InputError& error) {
        tool_->cancel();
        preview_.reset();
        tell({Notice::Tone::problem, asSentence(error.what())});
    } catch (const std::exception& error) {
        abandonGesture();
        tell({Notice::Tone::problem,
              std::string("Knarr could not do that, and the model is unchanged. Internal error: ") + error.what()});
    }
}

std::string Editor::answer(const std::string& text) {
    const std::shared_ptr<const Prompt> asked = std::exchange(prompt_, nullptr);
    std::string problem;
    attempt([&] {
        try {
            if (asked) {
                asked->accept(text);
            }
        } catch (const model::InputError& error) {
            prompt_ = asked;
            problem = asSentence(error.what());
        }
    });
    return problem;
}

void Editor::startJob(std::string title, JobRunner::Work work) {
    constexpr std::chrono::milliseconds frame(16);
    jobTitle_ = std::move(title);
    *progress_ = -1;
    jobStarted_ = std::chrono::steady_clock::now();
    job_.start(std::move(work));
    job_.poll(frame);
}

bool Editor::isSlow() const {
    return isBusy() && std::chrono::steady_clock::now() - jobStarted_ > std::chrono::milliseconds(250);
}

void Editor::cancelJob() {
    job_.cancel();
    abandonGesture();
}

bool Editor::poll() {
    bool finished = true;
    attempt([&] {
        const bool analysed = analyst_.poll();
        const bool ranged = ranges_.poll();
        const bool swung = swing_.advance(camera());
        finished = job_.poll() || analysed || ranged || swung;
    });
    return finished;
}

} // namespace knarr::edit
