#include "gui/notice_bar.hpp"

#include "gui/look.hpp"

#include <QEvent>
#include <QLabel>
#include <QProgressBar>
#include <QPushButton>

namespace knarr::gui {

NoticeBar::NoticeBar(Workspace& workspace, QWidget* parent)
    : QFrame(parent), workspace_(&workspace), text_(new QLabel(this)), progress_(new QProgressBar(this)) {
    setObjectName("notice");
    text_->setObjectName("noticeText");
    text_->setWordWrap(true);
    text_->setTextFormat(Qt::PlainText);
    progress_->setTextVisible(false);
    progress_->setFixedWidth(140);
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
    arrange();
    raise();
}

void NoticeBar::arrange() {
    constexpr int margin = 8;
    constexpr int left = 14;
    constexpr int gap = 6;
    const int right = parentWidget()->width() - 2 * margin - gap;
    std::vector<QWidget*> controls(showsJob_ ? 1 : 0, progress_);
    controls.insert(controls.end(), buttons_.begin(), buttons_.end());
    const auto sizeOf = [](const QWidget* control) { return control->sizeHint().boundedTo(control->maximumSize()); };
    int needed = 0;
    int rowHeight = 0;
    for (const QWidget* control : controls) {
        needed += sizeOf(control).width() + gap;
        rowHeight = std::max(rowHeight, sizeOf(control).height());
    }
    const bool isBeside = 2 * needed < right - left;
    const int textWidth = right - left - (isBeside ? needed : 0);
    const int textHeight = std::max(text_->heightForWidth(textWidth), isBeside ? rowHeight : 0);
    text_->setGeometry(left, gap, textWidth, textHeight);
    QPoint at = isBeside ? QPoint(right - needed + gap, gap + (textHeight - rowHeight) / 2)
                         : QPoint(left, textHeight + 2 * gap);
    for (QWidget* control : controls) {
        if (at.x() > left && at.x() + sizeOf(control).width() > right) {
            at = {left, at.y() + rowHeight + gap};
        }
        control->setGeometry({at, sizeOf(control)});
        at.rx() += control->width() + gap;
    }
    setGeometry(margin, margin, right + gap, std::max(at.y() + rowHeight, gap + textHeight) + gap);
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
    for (QWidget* button : std::exchange(buttons_, {})) {
        // Later, since the click that brought this about may still be under way.
        button->hide();
        button->deleteLater();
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
    buttons_.push_back(button);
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
