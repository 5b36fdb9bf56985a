#include "gui/help_pane.hpp"

#include "gui/guide_box.hpp"
#include "gui/symbol_samples.hpp"

#include <QLineEdit>
#include <QScrollBar>
#include <QTextBrowser>
#include <QVBoxLayout>

namespace knarr::gui {
namespace {

class HelpText : public QTextBrowser {
public:
    explicit HelpText(const Workspace& workspace) : workspace_(&workspace) {}

    QVariant loadResource(int /*type*/, const QUrl& name) override {
        return symbolSample(name.path(), workspace_->theme, devicePixelRatioF());
    }

private:
    const Workspace* workspace_;
};

} // namespace

HelpPane::HelpPane(Workspace& workspace)
    : workspace_(&workspace), topics_(loadHelp(workspace.commands)), search_(new QLineEdit),
      text_(new HelpText(workspace)) {
    search_->setObjectName("helpSearch");
    search_->setPlaceholderText("Search the help");
    search_->setClearButtonEnabled(true);
    search_->setFocusPolicy(Qt::ClickFocus);
    text_->setObjectName("helpText");
    text_->setOpenLinks(false);
    text_->setFocusPolicy(Qt::NoFocus);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 0, 4, 4);
    layout->setSpacing(4);
    layout->addWidget(new GuideBox(workspace));
    layout->addWidget(search_);
    layout->addWidget(text_, 1);
    connect(search_, &QLineEdit::textChanged, this, [this] { rebuild(); });
    connect(text_, &QTextBrowser::anchorClicked, this, [this](const QUrl& link) {
        if (toggled_.erase(link.path()) == 0) {
            toggled_.insert(link.path());
        }
        const int scrolled = text_->verticalScrollBar()->value();
        rebuild();
        text_->verticalScrollBar()->setValue(scrolled);
    });
    workspace.onRefresh([this] { refresh(); });
}

void HelpPane::refresh() {
    const QString tool = toQt(workspace_->editor.tool().id());
    if (tool != tool_ || theme_ != workspace_->theme) {
        tool_ = tool;
        theme_ = workspace_->theme;
        rebuild();
    }
}

void HelpPane::appendTopic(const HelpTopic& topic, const QString& path, int depth, const QStringList& words,
                           QString& html) const {
    if (!topic.mentions(words)) {
        return;
    }
    const bool open = !words.empty() || (topic.tool == tool_) != toggled_.contains(path);
    const QString line = topic.children.empty()
                             ? topic.html
                             : QString(R"(<a href="toggle:%1" style="text-decoration: none"><b>%2 %3</b></a>)")
                                   .arg(path, open ? "▾" : "▸", topic.html);
    html += QString(R"(<p style="margin: 3px 0 3px %1px">%2</p>)").arg(12 * depth).arg(line);
    // Under a heading that matches, everything is of interest.
    const QStringList remaining = HelpTopic{{}, topic.html}.mentions(words) ? QStringList{} : words;
    for (std::size_t i = 0; open && i < topic.children.size(); ++i) {
        appendTopic(topic.children[i], path + '.' + QString::number(i), depth + 1, remaining, html);
    }
}

void HelpPane::rebuild() {
    const QStringList words = search_->text().split(' ', Qt::SkipEmptyParts);
    QString current;
    QString general;
    QString otherTools;
    for (std::size_t i = 0; i < topics_.size(); ++i) {
        const QString& tool = topics_[i].tool;
        // A branch's state is kept apart for when it is the current tool's, where it starts open.
        appendTopic(topics_[i], QString::number(i) + (tool == tool_ ? "c" : ""), 0, words,
                    tool == tool_    ? current
                    : tool.isEmpty() ? general
                                     : otherTools);
    }
    const QString all = current + general + otherTools;
    text_->clear();
    text_->setHtml(all.isEmpty() ? "Nothing in the help has those words." : all);
}

} // namespace knarr::gui
