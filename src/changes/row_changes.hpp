#pragma once

#include "present/value_rows.hpp"

namespace knarr::changes {

/// These throw InputError.
void renameRow(edit::Editor& editor, const present::ValueRow& row, const std::string& name);
void setRowValue(edit::Editor& editor, const present::ValueRow& row, const std::string& text);
void removeRows(edit::Editor& editor, std::span<const present::ValueRow> rows);

} // namespace knarr::changes
