#include "lift/depths/depth_space.hpp"

#include <Eigen/Eigenvalues>

namespace knarr::lift {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

Index signedOf(std::size_t number) {
    return static_cast<Index>(number);
}

/// An orthonormal basis of the depths that put these vertices in one plane.
MatrixXd planesOver(const Figure& figure, const Ring& vertices) {
    MatrixXd planes(vertices.size(), 3);
    for (std::size_t i = 0; i < vertices.size(); ++i) {
        planes.row(signedOf(i)) << 1, figure.points[vertices[i]].x, figure.points[vertices[i]].y;
    }
    for (Index column = 0; column < 3; ++column) {
        for (Index earlier = 0; earlier < column; ++earlier) {
            planes.col(column) -= planes.col(earlier).dot(planes.col(column)) * planes.col(earlier);
        }
        planes.col(column).normalize();
    }
    return planes;
}

/// The sum of the squared faults of a body's depths, as a quadratic form.
class Strain {
public:
    struct Modes {
        VectorXd strains; ///< Rising. The three ways to lie flat are left out.
        MatrixXd depths;
    };

    Strain(const Figure& figure, const Body& body, std::span<const Ring> rings)
        : figure_(figure), body_(body), rows_(figure.points.size()), flat_(planesOver(figure, body.vertices)),
          warping_(MatrixXd::Zero(flat_.rows(), flat_.rows())) {
        for (std::size_t i = 0; i < body.vertices.size(); ++i) {
            rows_[body.vertices[i]] = signedOf(i);
        }
        for (const Ring& ring : rings) {
            const MatrixXd planes = planesOver(figure, ring);
            for (std::size_t i = 0; i < ring.size(); ++i) {
                for (std::size_t j = 0; j < ring.size(); ++j) {
                    warping_(rows_[ring[i]], rows_[ring[j]]) +=
                        (i == j ? 1 : 0) - planes.row(signedOf(i)).dot(planes.row(signedOf(j)));
                }
            }
        }
    }

    [[nodiscard]] Modes modes(std::span<const std::size_t> directions, double parallelWeight) const {
        MatrixXd form = warping_;
        for (const auto& [direction, edges] : grouped(directions)) {
            VectorXd common = VectorXd::Zero(form.rows());
            double squares = 0;
            for (const auto& [from, to, length] : edges) {
                form(from, from) += parallelWeight;
                form(to, to) += parallelWeight;
                form(from, to) -= parallelWeight;
                form(to, from) -= parallelWeight;
                common[to] += length;
                common[from] -= length;
                squares += length * length;
            }
            form.noalias() -= (parallelWeight / squares * common) * common.transpose();
        }
        form -= flat_ * (flat_.transpose() * form);
        form -= (form * flat_) * flat_.transpose();
        form += (1 + form.trace() / 8) * flat_ * flat_.transpose();
        const Eigen::SelfAdjointEigenSolver<MatrixXd> solver(form);
        const Index count = form.rows() - 3;
        return {solver.eigenvalues().head(count).cwiseMax(0).cwiseSqrt(), solver.eigenvectors().leftCols(count)};
    }

    /// The edges that are at least `share` as far from their direction's slope as the farthest.
    [[nodiscard]] std::vector<std::size_t> leastParallel(std::span<const std::size_t> directions,
                                                         const VectorXd& depths, double share) const {
        std::vector<std::pair<double, std::size_t>> misses;
        for (const auto& [direction, edges] : grouped(directions)) {
            double products = 0;
            double squares = 0;
            for (const auto& [from, to, length] : edges) {
                products += length * (depths[to] - depths[from]);
                squares += length * length;
            }
            for (const auto& [from, to, length] : edges) {
                misses.emplace_back(std::abs(depths[to] - depths[from] - length * products / squares),
                                    figure_.edgeBetween(body_.vertices[static_cast<std::size_t>(from)],
                                                        body_.vertices[static_cast<std::size_t>(to)]));
            }
        }
        std::ranges::sort(misses, std::greater{});
        std::vector<std::size_t> worst;
        for (std::size_t i = 0; i < misses.size() && misses[i].first >= share * misses[0].first; ++i) {
            worst.push_back(misses[i].second);
        }
        return worst;
    }

    [[nodiscard]] DepthSpace spaceOf(const MatrixXd& modes) const {
        const Index size = signedOf(figure_.points.size());
        DepthSpace space{VectorXd::Zero(size), MatrixXd::Zero(size, 3 + modes.cols())};
        for (const std::size_t vertex : body_.vertices) {
            space.basis.row(signedOf(vertex)) << flat_.row(rows_[vertex]), modes.row(rows_[vertex]);
        }
        return space;
    }

private:
    struct Member {
        Index from = 0, to = 0;
        double length = 0; ///< Negative if it runs against the first of its direction.
    };

    /// Only directions that two edges share.
    [[nodiscard]] std::map<std::size_t, std::vector<Member>> grouped(std::span<const std::size_t> directions) const {
        std::map<std::size_t, std::vector<Member>> groups;
        std::map<std::size_t, Vec2> headings;
        for (const std::size_t edge : body_.edges) {
            const Vec2 span = figure_.spanOf(edge);
            const Vec2 heading = headings.try_emplace(directions[edge], span).first->second;
            groups[directions[edge]].push_back({rows_[figure_.edges[edge].ends[0]], rows_[figure_.edges[edge].ends[1]],
                                                std::copysign(norm(span), dot(span, heading))});
        }
        std::erase_if(groups, [](const auto& group) { return group.second.size() < 2; });
        return groups;
    }

