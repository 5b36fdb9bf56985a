#include "ranges/formula_watch.hpp"

#include "model/error.hpp"
#include "model/formula_sites.hpp"
#include "solve/values.hpp"

#include <boost/numeric/interval.hpp>

#include <map>

namespace knarr::ranges {
namespace {

namespace intervals = boost::numeric::interval_lib;
using Span =
    boost::numeric::interval<double,
                             intervals::policies<intervals::save_state_nothing<intervals::rounded_transc_exact<double>>,
                                                 intervals::checking_base<double>>>;

struct Sloped {
    Span value{0}, slope{0};
};

/// For what is constant between its jumps.
Sloped stepped(double low, double high) {
    return {Span::hull(low, high), low == high ? Span(0) : Span::whole()};
}

Sloped leastOf(const Sloped& a, const Sloped& b) {
    return a.value.upper() <= b.value.lower()   ? a
           : b.value.upper() <= a.value.lower() ? b
                                                : Sloped{min(a.value, b.value), hull(a.slope, b.slope)};
}

Sloped negated(const Sloped& a) {
    return {-a.value, -a.slope};
}

Sloped powerOf(const Sloped& a, const Sloped& b) {
    const double exponent = b.value.lower();
    if (singleton(b.value) && exponent == std::round(exponent) && std::abs(exponent) < 64) {
        const int whole = static_cast<int>(exponent);
        return {pow(a.value, whole), exponent * pow(a.value, whole - 1) * a.slope};
    }
    const Span value = exp(b.value * log(a.value));
    return {value, value * (b.slope * log(a.value) + b.value * a.slope / a.value)};
}

Sloped applied(model::Expression::Operation operation, const Sloped& a, const Sloped& b, const Sloped& c) {
    using enum model::Expression::Operation;
    namespace on = boost::numeric;
    constexpr double k = geometry::radiansPerDegree;
    const auto truth = [](bool holds) { return holds ? 1.0 : 0.0; };
    switch (operation) {
    case add: return {a.value + b.value, a.slope + b.slope};
    case subtract: return {a.value - b.value, a.slope - b.slope};
    case multiply: return {a.value * b.value, a.slope * b.value + a.value * b.slope};
    case divide: return {a.value / b.value, (a.slope - a.value / b.value * b.slope) / b.value};
    case power: return powerOf(a, b);
    case negate: return negated(a);
    case less:
    case atMost: return stepped(truth(a.value.upper() < b.value.lower()), truth(a.value.lower() < b.value.upper()));
    case equal: return stepped(truth(singleton(hull(a.value, b.value))), truth(overlap(a.value, b.value)));
    case choose: return !zero_in(a.value) ? b : singleton(a.value) ? c : Sloped{hull(b.value, c.value), Span::whole()};
    case sqrt: return {on::sqrt(a.value), a.slope / (2.0 * on::sqrt(a.value))};
    case abs: return {on::abs(a.value), -leastOf(a, negated(a)).slope};
    case sin: return {on::sin(k * a.value), k * on::cos(k * a.value) * a.slope};
    case cos: return {on::cos(k * a.value), -k * on::sin(k * a.value) * a.slope};
    case tan: return {on::tan(k * a.value), k * a.slope / square(on::cos(k * a.value))};
    case asin: return {on::asin(a.value) / k, a.slope / (k * on::sqrt(1.0 - square(a.value)))};
    case acos: return {on::acos(a.value) / k, -a.slope / (k * on::sqrt(1.0 - square(a.value)))};
    case atan: return {on::atan(a.value) / k, a.slope / (k * (1.0 + square(a.value)))};
    case atan2:
        return {Span(-180, 180), (a.slope * b.value - a.value * b.slope) / (k * (square(a.value) + square(b.value)))};
    case min: return leastOf(a, b);
    case max: return negated(leastOf(negated(a), negated(b)));
    case floor: return stepped(std::floor(a.value.lower()), std::floor(a.value.upper()));
    case ceil: return stepped(std::ceil(a.value.lower()), std::ceil(a.value.upper()));
    case round: return stepped(std::round(a.value.lower()), std::round(a.value.upper()));
    case constant:
    case name: break;
    }
    return {};
}

} // namespace

struct FormulaWatch::Bounds {
    Span value, slope;
};

FormulaWatch::FormulaWatch(const model::Document& document, const std::string& name, double size) {
    std::vector<std::pair<model::FormulaSite, const std::string*>> pending;
    forEachFormulaSite(document, [&](const model::FormulaSite& site, const std::string& text) {
        if (site.variable != name && !text.starts_with('#') && !model::plainNumber(text)) {
            pending.emplace_back(site, &text);
        }
    });
    // Those that follow the value, however indirectly.
    std::vector<std::pair<model::FormulaSite, model::Expression>> following;
    std::vector<std::string> moving{name};
    for (std::size_t next = 0; next < moving.size(); ++next) {
        std::erase_if(pending, [&](const auto& entry) {
            if (entry.second->find(moving[next]) == std::string::npos) {
                return false;
            }
            try {
                const model::Expression expression(*entry.second, document.units);
                if (!model::includes(expression.names(), moving[next])) {
                    return false;
                }
                following.emplace_back(entry.first, expression);
                moving.insert(moving.end(), entry.first.variable.empty() ? 0 : 1, entry.first.variable);
            } catch (const model::InputError&) {
                // It names an object.
            }
            return true;
        });
    }
    std::map<std::string, std::size_t> sources{{name, 0}};
    const auto place = [&](const std::pair<model::FormulaSite, model::Expression>& entry) {
        const auto& [site, expression] = entry;
        Formula formula{expression};
        for (const std::string& used : expression.names()) {
            if (!sources.contains(used) && model::includes(moving, used)) {
                return false;
            }
            formula.sources.push_back(sources.contains(used) ? sources[used] : model::none);
            try {
                formula.constants.push_back(sources.contains(used) ? 0 : solve::evaluate(document, used));
            } catch (const model::InputError&) {
                // Only building the solid tells the value of a step.
                return true;
            }
        }
        formula.unit = site.role == model::FormulaSite::Role::parameter ? 0
                       : site.quantity == model::Quantity::length       ? size
                       : site.quantity == model::Quantity::angle        ? 90
                                                                        : 1;
        formulas_.push_back(std::move(formula));
        sources.emplace(site.variable, formulas_.size());
        return true;
    };
    while (std::erase_if(following, place) > 0) {
    }
}

std::vector<FormulaWatch::Bounds> FormulaWatch::boundsOver(double from, double to) const {
    std::vector<Bounds> all{{Span::hull(from, to), Span(1)}};
    for (const Formula& formula : formulas_) {
        std::vector<Sloped> results(formula.expression.steps().size());
        for (std::size_t i = 0; i < results.size(); ++i) {
            const model::Expression::Step& step = formula.expression.steps()[i];
            const auto [a, b, c] = step.operands;
            using Operation = model::Expression::Operation;
            results[i] = step.operation == Operation::constant ? Sloped{step.constant}
                         : step.operation != Operation::name
                             ? applied(step.operation, results[a], results[b], results[c])
                         : formula.sources[a] == model::none
                             ? Sloped{formula.constants[a]}
                             : Sloped{all[formula.sources[a]].value, all[formula.sources[a]].slope};
        }
        all.push_back({results.back().value, results.back().slope});
    }
    return all;
}

double FormulaWatch::steadyStride(double from, double stride, double least) const {
    const auto isSteady = [&] {
        const std::vector<Bounds> bounds = boundsOver(from, from + stride);
        for (std::size_t i = 0; i < formulas_.size(); ++i) {
            const Bounds& own = bounds[i + 1];
            const double slack = 1e-4 * formulas_[i].unit;
            const bool isNearlyStraight =
                std::isfinite(width(own.slope)) && (width(own.slope) - norm(own.slope) / 4) * std::abs(stride) <= slack;
            if (slack > 0 && !empty(own.value) && !isNearlyStraight && !(width(own.value) <= slack)) {
                return false;
            }
        }
        return true;
    };
    while (!formulas_.empty() && std::abs(stride) > 2 * std::abs(least) && !isSteady()) {
        stride /= 2;
    }
    return stride;
}

bool FormulaWatch::isStraight() const {
    return std::ranges::all_of(boundsOver(-1e12, 1e12), [](const Bounds& own) { return singleton(own.slope); });
}

} // namespace knarr::ranges
