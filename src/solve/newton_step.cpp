#include "solve/steps.hpp"

#include <utility>

namespace knarr::solve {
namespace {

class NewtonStepper {
public:
    NewtonStepper(Block& block, double tolerance)
        : block_(block), tolerance_(tolerance), rightSide_(block.equations().size()), step_(block.groups().size()) {}

    [[nodiscard]] std::span<const double> step() const { return step_; }

    /// Damping that fades with the square of the error keeps convergence quadratic, redundant rows or not.
    [[nodiscard]] double dampingFor(double error, double caution) const {
        const double relative = std::min(error / block_.system().typicalLength, 1.0);
        return std::max(caution * relative * relative, 1e-30);
    }

    /// The least step that makes the linearised equations hold.
    void findStep(double damping) {
        std::ranges::transform(block_.residuals(), rightSide_.begin(), std::negate{});
        if (!block_.hasInequalities()) {
            factors_ = damping == 0 ? &block_.recentFactors() : &block_.factor(damping);
            factors_->solve(rightSide_, step_);
            return;
        }
        std::vector<bool> active(rightSide_.size());
        std::vector<double> multipliers(rightSide_.size());
        for (std::size_t row = 0; row < active.size(); ++row) {
            active[row] = !block_.equation(row).inequality || rightSide_[row] > -tolerance_;
        }
        // Which of several bounds must hold the step back is a question for a linear program.
        const std::optional<std::vector<double>> feasible =
            hasRivalBounds(active) ? feasibleStep(block_) : std::nullopt;
        for (std::size_t row = 0; feasible && row < active.size(); ++row) {
            active[row] = !block_.equation(row).inequality ||
                          block_.changeOf(row, *feasible) < rightSide_[row] + 1e-6 * block_.worstError();
        }
        int changes = 1;
        for (int round = 0; round < 10 && changes > 0; ++round) {
            factors_ = &block_.factor(damping, active);
            factors_->solve(rightSide_, step_, multipliers);
            changes = 0;
            for (std::size_t row = 0; row < active.size(); ++row) {
                const bool wrong =
                    active[row] ? multipliers[row] < 0 : block_.changeOf(row, step_) < rightSide_[row] - tolerance_;
                if (block_.equation(row).inequality && wrong) {
                    active[row].flip();
                    ++changes;
                }
            }
        }
        if (changes > 0 && feasible) {
            step_ = *feasible;
        }
    }

    /// The same with the factors of the last step, which costs a small part of making new ones.
    void repeatStep() {
        std::ranges::transform(block_.residuals(), rightSide_.begin(), std::negate{});
        factors_->solve(rightSide_, step_);
    }

    /// The response to a fixed nudge of every equation. It is dominated by the direction that is nearest to singular,
    /// and so turns round when a step has jumped over a fold. Empty where redundancy would blur it.
    [[nodiscard]] std::vector<double> handedness() {
        if (factors_->dependentRows() > 0 || block_.hasInequalities()) {
            return {};
        }
        for (std::size_t row = 0; row < rightSide_.size(); ++row) {
            rightSide_[row] = static_cast<double>((row + 1) * 40503U % 65536U) / 65536 - 0.3;
        }
        std::vector<double> response(step_.size());
        factors_->solve(rightSide_, response);
        return response;
    }

private:
    [[nodiscard]] bool hasRivalBounds(const std::vector<bool>& active) const {
        constexpr std::size_t mostRows = 1500;
        std::size_t count = 0;
        for (std::size_t row = 0; row < active.size(); ++row) {
            const Equation& equation = block_.equation(row);
            count += active[row] && equation.inequality && equation.owner != model::ConstraintId{} ? 1U : 0U;
        }
        return count > 1 && active.size() <= mostRows && block_.worstError() > 1e3 * tolerance_;
    }

