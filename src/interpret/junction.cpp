#include "interpret/junction.hpp"

#include "geometry/tolerance.hpp"
#include "geometry/vec.hpp"
#include "lp/linear_program.hpp"

#include <algorithm>
#include <numeric>

namespace knarr::interpret {
namespace {

using geometry::pi;

constexpr double sameAngle = geometry::tolerance::parallel;

/// Counter-clockwise, from 0 up to a full turn.
double sweep(double from, double to) {
    const double turn = std::remainder(to - from, 2 * pi);
    return turn < -sameAngle ? turn + 2 * pi : std::max(turn, 0.0);
}

/// A linear function of the unknown depths: one for each ray, then a tilt for each arc.
using Depth = std::vector<double>;
/// Functions that must all be positive.
using Case = std::vector<Depth>;
/// Cases of which one must hold.
using Clause = std::vector<Case>;

Depth difference(Depth a, const Depth& b) {
    std::ranges::transform(a, b, a.begin(), std::minus{});
    return a;
}

class JunctionModel {
public:
    JunctionModel(std::span<const Ray> rays, std::span<const Arc> arcs) : rays_(rays), arcs_(arcs) {}

    bool isSatisfiable() {
        addVisibility();
        for (std::size_t i = 0; i < arcs_.size(); ++i) {
            for (std::size_t j = 0; j < i; ++j) {
                addSeparation(i, j);
            }
        }
        std::ranges::stable_sort(clauses_, {}, &Clause::size);
        Case assumed;
        return holdsFrom(0, assumed);
    }

private:
    [[nodiscard]] double startOf(std::size_t arc) const { return rays_[arcs_[arc].from].angle; }
    [[nodiscard]] double widthOf(std::size_t arc) const { return sweep(startOf(arc), rays_[arcs_[arc].to].angle); }
    [[nodiscard]] bool isStraight(std::size_t arc) const { return std::abs(widthOf(arc) - pi) <= sameAngle; }

    [[nodiscard]] Depth depthOfRay(std::size_t ray) const {
        Depth depth(rays_.size() + arcs_.size());
        depth[ray] = 1;
        return depth;
    }

    /// Of the arc's plane, at unit distance in a direction.
    [[nodiscard]] Depth depthOfArc(std::size_t arc, double angle) const {
        Depth depth(rays_.size() + arcs_.size());
        const double along = angle - startOf(arc);
        if (isStraight(arc)) {
            depth[arcs_[arc].from] = std::cos(along);
            depth[rays_.size() + arc] = std::sin(along);
        } else {
            depth[arcs_[arc].from] = std::sin(widthOf(arc) - along) / std::sin(widthOf(arc));
            depth[arcs_[arc].to] = std::sin(along) / std::sin(widthOf(arc));
        }
        return depth;
    }

    void addVisibility() {
        const bool vertexIsHidden = std::ranges::all_of(rays_, &Ray::hidden);
        for (std::size_t ray = 0; ray < rays_.size() && !vertexIsHidden; ++ray) {
            Clause behindOne;
            for (std::size_t arc = 0; arc < arcs_.size(); ++arc) {
                const double along = sweep(startOf(arc), rays_[ray].angle);
                if (along <= sameAngle || along >= widthOf(arc) - sameAngle) {
                    continue;
                }
                const Depth surface = depthOfArc(arc, rays_[ray].angle);
                if (rays_[ray].hidden) {
                    behindOne.push_back({difference(surface, depthOfRay(ray))});
                } else {
                    clauses_.push_back({{difference(depthOfRay(ray), surface)}});
                }
            }
            if (rays_[ray].hidden) {
                clauses_.push_back(std::move(behindOne));
            }
        }
    }

    /// Two planes through the vertex differ in depth by a sinusoid, which must keep one sign over each overlap.
    void addSeparation(std::size_t a, std::size_t b) {
        const double offset = sweep(startOf(a), startOf(b));
        for (const double start : {offset, offset - 2 * pi}) {
            const double from = std::max(0.0, start);
            const double to = std::min(widthOf(a), start + widthOf(b));
            if (to - from <= sameAngle) {
                continue;
            }
            const bool sharesStart = std::abs(start) <= sameAngle;
            const bool sharesEnd = std::abs(start + widthOf(b) - widthOf(a)) <= sameAngle;
            std::vector<double> probes;
            if (sharesStart && sharesEnd && isStraight(a)) {
                probes = {pi / 2};
            } else if (to - from < pi - sameAngle) {
                probes.insert(probes.end(), sharesStart ? 0 : 1, from);
                probes.insert(probes.end(), sharesEnd ? 0 : 1, to);
            }
            Clause eitherInFront(probes.empty() ? 0 : 2);
            for (const double probe : probes) {
                const Depth ofA = depthOfArc(a, startOf(a) + probe);
                const Depth ofB = depthOfArc(b, startOf(a) + probe);
                eitherInFront[0].push_back(difference(ofA, ofB));
                eitherInFront[1].push_back(difference(ofB, ofA));
            }
            clauses_.push_back(std::move(eitherInFront));
        }
    }

