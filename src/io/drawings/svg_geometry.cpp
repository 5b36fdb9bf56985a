#include "io/drawings/svg_geometry.hpp"

#include "io/drawings/curves.hpp"
#include "io/support/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <map>

namespace knarr::io {
namespace {

/// Numbers may run together, as in `1.5.5-2`.
class SvgScanner {
public:
    SvgScanner(const XmlTag& tag, std::string_view attribute)
        : tag_(tag), attribute_(attribute), rest_(tag.text(attribute)) {}

    bool atEnd() {
        rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\r\n,"), rest_.size()));
        return rest_.empty();
    }
    bool atNumber() { return !atEnd() && std::string_view("+-.0123456789").find(rest_[0]) != std::string_view::npos; }
    [[nodiscard]] std::string_view rest() const { return rest_; }

    double number() {
        rest_.remove_prefix(!atEnd() && rest_[0] == '+' ? 1 : 0);
        double value = 0;
        const auto [end, problem] = std::from_chars(rest_.data(), rest_.data() + rest_.size(), value);
        if (problem != std::errc{} || !std::isfinite(value)) {
            fail();
        }
        rest_.remove_prefix(static_cast<std::size_t>(end - rest_.data()));
        return value;
    }
    Vec3 point() { return {number(), number(), 0}; }

    char letter() {
        if (atEnd()) {
            fail();
        }
        const char found = rest_[0];
        rest_.remove_prefix(1);
        return found;
    }

    [[noreturn]] void fail() const {
        tag_.fail(fmt::format("the attribute \"{}\" of <{}> cannot be read at \"{}\"", attribute_, tag_.name,
                              excerpt(rest_)));
    }

private:
    const XmlTag& tag_;
    std::string_view attribute_, rest_;
};

/// From the ends to the centre, as in appendix B of the SVG specification; without its first point.
std::vector<Vec3> arcBetweenEnds(const Vec3& from, const Vec3& to, Vec3 radii, double degrees, bool large,
                                 bool positive, int leastFacets) {
    const Vec3 local = Affine::rotation(-degrees)(0.5 * (from - to));
    Vec3 half{local.x / std::abs(radii.x), local.y / std::abs(radii.y), 0};
    if (!isFinite(half) || half == Vec3{}) {
        return {to};
    }
    const double growth = std::max(norm(half), 1.0);
    half = half / growth;
    const Affine axes =
        Affine::rotation(degrees) * Affine::scale({growth * std::abs(radii.x), growth * std::abs(radii.y), 1});
    const Vec3 centre =
        ((large == positive ? -1 : 1) * std::sqrt(std::max(1 / dot(half, half) - 1, 0.0))) * Vec3{half.y, -half.x, 0};
    const double small = 2 * std::asin(std::min(norm(half), 1.0));
    std::vector<Vec3> points =
        ellipticArc(mix(from, to, 0.5) + axes(centre), axes.x, axes.y, std::atan2(half.y - centre.y, half.x - centre.x),
                    (positive ? 1 : -1) * (large ? 2 * geometry::pi - small : small), leastFacets);
    points.back() = to;
    return {points.begin() + 1, points.end()};
}

class PathReader {
public:
    PathReader(const XmlTag& tag, int leastFacets) : scanner_(tag, "d"), leastFacets_(leastFacets) {}

