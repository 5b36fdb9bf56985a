#pragma once

#include "io/support/xml.hpp"

#include <map>
#include <span>

namespace knarr::io {

using SvgStyle = std::map<std::string, std::string>;

[[nodiscard]] bool isZero(const SvgStyle& style, const std::string& property);
/// Whether the `fill` or the `stroke` has a colour that can be seen.
[[nodiscard]] bool isPainted(const SvgStyle& style, const std::string& paint);
[[nodiscard]] bool isStrokedWhite(const SvgStyle& style);
/// Whether a `stroke-dasharray` breaks the line.
[[nodiscard]] bool hasGaps(std::string_view dashArray);

/// The rules of a file's style sheets whose selectors are types, classes and ids, alone or nested.
class SvgStyles {
public:
    /// Returns how many selectors were of another kind, and are left out.
    std::size_t add(std::string css);

    /// What is set on the last element of `chain`, which runs down from the root: by attribute, by rule or in its
    /// style.
    [[nodiscard]] SvgStyle styleOf(std::span<const XmlTag* const> chain) const;

private:
    struct Generation {
        std::vector<std::string> keys; ///< Its type, `.classes` and `#id`.
        bool isChild = false;          ///< Of the one before it, and not just any descendant.
    };
    struct Rule {
        std::vector<Generation> selector;
        SvgStyle style;
        int weight = 0;

        [[nodiscard]] bool selects(std::span<const XmlTag* const> chain) const;
    };

    /// By the last part of the selector, so that a file with a class for each element stays quick.
    std::map<std::string, std::vector<std::size_t>> rulesByKey_;
    std::vector<Rule> rules_;
};

} // namespace knarr::io