    const Figure& figure_;
    const Body& body_;
    std::vector<Index> rows_;
    MatrixXd flat_, warping_;
};

/// A triangle is flat at any depths, so only the other faces can be at odds.
std::vector<std::size_t> edgesBetweenPolygons(const Figure& figure, std::span<const Ring> rings) {
    std::vector<int> uses(figure.edges.size());
    std::vector<std::size_t> edges;
    for (const Ring& ring : rings) {
        for (std::size_t i = 0; ring.size() > 3 && i < ring.size(); ++i) {
            const std::size_t edge = figure.edgeBetween(ring[i], ring[(i + 1) % ring.size()]);
            edges.insert(edges.end(), ++uses[edge] == 2 ? 1 : 0, edge);
        }
    }
    return edges;
}

/// The strain that the noise alone can explain.
double toleratedStrain(double noise) {
    return 40 * noise + 2e-6;
}

} // namespace

Eigen::RowVectorXd DepthSpace::rateOf(const Chord& chord) const {
    Eigen::RowVectorXd rate = Eigen::RowVectorXd::Zero(basis.cols());
    std::ranges::for_each(chord.terms,
                          [&](const Chord::Term& term) { rate += term.weight * basis.row(signedOf(term.vertex)); });
    return rate;
}

double DepthSpace::offsetOf(const Chord& chord) const {
    double offset = 0;
    std::ranges::for_each(chord.terms,
                          [&](const Chord::Term& term) { offset += term.weight * origin[signedOf(term.vertex)]; });
    return offset;
}

Inflation inflate(const Sketch& sketch, const Body& body, std::span<const Ring> rings, interpret::Budget& budget) {
    const Strain strain(sketch.figure, body, rings);
    const double tolerated = toleratedStrain(sketch.noise);
    Inflation result{.directions = sketch.directions};
    const auto modesFor = [&](double parallelWeight) {
        budget.spend(body.vertices.size() * body.vertices.size() * body.vertices.size() / 60);
        return strain.modes(result.directions, parallelWeight);
    };
    const auto part = [&](std::size_t edge) { result.directions[edge] = sketch.directions.size() + edge; };
    Strain::Modes modes = modesFor(1);
    if (modes.strains[0] > tolerated) {
        result.strainedEdges = strain.leastParallel(result.directions, modes.depths.col(0), 0.4);
        if (modesFor(0).strains[0] > tolerated) {
            result.strainedEdges =
                result.strainedEdges.empty() ? edgesBetweenPolygons(sketch.figure, rings) : result.strainedEdges;
            return result;
        }
    }
    // Faces outrank parallels, which may be accidents of the view.
    constexpr int mostRounds = 8;
    for (int round = 0; modes.strains[0] > tolerated && round <= mostRounds && !budget.isOver(); ++round) {
        std::ranges::for_each(round == mostRounds
                                  ? body.edges
                                  : strain.leastParallel(result.directions, modesFor(0.01).depths.col(0), 0.8),
                              part);
        modes = modesFor(1);
    }
    const double widest = std::max(1.5 * modes.strains[0], std::min(tolerated, 0.1));
    result.space = strain.spaceOf(modes.depths.leftCols((modes.strains.array() <= widest).count()));
    return result;
}

std::vector<std::size_t> edgesThatCannotClose(const Sketch& sketch, const Body& body) {
    const Strain strain(sketch.figure, body, {});
    const Strain::Modes modes = strain.modes(sketch.directions, 1);
    return modes.strains[0] > std::min(toleratedStrain(sketch.noise), 0.1)
               ? strain.leastParallel(sketch.directions, modes.depths.col(0), 0.3)
               : std::vector<std::size_t>{};
}

Narrowing narrowed(const DepthSpace& space, std::span<const DepthCondition> conditions, double noise) {
    MatrixXd rates(conditions.size(), space.basis.cols());
    VectorXd wanted(conditions.size());
    for (std::size_t i = 0; i < conditions.size(); ++i) {
        rates.row(signedOf(i)) = space.rateOf(conditions[i].chord);
        wanted[signedOf(i)] = conditions[i].depth - space.offsetOf(conditions[i].chord);
    }
    const Eigen::SelfAdjointEigenSolver<MatrixXd> solver(MatrixXd(rates.transpose() * rates));
    const Index free = (solver.eigenvalues().array() < std::pow(std::min(1e-4 + 20 * noise, 0.03), 2)).count();
    const Index fixed = rates.cols() - free;
    const MatrixXd held = solver.eigenvectors().rightCols(fixed);
    const VectorXd step =
        held * (held.transpose() * (rates.transpose() * wanted)).cwiseQuotient(solver.eigenvalues().tail(fixed));
    return {{space.origin + space.basis * step, space.basis * solver.eigenvectors().leftCols(free)},
            (rates * step - wanted).norm() / std::sqrt(static_cast<double>(conditions.size()))};
}

} // namespace knarr::lift
