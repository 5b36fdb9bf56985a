#include "geometry/vec.hpp"
#include "model/error.hpp"
#include "model/expression.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace knarr::model {
namespace {

using Operation = Expression::Operation;

constexpr std::size_t longestFormula = 10'000;
constexpr int deepestNesting = 100;
constexpr std::string_view degreeSign = "°";

struct Function {
    std::string_view name;
    Operation operation;
    std::size_t arguments;
};

constexpr std::array<Function, 15> functions{{
    {"sqrt", Operation::sqrt, 1},
    {"abs", Operation::abs, 1},
    {"sin", Operation::sin, 1},
    {"cos", Operation::cos, 1},
    {"tan", Operation::tan, 1},
    {"asin", Operation::asin, 1},
    {"acos", Operation::acos, 1},
    {"atan", Operation::atan, 1},
    {"atan2", Operation::atan2, 2},
    {"min", Operation::min, 2},
    {"max", Operation::max, 2},
    {"floor", Operation::floor, 1},
    {"ceil", Operation::ceil, 1},
    {"round", Operation::round, 1},
    {"if", Operation::choose, 3},
}};

bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

bool startsName(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || static_cast<unsigned char>(c) >= 0x80;
}

std::string_view leadingName(std::string_view text) {
    std::size_t length = 0;
    while (length < text.size() && (startsName(text[length]) || (length > 0 && isDigit(text[length])))) {
        ++length;
    }
    return text.substr(0, length);
}

class FormulaParser {
public:
    FormulaParser(std::string_view text, Unit unit, std::vector<Expression::Step>& steps,
                  std::vector<std::string>& names)
        : text_(text), rest_(text), unit_(unit), steps_(steps), names_(names) {}

    void parse() {
        if (text_.size() > longestFormula) {
            throw InputError(fmt::format("a formula is longer than the limit of {} characters", longestFormula));
        }
        comparison();
        if (skipSpaces(); !rest_.empty()) {
            fail("an operator or a unit (mm, cm, m, in, ft, deg, rad)");
        }
    }

private:
    [[noreturn]] void fail(std::string_view wanted) const {
        const std::string place = rest_.empty() ? "at the end" : fmt::format("at \"{}\"", rest_.substr(0, 20));
        throw InputError(fmt::format("cannot read \"{}\": expected {} {}", text_.substr(0, 80), wanted, place));
    }

