#pragma once

#include "model/units.hpp"

#include <span>
#include <vector>

namespace knarr::model {

/// A formula over names, such as `2*width + 1in`, with its exact gradient.
/// Lengths come out in the given unit and angles in degrees.
class Expression {
public:
    enum class Operation {
        constant,
        name,
        add,
        subtract,
        multiply,
        divide,
        power,
        negate,
        less,
        atMost,
        equal,
        choose,
        sqrt,
        abs,
        sin,
        cos,
        tan,
        asin,
        acos,
        atan,
        atan2,
        min,
        max,
        floor,
        ceil,
        round
    };
    /// Operands are earlier steps; for a name, `operands[0]` is its place in `names()`.
    struct Step {
        Operation operation = Operation::constant;
        std::array<std::size_t, 3> operands{};
        double constant = 0;
    };

    /// Throws InputError, naming the place, if `text` is not a formula.
    Expression(std::string_view text, Unit unit);

    /// Each name once, in order of appearance.
    [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

    /// `values` follow `names()`, as does `gradient` unless it is empty. The result may be infinite or not a number.
    [[nodiscard]] double evaluate(std::span<const double> values, std::span<double> gradient = {}) const;

private:
    std::vector<Step> steps_;
    std::vector<std::string> names_;
};

/// Whether a formula can refer to `text`.
[[nodiscard]] bool isValidName(std::string_view text);

/// `formula` with every use of the name `from` replaced.
[[nodiscard]] std::string withNameReplaced(std::string_view formula, std::string_view from, std::string_view to);

} // namespace knarr::model
