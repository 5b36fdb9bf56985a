#include "construct/late.hpp"

#include "construct/checks.hpp"
#include "construct/planes.hpp"
#include "model/error.hpp"
#include "model/names.hpp"
#include "ranges/typed_path.hpp"
#include "solve/values.hpp"

#include <Eigen/Cholesky>
#include <fmt/core.h>

namespace knarr::construct {
namespace {

using Residual = std::function<std::optional<std::vector<double>>(model::Document&)>;

double normOf(const std::vector<double>& misses) {
    return Eigen::Map<const Eigen::VectorXd>(misses.data(), std::ssize(misses)).norm();
}

/// A sketch follows the face that it is on, and the next follows what is made of it, so each round settles one more.
solve::Report solveOnPlanes(model::Document& document, const solve::Options& options) {
    if (!hasPlanes(document)) {
        return solve::solve(document, options);
    }
    model::Document moved = document;
    Evaluator evaluator;
    refreshPlanes(moved, evaluator);
    for (std::size_t round = 0; round < document.recipe.steps.size() + 4; ++round) {
        solve::Report report = solve::solve(moved, options);
        if (report.status != solve::Status::solved) {
            return report;
        }
        if (!refreshPlanes(moved, evaluator)) {
            document = std::move(moved);
            return report;
        }
    }
    return {solve::Status::failed};
}

solve::Report solveAlongRange(model::Document& document, const model::Document& before, const solve::Options& options) {
    if (&document == &before || document.constraints.empty() || options.method != solve::Method::automatic) {
        return solveOnPlanes(document, options);
    }
    model::Document moved = document;
    ranges::moveAlongRange(moved, before, options.stop);
    solve::Report report = solveOnPlanes(moved, options);
    if (report.status != solve::Status::solved) {
        moved = document;
        solve::Report other = ranges::jumpToOtherInterval(moved, before) ? solveOnPlanes(moved, options) : report;
        if (other.status != solve::Status::solved) {
            return report;
        }
        report = std::move(other);
    }
    document = std::move(moved);
    return report;
}

bool settleDrawing(model::Document& document) {
    return document.constraints.empty() || solveOnPlanes(document, {.explain = false}).status == solve::Status::solved;
}

/// Gauss-Newton with least-norm steps, by differences. Returns the length of the misses that remain.
double descend(model::Document& document, std::span<const std::string> variables, const Residual& residual,
               double enough) {
    std::optional<std::vector<double>> misses = residual(document);
    const auto shifted = [&](const Eigen::VectorXd& step) {
        model::Document moved = document;
        for (std::size_t i = 0; i < variables.size(); ++i) {
            assign(moved, variables[i], solve::evaluate(document, variables[i]) + step[static_cast<Eigen::Index>(i)]);
        }
        return moved;
    };
    const Eigen::Index count = std::ssize(variables);
    for (int round = 0; round < 15 && misses && normOf(*misses) > enough; ++round) {
        const Eigen::Map<const Eigen::VectorXd> here(misses->data(), std::ssize(*misses));
        Eigen::MatrixXd slopes = Eigen::MatrixXd::Zero(here.size(), count);
        for (Eigen::Index i = 0; i < count; ++i) {
            const double nudge =
                1e-6 * (1 + std::abs(solve::evaluate(document, variables[static_cast<std::size_t>(i)])));
            for (const double step : {nudge, -nudge}) {
                model::Document moved = shifted(step * Eigen::VectorXd::Unit(count, i));
                if (const auto there = residual(moved)) {
                    slopes.col(i) = (Eigen::Map<const Eigen::VectorXd>(there->data(), here.size()) - here) / step;
                    break;
                }
            }
        }
        Eigen::MatrixXd normal = slopes.transpose().lazyProduct(slopes);
        normal.diagonal().array() += 1e-12 * normal.trace() + 1e-300;
        const Eigen::VectorXd step = normal.ldlt().solve(-slopes.transpose().lazyProduct(here));
        bool gained = false;
        for (int halving = 0; halving < 7 && !gained && step.allFinite() && step.norm() < 1e9; ++halving) {
            model::Document moved = shifted(std::ldexp(1.0, -halving) * step);
            auto there = residual(moved);
            gained = there && normOf(*there) < (1 - 1e-6) * normOf(*misses);
            if (gained) {
                document = std::move(moved);
                misses = std::move(there);
            }
        }
        if (!gained) {
            break;
        }
    }
    return misses ? normOf(*misses) : geometry::infinity;
}

class LateSolver {
public:
    LateSolver(const model::Document& wanted, const model::Document& before) : wanted_(wanted), state_(wanted) {
        std::ranges::transform(wanted.recipe.late, std::back_inserter(variables_),
                               &model::LateConstraint::maintainedBy);
        const auto note = [&](const std::string& name, const std::string& value, const std::string* old) {
            if (old != nullptr && *old != value && !old->empty() && !value.empty()) {
                changes_.push_back({name, solve::evaluate(before, name), solve::evaluate(wanted, value)});
            }
        };
        for (const model::Parameter& parameter : wanted.parameters) {
            const model::Parameter* old = findParameter(before, parameter.name);
            note(parameter.name, parameter.value, old != nullptr ? &old->value : nullptr);
        }
        for (const model::Constraint& constraint : wanted.constraints) {
            const bool isOld = isDimension(constraint) && before.constraints.contains(constraint.id) &&
                               before.constraints[constraint.id].name == constraint.name;
            note(constraint.name, constraint.value, isOld ? &before.constraints[constraint.id].value : nullptr);
        }
    }

