#include "solve/restart.hpp"

#include "solve/nudge.hpp"

namespace knarr::solve {
namespace {

/// Slides along the solutions toward `start`, so that no trace of a nudge remains where there is freedom.
void takeBackMotion(Solver& solver, std::span<const Part> parts, const Values& start, const std::stop_token& stop) {
    const System& system = solver.system();
    std::vector<std::size_t> coordinates;
    for (const Part& part : parts) {
        std::ranges::copy_if(part.unknowns, std::back_inserter(coordinates),
                             [&](std::size_t variable) { return variable < 3 * system.vertexCount; });
    }
    const auto motionTo = [&](const Values& at) {
        double sum = 0;
        for (const std::size_t variable : coordinates) {
            sum += system.weights[variable] * std::pow(at[variable] - start[variable], 2);
        }
        return sum;
    };
    double share = 1;
    for (int iteration = 0; iteration < 30 && share > 1e-2 && !stop.stop_requested(); ++iteration) {
        const Values before = solver.values();
        Values proposal = before;
        for (const std::size_t variable : coordinates) {
            proposal[variable] = std::lerp(before[variable], start[variable], share);
        }
        if (!solver.advance(std::move(proposal))) {
            share /= 2;
        } else if (const double kept = motionTo(solver.values()) / motionTo(before); !(kept <= 1 + 1e-12)) {
            solver.restore(before);
            share /= 2;
        } else if (kept > 1 - 1e-12) {
            return;
        }
    }
}

} // namespace

bool restartUnmetParts(Solver& solver, const Values& start, Method method, const std::stop_token& stop) {
    const System& system = solver.system();
    const Values rest = solver.values();
    std::vector<Part> unmet = findParts(system, solver.substitution());
    const auto dropMet = [&] {
        const double tolerance = system.tolerance(solver.values());
        std::erase_if(unmet, [&](const Part& part) { return part.holds(system, solver.values(), tolerance); });
    };
    dropMet();
    const std::vector<Part> restarted = unmet;
    // `prepare` moves one part off the start, and says whether that is worth a try.
    const auto succeeds = [&](Method with, const Values* sidesFrom, auto prepare) {
        Values values = solver.values();
        bool worthTrying = false;
        for (const Part& part : unmet) {
            part.copyUnknowns(start, values);
            worthTrying = prepare(part, values) || worthTrying;
        }
        if (!worthTrying || stop.stop_requested()) {
            return false;
        }
        solver.restore(values);
        const Progress progress = solver.settle(with, stop, sidesFrom);
        dropMet();
        return progress == Progress::converged;
    };
    const auto inPlane = [&](const Part& part, Values& values) { return nudgeInPlane(system, part, rest, values); };
    const auto inSpace = [&](const Part& part, Values& values) {
        nudge(system, part.points, std::nullopt, 1e-2, values);
        return true;
    };
    const auto asDrawn = [](const Part&, Values&) { return true; };

    constexpr std::size_t largestForLp = 1500;
    const Method first = method == Method::lp ? Method::lp : Method::newton;
    const bool sided = std::ranges::any_of(solver.plan().blocks, &Block::hasSidedRows);
    if (succeeds(first, &start, inPlane) || (sided && succeeds(first, nullptr, inPlane)) ||
        succeeds(first, nullptr, inSpace) ||
        (method == Method::automatic && system.equations.size() <= largestForLp &&
         succeeds(Method::lp, nullptr, asDrawn))) {
        takeBackMotion(solver, restarted, start, stop);
        return true;
    }
    solver.restore(rest);
    return false;
}

void returnToPlanes(Solver& solver, const Values& drawn, Method method, const std::stop_token& stop) {
    const System& system = solver.system();
    std::vector<FlatPart> strays = findFlatParts(system, solver.substitution(), solver.plan(), drawn);
    const double tolerance = strays.empty() ? 0 : system.tolerance(solver.values());
    const auto isHome = [&](const FlatPart& flat) {
        return flat.heightAt(solver.values()) <= 10 * flat.heightAt(drawn) + tolerance;
    };
    std::erase_if(strays, isHome);
    if (strays.empty()) {
        return;
    }
    // A height changes what is measured in the plane only by its square, so each round leaves far less of it, unless
    // the constraints ask for it.
    Values best = solver.values();
    for (int round = 0; round < 8 && !strays.empty() && !stop.stop_requested(); ++round) {
        const Values before = solver.values();
        Values pressed = before;
        for (const FlatPart& flat : strays) {
            flat.press(system, pressed);
        }
        openKinks(system, solver.substitution(), pressed);
        solver.restore(pressed);
        solver.settle(method, stop, &pressed);
        Values after = solver.values();
        std::erase_if(strays, [&](const FlatPart& flat) {
            if (!flat.part.holds(system, after, tolerance) || flat.heightAt(after) > flat.heightAt(before) / 4) {
                flat.part.copyUnknowns(best, after);
                return true;
            }
            if (isHome(flat)) {
                flat.part.copyUnknowns(after, best);
            }
            return isHome(flat);
        });
        solver.restore(after);
    }
    solver.restore(best);
}

} // namespace knarr::solve
