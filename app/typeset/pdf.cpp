#include "typeset/answers.hpp"

#include <cairo-pdf.h>

#include <memory>
#include <pango/pangocairo.h>

namespace knarr::typeset {
namespace {

cairo_status_t appendTo(void* bytes, const unsigned char* data, unsigned length) {
    static_cast<std::string*>(bytes)->append(data, data + length);
    return CAIRO_STATUS_SUCCESS;
}

/// Pango takes each letter from whichever font has it.
void showTexts(cairo_t* canvas, const std::vector<helper::WritePdf::Text>& texts) {
    // Laid out large, since Pango rounds to its own small units.
    constexpr double size = 100;
    const std::unique_ptr<PangoLayout, void (*)(gpointer)> layout(pango_cairo_create_layout(canvas), g_object_unref);
    const std::unique_ptr<PangoFontDescription, void (*)(PangoFontDescription*)> font(
        pango_font_description_from_string("sans-serif"), pango_font_description_free);
    pango_font_description_set_absolute_size(font.get(), size * PANGO_SCALE);
    pango_layout_set_font_description(layout.get(), font.get());
    pango_layout_set_single_paragraph_mode(layout.get(), 1);
    for (const helper::WritePdf::Text& each : texts) {
        cairo_save(canvas);
        cairo_translate(canvas, each.at.x, -each.at.y);
        cairo_rotate(canvas, -each.degrees * geometry::radiansPerDegree);
        cairo_scale(canvas, each.height / size, each.height / size);
        pango_cairo_update_layout(canvas, layout.get());
        pango_layout_set_text(layout.get(), each.text.c_str(), -1);
        int width = 0;
        pango_layout_get_pixel_size(layout.get(), &width, nullptr);
        if (const double room = each.room * size / each.height; width > room && room > 0) {
            cairo_scale(canvas, room / width, 1);
        }
        cairo_move_to(canvas, each.centred ? -width / 2.0 : 0, 0);
        pango_cairo_show_layout_line(canvas, pango_layout_get_line_readonly(layout.get(), 0));
        cairo_restore(canvas);
    }
}

void showSheet(cairo_t* canvas, const helper::WritePdf::Sheet& sheet) {
    constexpr double points = 72 / 25.4;
    cairo_pdf_surface_set_size(cairo_get_target(canvas), points * sheet.size.x, points * sheet.size.y);
    cairo_identity_matrix(canvas);
    cairo_scale(canvas, points, points);
    cairo_translate(canvas, 0, sheet.size.y);
    cairo_set_line_join(canvas, CAIRO_LINE_JOIN_ROUND);
    cairo_set_line_cap(canvas, CAIRO_LINE_CAP_ROUND);
    for (const auto& [width, dashes, ends, arcs] : sheet.lines) {
        cairo_set_line_width(canvas, width);
        cairo_set_dash(canvas, dashes.data(), static_cast<int>(dashes.size()), 0);
        for (std::size_t i = 0; i < ends.size(); ++i) {
            // Dashes run on from one line to the next.
            const auto& [from, to] = ends[i];
            if (i == 0 || distance(from, ends[i - 1][1]) > 0.01) {
                cairo_move_to(canvas, from.x, -from.y);
            }
            cairo_line_to(canvas, to.x, -to.y);
        }
        for (const auto& [centre, radius, start, sweep] : arcs) {
            cairo_new_sub_path(canvas);
            cairo_arc_negative(canvas, centre.x, -centre.y, radius, -start, -start - sweep);
        }
        cairo_stroke(canvas);
    }
    for (const auto& corners : sheet.arrowheads) {
        for (const Vec2 corner : corners) {
            cairo_line_to(canvas, corner.x, -corner.y);
        }
        cairo_fill(canvas);
    }
    showTexts(canvas, sheet.texts);
    cairo_show_page(canvas);
}

} // namespace

std::string answer(const helper::WritePdf& request) {
    std::string bytes;
    const std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)> surface(
        cairo_pdf_surface_create_for_stream(appendTo, &bytes, 1, 1), cairo_surface_destroy);
    const std::unique_ptr<cairo_t, void (*)(cairo_t*)> owner(cairo_create(surface.get()), cairo_destroy);
    cairo_t* canvas = owner.get();
    for (const helper::WritePdf::Sheet& sheet : request.sheets) {
        showSheet(canvas, sheet);
    }
    cairo_surface_finish(surface.get());
    return std::max(cairo_status(canvas), cairo_surface_status(surface.get())) == CAIRO_STATUS_SUCCESS ? bytes : "";
}

} // namespace knarr::typeset
