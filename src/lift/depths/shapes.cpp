#include "lift/depths/shapes.hpp"

#include "geometry/plane.hpp"
#include "geometry/region.hpp"

#include <Eigen/Cholesky>

#include <random>

namespace knarr::lift {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::RowVectorXd;
using Eigen::VectorXd;

/// The cosine of a square, as a function of the place in a depth space.
class Gauge {
public:
    Gauge(const Figure& figure, const DepthSpace& space, const Square& square)
        : first_(sideOf(figure, space, square.first)), second_(sideOf(figure, space, square.second)) {}

    /// Of unit length.
    [[nodiscard]] std::array<Vec3, 2> sidesAt(const VectorXd& place) const {
        return {unit(first_.at(place)), unit(second_.at(place))};
    }

    [[nodiscard]] double cosineAt(const VectorXd& place) const {
        return dot(unit(first_.at(place)), unit(second_.at(place)));
    }

    [[nodiscard]] RowVectorXd gradientAt(const VectorXd& place) const {
        const Vec3 a = first_.at(place);
        const Vec3 b = second_.at(place);
        const double scale = 1 / std::max(norm(a) * norm(b), 1e-300);
        const double cosine = dot(a, b) * scale;
        return (b.z * scale - cosine * a.z / dot(a, a)) * first_.rate +
               (a.z * scale - cosine * b.z / dot(b, b)) * second_.rate;
    }

private:
    struct Side {
        Vec3 origin;
        RowVectorXd rate;

        [[nodiscard]] Vec3 at(const VectorXd& place) const { return origin + Vec3{0, 0, rate.dot(place)}; }
    };

    static Side sideOf(const Figure& figure, const DepthSpace& space, const Chord& chord) {
        const Vec2 flat = chord.in(figure.points);
        return {{flat.x, flat.y, space.offsetOf(chord)}, space.rateOf(chord)};
    }

    Side first_, second_;
};

/// Each trial takes regularities in a weighted random order, and keeps those that the depths can still meet.
class ShapeFinder {
public:
    ShapeFinder(const Sketch& sketch, const Body& body, const DepthSpace& space,
                std::span<const Regularity> regularities)
        : sketch_(sketch), body_(body), space_(space), regularities_(regularities),
          stride_(0.3 * std::sqrt(static_cast<double>(body.vertices.size()))) {
        for (const Regularity& regularity : regularities) {
            gauges_.emplace_back(sketch.figure, space, regularity.test);
        }
    }

    std::vector<Shape> run(std::span<const Ring> rings, interpret::Budget& budget) {
        const Index size = space_.basis.cols();
        if (size == 0) {
            record(VectorXd(0));
            return std::move(shapes_);
        }
        const VectorXd puffed = relaxed(space_.basis.transpose() * puffedUp(rings));
        if (size > 3 && size <= 60) {
            tryEqualEdges(space_.basis.transpose() * puffedUp(rings));
        }
        VectorXd latest = puffed;
        const int trials = size <= 2 ? 6 : 48;
        for (int trial = 0; trial < trials && budget.spend(gauges_.size() * static_cast<std::size_t>(size * size) / 2);
             ++trial) {
            if (trial % 8 == 1) {
                latest = relaxed(stride_ * VectorXd::NullaryExpr(size, [&] { return 2 * chance() - 1; }).normalized());
            }
            const VectorXd& start = trial % 4 == 2 ? puffed : latest;
            if (trial < 2 || size > 4) {
                record(start);
            }
            record(regularised(start, orderFor(start, trial)));
        }
        std::ranges::stable_sort(shapes_, std::greater{}, &Shape::merit);
        return std::move(shapes_);
    }

private:
    /// The same on every platform, which the standard's distributions are not.
    double chance() { return (static_cast<double>(random_()) + 0.5) / 4294967296.0; }

    /// Faces wound one way in the picture are the front of the surface, and the others its back.
    [[nodiscard]] VectorXd puffedUp(std::span<const Ring> rings) const {
        VectorXd depths = VectorXd::Zero(space_.origin.size());
        for (const Ring& ring : rings) {
            const double area = geometry::signedArea(sketch_.figure.outlineOf(ring));
            std::ranges::for_each(ring, [&](std::size_t vertex) { depths[static_cast<Index>(vertex)] += area; });
        }
        return stride_ * depths.normalized();
    }

