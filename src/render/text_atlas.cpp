#include "render/text_atlas.hpp"

#include <QFontMetrics>
#include <QPainter>

#include <utility>

namespace knarr::render {

void TextAtlas::prepare(double pixelRatio) {
    constexpr int side = 2048;
    if (pixelRatio != pixelRatio_ || next_.y() > side * 3 / 4) {
        image_ = QImage(side, side, QImage::Format_Alpha8);
        image_.fill(0);
        pixelRatio_ = pixelRatio;
        next_ = {};
        places_.clear();
    }
}

QRect TextAtlas::placeOf(const std::string& text) {
    const auto [entry, isNew] = places_.try_emplace(text);
    if (!isNew) {
        return entry->second;
    }
    QFont font;
    font.setPixelSize(qRound(12 * pixelRatio_));
    const QString string = QString::fromStdString(text);
    const QSize size(std::min(QFontMetrics(font).horizontalAdvance(string) + 2, image_.width()),
                     qRound(16 * pixelRatio_));
    if (next_.x() + size.width() > image_.width()) {
        next_ = {0, next_.y() + size.height()};
    }
    if (next_.y() + size.height() <= image_.height()) {
        entry->second = {next_, size};
        QPainter painter(&image_);
        painter.setFont(font);
        painter.drawText(entry->second, Qt::AlignCenter | Qt::TextSingleLine, string);
        changes_ |= QRect(0, next_.y(), image_.width(), size.height());
        next_.rx() += size.width();
    }
    return entry->second;
}

QRect TextAtlas::takeChanges() {
    return std::exchange(changes_, {});
}

} // namespace knarr::render
