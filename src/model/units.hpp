#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace knarr::model {

enum class Unit { millimetre, centimetre, metre, inch, foot };

inline constexpr std::array allUnits{Unit::millimetre, Unit::centimetre, Unit::metre, Unit::inch, Unit::foot};

[[nodiscard]] double millimetresIn(Unit unit);
[[nodiscard]] std::string_view symbolOf(Unit unit);
[[nodiscard]] std::optional<Unit> unitFromSymbol(std::string_view symbol);

/// The shortest text that reads back as exactly `value`, in any locale.
[[nodiscard]] std::string exactText(double value);
/// For people: at most `decimals` places, with no trailing zeros.
[[nodiscard]] std::string shortText(double value, int decimals = 3);
/// The whole of `text` as a finite number, in any locale.
[[nodiscard]] std::optional<double> plainNumber(std::string_view text);
/// "1 edge", "2 edges", "3 vertices".
[[nodiscard]] std::string counted(std::size_t count, std::string_view noun);

} // namespace knarr::model
