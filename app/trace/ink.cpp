#include "geometry/box.hpp"
#include "trace/image.hpp"

#include <algorithm>

namespace knarr::trace {
namespace {

constexpr const char* noDrawing = "there is no drawing in the picture: Knarr looks for dark lines on light paper";

int quantileOf(std::vector<int> values, double share) {
    const auto place = values.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(values.size() - 1));
    std::ranges::nth_element(values, place);
    return *place;
}

/// How much darker than the paper around it each pixel is, row by row, from 0 to 255.
std::vector<int> darknessOf(const Image& sheet) {
    const Image grey(pixBlockconv(Image(pixConvertRGBToGrayMinMax(sheet.get(), L_CHOOSE_MIN)).get(), 1, 1));
    const int widestLine = sheet.longSide() / 100 * 2 + 3;
    const Image paper(pixCloseGray(grey.get(), widestLine, widestLine));
    std::vector<int> darkness;
    for (int y = 0; y < grey.height(); ++y) {
        for (int x = 0; x < grey.width(); ++x) {
            darkness.push_back(255 * (paper.at(x, y) - grey.at(x, y)) / std::max(paper.at(x, y), 60));
        }
    }
    return darkness;
}

/// A printed line runs right across the sheet, so it is what most of a row or a column has in common.
std::vector<int> rulingAlong(const std::vector<int>& darkness, std::size_t count, std::size_t stride,
                             std::size_t step) {
    std::vector<int> ruling;
    for (std::size_t line = 0; line < count; ++line) {
        std::vector<int> values;
        for (std::size_t i = 0; i < darkness.size() / count; ++i) {
            values.push_back(darkness[line * stride + i * step]);
        }
        ruling.push_back(quantileOf(std::move(values), 0.2));
    }
    return ruling;
}

struct Mark {
    Image pixels;
    geometry::Box bounds;
    bool isKept = false;

    /// A line has its width, and handwriting several times that.
    [[nodiscard]] double inkPerSize() const {
        l_int32 count = 0;
        pixCountPixels(pixels.get(), &count, nullptr);
        return count / bounds.diagonal();
    }
    [[nodiscard]] bool isStraight(double lineWidth) const { return inkPerSize() < 1.35 * lineWidth; }
    [[nodiscard]] bool hasLoop() const {
        l_int32 count = 0;
        pixCountPixels(Image(pixHolesByFilling(pixels.get(), 4)).get(), &count, nullptr);
        return count > 0.15 * pixels.width() * pixels.height();
    }
};

std::vector<Mark> marksIn(const Image& ink) {
    PIXA* parts = nullptr;
    BOXA* boxes = pixConnComp(ink.get(), &parts, 8);
    std::vector<Mark> marks;
    for (int i = 0; i < boxaGetCount(boxes); ++i) {
        std::array<l_int32, 4> box{};
        boxaGetBoxGeometry(boxes, i, box.data(), &box[1], &box[2], &box[3]);
        marks.push_back({Image(pixaGetPix(parts, i, L_CLONE)),
                         {{1.0 * box[0], 1.0 * box[1], 0}, {1.0 * box[0] + box[2], 1.0 * box[1] + box[3], 0}}});
    }
    boxaDestroy(&boxes);
    pixaDestroy(&parts);
    return marks;
}

} // namespace

double lineWidthOf(const Image& ink) {
    l_float32 share = 0;
    pixFindPerimToAreaRatio(ink.get(), nullptr, &share);
    return share > 0 ? 2.3 / static_cast<double>(share) : 2;
}

Image inkOn(const Image& sheet) {
    std::vector<int> darkness = darknessOf(sheet);
    const auto width = static_cast<std::size_t>(sheet.width());
    const std::vector<int> rows = rulingAlong(darkness, darkness.size() / width, width, 1);
    const std::vector<int> columns = rulingAlong(darkness, width, 1, width);
    for (std::size_t i = 0; i < darkness.size(); ++i) {
        // Where it is darker than the ruling can make it, a line crosses that.
        const int ruled = rows[i / width] + columns[i % width];
        darkness[i] -= darkness[i] > 3 * ruled / 2 + 20 ? 0 : ruled;
    }
    const int full = quantileOf(darkness, 0.999);
    if (full < 25 || full < 2 * quantileOf(darkness, 0.8)) {
        throw Refusal(noDrawing);
    }
    const auto above = [&](double share) {
        Image bits(pixCreate(sheet.width(), sheet.height(), 1));
        for (std::size_t i = 0; i < darkness.size(); ++i) {
            if (darkness[i] > share * full) {
                bits.set(static_cast<int>(i % width), static_cast<int>(i / width), 1);
            }
        }
        return bits;
    };
    // A faint stretch counts if it leads to a dark one.
    return Image(pixSeedfillBinary(nullptr, above(0.62).get(), above(0.48).get(), 8));
}

std::size_t keepDrawing(Image& ink) {
    constexpr std::size_t mostMarks = 3000;
    std::vector<Mark> marks = marksIn(ink);
    const std::size_t count = marks.size();
    std::erase_if(marks, [&](const Mark& mark) {
        return mark.bounds.diagonal() < 5 ||
               std::min({mark.bounds.low.x, mark.bounds.low.y, ink.width() - mark.bounds.high.x,
                         ink.height() - mark.bounds.high.y}) < 1;
    });
    std::ranges::stable_sort(marks, std::greater{}, [](const Mark& mark) { return mark.bounds.diagonal(); });
    if (marks.empty() || marks.size() > mostMarks || marks[0].bounds.diagonal() < 0.08 * ink.longSide()) {
        throw Refusal(noDrawing);
    }
    const double width = lineWidthOf(marks[0].pixels);
    const double size = marks[0].bounds.diagonal();
    geometry::Box drawing = marks[0].bounds;
    for (int round = 0; round < 2; ++round) {
        for (Mark& mark : marks) {
            const bool isLarge =
                mark.bounds.diagonal() > 0.15 * size && (mark.inkPerSize() < 2.6 * width || mark.hasLoop());
            mark.isKept =
                mark.isKept || &mark == marks.data() || (isLarge && drawing.grown(0.06 * size).overlaps(mark.bounds));
            drawing.add(mark.isKept ? mark.bounds : geometry::Box{});
        }
    }
    const auto isLetter = [&](const Mark& mark) {
        return !mark.isKept && !mark.isStraight(width) && !mark.hasLoop() && mark.bounds.diagonal() > 4 * width;
    };
    std::vector<geometry::Box> letters;
    std::ranges::for_each(marks, [&](const Mark& mark) {
        letters.insert(letters.end(), isLetter(mark) ? 1 : 0, mark.bounds.grown(0.4 * mark.bounds.diagonal()));
    });
    ink = Image(pixCreateTemplate(ink.get()));
    std::size_t kept = 0;
    for (const Mark& mark : marks) {
        // An o or a 1 is told from a hole or a dash by the letters beside it.
        const bool isWriting =
            std::ranges::any_of(letters, [&](const geometry::Box& letter) { return letter.overlaps(mark.bounds); });
        if (mark.isKept || (!isWriting && drawing.holds(mark.bounds))) {
            pixRasterop(ink.get(), static_cast<int>(mark.bounds.low.x), static_cast<int>(mark.bounds.low.y),
                        mark.pixels.width(), mark.pixels.height(), PIX_PAINT, mark.pixels.get(), 0, 0);
            ++kept;
        }
    }
    return count - kept;
}

} // namespace knarr::trace