    std::vector<SvgPath> run() {
        for (char command = 0; !scanner_.atEnd() && scanner_.rest() != "none";) {
            if (!scanner_.atNumber()) {
                command = scanner_.letter();
            } else if (command == 'M' || command == 'm') {
                command = command == 'M' ? 'L' : 'l';
            } else if (command == 'Z' || command == 'z') {
                scanner_.fail();
            }
            const bool isRelative = command >= 'a';
            const char kind = isRelative ? command : static_cast<char>(command + 'a' - 'A');
            follow(kind, isRelative ? pen_ : Vec3{});
            last_ = kind;
        }
        return std::move(paths_);
    }

private:
    void follow(char kind, const Vec3& base) {
        if (kind == 'm') {
            pen_ = base + scanner_.point();
        } else if (paths_.empty()) {
            scanner_.fail();
        }
        if (kind == 'm' || paths_.back().closed) {
            paths_.push_back({{pen_}});
        }
        const auto next = [&] { return base + scanner_.point(); };
        const auto reflected = [&](char a, char b) { return last_ == a || last_ == b ? 2 * pen_ - control_ : pen_; };
        switch (kind) {
        case 'm': break;
        case 'z':
            paths_.back().closed = true;
            pen_ = paths_.back().points.front();
            break;
        case 'l': extend({next()}); break;
        case 'h': extend({{base.x + scanner_.number(), pen_.y, 0}}); break;
        case 'v': extend({{pen_.x, base.y + scanner_.number(), 0}}); break;
        case 'c': curve({pen_, next(), next(), next()}); break;
        case 's': curve({pen_, reflected('c', 's'), next(), next()}); break;
        case 'q': curve({pen_, next(), next()}); break;
        case 't': curve({pen_, reflected('q', 't'), next()}); break;
        case 'a': arc(base); break;
        default: scanner_.fail();
        }
    }

    void extend(const std::vector<Vec3>& points) {
        SvgPath& path = paths_.back();
        path.points.insert(path.points.end(), points.begin(), points.end());
        path.curved = path.curved || points.size() > 1;
        pen_ = points.back();
    }

    void curve(const std::vector<Vec3>& controls) {
        control_ = controls[controls.size() - 2];
        extend(bezierCurve(controls, leastFacets_));
    }

    void arc(const Vec3& base) {
        const Vec3 radii = scanner_.point();
        const double degrees = scanner_.number();
        const bool large = scanner_.letter() == '1';
        const bool positive = scanner_.letter() == '1';
        extend(arcBetweenEnds(pen_, base + scanner_.point(), radii, degrees, large, positive, leastFacets_));
    }

