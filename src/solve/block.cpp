#include "solve/block.hpp"

#include "solve/sides.hpp"

namespace knarr::solve {

Block::Block(const System& system, const Substitution& substitution, std::vector<std::size_t> equations,
             std::vector<std::size_t> groups, bool determined, std::vector<std::size_t>& columnOf)
    : system_(&system), substitution_(&substitution), equations_(std::move(equations)), groups_(std::move(groups)),
      determined_(determined), residuals_(equations_.size()) {
    constexpr std::uint32_t given = std::numeric_limits<std::uint32_t>::max();
    for (std::size_t column = 0; column < groups_.size(); ++column) {
        columnOf[groups_[column]] = column;
    }
    const auto columnAt = [&](std::size_t variable) {
        const std::size_t group = substitution.groupOf(variable);
        return group == nowhere || columnOf[group] == nowhere ? given : static_cast<std::uint32_t>(columnOf[group]);
    };
    std::size_t inputCount = 0;
    std::size_t armCount = 0;
    for (const std::size_t index : equations_) {
        inputCount += system.equations[index].inputCount;
        armCount += system.equations[index].armCount;
    }
    pattern_.columnCount = groups_.size();
    pattern_.rowStarts.reserve(equations_.size() + 1);
    pattern_.columns.reserve(inputCount);
    slots_.reserve(inputCount);
    arms_.reserve(armCount);
    std::vector<std::uint32_t> lastSlot(groups_.size(), given);
    for (const std::size_t index : equations_) {
        const Equation& equation = system.equations[index];
        hasInequalities_ = hasInequalities_ || equation.inequality;
        if (hasSides(equation.first) && keepsToOneSide(system, equation)) {
            sidedRows_.push_back(pattern_.rowCount());
        }
        gradient_.resize(std::max(gradient_.size(), equation.inputCount));
        for (const std::size_t input : system.inputsOf(equation)) {
            const std::uint32_t column = columnAt(input);
            if (column != given && (lastSlot[column] == given || lastSlot[column] < pattern_.rowStarts.back())) {
                lastSlot[column] = static_cast<std::uint32_t>(pattern_.columns.size());
                pattern_.columns.push_back(column);
            }
            slots_.push_back(column == given ? given : lastSlot[column]);
        }
        pattern_.rowStarts.push_back(pattern_.columns.size());
        for (const Arm& arm : std::span(system.arms).subspan(equation.firstArm, equation.armCount)) {
            LocalArm& local = arms_.emplace_back(LocalArm{arm});
            for (std::size_t k = 0; k < 3; ++k) {
                local.columns[k] = columnAt(arm.from + k);
                local.columns[3 + k] = columnAt(arm.to + k);
            }
        }
    }
    std::ranges::replace(slots_, given, static_cast<std::uint32_t>(pattern_.columns.size()));
    jacobian_.resize(pattern_.columns.size() + 1);
    for (const std::size_t group : groups_) {
        columnOf[group] = nowhere;
    }
    reweigh();
}

void Block::reweigh() {
    factored_.clear();
    freedoms_.resize(groups_.size());
    for (std::size_t column = 0; column < groups_.size(); ++column) {
        double weight = 0;
        for (const std::size_t member : substitution_->membersOf(groups_[column])) {
            weight += system_->weights[member];
        }
        freedoms_[column] = 1 / weight;
    }
}

void Block::keepSides(const Values& at) {
    sides_.resize(sidedRows_.size());
    std::ranges::transform(sidedRows_, sides_.begin(), [&](std::size_t row) {
        return sideOf(equation(row).first, system_->inputsOf(equation(row)).data(), at);
    });
}

/// The side turns with the sketch, which no step turns far.
void Block::followSide(std::size_t row, Vec3& side, const Values& at) {
    const Equation& current = equation(row);
    const Vec3 now = sideOf(current.first, system_->inputsOf(current).data(), at);
    const bool isBeyond = dot(now, side) < 0 && countBeyondLine(*system_, current, at, residuals_[row], gradient_);
    if (!isBeyond && now != Vec3{}) {
        side = now;
    }
}

template <class PerRow>
void Block::evaluateRows(const Values& at, PerRow perRow) {
    std::ranges::fill(jacobian_, 0.0);
    const std::uint32_t* slot = slots_.data();
    std::size_t sided = 0;
    for (std::size_t row = 0; row < equations_.size(); ++row) {
        const Equation& current = equation(row);
        residuals_[row] = system_->evaluate(current, at, gradient_);
        if (sided < sides_.size() && sidedRows_[sided] == row) {
            followSide(row, sides_[sided++], at);
        }
        for (std::size_t i = 0; i < current.inputCount; ++i) {
            jacobian_[*slot++] += gradient_[i];
        }
        perRow(row);
    }
}

void Block::linearise(const Values& at) {
    evaluateRows(at, [](std::size_t) {});
}

void Block::extrapolate(const Values& from, const Values& to) {
    evaluateRows(from, [&](std::size_t row) {
        const std::span<const std::size_t> inputs = system_->inputsOf(equation(row));
        for (std::size_t i = 0; i < inputs.size(); ++i) {
            residuals_[row] += gradient_[i] * (to[inputs[i]] - from[inputs[i]]);
        }
    });
}

double Block::worstError() const {
    double worst = 0;
    for (std::size_t row = 0; row < residuals_.size(); ++row) {
        worst = std::isnan(residuals_[row]) ? geometry::infinity : std::max(worst, errorOf(row));
    }
    return worst;
}

double Block::errorSum(int power) const {
    double sum = 0;
    for (std::size_t row = 0; row < residuals_.size(); ++row) {
        const double error = std::isnan(residuals_[row]) ? geometry::infinity : errorOf(row);
        sum += power == 1 ? error : error * error;
    }
    return sum;
}

double Block::changeOf(std::size_t row, std::span<const double> step) const {
    double change = 0;
    for (std::size_t i = pattern_.rowStarts[row]; i < pattern_.rowStarts[row + 1]; ++i) {
        change += jacobian_[i] * step[pattern_.columns[i]];
    }
    return change;
}

LeastNorm& Block::factor(double damping, const std::vector<bool>& active) {
    factored_.clear();
    if (!leastNorm_) {
        leastNorm_.emplace(pattern_);
    }
    if (!active.empty()) {
        masked_ = jacobian_;
        for (std::size_t row = 0; row < active.size(); ++row) {
            if (!active[row]) {
                std::fill(&masked_[pattern_.rowStarts[row]], &masked_[pattern_.rowStarts[row + 1]], 0.0);
            }
        }
    }
    leastNorm_->factor(active.empty() ? jacobian_ : masked_, freedoms_, damping);
    return *leastNorm_;
}

LeastNorm& Block::recentFactors() {
    // The last entry only collects what belongs to no column.
    const auto isNear = [](double a, double b) { return std::abs(a - b) <= 1e-5 * (1 + std::abs(a)); };
    if (factored_.empty() || !std::equal(factored_.begin(), factored_.end() - 1, jacobian_.begin(), isNear)) {
        factor(0);
        factored_ = jacobian_;
    }
    return *leastNorm_;
}

LeastNorm& Block::factorEqualities() {
    std::vector<bool> active;
    for (std::size_t row = 0; hasInequalities_ && row < equations_.size(); ++row) {
        active.push_back(!equation(row).inequality);
    }
    return factor(0, active);
}

void Block::move(Values& values, std::span<const double> step, double share) const {
    for (std::size_t column = 0; column < groups_.size(); ++column) {
        for (const std::size_t member : substitution_->membersOf(groups_[column])) {
            values[member] += share * step[column];
        }
    }
}

double Block::strainOf(const Values& at, std::span<const double> step) const {
    const auto moveOf = [&](std::uint32_t column) { return column < step.size() ? step[column] : 0.0; };
    double worst = 0;
    for (const auto& [arm, columns] : arms_) {
        const Vec3 before = pointAt(at, arm.to) - pointAt(at, arm.from);
        const Vec3 change{moveOf(columns[3]) - moveOf(columns[0]), moveOf(columns[4]) - moveOf(columns[1]),
                          moveOf(columns[5]) - moveOf(columns[2])};
        worst = std::max(worst, dot(change, change) / std::max(dot(before, before), arm.shortest * arm.shortest));
    }
    return std::sqrt(worst);
}

} // namespace knarr::solve
