#include "natural/vanishing.hpp"

#include "model/document.hpp"

#include <Eigen/Cholesky>

namespace knarr::natural {
namespace {

/// Lines that aim at one point, which is homogeneous: z is zero if they are parallel.
struct Pencil {
    Vec3 point;
    std::vector<std::size_t> lines;
    double weight = 0;
};

class CameraFinder {
public:
    CameraFinder(const LineDrawing& drawing, double tolerance) : drawing_(drawing), tolerance_(tolerance) {}

    [[nodiscard]] std::vector<Frame> run() const {
        const std::vector<Pencil> pencils = findPencils();
        std::vector<std::pair<double, Frame>> starts;
        for (std::size_t a = 0; a < std::min<std::size_t>(pencils.size(), 5); ++a) {
            for (std::size_t b = a + 1; b < std::min<std::size_t>(pencils.size(), 8); ++b) {
                for (std::size_t c = b + 1; c < pencils.size() && areApart(pencils[a], pencils[b]); ++c) {
                    if (areApart(pencils[a], pencils[c]) && areApart(pencils[b], pencils[c])) {
                        addStart({&pencils[a], &pencils[b], &pencils[c]}, starts);
                    }
                }
            }
        }
        std::ranges::stable_sort(starts, {}, &std::pair<double, Frame>::first);
        std::vector<Frame> frames;
        const double parallel = starts.empty() ? 0 : mostThatAreParallel();
        for (auto& [key, frame] : std::span(starts).first(std::min<std::size_t>(starts.size(), 12))) {
            refine(frame);
            const auto explained =
                static_cast<double>(std::ranges::count_if(frame.lineAxes, [](std::size_t axis) { return axis < 3; }));
            const bool isNew = std::ranges::none_of(
                frames, [&, &own = frame](const Frame& other) { return other.lineAxes == own.lineAxes; });
            if (isNew && frame.eye.z > 0.7 && frame.eye.z < (drawing_.isRough() ? 3.5 : 100) &&
                norm(frame.eye.xy()) < 1.5 && explained >= std::max({parallel + 2, 1.2 * parallel, 7.0})) {
                frame.cost = 2 * norm(frame.eye.xy()) - 0.7 * explained;
                frames.push_back(frame);
            }
        }
        std::ranges::stable_sort(frames, {}, &Frame::cost);
        frames.resize(std::min<std::size_t>(frames.size(), 4));
        return frames;
    }

private:
    static bool areApart(const Pencil& a, const Pencil& b) {
        return std::ranges::find_first_of(a.lines, b.lines) == a.lines.end();
    }

    [[nodiscard]] Vec2 middleOf(std::size_t line) const {
        return drawing_.junctions[drawing_.lines[line].ends[0]].at + 0.5 * drawing_.spanOf(line);
    }

    /// How far the ends of the line are from aiming at the point.
    [[nodiscard]] double missOf(std::size_t line, const Vec3& point) const {
        const Vec2 way = point.xy() - point.z * middleOf(line);
        return cross(drawing_.spanOf(line), way) / (2 * norm(way) + 1e-300);
    }

    [[nodiscard]] Pencil pencilAt(const Vec3& point, double tolerance) const {
        Pencil pencil{point};
        for (std::size_t line = 0; line < drawing_.lines.size(); ++line) {
            if (std::abs(missOf(line, point)) < std::min(tolerance, 0.05 * norm(drawing_.spanOf(line)))) {
                pencil.lines.push_back(line);
                pencil.weight += 1 + norm(drawing_.spanOf(line));
            }
        }
        return pencil;
    }

    /// The weightiest first.
    [[nodiscard]] std::vector<Pencil> findPencils() const {
        const auto equationOf = [&](std::size_t line) {
            const Vec2 span = drawing_.spanOf(line);
            return Vec3{-span.y, span.x, cross(middleOf(line), span)};
        };
        std::vector<Pencil> found;
        for (std::size_t a = 0; a < drawing_.lines.size(); ++a) {
            for (std::size_t b = 0; b < a; ++b) {
                const Vec3 point = cross(unit(equationOf(a)), unit(equationOf(b)));
                if (norm(point) > 0.01 && norm(point.xy()) > 0.6 * std::abs(point.z)) {
                    found.push_back(pencilAt(unit(point), tolerance_));
                }
            }
        }
        std::ranges::stable_sort(found, std::greater{}, &Pencil::weight);
        std::vector<Pencil> distinct;
        for (const Pencil& pencil : found) {
            const auto isTwin = [&](const Pencil& other) {
                return 3 * std::ranges::count_if(pencil.lines,
                                                 [&](std::size_t line) { return model::includes(other.lines, line); }) >
                       2 * std::ssize(pencil.lines);
            };
            distinct.insert(distinct.end(), distinct.size() < 150 && std::ranges::none_of(distinct, isTwin) ? 1 : 0,
                            pencil);
        }
        return distinct;
    }

    [[nodiscard]] double mostThatAreParallel() const {
        std::vector<std::size_t> explained;
        for (int axis = 0; axis < 3; ++axis) {
            std::vector<std::size_t> most;
            for (std::size_t line = 0; line < drawing_.lines.size(); ++line) {
                std::vector<std::size_t> own =
                    pencilAt({drawing_.spanOf(line).x, drawing_.spanOf(line).y, 0}, 2.5 * tolerance_).lines;
                std::erase_if(own, [&](std::size_t other) { return model::includes(explained, other); });
                most = own.size() > most.size() ? own : most;
            }
            explained.insert(explained.end(), most.begin(), most.end());
        }
        return static_cast<double>(explained.size());
    }

