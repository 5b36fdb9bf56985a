#pragma once

#include "geometry/vec.hpp"
#include "model/ids.hpp"

#include <span>
#include <string>

namespace knarr::io {

/// As a JSON string, with its quotes.
[[nodiscard]] std::string jsonString(std::string_view text);

/// Builds one JSON object on one line, with its fields in the order given.
class JsonLine {
public:
    /// `json` is a value that is already written out.
    JsonLine& raw(std::string_view field, std::string_view json);
    JsonLine& text(std::string_view field, std::string_view value) { return raw(field, jsonString(value)); }
    /// Null unless it is finite.
    JsonLine& number(std::string_view field, double value);
    JsonLine& count(std::string_view field, std::size_t value) { return raw(field, std::to_string(value)); }
    JsonLine& flag(std::string_view field, bool value) { return raw(field, value ? "true" : "false"); }
    JsonLine& vector(std::string_view field, const Vec3& value);
    /// A number if it is one, or else text.
    JsonLine& formula(std::string_view field, std::string_view value);

    [[nodiscard]] std::string str() const { return '{' + fields_ + '}'; }

private:
    std::string fields_;
};

[[nodiscard]] std::string jsonNumber(double value);
[[nodiscard]] std::string jsonVector(const Vec3& value);

/// `write` gives each item as JSON.
template <class Items, class Write>
[[nodiscard]] std::string jsonList(const Items& items, Write write) {
    std::string list = "[";
    for (const auto& item : items) {
        list += list.size() > 1 ? ", " : "";
        list += write(item);
    }
    return list + ']';
}

[[nodiscard]] std::string jsonIds(std::span<const model::VertexId> ids);

} // namespace knarr::io
