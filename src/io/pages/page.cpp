#include "io/pages/page.hpp"

#include "helper/process_pool.hpp"
#include "helper/typeset_requests.hpp"
#include "io/support/text.hpp"
#include "io/support/xml.hpp"
#include "model/error.hpp"

#include <fmt/core.h>

#include <array>

namespace knarr::io {
namespace {

constexpr std::array pagePens{Page::Pen::hidden, Page::Pen::thin, Page::Pen::visible};
constexpr std::array hiddenDashes{2.0, 1.0};

double widthOf(Page::Pen pen) {
    return pen == Page::Pen::visible ? 0.5 : pen == Page::Pen::hidden ? 0.25 : 0.18;
}

} // namespace

std::string writeSvg(const Page& page) {
    std::string text = fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="{0}mm" height="{1}mm" viewBox="0 0 {0} {1}">
)",
                                   page.size.x, page.size.y);
    for (const Page::Pen pen : pagePens) {
        text += fmt::format(
            "<g id=\"{}\" fill=\"none\" stroke=\"black\" stroke-linecap=\"round\" stroke-width=\"{}\"{}>\n",
            pen == Page::Pen::visible  ? "visible"
            : pen == Page::Pen::hidden ? "hidden"
                                       : "dimensions",
            widthOf(pen),
            pen == Page::Pen::hidden ? fmt::format(R"( stroke-dasharray="{} {}")", hiddenDashes[0], hiddenDashes[1])
                                     : "");
        for (const auto& [from, to, own] : page.lines) {
            text += own != pen ? ""
                               : fmt::format("<path d=\"M{:.4f} {:.4f}L{:.4f} {:.4f}\"/>\n", from.x,
                                             page.size.y - from.y, to.x, page.size.y - to.y);
        }
        for (const Page::Arc& arc : page.arcs) {
            const auto at = [&](double share) {
                return fmt::format("{:.4f} {:.4f}", arc.at(share).x, page.size.y - arc.at(share).y);
            };
            // In quarters, since the centre of a half circle is ill defined by its ends.
            text += arc.pen != pen ? ""
                                   : fmt::format("<path d=\"M{1}{0}{2}{0}{3}{0}{4}{0}{5}\"/>\n",
                                                 fmt::format("A{0:.4f} {0:.4f} 0 0 0 ", arc.radius), at(0), at(0.25),
                                                 at(0.5), at(0.75), at(1));
        }
        text += "</g>\n";
    }
    text += fmt::format("<g font-family=\"sans-serif\" font-size=\"{}\">\n", Page::textHeight);
    for (const Page::Text& each : page.texts) {
        text += fmt::format("<text transform=\"translate({:.3f} {:.3f}) rotate({:.3f})\"{}>{}</text>\n", each.at.x,
                            page.size.y - each.at.y, -each.degrees, each.centred ? R"( text-anchor="middle")" : "",
                            xmlEscaped(each.text));
    }
    return text + "</g>\n</svg>\n";
}

std::string writePdf(const Page& page) {
    helper::WritePdf request{page.size};
    for (const Page::Pen pen : pagePens) {
        helper::WritePdf::Lines& lines = request.lines.emplace_back(helper::WritePdf::Lines{widthOf(pen)});
        lines.dashes.assign(hiddenDashes.begin(), pen == Page::Pen::hidden ? hiddenDashes.end() : hiddenDashes.begin());
        for (const auto& [from, to, own] : page.lines) {
            lines.ends.insert(lines.ends.end(), own == pen ? 1 : 0, {from, to});
        }
        for (const auto& [centre, radius, start, sweep, own] : page.arcs) {
            lines.arcs.insert(lines.arcs.end(), own == pen ? 1 : 0, {centre, radius, start, sweep});
        }
    }
    for (const Page::Text& each : page.texts) {
        request.texts.push_back({each.at, decodeText(each.text), each.centred, each.degrees, Page::textHeight});
    }
    std::optional<std::string> bytes = helper::typesetter().ask(request);
    if (!bytes || bytes->empty()) {
        throw model::InputError("the PDF could not be made");
    }
    return std::move(*bytes);
}

} // namespace knarr::io
