#include "helper/process_pool.hpp"
#include "helper/typeset_requests.hpp"
#include "io/pages/cutting.hpp"
#include "io/pages/page.hpp"
#include "io/support/text.hpp"
#include "io/support/xml.hpp"
#include "model/error.hpp"

#include <fmt/format.h>
#include <utility>

namespace knarr::io {
namespace {

struct PenStyle {
    Page::Pen pen{};
    std::string_view name;
    double width = 0;
    std::vector<double> dashes;
};

/// Later ones cover earlier ones.
const std::vector<PenStyle>& penStyles() {
    static const std::vector<PenStyle> styles{
        {Page::Pen::hidden, "hidden", 0.25, {2, 1}},          {Page::Pen::thin, "dimensions", 0.18, {}},
        {Page::Pen::centre, "centres", 0.18, {6, 1, 0.5, 1}}, {Page::Pen::mountain, "mountain", 0.25, {3, 1, 0.2, 1}},
        {Page::Pen::valley, "valley", 0.25, {1.5, 1.2}},      {Page::Pen::visible, "visible", 0.5, {}}};
    return styles;
}

/// An SVG in millimetres, from the bottom left.
class SvgText {
public:
    explicit SvgText(Vec2 size)
        : text_(fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{0:.10g}mm" height="{1:.10g}mm" viewBox="0 0 {0:.10g} {1:.10g}">
)",
                            size.x, size.y)),
          height_(size.y) {}

    [[nodiscard]] std::string point(Vec2 at) const { return fmt::format("{:.4f} {:.4f}", at.x, height_ - at.y); }

    /// In quarters, since the centre of a half circle is ill defined by its ends.
    [[nodiscard]] std::string along(const Page::Arc& arc) const {
        std::string path;
        for (const double share : {0.25, 0.5, 0.75, 1.0}) {
            path +=
                fmt::format("A{0:.4f} {0:.4f} 0 0 {1} {2}", arc.radius, arc.sweep < 0 ? 1 : 0, point(arc.at(share)));
        }
        return path;
    }

    void addGroup(std::string_view attributes, std::span<const std::string> paths) {
        if (!paths.empty()) {
            text_ += fmt::format("<g {}>\n<path d=\"{}\"/>\n</g>\n", attributes, fmt::join(paths, "\"/>\n<path d=\""));
        }
    }

    [[nodiscard]] std::string endedWith(std::span<const Page::Text> texts, std::string_view colour) const {
        std::string text = text_ + fmt::format("<g id=\"notes\" font-family=\"sans-serif\" fill=\"{}\">\n", colour);
        for (const Page::Text& each : texts) {
            text += fmt::format("<text transform=\"translate({}) rotate({:.3f})\" font-size=\"{:.3g}\"{}>{}</text>\n",
                                point(each.at), -each.degrees, each.height,
                                each.centred ? R"( text-anchor="middle")" : "", xmlEscaped(each.text));
        }
        return text + "</g>\n</svg>\n";
    }

private:
    std::string text_;
    double height_;
};

helper::WritePdf::Sheet sheetOf(const Page& page) {
    helper::WritePdf::Sheet sheet{.size = page.size, .arrowheads = page.arrowheads};
    for (const PenStyle& style : penStyles()) {
        helper::WritePdf::Lines& lines = sheet.lines.emplace_back(helper::WritePdf::Lines{style.width, style.dashes});
        for (const auto& [from, to, pen] : page.lines) {
            lines.ends.insert(lines.ends.end(), pen == style.pen ? 1 : 0, {from, to});
        }
        for (const auto& [centre, radius, start, sweep, pen] : page.arcs) {
            lines.arcs.insert(lines.arcs.end(), pen == style.pen ? 1 : 0, {centre, radius, start, sweep});
        }
    }
    for (const Page::Text& each : page.texts) {
        sheet.texts.push_back({each.at, decodeText(each.text), each.centred, each.degrees, each.height, each.width()});
    }
    return sheet;
}

} // namespace

std::string writeSvg(std::span<const Page> pages) {
    Page all{.size = {}};
    for (std::size_t i = pages.size(); i-- > 0;) {
        all.add(pages[i], {0, all.size.y});
        all.size = {std::max(all.size.x, pages[i].size.x), all.size.y + pages[i].size.y};
    }
    SvgText svg(all.size);
    std::vector<std::string> paths;
    for (const auto& [pen, name, width, dashes] : penStyles()) {
        Vec2 last;
        for (const Page::Line& line : all.lines) {
            if (line.pen == pen) {
                // Dashes run on from one line to the next.
                const bool runsOn = !dashes.empty() && !paths.empty() && distance(line.from, last) <= 0.01;
                (runsOn ? paths.back() : paths.emplace_back('M' + svg.point(line.from))) += 'L' + svg.point(line.to);
                last = line.to;
            }
        }
        for (const Page::Arc& arc : all.arcs) {
            if (arc.pen == pen) {
                paths.push_back('M' + svg.point(arc.at(0)) + svg.along(arc));
            }
        }
        svg.addGroup(
            fmt::format(R"(id="{}" fill="none" stroke="black" stroke-linecap="round" stroke-width="{}"{})", name, width,
                        dashes.empty() ? "" : fmt::format(R"( stroke-dasharray="{}")", fmt::join(dashes, " "))),
            std::exchange(paths, {}));
    }
    for (const auto& [a, b, c] : all.arrowheads) {
        paths.push_back(fmt::format("M{}L{}L{}Z", svg.point(a), svg.point(b), svg.point(c)));
    }
    svg.addGroup(R"(id="arrows")", paths);
    return svg.endedWith(all.texts, "black");
}

std::string writeCuttingSvg(const Cutting& cutting) {
    constexpr std::array pocketColours{"#0000ff", "#00a000", "#ff8000", "#c000c0", "#00a0a0", "#806000"};
    SvgText svg(cutting.size);
    std::size_t pockets = 0;
    for (const Cutting::Layer& layer : cutting.layers) {
        std::vector<std::string> paths;
        for (const Contour& contour : layer.contours) {
            std::string& path = paths.emplace_back('M' + svg.point(contour[0].from));
            for (std::size_t i = 0; i < contour.size(); ++i) {
                path += contour[i].sweep == 0 ? 'L' + svg.point(contour[(i + 1) % contour.size()].from)
                                              : svg.along(contour[i].arc());
            }
            path += 'Z';
        }
        svg.addGroup(fmt::format(R"(id="{}" fill="none" stroke="{}" stroke-width="0.025")", layer.name,
                                 layer.isThrough ? "#ff0000" : pocketColours.at(pockets++ % pocketColours.size())),
                     paths);
    }
    return svg.endedWith(cutting.labels, "#808080");
}

std::string writePdf(std::span<const Page> pages) {
    helper::WritePdf request;
    std::ranges::transform(pages, std::back_inserter(request.sheets), sheetOf);
    std::optional<std::string> bytes = helper::typesetter().ask(request);
    if (!bytes || bytes->empty()) {
        throw model::InputError("the PDF could not be made");
    }
    return std::move(*bytes);
}

} // namespace knarr::io