    /// With all corners as near to square as they can be together.
    [[nodiscard]] VectorXd relaxed(VectorXd place) const {
        for (int round = 0; round < 15; ++round) {
            MatrixXd normal = MatrixXd::Zero(place.size(), place.size());
            VectorXd push = VectorXd::Zero(place.size());
            for (std::size_t i = 0; i < gauges_.size(); ++i) {
                if (regularities_[i].kind == Regularity::Kind::rightAngle) {
                    const RowVectorXd gradient = gauges_[i].gradientAt(place);
                    normal.noalias() += regularities_[i].weight * gradient.transpose() * gradient;
                    push -= regularities_[i].weight * gauges_[i].cosineAt(place) * gradient.transpose();
                }
            }
            normal.diagonal().array() += 1e-9 + 0.2 * normal.trace() / static_cast<double>(place.size());
            place += limited(normal.llt().solve(push));
        }
        return place;
    }

    /// A regular solid has too few square corners to be found by them. Gauss and Newton's steps bring its edges to one
    /// length, from starts around the puffed-up shape.
    void tryEqualEdges(const VectorXd& puffed) {
        MatrixXd rates(body_.edges.size(), puffed.size());
        VectorXd offsets(rates.rows());
        VectorXd flats(rates.rows());
        for (Index i = 0; i < rates.rows(); ++i) {
            const auto [a, b] = sketch_.figure.edges[body_.edges[static_cast<std::size_t>(i)]].ends;
            rates.row(i) = space_.rateOf(Chord().add(a, b));
            offsets[i] = space_.offsetOf(Chord().add(a, b));
            flats[i] = distance(sketch_.figure.points[a], sketch_.figure.points[b]);
        }
        std::minstd_rand random;
        for (int trial = 0; trial < 40 && flats.mean() > 0.6 * flats.maxCoeff(); ++trial) {
            VectorXd place = puffed + stride_ * 0.025 * trial * VectorXd::NullaryExpr(puffed.size(), [&] {
                                                                    return static_cast<double>(random() % 2001) - 1000;
                                                                }).normalized();
            VectorXd misses;
            for (int round = 0; round < 25; ++round) {
                const VectorXd rises = offsets + rates * place;
                const VectorXd lengths = (rises.array().square() + flats.array().square()).sqrt();
                MatrixXd gradients = (rises.array() / lengths.array()).matrix().asDiagonal() * rates;
                gradients.rowwise() -= gradients.colwise().mean().eval();
                misses = lengths.array() - lengths.mean();
                MatrixXd normal = gradients.transpose() * gradients;
                normal.diagonal().array() += 1e-12 + 0.1 * misses.norm();
                place -= limited(normal.llt().solve(gradients.transpose() * misses));
            }
            if (misses.lpNorm<Eigen::Infinity>() < 1e-5 + 2 * sketch_.noise) {
                record(place);
                return;
            }
        }
    }

    [[nodiscard]] VectorXd limited(const VectorXd& step) const {
        return step * std::min(1.0, stride_ / (step.norm() + 1e-300));
    }

    std::vector<std::size_t> orderFor(const VectorXd& start, int trial) {
        std::vector<std::pair<double, std::size_t>> keys;
        for (std::size_t i = 0; i < gauges_.size(); ++i) {
            const double miss = std::abs(gauges_[i].cosineAt(start));
            const double appeal = regularities_[i].weight / (trial % 4 == 2 ? 0.001 + miss * miss : 0.5 + miss);
            keys.emplace_back((trial < 3 ? 1 : -std::log(chance())) / appeal, i);
        }
        std::ranges::sort(keys);
        std::vector<std::size_t> order(keys.size());
        std::ranges::transform(keys, order.begin(), &std::pair<double, std::size_t>::second);
        return order;
    }

    /// By least-norm Newton steps. Nothing if they do not arrive.
    [[nodiscard]] std::optional<VectorXd> meeting(std::span<const std::size_t> chosen, VectorXd place) const {
        MatrixXd gradients(chosen.size(), place.size());
        VectorXd cosines(chosen.size());
        for (int round = 0; round < 20; ++round) {
            for (std::size_t i = 0; i < chosen.size(); ++i) {
                gradients.row(static_cast<Index>(i)) = gauges_[chosen[i]].gradientAt(place);
                cosines[static_cast<Index>(i)] = gauges_[chosen[i]].cosineAt(place);
            }
            if (cosines.norm() < 1e-11) {
                return place;
            }
            MatrixXd normal = gradients * gradients.transpose();
            normal.diagonal().array() += 1e-14 + 1e-3 * cosines.squaredNorm();
            place -= limited(gradients.transpose() * normal.llt().solve(cosines));
        }
        return std::nullopt;
    }

