#include "io/drawings/dxf_writer.hpp"

#include "io/drawings/dxf_level.hpp"
#include "model/face_shape.hpp"
#include "model/topology.hpp"

#include <bit>
#include <fmt/core.h>

namespace knarr::io {
namespace {

class DxfText {
public:
    std::string_view layer = "0";

    void add(std::string_view type, std::initializer_list<Vec3> corners, bool dashed = false) {
        text_ += fmt::format("0\n{}\n8\n{}\n{}", type, layer, dashed ? "6\nHIDDEN\n" : "");
        int place = 0;
        for (const Vec3& at : corners) {
            text_ += fmt::format("1{0}\n{1}\n2{0}\n{2}\n3{0}\n{3}\n", place++, at.x, at.y, at.z);
        }
    }

    template <class Value>
    void tag(int code, const Value& value) {
        text_ += fmt::format("{}\n{}\n", code, value);
    }

    /// In the coordinates that DXF derives from its axis.
    void addArc(const Vec3& centre, Vec3 axis, Vec3 from, double sweep, bool dashed = false) {
        if (axis[dominantAxis(axis)] < 0) {
            from = centre + rotated(from - centre, axis, sweep);
            axis = Vec3{} - axis;
        }
        const bool isUpright = std::abs(axis.x) < 1.0 / 64 && std::abs(axis.y) < 1.0 / 64;
        const Vec3 x = unit(cross(isUpright ? Vec3{0, 1, 0} : Vec3{0, 0, 1}, axis));
        const Vec3 y = cross(axis, x);
        const bool isWhole = sweep >= 2 * geometry::pi - 1e-9;
        add(isWhole ? "CIRCLE" : "ARC", {{dot(centre, x), dot(centre, y), dot(centre, axis)}}, dashed);
        tag(40, distance(from, centre));
        if (!isWhole) {
            const double start = std::atan2(dot(from - centre, y), dot(from - centre, x));
            tag(50, std::fmod(start / geometry::radiansPerDegree + 360, 360));
            tag(51, std::fmod((start + sweep) / geometry::radiansPerDegree + 360, 360));
        }
        for (int i = 0; i < 3 && axis != Vec3{0, 0, 1}; ++i) {
            tag(210 + 10 * i, axis[static_cast<std::size_t>(i)]);
        }
    }

