#include "solve/route.hpp"

#include "solve/linear_questions.hpp"

namespace knarr::solve {

bool isLoose(Solver& solver, const model::Document& document) {
    const System& system = solver.system();
    std::size_t freedom = solver.plan().looseGroups;
    bool bends = false;
    for (Block& block : solver.plan().blocks) {
        if (!block.isDetermined()) {
            block.linearise(solver.values());
            freedom += block.groups().size() - block.factorEqualities().rank();
            bends = bends || block.hasInequalities() || std::ranges::any_of(block.equations(), [&](std::size_t index) {
                        return !isLinear(system.equations[index]);
                    });
        }
    }
    const auto locks = std::ranges::count_if(document.vertices, &model::Vertex::locked);
    const bool isPlaced =
        !document.components.empty() || std::ranges::any_of(document.constraints, [](const model::Constraint& each) {
            return isTack(each.type) || hasPlane(each.type);
        });
    const bool mayTurn =
        !isPlaced && locks < 2 && std::ranges::none_of(document.constraints, model::hasAxis, &model::Constraint::type);
    return bends && freedom > (isPlaced || locks > 0 ? 0U : 3U) + (mayTurn ? 3U : 0U);
}

Route::Route(Solver& solver, std::size_t variable, double sense, std::stop_token stop)
    : solver_(&solver), variable_(variable), sense_(sense),
      stride_(std::max(std::abs(solver.values()[variable]), 1e-3) / 16), stop_(std::move(stop)),
      milestones_{solver.values()} {}

bool Route::step(const Values& from, double value) {
    Values proposal = from;
    proposal[variable_] = value;
    solver_->system().derive(proposal, variable_);
    solver_->restore(from);
    return solver_->advance(std::move(proposal));
}

void Route::extend() {
    constexpr double usualStrain = 0.28;
    const double from = milestones_.back()[variable_];
    const bool lands = step(milestones_.back(), from + sense_ * stride_);
    const double strain = lands ? solver_->system().strain(milestones_.back(), solver_->values()) : 3 * usualStrain;
    if (lands) {
        milestones_.push_back(solver_->values());
    }
    stride_ *= strain > usualStrain / 4 ? usualStrain / strain : 4;
    const double travelled = std::abs(from - milestones_[0][variable_]);
    triesLeft_ = stride_ < 1e-7 * (travelled + std::abs(from)) ? 0 : triesLeft_ - 1;
}

bool Route::soonReaches(double value) {
    const double first = stride_;
    while (triesLeft_ > 0 && !stop_.stop_requested() && sense_ * (value - milestones_.back()[variable_]) >= 0) {
        if (stride_ < first / 3 && sense_ * (value - milestones_.back()[variable_]) > 6 * stride_) {
            return false;
        }
        extend();
    }
    return true;
}

std::optional<Values> Route::at(double value) {
    const auto isPassed = [&](const Values& milestone) { return sense_ * (value - milestone[variable_]) >= 0; };
    while (triesLeft_ > 0 && !stop_.stop_requested() && isPassed(milestones_.back())) {
        extend();
    }
    const Values& from = *(std::ranges::partition_point(milestones_.begin() + 1, milestones_.end(), isPassed) - 1);
    return value == from[variable_] ? std::optional(from)
           : step(from, value)      ? std::optional(solver_->values())
                                    : std::nullopt;
}

} // namespace knarr::solve
