#pragma once

#include <functional>
#include <string>
#include <vector>

namespace knarr::io {

struct XmlTag {
    std::string name; ///< Names are without their namespace prefix, except for `xmlns:`.
    std::vector<std::pair<std::string, std::string>> attributes;
    std::size_t line = 0;

    [[nodiscard]] const std::string* find(std::string_view attribute) const;
    [[nodiscard]] std::string_view text(std::string_view attribute) const;
    /// Throws InputError with the line.
    [[noreturn]] void fail(const std::string& cause) const;
};

struct XmlHandlers {
    std::function<void(XmlTag&)> open;
    std::function<void()> close;
    std::function<void(std::string_view)> text;
};

/// Reads any encoding that `decodeText` does. External entities are never fetched. Throws InputError with the line.
void readXml(std::string bytes, const XmlHandlers& handlers);

/// For text or an attribute; characters that XML forbids are dropped.
[[nodiscard]] std::string xmlEscaped(std::string_view text);

} // namespace knarr::io
