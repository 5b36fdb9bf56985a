#include "io/drawings/svg_styles.hpp"

#include "io/support/text.hpp"
#include "model/document.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <optional>

namespace knarr::io {
namespace {

constexpr std::array svgProperties{
    "stroke",     "stroke-dasharray", "stroke-width",     "stroke-opacity", "opacity",
    "display",    "visibility",       "clip-path",        "mask",           "marker-start",
    "marker-mid", "marker-end",       "transform-origin", "fill",           "fill-opacity",
    "color"};

std::vector<std::string_view> piecesOf(std::string_view text, std::string_view separators) {
    std::vector<std::string_view> pieces;
    for (std::size_t from = 0; from < text.size();) {
        const std::size_t to = std::min(text.find_first_of(separators, from), text.size());
        pieces.push_back(trimmed(text.substr(from, to - from)));
        from = to + 1;
    }
    std::erase(pieces, "");
    return pieces;
}

/// An important declaration is kept under its name with a "!" before it, where no plain one replaces it.
void declare(std::string_view declarations, SvgStyle& style) {
    for (const std::string_view declaration : piecesOf(declarations, ";")) {
        const std::vector<std::string_view> parts = piecesOf(declaration, ":!");
        const std::string name = parts.size() < 2 ? "" : lowerCase(parts[0]);
        if (name == "transform" || std::ranges::find(svgProperties, name) != svgProperties.end()) {
            style[(lowerCase(parts.back()) == "important" ? "!" : "") + name] = lowerCase(parts[1]);
        }
    }
}

/// Blanks rules such as `@media`, with all that is inside them. Returns how many were not about fonts.
std::size_t blankAtRules(std::string& css) {
    std::size_t count = 0;
    for (std::size_t at = 0; (at = css.find('@', at)) != std::string::npos;) {
        std::size_t end = at;
        for (int depth = 0; end < css.size();) {
            const char letter = css[end++];
            depth += letter == '{' ? 1 : letter == '}' ? -1 : 0;
            if (depth <= 0 && (letter == '}' || letter == ';')) {
                break;
            }
        }
        count += std::string_view(css).substr(at, 10) == "@font-face" ? 0U : 1U;
        css.replace(at, end - at, end - at, ' ');
    }
    return count;
}

/// The leading number of a value, whatever its unit.
std::optional<double> amountOf(std::string_view value) {
    double amount = 0;
    return std::from_chars(value.data(), value.data() + value.size(), amount).ec == std::errc{} ? std::optional(amount)
                                                                                                : std::nullopt;
}

/// By name, or with an alpha of zero as in `#0000` and `rgba(0, 0, 0, 0)`.
bool isTransparent(std::string_view colour) {
    if (colour.starts_with('#')) {
        return (colour.size() == 5 && colour.ends_with('0')) || (colour.size() == 9 && colour.ends_with("00"));
    }
    if (colour.starts_with("rgb") || colour.starts_with("hsl")) {
        const std::vector<std::string_view> parts = piecesOf(colour, "(), /");
        return parts.size() == 5 && amountOf(parts.back()) == 0.0;
    }
    return colour == "none" || colour == "transparent";
}

/// Every simple selector that the element answers to.
std::vector<std::string> keysOf(const XmlTag& tag) {
    std::vector<std::string> keys{"*", tag.name, '#' + std::string(tag.text("id"))};
    std::ranges::for_each(piecesOf(tag.text("class"), " \t\r\n"),
                          [&](std::string_view name) { keys.push_back('.' + std::string(name)); });
    return keys;
}

bool answersTo(const XmlTag& tag, const std::vector<std::string>& compound) {
    return std::ranges::all_of(
        compound, [keys = keysOf(tag)](const std::string& key) { return std::ranges::find(keys, key) != keys.end(); });
}

} // namespace

std::size_t SvgStyles::add(std::string css) {
    for (std::size_t open = 0; (open = css.find("/*", open)) != std::string::npos;) {
        const std::size_t end = std::min(css.find("*/", open + 2), css.size() - 2) + 2;
        std::fill(css.begin() + static_cast<std::ptrdiff_t>(open), css.begin() + static_cast<std::ptrdiff_t>(end), ' ');
    }
    std::size_t leftOut = blankAtRules(css);
    for (const std::string_view block : piecesOf(css, "}")) {
        const std::size_t brace = block.find('{');
        SvgStyle style;
        declare(block.substr(brace + 1), style);
        for (const std::string_view selector :
             style.empty() ? std::vector<std::string_view>{} : piecesOf(block.substr(0, brace), ",")) {
            Rule rule{.style = style};
            for (const std::string_view compound : piecesOf(selector, " \t\r\n>")) {
                const std::string_view before =
                    trimmed(selector.substr(0, static_cast<std::size_t>(compound.data() - selector.data())));
                Generation& generation = rule.selector.emplace_back(Generation{.isChild = before.ends_with('>')});
                for (std::size_t from = 0; from < compound.size();) {
                    const std::size_t to = std::min(compound.find_first_of(".#", from + 1), compound.size());
                    generation.keys.emplace_back(compound.substr(from, to - from));
                    rule.weight += compound[from] == '#'   ? 10000
                                   : compound[from] == '.' ? 100
                                   : compound[from] == '*' ? 0
                                                           : 1;
                    from = to;
                }
            }
            if (rule.selector.empty() || selector.size() > 1000 ||
                selector.find_first_of("[:+~") != std::string_view::npos) {
                ++leftOut;
            } else {
                rulesByKey_[rule.selector.back().keys.back()].push_back(rules_.size());
                rules_.push_back(std::move(rule));
            }
        }
    }
    return leftOut;
}

bool SvgStyles::Rule::selects(std::span<const XmlTag* const> chain) const {
    if (!answersTo(*chain.back(), selector.back().keys)) {
        return false;
    }
    // Which elements of the chain the selector so far can end on; place 0 stands above the root.
    std::vector<bool> reached(chain.size() + 1);
    reached[0] = true;
    for (const Generation& generation : selector) {
        std::vector<bool> next(reached.size());
        bool above = false;
        for (std::size_t i = 0; i < chain.size(); ++i) {
            above = reached[i] || (above && !generation.isChild);
            next[i + 1] = above && answersTo(*chain[i], generation.keys);
        }
        reached = std::move(next);
    }
    return reached.back();
}

SvgStyle SvgStyles::styleOf(std::span<const XmlTag* const> chain) const {
    const XmlTag& tag = *chain.back();
    SvgStyle style;
    for (const char* property : svgProperties) {
        if (tag.find(property) != nullptr) {
            style[property] = lowerCase(trimmed(tag.text(property)));
        }
    }
    std::vector<std::pair<int, std::size_t>> matching;
    for (const std::string& key : keysOf(tag)) {
        const auto listed = rulesByKey_.find(key);
        for (std::size_t i = 0; listed != rulesByKey_.end() && i < listed->second.size(); ++i) {
            const Rule& rule = rules_[listed->second[i]];
            if (rule.selects(chain)) {
                matching.emplace_back(rule.weight, listed->second[i]);
            }
        }
    }
    std::ranges::sort(matching);
    for (const auto& [weight, place] : matching) {
        std::ranges::for_each(rules_[place].style, [&](const auto& entry) { style[entry.first] = entry.second; });
    }
    declare(tag.text("style"), style);
    while (!style.empty() && style.begin()->first.starts_with('!')) {
        const auto important = style.extract(style.begin());
        style[important.key().substr(1)] = important.mapped();
    }
    return style;
}

bool isZero(const SvgStyle& style, const std::string& property) {
    const auto found = style.find(property);
    return found != style.end() && amountOf(found->second) == 0.0;
}

bool isPainted(const SvgStyle& style, const std::string& paint) {
    auto colour = style.find(paint);
    if (colour == style.end() || colour->second == "initial") {
        return paint == "fill" && !isZero(style, "fill-opacity");
    }
    if (colour->second == "currentcolor") {
        colour = style.find("color");
    }
    return (colour == style.end() || !isTransparent(colour->second)) && !isZero(style, paint + "-opacity");
}

bool isStrokedWhite(const SvgStyle& style) {
    const auto stroke = style.find("stroke");
    std::string colour = stroke == style.end() ? "" : stroke->second;
    std::erase(colour, ' ');
    return model::includes(
        std::array{"white", "#fff", "#ffffff", "#ffff", "#ffffffff", "rgb(255,255,255)", "rgb(100%,100%,100%)"},
        colour);
}

bool hasGaps(std::string_view dashArray) {
    const std::vector<std::string_view> lengths = piecesOf(dashArray, " \t\r\n,");
    bool gaps = false;
    for (std::size_t i = 0; i < lengths.size(); ++i) {
        const double length = amountOf(lengths[i]).value_or(-1);
        if (length < 0) {
            return false;
        }
        // A list of odd length runs twice, so each of its lengths is a gap once.
        gaps = gaps || (length > 0 && (i % 2 == 1 || lengths.size() % 2 == 1));
    }
    return gaps;
}

} // namespace knarr::io
