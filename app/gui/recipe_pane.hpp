#pragma once

#include "construct/recipe_text.hpp"
#include "gui/workspace.hpp"

#include <QWidget>

class QListWidget;

namespace knarr::gui {

/// The parts, steps and late constraints, one to a line, each editable as text.
class RecipePane : public QWidget {
public:
    explicit RecipePane(Workspace& workspace);

private:
    void refresh();
    /// That of the selected step, or else the one last clicked, or else the last.
    void editLine();
    /// Asks for the line's text; with `inserts`, for a new line after it.
    void askForLine(int row, bool inserts);
    void removeLine(int row);

    Workspace* workspace_;
    QListWidget* list_;
    std::vector<construct::RecipeLine> lines_;
    edit::Snapshot shown_;
};

} // namespace knarr::gui
