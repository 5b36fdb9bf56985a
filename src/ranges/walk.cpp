#include "ranges/walk.hpp"

#include <utility>

namespace knarr::ranges {
namespace {

class Walker {
public:
    Walker(Path& path, const model::Document& document, const Driver& driver, double goal, const ContactWatch* watch)
        : path_(path), document_(document), driver_(driver), watch_(watch), goal_(goal),
          sense_(goal < driver.value ? -1 : 1), size_(sizeOf(document)), resolution_(1e-8 * driver.scale),
          value_(driver.value), stride_(driver.scale / 8), origin_(ranges::positionsOf(document)), here_(origin_),
          before_(origin_) {}

    WalkResult run(const std::stop_token& stop) {
        constexpr int mostSteps = 3000;
        std::optional<End> end;
        for (int step = 0; !end && step < mostSteps && !stop.stop_requested(); ++step) {
            end = advance();
        }
        return {end.value_or(End{.searchedTo = value_}), std::move(here_)};
    }

private:
    struct Milestone {
        double value = 0, moved = 0;
    };

    [[nodiscard]] End endAt(double value, Obstacle obstacle) const { return {Limit{value, std::move(obstacle)}}; }

    [[nodiscard]] std::pair<double, std::size_t> farthestMove(const Positions& from, const Positions& to) const {
        std::pair<double, std::size_t> farthest{0, 0};
        for (std::size_t i = 0; i < from.size(); ++i) {
            farthest = std::max(farthest, {distance(from[i], to[i]), i});
        }
        return farthest;
    }

    [[nodiscard]] double bulgeOf(const Positions& halfway, const Positions& there) const {
        double bulge = 0;
        for (std::size_t i = 0; i < there.size(); ++i) {
            bulge = std::max(bulge, distance(halfway[i], mix(here_[i], there[i], 0.5)));
        }
        return bulge;
    }

    /// How far the path may be from the parabola through the three shapes.
    [[nodiscard]] double doubtOf(const Positions& halfway, const Positions& there, double moved) const {
        const double bulge = bulgeOf(halfway, there);
        return path_.hasKinks() ? bulge : bulge * std::min(4 * bulge / moved, 1.0);
    }

    std::optional<End> advance() {
        const double remaining = std::abs(goal_ - value_);
        if (remaining <= 10 * resolution_) {
            const std::optional<Contact> contact = contactAhead();
            return contact ? endAt(goal_, contact->obstacle) : End{};
        }
        // A finite goal may itself be degenerate, so it is only approached.
        stride_ = std::min(stride_, remaining - 5 * resolution_);
        if (driver_.formulas) {
            stride_ = sense_ * driver_.formulas->steadyStride(value_, sense_ * stride_, sense_ * 2 * resolution_);
        }
        const bool curved = watch_ != nullptr && !path_.isLinear();
        const std::optional<Positions> halfway = curved ? path_.probe(value_ + sense_ * stride_ / 2) : Positions{};
        std::optional<Positions> there = halfway ? path_.probe(value_ + sense_ * stride_) : std::nullopt;
        const double moved = there ? farthestMove(here_, *there).first : 0;
        const bool isBold = curved && there &&
                            (moved > std::max(size_ / 2, 2 * farthestMove(origin_, here_).first) ||
                             bulgeOf(*halfway, *there) > 0.06 * moved + 1e-6 * size_);
        if (!there || (isBold && stride_ > 8 * resolution_)) {
            stride_ /= there ? 2 : 3;
            growth_ = 1;
            return stride_ < resolution_ ? atDeadEnd() : std::nullopt;
        }
        const double doubt = curved && moved > 0 ? doubtOf(*halfway, *there, moved) : 0;
        const bool isInDoubt = doubt > 1e-6 * size_ && stride_ > 8 * resolution_;
        // However small the doubt, two edges of one face miss each other by that much where they should cross.
        if (const std::optional<Contact> contact =
                watch_ != nullptr ? watch_->firstContact({here_, *there, *halfway}, doubt) : std::nullopt) {
            // A near miss on the parabola may be a hit on the path, so it takes a closer look.
            if (isInDoubt) {
                stride_ *= std::clamp(0.97 * contact->fraction, 0.3, 0.9);
                growth_ = 1;
                return std::nullopt;
            }
            const double gap = contact->fraction * stride_;
            if (gap < 100 * resolution_ || (contact->fraction * moved < 1e-5 * size_ && moved < size_ / 100) ||
                (path_.isLinear() && stride_ < 100 * driver_.scale)) {
                return endAt(value_ + sense_ * gap, contact->obstacle);
            }
            stride_ = 0.999 * gap;
            growth_ = 0.003;
            return std::nullopt;
        }
        moveOn(std::move(*there));
        stride_ *= std::exchange(growth_, path_.isLinear() ? 8 : 2);
        return whenFarOut();
    }

