#include "edit/lifting.hpp"

#include "drawing/hidden_lines.hpp"
#include "edit/paper.hpp"
#include "edit/quantities.hpp"
#include "edit/tools/tools.hpp"
#include "lift/lift.hpp"
#include "lift/upright.hpp"
#include "model/editing.hpp"
#include "model/error.hpp"
#include "model/names.hpp"
#include "model/placement.hpp"
#include "model/validity.hpp"

#include <fmt/core.h>

namespace knarr::edit {
namespace {

using Vertices = std::vector<model::VertexId>;

/// A sketch and what became of it.
struct Lifted {
    Snapshot sketch;
    std::vector<model::EdgeId> edges;
    model::View view;
    lift::Result result;

    [[nodiscard]] Vec3 directionOf(const Vec3& image) const {
        const std::array<Vec3, 3> axes = lift::pictureAxesOf(view);
        return image.x * axes[0] + image.y * axes[1] + image.z * axes[2];
    }
    [[nodiscard]] Vec3 pointOf(const Vec3& image) const {
        return directionOf(image + Vec3{0, 0, dot(pointOn(*sketch, edges[0], 0), unit(view.towardEye))});
    }
};

geometry::Box boundsWithout(const model::Document& document, const Vertices& sorted) {
    geometry::Box bounds;
    for (const model::Vertex& vertex : document.vertices) {
        bounds.add(std::ranges::binary_search(sorted, vertex.id) ? geometry::Box{} : geometry::boxAround({vertex.at}));
    }
    return bounds;
}

/// The sketch's document with the solid in place of the strokes. Returns the solid's vertices.
Vertices replaceStrokes(const Lifted& lifted, model::Document solid, model::Document& document) {
    std::ranges::for_each(solid.vertices, [&](model::Vertex& vertex) { vertex.at = lifted.pointOf(vertex.at); });
    std::ranges::for_each(solid.constraints, [&](model::Constraint& constraint) {
        constraint.axis = lifted.directionOf(constraint.axis);
    });
    removeEdges(document, lifted.edges);
    document.drawing.reset();
    const geometry::Box rest = boundsOf(document);
    const bool wasSound = findDefects(document, 1).empty();
    Vertices added = addCopy(document, solid, allVerticesOf(solid));
    // How far away it is was never drawn, so it can step out of another body without looking any different.
    if (wasSound && !findDefects(document, 1).empty()) {
        const Vec3 toward = unit(lifted.view.towardEye);
        const double lead =
            dot(rest.centre() - boundsOf(solid).centre(), toward) + 0.55 * (rest.diagonal() + sizeOf(solid));
        applyMotion(document, added, {.shift = lead * toward});
    }
    return added;
}

/// At the origin, or beside the rest. Returns from where it then looks as it did in the view.
Vec3 putUpright(model::Document& document, const Vertices& bodies, const model::View& view) {
    const lift::Axes axes = lift::mainAxesOf(document, bodies, view);
    const geometry::Box rest = boundsWithout(document, bodies);
    lift::standUpright(document, bodies, axes,
                       rest.empty() ? Vec3{} : Vec3{rest.high.x + rest.diagonal() / 5, rest.low.y, rest.low.z});
    document.drawing.reset();
    return lift::inAxes(axes, view.towardEye);
}

void lookAtUpright(Editor& editor, const Vec3& towardEye) {
    editor.settings.photo.reset();
    editor.stopSwing();
    editor.camera().lookFrom(towardEye, {0, 0, 1});
    editor.camera().fit(editor.built()->solid);
}

Notice::Choice scaleChoice(Editor& editor, const Vertices& vertices) {
    return {"Set its size…", [&editor, vertices] { askForScale(editor, vertices); }};
}

void showReading(Editor& editor, const std::shared_ptr<const Lifted>& lifted, std::size_t place) {
    const std::vector<lift::Reading>& readings = lifted->result.readings;
    const lift::Reading& reading = readings[place];
    model::Document document = *lifted->sketch;
    const Vertices added = replaceStrokes(*lifted, reading.document, document);
    // A leaning solid looks right from here, and could be exported unnoticed.
    const std::optional<Vec3> newEye =
        reading.isOblique ? std::optional(putUpright(document, added, lifted->view)) : std::nullopt;
    if (editor.history().current() == lifted->sketch) {
        editor.useTool(makeSelectTool(editor));
        editor.commit(std::move(document), "Lift");
    } else {
        editor.amend(std::move(document));
    }
    editor.select({});
    if (newEye) {
        lookAtUpright(editor, *newEye);
    }
    editor.swingView(lift::mainAxesOf(editor.document(), added, editor.camera().view())[2],
                     geometry::boxAround(positionsOf(editor.document(), added)).centre());
    Notice notice{Notice::Tone::success,
                  fmt::format("Lifted to a solid with {}. Constraints found: {}.",
                              model::counted(reading.document.faces.size(), "face"), describe(reading.regularities))};
    notice.text += reading.isOblique ? " It was drawn oblique, and now stands square on the axes." : "";
    notice.text +=
        reading.strayLines > 0 ? fmt::format(" Left out: {}.", model::counted(reading.strayLines, "stray line")) : "";
    notice.choices = {{"Stand it upright", [&editor, added] { standOnAxes(editor, added); }},
                      scaleChoice(editor, added)};
    notice.choices.erase(notice.choices.begin(), notice.choices.begin() + (newEye ? 1 : 0));
    notice.text += readings.size() > 1 ? " Other solids look the same; turn the view to check this one." : "";
    if (const std::size_t next = (place + 1) % readings.size(); next != place) {
        notice.choices.push_back(
            {fmt::format("{} ({} of {})", readings[next].isMirrorImage ? "Mirror reading" : "Other reading", next + 1,
                         readings.size()),
             [&editor, lifted, next] { showReading(editor, lifted, next); }});
    }
    editor.tell(std::move(notice));
}

void showFault(Editor& editor, const Lifted& lifted) {
    const lift::Fault& fault = lifted.result.fault;
    const auto onPaper = [&](Vec2 point) { return lifted.pointOf({point.x, point.y, 0}); };
    Notice notice{Notice::Tone::problem, fault.message};
    std::ranges::transform(fault.points, std::back_inserter(notice.spots), onPaper);
    std::ranges::for_each(fault.lines, [&](const auto& line) {
        notice.lines.push_back({onPaper(line[0]), onPaper(line[1])});
    });
    if (fault.kind == lift::Fault::Kind::wrongDashes) {
        notice.choices.push_back({"Ignore the dashes", [&editor] { liftSketch(editor, true); }});
    } else if (fault.kind == lift::Fault::Kind::missingEdges) {
        notice.choices.push_back({"Take the dashed pen", [&editor] { editor.useTool(makeHiddenPenTool(editor)); }});
    }
    editor.tell(std::move(notice));
}

Vertices bodiesAt(const model::Document& document, std::span<const model::VertexId> vertices) {
    Vertices bodies = model::Topology(document).connectedTo(vertices);
    const auto isAmong = [&](model::VertexId vertex) { return std::ranges::binary_search(bodies, vertex); };
    if (std::ranges::any_of(bodies, [&](model::VertexId vertex) { return document.vertices[vertex].locked; })) {
        throw model::InputError("it has a locked vertex; unlock that first");
    }
    for (const model::Constraint& constraint : document.constraints) {
        if (std::ranges::any_of(constraint.vertices, isAmong) && !std::ranges::all_of(constraint.vertices, isAmong)) {
            throw model::InputError(
                fmt::format("\"{}\" ties it to another body; select both, or remove that", constraint.name));
        }
    }
    return bodies;
}

void scaleTo(Editor& editor, const Vertices& bodies, model::EdgeId edge, const std::string& text) {
    const double length = typedValue(editor, text, model::Quantity::length);
    if (!(length > 0 && length < 1e12)) {
        throw model::InputError("a length must be above zero");
    }
    model::Document document = editor.document();
    const double factor = length / lengthOf(document, edge);
    const Vec3 corner = geometry::boxAround(positionsOf(document, bodies)).low;
    std::ranges::for_each(bodies, [&](model::VertexId vertex) {
        document.vertices[vertex].at = mix(corner, document.at(vertex), factor);
    });
    const auto [a, b] = std::ranges::minmax(document.edges[edge].ends, {}, [&](model::VertexId end) {
        return dot(document.at(end), {1, 1, 1});
    });
    addConstraint(document, {.type = model::ConstraintType::distance,
                             .vertices = {a, b},
                             .value = typedFormula(editor, text, model::Quantity::length)});
    document.drawing.reset();
    editor.commit(std::move(document), "Set size");
    editor.settings.photo.reset();
    editor.select({});
    editor.camera().fit(editor.built()->solid);
    Notice notice{Notice::Tone::success, "Scaled. For more dimensions, click an edge and press Length."};
    if (lift::mainAxesOf(editor.document(), bodies, editor.camera().view())[2].z < 1 - 1e-9) {
        notice.choices.push_back({"Stand it upright", [&editor, bodies] { standOnAxes(editor, bodies); }});
    }
    editor.tell(std::move(notice));
}

bool fixesSize(const model::Constraint& constraint, const Vertices& bodies) {
    const bool isLength = traitsOf(constraint.type).quantity == model::Quantity::length &&
                          constraint.relation != model::Relation::reference;
    return (isLength || isTack(constraint.type)) && std::ranges::binary_search(bodies, constraint.vertices[0]);
}

} // namespace

void liftSketch(Editor& editor, bool blind) {
    const auto lifted = std::make_shared<Lifted>(
        Lifted{editor.history().current(), sketchedEdgesOf(editor.document(), editor.selection())});
    if (lifted->edges.empty()) {
        editor.tell({.text = "Lift needs a flat sketch. Draw one with Freehand, or open an SVG or DXF drawing.",
                     .choices = {{"Take the pen", [&editor] { editor.useTool(makeFreehandTool(editor)); }}}});
        return;
    }
    lifted->view = paperViewOf(editor.document(), lifted->edges, editor.camera());
    editor.abandonGesture();
    editor.camera().adopt(lifted->view);
    editor.startJob("Lifting", [&editor, lifted, blind](const std::stop_token& stop) {
        constexpr std::size_t mostReadings = 6;
        lifted->result =
            lift::lift(lift::strokesOf(*lifted->sketch, lifted->edges, lifted->view), {mostReadings, blind, stop});
        return [&editor, lifted] {
            lifted->result.readings.empty() ? showFault(editor, *lifted) : showReading(editor, lifted, 0);
        };
    });
}

void standOnAxes(Editor& editor, std::span<const model::VertexId> vertices) {
    model::Document document = editor.document();
    const Vertices bodies = bodiesAt(document, vertices);
    const Vec3 towardEye = putUpright(document, bodies, editor.camera().view());
    const bool isFree = std::ranges::none_of(
        document.constraints, [&](const model::Constraint& constraint) { return fixesSize(constraint, bodies); });
    editor.commit(std::move(document), "Stand upright");
    lookAtUpright(editor, towardEye);
    Notice notice{Notice::Tone::success, "It stands on the axes."};
    notice.choices.assign(isFree ? 1 : 0, scaleChoice(editor, bodies));
    editor.tell(std::move(notice));
}

void askForScale(Editor& editor, std::span<const model::VertexId> vertices) {
    const model::Document& document = editor.document();
    const Vertices bodies = bodiesAt(document, vertices);
    if (const auto held = std::ranges::find_if(document.constraints,
                                               [&](const auto& constraint) { return fixesSize(constraint, bodies); });
        held != document.constraints.end()) {
        throw model::InputError(
            fmt::format("\"{}\" already holds its size; change or remove that instead", held->name));
    }
    editor.stopSwing();
    const std::vector<model::Stretch> hidden = drawing::hiddenLines(document, editor.camera().view());
    const double size = sizeOf(document);
    const auto rankOf = [&](const model::Edge& edge) {
        return std::tuple{std::ranges::binary_search(bodies, edge.ends[0]),
                          model::includes(editor.selection(), Item(edge.id)),
                          !std::ranges::binary_search(hidden, edge.id, {}, &model::Stretch::edge),
                          std::round(1e6 * lengthOf(document, edge.id) / size),
                          editor.camera().toScreen(pointOn(document, edge.id, 0.5)).y};
    };
    const model::EdgeId edge = std::ranges::max(document.edges, {}, rankOf).id;
    editor.select({edge});
    editor.ask({fmt::format("Length of this edge ({})", symbolOf(displayUnitOf(editor))),
                lengthText(editor, lengthOf(document, edge)), editor.camera().toScreen(pointOn(document, edge, 0.5)),
                [&editor, bodies, edge](const std::string& text) { scaleTo(editor, bodies, edge, text); }});
}

} // namespace knarr::edit
