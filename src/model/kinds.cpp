#include "model/kinds.hpp"

#include "model/error.hpp"
#include "model/expression.hpp"
#include "model/formula_sites.hpp"

#include <fmt/core.h>

#include <deque>
#include <utility>

namespace knarr::model {

/// Every variable, and every step of a formula, is an unknown. Operations tie unknowns by linear equations in their
/// powers, which are solved as soon as one unknown is left. In a formula that makes no sense, the first answer stands.
class Kinds::Inference {
public:
    explicit Inference(const Document& document) : document_(document) {
        for (const Constraint& constraint : document.constraints) {
            if (isDimension(constraint)) {
                settle(unknownFor(constraint.name), traitsOf(constraint.type).quantity);
            }
        }
        for (const Parameter& parameter : document.parameters) {
            settle(unknownFor(parameter.name), parameter.quantity);
        }
        for (const Scheme& scheme : document.recipe.schemes) {
            std::ranges::for_each(scheme.steps, [&](const Step& step) { addStep(&scheme, step); });
        }
        std::ranges::for_each(document.recipe.steps, [&](const Step& step) { addStep(nullptr, step); });
        forEachFormulaSite(document, [&](const FormulaSite& site, const std::string& text) { addSite(site, text); });
    }

    void run(Kinds& result) {
        // What is a count anywhere must stay whole, whatever else it is used for.
        std::ranges::stable_partition(demands_, [](const auto& demand) { return demand.second == Quantity::count; });
        for (const auto& [unknown, quantity] : demands_) {
            settle(unknown, quantity);
        }
        spread();
        // Nobody means `d/2` as an area over a length. Outer divisions come last in a formula, and are needed first.
        std::for_each(divisions_.rbegin(), divisions_.rend(), [&](const auto& division) {
            if (const std::optional<Kind>& quotient = kinds_[division.quotient];
                quotient && (quotient->length != 0 || quotient->angle != 0)) {
                takeForNumber(division.divisor);
            }
        });
        isCertain_ = false;
        std::ranges::for_each(multipliers_, [&](std::size_t unknown) { takeForNumber(unknown); });
        // All at once, so that none is made a length only because another was left alone.
        std::ranges::for_each(plainParameters_, [&](std::size_t unknown) { settle(unknown, Quantity::number); });
        spread();
        std::ranges::for_each(bareFactors_, [&](std::size_t unknown) { takeForNumber(unknown); });
        for (std::size_t unknown = 0; unknown < kinds_.size(); ++unknown) {
            takeForNumber(unknown);
        }
        report(result);
    }

private:
    using Operation = Expression::Operation;
    using Terms = std::vector<std::pair<std::size_t, double>>; ///< Unknowns and their factors, which sum to zero.

    struct Division {
        std::size_t quotient = 0, divisor = 0;
    };

    std::size_t addUnknown() {
        kinds_.emplace_back();
        tiesOf_.emplace_back();
        return kinds_.size() - 1;
    }

    std::size_t unknownFor(const std::string& variable) {
        const auto known = unknowns_.find(variable);
        return known != unknowns_.end() ? known->second : unknowns_[variable] = addUnknown();
    }

    std::size_t unknownAt(const Scheme* scope, const std::string& path) {
        const std::vector<std::string> variables = variablesAt(document_.recipe, scope, path);
        const std::size_t first = variables.empty() ? addUnknown() : unknownFor(variables[0]);
        for (std::size_t i = 1; i < variables.size(); ++i) {
            tieAlternatives(path, first, unknownFor(variables[i]));
        }
        return first;
    }

    void tie(const Terms& terms) {
        std::map<std::size_t, double> sums;
        for (const auto& [unknown, factor] : terms) {
            sums[unknown] += factor;
        }
        std::erase_if(sums, [](const auto& sum) { return sum.second == 0; });
        for (const auto& sum : sums) {
            tiesOf_[sum.first].push_back(ties_.size());
        }
        pending_.push_back(ties_.size());
        ties_.emplace_back(sums.begin(), sums.end());
    }

    void tieAlike(std::size_t a, std::size_t b) { tie({{a, 1}, {b, -1}}); }

    void tieAlternatives(const std::string& name, std::size_t a, std::size_t b) {
        tieAlike(a, b);
        alternatives_.emplace_back(name, a, b);
    }

    void settle(std::size_t unknown, Kind kind) {
        if (!kinds_[unknown]) {
            kind.isCertain = isCertain_;
            kinds_[unknown] = kind;
            pending_.insert(pending_.end(), tiesOf_[unknown].begin(), tiesOf_[unknown].end());
        }
    }

