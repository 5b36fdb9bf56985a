#pragma once

#include "gui/workspace.hpp"

#include <QStringList>

namespace knarr::gui {

struct HelpTopic {
    QString tool; ///< The id of the tool that it is about, if any.
    QString html;
    std::vector<HelpTopic> children;

    /// Whether it, or a topic under it, has all the words.
    [[nodiscard]] bool mentions(const QStringList& words) const;
};

/// `*bold*`, and `{name}` for a sample of a symbol.
[[nodiscard]] QString markedUp(const QString& text);

/// The tree in resources/help.txt, and then every command with its keys.
[[nodiscard]] std::vector<HelpTopic> loadHelp(const commands::Commands& commands);

} // namespace knarr::gui
