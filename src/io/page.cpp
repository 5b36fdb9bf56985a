#include "io/page.hpp"

#include "io/text.hpp"
#include "io/xml.hpp"
#include "model/error.hpp"

#include <cairo-pdf.h>
#include <fmt/core.h>

#include <array>
#include <memory>
#include <pango/pangocairo.h>

namespace knarr::io {
namespace {

constexpr std::array pagePens{Page::Pen::hidden, Page::Pen::thin, Page::Pen::visible};
constexpr std::array hiddenDashes{2.0, 1.0};

double widthOf(Page::Pen pen) {
    return pen == Page::Pen::visible ? 0.5 : pen == Page::Pen::hidden ? 0.25 : 0.18;
}

cairo_status_t appendTo(void* bytes, const unsigned char* data, unsigned length) {
    static_cast<std::string*>(bytes)->append(data, data + length);
    return CAIRO_STATUS_SUCCESS;
}

/// Pango takes each letter from whichever font has it.
void showTexts(cairo_t* canvas, const std::vector<Page::Text>& texts) {
    // Laid out large, since Pango rounds to its own small units.
    constexpr double size = 100;
    const std::unique_ptr<PangoLayout, void (*)(gpointer)> layout(pango_cairo_create_layout(canvas), g_object_unref);
    const std::unique_ptr<PangoFontDescription, void (*)(PangoFontDescription*)> font(
        pango_font_description_from_string("sans-serif"), pango_font_description_free);
    pango_font_description_set_absolute_size(font.get(), size * PANGO_SCALE);
    pango_layout_set_font_description(layout.get(), font.get());
    pango_layout_set_single_paragraph_mode(layout.get(), 1);
    for (const Page::Text& each : texts) {
        cairo_save(canvas);
        cairo_translate(canvas, each.at.x, -each.at.y);
        cairo_rotate(canvas, -each.degrees * geometry::radiansPerDegree);
        cairo_scale(canvas, Page::textHeight / size, Page::textHeight / size);
        pango_cairo_update_layout(canvas, layout.get());
        pango_layout_set_text(layout.get(), decodeText(each.text).c_str(), -1);
        int width = 0;
        pango_layout_get_pixel_size(layout.get(), &width, nullptr);
        cairo_move_to(canvas, each.centred ? -width / 2.0 : 0, 0);
        pango_cairo_show_layout_line(canvas, pango_layout_get_line_readonly(layout.get(), 0));
        cairo_restore(canvas);
    }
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
    constexpr double points = 72 / 25.4;
    std::string bytes;
    const std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)> surface(
        cairo_pdf_surface_create_for_stream(appendTo, &bytes, points * page.size.x, points * page.size.y),
        cairo_surface_destroy);
    const std::unique_ptr<cairo_t, void (*)(cairo_t*)> owner(cairo_create(surface.get()), cairo_destroy);
    cairo_t* canvas = owner.get();
    cairo_scale(canvas, points, points);
    cairo_set_line_cap(canvas, CAIRO_LINE_CAP_ROUND);
    for (const Page::Pen pen : pagePens) {
        cairo_set_line_width(canvas, widthOf(pen));
        cairo_set_dash(canvas, hiddenDashes.data(), pen == Page::Pen::hidden ? 2 : 0, 0);
        for (const auto& [from, to, own] : page.lines) {
            if (own == pen) {
                cairo_move_to(canvas, from.x, page.size.y - from.y);
                cairo_line_to(canvas, to.x, page.size.y - to.y);
            }
        }
        cairo_stroke(canvas);
    }
    cairo_translate(canvas, 0, page.size.y);
    showTexts(canvas, page.texts);
    cairo_surface_finish(surface.get());
    if (const cairo_status_t status = std::max(cairo_status(canvas), cairo_surface_status(surface.get()));
        status != CAIRO_STATUS_SUCCESS) {
        throw model::InputError(fmt::format("the PDF could not be made: {}", cairo_status_to_string(status)));
    }
    return bytes;
}

} // namespace knarr::io
