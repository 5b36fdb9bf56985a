#include "gui/command_search.hpp"
#include "commands/other_words.hpp"

#include <QApplication>
#include <QKeyEvent>
#include <QLineEdit>
#include <QListWidget>
#include <QVBoxLayout>

namespace knarr::gui {
namespace {

/// Lower is better; nothing if a word is missing.
std::optional<int> rankOf(const commands::Command& command, const QString& query) {
    const auto hasAll = [words = query.split(' ', Qt::SkipEmptyParts)](const QString& text) {
        return std::ranges::all_of(words,
                                   [&](const QString& word) { return text.contains(word, Qt::CaseInsensitive); });
    };
    const QString title = titleOf(command);
    const QString placed = title + ' ' + toQt(command.menu);
    const auto known = std::ranges::find(commands::otherWords(), command.id, &commands::OtherWords::command);
    const QString others = known == commands::otherWords().end() ? "" : toQt(known->words);
    const std::array matches{title.startsWith(query.trimmed(), Qt::CaseInsensitive),
                             others.split(", ").contains(query.simplified(), Qt::CaseInsensitive),
                             hasAll(title),
                             hasAll(title + ' ' + others),
                             hasAll(placed),
                             hasAll(placed + ' ' + others + ' ' + toQt(command.help))};
    const auto* best = std::ranges::find(matches, true);
    return best == matches.end() ? std::nullopt : std::optional(static_cast<int>(best - matches.begin()));
}

} // namespace

CommandSearch::CommandSearch(Workspace& workspace, QWidget* parent)
    : QFrame(parent), workspace_(&workspace), field_(new QLineEdit), matches_(new QListWidget) {
    setFrameStyle(QFrame::Box);
    setAutoFillBackground(true);
    field_->setObjectName("commandSearch");
    field_->setPlaceholderText("What do you want to do?");
    field_->installEventFilter(this);
    matches_->setObjectName("commandMatches");
    matches_->setFocusPolicy(Qt::NoFocus);
    matches_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    matches_->setSpacing(2);
    matches_->setWordWrap(true);
    matches_->setResizeMode(QListView::Adjust);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(6, 6, 6, 6);
    layout->addWidget(field_);
    layout->addWidget(matches_);
    connect(field_, &QLineEdit::textChanged, this, [this] { list(); });
    connect(field_, &QLineEdit::returnPressed, this, [this] { runCurrent(); });
    connect(matches_, &QListWidget::itemClicked, this, [this] { runCurrent(); });
    hide();
}

void CommandSearch::open() {
    returnFocusTo_ = parentWidget()->focusWidget() == field_ ? returnFocusTo_ : parentWidget()->focusWidget();
    resize(QSize(600, 380).boundedTo(parentWidget()->size()));
    move((parentWidget()->width() - width()) / 2, std::clamp(parentWidget()->height() - height(), 0, 70));
    field_->clear();
    list();
    show();
    raise();
    field_->setFocus();
}

void CommandSearch::list() {
    std::vector<std::pair<std::pair<bool, int>, const commands::Command*>> found;
    for (const commands::Command& command : workspace_->commands) {
        if (const std::optional<int> rank = rankOf(command, field_->text())) {
            found.push_back({{command.enabled && !command.enabled(workspace_->editor), *rank}, &command});
        }
    }
    std::ranges::stable_sort(found, {}, [](const auto& entry) { return entry.first; });
    matches_->clear();
    for (const auto& [order, command] : found) {
        const QString keys = command->shortcut.empty() ? "" : "  (" + shortcutOf(*command) + ')';
        auto* item = new QListWidgetItem(
            QString("%1 › %2%3\n    %4")
                .arg(toQt(command->menu).replace("/", " › "), titleOf(*command), keys, toQt(command->help)),
            matches_);
        item->setData(Qt::UserRole, toQt(command->id));
        item->setFlags(order.first ? Qt::NoItemFlags : Qt::ItemIsEnabled | Qt::ItemIsSelectable);
    }
    if (found.empty()) {
        (new QListWidgetItem("No command has those words.", matches_))->setFlags(Qt::NoItemFlags);
    }
    matches_->setCurrentRow(0);
}

void CommandSearch::dismiss() {
    if (returnFocusTo_ != nullptr) {
        returnFocusTo_->setFocus();
    }
    hide();
}

void CommandSearch::runCurrent() {
    if (const QListWidgetItem* item = matches_->currentItem(); item != nullptr && item->flags() != Qt::NoItemFlags) {
        const std::string id = item->data(Qt::UserRole).toString().toStdString();
        dismiss();
        workspace_->run(id);
    }
}

bool CommandSearch::eventFilter(QObject* /*watched*/, QEvent* event) {
    const auto* key = event->type() == QEvent::KeyPress ? dynamic_cast<QKeyEvent*>(event) : nullptr;
    if (event->type() == QEvent::FocusOut && dynamic_cast<QFocusEvent*>(event)->reason() == Qt::MouseFocusReason) {
        hide();
    } else if (key != nullptr && key->key() == Qt::Key_Escape) {
        dismiss();
        return true;
    } else if (key != nullptr && (key->key() == Qt::Key_Up || key->key() == Qt::Key_Down)) {
        QApplication::sendEvent(matches_, event);
        return true;
    }
    return false;
}

} // namespace knarr::gui
