#pragma once

#include "io/support/affine.hpp"
#include "io/support/xml.hpp"

#include <optional>

/// The small languages in SVG's attributes. They throw InputError with the element's line.
namespace knarr::io {

struct SvgPath {
    std::vector<Vec3> points;
    bool closed = false, curved = false;
};

[[nodiscard]] std::vector<double> svgNumbers(const XmlTag& tag, std::string_view attribute);
[[nodiscard]] Affine svgTransform(const XmlTag& tag);
/// In user units; `whole` is what 100% means.
[[nodiscard]] std::optional<double> svgLength(const XmlTag& tag, std::string_view attribute, double whole);

/// Of a path or a basic shape; nothing for any other element. `viewport` is for percentages.
[[nodiscard]] std::optional<std::vector<SvgPath>> svgOutlines(const XmlTag& tag, Vec2 viewport, int leastFacets);

} // namespace knarr::io