    std::optional<model::Document> run(const std::stop_token& stop) {
        setShare(state_, 0);
        // What is unmet at the start, as a new constraint is, is worked off along the way too.
        const std::optional<std::vector<double>> start = errorsOf(state_);
        double share = 0;
        // A short first step tells how fast each variable changes, so that longer ones start near their solution.
        double stride = 1.0 / 1024;
        std::vector<double> rates(variables_.size());
        // Few failures are allowed, since a range search asks again and again just beyond a limit.
        // Each success buys one back, as the way may only be getting steeper.
        for (int failures = 0, steps = 0; start && failures < 12 && ++steps < 300 && !stop.stop_requested();) {
            const double next = std::min(share + stride, 1.0);
            model::Document trial = state_;
            setShare(trial, next);
            for (std::size_t i = 0; i < rates.size(); ++i) {
                assign(trial, variables_[i], solve::evaluate(state_, variables_[i]) + (next - share) * rates[i]);
            }
            const Residual residual = [&](model::Document& document) {
                std::optional<std::vector<double>> errors = errorsOf(document);
                for (std::size_t i = 0; errors && i < errors->size(); ++i) {
                    (*errors)[i] -= (1 - next) * (*start)[i];
                }
                return errors;
            };
            const bool holds = descend(trial, variables_, residual, 1e-11 * scaleOf(trial)) <= 1e-9 * scaleOf(trial);
            stride = (next - share) * (!holds ? 0.3 : share == 0 ? 200 : 2);
            failures = holds ? std::max(failures - 1, 0) : failures + 1;
            if (holds && next == 1) {
                return withFormulas(trial);
            }
            if (holds) {
                for (std::size_t i = 0; i < rates.size(); ++i) {
                    rates[i] = (solve::evaluate(trial, variables_[i]) - solve::evaluate(state_, variables_[i])) /
                               (next - share);
                }
                state_ = std::move(trial);
                share = next;
            }
        }
        return std::nullopt;
    }

private:
    struct Change {
        std::string name;
        double from = 0, to = 0;
    };

    [[nodiscard]] double scaleOf(const model::Document& document) const {
        double scale = sizeOf(document);
        std::ranges::for_each(variables_,
                              [&](const std::string& name) { scale += std::abs(solve::evaluate(document, name)); });
        return scale;
    }

