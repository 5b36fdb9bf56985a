#pragma once

#include "commands/commands.hpp"
#include "gui/file_dialogs.hpp"
#include "io/support/import.hpp"

namespace knarr::gui {

using AskWhere =
    std::function<std::optional<std::filesystem::path>(const QString& title, const std::vector<FileKind>&)>;

/// Drawings, cut lists, flat parts and nets.
[[nodiscard]] commands::Commands workshopExports(QWidget& window, const AskWhere& askWhere);

void tellExported(edit::Editor& editor, const std::filesystem::path& path, const io::Warnings& warnings);

} // namespace knarr::gui
