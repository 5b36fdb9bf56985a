#include "geometry/vec.hpp"
#include "model/error.hpp"
#include "model/expression.hpp"
#include "model/literal.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace knarr::model {
namespace {

using Operation = Expression::Operation;

constexpr std::size_t longestFormula = 10'000;
constexpr int deepestNesting = 100;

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

} // namespace

class Expression::Parser {
public:
    Parser(std::string_view text, Unit unit, Expression& result)
        : text_(text), rest_(text), unit_(unit), result_(result) {}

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

    /// Where the next word starts.
    std::size_t here() {
        skipSpaces();
        return text_.size() - rest_.size();
    }

    /// The step's text runs from `from` to what was read last.
    std::size_t emit(std::size_t from, Step step) {
        step.from = from;
        step.to = text_.find_last_not_of(" \t", text_.size() - rest_.size() - 1) + 1;
        result_.steps_.push_back(step);
        return result_.steps_.size() - 1;
    }

    std::size_t emit(std::size_t from, const Literal& literal) {
        rest_ = text_.substr(literal.end);
        result_.hasShopNotation_ = result_.hasShopNotation_ || literal.isShopNotation;
        result_.doubt_ = result_.doubt_.empty() ? literal.doubt : result_.doubt_;
        return emit(from, Step{Operation::constant, {}, literal.value, literal.quantity});
    }

    std::size_t comparison() {
        const std::size_t from = here();
        const std::size_t left = sum();
        if (take("<=")) {
            return emit(from, Step{Operation::atMost, {left, sum()}});
        }
        if (take(">=")) {
            return emit(from, Step{Operation::atMost, {sum(), left}});
        }
        if (take("==")) {
            return emit(from, Step{Operation::equal, {left, sum()}});
        }
        if (take("<")) {
            return emit(from, Step{Operation::less, {left, sum()}});
        }
        return take(">") ? emit(from, Step{Operation::less, {sum(), left}}) : left;
    }

    std::size_t sum() {
        const std::size_t from = here();
        for (std::size_t left = product();;) {
            if (take("+")) {
                left = emit(from, Step{Operation::add, {left, product()}});
            } else if (take("-")) {
                left = emit(from, Step{Operation::subtract, {left, product()}});
            } else {
                return left;
            }
        }
    }

    std::size_t product() {
        const std::size_t from = here();
        for (std::size_t left = factor(true);;) {
            if (take("*")) {
                left = emit(from, Step{Operation::multiply, {left, factor(true)}});
            } else if (take("/")) {
                left = emit(from, Step{Operation::divide, {left, factor(false)}});
            } else {
                return left;
            }
        }
    }

    std::size_t factor(bool fractionsBind) {
        if (++depth_ > deepestNesting) {
            throw InputError(fmt::format("a formula is nested deeper than the limit of {}", deepestNesting));
        }
        const std::size_t from = here();
        std::size_t result = 0;
        if (take("-")) {
            result = emit(from, Step{Operation::negate, {factor(fractionsBind)}});
        } else if (take("+")) {
            result = factor(fractionsBind);
        } else {
            result = atom(fractionsBind);
            result = take("^") ? emit(from, Step{Operation::power, {result, factor(false)}}) : result;
        }
        --depth_;
        return result;
    }

    std::size_t atom(bool fractionsBind) {
        const std::size_t from = here();
        if (take("(")) {
            const std::size_t inner = comparison();
            if (!take(")")) {
                fail("a closing bracket");
            }
            const std::size_t afterBracket = here();
            const std::optional<Literal> unit = readUnit(text_, afterBracket, unit_);
            return unit ? emit(from, Step{Operation::multiply, {inner, emit(afterBracket, *unit)}}) : inner;
        }
        if (const std::optional<Literal> literal = readLiteral(text_, from, {unit_, commaIsDecimal_, fractionsBind})) {
            return emit(from, *literal);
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
            return call(from, name);
        }
        if (name == "pi") {
            return emit(from, Step{Operation::constant, {}, geometry::pi});
        }
        std::vector<std::string>& names = result_.names_;
        const auto place = static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
        if (place == names.size()) {
            names.emplace_back(name);
        }
        return emit(from, Step{Operation::name, {place}});
    }

    std::size_t call(std::size_t from, std::string_view name) {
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
        return emit(from, Step{function->operation, operands});
    }

    std::string_view text_, rest_;
    Unit unit_;
    Expression& result_;
    int depth_ = 0;
    bool commaIsDecimal_ = true;
};

Expression::Expression(std::string_view text, Unit unit) {
    Parser(text, unit, *this).parse();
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
