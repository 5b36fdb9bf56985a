#include "edit/editor.hpp"

#include "construct/late.hpp"
#include "construct/planes.hpp"
#include "edit/quantities.hpp"
#include "model/expression.hpp"
#include "model/names.hpp"

#include <utility>

namespace knarr::edit {
void Editor::documentChanged() {
    typedInto_.reset();
    job_.cancel();
    open_.preview.reset();
    messages.dismissNotice();
    messages.dismissPrompt();
    spotlight.clear();
    pointedAt.clear();
    followUnit();
    // A work plane goes with the face that it was set from.
    if (std::optional<actions::CuttingPlane>& cutting = settings.cuttingPlane; cutting && cutting->named) {
        const construct::Ref now = construct::Evaluator().resolve(document(), cutting->named->name.text);
        if (const auto* plane = now->as<construct::Plane>()) {
            cutting->named->plane = {plane->frame.origin, plane->frame.normal};
            cutting->plane = {cutting->named->plane.footOf(cutting->plane.origin), plane->frame.normal};
        } else {
            cutting.reset();
        }
    }
    std::erase_if(selection_, [&](const actions::Item& item) { return !actions::exists(document(), item); });
    analyst_.start([this, snapshot = open_.history.current()](const std::stop_token& stop) {
        return [this, result = std::make_shared<const Analysis>(analyse(snapshot, stop))] { analysis_ = result; };
    });
    analyst_.poll(std::chrono::milliseconds(3));
    ranges_.watch(open_.history.current());
    lookAhead_.cancel();
    tools_.current()->documentChanged();
}

void Editor::followUnit() {
    const double factor = converted(1, std::exchange(viewedUnit_, document().units), document().units);
    if (factor == 1) {
        return;
    }
    ranges_.forget();
    panes.rescale(factor);
    pickedPoint = factor * pickedPoint;
    if (settings.cuttingPlane) {
        settings.cuttingPlane->plane.origin = factor * settings.cuttingPlane->plane.origin;
    }
}

void Editor::abandonGesture() {
    tools_.current()->cancel();
    leaveTool();
    open_.preview.reset();
    ranges_.watch(open_.history.current());
}

void Editor::open(model::Document document) {
    if (document == model::Document{}) {
        document.units = settings.newUnit;
        document.fractions = settings.newFractions && isImperial(document.units);
    }
    document = construct::drawnPartOf(std::move(document));
    abandonGesture();
    open_.history = History(std::move(document));
    selection_.clear();
    settings.cuttingPlane.reset();
    analysis_.reset();
    ranges_.forget();
    documentChanged();
    panes.frame(built()->solid);
}

void Editor::preview(Snapshot document) {
    if (document && construct::hasPlanes(*document)) {
        model::Document followed = *document;
        construct::followPlanes(followed);
        document = followed.constraints == document->constraints
                       ? document
                       : std::make_shared<const model::Document>(std::move(followed));
    }
    open_.preview = std::move(document);
}

void Editor::commit(model::Document document, std::string name) {
    construct::followPlanes(document);
    if (document != *history().current()) {
        open_.history.record(std::move(document), std::move(name));
    }
    documentChanged();
}

void Editor::amend(model::Document document) {
    open_.history.amend(std::move(document));
    documentChanged();
}

std::vector<std::string> Editor::chosenValues() const {
    std::vector<std::string> names = chosenParameters;
    std::erase_if(names, [&](const std::string& name) { return findParameter(document(), name) == nullptr; });
    for (const model::ConstraintId id : actions::idsIn<model::ConstraintId>(selection_)) {
        names.insert(names.end(), isDimension(document().constraints[id]) ? 1 : 0, document().constraints[id].name);
    }
    return names;
}

void Editor::undo() {
    // While a reading is under review, undo only takes that back.
    const bool wasBorrowed = tools_.isBorrowed();
    abandonGesture();
    if (!wasBorrowed) {
        open_.history.undo();
    }
    documentChanged();
}

void Editor::redo() {
    abandonGesture();
    open_.history.redo();
    documentChanged();
}

void Editor::useTool(std::shared_ptr<Tool> tool) {
    abandonGesture();
    ranges_.focusOn({});
    pointedAt.clear();
    messages.dismissPrompt();
    lookAhead_.cancel();
    tools_.use(std::move(tool));
    tools_.current()->documentChanged();
}

void Editor::borrowTool(std::shared_ptr<Tool> tool) {
    abandonGesture();
    tools_.borrow(std::move(tool));
}

void Editor::leaveTool() {
    if (tools_.isBorrowed()) {
        tools_.giveBack();
        open_.preview.reset();
        if (messages.notice() && !messages.notice()->dismissible) {
            messages.dismissNotice();
        }
    }
}

void Editor::dispatch(const Pointer& pointer, void (Tool::*handler)(const Pointer&)) {
    tools_.pointer = pointer;
    attemptInPlace([&, tool = tools_.current()] { (*tool.*handler)(pointer); });
}

void Editor::press(const Pointer& pointer) {
    panes.swing().stop();
    messages.dismissPrompt();
    dispatch(pointer, &Tool::press);
}

void Editor::move(const Pointer& pointer) {
    if (!messages.prompt()) {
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
    const std::shared_ptr<Tool> tool = tools_.current();
    bool used = true;
    if (key != Key::escape) {
        attemptInPlace([&] { used = tool->key(key); });
    } else if (job_.isRunning()) {
        cancelJob();
    } else if (messages.prompt()) {
        messages.dismissPrompt();
    } else if (tool->cancel() || tools_.isBorrowed()) {
        abandonGesture();
    } else {
        messages.dismissNotice();
        selection_.clear();
    }
    return used;
}

bool Editor::wouldType(char character) const {
    if (tool().typedQuantity().empty()) {
        return false;
    }
    if (!model::isValidName(std::string(1, character))) {
        return std::string_view("0123456789.,-(=").find(character) != std::string_view::npos;
    }
    // Numbered names such as length1 are Knarr's own, and would take most of the tools' keys.
    const auto begins = [&](const std::string& name) {
        return name.starts_with(character) && (name.back() < '0' || name.back() > '9');
    };
    return !tool().isAtRest() || std::ranges::any_of(document().parameters, begins, &model::Parameter::name) ||
           std::ranges::any_of(document().constraints, [&](const model::Constraint& constraint) {
               return isDimension(constraint) && begins(constraint.name);
           });
}

void Editor::takeTyped(const std::string& text, const std::function<void(const std::string&)>& take) {
    if (text.find('=') == std::string::npos) {
        take(text);
        return;
    }
    // It outlives a commit, after which `take` may still hold a reference to it.
    const auto extended = std::make_shared<model::Document>(document());
    typedInto_ = extended;
    try {
        take(withParametersDefined(*extended, text));
    } catch (...) {
        typedInto_.reset();
        throw;
    }
    typedInto_.reset();
}

bool Editor::startTyping(const std::string& text) {
    const std::string quantity = tools_.current()->typedQuantity();
    const auto accept = [this, tool = tools_.current()](const std::string& typed) {
        tool->readsNaming() ? tool->type(typed) : takeTyped(typed, [&](const std::string& rest) { tool->type(rest); });
    };
    if (!quantity.empty()) {
        ask({quantity, text == "=" ? "" : text, std::nullopt, accept, false});
    }
    return !quantity.empty();
}

void Editor::attempt(const std::function<void()>& action) {
    try {
        action();
    } catch (const model::InputError& error) {
        tools_.current()->cancel();
        open_.preview.reset();
        messages.refuse(error);
    } catch (const std::exception& error) {
        abandonGesture();
        tell({Notice::Tone::problem,
              std::string("Knarr could not do that, and the model is unchanged. Internal error: ") + error.what()});
    }
}

void Editor::attemptInPlace(const std::function<void()>& action) {
    const std::shared_ptr<const Notice> earlier = messages.notice();
    attempt(action);
    markRefusal(earlier);
}

void Editor::markRefusal(const std::shared_ptr<const Notice>& earlier) {
    const std::shared_ptr<const Notice> told = messages.notice();
    if (!told || told == earlier || told->tone != Notice::Tone::problem || !told->items.empty() ||
        !told->spots.empty() || !told->lines.empty() || !told->stretches.empty()) {
        return;
    }
    Notice marked = *told;
    if (pointer() && (selection_.empty() || tool().id() != "select")) {
        const std::optional<actions::Hit> face = solidPicker().faceAt(pointer()->at);
        marked.spots = {face ? face->point : camera().atDepthOf(pivot(), pointer()->at)};
    } else {
        marked.items = selection_;
    }
    tell(std::move(marked));
}

std::string Editor::answer(const std::string& text) {
    std::string problem;
    attemptInPlace([&] { problem = messages.answer(text); });
    return problem;
}

void Editor::cancelJob() {
    job_.cancel();
    abandonGesture();
}

bool Editor::poll() {
    bool finished = true;
    const std::shared_ptr<const Notice> earlier = messages.notice();
    attempt([&] {
        const bool analysed = analyst_.poll();
        const bool ranged = ranges_.poll();
        const bool swung = panes.swing().advance(camera());
        const bool foreseen = lookAhead_.poll();
        finished = job_.poll() || foreseen || analysed || ranged || swung;
    });
    // An edit that was slow to be refused. Other jobs, such as exports, fail at no place in the model.
    if (messages.notice() && messages.notice()->text.starts_with("Nothing was changed")) {
        markRefusal(earlier);
    }
    return finished;
}

} // namespace knarr::edit
