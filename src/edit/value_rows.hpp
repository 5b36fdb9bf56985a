#pragma once

#include "edit/editor.hpp"

namespace knarr::edit {

/// One line of the panel that lists parameters and constraints.
struct ValueRow {
    std::optional<model::ConstraintId> constraint; ///< Or else it is the parameter at `place`.
    std::size_t place = 0;

    friend bool operator==(const ValueRow&, const ValueRow&) = default;
};

struct RowText {
    std::string name, value, editable, note;
    Ink ink = Ink::text;
    bool hasValue = false;
};

/// Parameters, then dimensions and equations, then the other constraints. Those that hold an edge along an axis are so
/// many that they are listed only `withAxes`, or if the user has named them.
[[nodiscard]] std::vector<ValueRow> valueRowsOf(const model::Document& document, bool withAxes);

[[nodiscard]] RowText textOf(const Editor& editor, const ValueRow& row);
/// What to highlight in the image for it: for a parameter, the constraints that use it.
[[nodiscard]] Items itemsOf(const Editor& editor, const ValueRow& row);

/// These throw InputError.
void renameRow(Editor& editor, const ValueRow& row, const std::string& name);
void setRowValue(Editor& editor, const ValueRow& row, const std::string& text);
void removeRows(Editor& editor, std::span<const ValueRow> rows);

} // namespace knarr::edit
