#include "model/units.hpp"

#include <fmt/core.h>

#include <charconv>
#include <cmath>

namespace knarr::model {

double millimetresIn(Unit unit) {
    constexpr std::array sizes{1.0, 10.0, 1000.0, 25.4, 304.8};
    return sizes.at(static_cast<std::size_t>(unit));
}

std::string_view symbolOf(Unit unit) {
    constexpr std::array symbols{"mm", "cm", "m", "in", "ft"};
    return symbols.at(static_cast<std::size_t>(unit));
}

std::optional<Unit> unitFromSymbol(std::string_view symbol) {
    for (const Unit unit : allUnits) {
        if (symbolOf(unit) == symbol) {
            return unit;
        }
    }
    return std::nullopt;
}

double converted(double value, Unit from, Unit to, double power) {
    if (from == to || power == 0) {
        return value;
    }
    const double exact = value * std::pow(millimetresIn(from), power) / std::pow(millimetresIn(to), power);
    const double round = std::round(exact * 1e8) / 1e8;
    return std::abs(round - exact) <= 1e-15 * std::abs(exact) ? round : exact;
}

std::string_view keywordOf(Quantity quantity) {
    constexpr std::array keywords{"", "length", "angle", "number", "count"};
    return keywords.at(static_cast<std::size_t>(quantity));
}

std::optional<Quantity> quantityFromKeyword(std::string_view keyword) {
    for (const Quantity quantity : {Quantity::length, Quantity::angle, Quantity::number, Quantity::count}) {
        if (keywordOf(quantity) == keyword) {
            return quantity;
        }
    }
    return std::nullopt;
}

std::string exactText(double value) {
    std::array<char, 32> buffer{};
    return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), value).ptr};
}

std::string shortText(double value, int decimals) {
    if (std::abs(value) >= 1e15) {
        return fmt::format("{:.6g}", value);
    }
    std::string text = fmt::format("{:.{}f}", value, decimals);
    if (text.find('.') != std::string::npos) {
        text.erase(text.find_last_not_of('0') + 1);
        text.erase(text.find_last_not_of('.') + 1);
    }
    return text == "-0" ? "0" : text;
}

std::optional<double> plainNumber(std::string_view text) {
    if (text.starts_with('+')) {
        text.remove_prefix(1);
    }
    double value = 0;
    const auto [end, problem] = std::from_chars(text.data(), text.data() + text.size(), value);
    const bool whole = problem == std::errc{} && end == text.data() + text.size();
    return whole && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::string counted(std::size_t count, std::string_view noun) {
    if (count == 1) {
        return fmt::format("1 {}", noun);
    }
    if (const std::size_t at = noun.find("vertex"); at != std::string_view::npos) {
        return fmt::format("{} {}vertices", count, noun.substr(0, at));
    }
    return noun.ends_with('y') ? fmt::format("{} {}ies", count, noun.substr(0, noun.size() - 1))
                               : fmt::format("{} {}s", count, noun);
}

} // namespace knarr::model
