#include "sheet/sheet.hpp"

#include "model/error.hpp"
#include "model/kinds.hpp"
#include "model/measure.hpp"
#include "model/names.hpp"
#include "model/typing/value_text.hpp"
#include "sheet/figure.hpp"
#include "solve/values.hpp"

#include <fmt/core.h>

namespace knarr::sheet {
namespace {

constexpr double pageMargin = 10;
constexpr double roomForDimensions = 21;
constexpr double footerHeight = 16;

/// The largest of 1, 2 and 5 times a power of ten that is not above it.
double standardScale(double most) {
    const double decade = std::pow(10, std::floor(std::log10(std::clamp(most, 1e-12, 1e9))));
    return decade * (most >= 5 * decade ? 5 : most >= 2 * decade ? 2 : 1);
}

std::string_view unitInWords(const model::Document& document) {
    return document.units == model::Unit::inch   ? "inches"
           : document.units != model::Unit::foot ? symbolOf(document.units)
           : document.fractions                  ? "feet, or feet and inches"
                                                 : "feet";
}

std::string textOf(const model::Document& document, const model::Constraint& dimension) {
    const std::string value = quantityText(document, traitsOf(dimension.type).quantity,
                                           std::abs(measure(document, dimension)), model::Medium::print);
    return (hasAutomaticName(dimension) ? "" : dimension.name + " = ") +
           (dimension.relation == model::Relation::equal ? value : '(' + value + ')');
}

/// Returns the scale. In the grid of two by two, views that share a row or a column line up.
double arrange(std::vector<Figure>& figures, Vec2 page, double millimetres) {
    const double cells = figures.size() == 1 ? 1 : 2;
    const auto extentOf = [&](std::size_t place) { return place < figures.size() ? figures[place].extent() : Vec2{}; };
    const Vec2 first{std::max(extentOf(0).x, extentOf(1).x), std::max(extentOf(0).y, extentOf(2).y)};
    const Vec2 second{std::max(extentOf(2).x, extentOf(3).x), std::max(extentOf(1).y, extentOf(3).y)};
    const Vec2 area = page - Vec2{2 * pageMargin, 2 * pageMargin + footerHeight};
    const Vec2 room = area - (2 * cells * roomForDimensions) * Vec2{1, cells == 1 ? 1 : 0.85};
    const Vec2 needed = first + second;
    const double scale = millimetres * standardScale(std::min(room.x / needed.x, room.y / needed.y) / millimetres);
    const Vec2 gap = (1 / cells) * (area - scale * needed);
    const Vec2 near = Vec2{pageMargin, pageMargin + footerHeight} + 0.5 * (gap + scale * first);
    const Vec2 far = near + gap + (scale / 2) * needed;
    for (std::size_t i = 0; i < figures.size(); ++i) {
        figures[i].placeAt({i < 2 ? near.x : far.x, i % 2 == 0 ? near.y : far.y}, scale);
    }
    return scale / millimetres;
}

void writeFooter(const std::string& caption, const std::vector<std::string>& notes, io::Page& page) {
    constexpr std::size_t lineLength = 160;
    std::vector<std::string> lines{caption, ""};
    for (std::size_t i = 0; i < notes.size(); ++i) {
        if (lines.back().size() + notes[i].size() > lineLength && lines.size() == 4) {
            lines.back() += fmt::format("; and {} more", notes.size() - i);
            break;
        }
        lines.resize(lines.size() + (lines.back().size() + notes[i].size() > lineLength ? 1 : 0));
        lines.back() += (lines.back().empty() ? "" : "; ") + notes[i];
    }
    std::erase(lines, "");
    for (std::size_t i = 0; i < lines.size(); ++i) {
        page.texts.push_back({{pageMargin, pageMargin + 4 * static_cast<double>(i)}, lines[i], false});
    }
}

} // namespace

io::Page drawSheet(const model::Document& document, const io::TrueShape& shape, const std::optional<model::View>& view,
                   const std::string& title) {
    if (document.edges.empty() && shape.arcs.empty()) {
        throw model::InputError("the model has no edges to draw");
    }
    const Vec3 up{0, 0, 1};
    std::vector<Figure> figures;
    for (const model::View& each :
         view ? std::vector{*view}
              : std::vector<model::View>{{{0, -1, 0}, up}, {up, {0, 1, 0}}, {{1, 0, 0}, up}, {{1, -1, 1}, up}}) {
        figures.emplace_back(document, shape, each);
    }
    io::Page page;
    const double scale = arrange(figures, page.size, millimetresIn(document.units));
    for (std::size_t i = 0; i < figures.size(); ++i) {
        figures[i].drawEdges(page, i < 3);
    }
    // What no view shows at its true size is listed instead.
    std::vector<std::string> notes;
    const std::vector<double> values = solve::parameterValues(document);
    const model::Kinds kinds(document);
    for (std::size_t i = 0; i < values.size(); ++i) {
        const std::string& name = document.parameters[i].name;
        notes.push_back(name + " = " +
                        quantityWithUnit(document, kinds.of(name).quantity(), values[i], model::Medium::print));
    }
    const std::span<Figure> dimensioned = std::span(figures).first(view ? 1 : 3);
    for (const model::Constraint& constraint : document.constraints) {
        const std::string text = isDimension(constraint) ? textOf(document, constraint) : "";
        if (!text.empty() && std::ranges::none_of(dimensioned, [&](Figure& figure) {
                return figure.drawDimension(constraint, text, page);
            })) {
            const std::string value = quantityWithUnit(document, traitsOf(constraint.type).quantity,
                                                       std::abs(measure(document, constraint)), model::Medium::print);
            notes.push_back(constraint.name + " = " +
                            (constraint.relation == model::Relation::equal ? value : '(' + value + ')'));
        }
    }
    std::ranges::for_each(dimensioned, [&](const Figure& figure) { figure.labelCurves(page); });
    writeFooter(fmt::format("{}    Scale {}:{}    Dimensions in {}{}", title, model::shortText(std::max(scale, 1.0)),
                            model::shortText(std::max(1 / scale, 1.0)), unitInWords(document),
                            view ? "" : "    Third-angle projection"),
                notes, page);
    return page;
}

io::Page drawFullSize(const model::Document& document, const io::TrueShape& shape, const model::View& view) {
    if (document.edges.empty() && shape.arcs.empty()) {
        throw model::InputError("the model has no edges to draw");
    }
    io::Page page;
    Figure figure(document, shape, view);
    figure.placeAtFullSize();
    figure.drawEdges(page, true);
    figure.labelCurves(page);
    return page;
}

} // namespace knarr::sheet
