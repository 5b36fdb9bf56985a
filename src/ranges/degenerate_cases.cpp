#include "ranges/degenerate_cases.hpp"

#include <functional>

namespace knarr::ranges {
namespace {

/// One of the lengths and angles that give a sub-problem its shape.
struct Size {
    double value = 0;
    bool isAngle = false;
    std::array<std::size_t, 2> ends{}; ///< Of a length.
    std::size_t variable = solve::nowhere;
};

/// Its loci's, then the distances among the points that they start from.
std::vector<Size> sizesOf(const SubProblem& step, const solve::Values& values, const Positions& slots) {
    std::vector<Size> sizes;
    std::vector<std::size_t> bases;
    for (const Locus& locus : step.loci) {
        sizes.push_back(
            {locus.valueAt(values, slots), locus.kind != Locus::Kind::distance, {step.slot, locus.a}, locus.variable});
        bases.insert(bases.end(), {locus.a, locus.b});
    }
    model::makeSet(bases);
    for (std::size_t i = 0; i < bases.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            sizes.push_back({distance(slots[bases[i]], slots[bases[j]]), false, {bases[i], bases[j]}});
        }
    }
    return sizes;
}

/// All that could flatten a triangle with these other two sizes, whichever way they lie.
std::vector<double> flatteningSizes(const Size& varying, const Size& first, const Size& second) {
    const auto sine = [](const Size& angle) { return std::sin(angle.value * geometry::radiansPerDegree); };
    std::vector<double> sizes;
    for (const auto& [x, y] : {std::pair{first, second}, {second, first}}) {
        if (!varying.isAngle && !x.isAngle) {
            sizes.insert(sizes.end(), {y.isAngle ? x.value * sine(y) : x.value + y.value,
                                       y.isAngle ? x.value / sine(y) : std::abs(x.value - y.value), x.value});
        } else if (varying.isAngle && x.isAngle) {
            sizes.push_back(180 - x.value);
        } else if (varying.isAngle && !y.isAngle && x.value <= y.value * (1 + 1e-12)) {
            const double degrees = std::asin(std::min(x.value / y.value, 1.0)) / geometry::radiansPerDegree;
            sizes.insert(sizes.end(), {degrees, 180 - degrees});
        }
    }
    model::makeSet(sizes);
    return sizes;
}

/// The two that put a tetrahedron into a plane, with its faces folded together or apart about the opposite edge.
std::vector<double> coplanarLengths(const Size& varying, std::span<const Size> all) {
    const auto between = [&](std::size_t a, std::size_t b) {
        return std::ranges::find_if(
                   all, [&](const Size& size) { return std::minmax(a, b) == std::minmax(size.ends[0], size.ends[1]); })
            ->value;
    };
    const Size& hinge = *std::ranges::find_if(all, [&](const Size& size) {
        return !model::includes(varying.ends, size.ends[0]) && !model::includes(varying.ends, size.ends[1]);
    });
    std::array<Vec2, 2> tips;
    std::ranges::transform(varying.ends, tips.begin(), [&](std::size_t tip) {
        const double near = between(tip, hinge.ends[0]);
        const double along =
            (hinge.value * hinge.value + near * near - std::pow(between(tip, hinge.ends[1]), 2)) / (2 * hinge.value);
        return Vec2{along, std::sqrt(std::max(near * near - along * along, 0.0))};
    });
    return {distance(tips[0], tips[1]), distance(tips[0], Vec2{tips[1].x, -tips[1].y})};
}

/// Calls `visit` with the slots for every choice of branches and sides. False if there are too many.
bool forEachConfiguration(std::span<SubProblem> steps, const solve::Values& values, Positions& slots, double near,
                          int& budget, const std::function<void()>& visit) {
    if (steps.empty()) {
        visit();
        return true;
    }
    SubProblem& step = steps[0];
    const auto angles =
        std::ranges::count_if(step.loci, [](const Locus& locus) { return locus.kind != Locus::Kind::distance; });
    for (unsigned choice = 0; choice < (step.loci.size() < 2 ? 1U : 2U << angles); ++choice) {
        step.branch = choice % 2 == 0 ? 1 : -1;
        for (std::size_t i = 0; i < step.loci.size(); ++i) {
            step.loci[step.loci.size() - 1 - i].side = (choice >> (i + 1)) % 2 == 0 ? 1 : -1;
        }
        if (--budget < 0 || (step.place(values, slots) >= -near &&
                             !forEachConfiguration(steps.subspan(1), values, slots, near, budget, visit))) {
            return false;
        }
    }
    return true;
}

std::optional<std::vector<double>> solveBackward(const Decomposition& decomposition, solve::Values values,
                                                 const Driver& driver, std::size_t subProblem, const Size& varying,
                                                 const std::vector<double>& lengths) {
    Framework framework = decomposition.framework();
    const std::size_t count = framework.start.size();
    const std::vector<std::size_t> measured =
        std::ranges::find(framework.dimensions, driver.variable, &Framework::Dimension::variable)->vertices;
    std::erase_if(framework.dimensions, [&](const Framework::Dimension& dimension) {
        return dimension.variable == driver.variable ||
               std::ranges::none_of(decomposition.subProblems().first(subProblem), [&](const SubProblem& step) {
                   return std::ranges::count(step.loci, dimension.variable, &Locus::variable) > 0;
               });
    });
    framework.dimensions.insert(framework.dimensions.begin(),
                                {{varying.ends[0] % count, varying.ends[1] % count}, values.size()});
    values.emplace_back();
    std::optional<ClusterPlan> plan = planClusters(framework, measured, nullptr);
    // A plan that leaves the new length out says nothing of it.
    if (!plan || std::ranges::none_of(plan->steps, [&](const SubProblem& step) {
            return std::ranges::count(step.loci, values.size() - 1, &Locus::variable) > 0;
        })) {
        return std::nullopt;
    }
    std::vector<double> found;
    Positions slots = plan->startingSlots(framework);
    const auto at = [&](std::size_t place) { return slots[slots.size() - count + measured[place]]; };
    int budget = 200'000;
    for (const double length : lengths) {
        values.back() = length;
        if (!forEachConfiguration(plan->steps, values, slots, 1e-4 * framework.near, budget, [&] {
                found.push_back(measured.size() == 2
                                    ? distance(at(0), at(1))
                                    : angleBetween(at(0) - at(1), at(2) - at(1)) / geometry::radiansPerDegree);
            })) {
            return std::nullopt;
        }
    }
    return found;
}

} // namespace

