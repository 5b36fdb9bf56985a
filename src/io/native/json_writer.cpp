#include "io/native/json_writer.hpp"

#include "model/units.hpp"

#include <fmt/core.h>

namespace knarr::io {

std::string jsonString(std::string_view text) {
    std::string quoted = "\"";
    for (const char c : text) {
        if (c == '"' || c == '\\') {
            quoted += '\\';
        }
        quoted +=
            static_cast<unsigned char>(c) < ' ' ? fmt::format("\\u{:04x}", static_cast<int>(c)) : std::string(1, c);
    }
    return quoted + '"';
}

std::string jsonNumber(double value) {
    // Readers take "-0" for the integer zero, which has no sign.
    return !std::isfinite(value) ? "null" : value == 0 && std::signbit(value) ? "-0.0" : model::exactText(value);
}

std::string jsonVector(const Vec3& value) {
    return jsonList(std::array{value.x, value.y, value.z}, jsonNumber);
}

std::string jsonIds(std::span<const model::VertexId> ids) {
    return jsonList(ids, [](model::VertexId id) { return std::to_string(model::number(id)); });
}

JsonLine& JsonLine::raw(std::string_view field, std::string_view json) {
    fields_ += fields_.empty() ? "" : ", ";
    fields_ += jsonString(field);
    fields_ += ": ";
    fields_ += json;
    return *this;
}

JsonLine& JsonLine::number(std::string_view field, double value) {
    return raw(field, jsonNumber(value));
}

JsonLine& JsonLine::vector(std::string_view field, const Vec3& value) {
    return raw(field, jsonVector(value));
}

JsonLine& JsonLine::formula(std::string_view field, std::string_view value) {
    const std::optional<double> plain = model::plainNumber(value);
    return plain ? number(field, *plain) : text(field, value);
}

} // namespace knarr::io
