#include "model/literal.hpp"

#include "geometry/vec.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace knarr::model {
namespace {

/// Each method that finds nothing leaves the place as it was.
class LiteralReader {
public:
    struct Mark {
        double size = 1;
        std::optional<Unit> unit; ///< Absent for an angle.
        bool isSign = false;      ///< ' or ", and not a word.
    };
    struct Amount {
        double number = 0;
        std::optional<Mark> mark;

        [[nodiscard]] double value() const { return mark ? number * mark->size : number; }
    };

    LiteralReader(std::string_view text, std::size_t from, const LiteralRules& rules)
        : text_(text), from_(from), at_(from), rules_(rules) {}

    std::optional<Literal> literal() {
        const std::optional<Amount> first = amount(rules_.fractionsBind);
        if (!first) {
            return std::nullopt;
        }
        const double rest = first->mark ? remainderAfter(*first->mark) : 0;
        return finished(first->value() + rest, first->mark);
    }

    std::optional<Literal> unitAlone() {
        const std::optional<Mark> found = mark();
        return found ? std::optional(finished(found->size, found)) : std::nullopt;
    }

private:
    struct Fraction {
        double above = 0, below = 1;

        [[nodiscard]] double value() const { return above / below; }
        [[nodiscard]] bool isProper() const { return isWhole(above) && isWhole(below) && above < below; }
        [[nodiscard]] bool isOnARuler() const { return below <= 64 && isWhole(std::log2(below)); }
    };

    static bool isWhole(double value) { return value == std::floor(value); }

    [[nodiscard]] Literal finished(double value, const std::optional<Mark>& found) const {
        return {value,
                !found        ? Quantity::none
                : found->unit ? Quantity::length
                              : Quantity::angle,
                at_, isShopNotation_, doubt_};
    }

    [[nodiscard]] std::size_t nextWord() const { return std::min(text_.find_first_not_of(" \t", at_), text_.size()); }
    [[nodiscard]] bool hasAt(std::size_t place, std::string_view choices) const {
        return place < text_.size() && choices.find(text_[place]) != std::string_view::npos;
    }
    [[nodiscard]] bool hasDigitAt(std::size_t place) const { return hasAt(place, "0123456789"); }

    bool take(std::string_view token) {
        const bool found = text_.substr(nextWord()).starts_with(token);
        at_ = found ? nextWord() + token.size() : at_;
        return found;
    }

    /// A minus with no space on either side.
    bool takeHyphen() {
        const bool found = hasAt(at_, "-") && hasDigitAt(at_ + 1);
        at_ += found ? 1 : 0;
        return found;
    }

    [[nodiscard]] bool precedesProduct() const { return hasAt(nextWord(), "*/^"); }
    /// Beside these operators, a hyphen may just as well part two terms: `2*n-1/2"`.
    [[nodiscard]] bool touchesProduct() const {
        return precedesProduct() || hasAt(text_.substr(0, from_).find_last_not_of(" \t+-"), "*/^");
    }

    void doubtHyphen() {
        doubt_ = fmt::format("the hyphen in {} could join or subtract. To join, type a space in its place; to "
                             "subtract, put what follows it in brackets",
                             text_.substr(from_, at_ - from_));
    }

    std::optional<double> digits() {
        const std::size_t start = nextWord();
        std::size_t end = start;
        const auto passDigits = [&] { end = std::min(text_.find_first_not_of("0123456789", end), text_.size()); };
        passDigits();
        if (hasAt(end, ".") || (rules_.commaIsDecimal && hasAt(end, ",") && hasDigitAt(end + 1))) {
            ++end;
            passDigits();
        }
        if (const std::size_t marks = hasAt(end + 1, "+-") ? 2 : 1; hasAt(end, "eE") && hasDigitAt(end + marks)) {
            end += marks;
            passDigits();
        }
        std::string copy(text_.substr(start, end - start));
        std::ranges::replace(copy, ',', '.');
        const std::optional<double> value = plainNumber(copy);
        at_ = value ? end : at_;
        return value;
    }

    std::optional<Fraction> fraction() {
        const std::size_t start = at_;
        const std::optional<double> above = digits();
        const std::optional<double> below = above && take("/") ? digits() : std::nullopt;
        at_ = below ? at_ : start;
        return below ? std::optional(Fraction{*above, *below}) : std::nullopt;
    }

    [[nodiscard]] Mark markOf(Unit unit, bool isSign) const {
        return {millimetresIn(unit) / millimetresIn(rules_.unit), unit, isSign};
    }