    void setShare(model::Document& document, double share) const {
        for (const Change& change : changes_) {
            if (!model::includes(variables_, change.name)) {
                assign(document, change.name, std::lerp(change.from, change.to, share));
            }
        }
    }

    [[nodiscard]] model::Document withFormulas(const model::Document& solved) const {
        model::Document result = wanted_;
        result.vertices = solved.vertices;
        result.components = solved.components;
        std::ranges::for_each(variables_,
                              [&](const std::string& name) { assign(result, name, solve::evaluate(solved, name)); });
        return result;
    }

    std::optional<std::vector<double>> errorsOf(model::Document& document) {
        try {
            if (!settleDrawing(document)) {
                return std::nullopt;
            }
        } catch (const model::InputError&) {
            // A trial step has taken a dimension off its scale.
            return std::nullopt;
        }
        std::vector<double> errors;
        for (const std::optional<double>& error : evaluator_.lateErrors(document)) {
            if (!error) {
                return std::nullopt;
            }
            errors.push_back(*error);
        }
        return errors;
    }

    const model::Document& wanted_;
    model::Document state_;
    std::vector<std::string> variables_;
    std::vector<Change> changes_;
    Evaluator evaluator_;
};

} // namespace

void assign(model::Document& document, const std::string& name, double value) {
    if (const model::Constraint* dimension = findConstraint(document, name)) {
        document.constraints[dimension->id].value = model::exactText(value);
        document.constraints[dimension->id].isAutomatic = false;
    } else {
        std::ranges::find(document.parameters, name, &model::Parameter::name)->value = model::exactText(value);
    }
}

Outcome solveAll(model::Document& document, const model::Document& before, const solve::Options& options) {
    const std::vector<model::LateConstraint>& late = document.recipe.late;
    if (late.empty()) {
        return {solveAlongRange(document, before, options)};
    }
    std::optional<model::Document> solved = LateSolver(document, before).run(options.stop);
    model::Document result = solved.value_or(document);
    Outcome outcome{solveOnPlanes(result, options)};
    if (outcome.isSolved() && solved) {
        document = std::move(result);
    } else if (outcome.isSolved()) {
        outcome = {{solve::Status::failed},
                   late.size() > 1 ? "the late constraints cannot all be met"
                                   : fmt::format("no value of \"{}\" makes \"{}\" equal to {}", late[0].maintainedBy,
                                                 late[0].measure, late[0].target)};
    }
    return outcome;
}

void followPlanes(model::Document& document) {
    if (Evaluator evaluator; hasPlanes(document) && refreshPlanes(document, evaluator)) {
        solveOnPlanes(document, {.explain = false});
    }
}

void approach(model::Document& document, std::span<const std::string> variables, const Misses& misses) {
    Evaluator evaluator;
    const Residual residual = [&](model::Document& trial) -> std::optional<std::vector<double>> {
        try {
            return solveAll(trial, document, {.explain = false}).isSolved() ? misses(evaluator.evaluate(trial))
                                                                            : std::nullopt;
        } catch (const model::InputError&) {
            return std::nullopt;
        }
    };
    descend(document, variables, residual, 1e-6);
}

std::vector<std::string> candidatesToMaintain(const model::Document& document, const std::string& measure) {
    model::Document probe = document;
    probe.recipe.late = {{measure, "0"}};
    Evaluator evaluator;
    const std::optional<double> now = evaluator.lateErrors(probe)[0];
    std::vector<std::string> names = variablesBehind(document, measure);
    std::erase_if(names, [&](const std::string& name) {
        model::Document nudged = probe;
        const double nudge = 1e-4 * (1 + std::abs(solve::evaluate(document, name)));
        assign(nudged, name, solve::evaluate(document, name) + nudge);
        const std::optional<double> then = settleDrawing(nudged) ? evaluator.lateErrors(nudged)[0] : std::nullopt;
        return document.recipe.maintains(name) || !now || !then || std::abs(*then - *now) < 1e-3 * nudge;
    });
    return names;
}

} // namespace knarr::construct
