#include "gui/prompt_box.hpp"

#include "gui/look.hpp"

#include <QGridLayout>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>

namespace knarr::gui {

PromptBox::PromptBox(Workspace& workspace, QWidget* parent)
    : QFrame(parent), workspace_(&workspace), label_(new QLabel), field_(new QLineEdit), problem_(new QLabel) {
    setFrameStyle(QFrame::Box);
    setAutoFillBackground(true);
    field_->setObjectName("prompt");
    field_->setMinimumWidth(170);
    field_->installEventFilter(this);
    problem_->setObjectName("promptProblem");
    problem_->setWordWrap(true);
    problem_->setTextFormat(Qt::PlainText);
    label_->setTextFormat(Qt::PlainText);
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(6, 4, 4, 4);
    layout->addWidget(label_, 0, 0);
    layout->addWidget(field_, 0, 1);
    layout->addWidget(problem_, 1, 0, 1, 2);
    connect(field_, &QLineEdit::returnPressed, this, [this] { submit(); });
    connect(field_, &QLineEdit::textEdited, this, [this] { place(); });
    hide();
}

void PromptBox::refresh(QWidget& pane) {
    const edit::Editor& editor = workspace_->editor;
    if (editor.messages.prompt() != shown_) {
        shown_ = editor.messages.prompt();
        if (!shown_) {
            pane.setFocus();
            hide();
            return;
        }
        const Vec2 beside = editor.pointer() ? editor.pointer()->at + Vec2{0, -44} : 0.5 * editor.camera().paneSize();
        const Vec2 at = shown_->at.value_or(beside);
        anchor_ = pane.mapTo(parentWidget(), QPointF(at.x, at.y).toPoint());
        label_->setText(toQt(shown_->label));
        field_->setText(toQt(shown_->text));
        problem_->hide();
        show();
        field_->setFocus();
        if (shown_->selected) {
            // Backward, so that it is the start of a long text that shows.
            field_->setSelection(static_cast<int>(field_->text().size()), -static_cast<int>(field_->text().size()));
        }
    }
    if (shown_) {
        place();
    }
}

void PromptBox::place() {
    const int most = parentWidget()->width() - label_->sizeHint().width() - 30;
    field_->setMinimumWidth(
        std::max(std::min(std::max(fontMetrics().horizontalAdvance(field_->text()) + 60, 170), most), 60));
    layout()->activate();
    const int wanted = layout()->totalMinimumSize().width();
    resize(wanted, std::max(heightForWidth(wanted), layout()->totalMinimumSize().height()));
    const QSize room = parentWidget()->size() - size();
    move(std::clamp(anchor_.x() - width() / 2, 0, std::max(room.width(), 0)),
         std::clamp(anchor_.y() - 16, 0, std::max(room.height(), 0)));
    raise();
}

void PromptBox::submit() {
    workspace_->act([&] {
        const std::string problem = workspace_->editor.answer(field_->text().toStdString());
        problem_->setText(toQt(problem));
        problem_->setStyleSheet("color: " + inkColour(scene::Ink::fault, workspace_->theme).name());
        problem_->setVisible(!problem.empty());
    });
}

bool PromptBox::eventFilter(QObject* /*watched*/, QEvent* event) {
    const auto* key = event->type() == QEvent::KeyPress ? dynamic_cast<QKeyEvent*>(event) : nullptr;
    if (key == nullptr || key->key() != Qt::Key_Escape) {
        return false;
    }
    workspace_->act([&] { workspace_->editor.messages.dismissPrompt(); });
    return true;
}

} // namespace knarr::gui
