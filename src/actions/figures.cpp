#include "actions/figures.hpp"

#include "construct/authoring.hpp"
#include "geometry/segment.hpp"
#include "model/error.hpp"

#include <fmt/core.h>

namespace knarr::actions {
namespace {

using Path = std::vector<Vec2>;

/// Readers give a curve a corner at least this often; a polygon that is meant as one turns more.
constexpr double gentlestCorner = 14 * geometry::radiansPerDegree;

double turnBetweenWays(Vec2 a, Vec2 b) {
    return std::atan2(cross(a, b), dot(a, b));
}

/// The sweep of the arc from the first point to the last, if all are on it and are spaced as on a curve.
std::optional<double> sweepThrough(std::span<const Vec2> points, double near) {
    const Vec2 a = points[points.size() / 2] - points[0];
    const Vec2 b = points.back() - points[0];
    const Vec2 centre = points[0] + (1 / (2 * cross(a, b))) *
                                        Vec2{b.y * dot(a, a) - a.y * dot(b, b), a.x * dot(b, b) - b.x * dot(a, a)};
    const double radius = distance(centre, points[0]);
    double sweep = 0;
    double last = 0;
    for (std::size_t i = 1; i < points.size(); ++i) {
        const double step = turnBetweenWays(points[i - 1] - centre, points[i] - centre);
        if (!(std::abs(distance(centre, points[i]) - radius) <= near) || std::abs(step) > gentlestCorner ||
            (i > 1 && !(step / last > 0.55 && step / last < 1.8))) {
            return std::nullopt;
        }
        sweep += last = step;
    }
    return std::abs(sweep) > 1e-3 && std::abs(sweep) < 1.6 * geometry::pi ? std::optional(sweep) : std::nullopt;
}

/// The longest arc that starts with the points, as its number of sides and its sweep.
std::pair<std::size_t, double> longestArc(std::span<const Vec2> points, double near) {
    constexpr std::size_t fewestSides = 3;
    std::pair<std::size_t, double> best{1, 0};
    for (std::size_t sides = fewestSides; sides < points.size(); ++sides) {
        const std::optional<double> sweep = sweepThrough(points.first(sides + 1), near);
        if (!sweep) {
            break;
        }
        best = {sides, *sweep};
    }
    return best;
}

std::vector<Vec3> withArcs(Path ring, double near) {
    const std::size_t count = ring.size();
    const auto sideAt = [&](std::size_t i) { return ring[(i + 1) % count] - ring[i % count]; };
    // It starts at the sharpest corner, or where a straight side meets a curve, so that no arc is cut in two.
    const auto abruptness = [&](std::size_t i) {
        return std::abs(turnBetweenWays(sideAt(i + count - 1), sideAt(i))) +
               std::abs(std::log(norm(sideAt(i)) / norm(sideAt(i + count - 1))));
    };
    std::size_t start = 0;
    for (std::size_t i = 1; i < count; ++i) {
        start = abruptness(i) > abruptness(start) ? i : start;
    }
    std::rotate(ring.begin(), ring.begin() + static_cast<std::ptrdiff_t>(start), ring.end());
    ring.push_back(ring.front());
    std::vector<Vec3> corners;
    for (std::size_t i = 0; i < count;) {
        // A true arc is taken as it is, even where a looser fit could run on past its end.
        const std::span<const Vec2> rest = std::span(ring).subspan(i);
        const std::pair exact = longestArc(rest, near / 1e4);
        const auto [sides, sweep] = exact.first > 1 ? exact : longestArc(rest, near);
        const bool runsOn = sweep == 0 && !corners.empty() && corners.back().z == 0 &&
                            geometry::distanceToSegment(ring[i], corners.back().xy(), ring[i + 1]) <= near / 1e4;
        corners.insert(corners.end(), runsOn ? 0 : 1, {ring[i].x, ring[i].y, std::tan(sweep / 4)});
        i += sides;
    }
    return corners;
}

/// Adds the other paths to its end until it closes or none fits.
void extend(Path& path, std::vector<Path>& others, double near) {
    const auto meets = [&](Vec2 point) { return distance(point, path.back()) <= near; };
    while (path.size() < 3 || !meets(path.front())) {
        const auto next = std::ranges::find_if(
            others, [&](const Path& other) { return meets(other.front()) || meets(other.back()); });
        if (next == others.end()) {
            return;
        }
        std::reverse(next->begin(), meets(next->front()) ? next->begin() : next->end());
        path.insert(path.end(), next->begin() + 1, next->end());
        others.erase(next);
    }
}

} // namespace

Figure figureFrom(std::vector<Path> paths, double size) {
    constexpr std::size_t mostPaths = 20'000;
    if (paths.size() > mostPaths) {
        throw model::InputError(fmt::format("it has more than {} lines and curves", mostPaths));
    }
    Figure figure{.size = size};
    std::erase_if(paths, [](const Path& path) { return path.size() < 2; });
    std::vector<Path> rings;
    geometry::Box bounds;
    const double near = 2e-5 * size;
    while (!paths.empty()) {
        Path path = std::move(paths.back());
        paths.pop_back();
        extend(path, paths, near);
        const bool isClosed = distance(path.front(), path.back()) <= near;
        path.erase(std::unique(path.begin(), path.end(), [&](Vec2 a, Vec2 b) { return distance(a, b) <= near; }),
                   path.end());
        if (isClosed && path.size() > 3) {
            path.pop_back();
            bounds.add(geometry::boxAround(path));
            rings.push_back(std::move(path));
        } else {
            figure.openPaths += path.size() > 1 ? 1U : 0U;
        }
    }
    if (rings.empty()) {
        throw model::InputError("it has no closed outline");
    }
    for (Path& ring : rings) {
        std::ranges::for_each(ring, [&](Vec2& point) { point = (1 / size) * (point - bounds.centre().xy()); });
        figure.loops.push_back(withArcs(std::move(ring), 1e-3));
    }
    return figure;
}

std::vector<Path> pathsOf(const model::Document& drawing) {
    std::vector<Path> paths;
    model::VertexId reached{};
    for (const model::Edge& edge : drawing.edges) {
        if (std::exchange(reached, edge.ends[1]) != edge.ends[0]) {
            paths.push_back({drawing.at(edge.ends[0]).xy()});
        }
        paths.back().push_back(drawing.at(edge.ends[1]).xy());
    }
    return paths;
}

void addFigure(Sketcher& sketcher, const NamedPlane& host, model::VertexId centre, const Figure& figure, double degrees,
               const std::string& height, bool sinks) {
    model::Document& document = sketcher.document;
    std::string data;
    for (const std::vector<Vec3>& loop : figure.loops) {
        std::ranges::for_each(loop, [&](const Vec3& corner) {
            data += fmt::format("{:.12g} {:.12g} {:.12g} ", corner.x, corner.y, corner.z);
        });
        data.back() = '\n';
    }
    const std::string plane = textOf(host.name, document);
    const std::string size = construct::addVariable(
        document, "size", figure.sizeFormula.empty() ? model::shortText(figure.size, 9) : figure.sizeFormula);
    const std::string turn = construct::addVariable(document, "turn", model::exactText(degrees));
    std::vector arguments{construct::addStep(document, "figure", "figure",
                                             {plane, fmt::format("#{}", model::number(centre)), size, turn})};
    document.recipe.steps.atRank(document.recipe.steps.size() - 1).data.text =
        std::make_shared<const std::string>(data);
    if (!height.empty()) {
        arguments.push_back(construct::addVariable(document, sinks ? "depth" : "height", height));
    }
    construct::addStep(document, figure.stem,
                       !sinks           ? "push_out"
                       : height.empty() ? "push_through"
                                        : "push_in",
                       std::move(arguments));
}

} // namespace knarr::actions
