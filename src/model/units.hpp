#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace knarr::model {

enum class Unit { millimetre, centimetre, metre, inch, foot };

/// What a value measures. A count is a number that must be whole.
enum class Quantity { none, length, angle, number, count };

inline constexpr std::array allUnits{Unit::millimetre, Unit::centimetre, Unit::metre, Unit::inch, Unit::foot};

[[nodiscard]] double millimetresIn(Unit unit);
[[nodiscard]] std::string_view symbolOf(Unit unit);
[[nodiscard]] std::optional<Unit> unitFromSymbol(std::string_view symbol);
[[nodiscard]] inline bool isImperial(Unit unit) {
    return unit == Unit::inch || unit == Unit::foot;
}

/// A length, or a `power` of one, in another unit. A round result is freed of rounding error, so that 18 mm come back
/// from inches as 18.
[[nodiscard]] double converted(double value, Unit from, Unit to, double power = 1);

/// "length", "angle", "number" or "count"; empty for none.
[[nodiscard]] std::string_view keywordOf(Quantity quantity);
[[nodiscard]] std::optional<Quantity> quantityFromKeyword(std::string_view keyword);

/// The shortest text that reads back as exactly `value`, in any locale.
[[nodiscard]] std::string exactText(double value);
/// For people: at most `decimals` places, with no trailing zeros.
[[nodiscard]] std::string shortText(double value, int decimals = 3);
/// The whole of `text` as a finite number, in any locale.
[[nodiscard]] std::optional<double> plainNumber(std::string_view text);
/// "1 edge", "2 edges", "3 vertices".
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);

} // namespace knarr::model
