#pragma once

#include "solve/least_norm.hpp"
#include "solve/substitution.hpp"

namespace knarr::solve {

/// Equations that are solved together for some groups of variables, all other variables being given.
/// Its rows are the equations and its columns the groups.
class Block {
public:
    /// `columnOf` is scratch space: one nowhere for each variable, before and after.
    Block(const System& system, const Substitution& substitution, std::vector<std::size_t> equations,
          std::vector<std::size_t> groups, bool determined, std::vector<std::size_t>& columnOf);

    [[nodiscard]] std::span<const std::size_t> equations() const { return equations_; }
    [[nodiscard]] std::span<const std::size_t> groups() const { return groups_; }
    [[nodiscard]] const Equation& equation(std::size_t row) const { return system_->equations[equations_[row]]; }
    [[nodiscard]] const System& system() const { return *system_; }
    /// By its structure, it has no freedom.
    [[nodiscard]] bool isDetermined() const { return determined_; }
    [[nodiscard]] bool hasInequalities() const { return hasInequalities_; }

    /// Computes the residuals and the Jacobian.
    void linearise(const Values& at);
    /// The same at `from`, with the residuals carried to `to` along the tangent.
    void extrapolate(const Values& from, const Values& to);
    /// From now on, no angle or distance from a line is met on the other side than at `at`.
    void keepSides(const Values& at);
    void forgetSides() { sides_.clear(); }
    [[nodiscard]] bool hasSidedRows() const { return !sidedRows_.empty(); }
    /// Reads the weights of the variables again.
    void reweigh();

    [[nodiscard]] const Pattern& pattern() const { return pattern_; }
    [[nodiscard]] std::span<const double> jacobian() const { return jacobian_; }
    [[nodiscard]] std::span<const double> residuals() const { return residuals_; }
    [[nodiscard]] std::span<const double> freedoms() const { return freedoms_; }
    /// Of the last residuals; a satisfied inequality has none.
    [[nodiscard]] double errorOf(std::size_t row) const {
        return hasInequalities_ && equation(row).inequality ? std::max(0.0, -residuals_[row])
                                                            : std::abs(residuals_[row]);
    }
    [[nodiscard]] double worstError() const;
    [[nodiscard]] double errorSum(int power) const;
    /// One row of the Jacobian times a step.
    [[nodiscard]] double changeOf(std::size_t row, std::span<const double> step) const;

    /// Factors the Jacobian without the rows that `active` leaves out; it may be empty for all.
    LeastNorm& factor(double damping, const std::vector<bool>& active = {});
    /// Factors the equalities alone, leaving out dependent rows.
    LeastNorm& factorEqualities();
    /// Undamped factors of a Jacobian so near to the present one that they will serve to predict a step.
    LeastNorm& recentFactors();

    void move(Values& values, std::span<const double> step, double share) const;
    /// How much a step changes the block's most strained arm, as a fraction of its length.
    [[nodiscard]] double strainOf(const Values& at, std::span<const double> step) const;

private:
    struct LocalArm {
        Arm arm;
        std::array<std::uint32_t, 6> columns{};
    };

    void followSide(std::size_t row, Vec3& side, const Values& at);
    template <class PerRow>
    void evaluateRows(const Values& at, PerRow perRow);

    const System* system_;
    const Substitution* substitution_;
    std::vector<std::size_t> equations_, groups_;
    bool determined_, hasInequalities_ = false;
    Pattern pattern_;
    std::vector<std::uint32_t> slots_; ///< For each input of each row, its entry; the last entry takes the given ones.
    std::vector<LocalArm> arms_;
    std::vector<std::size_t> sidedRows_;
    std::vector<Vec3> sides_; ///< Beside `sidedRows_`, while they are kept.
    std::vector<double> jacobian_, residuals_, freedoms_, gradient_, masked_;
    std::vector<double> factored_; ///< The Jacobian that `recentFactors` last factored, while that still stands.
    std::optional<LeastNorm> leastNorm_;
};

} // namespace knarr::solve
