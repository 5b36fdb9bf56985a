#include "sheet/layout.hpp"

#include <deque>

namespace knarr::sheet {
namespace {

using geometry::Box;

constexpr double leastGap = 6;

Vec2 extentOf(const Box& box) {
    return (box.high - box.low).xy();
}

Box shifted(const Box& box, Vec2 shift) {
    return geometry::boxAround({box.low.xy() + shift, box.high.xy() + shift});
}

/// Views beside each other as in the third angle, with the front at the bottom left. The first angle is the same turned
/// by half a turn, which `sense` does to each view's bounds and undoes in the end.
class Arrangement {
public:
    Arrangement(Angle angle, Vec2 room, double gap) : sense_(angle == Angle::third ? 1 : -1), room_(room), gap_(gap) {}

    bool addMain(const View::Drawn& front, const View::Drawn& top, const View::Drawn* right) {
        put(front, {});
        put(top, {0, all_.high.y + gap_ - boxOf(top).low.y});
        if (right != nullptr) {
            const double edge =
                boxOf(*right).high.y + gap_ / 2 > placed_[1].box.low.y ? all_.high.x : placed_[0].box.high.x;
            put(*right, {edge + gap_ - boxOf(*right).low.x, 0});
        }
        return fits(all_);
    }

    /// In line with the view that it is like, if it can be, or else in the free corner.
    bool addSection(const View::Drawn& section, bool isLevel) {
        const Box box = boxOf(section);
        const Vec2 beyond = all_.high.xy() + Vec2{gap_, gap_} - box.low.xy();
        const Vec2 corner{placed_[1].box.high.x + gap_ - box.low.x, placed_.back().box.high.y + gap_ - box.low.y};
        const Vec2 besideTop{corner.x, placed_[1].shift.y};
        const Vec2 besideFront{placed_[0].box.high.x + gap_ - box.low.x, 0};
        for (const Vec2 shift : {isLevel ? besideTop : besideFront, Vec2{beyond.x, 0}, corner,
                                 Vec2{corner.x, placed_[1].box.low.y - box.low.y}, Vec2{0, beyond.y}}) {
            Box all = all_;
            all.add(shifted(box, shift));
            if (isFree(shifted(box, shift)) && fits(all)) {
                put(section, shift);
                return true;
            }
        }
        return false;
    }

    /// In the middle of a free rectangle.
    bool addAnywhere(const View::Drawn& view) {
        const Vec2 size = extentOf(view.bounds);
        const Vec2 limit = all_.low.xy() + room_;
        std::vector<Vec2> starts{all_.low.xy()};
        std::ranges::for_each(placed_, [&](const Placed& each) {
            starts.insert(starts.end(), {each.box.high.xy() + Vec2{gap_, gap_}, each.box.low.xy()});
        });
        for (const Vec2 first : starts) {
            for (const Vec2 second : starts) {
                const Vec2 low{first.x, second.y};
                if (low.x + size.x <= limit.x && low.y + size.y <= limit.y &&
                    isFree(geometry::boxAround({low, limit}))) {
                    const Vec2 slack{std::max(0.0, all_.high.x - low.x - size.x),
                                     std::max(0.0, all_.high.y - low.y - size.y)};
                    put(view, low + 0.5 * slack - boxOf(view).low.xy());
                    return true;
                }
            }
        }
        return false;
    }

    void drawAbout(Vec2 middle, Layout& layout) const {
        for (const Placed& each : placed_) {
            layout.page.add(each.view->page, middle + sense_ * (each.shift - all_.centre().xy()));
            layout.unplaced.insert(layout.unplaced.end(), each.view->unplaced.begin(), each.view->unplaced.end());
            layout.shown.insert(each.view->shown.begin(), each.view->shown.end());
        }
    }

private:
    struct Placed {
        const View::Drawn* view = nullptr;
        Vec2 shift;
        Box box;
    };