    [[nodiscard]] std::string whole() const {
        return "0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n9\n$INSUNITS\n70\n4\n0\nENDSEC\n"
               "0\nSECTION\n2\nTABLES\n0\nTABLE\n2\nLTYPE\n70\n1\n"
               "0\nLTYPE\n2\nHIDDEN\n70\n0\n3\nHidden\n72\n65\n73\n2\n40\n3\n49\n2\n49\n-1\n0\nENDTAB\n0\nENDSEC\n"
               "0\nSECTION\n2\nENTITIES\n" +
               text_ + "0\nENDSEC\n0\nEOF\n";
    }

private:
    std::string text_;
};

/// R12 has no UTF-8.
std::string dxfWords(std::string text) {
    for (const auto& [letter, code] :
         {std::pair<std::string_view, std::string_view>{"Ø", "%%c"}, {"°", "%%d"}, {"×", "x"}}) {
        for (std::size_t at = 0; (at = text.find(letter)) != std::string::npos;) {
            text.replace(at, letter.size(), code);
        }
    }
    std::string words;
    for (std::size_t at = 0; at < text.size();) {
        unsigned code = static_cast<unsigned char>(text[at++]);
        const auto bytes = static_cast<unsigned>(std::countl_one(static_cast<unsigned char>(code)));
        code &= 0x7FU >> bytes;
        for (unsigned i = 1; i < bytes && at < text.size(); ++i) {
            code = code << 6U | (static_cast<unsigned char>(text[at++]) & 0x3FU);
        }
        words += code < 0x20 || code > 0xFFFF ? " "
                 : code < 0x80                ? std::string(1, static_cast<char>(code))
                                              : fmt::format("\\U+{:04X}", code);
    }
    return words;
}

Vec3 inSpace(Vec2 at) {
    return {at.x, at.y, 0};
}

void addNotes(std::span<const Page::Text> notes, DxfText& text) {
    text.layer = "NOTES";
    for (const Page::Text& each : notes) {
        text.add("TEXT", {inSpace(each.at), inSpace(each.at)});
        text.tag(40, 0.7 * each.height);
        text.tag(1, dxfWords(each.text));
        text.tag(50, each.degrees);
        text.tag(72, each.centred ? 1 : 0);
    }
}

} // namespace

std::string writeDxf(const model::Document& document, const TrueShape& shape, Warnings& /*warnings*/) {
    DxfText text;
    const std::optional<double> level = levelOf(document);
    const bool isFlat = level.has_value();
    const auto placed = [&](const Vec3& at) {
        return millimetresIn(document.units) * Vec3{at.x, at.y, level.value_or(at.z)};
    };
    const model::Topology topology(document);
    for (std::size_t rank = 0; !isFlat && rank < document.faces.size(); ++rank) {
        for (const auto& [a, b, c] : trianglesOf(document, document.faces.atRank(rank))) {
            text.add("3DFACE",
                     {placed(document.at(a)), placed(document.at(b)), placed(document.at(c)), placed(document.at(c))});
            text.tag(70, (topology.edgeBetween(a, b) ? 0 : 1) + (topology.edgeBetween(b, c) ? 0 : 2) +
                             (topology.edgeBetween(c, a) ? 0 : 12));
        }
    }
    const std::vector<model::Stretch> marks =
        document.drawing && !document.drawing->provisional ? document.drawing->hidden : std::vector<model::Stretch>{};
    for (const model::Edge& edge : document.edges) {
        double reached = isFlat || topology.usesOf(edge.id).empty() ? 0 : 1;
        const auto drawTo = [&](double fraction, bool dashed) {
            if (fraction > reached) {
                text.add("LINE",
                         {placed(pointOn(document, edge.id, reached)),
                          placed(fraction == 1 ? document.at(edge.ends[1]) : pointOn(document, edge.id, fraction))},
                         dashed);
                reached = fraction;
            }
        };
        for (const model::Stretch& mark : isFlat ? std::ranges::equal_range(marks, edge.id, {}, &model::Stretch::edge)
                                                 : std::ranges::subrange(marks.end(), marks.end())) {
            drawTo(mark.from, false);
            drawTo(mark.to, true);
        }
        drawTo(1, false);
    }
    for (const TrueShape::Arc& arc : shape.arcs) {
        text.layer = arc.edges.empty() ? "0" : layerOfTrueCurves;
        text.addArc(placed(arc.centre), arc.axis, placed(arc.from), arc.sweep);
    }
    return text.whole();
}

std::string writeFlatDxf(std::span<const Page> pages) {
    const Page& page = pages.front();
    DxfText text;
    const auto usePen = [&](Page::Pen pen) {
        text.layer = pen == Page::Pen::visible ? "0" : pen == Page::Pen::hidden ? "HIDDEN" : "MARKS";
        return pen == Page::Pen::hidden;
    };
    for (const auto& [from, to, pen] : page.lines) {
        text.add("LINE", {inSpace(from), inSpace(to)}, usePen(pen));
    }
    for (const Page::Arc& arc : page.arcs) {
        text.addArc(inSpace(arc.centre), {0, 0, 1}, inSpace(arc.at(0)), arc.sweep, usePen(arc.pen));
    }
    for (const auto& [tip, left, right] : page.arrowheads) {
        text.layer = "MARKS";
        text.add("LINE", {inSpace(left), inSpace(tip)});
        text.add("LINE", {inSpace(tip), inSpace(right)});
    }
    addNotes(page.texts, text);
    return text.whole();
}

std::string writeCuttingDxf(const Cutting& cutting) {
    DxfText text;
    int nextColour = 3;
    for (const Cutting::Layer& layer : cutting.layers) {
        text.layer = layer.name;
        const int colour = layer.isThrough ? 1 : 2 + nextColour++ % 5;
        for (const Contour& contour : layer.contours) {
            if (contour.size() == 1) {
                text.addArc(inSpace(contour[0].centre), {0, 0, 1}, inSpace(contour[0].from), 2 * geometry::pi);
                text.tag(62, colour);
                continue;
            }
            text.add("POLYLINE", {Vec3{}});
            text.tag(62, colour);
            text.tag(66, 1);
            text.tag(70, 1);
            for (const ContourSide& side : contour) {
                text.add("VERTEX", {inSpace(side.from)});
                text.tag(42, std::tan(side.sweep / 4));
            }
            text.add("SEQEND", {});
        }
    }
    addNotes(cutting.labels, text);
    return text.whole();
}

} // namespace knarr::io
