#include "model/typing/conversion.hpp"

#include "model/error.hpp"
#include "model/expression.hpp"
#include "model/formula_sites.hpp"
#include "model/kinds.hpp"
#include "model/validity.hpp"

#include <fmt/core.h>

#include <utility>

namespace knarr::model {
namespace {

struct UnitChange {
    Unit from, to;

    [[nodiscard]] double operator()(double value, double power) const { return converted(value, from, to, power); }
    [[nodiscard]] Vec3 operator()(const Vec3& at) const {
        return {(*this)(at.x, 1), (*this)(at.y, 1), (*this)(at.z, 1)};
    }
};

/// In the new unit each step's value is the old one times some power of the change of scale. Wherever that is not the
/// power that is needed, one of the old unit makes up for it. So the size is kept even if the kinds were misjudged, or
/// the formula makes no sense.
class FormulaConverter {
public:
    FormulaConverter(const std::string& text, const UnitChange& change, std::span<const Kind> kinds)
        : text_(text), change_(change), kinds_(kinds), expression_(text, change.from), bare_(expression_.bareValues()),
          powers_(bare_.size()), before_(text.size() + 1), after_(text.size() + 1), dropped_(text.size()) {}

    /// With `asNumber`, a formula of bare numbers alone is worked out.
    std::string run(const Kind& wanted, bool asNumber) {
        const std::size_t last = bare_.size() - 1;
        if (asNumber && bare_[last] && wanted.length != 0) {
            return exactText(change_(*bare_[last], wanted.length));
        }
        for (std::size_t i = 0; i <= last; ++i) {
            powers_[i] = bare_[i] ? 0 : powerOf(i);
        }
        bring(last, wanted);
        keepMinusesApart();
        std::string result;
        for (std::size_t at = 0; at < text_.size(); ++at) {
            result += before_[at] + (dropped_[at] ? "" : text_.substr(at, 1)) + after_[at + 1];
        }
        return result;
    }

private:
    using Operation = Expression::Operation;

    /// Brings the step's operands to the powers that it needs.
    double powerOf(std::size_t place) {
        const Expression::Step& step = expression_.steps()[place];
        const auto [a, b, c] = step.operands;
        const auto bringAll = [&](std::span<const std::size_t> inputs, const Kind& kind) {
            std::ranges::for_each(inputs, [&](std::size_t input) { bring(input, kind); });
            return kind.length;
        };
        switch (step.operation) {
        case Operation::constant: return step.quantity == Quantity::length ? 1 : 0;
        case Operation::name: return kinds_[place].length;
        case Operation::negate:
        case Operation::abs: return powers_[a];
        case Operation::sqrt: return powers_[a] / 2;
        case Operation::multiply:
        case Operation::divide:
            for (const std::size_t input : step.inputs()) {
                if (bare_[input]) {
                    bring(input, kinds_[input]);
                }
            }
            return step.operation == Operation::multiply ? powers_[a] + powers_[b] : powers_[a] - powers_[b];
        case Operation::power:
            return bare_[b] && std::isfinite(*bare_[b]) ? powers_[a] * *bare_[b] : bringAll(step.inputs(), {});
        case Operation::add:
        case Operation::subtract:
        case Operation::min:
        case Operation::max: return bringAll(step.inputs(), kinds_[place]);
        case Operation::choose: return bringAll(std::array{b, c}, kinds_[place]);
        case Operation::less:
        case Operation::atMost:
        case Operation::equal:
        case Operation::atan2: bringAll(step.inputs(), kinds_[a]); return 0;
        // Rounding, too, goes on in the old unit.
        default: return bringAll(step.inputs(), {});
        }
    }

    [[nodiscard]] bool hasAt(std::size_t place, std::string_view choices) const {
        return place < text_.size() && choices.find(text_[place]) != std::string_view::npos;
    }

    void bring(std::size_t place, const Kind& wanted) {
        const double missing = wanted.length - std::exchange(powers_[place], wanted.length);
        if (std::abs(missing) < 1e-12 || bare_[place] == 0) {
            return;
        }
        const Expression::Step& step = expression_.steps()[place];
        const std::string_view own = std::string_view(text_).substr(step.from, step.to - step.from);
        const bool isNumeral = bare_[place] &&
                               own.find_first_not_of("0123456789. /", own.starts_with('-') ? 1 : 0) == own.npos &&
                               std::ranges::count(own, '/') <= 1;
        const std::string_view symbol = symbolOf(change_.from);
        if (const double value = change_(bare_[place].value_or(0), missing);
            isNumeral && wanted.isCertain && plainNumber(shortText(value, 5)) == value) {
            std::fill_n(dropped_.begin() + static_cast<std::ptrdiff_t>(step.from), own.size(), true);
            wrap(step, shortText(value, 5), "");
            // Or `1 1/2/5in` would become a fraction of inches.
            if (own.find('/') != own.npos && hasAt(text_.find_first_not_of(" \t", step.to), "/")) {
                wrap(step, "(", ")");
            }
            return;
        }
        if (isNumeral && missing == 1) {
            wrap(step, "", symbol);
        } else {
            const bool isAtom =
                step.operation == Operation::name || (own.ends_with(')') && step.operation >= Operation::choose);
            wrap(step, isAtom ? "" : "(", isAtom ? "" : ")");
            wrap(step, "",
                 std::abs(missing) == 1 ? fmt::format("{}1{}", missing > 0 ? '*' : '/', symbol)
                                        : fmt::format("*(1{})^({})", symbol, exactText(missing)));
        }
        if (hasAt(text_.substr(0, step.from).find_last_not_of(" \t+"), "/^") ||
            hasAt(text_.find_first_not_of(" \t", step.to), "^")) {
            wrap(step, "(", ")");
        }
    }