    [[nodiscard]] Box boxOf(const View::Drawn& view) const {
        return geometry::boxAround({sense_ * view.bounds.low.xy(), sense_ * view.bounds.high.xy()});
    }
    [[nodiscard]] bool fits(const Box& box) const { return extentOf(box).x <= room_.x && extentOf(box).y <= room_.y; }
    [[nodiscard]] bool isFree(const Box& box) const {
        return std::ranges::none_of(placed_,
                                    [&](const Placed& each) { return each.box.grown(gap_ / 2).overlaps(box); });
    }
    void put(const View::Drawn& view, Vec2 shift) {
        all_.add(placed_.emplace_back(Placed{&view, shift, shifted(boxOf(view), shift)}).box);
    }

    double sense_;
    Vec2 room_;
    double gap_;
    std::vector<Placed> placed_;
    Box all_;
};

/// The views at one scale.
class Attempt {
public:
    Attempt(const Views& views, double scale)
        : views_(&views), scale_(scale), front_(views.front.draw(scale)), top_(views.top.draw(scale)),
          right_(views.right ? std::optional(views.right->draw(scale)) : std::nullopt),
          section_(views.section ? std::optional(views.section->draw(scale)) : std::nullopt) {}

    /// With the size of its isometric, as a share of the other views'.
    std::optional<std::pair<Arrangement, double>> arrange(Angle angle, Vec2 room, double gap) {
        Arrangement arrangement(angle, room, gap);
        if (!arrangement.addMain(front_, top_, right_ ? &*right_ : nullptr) ||
            (section_ && !arrangement.addSection(*section_, views_->section->figure.axes[2].z > 0.5))) {
            return std::nullopt;
        }
        constexpr std::array shares{1.0, 0.85, 0.7, 0.6, 0.5, 0.42, 0.35, 0.28};
        const bool isNeeded = !views_->isometric.leaders.empty();
        for (std::size_t i = 0; i < (isNeeded ? 5 : shares.size()); ++i) {
            if (i == isometrics_.size()) {
                isometrics_.push_back(views_->isometric.draw(shares.at(i) * scale_));
            }
            if (arrangement.addAnywhere(isometrics_[i])) {
                return std::pair{arrangement, shares.at(i)};
            }
        }
        return isNeeded ? std::nullopt : std::optional(std::pair{arrangement, 0.0});
    }

private:
    const Views* views_;
    double scale_;
    View::Drawn front_, top_;
    std::optional<View::Drawn> right_, section_;
    std::deque<View::Drawn> isometrics_;
};

} // namespace

std::optional<Layout> layOut(const Views& views, std::span<const double> scales, model::Unit unit, Vec2 paper,
                             Angle angle, const TitleBlock& block) {
    for (const double scale : scales) {
        Attempt attempt(views, scale * millimetresIn(unit));
        std::optional<Layout> best;
        double most = -geometry::infinity;
        for (const Vec2 size : {paper, Vec2{paper.y, paper.x}}) {
            const Box room = roomWithin(size, block);
            for (const double gap : {leastGap, 12.0, 18.0, 26.0}) {
                const auto found = attempt.arrange(angle, extentOf(room), gap);
                const double worth = found ? found->second + gap / 120 - (size == paper ? 0 : 0.3) : most;
                if (worth > most) {
                    most = worth;
                    best = Layout{{.size = size}, scale};
                    found->first.drawAbout(room.centre().xy(), *best);
                }
            }
        }
        if (best) {
            return best;
        }
    }
    return std::nullopt;
}

std::vector<double> standardScales(double most, model::Unit unit) {
    std::vector<double> scales;
    for (int power = 0; power < 9; ++power) {
        const bool isByTwelfths = isImperial(unit) && power == 1;
        for (const double step : isByTwelfths ? std::vector<double>{1, 1.2, 1.6, 2, 2.4, 3.2, 4, 4.8, 6.4, 9.6}
                                              : std::vector<double>{1, 1.5, 2, 2.5, 3, 4, 5, 6, 8}) {
            scales.insert(scales.end(), {step * std::pow(10, power), 1 / (step * std::pow(10, power))});
        }
    }
    model::makeSet(scales);
    std::erase_if(scales, [&](double scale) { return scale > most || scale < most / 8; });
    std::ranges::reverse(scales);
    return scales;
}

} // namespace knarr::sheet
