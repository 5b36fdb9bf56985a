#include "gui/help_topics.hpp"

#include <QFile>
#include <QRegularExpression>

namespace knarr::gui {
namespace {

HelpTopic commandTopics(const commands::Commands& commands) {
    HelpTopic all{{}, "All commands and keys"};
    for (const commands::Command& command : commands) {
        const QString menu = toQt(command.menu).replace("/", " › ");
        auto group = std::ranges::find(all.children, menu, &HelpTopic::html);
        if (group == all.children.end()) {
            group = all.children.insert(group, {{}, menu});
        }
        const QString keys = command.shortcut.empty() ? "" : " (" + shortcutOf(command) + ')';
        group->children.push_back(
            {{},
             QString("<b>%1</b>%2: %3")
                 .arg(titleOf(command).remove("…").toHtmlEscaped(), keys, toQt(command.help).toHtmlEscaped())});
    }
    return all;
}

} // namespace

QString markedUp(const QString& text) {
    return text.toHtmlEscaped()
        .replace(QRegularExpression(R"(\*([^* ][^*]*)\*)"), "<b>\\1</b>")
        .replace(QRegularExpression(R"(\{([^}]+)\})"), R"(<img src="symbol:\1" style="vertical-align: middle">)");
}

bool HelpTopic::mentions(const QStringList& words) const {
    const QString plain = QString(html).remove(QRegularExpression("<[^>]*>"));
    return std::ranges::all_of(words, [&](const QString& word) { return plain.contains(word, Qt::CaseInsensitive); }) ||
           std::ranges::any_of(children, [&](const HelpTopic& child) { return child.mentions(words); });
}

std::vector<HelpTopic> loadHelp(const commands::Commands& commands) {
    QFile file(":/help.txt");
    file.open(QIODevice::ReadOnly);
    std::vector<HelpTopic> topics;
    // Two spaces of indent to a level; a top line may start with its tool's id in square brackets.
    const QRegularExpression form(R"(^( *)(?:\[([a-z-]+)\] )?(\S.*)$)");
    for (const QString& line : QString::fromUtf8(file.readAll()).split('\n')) {
        const QRegularExpressionMatch match = form.match(line);
        std::vector<HelpTopic>* level = &topics;
        for (qsizetype indent = match.capturedLength(1); indent >= 2 && !level->empty(); indent -= 2) {
            level = &level->back().children;
        }
        if (match.hasMatch()) {
            level->push_back({match.captured(2), markedUp(match.captured(3))});
        }
    }
    topics.push_back(commandTopics(commands));
    return topics;
}

} // namespace knarr::gui
