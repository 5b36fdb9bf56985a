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
        Quantity quantity = Quantity::none; ///< Of a constant that is written with a unit.
        std::size_t from = 0, to = 0;       ///< Its text, without brackets around it.

        [[nodiscard]] std::span<const std::size_t> inputs() const;
    };

    /// Throws InputError, naming the place, if `text` is not a formula.
    Expression(std::string_view text, Unit unit);

    /// Each name once, in order of appearance.
    [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

    /// `values` follow `names()`, as does `gradient` unless it is empty. The result may be infinite or not a number.
    [[nodiscard]] double evaluate(std::span<const double> values, std::span<double> gradient = {}) const;

    /// The last one gives the result.
    [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }
    /// For each step, its value if it is bare: made of numbers alone, with no name and no unit.
    [[nodiscard]] std::vector<std::optional<double>> bareValues() const;

    /// Whether it has `5'-6"`, `1-1/2"` or `1 1/2`, which readers of format version 1 subtract or refuse.
    [[nodiscard]] bool hasShopNotation() const { return hasShopNotation_; }
    /// For the user: why the text could mean two things. Empty if it cannot.
    [[nodiscard]] const std::string& doubt() const { return doubt_; }

private:
    class Parser;

    std::vector<Step> steps_;
    std::vector<std::string> names_;
    std::string doubt_;
    bool hasShopNotation_ = false;
};

/// Whether a formula can refer to `text`.
[[nodiscard]] bool isValidName(std::string_view text);

/// `formula` with every use of the name `from` replaced.
[[nodiscard]] std::string withNameReplaced(std::string_view formula, std::string_view from, std::string_view to);

} // namespace knarr::model
