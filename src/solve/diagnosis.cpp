#include "solve/diagnosis.hpp"

#include <map>

namespace knarr::solve {
namespace {

/// A fixed sequence of numbers that stand in no special relation to any model.
class GenericNumbers {
public:
    std::vector<double> take(std::size_t count) {
        std::vector<double> numbers(count);
        for (double& number : numbers) {
            state_ = state_ * 6364136223846793005U + 1442695040888963407U;
            const double share = static_cast<double>(state_ >> 11U) / 9007199254740992.0;
            number = share < 0.5 ? share - 1 : share;
        }
        return numbers;
    }

private:
    std::uint64_t state_ = 1;
};

/// For each row of a block, its part in some vanishing combinations of rows. A set of rows can go without loss of
/// rank exactly if these vectors are independent.
class Dependencies {
public:
    Dependencies(LeastNorm& factors, std::size_t rowCount, GenericNumbers& generic) : parts_(rowCount) {
        constexpr std::size_t mostCombinations = 192;
        for (std::size_t k = 0; k < std::min(factors.dependentRows(), mostCombinations); ++k) {
            const std::vector<double> combination = factors.dependency(generic.take(factors.dependentRows()));
            for (std::size_t row = 0; row < rowCount; ++row) {
                parts_[row].push_back(combination[row]);
            }
        }
    }

    /// Takes the row away, if the rows that are left still imply it.
    bool remove(std::size_t row) {
        std::vector<double> rest = parts_[row];
        const auto product = [&](const std::vector<double>& other) {
            return std::inner_product(rest.begin(), rest.end(), other.begin(), 0.0);
        };
        const double whole = std::sqrt(product(rest));
        // Rounding adds up over many dependent rows, as the facets of a mesh have, and gives every row a small part.
        const double noise = rest.size() < 64 ? 1e-6 : 5e-3;
        if (removed_.size() == rest.size() || whole < noise) {
            return false;
        }
        for (const std::vector<double>& direction : removed_) {
            const double along = product(direction);
            std::ranges::transform(rest, direction, rest.begin(),
                                   [along](double a, double b) { return a - along * b; });
        }
        const double length = std::sqrt(product(rest));
        if (length < noise * std::max(1.0, whole)) {
            return false;
        }
        std::ranges::transform(rest, rest.begin(), [length](double a) { return a / length; });
        removed_.push_back(std::move(rest));
        return true;
    }
    void putBackLast() { removed_.pop_back(); }

private:
    std::vector<std::vector<double>> parts_, removed_;
};

/// Where an equality stands with respect to redundancy.
struct Standing {
    bool idle = false; ///< It restrains nothing that is not fixed already.
    Dependencies* dependencies = nullptr;
    std::size_t row = 0;
};

bool removeAll(const System& system, std::span<const std::size_t> equations, std::span<const Standing> standings) {
    std::vector<Dependencies*> touched;
    for (const std::size_t index : equations) {
        const Standing& standing = standings[index];
        if (standing.idle || system.equations[index].inequality) {
            continue;
        }
        if (standing.dependencies == nullptr || !standing.dependencies->remove(standing.row)) {
            std::ranges::for_each(touched, &Dependencies::putBackLast);
            return false;
        }
        touched.push_back(standing.dependencies);
    }
    return true;
}

std::vector<model::ConstraintId> findRedundant(const System& system, const model::Document& document,
                                               std::span<const Standing> standings) {
    const geometry::Buckets<std::size_t> equationsOf(document.constraints.size(), [&](auto put) {
        for (std::size_t index = 0; index < system.equations.size(); ++index) {
            if (system.equations[index].owner != model::ConstraintId{}) {
                put(document.constraints.rank(system.equations[index].owner), index);
            }
        }
    });
    std::vector<model::ConstraintId> redundant;
    // The latest first: it is the one that the user did not need to add.
    for (std::size_t rank = equationsOf.size(); rank-- > 0;) {
        const model::Constraint& constraint = document.constraints.atRank(rank);
        if (constraint.relation == model::Relation::equal && removeAll(system, equationsOf[rank], standings)) {
            redundant.push_back(constraint.id);
        }
    }
    std::ranges::reverse(redundant);
    return redundant;
}

/// A group can move if a generic motion, projected onto what the equations allow, still moves it.
void markImmobile(Block& block, LeastNorm& factors, GenericNumbers& generic, std::vector<bool>& immobile) {
    const std::vector<double> motion = generic.take(block.groups().size());
    std::vector<double> change(block.equations().size());
    for (std::size_t row = 0; row < change.size(); ++row) {
        change[row] = block.changeOf(row, motion);
    }
    std::vector<double> restrained(motion.size());
    factors.solve(change, restrained);
    for (std::size_t column = 0; column < motion.size(); ++column) {
        immobile[block.groups()[column]] = std::abs(motion[column] - restrained[column]) < 1e-6;
    }
}

} // namespace

Diagnosis diagnose(Solver& solver, const model::Document& document) {
    const System& system = solver.system();
    Plan& plan = solver.plan();
    Diagnosis diagnosis;
    GenericNumbers generic;
    std::size_t freedom = plan.looseGroups;
    std::vector<bool> immobile(system.values.size());
    std::vector<Standing> standings(system.equations.size());
    std::map<const Block*, Dependencies> dependencies;
    bool anyIdle = !plan.checks.empty();
    for (const std::size_t index : plan.checks) {
        standings[index].idle = true;
    }
    for (Block& block : plan.blocks) {
        block.linearise(solver.values());
        LeastNorm& factors = block.factorEqualities();
        freedom += block.groups().size() - std::min(factors.rank(), block.groups().size());
        markImmobile(block, factors, generic, immobile);
        const std::size_t rowCount = block.equations().size();
        Dependencies* own = factors.dependentRows() == 0
                                ? nullptr
                                : &dependencies.try_emplace(&block, factors, rowCount, generic).first->second;
        for (std::size_t row = 0; row < rowCount; ++row) {
            standings[block.equations()[row]] = {factors.isZeroRow(row), own, row};
            anyIdle = anyIdle || factors.isZeroRow(row);
        }
    }
    diagnosis.degreesOfFreedom = freedom - std::min(freedom, system.idleFreedom);
    const auto moves = [&](std::size_t variable) {
        const std::size_t group = solver.substitution().groupOf(variable);
        return group != nowhere && !immobile[group];
    };
    diagnosis.freeVertices.reserve(system.vertexCount);
    for (std::size_t rank = 0; rank < system.vertexCount; ++rank) {
        if (moves(3 * rank) || moves(3 * rank + 1) || moves(3 * rank + 2)) {
            diagnosis.freeVertices.push_back(document.vertices.atRank(rank).id);
        }
    }
    if (anyIdle || !dependencies.empty()) {
        diagnosis.redundant = findRedundant(system, document, standings);
    }
    return diagnosis;
}

} // namespace knarr::solve
