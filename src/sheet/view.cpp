#include "sheet/view.hpp"

namespace knarr::sheet {
namespace {

using io::Page;

/// Returns where its two letters belong.
std::array<Vec2, 2> drawCutMark(const Section& section, Canvas& canvas) {
    const Vec2 looks = canvas.figure().flat(-viewAlong(section.axis).towardEye);
    const Vec2 along{std::abs(looks.y), std::abs(looks.x)};
    const Vec2 across{along.y, along.x};
    const auto endAt = [&](const Vec3& bound) {
        return dot(bound.xy(), along) * along + canvas.scale() * section.at * across;
    };
    const std::array ends{endAt(canvas.bounds().low), endAt(canvas.bounds().high)};
    canvas.page.lines.push_back({ends[0], ends[1], Page::Pen::centre});
    std::array<Vec2, 2> letters;
    for (std::size_t i = 0; i < 2; ++i) {
        const Vec2 out = (i == 0 ? -1 : 1) * along;
        const Vec2 knee = ends.at(i) + 4.5 * out;
        canvas.page.lines.insert(canvas.page.lines.end(),
                                 {{ends.at(i) + 1.5 * out, knee}, {knee, knee + 4 * looks, Page::Pen::thin}});
        canvas.page.arrowheads.push_back(arrowhead(knee + 5 * looks, knee));
        letters.at(i) = knee + 7.5 * looks;
    }
    return letters;
}

/// With the tips that are plainest in the figure, and how obscure those are.
std::pair<View::Leader, int> leaderIn(const Figure& figure, const Callout& callout, double tolerance) {
    std::pair<View::Leader, int> best{{callout.text, {}}, 4};
    for (const auto& [point, out, seenAlong] : callout.tips) {
        const std::optional<Page::Pen> pen = figure.penAt(figure.flat(point), 100 * tolerance);
        const int obscurity =
            (norm(cross(seenAlong, figure.axes[2])) < 1e-4 ? 0 : 2) + (pen == Page::Pen::visible ? 0 : 1);
        const Vec2 way = figure.flat(out);
        if (pen && norm(way) > 0.1 && obscurity <= best.second) {
            best.first.tips.resize(obscurity < best.second ? 0 : best.first.tips.size());
            best.first.tips.push_back({figure.flat(point), (1 / norm(way)) * way});
            best.second = obscurity;
        }
    }
    return best;
}

} // namespace

View::Drawn View::draw(double scale) const {
    Canvas canvas(figure, scale);
    Drawn drawn;
    const std::array<Vec2, 2> letters = cutMark ? drawCutMark(*cutMark, canvas) : std::array<Vec2, 2>{};
    const bool isCutUpright = cutMark && figure.axes[0][cutMark->axis] > 0.5;
    drawLengths(lengths, {cutMark && !isCutUpright ? 6.0 : 0.0, isCutUpright ? 6.0 : 0.0}, canvas);
    for (std::size_t i = 0; i < 2 && cutMark; ++i) {
        canvas.writeNear(letters.at(i), "A");
    }
    for (const Slant& slant : slants) {
        if (drawSlant(slant, canvas)) {
            drawn.shown.insert(slant.given.id);
        } else {
            drawn.unplaced.push_back(slant.words.whole());
        }
    }
    for (Leader leader : leaders) {
        std::ranges::for_each(leader.tips, [&](Canvas::Tip& tip) { tip.at = scale * tip.at; });
        if (!canvas.addLeader(leader.tips, leader.text)) {
            drawn.unplaced.push_back(leader.text);
        }
    }
    if (!figure.cutFaces.empty()) {
        canvas.page.texts.push_back(
            {{canvas.bounds().centre().x, canvas.page.bounds().low.y - 6}, "Section A–A", true, 0, 3.5});
    }
    drawn.bounds = canvas.page.bounds();
    drawn.bounds.add(canvas.bounds());
    drawn.page = std::move(canvas.page);
    return drawn;
}

std::vector<std::string> shareOut(const Dimensions& dimensions, double tolerance, std::span<View> views) {
    for (const Length& length : dimensions.lengths) {
        std::optional<std::pair<SeenLength, View*>> best;
        for (View& view : views) {
            const std::optional<SeenLength> seen = seenIn(view.figure, length, tolerance);
            if (seen && (!best || seen->obscurity < best->first.obscurity)) {
                best = {*seen, &view};
            }
        }
        best.value().second->lengths.push_back(best->first);
    }
    for (const Slant& slant : dimensions.slants) {
        const auto view =
            std::ranges::find_if(views, [&](const View& each) { return showsTrue(each.figure, slant.given); });
        if (view != views.end()) {
            view->slants.push_back(slant);
        }
    }
    std::vector<std::string> unseen;
    for (const Callout& callout : dimensions.callouts) {
        std::vector<std::pair<View::Leader, int>> choices;
        std::ranges::for_each(views,
                              [&](const View& view) { choices.push_back(leaderIn(view.figure, callout, tolerance)); });
        const auto best = std::ranges::min_element(choices, {}, [](const auto& choice) { return choice.second; });
        if (best->first.tips.empty()) {
            unseen.push_back(callout.text);
        } else {
            views[static_cast<std::size_t>(best - choices.begin())].leaders.push_back(best->first);
        }
    }
    return unseen;
}

} // namespace knarr::sheet