    void moveOn(Positions there) {
        path_.accept();
        value_ += sense_ * stride_;
        before_ = std::exchange(here_, std::move(there));
    }

    std::optional<End> whenFarOut() {
        const auto [moved, vertex] = farthestMove(origin_, here_);
        const double travelled = std::abs(value_ - driver_.value) / driver_.scale;
        if (std::isinf(goal_) && travelled > (path_.isLinear() ? 1e6 : 1e3)) {
            return path_.isLinear() && movesOneWay(vertex) ? End{} : End{.searchedTo = value_};
        }
        if (moved > 4 * milestones_[2].moved) {
            milestones_ = {milestones_[1], milestones_[2], {value_, moved}};
        }
        return atPole(1000);
    }

    /// The end, if a vertex has gone so many times the model's size while the value has hardly changed.
    [[nodiscard]] std::optional<End> atPole(double sizes) const {
        const auto [moved, vertex] = farthestMove(origin_, here_);
        const auto [first, second, latest] = milestones_;
        if (moved <= sizes * size_ || std::abs(value_ - driver_.value) > 100 * driver_.scale || first.moved == 0 ||
            std::abs(value_ - second.value) > 0.05 * driver_.scale) {
            return std::nullopt;
        }
        // Near a pole the value is smooth in the inverse of the distance, so a parabola leads to its zero.
        const auto share = [](double own, double a, double b) { return own * own / ((own - a) * (own - b)); };
        const double pole = first.value * share(first.moved, second.moved, moved) +
                            second.value * share(second.moved, first.moved, moved) +
                            value_ * share(moved, first.moved, second.moved);
        return endAt(pole, {Obstacle::Kind::runsAway, {std::vector{document_.vertices.atRank(vertex).id}, {}}});
    }

    /// Seen along that way nothing changes, and every gap is linear in the value: one that has not closed never will.
    [[nodiscard]] bool movesOneWay(std::size_t fastest) const {
        const Vec3 way = here_.empty() ? Vec3{} : unit(here_[fastest] - origin_[fastest]);
        return std::ranges::equal(origin_, here_, [&](const Vec3& from, const Vec3& to) {
            return norm(cross(to - from, way)) <= 1e-6 * size_ + 1e-9 * distance(origin_[fastest], here_[fastest]);
        });
    }

    /// What the latest step was about to run into, if it is very near.
    [[nodiscard]] std::optional<Contact> contactAhead() const {
        const double moved = farthestMove(before_, here_).first;
        if (watch_ == nullptr || moved == 0) {
            return std::nullopt;
        }
        Positions ahead(here_.size());
        std::ranges::transform(before_, here_, ahead.begin(), [&](const Vec3& from, const Vec3& to) {
            return to + (2e-3 * size_ / moved) * (to - from);
        });
        return watch_->firstContact({here_, ahead, {}});
    }

    std::optional<End> atDeadEnd() {
        if (std::optional<End> pole = atPole(50)) {
            return pole;
        }
        const double hop = 1e-4 * driver_.scale;
        const bool nearGoal = std::abs(goal_ - value_) < hop / 10;
        if (const std::optional<Contact> contact = contactAhead(); contact || nearGoal) {
            return contact ? endAt(nearGoal ? goal_ : value_, contact->obstacle) : End{};
        }
        std::optional<Positions> beyond =
            std::abs(goal_ - value_) > 2 * hop ? path_.leap(value_ + sense_ * hop) : std::nullopt;
        if (beyond && farthestMove(here_, *beyond).first < 0.03 * size_ &&
            (watch_ == nullptr || !watch_->firstContact({here_, *beyond, {}}))) {
            stride_ = hop;
            moveOn(std::move(*beyond));
            return std::nullopt;
        }
        return endAt(value_, path_.whyStuck(value_ + sense_ * 10 * hop));
    }

    Path& path_;
    const model::Document& document_;
    const Driver& driver_;
    const ContactWatch* watch_;
    double goal_, sense_, size_, resolution_, value_, stride_, growth_ = 2;
    Positions origin_, here_, before_;
    std::array<Milestone, 3> milestones_{};
};

} // namespace

WalkResult walk(Path& path, const model::Document& document, const Driver& driver, double goal,
                const ContactWatch* watch, const std::stop_token& stop) {
    return Walker(path, document, driver, goal, watch).run(stop);
}

} // namespace knarr::ranges
