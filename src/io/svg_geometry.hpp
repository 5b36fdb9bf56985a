#pragma once

#include "io/affine.hpp"
#include "io/xml.hpp"

#include <optional>

/// The small languages in SVG's attributes. They throw InputError with the element's line.
namespace knarr::io {

struct SvgPath {
    std::vector<geometry::Vec3> points;
    bool closed = false, curved = false;
};

[[nodiscard]] std::vector<double> svgNumbers(const XmlTag& tag, std::string_view attribute);
[[nodiscard]] Affine svgTransform(const XmlTag& tag);
/// In user units; `whole` is what 100% means.
[[nodiscard]] std::optional<double> svgLength(const XmlTag& tag, std::string_view attribute, double whole);

/// Of a path or a basic shape; nothing for any other element. `viewport` is for percentages.
[[nodiscard]] std::optional<std::vector<SvgPath>> svgOutlines(const XmlTag& tag, geometry::Vec2 viewport);

} // namespace knarr::io
