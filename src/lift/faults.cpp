#include "lift/faults.hpp"

#include "geometry/segment.hpp"
#include "lift/tidying/tidying.hpp"

#include <fmt/core.h>

namespace knarr::lift {
namespace {

Fault faultAlong(Fault::Kind kind, std::string message, std::span<const std::size_t> edges, const Figure& figure) {
    Fault fault{kind, std::move(message)};
    for (const std::size_t edge : edges) {
        fault.lines.push_back({figure.points[figure.edges[edge].ends[0]], figure.points[figure.edges[edge].ends[1]]});
    }
    return fault;
}

Fault impossibleLoop(std::span<const std::size_t> edges, const Figure& figure) {
    return faultAlong(Fault::Kind::impossible,
                      "No solid looks like this: the marked lines cannot all meet in space, as in a Penrose triangle. "
                      "Check which line passes in front of which, and that parallel edges are drawn parallel.",
                      edges, figure);
}

/// The body without the lines that end in nothing, which could lie anywhere.
Body coreOf(const Figure& figure, Body body) {
    std::vector<std::size_t> degrees(figure.points.size());
    std::ranges::for_each(body.vertices, [&](std::size_t vertex) { degrees[vertex] = figure.spokes[vertex].size(); });
    const auto drop = [&](std::size_t edge) {
        const auto [a, b] = figure.edges[edge].ends;
        const std::size_t dangles = degrees[a] == 1 || degrees[b] == 1 ? 1 : 0;
        degrees[a] -= dangles;
        degrees[b] -= dangles;
        return dangles == 1;
    };
    while (std::erase_if(body.edges, drop) > 0) {
    }
    std::erase_if(body.vertices, [&](std::size_t vertex) { return degrees[vertex] == 0; });
    return body;
}

/// An impossible figure runs along three axes, and has lines that pass behind others. Someone who draws dashes means
/// a solid, and has more likely left a gap.
std::vector<std::size_t> impossibleLoopIn(const Figure& figure) {
    // An open figure has too few quadrilaterals to judge its noise by, so it is taken to be a hand's.
    constexpr double noise = 0.005;
    const Sketch sketch{figure, noise, directionsOf(figure, noise)};
    for (const Body& body : figure.hasDashes() ? std::vector<Body>{} : bodiesOf(figure)) {
        const Body core = coreOf(figure, body);
        const auto looseEnds =
            std::ranges::count_if(body.vertices, [&](std::size_t vertex) { return figure.spokes[vertex].size() == 1; });
        if (looseEnds < 2 || core.vertices.size() < 4 ||
            chordsByDirection(figure, sketch.directions, core.edges).size() != 3) {
            continue;
        }
        if (std::vector<std::size_t> edges = edgesThatCannotClose(sketch, core); !edges.empty()) {
            return edges;
        }
    }
    return {};
}

} // namespace

Fault faultOfOpenFigure(const Figure& figure) {
    if (const std::vector<std::size_t> edges = impossibleLoopIn(figure); !edges.empty()) {
        return impossibleLoop(edges, figure);
    }
    Fault fault{Fault::Kind::missingEdges};
    for (std::size_t vertex = 0; vertex < figure.points.size(); ++vertex) {
        fault.points.insert(fault.points.end(), figure.spokes[vertex].size() < 3 ? 1 : 0, figure.points[vertex]);
    }
    const std::vector<Body> bodies = bodiesOf(figure);
    const auto isOutline = [&](const Body& body) {
        return std::ranges::all_of(body.vertices,
                                   [&](std::size_t vertex) { return figure.spokes[vertex].size() == 2; });
    };
    const std::string_view advice =
        bodies.size() > 1 && std::ranges::any_of(bodies, isOutline)
            ? "An outline on a face has no depth yet: draw the rest of that hole or boss, or erase it and use "
              "Push/Pull after lifting."
        : figure.hasDashes()
            ? "Add the line that is missing. If a side is there but very short, draw that part thicker."
            : "Draw the hidden edges too, dashed.";
    fault.message = fmt::format("Edges are missing at {}: at least three meet at each corner of a solid. {}",
                                model::counted(fault.points.size(), "marked point"), advice);
    return fault;
}

Fault faultOf(const Setback& setback, const Figure& figure) {
    if (setback.kind == Setback::Kind::dashesDisagree) {
        return faultAlong(Fault::Kind::wrongDashes,
                          "The lines make a solid, but it hides the marked ones where they are drawn solid, or shows "
                          "them where they are dashed.",
                          setback.edges, figure);
    }
    Fault tees{Fault::Kind::missingEdges};
    for (std::size_t vertex = 0; vertex < figure.points.size(); ++vertex) {
        tees.points.insert(tees.points.end(), figure.isTee(vertex, 0.02) ? 1 : 0, figure.points[vertex]);
    }
    if (!tees.points.empty()) {
        tees.message =
            std::string("Edges are missing: at each marked point a line passes behind another and does not go on. Draw "
                        "the hidden edges too, dashed.");
        return tees;
    }
    switch (setback.kind) {
    case Setback::Kind::noFaces:
        return faultAlong(Fault::Kind::impossible,
                          "No solid looks like this: the marked lines cannot have a flat face on each side. Look for a "
                          "line too many or too few, or for lines that lie on each other.",
                          setback.edges, figure);
    case Setback::Kind::cutsItself:
        return faultAlong(Fault::Kind::impossible,
                          "No solid looks like this: it would pass through itself at the marked lines.", setback.edges,
                          figure);
    default: return impossibleLoop(setback.edges, figure);
    }
}

std::optional<Fault> faultOfPlan(const Figure& figure) {
    std::vector<std::size_t> directions = directionsOf(figure, std::min(noiseOf(figure), 0.002));
    model::makeSet(directions);
    if (directions.size() > 2) {
        return std::nullopt;
    }
    return Fault{Fault::Kind::noDepth, "The drawing shows no depth: its lines run in two directions at most. Draw the "
                                       "object from a corner, so that three sides show."};
}

Fault tooLargeFault() {
    return {Fault::Kind::tooHard,
            fmt::format("The drawing has more than the limit of {} lines or {} edges. Lift it in parts.", mostLines,
                        mostEdges)};
}

Fault tooHardFault() {
    return {Fault::Kind::tooHard, "No solid was found within the limit on work. Draw it more exactly, from a side "
                                  "where fewer lines coincide, or in parts."};
}

} // namespace knarr::lift
