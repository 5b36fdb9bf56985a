#include "solve/linear_questions.hpp"

#include "lp/linear_program.hpp"

namespace knarr::solve {
namespace {

constexpr std::size_t mostEquations = 3000;

/// A program whose columns are the changes of the unknowns, in units of the typical length.
class Linearised {
public:
    Linearised(const System& system, const Values& at) : system_(system), at_(at), columns_(at.size()) {}

    /// `more` gets the gradient, and gives the row's other terms.
    template <class More>
    void add(const Equation& equation, More more) {
        std::vector<double> gradient(equation.inputCount);
        const double wanted = -system_.evaluate(equation, at_, gradient) / system_.typicalLength;
        std::vector<lp::Term> terms = more(gradient);
        for (std::size_t i = 0; i < gradient.size(); ++i) {
            if (const std::size_t input = system_.inputsOf(equation)[i];
                !system_.isKnown(input) && std::abs(gradient[i]) > 1e-11) {
                std::optional<lp::Column>& column = columns_[input];
                column = column ? *column : program.addColumn(-lp::unbounded, lp::unbounded, 0);
                terms.push_back({*column, gradient[i]});
            }
        }
        rows_.emplace_back(program.addRow(std::move(terms), wanted, equation.inequality ? lp::unbounded : wanted),
                           &equation);
    }

    [[nodiscard]] std::vector<const Equation*> holdingBack(const lp::Solution& solution) const {
        std::vector<const Equation*> found;
        for (const auto& [row, equation] : rows_) {
            found.insert(found.end(), std::abs(solution.priceOf(row)) > 1e-7 ? 1 : 0, equation);
        }
        return found;
    }

    lp::LinearProgram program;

private:
    const System& system_;
    const Values& at_;
    std::vector<std::optional<lp::Column>> columns_;
    std::vector<std::pair<lp::Row, const Equation*>> rows_;
};

} // namespace

bool isLinear(const Equation& equation) {
    return equation.form == Equation::Form::link || equation.form == Equation::Form::linear;
}

std::vector<model::ConstraintId> provenConflict(const System& system, const Values& at) {
    if (static_cast<std::size_t>(std::ranges::count_if(system.equations, isLinear)) > mostEquations) {
        return {};
    }
    Linearised rows(system, at);
    std::vector<lp::Column> slacks;
    for (const Equation& equation : system.equations) {
        if (isLinear(equation)) {
            rows.add(equation, [&](const std::vector<double>&) {
                const lp::Column up = slacks.emplace_back(rows.program.addColumn(0, lp::unbounded, 1));
                return std::vector<lp::Term>{{up, 1},
                                             {slacks.emplace_back(rows.program.addColumn(0, lp::unbounded, 1)), -1}};
            });
        }
    }
    const std::optional<lp::Solution> solution = rows.program.minimise();
    std::vector<model::ConstraintId> owners;
    if (solution && std::ranges::any_of(slacks, [&](lp::Column slack) { return (*solution)[slack] > 1e-6; })) {
        std::ranges::transform(rows.holdingBack(*solution), std::back_inserter(owners), &Equation::owner);
    }
    model::makeSet(owners);
    std::erase(owners, model::ConstraintId{});
    return owners;
}

std::optional<Leeway> leewayOf(const System& system, const Values& at, const Values& step) {
    constexpr double endless = 1e7;
    if (system.equations.size() > mostEquations) {
        return std::nullopt;
    }
    Linearised rows(system, at);
    const lp::Column steps = rows.program.addColumn(0, endless, -1);
    for (const Equation& equation : system.equations) {
        rows.add(equation, [&](const std::vector<double>& gradient) {
            double slope = 0;
            for (std::size_t i = 0; i < gradient.size(); ++i) {
                slope += gradient[i] * step[system.inputsOf(equation)[i]];
            }
            return std::vector<lp::Term>{{steps, slope / system.typicalLength}};
        });
    }
    const std::optional<lp::Solution> solution = rows.program.minimise();
    if (!solution || (*solution)[steps] >= endless) {
        return solution ? std::optional(Leeway{}) : std::nullopt;
    }
    const std::vector<const Equation*> holding = rows.holdingBack(*solution);
    const auto bound = std::ranges::find_if(holding, &Equation::inequality);
    return Leeway{(*solution)[steps], bound != holding.end() ? (*bound)->owner : model::ConstraintId{}};
}

} // namespace knarr::solve