    /// With the eye over the middle of the drawing, a vanishing point or a horizon, wherever the axes are squarest.
    void addStart(const std::array<const Pencil*, 3>& pencils, std::vector<std::pair<double, Frame>>& starts) const {
        Frame frame;
        double least = 0.3;
        std::vector<Vec2> feet{{}};
        for (std::size_t i = 0; i < 3; ++i) {
            const Vec3& point = pencils.at(i)->point;
            const Vec3 horizon = cross(point, pencils.at((i + 1) % 3)->point);
            feet.insert(feet.end(),
                        {(1 / point.z) * point.xy(), -horizon.z / dot(horizon.xy(), horizon.xy()) * horizon.xy()});
        }
        std::erase_if(feet, [](Vec2 foot) { return !(norm(foot) < 1.5); });
        for (std::size_t step = 0; step < 24 * feet.size(); ++step) {
            const Vec2 foot = feet[step / 24];
            const double away = 0.7 * std::pow(1.2, step % 24);
            std::array<Vec3, 3> axes;
            std::ranges::transform(pencils, axes.begin(), [&](const Pencil* pencil) {
                return unit(pencil->point - pencil->point.z * Vec3{foot.x, foot.y, 1 + away});
            });
            const double skew = std::hypot(dot(axes[0], axes[1]), dot(axes[1], axes[2]), dot(axes[2], axes[0])) +
                                0.01 * std::abs(std::log(away / usualDistance)) + 0.03 * norm(foot);
            if (skew < least) {
                least = skew;
                const Vec3 third = unit(cross(axes[0], axes[1]));
                frame = {.axes = {axes[0], cross(third, axes[0]), third}, .eye = {foot.x, foot.y, away}};
            }
        }
        if (frame.hasEye()) {
            frame.lineAxes.assign(drawing_.lines.size(), 3);
            double weight = 0;
            for (std::size_t axis = 0; axis < 3; ++axis) {
                std::ranges::for_each(pencils.at(axis)->lines, [&](std::size_t line) { frame.lineAxes[line] = axis; });
                weight += pencils.at(axis)->weight;
            }
            starts.emplace_back(6 * least - weight, std::move(frame));
        }
    }

    static Vec3 vanishingPointOf(const Frame& frame, std::size_t axis) {
        const Vec3& way = frame.axes.at(axis);
        return {frame.eye.z * way.x - way.z * frame.eye.x, frame.eye.z * way.y - way.z * frame.eye.y, -way.z};
    }

    using Change = Eigen::Matrix<double, 6, 1>;

    static Frame changed(Frame frame, const Change& change) {
        const Vec3 turn{change[0], change[1], change[2]};
        std::ranges::for_each(
            frame.axes, [&](Vec3& axis) { axis = norm(turn) > 0 ? rotated(axis, unit(turn), norm(turn)) : axis; });
        frame.eye = {frame.eye.x + change[3], frame.eye.y + change[4],
                     frame.eye.z * std::exp(std::clamp(change[5], -0.5, 0.5))};
        return frame;
    }

    /// With fewer than three vanishing points the lines leave the eye some freedom, so it is drawn to the usual place.
    [[nodiscard]] Eigen::VectorXd missesOf(const Frame& frame) const {
        Eigen::VectorXd misses = Eigen::VectorXd::Zero(std::ssize(drawing_.lines) + 3);
        for (std::size_t line = 0; line < drawing_.lines.size(); ++line) {
            misses[static_cast<Eigen::Index>(line)] =
                frame.lineAxes[line] < 3 ? missOf(line, vanishingPointOf(frame, frame.lineAxes[line])) : 0;
        }
        misses.tail<3>() =
            (drawing_.isRough() ? 1 : 0.01) * tolerance_ *
            Eigen::Vector3d(2 * frame.eye.x, 2 * frame.eye.y, 0.3 * std::log(frame.eye.z / usualDistance));
        return misses;
    }

    void refine(Frame& frame) const {
        constexpr double nudge = 1e-7;
        for (int round = 0; round < 14; ++round) {
            const Eigen::VectorXd misses = missesOf(frame);
            Eigen::Matrix<double, Eigen::Dynamic, 6> rates(misses.size(), 6);
            for (Eigen::Index i = 0; i < 6; ++i) {
                rates.col(i) = (missesOf(changed(frame, nudge * Change::Unit(i))) - misses) / nudge;
            }
            Eigen::Matrix<double, 6, 6> normal = rates.transpose() * rates;
            normal.diagonal().array() += 1e-18 + (round < 4 ? misses.squaredNorm() : 0);
            frame = changed(frame, -normal.llt().solve(rates.transpose() * misses));
            if (round == 9 || round == 13) {
                frame.lineAxes.assign(drawing_.lines.size(), 3);
                for (std::size_t axis = 0; axis < 3; ++axis) {
                    std::ranges::for_each(pencilAt(vanishingPointOf(frame, axis), tolerance_).lines,
                                          [&](std::size_t line) { frame.lineAxes[line] = axis; });
                }
            }
        }
    }

    static constexpr double usualDistance = 2;

    const LineDrawing& drawing_;
    double tolerance_;
};

} // namespace

std::vector<Frame> perspectivesOf(const LineDrawing& drawing) {
    constexpr std::size_t mostLines = 150;
    return drawing.lines.size() > mostLines ? std::vector<Frame>{} : CameraFinder(drawing, drawing.slack() / 2).run();
}

} // namespace knarr::natural