    void skipSpaces() { rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t"), rest_.size())); }

    bool take(std::string_view token) {
        skipSpaces();
        const bool found = rest_.starts_with(token);
        rest_.remove_prefix(found ? token.size() : 0);
        return found;
    }

    std::size_t emit(Operation operation, std::array<std::size_t, 3> operands, double constant = 0) {
        steps_.push_back({operation, operands, constant});
        return steps_.size() - 1;
    }

    std::size_t comparison() {
        const std::size_t left = sum();
        if (take("<=")) {
            return emit(Operation::atMost, {left, sum()});
        }
        if (take(">=")) {
            return emit(Operation::atMost, {sum(), left});
        }
        if (take("==")) {
            return emit(Operation::equal, {left, sum()});
        }
        if (take("<")) {
            return emit(Operation::less, {left, sum()});
        }
        return take(">") ? emit(Operation::less, {sum(), left}) : left;
    }

    std::size_t sum() {
        for (std::size_t left = product();;) {
            if (take("+")) {
                left = emit(Operation::add, {left, product()});
            } else if (take("-")) {
                left = emit(Operation::subtract, {left, product()});
            } else {
                return left;
            }
        }
    }

    std::size_t product() {
        for (std::size_t left = factor(true);;) {
            if (take("*")) {
                left = emit(Operation::multiply, {left, factor(true)});
            } else if (take("/")) {
                left = emit(Operation::divide, {left, factor(false)});
            } else {
                return left;
            }
        }
    }

    std::size_t factor(bool fractionsBind) {
        if (++depth_ > deepestNesting) {
            throw InputError(fmt::format("a formula is nested deeper than the limit of {}", deepestNesting));
        }
        std::size_t result = 0;
        if (take("-")) {
            result = emit(Operation::negate, {factor(fractionsBind)});
        } else if (take("+")) {
            result = factor(fractionsBind);
        } else {
            result = atom(fractionsBind);
            result = take("^") ? emit(Operation::power, {result, factor(false)}) : result;
        }
        --depth_;
        return result;
    }

    std::size_t atom(bool fractionsBind) {
        if (take("(")) {
            const std::size_t inner = comparison();
            if (!take(")")) {
                fail("a closing bracket");
            }
            const std::optional<double> size = unitSize();
            return size ? emit(Operation::multiply, {inner, emit(Operation::constant, {}, *size)}) : inner;
        }
        if (const std::optional<double> value = quantity(fractionsBind)) {
            return emit(Operation::constant, {}, *value);
        }
        std::string_view name = leadingName(rest_);
        // A member of a part: `leg.height`.
        while (!name.empty() && rest_.substr(name.size()).starts_with('.') &&
               !leadingName(rest_.substr(name.size() + 1)).empty()) {
            name = rest_.substr(0, name.size() + 1 + leadingName(rest_.substr(name.size() + 1)).size());
        }
        if (name.empty()) {
            fail("a number or a name");
        }
        rest_.remove_prefix(name.size());
        if (take("(")) {
            return call(name);
        }
        if (name == "pi") {
            return emit(Operation::constant, {}, geometry::pi);
        }
        const auto place = static_cast<std::size_t>(std::ranges::find(names_, name) - names_.begin());
        if (place == names_.size()) {
            names_.emplace_back(name);
        }
        return emit(Operation::name, {place});
    }

    std::size_t call(std::string_view name) {
        const auto* function = std::ranges::find(functions, name, &Function::name);
        if (function == functions.end()) {
            throw InputError(fmt::format("there is no function called \"{}\"", name));
        }
        const bool outerRule = commaIsDecimal_;
        commaIsDecimal_ = function->arguments == 1 || text_.find(';') != std::string_view::npos;
        std::array<std::size_t, 3> operands{};
        for (std::size_t i = 0; i < function->arguments; ++i) {
            if (i > 0 && !take(",") && !take(";")) {
                fail(fmt::format("{} arguments for {}", function->arguments, name));
            }
            operands.at(i) = comparison();
        }
        commaIsDecimal_ = outerRule;
        if (!take(")")) {
            fail("a closing bracket");
        }
        return emit(function->operation, operands);
    }

    std::optional<double> digits() {
        skipSpaces();
        std::string copy;
        const auto digitAt = [&](std::size_t i) { return i < rest_.size() && isDigit(rest_[i]); };
        const auto copyDigits = [&] {
            while (digitAt(copy.size())) {
                copy += rest_[copy.size()];
            }
        };
        const auto nextIs = [&](std::string_view choices, std::size_t ahead = 0) {
            return copy.size() + ahead < rest_.size() && choices.find(rest_[copy.size() + ahead]) != choices.npos;
        };
        copyDigits();
        if (nextIs(".") || (commaIsDecimal_ && nextIs(",") && digitAt(copy.size() + 1))) {
            copy += '.';
            copyDigits();
        }
        if (const std::size_t marks = nextIs("+-", 1) ? 2 : 1; nextIs("eE") && digitAt(copy.size() + marks)) {
            copy += rest_.substr(copy.size(), marks);
            copyDigits();
        }
        const std::optional<double> value = plainNumber(copy);
        rest_.remove_prefix(value ? copy.size() : 0);
        return value;
    }

    std::optional<double> unitSize() {
        const double own = millimetresIn(unit_);
        if (take("\"")) {
            return millimetresIn(Unit::inch) / own;
        }
        if (take("'")) {
            return millimetresIn(Unit::foot) / own;
        }
        if (take(degreeSign) || take("deg")) {
            return 1;
        }
        if (take("rad")) {
            return 1 / geometry::radiansPerDegree;
        }
        const std::string_view word = rest_.substr(0, rest_.find_first_not_of("abcdefghijklmnopqrstuvwxyz"));
        const std::optional<Unit> unit = unitFromSymbol(word);
        rest_.remove_prefix(unit ? word.size() : 0);
        return unit ? std::optional(millimetresIn(*unit) / own) : std::nullopt;
    }

    /// `3/4in` is three quarters of an inch, as a woodworker means it.
    std::optional<double> fractionWithUnit(double whole) {
        const std::string_view start = rest_;
        const std::optional<double> above = digits();
        const std::optional<double> below = above && take("/") ? digits() : std::nullopt;
        if (const std::optional<double> size = below ? unitSize() : std::nullopt) {
            return (whole + *above / *below) * *size;
        }
        rest_ = start;
        return std::nullopt;
    }

    /// A number with or without a unit, a mixed number (`1 1/2in`), or feet and inches (`5' 6"`).
    std::optional<double> quantity(bool fractionsBind, bool inchesMayFollow = true) {
        if (const std::optional<double> fraction = fractionsBind ? fractionWithUnit(0) : std::nullopt) {
            return fraction;
        }
        const std::optional<double> value = digits();
        if (!value) {
            return std::nullopt;
        }
        if (const std::optional<double> mixed = fractionWithUnit(*value)) {
            return mixed;
        }
        const std::optional<double> size = unitSize();
        const std::string_view afterUnit = rest_;
        if (size && inchesMayFollow) {
            const std::optional<double> more = quantity(true, false);
            if (more && !isDigit(text_[text_.find_last_not_of(' ', text_.size() - rest_.size() - 1)])) {
                return *value * *size + *more;
            }
            rest_ = afterUnit;
        }
        return *value * size.value_or(1);
    }

    std::string_view text_, rest_;
    Unit unit_;
    std::vector<Expression::Step>& steps_;
    std::vector<std::string>& names_;
    int depth_ = 0;
    bool commaIsDecimal_ = true;
};

} // namespace

Expression::Expression(std::string_view text, Unit unit) {
    FormulaParser(text, unit, steps_, names_).parse();
}

bool isValidName(std::string_view text) {
    return !text.empty() && leadingName(text) == text && text != "pi";
}

std::string withNameReplaced(std::string_view formula, std::string_view from, std::string_view to) {
    std::string result;
    while (!formula.empty()) {
        const std::string_view word = leadingName(formula);
        const std::size_t before = result.find_last_not_of(' ');
        const bool isUnit = before != std::string::npos && (isDigit(result[before]) || result[before] == ')');
        result += word.empty() ? formula.substr(0, 1) : word == from && !isUnit && !result.ends_with('.') ? to : word;
        formula.remove_prefix(std::max<std::size_t>(word.size(), 1));
    }
    return result;
}

} // namespace knarr::model
