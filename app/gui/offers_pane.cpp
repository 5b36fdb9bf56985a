#include "gui/offers_pane.hpp"

#include "gui/menus.hpp"

#include <QEvent>
#include <QGridLayout>
#include <QLabel>
#include <QToolButton>

namespace knarr::gui {

OffersPane::OffersPane(Workspace& workspace) : workspace_(&workspace), heading_(new QLabel), grid_(new QGridLayout) {
    heading_->setObjectName("offersHeading");
    heading_->setWordWrap(true);
    grid_->setSpacing(3);
    grid_->setColumnStretch(0, 1);
    grid_->setColumnStretch(1, 1);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 2, 6, 4);
    layout->addWidget(heading_);
    layout->addLayout(grid_);
    layout->addStretch();
    for (const commands::Command& command : workspace.commands) {
        if (command.contextual) {
            auto* button = new QToolButton(this);
            button->setText(titleOf(command));
            button->setToolTip(toolTipOf(command));
            button->setCheckable(command.checked != nullptr);
            button->setFocusPolicy(Qt::NoFocus);
            button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
            button->installEventFilter(this);
            button->hide();
            connect(button, &QToolButton::clicked, this, [this, &command] {
                previewing_ = false;
                workspace_->run(command.id);
            });
            buttons_.emplace_back(&command, button);
        }
    }
    workspace.onRefresh([this] { refresh(); });
}

void OffersPane::refresh() {
    const edit::Editor& editor = workspace_->editor;
    heading_->setText(
        editor.selection().empty()
            ? "Select edges, vertices or faces with the <b>Select</b> tool. What fits them is offered here."
            : toQt(actions::describe(editor.selection())) + " selected");
    std::vector<QToolButton*> fitting;
    for (const auto& [command, button] : buttons_) {
        if (!editor.selection().empty() && (!command->relevant || command->relevant(editor)) &&
            (!command->enabled || command->enabled(editor))) {
            fitting.push_back(button);
            button->setChecked(command->checked && command->checked(editor));
        }
    }
    if (fitting == shown_) {
        return;
    }
    for (QToolButton* button : std::exchange(shown_, fitting)) {
        grid_->removeWidget(button);
        button->hide();
    }
    int place = 0;
    for (QToolButton* button : fitting) {
        grid_->addWidget(button, place / 2, place % 2);
        button->show();
        ++place;
    }
}

bool OffersPane::eventFilter(QObject* watched, QEvent* event) {
    edit::Editor& editor = workspace_->editor;
    if (event->type() == QEvent::Leave && std::exchange(previewing_, false)) {
        workspace_->act([&] { editor.cancelJob(); });
    } else if (event->type() == QEvent::Enter && !editor.job().isRunning() && !editor.messages.prompt() &&
               editor.shown() == editor.history().current()) {
        const commands::Command& command =
            *std::ranges::find(buttons_, watched, [](const auto& entry) -> QObject* { return entry.second; })->first;
        previewing_ = command.preview && command.enabled(editor);
        if (previewing_) {
            workspace_->act([&] { command.preview(editor); });
        }
    }
    return false;
}

} // namespace knarr::gui