    std::optional<Mark> mark() {
        // Pasted text often has primes or curly quotes.
        if (take("\"") || take("″") || take("”")) {
            return markOf(Unit::inch, true);
        }
        if (take("'") || take("′") || take("’")) {
            return markOf(Unit::foot, true);
        }
        if (take("°") || take("deg")) {
            return Mark{};
        }
        if (take("rad")) {
            return Mark{1 / geometry::radiansPerDegree};
        }
        const std::string_view rest = text_.substr(nextWord());
        const std::string_view word = rest.substr(0, rest.find_first_not_of("abcdefghijklmnopqrstuvwxyz"));
        const std::optional<Unit> unit = unitFromSymbol(word);
        return unit && take(word) ? std::optional(markOf(*unit, false)) : std::nullopt;
    }

    /// What follows the 1 in `1 1/2in`, `1 1/2` and `1-1/2in`.
    std::optional<Amount> fractionAfter(double whole) {
        const std::size_t start = at_;
        const bool hyphened = takeHyphen();
        if (const std::optional<Fraction> part = fraction()) {
            const Amount mixed{whole + part->value(), mark()};
            const bool isProper = isWhole(whole) && part->isProper();
            const bool isLength = mixed.mark && mixed.mark->unit;
            if (!hyphened && mixed.mark) {
                return mixed;
            }
            if (isProper && (!hyphened || (mixed.mark && !touchesProduct()))) {
                isShopNotation_ = true;
                return mixed;
            }
            if (isProper && (isLength || (isImperial(rules_.unit) && part->isOnARuler()))) {
                doubtHyphen();
            }
        }
        at_ = start;
        return std::nullopt;
    }

    /// A number, a fraction or a mixed number, with at most one unit.
    std::optional<Amount> amount(bool fractionsBind) {
        const std::size_t start = at_;
        if (const std::optional<Fraction> part = fractionsBind ? fraction() : std::nullopt) {
            if (const std::optional<Mark> found = mark()) {
                return Amount{part->value(), found};
            }
            at_ = start;
        }
        const std::optional<double> whole = digits();
        if (!whole) {
            return std::nullopt;
        }
        const std::optional<Amount> mixed = fractionAfter(*whole);
        return mixed ? *mixed : Amount{*whole, mark()};
    }

    /// `6`, `3/4`, `6 1/2` or `6-1/2`, whatever unit follows.
    std::optional<double> inchCount() {
        const std::size_t start = at_;
        if (const std::optional<Fraction> part = fraction(); part && part->isProper()) {
            return part->value();
        }
        at_ = start;
        const std::optional<double> whole = digits();
        const std::size_t afterWhole = at_;
        takeHyphen();
        if (const std::optional<Fraction> part = fraction(); whole && part && part->isProper()) {
            return *whole + part->value();
        }
        at_ = afterWhole;
        return whole;
    }

    /// What follows the feet in `5' 6"`, `5'-6 1/2"` and `5'6`.
    std::optional<double> inchesAfter(const Mark& feet) {
        const std::size_t start = at_;
        const bool hyphened = takeHyphen();
        const bool spaced = !hyphened && feet.isSign && take("-");
        const std::optional<double> count = inchCount();
        const std::optional<Mark> found = count ? mark() : std::nullopt;
        if (count && (found ? found->unit == Unit::inch : feet.isSign && !precedesProduct())) {
            if (!spaced && (!hyphened || (*count < 12 && !touchesProduct()))) {
                isShopNotation_ = isShopNotation_ || !found || text_.find('-', start) < at_;
                return *count * markOf(Unit::inch, false).size;
            }
            doubtHyphen();
        }
        at_ = start;
        return std::nullopt;
    }

    /// The second half of `5' 6"` or `1m 20cm`; zero if there is none.
    double remainderAfter(const Mark& first) {
        if (const std::optional<double> inches = first.unit == Unit::foot ? inchesAfter(first) : std::nullopt) {
            return *inches;
        }
        const std::size_t start = at_;
        const std::optional<Amount> more = amount(true);
        if (!more || !more->mark) {
            at_ = start;
            return 0;
        }
        if (first.unit.has_value() != more->mark->unit.has_value()) {
            doubt_ = fmt::format("{} joins a length and an angle", text_.substr(from_, at_ - from_));
        }
        return more->value();
    }

    std::string_view text_;
    std::size_t from_, at_;
    LiteralRules rules_;
    bool isShopNotation_ = false;
    std::string doubt_;
};

} // namespace

std::optional<Literal> readLiteral(std::string_view text, std::size_t from, const LiteralRules& rules) {
    return LiteralReader(text, from, rules).literal();
}

std::optional<Literal> readUnit(std::string_view text, std::size_t from, Unit unit) {
    return LiteralReader(text, from, {unit}).unitAlone();
}

} // namespace knarr::model
