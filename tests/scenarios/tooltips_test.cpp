#include "scenarios/scenario.hpp"

#include <QAbstractItemView>
#include <QTextDocument>

namespace knarr::test {

using Tooltips = Scenario;

TEST_F(Tooltips, ShowQuotesAndNotTheirEscapes) {
    Document block = model::makeBox({40, 40, 10});
    block.recipe.steps.add({.name = "wide", .operation = "round", .arguments = {"#2:#6", "90"}});
    editor().commit(block, "Round");
    window->workspace().refresh();
    settle();

    QString shown;
    const auto read = [&](const QString& tip) {
        QTextDocument text;
        Qt::mightBeRichText(tip) ? text.setHtml(tip) : text.setPlainText(tip);
        shown += text.toPlainText() + '\n';
    };
    for (const QObject* object : window->findChildren<QObject*>()) {
        read(object->property("toolTip").toString());
    }
    for (const QAbstractItemView* view : window->findChildren<QAbstractItemView*>()) {
        for (int row = 0; view->model() != nullptr && row < view->model()->rowCount(); ++row) {
            read(view->model()->index(row, 0).data(Qt::ToolTipRole).toString());
        }
    }
    EXPECT_TRUE(shown.contains("\"wide\" does not fit"));
    for (const char* escape : {"&quot;", "&amp;", "&lt;", "&gt;"}) {
        EXPECT_FALSE(shown.contains(escape)) << escape;
    }
}

} // namespace knarr::test
