#include "model/typing/typing.hpp"

#include "model/error.hpp"
#include "model/expression.hpp"
#include "model/formula_sites.hpp"
#include "model/names.hpp"

#include <fmt/core.h>

#include <set>

namespace knarr::model {
namespace {

using Powers = std::pair<int, int>; ///< Of length and of angle.
/// All that a formula could measure, since a bare number may stand for a length or an angle. Absent: anything.
using Readings = std::optional<std::set<Powers>>;

constexpr Powers ofNumber{0, 0};
constexpr Powers ofLength{1, 0};
constexpr Powers ofAngle{0, 1};

Readings readingsOf(Quantity quantity) {
    return quantity == Quantity::none ? Readings{}
                                      : std::set{quantity == Quantity::length  ? ofLength
                                                 : quantity == Quantity::angle ? ofAngle
                                                                               : ofNumber};
}

Readings shared(const Readings& a, const Readings& b) {
    if (!a || !b) {
        return a ? a : b;
    }
    std::set<Powers> both;
    std::ranges::set_intersection(*a, *b, std::inserter(both, both.end()));
    return both;
}

bool agree(const Readings& a, const Readings& b) {
    const Readings both = shared(a, b);
    return !both || !both->empty();
}

/// Keeps whole powers, and only modest ones, which bounds the work.
void addReading(std::set<Powers>& readings, double length, double angle) {
    const auto fits = [](double power, double most) {
        return std::abs(power) <= most && std::abs(power - std::round(power)) < 1e-9;
    };
    if (fits(length, 6) && fits(angle, 2)) {
        readings.emplace(static_cast<int>(std::round(length)), static_cast<int>(std::round(angle)));
    }
}

/// Nothing if the kind is in doubt.
Readings readingsOf(const Kind& kind) {
    std::set<Powers> readings;
    addReading(readings, kind.length, kind.angle);
    return kind.isCertain && !readings.empty() ? Readings(readings) : std::nullopt;
}

/// What a variable may be given. One that is only taken for a length might be a count, but is no angle.
Readings readingsOpenTo(const Kind& kind) {
    Readings readings = readingsOf(kind);
    if (!kind.isCertain && kind.quantity() != Quantity::none) {
        readings = readingsOf(kind.quantity());
        readings->insert({ofNumber, {2, 0}});
    }
    return readings;
}

std::string_view phraseForAny(const std::set<Powers>& readings) {
    return readings.contains(ofLength)   ? phraseFor(Quantity::length)
           : readings.contains(ofAngle)  ? phraseFor(Quantity::angle)
           : readings.contains(ofNumber) ? phraseFor(Quantity::number)
           : readings.contains({2, 0})   ? "an area"
           : readings.contains({3, 0})   ? "a volume"
                                         : "of no ordinary kind";
}

class FormulaReadings {
public:
    FormulaReadings(std::string_view text, const Document& document, const Kinds& kinds, const Scheme* scope)
        : text_(text), expression_(text, document.units), bare_(expression_.bareValues()) {
        if (!expression_.doubt().empty()) {
            throw InputError(expression_.doubt());
        }
        for (const Expression::Step& step : expression_.steps()) {
            if (step.operation == Operation::name) {
                const std::vector<std::string> variables =
                    variablesAt(document.recipe, scope, expression_.names()[step.operands[0]]);
                readings_.push_back(variables.size() == 1 ? readingsOf(kinds.of(variables[0])) : std::nullopt);
            } else {
                readings_.push_back(bare_[readings_.size()] ? std::nullopt : resultOf(step));
            }
        }
    }

    [[nodiscard]] const Readings& all() const { return readings_.back(); }

    void require(const Readings& wanted) const { require(readings_.size() - 1, wanted); }

private:
    using Operation = Expression::Operation;

    [[nodiscard]] std::string_view textOf(std::size_t place) const {
        const Expression::Step& step = expression_.steps()[place];
        return text_.substr(step.from, step.to - step.from);
    }

    void require(std::size_t place, const Readings& wanted) const {
        if (!agree(readings_[place], wanted)) {
            throw InputError(fmt::format("\"{}\" is {}, where {} is needed", textOf(place),
                                         phraseForAny(*readings_[place]), phraseForAny(wanted.value())));
        }
    }

    [[nodiscard]] Readings alike(std::size_t a, std::size_t b) const {
        if (!agree(readings_[a], readings_[b])) {
            throw InputError(fmt::format("\"{}\" is {}, but \"{}\" is {}", textOf(a),
                                         phraseForAny(readings_[a].value()), textOf(b),
                                         phraseForAny(readings_[b].value())));
        }
        return shared(readings_[a], readings_[b]);
    }

    /// In a product, what has no kind of its own must not be able to cancel a wrong unit: `2*30deg` is no length.
    [[nodiscard]] std::set<Powers> asFactor(std::size_t place) const {
        if (readings_[place]) {
            return *readings_[place];
        }
        std::set<Powers> readings{ofNumber, ofLength, ofAngle};
        if (!bare_[place]) {
            readings.insert({{2, 0}, {3, 0}, {-1, 0}});
        } else if (expression_.steps()[place].operation == Operation::divide) {
            // As in `pi/180`.
            readings.insert({{-1, 0}, {0, -1}});
        }
        return readings;
    }