    SvgScanner scanner_;
    int leastFacets_;
    std::vector<SvgPath> paths_;
    Vec3 pen_, control_;
    char last_ = 0;
};

std::optional<Affine> transformCalled(std::string_view name, const std::vector<double>& v) {
    const std::size_t count = v.size();
    if (name == "matrix" && count == 6) {
        return Affine{{v[0], v[1], 0}, {v[2], v[3], 0}, {0, 0, 1}, {v[4], v[5], 0}};
    }
    if ((name == "translate" || name == "scale") && (count == 1 || count == 2)) {
        return name == "scale" ? Affine::scale({v[0], v.back(), 1}) : Affine::shift({v[0], count == 2 ? v[1] : 0, 0});
    }
    if (name == "rotate" && (count == 1 || count == 3)) {
        const Vec3 centre = count == 3 ? Vec3{v[1], v[2], 0} : Vec3{};
        return Affine::shift(centre) * Affine::rotation(v[0]) * Affine::shift(-centre);
    }
    if ((name == "skewX" || name == "skewY") && count == 1) {
        const double slope = std::tan(v[0] * geometry::radiansPerDegree);
        return name == "skewX" ? Affine{.y = {slope, 1, 0}} : Affine{.x = {1, slope, 0}};
    }
    return std::nullopt;
}

SvgPath rectangleOutline(const Vec3& corner, const Vec3& size, Vec3 radii) {
    radii = {std::min(radii.x, size.x / 2), std::min(radii.y, size.y / 2), 0};
    SvgPath path{.closed = true, .curved = radii.x > 0 && radii.y > 0};
    radii = path.curved ? radii : Vec3{};
    for (int quarter = 0; quarter < 4; ++quarter) {
        const Vec3 centre =
            corner + Vec3{quarter % 3 == 0 ? radii.x : size.x - radii.x, quarter < 2 ? radii.y : size.y - radii.y, 0};
        std::ranges::copy(
            ellipticArc(centre, {radii.x, 0, 0}, {0, radii.y, 0}, (quarter + 2) * geometry::pi / 2, geometry::pi / 2),
            std::back_inserter(path.points));
    }
    return path;
}

} // namespace

std::vector<double> svgNumbers(const XmlTag& tag, std::string_view attribute) {
    std::vector<double> numbers;
    for (SvgScanner scanner(tag, attribute); !scanner.atEnd();) {
        numbers.push_back(scanner.number());
    }
    return numbers;
}

Affine svgTransform(const XmlTag& tag) {
    Affine all;
    for (SvgScanner scanner(tag, "transform"); !scanner.atEnd() && scanner.rest() != "none";) {
        std::string name;
        for (char letter = 0; (letter = scanner.letter()) != '(';) {
            name += letter;
        }
        std::vector<double> values;
        while (scanner.atNumber()) {
            values.push_back(scanner.number());
        }
        const std::optional<Affine> one = transformCalled(name, values);
        if (!one || scanner.letter() != ')') {
            scanner.fail();
        }
        all = all * *one;
    }
    return all;
}

std::optional<double> svgLength(const XmlTag& tag, std::string_view attribute, double whole) {
    static const std::map<std::string, double> pixels{
        {"", 1},          {"px", 1},         {"in", 96}, {"cm", 96 / 2.54}, {"mm", 96 / 25.4},
        {"q", 24 / 25.4}, {"pt", 96.0 / 72}, {"pc", 16}, {"em", 16},        {"ex", 8}};
    SvgScanner scanner(tag, attribute);
    if (scanner.atEnd() || scanner.rest() == "auto") {
        return std::nullopt;
    }
    const double value = scanner.number();
    const std::string unit = lowerCase(trimmed(scanner.rest()));
    if (unit != "%" && !pixels.contains(unit)) {
        scanner.fail();
    }
    return value * (unit == "%" ? whole / 100 : pixels.at(unit));
}

std::optional<std::vector<SvgPath>> svgOutlines(const XmlTag& tag, Vec2 viewport, int leastFacets) {
    const auto pair = [&](std::string_view x, std::string_view y) {
        return Vec3{svgLength(tag, x, viewport.x).value_or(0), svgLength(tag, y, viewport.y).value_or(0), 0};
    };
    const auto radii = [&] {
        const std::optional<double> x = svgLength(tag, "rx", viewport.x);
        const std::optional<double> y = svgLength(tag, "ry", viewport.y);
        return Vec3{x.value_or(y.value_or(0)), y.value_or(x.value_or(0)), 0};
    };
    const auto hasArea = [](const Vec3& size) { return size.x > 0 && size.y > 0; };
    if (tag.name == "path") {
        return PathReader(tag, leastFacets).run();
    }
    SvgPath path;
    if (tag.name == "line") {
        path.points = {pair("x1", "y1"), pair("x2", "y2")};
    } else if (tag.name == "rect") {
        const Vec3 size = pair("width", "height");
        path = hasArea(size) ? rectangleOutline(pair("x", "y"), size, radii()) : path;
    } else if (tag.name == "circle" || tag.name == "ellipse") {
        const double radius = svgLength(tag, "r", norm(viewport) / std::sqrt(2.0)).value_or(0);
        const Vec3 reach = tag.name == "circle" ? Vec3{radius, radius, 0} : radii();
        if (hasArea(reach)) {
            path = {ellipticArc(pair("cx", "cy"), {reach.x, 0, 0}, {0, reach.y, 0}, 0, 2 * geometry::pi), true, true};
        }
    } else if (tag.name == "polygon" || tag.name == "polyline") {
        path.closed = tag.name == "polygon";
        for (SvgScanner scanner(tag, "points"); !scanner.atEnd();) {
            path.points.push_back(scanner.point());
        }
    } else {
        return std::nullopt;
    }
    return std::vector{path};
}

} // namespace knarr::io