    Block& block_;
    double tolerance_;
    std::vector<double> rightSide_, step_;
    LeastNorm* factors_ = nullptr;
};

/// Corrects without factoring again, for as long as that cuts the error thirtyfold each time. True if it holds then.
bool correctCheaply(NewtonStepper& stepper, Block& block, Values& values, double tolerance) {
    block.linearise(values);
    while (block.worstError() > tolerance && !block.hasInequalities()) {
        const double before = block.errorSum(2);
        stepper.repeatStep();
        if (!(block.strainOf(values, stepper.step()) <= greatestStrain)) {
            return false;
        }
        block.move(values, stepper.step(), 1);
        block.linearise(values);
        if (!(block.errorSum(2) < 1e-3 * before)) {
            block.move(values, stepper.step(), -1);
            return false;
        }
    }
    return block.worstError() <= tolerance;
}

} // namespace

Progress settleByNewton(Block& block, Values& values, double tolerance, const std::stop_token& stop) {
    block.linearise(values);
    if (block.worstError() <= tolerance) {
        return Progress::converged;
    }
    NewtonStepper stepper(block, tolerance);
    double caution = 0.1;
    int stalls = 0;
    for (int iteration = 0; iteration < 300 && !stop.stop_requested(); ++iteration) {
        const double worst = block.worstError();
        const double before = block.errorSum(2);
        if (worst <= tolerance) {
            return Progress::converged;
        }
        stepper.findStep(stepper.dampingFor(worst, caution));
        const double strain = block.strainOf(values, stepper.step());
        if (!std::isfinite(strain) ||
            !std::isfinite(std::accumulate(stepper.step().begin(), stepper.step().end(), before))) {
            return Progress::stuck;
        }
        const double share = std::min(1.0, greatestStrain / strain);
        block.move(values, stepper.step(), share);
        block.linearise(values);
        const double after = block.errorSum(2);
        if (!(after < before)) {
            block.move(values, stepper.step(), -share);
            block.linearise(values);
            caution = std::max(caution, 1e-2) * 10;
            stalls += stepper.dampingFor(worst, caution) > 1e3 || caution > 1e20 ? 4 : 0;
        } else if (after > 0.25 * before && share == 1) {
            caution /= 3;
            stalls = after > (1 - 1e-4) * before ? stalls + 1 : 0;
        }
        if (stalls >= 4) {
            return Progress::stuck;
        }
    }
    return Progress::exhausted;
}

bool followByNewton(Block& block, const Values& before, Values& values, double tolerance) {
    const auto changed = [&](std::size_t input) { return values[input] != before[input]; };
    const auto affected = [&](std::size_t index) {
        return std::ranges::any_of(block.system().inputsOf(block.system().equations[index]), changed);
    };
    if (std::ranges::none_of(block.equations(), affected)) {
        return true;
    }
    NewtonStepper stepper(block, tolerance);
    block.extrapolate(before, values);
    // The tangent is taken on the solution, where redundant rows are exactly dependent and need no damping.
    stepper.findStep(0);
    block.move(values, stepper.step(), 1);
    if (correctCheaply(stepper, block, values, tolerance)) {
        return true;
    }
    const std::vector<double> handedness = stepper.handedness();
    double previous = geometry::infinity;
    for (int iteration = 0; iteration < 24; ++iteration) {
        block.linearise(values);
        const double worst = block.worstError();
        if (worst <= tolerance) {
            const std::vector<double> now =
                iteration == 0 || handedness.empty() ? std::vector<double>{} : stepper.handedness();
            return now.empty() || std::inner_product(now.begin(), now.end(), handedness.begin(), 0.0) >= 0;
        }
        const double error = block.errorSum(2);
        if (!(error < 0.6 * previous)) {
            return false;
        }
        // Once a step has gained this much, its factors are good for the next too.
        if (error < 1e-5 * std::exchange(previous, error) && iteration > 0 && !block.hasInequalities()) {
            stepper.repeatStep();
        } else {
            stepper.findStep(stepper.dampingFor(worst, 0.01));
        }
        if (!(block.strainOf(values, stepper.step()) <= greatestStrain)) {
            return false;
        }
        block.move(values, stepper.step(), 1);
    }
    return false;
}

} // namespace knarr::solve
