#pragma once

#include <QRegularExpression>
#include <QStyledItemDelegate>

namespace knarr::gui {

/// Lets the names and formulas in a list wrap, though they have no spaces.
class WrappingText : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    /// With a space of no width after each sign, and within each long run of letters.
    [[nodiscard]] static QString breakable(QString text) {
        static const QRegularExpression place(R"(([_*+(]|[A-Za-z]{11}(?=[A-Za-z0-9]{3})))");
        return text.replace(place, QString(R"(\1)") + QChar(0x200B));
    }

    [[nodiscard]] QString displayText(const QVariant& value, const QLocale& /*locale*/) const override {
        return breakable(value.toString());
    }
};

} // namespace knarr::gui
