#include "ranges/solver_path.hpp"

#include "model/error.hpp"
#include "model/names.hpp"

namespace knarr::ranges {

SolverPath::SolverPath(solve::Solver& solver, const model::Document& document, const Driver& driver, bool isLoose,
                       std::stop_token stop)
    : solver_(&solver), document_(&document), driver_(&driver), stop_(std::move(stop)), start_(solver.values()),
      accepted_(start_), isLoose_(isLoose) {}

SolverPath::~SolverPath() {
    solver_->restore(start_);
}

solve::Values SolverPath::withValue(double value) const {
    solve::Values values = accepted_;
    values[driver_->variable] = value;
    solver_->system().derive(values, driver_->variable);
    return values;
}

const model::Constraint* SolverPath::dimensionOffScale(const solve::Values& values) const {
    for (std::size_t rank = 0; driver_->isFollowed && rank < document_->constraints.size(); ++rank) {
        const std::size_t variable = solver_->system().constraintValues[rank];
        const Interval domain = domainOf(document_->constraints.atRank(rank));
        if (variable != solve::nowhere && !(values[variable] >= domain.low && values[variable] <= domain.high)) {
            return &document_->constraints.atRank(rank);
        }
    }
    return nullptr;
}

Positions SolverPath::adopt() {
    probed_ = solver_->values();
    Positions positions(document_->vertices.size());
    for (std::size_t i = 0; i < positions.size(); ++i) {
        positions[i] = solve::pointAt(probed_, 3 * i);
    }
    return positions;
}

std::optional<Positions> SolverPath::probe(double value) {
    solve::Values proposal = withValue(value);
    solver_->restore(accepted_);
    if (isLoose_ && dimensionOffScale(proposal) == nullptr) {
        if (!route_) {
            route_.emplace(*solver_, driver_->variable, value < driver_->value ? -1 : 1, stop_);
        }
        const std::optional<solve::Values> there =
            isHasty_ && !route_->soonReaches(value) ? std::nullopt : route_->at(value);
        solver_->restore(there.value_or(accepted_));
        return there ? std::optional(adopt()) : std::nullopt;
    }
    return dimensionOffScale(proposal) == nullptr && solver_->advance(std::move(proposal)) ? std::optional(adopt())
                                                                                           : std::nullopt;
}

std::optional<solve::Values> SolverPath::straightRates() {
    if (driver_->formulas && !driver_->formulas->isStraight()) {
        return std::nullopt;
    }
    for (const double share : {1.0 / 32, -1.0 / 32, 1.0 / 1024, -1.0 / 1024}) {
        const double change = share * driver_->scale;
        std::array<solve::Values, 2> ahead;
        for (std::size_t i = 0; i < 2; ++i) {
            solver_->restore(start_);
            const bool lands = solver_->advance(withValue(driver_->value + (i == 0 ? change : change / 2)));
            ahead.at(i) = lands ? solver_->values() : solve::Values{};
        }
        if (ahead[0].empty() || ahead[1].empty()) {
            continue;
        }
        solve::Values& rates = ahead[0];
        for (std::size_t i = 0; i < rates.size(); ++i) {
            if (i < 3 * document_->vertices.size() &&
                std::abs(rates[i] + start_[i] - 2 * ahead[1][i]) > 20 * solver_->system().tolerance(start_)) {
                return std::nullopt;
            }
            rates[i] = (rates[i] - start_[i]) / change;
        }
        return rates;
    }
    return std::nullopt;
}

std::optional<Positions> SolverPath::leap(double value) {
    // No route leads past such a point, and a typed value would not get there either.
    if (isLoose_) {
        return std::nullopt;
    }
    solver_->restore(withValue(value));
    const bool lands = dimensionOffScale(solver_->values()) == nullptr &&
                       solver_->settle(solve::Method::newton, stop_) == solve::Progress::converged;
    return lands ? std::optional(adopt()) : std::nullopt;
}

Obstacle SolverPath::whyStuck(double beyond) {
    const solve::System& system = solver_->system();
    if (const model::Constraint* follower = dimensionOffScale(withValue(beyond))) {
        return {Obstacle::Kind::endOfScale, {follower->vertices, {}}, {}, {follower->id}};
    }
    // A bound is to blame if it is just met, and would be broken.
    solver_->restore(withValue(beyond));
    solver_->settle(solve::Method::newton, stop_);
    for (const solve::Equation& equation : system.equations) {
        if (equation.inequality && system.residual(equation, accepted_) < 1e-5 * system.size &&
            system.error(equation, solver_->values()) > 0) {
            return {Obstacle::Kind::bound, {document_->constraints[equation.owner].vertices, {}}, {}, {equation.owner}};
        }
    }
    const bool neverMoved = std::abs(accepted_[driver_->variable] - driver_->value) < 1e-6 * driver_->scale;
    Obstacle obstacle{neverMoved ? Obstacle::Kind::held : Obstacle::Kind::unsolvable};
    // Naming the others takes many solves, which a large model is spared.
    constexpr std::size_t mostConstraints = 120;
    if (document_->constraints.size() <= mostConstraints) {
        model::Document past = *document_;
        solver_->restore(accepted_);
        solver_->storeIn(past);
        setValue(past, driver_->name, model::exactText(beyond));
        try {
            obstacle.constraints = solve::solve(past, {.method = solve::Method::newton, .stop = stop_}).conflict;
        } catch (const model::InputError&) {
            // A formula has no value there, and that is reason enough.
            obstacle.constraints.clear();
        }
    }
    for (const model::ConstraintId id : obstacle.constraints) {
        std::ranges::copy(document_->constraints[id].vertices, std::back_inserter(obstacle.parts[0]));
    }
    if (driver_->dimension != nullptr) {
        std::erase(obstacle.constraints, driver_->dimension->id);
        std::ranges::copy(driver_->dimension->vertices, std::back_inserter(obstacle.parts[0]));
    }
    return obstacle;
}

} // namespace knarr::ranges
