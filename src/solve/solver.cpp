#include "solve/solver.hpp"

#include "solve/nudge.hpp"
#include "solve/restart.hpp"
#include "solve/system_builder.hpp"

namespace knarr::solve {
namespace {

/// The system's values with each dimension asking for what it measures now.
Values withTargetsAsMeasured(const System& system, Values values) {
    const double tolerance = system.tolerance(values);
    std::array<double, 25> gradient{};
    for (const auto& [variable, index] : system.targets) {
        const Equation& equation = system.equations[index];
        const double residual = system.evaluate(equation, values, gradient);
        const double slope = gradient.at(equation.inputCount - 1);
        if (slope != 0 && (equation.inequality ? -residual : std::abs(residual)) > tolerance) {
            values[variable] -= residual / slope;
        }
    }
    return values;
}

bool isLargeEdit(const System& system, const Values& measured, const Values& wanted) {
    return std::ranges::any_of(system.targets, [&](const auto& target) {
        const double from = measured[target.first];
        return std::abs(wanted[target.first] - from) > 0.3 * std::abs(from);
    });
}

System withPins(System system, const model::Document& document, const Setup& setup) {
    for (const auto& [vertex, axis] : setup.pins) {
        system.weights[3 * document.vertices.rank(vertex) + axis] = geometry::infinity;
    }
    return system;
}

} // namespace

Solver::Solver(const model::Document& document, const Setup& setup)
    : system_(withPins(buildSystem(document, setup), document, setup)), substitution_(system_),
      plan_(makePlan(system_, substitution_, Planning::ordered)), values_(system_.values) {}

void Solver::storeIn(model::Document& document) const {
    store(system_, values_, document);
}

bool Solver::isSatisfied() const {
    const double tolerance = system_.tolerance(values_);
    return std::ranges::all_of(system_.equations,
                               [&](const Equation& equation) { return system_.error(equation, values_) <= tolerance; });
}

bool Solver::checksHold(const Values& at, double tolerance) const {
    // Nothing can reduce these errors, and they add up those of the values that were typed.
    constexpr double leniency = 10;
    return std::ranges::all_of(plan_.checks, [&](std::size_t index) {
        return system_.error(system_.equations[index], at) <= leniency * tolerance;
    });
}

bool Solver::planWholeParts() {
    if (plan_.blocks.empty() || !plan_.blocks.front().isDetermined()) {
        return false;
    }
    plan_ = makePlan(system_, substitution_, Planning::wholeParts);
    return true;
}

bool Solver::confirmPlan() {
    for (Block& block : plan_.blocks) {
        if (!block.isDetermined()) {
            break;
        }
        block.linearise(values_);
        if (block.factorEqualities().rank() < block.groups().size()) {
            return !planWholeParts();
        }
    }
    return true;
}

Progress Solver::settle(Method method, const std::stop_token& stop, const Values* sidesFrom) {
    substitution_.apply(system_, values_);
    const double tolerance = system_.tolerance(values_);
    Progress worst = checksHold(values_, tolerance) ? Progress::converged : Progress::stuck;
    for (Block& block : plan_.blocks) {
        if (sidesFrom != nullptr) {
            block.keepSides(*sidesFrom);
        } else {
            block.forgetSides();
        }
        worst = std::max(worst, (method == Method::lp ? settleByLp : settleByNewton)(block, values_, tolerance, stop));
    }
    return worst;
}

bool Solver::advance(Values proposal, Method method) {
    substitution_.apply(system_, proposal);
    const double tolerance = system_.tolerance(proposal);
    if (!checksHold(proposal, tolerance)) {
        return false;
    }
    for (Block& block : plan_.blocks) {
        block.keepSides(values_);
        if (method == Method::lp ? settleByLp(block, proposal, tolerance, {}) != Progress::converged
                                 : !followByNewton(block, values_, proposal, tolerance)) {
            return false;
        }
    }
    if (!(system_.strain(values_, proposal) <= greatestStrain)) {
        return false;
    }
    values_ = std::move(proposal);
    return true;
}

bool Solver::follow(const Values& targets, Method method, const std::stop_token& stop) {
    const Values start = values_;
    double stride = 1;
    int failures = 0;
    for (double reached = 0; reached < 1;) {
        const double next = std::min(1.0, reached + stride);
        Values proposal = values_;
        for (const auto& [variable, equation] : system_.targets) {
            proposal[variable] = std::lerp(start[variable], targets[variable], next);
        }
        if (advance(std::move(proposal), method)) {
            stride = 1.5 * (next - reached);
            reached = next;
        } else if (stride = (next - reached) / 2;
                   stride < 1e-5 * reached || ++failures > (method == Method::lp ? 16 : 80) || stop.stop_requested()) {
            return false;
        }
    }
    return true;
}

bool Solver::followOnly(const std::stop_token& stop) {
    const Values wanted = values_;
    values_ = withTargetsAsMeasured(system_, wanted);
    return isSatisfied() && follow(wanted, Method::newton, stop);
}

Progress Solver::attempt(Method method, const std::stop_token& stop) {
    const Values start = values_;
    values_ = withTargetsAsMeasured(system_, start);
    const bool large = isLargeEdit(system_, values_, start);
    // What a rough sketch measures may fit only some quite other shape, which is no place to start a path from.
    if (values_ != start && (large || isSatisfied()) && settle(method, stop, &start) == Progress::converged &&
        system_.strain(start, values_) <= greatestStrain / 2) {
        if (follow(start, method, stop)) {
            return Progress::converged;
        }
        // The path may end on a fold, which only a patient approach reaches.
        for (const auto& [variable, equation] : system_.targets) {
            values_[variable] = start[variable];
        }
        if (const Values reached = values_; settle(method, stop, &reached) == Progress::converged) {
            return Progress::converged;
        }
    }
    values_ = start;
    return settle(method, stop, &start);
}

Progress Solver::solve(Method method, const std::stop_token& stop) {
    const Values drawn = values_;
    openKinks(system_, substitution_, values_);
    const Values start = values_;
    const Method first = method == Method::lp ? Method::lp : Method::newton;
    Progress progress = attempt(first, stop);
    if (progress == Progress::converged ? !confirmPlan() : planWholeParts()) {
        values_ = start;
        progress = attempt(first, stop);
    }
    if (progress != Progress::converged &&
        !(checksHold(values_, system_.tolerance(values_)) && restartUnmetParts(*this, start, method, stop))) {
        return progress;
    }
    if (values_ != drawn) {
        returnToPlanes(*this, drawn, first, stop);
    }
    return Progress::converged;
}

} // namespace knarr::solve
