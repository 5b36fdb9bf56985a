#include "ranges/straight_path.hpp"

#include "solve/linear_questions.hpp"

namespace knarr::ranges {
namespace {

class StraightPath : public Path {
public:
    StraightPath(const solve::Values& start, const solve::Values& rates, double value, std::size_t vertexCount)
        : start_(start), rates_(rates), value_(value), vertexCount_(vertexCount) {}

    std::optional<Positions> probe(double value) override {
        Positions positions(vertexCount_);
        for (std::size_t i = 0; i < vertexCount_; ++i) {
            positions[i] = solve::pointAt(start_, 3 * i) + (value - value_) * solve::pointAt(rates_, 3 * i);
        }
        return positions;
    }
    Obstacle whyStuck(double /*beyond*/) override { return {}; }
    [[nodiscard]] bool isLinear() const override { return true; }

private:
    const solve::Values& start_;
    const solve::Values& rates_;
    double value_;
    std::size_t vertexCount_;
};

/// Where the value, a dimension that follows it, or one of the user's bounds comes to its end.
std::optional<End> endOfConstraints(const model::Document& document, const solve::System& system,
                                    const solve::Values& start, const Driver& driver, double sense) {
    solve::Values step = start;
    step[driver.variable] += sense * driver.scale;
    system.derive(step, driver.variable);
    std::ranges::transform(step, start, step.begin(), std::minus{});
    double steps = std::abs(driver.goal(sense) - driver.value) / driver.scale;
    End end = driver.endAt(driver.goal(sense));
    const auto stopAfter = [&](double count, Obstacle::Kind kind, model::ConstraintId id) {
        if (count < steps * (1 - 1e-9)) {
            steps = count;
            end = {Limit{driver.value + sense * count * driver.scale,
                         {kind, {document.constraints[id].vertices, {}}, {}, {id}}}};
        }
    };
    for (std::size_t rank = 0; driver.isFollowed && rank < document.constraints.size(); ++rank) {
        if (const std::size_t variable = system.constraintValues[rank];
            variable != solve::nowhere && step[variable] != 0) {
            const Interval domain = domainOf(document.constraints.atRank(rank));
            stopAfter(((step[variable] < 0 ? domain.low : domain.high) - start[variable]) / step[variable],
                      Obstacle::Kind::endOfScale, document.constraints.atRank(rank).id);
        }
    }
    if (std::ranges::any_of(system.equations, &solve::Equation::inequality)) {
        const std::optional<solve::Leeway> leeway = leewayOf(system, start, step);
        if (!leeway || (std::isfinite(leeway->steps) && leeway->bound == model::ConstraintId{})) {
            return std::nullopt;
        }
        stopAfter(leeway->steps, Obstacle::Kind::bound, leeway->bound);
    }
    return end;
}

double valueOf(const End& end, double sense) {
    return end.limit ? end.limit->value : end.searchedTo.value_or(sense * geometry::infinity);
}

} // namespace

std::optional<End> straightEnd(const model::Document& document, const solve::System& system, const solve::Values& start,
                               const solve::Values& rates, const Driver& driver, double sense,
                               const ContactWatch* watch) {
    const std::optional<End> latest = endOfConstraints(document, system, start, driver, sense);
    if (!latest) {
        return std::nullopt;
    }
    StraightPath path(start, rates, driver.value, document.vertices.size());
    End end = walk(path, document, driver, valueOf(*latest, sense), watch, {}).end;
    end = end.limit || end.searchedTo ? end : *latest;
    // The equations must still hold there, and a bound must be just met.
    const double change = std::clamp(valueOf(end, sense) - driver.value, -1e3 * driver.scale, 1e3 * driver.scale);
    const auto errorAt = [&](double share) {
        solve::Values values(start.size());
        std::ranges::transform(start, rates, values.begin(),
                               [&](double from, double rate) { return from + share * change * rate; });
        double worst = 0;
        std::ranges::for_each(system.equations, [&](const solve::Equation& each) {
            worst = std::max(worst, system.error(each, values));
        });
        return worst;
    };
    const double slack = 1e-7 * system.size * (1 + std::abs(change) / driver.scale);
    const bool isBound = end.limit && end.limit->obstacle.kind == Obstacle::Kind::bound;
    return errorAt(isBound ? 1 : 0.999) <= slack && errorAt(0.5) <= slack && (!isBound || errorAt(1.001) > 0)
               ? std::optional(end)
               : std::nullopt;
}

std::optional<Interval> linearSolvable(const model::Document& document, const solve::System& system,
                                       const solve::Values& start, const Driver& driver) {
    if (!std::ranges::all_of(system.equations, solve::isLinear) ||
        (driver.formulas && !driver.formulas->isStraight())) {
        return std::nullopt;
    }
    const std::optional<End> low = endOfConstraints(document, system, start, driver, -1);
    const std::optional<End> high = endOfConstraints(document, system, start, driver, 1);
    return low && high ? std::optional(Interval{valueOf(*low, -1), valueOf(*high, 1)}) : std::nullopt;
}

} // namespace knarr::ranges
