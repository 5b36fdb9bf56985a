#include "gui/file_dialogs.hpp"

#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QPushButton>

#include <algorithm>

namespace knarr::gui {
namespace {

/// GTK matches patterns case by case.
QString patternInAnyCase(const QString& extension) {
    QString pattern = "*.";
    for (const QChar letter : extension) {
        pattern += letter.isLetter() ? QString("[%1%2]").arg(letter).arg(letter.toUpper()) : QString(letter);
    }
    return pattern;
}

/// Without brackets, where GTK would cut it short.
QString labelOfKind(const FileKind& kind) {
    constexpr qsizetype mostListed = 2;
    return kind.extensions.isEmpty() || kind.extensions.size() > mostListed
               ? kind.name
               : kind.name + ": ." + kind.extensions.join(", .");
}

/// The dot and the extension that the name ends in, if it is one of the kinds'. The ".2" of "shelf-v1.2" is not.
QString knownEndingOf(const QString& name, const std::vector<FileKind>& kinds) {
    for (const FileKind& kind : kinds) {
        for (const QString& extension : kind.extensions) {
            if (name.endsWith('.' + extension, Qt::CaseInsensitive)) {
                return '.' + extension;
            }
        }
    }
    return {};
}

class KindDialog : public QFileDialog {
public:
    KindDialog(QWidget& window, const QString& title, const std::filesystem::path& folder,
               const std::vector<FileKind>& kinds)
        : QFileDialog(&window, title, fromPath(folder)), kinds_(&kinds) {
        // Only Qt's own dialog has this field.
        auto* field = findChild<QLineEdit*>("fileNameEdit");
        QStringList filters;
        for (const FileKind& kind : kinds) {
            // On a change of kind, Qt puts the first pattern's extension in place of whatever follows the name's last
            // dot. A first pattern that has no extension, and matches nothing, keeps it from that.
            QStringList patterns = field != nullptr ? QStringList{"/"} : QStringList{};
            for (const QString& extension : kind.extensions) {
                patterns << "*." + extension << patternInAnyCase(extension);
            }
            filters << labelOfKind(kind) + " (" + (kind.extensions.isEmpty() ? "*" : patterns.join(' ')) + ')';
        }
        setOption(HideNameFilterDetails);
        setNameFilters(filters);
        if (field != nullptr) {
            connect(this, &QFileDialog::filterSelected, field, [this, field] { followKind(*field); });
        }
    }

    [[nodiscard]] std::size_t chosenKind() const {
        const QString label = selectedNameFilter().section(" (", 0, 0).trimmed();
        const auto found = std::ranges::find(*kinds_, label, labelOfKind);
        return found == kinds_->end() ? 0 : static_cast<std::size_t>(found - kinds_->begin());
    }

    /// Empty if the user cancels.
    [[nodiscard]] QString ask() { return exec() == Accepted ? selectedFiles().value(0) : QString(); }

private:
    void followKind(QLineEdit& field) const {
        if (const QString ending = knownEndingOf(field.text(), *kinds_);
            acceptMode() == AcceptSave && !ending.isEmpty()) {
            field.setText(field.text().chopped(ending.size()) + '.' + (*kinds_)[chosenKind()].extensions.front());
        }
    }

    const std::vector<FileKind>* kinds_;
};

/// Enter and Escape both cancel.
Overwrite askToOverwrite(QWidget& window, const QString& title, const QString& question, bool offersAnotherName) {
    QMessageBox box(QMessageBox::Warning, title, question, QMessageBox::Cancel, &window);
    box.setTextFormat(Qt::PlainText);
    const QAbstractButton* replace = box.addButton("&Replace", QMessageBox::DestructiveRole);
    const QAbstractButton* elsewhere =
        offersAnotherName ? box.addButton("Save &as…", QMessageBox::AcceptRole) : nullptr;
    box.setDefaultButton(QMessageBox::Cancel);
    box.exec();
    return box.clickedButton() == replace                             ? Overwrite::replace
           : elsewhere != nullptr && box.clickedButton() == elsewhere ? Overwrite::saveElsewhere
                                                                      : Overwrite::cancel;
}

} // namespace

std::optional<std::filesystem::path> askFileToOpen(QWidget& window, const QString& title,
                                                   const std::filesystem::path& folder,
                                                   const std::vector<FileKind>& kinds) {
    KindDialog dialog(window, title, folder, kinds);
    dialog.setFileMode(QFileDialog::ExistingFile);
    const QString name = dialog.ask();
    return name.isEmpty() ? std::nullopt : std::optional(toPath(name));
}

std::optional<std::filesystem::path> askFileToWrite(QWidget& window, const QString& title,
                                                    const std::filesystem::path& suggestion,
                                                    const std::vector<FileKind>& kinds) {
    QString name = fromPath(suggestion);
    for (std::size_t kind = 0;;) {
        KindDialog dialog(window, title, toPath(name).parent_path(), kinds);
        dialog.setAcceptMode(QFileDialog::AcceptSave);
        dialog.setOption(QFileDialog::DontConfirmOverwrite);
        dialog.selectNameFilter(dialog.nameFilters().at(static_cast<qsizetype>(kind)));
        dialog.selectFile(fromPath(toPath(name).filename()));
        name = dialog.ask();
        if (name.isEmpty()) {
            return std::nullopt;
        }
        kind = dialog.chosenKind();
        const QFileInfo file(knownEndingOf(name, kinds).isEmpty()
                                 ? name + (name.endsWith('.') ? "" : ".") + kinds[kind].extensions.front()
                                 : name);
        if (!file.isFile() ||
            askToOverwrite(window, title, file.fileName() + " exists. Replace it?", false) == Overwrite::replace) {
            return toPath(file.filePath());
        }
    }
}

Overwrite askAboutChangedFile(QWidget& window, const std::filesystem::path& path) {
    return askToOverwrite(
        window, "Save",
        fromPath(path.filename()) +
            " has changed on disk since it was opened or saved here. Replacing it loses those changes.",
        true);
}

std::filesystem::path toPath(const QString& name) {
    return QFile::encodeName(name).toStdString();
}

QString fromPath(const std::filesystem::path& path) {
    return QFile::decodeName(path.c_str());
}

} // namespace knarr::gui
