#pragma once

#include "gui/help_topics.hpp"

#include <QWidget>

#include <set>

class QLineEdit;
class QTextBrowser;

namespace knarr::gui {

/// A tree of help whose first, open branch is about the current tool. Typing in its field searches all of it.
class HelpPane : public QWidget {
public:
    explicit HelpPane(Workspace& workspace);

private:
    void refresh();
    void rebuild();
    void appendTopic(const HelpTopic& topic, const QString& path, int depth, const QStringList& words,
                     QString& html) const;

    Workspace* workspace_;
    std::vector<HelpTopic> topics_;
    QLineEdit* search_;
    QTextBrowser* text_;
    std::set<QString> toggled_; ///< The branches that the user has opened or shut against their default.
    QString tool_;
    render::Theme theme_ = render::Theme::light;
};

} // namespace knarr::gui
