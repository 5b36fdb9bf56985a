#include "gui/sheet_dialog.hpp"

#include "gui/workspace.hpp"
#include "model/error.hpp"
#include "workshop/net_pages.hpp"

#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QLocale>
#include <QPushButton>
#include <QSettings>

namespace knarr::gui {
namespace {

/// In the order of their enums.
const QStringList paperNames{"A4", "A3", "Letter"};
const QStringList angleNames{"First angle: the top view is below", "Third angle: the top view is above"};

QComboBox* choiceOf(QDialog& dialog, const char* name, const QStringList& items, int chosen) {
    auto* box = new QComboBox(&dialog);
    box->setObjectName(name);
    box->addItems(items);
    box->setCurrentIndex(chosen);
    return box;
}

} // namespace

sheet::Options rememberedSheetOptions() {
    const QSettings stored;
    const bool usesLetter = QLocale().measurementSystem() == QLocale::ImperialUSSystem;
    const qsizetype paper = paperNames.indexOf(stored.value("paper", usesLetter ? "Letter" : "A4").toString());
    return {static_cast<io::Paper>(std::max<qsizetype>(paper, 0)),
            stored.value("firstAngle").toBool() ? sheet::Angle::first : sheet::Angle::third};
}

std::optional<sheet::Options> askSheetOptions(QWidget& window, SheetKind kind) {
    sheet::Options options = rememberedSheetOptions();
    const bool isNet = kind == SheetKind::net;
    QDialog dialog(&window);
    dialog.setWindowTitle(isNet ? "Export net" : "Export drawing");
    const QString fill = "Fill the sheet";
    QComboBox* paper = choiceOf(dialog, "sheetPaper", paperNames, static_cast<int>(options.paper));
    QComboBox* angle = choiceOf(dialog, "sheetProjection", angleNames, static_cast<int>(options.angle));
    QComboBox* scale = choiceOf(dialog, "sheetScale", {fill, "2:1", "1:1", "1:2", "1:5", "1:10", "1:20", "1:50"}, 0);
    scale->setEditable(true);
    auto* hint = new QLabel;
    hint->setObjectName("sheetHint");
    hint->setTextFormat(Qt::PlainText);
    hint->setWordWrap(true);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    QPushButton* go = buttons->addButton("Export…", QDialogButtonBox::AcceptRole);
    auto* form = new QFormLayout(&dialog);
    form->addRow("&Paper", paper);
    isNet ? angle->hide() : form->addRow("P&rojection", angle);
    form->addRow("&Scale", scale);
    form->addRow(hint);
    form->addRow(buttons);
    go->setDefault(true);
    const auto readScale = [&] {
        const QString text = scale->currentText().trimmed();
        try {
            options.scale = text == fill ? std::nullopt : std::optional(workshop::scaleFromText(text.toStdString()));
            hint->setText(isNet ? "At a set scale, a PDF takes as many sheets as it needs."
                                : "A sheet that does not fit at a set scale gets a smaller one.");
            go->setEnabled(true);
        } catch (const model::InputError& error) {
            const QString cause = toQt(error.what());
            hint->setText(cause.left(1).toUpper() + cause.mid(1) + '.');
            go->setEnabled(false);
        }
    };
    readScale();
    QObject::connect(scale, &QComboBox::currentTextChanged, &dialog, readScale);
    QObject::connect(buttons, &QDialogButtonBox::accepted, &dialog, &QDialog::accept);
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    if (dialog.exec() != QDialog::Accepted) {
        return std::nullopt;
    }
    options.paper = static_cast<io::Paper>(paper->currentIndex());
    options.angle = static_cast<sheet::Angle>(angle->currentIndex());
    QSettings stored;
    stored.setValue("paper", paper->currentText());
    stored.setValue("firstAngle", options.angle == sheet::Angle::first);
    return options;
}

} // namespace knarr::gui