    [[nodiscard]] VectorXd regularised(VectorXd place, std::span<const std::size_t> order) const {
        std::vector<std::size_t> chosen;
        MatrixXd spanned(0, place.size());
        const auto newPartOf = [&](std::size_t i) {
            const RowVectorXd gradient = gauges_[i].gradientAt(place).normalized();
            return RowVectorXd(gradient - (gradient * spanned.transpose()) * spanned);
        };
        std::size_t failures = 0;
        for (std::size_t i = 0; i < order.size() && failures < 4 && spanned.rows() < place.size(); ++i) {
            if (newPartOf(order[i]).norm() < std::min(1e-3 + 60 * sketch_.noise, 0.3)) {
                continue;
            }
            chosen.push_back(order[i]);
            const std::optional<VectorXd> met = meeting(chosen, place);
            if (!met) {
                chosen.pop_back();
                ++failures;
                continue;
            }
            place = *met;
            spanned.resize(0, place.size());
            for (const std::size_t held : chosen) {
                const RowVectorXd part = newPartOf(held).normalized();
                spanned.conservativeResize(spanned.rows() + 1, Eigen::NoChange);
                spanned.bottomRows(1) = part;
            }
        }
        return place;
    }

    /// A picture leaves three numbers of a shape open, so three regularities can always be had. Each further one that
    /// does not follow from those is no chance.
    [[nodiscard]] double coincidencesAt(const VectorXd& place) const {
        std::vector<std::array<Vec3, 2>> held;
        for (std::size_t i = 0; i < gauges_.size(); ++i) {
            if (std::abs(gauges_[i].cosineAt(place)) < regularities_[i].tolerance) {
                held.push_back(gauges_[i].sidesAt(place));
            }
        }
        return std::max(static_cast<double>(rankOfSquares(held, 0.015)) - 3, 0.0);
    }

    [[nodiscard]] double meritAt(const VectorXd& place) const {
        const bool isFine = sketch_.noise < 2e-5;
        double merit = isFine ? 4 * coincidencesAt(place) : 0;
        double skew = 0;
        double total = 1e-9;
        for (std::size_t i = 0; i < gauges_.size(); ++i) {
            const auto& [kind, weight, tolerance, test, terms, vertices] = regularities_[i];
            const double cosine = gauges_[i].cosineAt(place);
            merit += weight * std::max(0.0, 1 - std::pow(cosine / tolerance, 2));
            if (kind == Regularity::Kind::rightAngle) {
                const bool isRound = std::abs(std::remainder(std::asin(cosine), geometry::pi / 12)) < tolerance &&
                                     std::abs(cosine) > tolerance;
                merit += isFine && isRound ? weight / 3 : 0;
                skew += weight * cosine * cosine;
                total += weight;
            }
        }
        return merit - 4 * skew / total;
    }

    void record(const VectorXd& place) {
        if (!place.allFinite()) {
            return;
        }
        Shape shape{space_.origin + space_.basis * place};
        std::vector<Vec3> points;
        geometry::PlaneFit fit;
        for (const std::size_t vertex : body_.vertices) {
            const Vec2 flat = sketch_.figure.points[vertex];
            fit.add(points.emplace_back(Vec3{flat.x, flat.y, shape.depths[static_cast<Index>(vertex)]}), 1);
        }
        fit.update({0, 0, 1});
        const geometry::Box box = geometry::boxAround(points);
        const bool isFlat = std::ranges::all_of(points, [&](const Vec3& point) {
            return std::abs(fit.plane().heightOf(point)) < 1e-5 + sketch_.noise / 4;
        });
        const double tolerance = stride_ * (1e-4 + 5 * sketch_.noise);
        const auto isTwin = [&](const Shape& other) {
            return std::min((other.depths - shape.depths).norm(), (other.depths + shape.depths).norm()) < tolerance;
        };
        const double deepness = (box.high.z - box.low.z) / distance(box.low.xy(), box.high.xy());
        if (isFlat || deepness > (sketch_.isRough() ? 4 : 30)) {
            return;
        }
        shape.merit = meritAt(place) - std::max(0.0, 4 * std::log(deepness));
        if (const auto twin = std::ranges::find_if(shapes_, isTwin); twin == shapes_.end()) {
            shapes_.push_back(std::move(shape));
        } else if (twin->merit < shape.merit) {
            *twin = std::move(shape);
        }
    }

    const Sketch& sketch_;
    const Body& body_;
    const DepthSpace& space_;
    std::span<const Regularity> regularities_;
    double stride_; ///< The length of a step that changes the depths by about the body's size.
    std::vector<Gauge> gauges_;
    std::mt19937 random_;
    std::vector<Shape> shapes_;
};

} // namespace

std::vector<Shape> findShapes(const Sketch& sketch, const Body& body, std::span<const Ring> rings,
                              const DepthSpace& space, std::span<const Regularity> regularities,
                              interpret::Budget& budget) {
    return ShapeFinder(sketch, body, space, regularities).run(rings, budget);
}

} // namespace knarr::lift
