#pragma once

#include <cstring>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

/// Values as bytes, for two programs of one build. A struct that holds lists names its fields in `fields()`.
namespace knarr::helper {

template <class Value>
void pack(const Value& value, std::string& bytes) {
    if constexpr (std::is_trivially_copyable_v<Value>) {
        bytes.resize(bytes.size() + sizeof value);
        std::memcpy(bytes.data() + bytes.size() - sizeof value, &value, sizeof value);
    } else if constexpr (std::is_same_v<Value, std::string>) {
        pack(value.size(), bytes);
        bytes += value;
    } else if constexpr (requires { value.size(); }) {
        pack(value.size(), bytes);
        for (const auto& item : value) {
            pack(item, bytes);
        }
    } else {
        std::apply([&](const auto&... field) { (pack(field, bytes), ...); }, Value::fields(value));
    }
}

/// Takes the value off the front of `bytes`. False if they are too few.
template <class Value>
[[nodiscard]] bool unpack(Value& value, std::string_view& bytes) {
    if constexpr (std::is_trivially_copyable_v<Value>) {
        if (bytes.size() < sizeof value) {
            return false;
        }
        std::memcpy(&value, bytes.data(), sizeof value);
        bytes.remove_prefix(sizeof value);
        return true;
    } else if constexpr (requires { value.size(); }) {
        std::size_t count = 0;
        if (!unpack(count, bytes) || count > bytes.size()) {
            return false;
        }
        value.resize(count);
        bool whole = true;
        for (auto& item : value) {
            whole = whole && unpack(item, bytes);
        }
        return whole;
    } else {
        return std::apply([&](auto&... field) { return (unpack(field, bytes) && ...); }, Value::fields(value));
    }
}

template <class Value>
[[nodiscard]] std::string packed(const Value& value) {
    std::string bytes;
    pack(value, bytes);
    return bytes;
}

template <class Value>
[[nodiscard]] std::optional<Value> unpacked(std::string_view bytes) {
    Value value{};
    return unpack(value, bytes) && bytes.empty() ? std::optional(std::move(value)) : std::nullopt;
}

} // namespace knarr::helper
