#include "solve/drag.hpp"

#include "geometry/tolerance.hpp"
#include "solve/nudge.hpp"
#include "solve/system_builder.hpp"

#include <map>
#include <utility>

namespace knarr::solve {

Drag::Drag(const model::Document& document, std::span<const model::VertexId> grabbed)
    : solver_(document), ready_(solver_.solve(Method::automatic, {}) == Progress::converged) {
    for (const model::VertexId vertex : grabbed) {
        points_.push_back(3 * document.vertices.rank(vertex));
        starts_.push_back(document.at(vertex));
        for (std::size_t variable = points_.back(); variable < points_.back() + 3; ++variable) {
            solver_.setWeight(variable, solver_.system().weights[variable] * heavyWeight);
        }
    }
    lastTargets_ = starts_;
    std::ranges::for_each(solver_.plan().blocks, &Block::reweigh);
    flats_ = findFlatParts(solver_.system(), solver_.substitution(), solver_.plan(), solver_.values());
    std::erase_if(flats_, [&](const FlatPart& flat) {
        return std::ranges::find_first_of(flat.part.points, points_) == flat.part.points.end();
    });
}

void Drag::pull(const Vec3& shift, const Guard& guard, const std::stop_token& stop) {
    std::vector<Vec3> targets = starts_;
    for (Vec3& target : targets) {
        target += shift;
    }
    pullTo(targets, guard, stop);
}

void Drag::pullTo(std::span<const Vec3> targets, const Guard& guard, const std::stop_token& stop) {
    double jump = 0;
    for (std::size_t i = 0; i < targets.size(); ++i) {
        jump = std::max(jump, distance(targets[i], lastTargets_[i]));
    }
    // Where freedom is left, the end depends on the way there, so the pointer's way is retraced.
    const double strides = solver_.system().arms.empty()
                               ? 1
                               : std::clamp(std::ceil(16 * jump / solver_.system().typicalLength), 1.0, 32.0);
    std::vector<Vec3> waypoints(targets.size());
    for (int stride = 1; ready_ && stride <= static_cast<int>(strides); ++stride) {
        for (std::size_t i = 0; i < targets.size(); ++i) {
            waypoints[i] = mix(lastTargets_[i], targets[i], stride / strides);
        }
        const double before = distanceLeft(waypoints);
        const double finest = 1e-7 * solver_.system().size;
        descend(waypoints, stride < strides ? 0.05 * jump / strides : finest, guard, stop);
        if (stride == 1 && !flats_.empty() && distanceLeft(waypoints) > std::max(before - finest, finest)) {
            buckle(waypoints, guard, stop);
        }
    }
    lastTargets_.assign(targets.begin(), targets.end());
}

Vec3 Drag::shift() const {
    Vec3 sum;
    for (std::size_t i = 0; i < points_.size(); ++i) {
        sum += (pointAt(solver_.values(), points_[i]) - starts_[i]) / static_cast<double>(points_.size());
    }
    return sum;
}

bool Drag::canMoveAlong(const Vec3& direction) {
    const Values here = solver_.values();
    return std::ranges::any_of(std::array{1e-3, -1e-3}, [&](double share) {
        const Vec3 step = (share * solver_.system().typicalLength) * unit(direction);
        std::vector<Vec3> targets;
        for (const std::size_t point : points_) {
            targets.push_back(pointAt(here, point) + step);
        }
        bool follows = solver_.advance(proposal(targets, 1));
        for (std::size_t i = 0; i < points_.size(); ++i) {
            follows = follows && distance(pointAt(solver_.values(), points_[i]), targets[i]) < 0.05 * norm(step);
        }
        solver_.restore(here);
        return follows;
    });
}

double Drag::distanceLeft(std::span<const Vec3> targets) const {
    double sum = 0;
    for (std::size_t i = 0; i < points_.size(); ++i) {
        sum += distance(pointAt(solver_.values(), points_[i]), targets[i]);
    }
    return sum;
}

void Drag::buckle(std::span<const Vec3> targets, const Guard& guard, const std::stop_token& stop) {
    const System& system = solver_.system();
    const Values straight = solver_.values();
    const double before = distanceLeft(targets);
    Values bent = straight;
    for (const FlatPart& flat : flats_) {
        std::vector<std::size_t> others = flat.part.points;
        std::erase_if(others, [&](std::size_t point) { return std::ranges::count(points_, point) > 0; });
        nudge(system, others, flat.plane, 1e-2, bent);
    }
    if (bent != straight && solver_.advance(std::move(bent)) && (!guard || guard(straight, solver_.values()))) {
        const double nudged = distanceLeft(targets);
        descend(targets, 1e-7 * system.size, guard, stop);
        if (distanceLeft(targets) < std::min(before, nudged) - 1e-3 * system.typicalLength) {
            return;
        }
    }
    solver_.restore(straight);
}

void Drag::shedRounding() {
    const System& system = solver_.system();
    for (const FlatPart& flat : flats_) {
        if (const double height = flat.heightAt(solver_.values());
            height > 0 && height <= geometry::tolerance::planar * system.typicalLength) {
            Values pressed = solver_.values();
            flat.press(system, pressed);
            if (flat.part.holds(system, pressed, system.tolerance(pressed))) {
                solver_.restore(pressed);
            }
        }
    }
}

/// The present state with the grabbed vertices, and all that is tied to them, moved part of the way.
Values Drag::proposal(std::span<const Vec3> targets, double share) {
    struct Pull {
        double sum = 0, count = 0;
    };
    const Substitution& substitution = solver_.substitution();
    Values values = solver_.values();
    std::map<std::size_t, Pull> pulls;
    for (std::size_t i = 0; i < 3 * points_.size(); ++i) {
        const std::size_t variable = points_[i / 3] + i % 3;
        if (const std::size_t group = substitution.groupOf(variable);
            group != nowhere && !solver_.plan().determined[group]) {
            pulls[group].sum += targets[i / 3][i % 3] - values[variable];
            ++pulls[group].count;
        }
    }
    for (const auto& [group, pull] : pulls) {
        for (const std::size_t member : substitution.membersOf(group)) {
            values[member] += share * pull.sum / pull.count;
        }
    }
    return values;
}

void Drag::descend(std::span<const Vec3> targets, double settled, const Guard& guard, const std::stop_token& stop) {
    double share = 1;
    double movedBefore = 0;
    const bool isCostly = solver_.system().equations.size() > 1000;
    for (int iteration = 0; iteration < 120 && share > 1e-7 && !stop.stop_requested(); ++iteration) {
        shedRounding();
        const Values before = solver_.values();
        if (!solver_.advance(proposal(targets, share))) {
            share /= 2;
            continue;
        }
        double gain = 0;
        double moved = 0;
        double left = 0;
        double turn = 0;
        for (std::size_t i = 0; i < points_.size(); ++i) {
            const Vec3 was = targets[i] - pointAt(before, points_[i]);
            const Vec3 is = targets[i] - pointAt(solver_.values(), points_[i]);
            gain += dot(was - is, was + is);
            turn += dot(was - is, was - is);
            moved = std::max(moved, distance(was, is));
            left = std::max(left, norm(is));
        }
        if (moved <= settled * share) {
            solver_.restore(gain > 0 && !guard ? solver_.values() : before);
            return;
        }
        const bool blocked = gain > 0 && guard && !guard(before, solver_.values());
        if (gain <= 0 || blocked) {
            solver_.restore(before);
            if (blocked && moved < 1e-4 * solver_.system().size) {
                return;
            }
            share /= 2;
            continue;
        }
        // Each move is about the same share of the one before, so a large model is spared the step that only confirms.
        if (left <= settled || (isCostly && moved * moved <= settled * std::exchange(movedBefore, moved))) {
            return;
        }
        // On a curved path the whole pull overshoots or falls short; a parabola through the gain says by how much.
        const double slope = 2 * turn / share;
        share = std::min(share * std::clamp(slope > gain ? slope / (2 * (slope - gain)) : 2.0, 0.25, 2.0), 4.0);
    }
}

} // namespace knarr::solve
