#include "gui/offers_pane.hpp"

#include "gui/menus.hpp"

#include <QEvent>
#include <QGridLayout>
#include <QLabel>
#include <QToolButton>
#include <set>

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
    if (fitting != shown_) {
        arrange(fitting);
    }
}

void OffersPane::arrange(const std::vector<QToolButton*>& fitting) {
    const std::vector<QToolButton*> before = std::exchange(shown_, fitting);
    for (QToolButton* button : before) {
        grid_->removeWidget(button);
        button->setVisible(model::includes(fitting, button));
    }
    std::vector<QToolButton*> inTurn = fitting;
    std::ranges::stable_sort(inTurn, {}, [&](QToolButton* button) {
        return std::pair{!model::includes(before, button), !places_.contains(button)};
    });
    std::set<int> taken;
    for (QToolButton* button : inTurn) {
        const int span = 2 * (button->fontMetrics().horizontalAdvance(button->text()) + 18) > width() ? 2 : 1;
        const auto isFree = [&](int place) {
            return place % span == 0 && !taken.contains(place) && !taken.contains(place + span - 1);
        };
        int& place = places_[button];
        for (int other = 0; !isFree(place); ++other) {
            place = other;
        }
        taken.insert({place, place + span - 1});
        grid_->addWidget(button, place / 2, place % 2, 1, span);
        button->show();
    }
    // An empty row keeps its height, or the buttons below it would move up.
    const int rows = taken.empty() ? 0 : *taken.rbegin() / 2 + 1;
    for (int row = 0; row < grid_->rowCount(); ++row) {
        grid_->setRowMinimumHeight(row, row < rows ? fitting.front()->sizeHint().height() : 0);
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
