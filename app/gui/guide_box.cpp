#include "gui/guide_box.hpp"

#include "gui/help_topics.hpp"

namespace knarr::gui {

GuideBox::GuideBox(Workspace& workspace) : workspace_(&workspace) {
    setObjectName("guide");
    setTextFormat(Qt::RichText);
    setWordWrap(true);
    setFrameStyle(QFrame::StyledPanel);
    setMargin(6);
    setBackgroundRole(QPalette::Base);
    setAutoFillBackground(true);
    setFocusPolicy(Qt::NoFocus);
    connect(this, &QLabel::linkActivated, this, [this] { workspace_->act([&] { workspace_->guide.reset(); }); });
    workspace.onRefresh([this] { refresh(); });
}

void GuideBox::refresh() {
    std::optional<commands::FirstModel>& guide = workspace_->guide;
    setVisible(guide.has_value());
    if (!guide) {
        return;
    }
    guide->observe(workspace_->editor);
    const std::span<const commands::FirstModel::Step> steps = commands::FirstModel::steps();
    QString html = R"(<b>Your first model</b> &nbsp; <a href="close">close</a><table cellspacing="2">)";
    for (std::size_t i = 0; i < steps.size(); ++i) {
        const QString title = toQt(steps[i].title);
        html += QString("<tr><td>%1</td><td>%2</td></tr>")
                    .arg(i < guide->doneCount() ? "☑" : "☐",
                         i == guide->doneCount() ? "<b>" + title + "</b><br>" + markedUp(toQt(steps[i].instruction))
                                                 : title);
    }
    html += "</table>";
    if (guide->doneCount() == steps.size()) {
        html +=
            "<p>Done. <b>File › Export</b> writes it for a printer. Try <b>Rectangle</b> and <b>Push/Pull</b> next.";
    }
    setText(html);
}

} // namespace knarr::gui
