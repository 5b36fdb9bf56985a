#include "changes/posing.hpp"

#include "changes/keeping_shape.hpp"
#include "drawing/hidden_lines.hpp"
#include "edit/quantities.hpp"
#include "lift/bodies/upright.hpp"
#include "model/error.hpp"
#include "model/names.hpp"
#include "model/topology.hpp"

#include <fmt/core.h>

namespace knarr::changes {
namespace {

using Vertices = std::vector<model::VertexId>;

geometry::Box boundsWithout(const model::Document& document, const Vertices& sorted) {
    geometry::Box bounds;
    for (const model::Vertex& vertex : document.vertices) {
        bounds.add(std::ranges::binary_search(sorted, vertex.id) ? geometry::Box{} : geometry::boxAround({vertex.at}));
    }
    return bounds;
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

void scaleTo(edit::Editor& editor, const Vertices& bodies, model::EdgeId edge, const std::string& text) {
    const double length = edit::typedValue(editor, text, model::Quantity::length);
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
    const model::ConstraintId size =
        addConstraint(document, {.type = model::ConstraintType::distance,
                                 .vertices = {a, b},
                                 .value = edit::typedFormula(editor, text, model::Quantity::length)});
    if (editor.settings.snapsLast) {
        keepCharacter(document, size);
    }
    document.drawing.reset();
    editor.commit(std::move(document), "Set size");
    editor.select({});
    editor.camera().fit(editor.built()->solid);
    edit::Notice notice{edit::Notice::Tone::success, "Scaled. For more dimensions, click an edge and press Length."};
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

Vec3 putUpright(model::Document& document, const Vertices& bodies, const model::View& view) {
    const lift::Axes axes = lift::mainAxesOf(document, bodies, view);
    const geometry::Box rest = boundsWithout(document, bodies);
    lift::standUpright(document, bodies, axes,
                       rest.empty() ? Vec3{} : Vec3{rest.high.x + rest.diagonal() / 5, rest.low.y, rest.low.z});
    document.drawing.reset();
    return lift::inAxes(axes, view.towardEye);
}

void lookAtUpright(edit::Editor& editor, const Vec3& towardEye) {
    editor.panes.swing().stop();
    editor.camera().lookFrom(towardEye, {0, 0, 1});
    editor.camera().fit(editor.built()->solid);
}

edit::Notice::Choice scaleChoice(edit::Editor& editor, const Vertices& vertices) {
    return {"Set its size…", [&editor, vertices] { askForScale(editor, vertices); }};
}

void standOnAxes(edit::Editor& editor, std::span<const model::VertexId> vertices) {
    model::Document document = editor.document();
    const Vertices bodies = bodiesAt(document, vertices);
    const Vec3 towardEye = putUpright(document, bodies, editor.camera().view());
    const bool isFree = std::ranges::none_of(
        document.constraints, [&](const model::Constraint& constraint) { return fixesSize(constraint, bodies); });
    editor.commit(std::move(document), "Stand upright");
    lookAtUpright(editor, towardEye);
    edit::Notice notice{edit::Notice::Tone::success, "It stands on the axes."};
    notice.choices.assign(isFree ? 1 : 0, scaleChoice(editor, bodies));
    editor.tell(std::move(notice));
}

void askForScale(edit::Editor& editor, std::span<const model::VertexId> vertices) {
    const model::Document& document = editor.document();
    const Vertices bodies = bodiesAt(document, vertices);
    if (const auto held = std::ranges::find_if(document.constraints,
                                               [&](const auto& constraint) { return fixesSize(constraint, bodies); });
        held != document.constraints.end()) {
        throw model::InputError(
            fmt::format("\"{}\" already holds its size; change or remove that instead", held->name));
    }
    editor.panes.swing().stop();
    const std::vector<model::Stretch> hidden = drawing::hiddenLines(document, editor.camera().view());
    const double size = sizeOf(document);
    const auto rankOf = [&](const model::Edge& edge) {
        return std::tuple{std::ranges::binary_search(bodies, edge.ends[0]),
                          model::includes(editor.selection(), actions::Item(edge.id)),
                          !std::ranges::binary_search(hidden, edge.id, {}, &model::Stretch::edge),
                          std::round(1e6 * lengthOf(document, edge.id) / size),
                          editor.camera().toScreen(pointOn(document, edge.id, 0.5)).y};
    };
    const model::EdgeId edge = std::ranges::max(document.edges, {}, rankOf).id;
    editor.select({edge});
    editor.ask({fmt::format("Length of this edge ({})", symbolOf(document.units)),
                lengthText(editor, lengthOf(document, edge)), editor.camera().toScreen(pointOn(document, edge, 0.5)),
                [&editor, bodies, edge](const std::string& text) { scaleTo(editor, bodies, edge, text); }});
}

} // namespace knarr::changes
