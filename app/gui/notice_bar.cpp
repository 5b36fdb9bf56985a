#include "gui/notice_bar.hpp"

#include "gui/look.hpp"

#include <QBoxLayout>
#include <QEvent>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>

namespace knarr::gui {

NoticeBar::NoticeBar(Workspace& workspace, QWidget* parent)
    : QFrame(parent), workspace_(&workspace), text_(new QLabel), progress_(new QProgressBar),
      buttons_(new QHBoxLayout) {
    setObjectName("notice");
    text_->setObjectName("noticeText");
    text_->setWordWrap(true);
    text_->setTextFormat(Qt::PlainText);
    progress_->setTextVisible(false);
    progress_->setFixedWidth(140);
    auto* layout = new QBoxLayout(QBoxLayout::LeftToRight, this);
    layout->setContentsMargins(10, 6, 6, 6);
    layout->addWidget(text_, 1);
    layout->addWidget(progress_);
    layout->addLayout(buttons_);
    hide();
}

void NoticeBar::refresh() {
    edit::Editor& editor = workspace_->editor;
    if (editor.job().isSlow() != showsJob_ || (!showsJob_ && editor.messages.notice() != shown_) ||
        theme_ != workspace_->theme) {
        showsJob_ = editor.job().isSlow();
        shown_ = editor.messages.notice();
        theme_ = workspace_->theme;
        if (showsJob_) {
            rebuild({.text = editor.job().title() + "…",
                     .choices = {{"Cancel", [&editor] { editor.cancelJob(); }}},
                     .dismissible = false});
        } else if (shown_) {
            rebuild(*shown_);
        }
    }
    const double share = *editor.job().progress();
    progress_->setVisible(showsJob_);
    progress_->setRange(0, share < 0 ? 0 : 100);
    progress_->setValue(static_cast<int>(100 * share));
    setVisible(showsJob_ || shown_);
    constexpr int margin = 8;
    const int width = parentWidget()->width() - 2 * margin;
    // With many buttons the text goes above them, rather than into a narrow column.
    const bool crowded = buttons_->sizeHint().width() > width * 0.6;
    dynamic_cast<QBoxLayout&>(*layout()).setDirection(crowded ? QBoxLayout::TopToBottom : QBoxLayout::LeftToRight);
    setGeometry(margin, margin, width, std::max(heightForWidth(width), 36));
    raise();
}

void NoticeBar::rebuild(const edit::Notice& notice) {
    using Tone = edit::Notice::Tone;
    const scene::Ink ink = notice.tone == Tone::problem   ? scene::Ink::fault
                           : notice.tone == Tone::success ? scene::Ink::valid
                                                          : scene::Ink::hover;
    setStyleSheet(
        QString("#notice { background: %1; border: 1px solid %2; border-left-width: 6px; border-radius: 4px; }")
            .arg(inkColour(scene::Ink::plate, theme_).name(), inkColour(ink, theme_).name()));
    text_->setText(toQt(notice.text));
    text_->setStyleSheet("color: " + inkColour(scene::Ink::text, theme_).name());
    subjects_.clear();
    while (const std::unique_ptr<QLayoutItem> item{buttons_->takeAt(0)}) {
        // Later, since the click that brought this about may still be under way.
        item->widget()->hide();
        item->widget()->deleteLater();
    }
    for (const edit::Notice::Choice& choice : notice.choices) {
        addButton(choice);
    }
    if (notice.dismissible) {
        addButton({"Close", [this] { workspace_->editor.messages.dismissNotice(); }});
    }
}

void NoticeBar::addButton(const edit::Notice::Choice& choice) {
    auto* button = new QPushButton(toQt(choice.label).replace('&', "&&"), this);
    button->setFocusPolicy(Qt::NoFocus);
    button->installEventFilter(this);
    subjects_[button] = choice.about;
    connect(button, &QPushButton::clicked, this, [this, run = choice.run] { workspace_->act(run); });
    buttons_->addWidget(button);
    button->show();
}

bool NoticeBar::eventFilter(QObject* watched, QEvent* event) {
    if (const auto found = subjects_.find(watched);
        found != subjects_.end() && (event->type() == QEvent::Enter || event->type() == QEvent::Leave)) {
        workspace_->act(
            [&] { workspace_->editor.spotlight = event->type() == QEvent::Enter ? found->second : actions::Items{}; });
    }
    return false;
}

} // namespace knarr::gui