    void settle(std::size_t unknown, Quantity quantity) {
        if (quantity != Quantity::none) {
            settle(unknown, Kind{quantity == Quantity::length ? 1.0 : 0.0, quantity == Quantity::angle ? 1.0 : 0.0,
                                 quantity == Quantity::count});
        }
    }

    void takeForNumber(std::size_t unknown) {
        settle(unknown, Quantity::number);
        spread();
    }

    void spread() {
        for (; !pending_.empty(); pending_.pop_front()) {
            Terms open;
            Kind sum;
            for (const auto& [unknown, factor] : ties_[pending_.front()]) {
                if (const std::optional<Kind>& kind = kinds_[unknown]) {
                    sum.length += factor * kind->length;
                    sum.angle += factor * kind->angle;
                } else {
                    open.emplace_back(unknown, factor);
                }
            }
            if (open.size() == 1) {
                settle(open[0].first, Kind{-sum.length / open[0].second, -sum.angle / open[0].second});
            }
        }
    }

    void addStep(const Scheme* scope, const Step& step) {
        if (const Quantity measured = quantityMeasuredBy(step.operation); measured != Quantity::none) {
            settle(unknownFor(variableFor(scope, step.name)), measured);
        }
        for (std::size_t i = 1; step.operation == "choose" && i < step.arguments.size(); ++i) {
            const std::size_t chosen = unknownFor(variableFor(scope, step.name));
            tieAlternatives(step.name, chosen, unknownAt(scope, step.arguments[i]));
        }
    }

    void addSite(const FormulaSite& site, const std::string& text) {
        std::vector<std::size_t>& steps = sites_.emplace_back();
        if (plainNumber(text)) {
            if (site.role == FormulaSite::Role::parameter) {
                plainParameters_.push_back(unknownFor(site.variable));
            }
            return;
        }
        const Expression expression(text, document_.units);
        const std::vector<std::optional<double>> bare = expression.bareValues();
        for (const Expression::Step& step : expression.steps()) {
            const bool isBare = bare[steps.size()].has_value();
            steps.push_back(step.operation == Operation::name
                                ? unknownAt(site.scope, expression.names()[step.operands[0]])
                                : addUnknown());
            if (!isBare) {
                addOperation(step, steps, bare);
                noteMultipliers(expression, text, steps, bare);
            }
        }
        if (site.role == FormulaSite::Role::parameter && bare.back()) {
            plainParameters_.push_back(unknownFor(site.variable));
        }
        demands_.emplace_back(steps.back(), site.quantity);
        if (!site.variable.empty()) {
            tieAlike(unknownFor(site.variable), steps.back());
        }
    }

    /// `unknowns` are those of the formula's steps up to this one.
    void addOperation(const Expression::Step& step, const std::vector<std::size_t>& unknowns,
                      const std::vector<std::optional<double>>& bare) {
        const std::size_t result = unknowns.back();
        const auto operand = [&](std::size_t k) { return unknowns[step.operands[k]]; };
        const auto demand = [&](std::size_t unknown, Quantity quantity) { demands_.emplace_back(unknown, quantity); };
        switch (step.operation) {
        case Operation::name: break;
        case Operation::constant: settle(result, step.quantity); break;
        case Operation::multiply: tie({{result, -1}, {operand(0), 1}, {operand(1), 1}}); break;
        case Operation::divide: tie({{result, -1}, {operand(0), 1}, {operand(1), -1}}); break;
        case Operation::sqrt: tie({{result, -2}, {operand(0), 1}}); break;
        case Operation::power:
            if (const std::optional<double> exponent = bare[step.operands[1]]; exponent && std::isfinite(*exponent)) {
                tie({{result, -1}, {operand(0), *exponent}});
            } else {
                std::ranges::for_each(std::array{result, operand(0), operand(1)},
                                      [&](std::size_t unknown) { demand(unknown, Quantity::number); });
            }
            break;
        case Operation::less:
        case Operation::atMost:
        case Operation::equal:
        case Operation::atan2:
            tieAlike(operand(0), operand(1));
            settle(result, step.operation == Operation::atan2 ? Quantity::angle : Quantity::number);
            break;
        case Operation::choose:
            tieAlike(result, operand(1));
            tieAlike(result, operand(2));
            break;
        case Operation::sin:
        case Operation::cos:
        case Operation::tan:
            demand(operand(0), Quantity::angle);
            settle(result, Quantity::number);
            break;
        case Operation::asin:
        case Operation::acos:
        case Operation::atan:
            demand(operand(0), Quantity::number);
            settle(result, Quantity::angle);
            break;
        default: std::ranges::for_each(step.inputs(), [&](std::size_t input) { tieAlike(result, unknowns[input]); });
        }
    }