    /// The inequalities are homogeneous, so "positive" can be asked for as "at least 1".
    [[nodiscard]] bool isFeasible(const Case& positives) const {
        lp::LinearProgram program;
        std::vector<lp::Column> columns;
        for (std::size_t i = 0; i < rays_.size() + arcs_.size(); ++i) {
            columns.push_back(program.addColumn(-lp::unbounded, lp::unbounded, 0));
        }
        for (std::size_t arc = 0; arc < arcs_.size(); ++arc) {
            if (isStraight(arc)) {
                program.addRow({{columns[arcs_[arc].from], 1}, {columns[arcs_[arc].to], 1}}, 0, 0);
            }
        }
        for (const Depth& depth : positives) {
            std::vector<lp::Term> terms;
            for (std::size_t i = 0; i < depth.size(); ++i) {
                if (std::abs(depth[i]) > 1e-12) {
                    terms.push_back({columns[i], depth[i]});
                }
            }
            program.addRow(std::move(terms), 1, lp::unbounded);
        }
        return program.minimise().has_value();
    }

    bool holdsFrom(std::size_t next, Case& assumed) const {
        const bool branches = next == clauses_.size() || clauses_[next].size() > 1;
        if (branches && !assumed.empty() && !isFeasible(assumed)) {
            return false;
        }
        return next == clauses_.size() || std::ranges::any_of(clauses_[next], [&](const Case& option) {
                   assumed.insert(assumed.end(), option.begin(), option.end());
                   const bool holds = holdsFrom(next + 1, assumed);
                   assumed.resize(assumed.size() - option.size());
                   return holds;
               });
    }

    std::span<const Ray> rays_;
    std::span<const Arc> arcs_;
    std::vector<Clause> clauses_;
};

void extendLabelings(std::span<const Ray> rays, std::size_t firstPair, std::vector<std::size_t>& room,
                     std::vector<Arc>& arcs, std::vector<std::vector<Arc>>& found) {
    if (isValidLabeling(rays, arcs)) {
        found.push_back(arcs);
    }
    for (std::size_t pair = firstPair; pair < rays.size() * rays.size(); ++pair) {
        const Arc arc{pair / rays.size(), pair % rays.size()};
        if (arc.from != arc.to && room[arc.from] > 0 && room[arc.to] > 0) {
            --room[arc.from];
            --room[arc.to];
            arcs.push_back(arc);
            extendLabelings(rays, pair, room, arcs, found);
            arcs.pop_back();
            ++room[arc.from];
            ++room[arc.to];
        }
    }
}

} // namespace

bool isValidLabeling(std::span<const Ray> rays, std::span<const Arc> arcs) {
    return JunctionModel(rays, arcs).isSatisfiable();
}

std::vector<std::vector<Arc>> validLabelings(std::span<const Ray> rays, std::size_t facesPerEdge) {
    std::vector<std::size_t> room(rays.size(), facesPerEdge);
    std::vector<Arc> arcs;
    std::vector<std::vector<Arc>> found;
    extendLabelings(rays, 0, room, arcs, found);
    return found;
}

bool JunctionLibrary::isValid(std::span<const Ray> rays, std::span<const Arc> arcs) {
    std::vector<std::size_t> order(rays.size());
    std::iota(order.begin(), order.end(), 0U);
    std::ranges::sort(order, {}, [&](std::size_t ray) { return sweep(0, rays[ray].angle); });
    std::vector<std::size_t> key{rays.size()};
    std::vector<std::size_t> placeOf(rays.size());
    for (std::size_t place = 0; place < order.size(); ++place) {
        const Ray& ray = rays[order[place]];
        placeOf[order[place]] = place;
        key.push_back(ray.hidden ? 1 : 0);
        for (std::size_t earlier = 0; earlier < place; ++earlier) {
            const double beyondStraight = sweep(rays[order[earlier]].angle, ray.angle) - pi;
            key.push_back(beyondStraight < -sameAngle ? 0 : beyondStraight > sameAngle ? 2 : 1);
        }
    }
    for (const Arc& arc : arcs) {
        key.push_back(placeOf[arc.from] * rays.size() + placeOf[arc.to]);
    }
    std::sort(key.end() - std::ssize(arcs), key.end());
    const auto [entry, isNew] = verdicts_.try_emplace(std::move(key), false);
    if (isNew) {
        entry->second = isValidLabeling(rays, arcs);
    }
    return entry->second;
}

} // namespace knarr::interpret
