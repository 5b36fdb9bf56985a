#include "model/typing/value_text.hpp"

#include <fmt/core.h>

#include <numeric>

namespace knarr::model {
namespace {

constexpr long ticksInInch = 64;
constexpr long ticksInFoot = 12 * ticksInInch;

std::string inchesText(long ticks) {
    const long rest = ticks % ticksInInch;
    const long common = std::gcd(rest, ticksInInch);
    const std::string whole = std::to_string(ticks / ticksInInch);
    const std::string part = fmt::format("{}/{}", rest / common, ticksInInch / common);
    return rest == 0 ? whole : ticks == rest ? part : whole + ' ' + part;
}

std::optional<std::string> fractionText(double length, Unit unit) {
    const double exact = std::abs(converted(length, unit, Unit::inch)) * ticksInInch;
    // Within the last place of the decimal that it stands in for.
    if (!(exact < 1e12) || std::abs(exact - std::round(exact)) > 5e-5 * ticksInInch || exact < 0.5) {
        return std::nullopt;
    }
    const long ticks = std::lround(exact);
    const std::string sign = length < 0 ? "-" : "";
    return unit == Unit::inch ? sign + inchesText(ticks)
           : ticks < ticksInFoot
               ? fmt::format("{}{}\"", sign, inchesText(ticks))
               : fmt::format("{}{}'-{}\"", sign, ticks / ticksInFoot, inchesText(ticks % ticksInFoot));
}

} // namespace

std::string lengthText(const Document& document, double length, Medium medium) {
    if (document.fractions && isImperial(document.units)) {
        if (const std::optional<std::string> text = fractionText(length, document.units)) {
            return *text;
        }
    }
    // A hundredth of a millimetre or so, in every unit.
    constexpr std::array places{2, 3, 5, 4, 4};
    const int decimals = places.at(static_cast<std::size_t>(document.units));
    return shortText(length, std::abs(length) < 0.1 ? 5 : medium == Medium::print ? std::max(decimals, 3) : decimals);
}

std::string quantityText(const Document& document, Quantity quantity, double value, Medium medium) {
    return quantity == Quantity::length  ? lengthText(document, value, medium)
           : quantity == Quantity::angle ? shortText(value, medium == Medium::print ? 3 : 2) + "°"
                                         : shortText(value);
}

std::string quantityWithUnit(const Document& document, Quantity quantity, double value, Medium medium) {
    const std::string text = quantityText(document, quantity, value, medium);
    return quantity == Quantity::length && !text.ends_with('"') ? fmt::format("{} {}", text, symbolOf(document.units))
                                                                : text;
}

} // namespace knarr::model
