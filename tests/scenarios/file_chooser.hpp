#pragma once

#include <filesystem>
#include <memory>
#include <string>

class QFileDialog;

namespace knarr::test {

/// A file dialog that is open, whether Qt's own or GTK's.
class FileChooser {
public:
    virtual ~FileChooser() = default;

    /// Types the name to write, or picks the file to open.
    virtual void name(const std::filesystem::path& path) = 0;
    /// By the start of its label.
    virtual void chooseKind(const std::string& label) = 0;
    /// Whether the present kind lets the file be seen.
    [[nodiscard]] virtual bool lists(const std::filesystem::path& path) = 0;
    virtual void accept() = 0;
    virtual void cancel() = 0;
};

/// True with KNARR_GTK_DIALOGS set: the dialogs are then those of GNOME's platform theme.
[[nodiscard]] bool usesGtkDialogs();

[[nodiscard]] std::unique_ptr<FileChooser> chooserOf(QFileDialog& dialog);

} // namespace knarr::test
