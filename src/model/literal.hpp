#pragma once

#include "model/units.hpp"

/// The numbers in a formula, as people write them: `2,5cm`, `3/4in`, `1 1/2`, `1-1/2"`, `5'-6"`, `30°`.
namespace knarr::model {

struct Literal {
    double value = 0;                   ///< Lengths in the unit that was asked for, angles in degrees.
    Quantity quantity = Quantity::none; ///< What its unit measures, if it has one.
    std::size_t end = 0;                ///< Where it stops in the text.
    bool isShopNotation = false;
    std::string doubt; ///< Why it could have been meant otherwise, for the user.
};

struct LiteralRules {
    Unit unit = Unit::millimetre;
    bool commaIsDecimal = true;
    bool fractionsBind = true; ///< `3/4in` is one number, as it is not in `width/3/4in`.
};

[[nodiscard]] std::optional<Literal> readLiteral(std::string_view text, std::size_t from, const LiteralRules& rules);

/// A unit by itself, as one of it.
[[nodiscard]] std::optional<Literal> readUnit(std::string_view text, std::size_t from, Unit unit);

} // namespace knarr::model