    /// The 2 of `2*t` and the n of `w/n` are likely to be numbers. The 20 of `n*20` may well be a length.
    void noteMultipliers(const Expression& expression, std::string_view text, const std::vector<std::size_t>& unknowns,
                         const std::vector<std::optional<double>>& bare) {
        constexpr double largestMultiplier = 4;
        const Expression::Step& step = expression.steps()[unknowns.size() - 1];
        if (step.operation == Operation::divide) {
            multipliers_.push_back(unknowns[step.operands[1]]);
            if (bare[step.operands[1]]) {
                divisions_.push_back({unknowns.back(), multipliers_.back()});
            }
        } else if (step.operation == Operation::multiply) {
            for (const std::size_t input : step.inputs()) {
                const Expression::Step& factor = expression.steps()[input];
                bareFactors_.insert(bareFactors_.end(), bare[input] ? 1 : 0, unknowns[input]);
                if (bare[input] &&
                    (std::abs(*bare[input]) <= largestMultiplier || text.find("pi", factor.from) < factor.to)) {
                    multipliers_.push_back(unknowns[input]);
                }
            }
        }
    }

    void report(Kinds& result) const {
        for (const auto& [variable, unknown] : unknowns_) {
            result.variables_.emplace_hint(result.variables_.end(), variable, *kinds_[unknown]);
        }
        for (const std::vector<std::size_t>& steps : sites_) {
            std::ranges::transform(steps, std::back_inserter(result.steps_.emplace_back()),
                                   [&](std::size_t unknown) { return *kinds_[unknown]; });
        }
        for (const auto& [name, a, b] : alternatives_) {
            result.changeling_ = kinds_[a]->length != kinds_[b]->length ? name : result.changeling_;
        }
    }

    const Document& document_;
    std::map<std::string, std::size_t> unknowns_;
    std::vector<std::optional<Kind>> kinds_;
    std::vector<Terms> ties_;
    std::vector<std::vector<std::size_t>> tiesOf_, sites_;
    std::deque<std::size_t> pending_;
    std::vector<std::pair<std::size_t, Quantity>> demands_;
    std::vector<Division> divisions_;
    std::vector<std::size_t> multipliers_, bareFactors_, plainParameters_;
    std::vector<std::tuple<std::string, std::size_t, std::size_t>> alternatives_;
    bool isCertain_ = true;
};

Quantity Kind::quantity() const {
    if (length == 0 && angle == 0) {
        return !isCertain ? Quantity::none : isCount ? Quantity::count : Quantity::number;
    }
    return length == 1 && angle == 0 ? Quantity::length : length == 0 && angle == 1 ? Quantity::angle : Quantity::none;
}

Kinds::Kinds(const Document& document) {
    Inference(document).run(*this);
}

Kind Kinds::of(std::string_view variable) const {
    const auto found = variables_.find(variable);
    return found == variables_.end() ? Kind{} : found->second;
}

void stateQuantity(Document& document, const std::string& parameter, Quantity quantity) {
    Quantity& stated = std::ranges::find(document.parameters, parameter, &Parameter::name)->quantity;
    const Quantity former = std::exchange(stated, Quantity::none);
    const Kind told = Kinds(document).of(parameter);
    const bool fits =
        told.quantity() == quantity || (told.quantity() == Quantity::number && quantity == Quantity::count);
    if (told.isCertain && !fits) {
        stated = former;
        throw InputError(fmt::format("\"{}\" cannot be {}: its formula or its uses make it {}", parameter,
                                     phraseFor(quantity), phraseFor(told.quantity())));
    }
    stated = told.isCertain && told.quantity() == quantity ? Quantity::none : quantity;
}

void keepQuantities(Document& document, const Document& before) {
    if (document.parameters.empty()) {
        return;
    }
    const Kinds then(before);
    const Kinds now(document);
    for (Parameter& parameter : document.parameters) {
        const Kind kind = then.of(parameter.name);
        if (kind.isCertain && kind.quantity() != now.of(parameter.name).quantity()) {
            parameter.quantity = kind.quantity();
        }
    }
}

std::string_view phraseFor(Quantity quantity) {
    constexpr std::array phrases{"something else", "a length", "an angle", "a plain number", "a count"};
    return phrases.at(static_cast<std::size_t>(quantity));
}

} // namespace knarr::model