DegenerateCases degenerateCasesOf(const Decomposition& decomposition, const solve::System& system, const Driver& driver,
                                  std::size_t subProblem, std::array<double, 3> around) {
    const SubProblem& step = decomposition.subProblems()[subProblem];
    std::array<std::vector<Size>, 3> sizes;
    std::ranges::transform(around, sizes.begin(), [&](double value) {
        solve::Values values = system.values;
        values[driver.variable] = value;
        system.derive(values, driver.variable);
        Positions slots;
        decomposition.construct(values, subProblem, slots);
        return sizesOf(step, values, slots);
    });
    std::vector<Size> varying;
    std::vector<Size> constant;
    for (std::size_t i = 0; i < sizes[0].size(); ++i) {
        const double spread =
            std::abs(sizes[1][i].value - sizes[0][i].value) + std::abs(sizes[2][i].value - sizes[0][i].value);
        (spread <= 1e-9 * system.size ? constant : varying).push_back(sizes[0][i]);
    }
    // A formula may be level at those values and nowhere else.
    if (driver.isFollowed || varying.size() != 1) {
        return {!step.loci.empty() && (driver.isFollowed || !varying.empty())};
    }
    const bool isTetrahedron =
        step.loci.size() == 3 && constant.size() == 5 && std::ranges::none_of(sizes[0], &Size::isAngle);
    if (!isTetrahedron && step.loci.size() > 1 && constant.size() != 2) {
        return {true};
    }
    const std::vector<double> critical = constant.empty() ? std::vector<double>{}
                                         : isTetrahedron  ? coplanarLengths(varying[0], sizes[0])
                                                          : flatteningSizes(varying[0], constant[0], constant[1]);
    return {true, varying[0].variable == driver.variable
                      ? critical
                      : solveBackward(decomposition, system.values, driver, subProblem, varying[0], critical)};
}

} // namespace knarr::ranges
