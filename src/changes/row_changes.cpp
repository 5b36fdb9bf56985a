#include "changes/row_changes.hpp"

#include "changes/typed_values.hpp"
#include "model/names.hpp"

namespace knarr::changes {

void renameRow(edit::Editor& editor, const present::ValueRow& row, const std::string& name) {
    model::Document document = editor.document();
    rename(document, present::nameOf(document, row), name);
    editor.commit(std::move(document), "Rename " + present::nameOf(editor.document(), row));
}

void setRowValue(edit::Editor& editor, const present::ValueRow& row, const std::string& text) {
    editor.ranges().focusOn({});
    if (!row.constraint) {
        defineParameter(editor, present::nameOf(editor.document(), row) + " = " + text);
    } else if (isDimension(editor.document().constraints[*row.constraint])) {
        setDimension(editor, *row.constraint, text);
    } else {
        defineEquation(editor, text, *row.constraint);
    }
}

void removeRows(edit::Editor& editor, std::span<const present::ValueRow> rows) {
    std::vector<model::ConstraintId> constraints;
    std::vector<std::string> parameters;
    for (const present::ValueRow& row : rows) {
        if (row.constraint) {
            constraints.push_back(*row.constraint);
        } else {
            parameters.push_back(present::nameOf(editor.document(), row));
        }
    }
    model::Document document = editor.document();
    removeConstraints(document, constraints);
    editor.commit(std::move(document), "Remove " + model::counted(constraints.size(), "constraint"));
    for (const std::string& name : parameters) {
        removeParameter(editor, name);
    }
}

} // namespace knarr::changes