    void wrap(const Expression::Step& step, std::string_view opening, std::string_view closing) {
        before_[step.from].insert(0, opening);
        after_[step.to] += closing;
        changedEnds_.insert(changedEnds_.end(), {step.from, step.to});
    }

    /// Or `w+5-6in` might become `w+5ft-6in`, with a hyphen that joins.
    void keepMinusesApart() {
        for (const Expression::Step& step : expression_.steps()) {
            const std::size_t minus = step.operation == Operation::subtract
                                          ? text_.find('-', expression_.steps()[step.operands[0]].to)
                                          : std::string::npos;
            if (minus != std::string::npos && (includes(changedEnds_, minus) || includes(changedEnds_, minus + 1))) {
                before_[minus] = hasAt(minus - 1, " ") ? "" : " ";
                after_[minus + 1] = hasAt(minus + 1, " ") ? "" : " ";
            }
        }
    }

    const std::string& text_;
    UnitChange change_;
    std::span<const Kind> kinds_;
    Expression expression_;
    std::vector<std::optional<double>> bare_;
    std::vector<double> powers_;
    /// By place in the text: what goes before the character that starts there, and after the one that ends there.
    std::vector<std::string> before_, after_;
    std::vector<bool> dropped_;
    std::vector<std::size_t> changedEnds_;
};

void convertFormulas(Document& document, const UnitChange& change) {
    const Kinds kinds(document);
    if (!kinds.changeling().empty()) {
        throw InputError(fmt::format("the unit cannot be changed while \"{}\" may be a length or something else",
                                     kinds.changeling()));
    }
    std::size_t place = 0;
    rewriteFormulas(document, [&](const FormulaSite& site, std::string& text) {
        const Kind wanted = site.variable.empty()
                                ? Kind{.length = site.quantity == Quantity::length ? 1.0 : 0.0, .isCertain = true}
                                : kinds.of(site.variable);
        // These stay plain numbers, since only those can be dragged, or give way.
        const bool asNumber = site.role == FormulaSite::Role::parameter || site.role == FormulaSite::Role::dimension;
        text = FormulaConverter(text, change, kinds.ofSteps(place++)).run(wanted, asNumber);
    });
}

} // namespace

Document inUnit(Document document, Unit unit) {
    if (unit == document.units) {
        return document;
    }
    const UnitChange change{document.units, unit};
    const auto convert = [&](double& length) { length = change(Vec3{length, 0, 0}).x; };
    const Kinds kinds(document);
    for (Parameter& parameter : document.parameters) {
        if (kinds.of(parameter.name).quantity() == Quantity::length) {
            convert(parameter.tolerance);
        }
    }
    convert(document.leastWall);
    convertFormulas(document, change);
    for (Vertex& vertex : document.vertices) {
        vertex.at = change(vertex.at);
    }
    for (Constraint& constraint : document.constraints) {
        constraint.at = change(constraint.at);
        if (traitsOf(constraint.type).quantity == Quantity::length) {
            convert(constraint.tolerance);
        }
        if (constraint.label) {
            constraint.label = change(*constraint.label);
        }
    }
    if (document.drawing && document.drawing->view.eye) {
        document.drawing->view.eye = change(*document.drawing->view.eye);
    }
    if (std::optional<Picture>& picture = document.picture) {
        *picture = {picture->jpeg, change(picture->corner), change(picture->across), change(picture->down),
                    picture->isShown};
    }
    document.units = unit;
    document.fractions = document.fractions && isImperial(unit);
    checkStructure(document);
    return document;
}

std::vector<std::string> parametersOfUncertainKind(const Document& document) {
    const Kinds kinds(document);
    std::vector<std::string> names;
    for (const Parameter& parameter : document.parameters) {
        if (!kinds.of(parameter.name).isCertain && Expression(parameter.value, document.units).bareValues().back()) {
            names.push_back(parameter.name);
        }
    }
    return names;
}

} // namespace knarr::model
