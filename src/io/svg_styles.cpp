#include "io/svg_styles.hpp"

#include "io/text.hpp"

#include <algorithm>
#include <array>

namespace knarr::io {
namespace {

constexpr std::array svgProperties{"stroke", "stroke-dasharray", "display", "visibility"};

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

void declare(std::string_view declarations, SvgStyle& style) {
    for (const std::string_view declaration : piecesOf(declarations, ";")) {
        const std::vector<std::string_view> parts = piecesOf(declaration, ":!");
        if (parts.size() >= 2 && std::ranges::find(svgProperties, lowerCase(parts[0])) != svgProperties.end()) {
            style[lowerCase(parts[0])] = lowerCase(parts[1]);
        }
    }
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
    std::size_t leftOut = 0;
    for (const std::string_view block : piecesOf(css, "}")) {
        const std::size_t brace = block.find('{');
        SvgStyle style;
        declare(block.substr(brace + 1), style);
        for (const std::string_view selector :
             style.empty() ? std::vector<std::string_view>{} : piecesOf(block.substr(0, brace), ",")) {
            Rule rule{.style = style};
            for (const std::string_view compound : piecesOf(selector, " \t\r\n>")) {
                std::vector<std::string>& keys = rule.selector.emplace_back();
                for (std::size_t from = 0; from < compound.size();) {
                    const std::size_t to = std::min(compound.find_first_of(".#", from + 1), compound.size());
                    keys.emplace_back(compound.substr(from, to - from));
                    rule.weight += compound[from] == '#' ? 100 : compound[from] == '.' ? 10 : 1;
                    from = to;
                }
            }
            if (rule.selector.empty() || selector.size() > 1000 ||
                selector.find_first_of("@[:+~") != std::string_view::npos) {
                ++leftOut;
            } else {
                rulesByKey_[rule.selector.back().back()].push_back(rules_.size());
                rules_.push_back(std::move(rule));
            }
        }
    }
    return leftOut;
}

SvgStyle SvgStyles::styleOf(std::span<const XmlTag* const> chain) const {
    const XmlTag& tag = *chain.back();
    SvgStyle style;
    for (const char* property : svgProperties) {
        if (tag.find(property) != nullptr) {
            style[property] = lowerCase(tag.text(property));
        }
    }
    std::vector<std::pair<int, std::size_t>> matching;
    for (const std::string& key : keysOf(tag)) {
        const auto listed = rulesByKey_.find(key);
        for (std::size_t i = 0; listed != rulesByKey_.end() && i < listed->second.size(); ++i) {
            const Rule& rule = rules_[listed->second[i]];
            std::size_t met = 0;
            for (std::size_t up = 0; up + 1 < chain.size() && met + 1 < rule.selector.size(); ++up) {
                met += answersTo(*chain[up], rule.selector[met]) ? 1U : 0U;
            }
            if (met + 1 == rule.selector.size() && answersTo(tag, rule.selector.back())) {
                matching.emplace_back(rule.weight, listed->second[i]);
            }
        }
    }
    std::ranges::sort(matching);
    for (const auto& [weight, place] : matching) {
        std::ranges::for_each(rules_[place].style, [&](const auto& entry) { style[entry.first] = entry.second; });
    }
    declare(tag.text("style"), style);
    return style;
}

} // namespace knarr::io