    /// Of `a` to the power of `exponent`, times `b` to the power of `sign`.
    [[nodiscard]] Readings product(std::size_t a, double exponent, std::size_t b, int sign) const {
        if (!readings_[a] && !readings_[b]) {
            return std::nullopt;
        }
        std::set<Powers> readings;
        for (const Powers& first : asFactor(a)) {
            for (const Powers& second : asFactor(b)) {
                addReading(readings, exponent * first.first + sign * second.first,
                           exponent * first.second + sign * second.second);
            }
        }
        return readings;
    }

    [[nodiscard]] Readings resultOf(const Expression::Step& step) const {
        const auto [a, b, c] = step.operands;
        const auto mapping = [&](Quantity from, Quantity to) {
            std::ranges::for_each(step.inputs(), [&](std::size_t input) { require(input, readingsOf(from)); });
            return readingsOf(to);
        };
        switch (step.operation) {
        case Operation::constant: return readingsOf(step.quantity);
        case Operation::multiply: return product(a, 1, b, 1);
        case Operation::divide: return product(a, 1, b, -1);
        case Operation::sqrt: return product(a, 0.5, a, 0);
        case Operation::power:
            return bare_[b] ? product(a, *bare_[b], a, 0) : mapping(Quantity::number, Quantity::number);
        case Operation::add:
        case Operation::subtract:
        case Operation::min:
        case Operation::max: return alike(a, b);
        case Operation::choose: return alike(b, c);
        case Operation::less:
        case Operation::atMost:
        case Operation::equal:
        case Operation::atan2:
            std::ignore = alike(a, b);
            return readingsOf(step.operation == Operation::atan2 ? Quantity::angle : Quantity::number);
        case Operation::sin:
        case Operation::cos:
        case Operation::tan: return mapping(Quantity::angle, Quantity::number);
        case Operation::asin:
        case Operation::acos:
        case Operation::atan: return mapping(Quantity::number, Quantity::angle);
        default: return readings_[a];
        }
    }

    std::string_view text_;
    Expression expression_;
    std::vector<std::optional<double>> bare_;
    std::vector<Readings> readings_;
};

/// Nobody types `1-1/2`, and nothing else, to get a half.
std::string withLoneHyphenJoining(std::string_view typed) {
    const std::size_t first = std::min(typed.find_first_not_of(" \t"), typed.size());
    std::string text(typed.substr(first, typed.find_last_not_of(" \t") + 1 - first));
    const std::size_t hyphen = text.find_first_not_of("0123456789", text.starts_with('-') ? 1 : 0);
    const std::size_t slash = text.find('/');
    if (hyphen > 0 && hyphen < slash && slash != std::string::npos && text[hyphen] == '-' && text[hyphen - 1] != '-' &&
        text.find_first_not_of("0123456789/", hyphen + 1) == std::string::npos &&
        plainNumber(text.substr(hyphen + 1, slash - hyphen - 1)).value_or(geometry::infinity) <
            plainNumber(text.substr(slash + 1)).value_or(0)) {
        text[hyphen] = ' ';
    }
    return text;
}

void checkIsWhole(const std::string& formula, Unit unit) {
    const std::optional<double> value = Expression(formula, unit).bareValues().back();
    if (value && std::abs(*value - std::round(*value)) > 1e-9) {
        throw InputError(fmt::format("a count must be a whole number, not {}", shortText(*value)));
    }
}

} // namespace

std::string TypingRules::formulaFor(Quantity wanted, std::string_view text) const {
    std::string formula = withLoneHyphenJoining(text);
    FormulaReadings(formula, *document_, *kinds_, nullptr).require(readingsOf(wanted));
    if (wanted == Quantity::count) {
        checkIsWhole(formula, document_->units);
    }
    return formula;
}

std::string TypingRules::formulaFor(std::string_view variable, std::string_view text) const {
    // A count that is not stated is left to the step that takes it, which knows its limits too.
    if (const Parameter* parameter = findParameter(*document_, variable);
        parameter != nullptr && parameter->quantity != Quantity::none) {
        return formulaFor(parameter->quantity, text);
    }
    std::string formula = withLoneHyphenJoining(text);
    FormulaReadings(formula, *document_, *kinds_, nullptr).require(readingsOpenTo(kinds_->of(variable)));
    return formula;
}

void TypingRules::checkEquation(std::string_view left, std::string_view right) const {
    FormulaReadings(right, *document_, *kinds_, nullptr)
        .require(FormulaReadings(left, *document_, *kinds_, nullptr).all());
}

void TypingRules::checkNewSteps(const Document& changed) const {
    std::set<std::pair<std::string, Quantity>> known;
    forEachFormulaSite(*document_,
                       [&](const FormulaSite& site, const std::string& text) { known.emplace(text, site.quantity); });
    forEachFormulaSite(changed, [&](const FormulaSite& site, const std::string& text) {
        if (site.role == FormulaSite::Role::argument && !known.contains({text, site.quantity})) {
            // A `value` step may be made into another kind; a part's parameter keeps its own.
            const bool isFormal = !site.variable.empty() && site.variable != variableFor(site.scope, site.owner);
            FormulaReadings(text, changed, *kinds_, site.scope)
                .require(isFormal ? readingsOpenTo(kinds_->of(site.variable)) : readingsOf(site.quantity));
        }
    });
    for (const LateConstraint& late : changed.recipe.late) {
        if (!includes(document_->recipe.late, late)) {
            checkEquation(late.measure, late.target);
        }
    }
}

Quantity quantityWritten(const std::string& formula) {
    Document alone;
    alone.parameters = {{"value", formula}};
    const Quantity quantity = Kinds(alone).of("value").quantity();
    return Expression(formula, alone.units).names().empty() ? quantity : Quantity::none;
}

} // namespace knarr::model
