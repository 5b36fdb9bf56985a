#pragma once

#include <QStringList>

#include <filesystem>
#include <optional>
#include <vector>

class QWidget;

/// Desktops differ in what their dialogs do with letter case, extensions and files that exist, so Knarr settles those.
namespace knarr::gui {

struct FileKind {
    QString name;
    QStringList extensions; ///< In lower case, without the dot. With none, any file is of this kind.
};

[[nodiscard]] std::optional<std::filesystem::path> askFileToOpen(QWidget& window, const QString& title,
                                                                 const std::filesystem::path& folder,
                                                                 const std::vector<FileKind>& kinds);

/// The name ends in an extension of one of the kinds. If the file exists, the user has agreed to replace it.
[[nodiscard]] std::optional<std::filesystem::path> askFileToWrite(QWidget& window, const QString& title,
                                                                  const std::filesystem::path& suggestion,
                                                                  const std::vector<FileKind>& kinds);

enum class Overwrite { replace, saveElsewhere, cancel };

[[nodiscard]] Overwrite askAboutChangedFile(QWidget& window, const std::filesystem::path& path);

[[nodiscard]] std::filesystem::path toPath(const QString& name);
[[nodiscard]] QString fromPath(const std::filesystem::path& path);

} // namespace knarr::gui
