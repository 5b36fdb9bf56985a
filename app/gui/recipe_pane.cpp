#include "gui/recipe_pane.hpp"

#include "changes/constructing.hpp"
#include "gui/look.hpp"
#include "gui/wrapping_text.hpp"

#include <QBoxLayout>
#include <QListWidget>
#include <QToolButton>

#include <utility>

namespace knarr::gui {

RecipePane::RecipePane(Workspace& workspace) : workspace_(&workspace), list_(new QListWidget) {
    list_->setObjectName("recipe");
    list_->setSelectionMode(QAbstractItemView::ExtendedSelection);
    list_->setFocusPolicy(Qt::NoFocus);
    list_->setWordWrap(true);
    list_->setSpacing(2);
    list_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    list_->setResizeMode(QListView::Adjust);
    list_->setItemDelegate(new WrappingText(this));
    list_->setToolTip("Double-click a line to change it.");
    connect(list_, &QListWidget::itemDoubleClicked, this, [this] { askForLine(list_->currentRow(), false); });
    connect(list_, &QListWidget::itemClicked, this, [this] {
        actions::Items steps;
        for (const QListWidgetItem* item : list_->selectedItems()) {
            const model::StepId step = lines_.at(static_cast<std::size_t>(list_->row(item))).step;
            steps.insert(steps.end(), step == model::StepId{} ? 0 : 1, step);
        }
        workspace_->act([&] { workspace_->editor.select(steps); });
    });
    auto* buttons = new QHBoxLayout;
    addButton(*buttons, "+ Line", "Type a new line, to follow the selected one.",
              [this] { askForLine(list_->currentRow(), true); });
    addButton(*buttons, "Edit line", "Change the selected line.", [this] { editLine(); });
    addButton(*buttons, "Remove line", "Remove the selected line.", [this] { removeLine(list_->currentRow()); });
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 0, 4, 4);
    layout->setSpacing(3);
    layout->addWidget(list_);
    layout->addLayout(buttons);
    workspace.onRefresh([this] { refresh(); });
}

void RecipePane::refresh() {
    const edit::Editor& editor = workspace_->editor;
    if (std::exchange(shown_, editor.history().current()) == editor.history().current()) {
        return;
    }
    const int current = list_->currentRow();
    lines_ = construct::linesOf(editor.document().recipe);
    list_->clear();
    for (const construct::RecipeLine& line : lines_) {
        auto* item = new QListWidgetItem(toQt(line.text), list_);
        const std::vector<construct::Problem>& problems = editor.built(shown_)->problems;
        if (const auto problem = std::ranges::find(problems, line.step, &construct::Problem::step);
            problem != problems.end()) {
            item->setText(item->text() + "   (fails)");
            // Without a tag, Qt would show the escapes as they are.
            item->setToolTip("<p>" + toQt(problem->text).toHtmlEscaped());
            item->setForeground(inkColour(scene::Ink::fault, workspace_->theme));
        }
    }
    list_->setCurrentRow(current, QItemSelectionModel::NoUpdate);
}

void RecipePane::editLine() {
    const std::vector<model::StepId> selected = actions::idsIn<model::StepId>(workspace_->editor.selection());
    if (const auto line = std::ranges::find_first_of(lines_, selected, {}, &construct::RecipeLine::step);
        line != lines_.end()) {
        list_->setCurrentRow(static_cast<int>(line - lines_.begin()));
    } else {
        list_->setCurrentRow(list_->currentRow() < 0 ? list_->count() - 1 : list_->currentRow());
    }
    askForLine(list_->currentRow(), lines_.empty());
}

void RecipePane::askForLine(int row, bool inserts) {
    const auto place = static_cast<std::size_t>(row < 0 ? list_->count() : row + (inserts ? 1 : 0));
    const std::string near = row < 0 ? "" : lines_.at(static_cast<std::size_t>(row)).text;
    const bool isInPart = near.starts_with(' ') || (inserts && near.starts_with("part "));
    edit::Editor& editor = workspace_->editor;
    workspace_->act([&] {
        editor.ask({inserts ? "name = operation(arguments)" : "Line",
                    inserts ? "" : toQt(near).trimmed().toStdString(),
                    {},
                    [&editor, lines = lines_, place, inserts, isInPart](const std::string& text) {
                        std::vector<construct::RecipeLine> changed = lines;
                        changed.insert(changed.begin() + static_cast<std::ptrdiff_t>(place), inserts ? 1 : 0, {});
                        changed.at(place).text = (isInPart ? " " : "") + text;
                        changes::rewriteRecipe(editor, changed);
                    }});
    });
}

void RecipePane::removeLine(int row) {
    workspace_->act([&] {
        if (row < 0) {
            workspace_->editor.tell({.text = "First click the line to remove."});
            return;
        }
        std::vector<construct::RecipeLine> changed = lines_;
        const auto line = changed.begin() + row;
        if (line->step != model::StepId{}) {
            workspace_->editor.select({line->step});
            commands::run(workspace_->editor, workspace_->command("delete"));
            return;
        }
        // A part goes with its steps.
        changed.erase(line, std::find_if(line + 1, changed.end(), [&](const construct::RecipeLine& next) {
                          return !line->text.starts_with("part ") || !next.text.starts_with(' ');
                      }));
        changes::rewriteRecipe(workspace_->editor, changed);
    });
}

} // namespace knarr::gui
