#include "changes/curve_relations.hpp"

#include "actions/features.hpp"
#include "actions/lasting_snaps.hpp"
#include "actions/sketcher.hpp"
#include "changes/constraining.hpp"
#include "construct/late.hpp"
#include "construct/planes.hpp"
#include "edit/quantities.hpp"
#include "io/support/text.hpp"
#include "model/error.hpp"
#include "model/measure.hpp"
#include "model/names.hpp"
#include "present/construction_scene.hpp"

namespace knarr::changes {
namespace {

using model::ConstraintType;

struct Curve {
    model::VertexId centre{}, rim{};
    actions::NamedPlane host;
};

std::optional<Curve> curveOf(const edit::Editor& editor, const actions::Item& item) {
    for (const model::Step& step : editor.document().recipe.steps) {
        const auto* circle = step.operation.ends_with("_about")
                                 ? present::objectOf(editor.solid(), step.id)->as<construct::Circle>()
                                 : nullptr;
        const std::vector<model::VertexId> own =
            circle != nullptr ? construct::verticesMentionedBy(step) : std::vector<model::VertexId>{};
        if (own.size() >= 2 && (item == actions::Item(step.id) || item == actions::Item(own[0]))) {
            return Curve{own[0], own[1], {{circle->frame.origin, circle->frame.normal}, {step.arguments[0]}}};
        }
    }
    return std::nullopt;
}

std::vector<Curve> selectedCurves(const edit::Editor& editor) {
    std::vector<Curve> curves;
    for (const actions::Item& item : editor.selection().size() == 2 ? editor.selection() : actions::Items{}) {
        if (const std::optional<Curve> curve = curveOf(editor, item)) {
            curves.push_back(*curve);
        }
    }
    return curves;
}

/// Solves without the distances that place the vertex, and then puts back those that still hold something.
void moveToFit(edit::Editor& editor, model::Document document, model::VertexId vertex, std::string name) {
    const std::vector<model::Constraint> placement =
        actions::takePlacement(document, actions::wholeSketchAt(editor.document(), {vertex}));
    if (construct::solveAll(document, editor.document(), {.explain = false}).isSolved()) {
        actions::restorePlacement(document, placement);
    }
    solveAndCommit(
        editor, {.document = std::move(document), .name = std::move(name), .then = [&editor] { editor.select({}); }});
}

void dropSizeOf(model::Document& document, const Curve& curve) {
    std::vector<model::ConstraintId> sizes;
    for (const model::Constraint& constraint : document.constraints) {
        const bool isSize = constraint.type == ConstraintType::diameter || constraint.type == ConstraintType::distance;
        sizes.insert(sizes.end(), isSize && constraint.vertices == std::vector{curve.centre, curve.rim} ? 1 : 0,
                     constraint.id);
    }
    removeConstraints(document, sizes);
}

/// They touch at a point that is on both, and on the line through their centres.
void addContact(actions::Sketcher& sketcher, const Curve& a, const Curve& b) {
    const model::Document& document = sketcher.document;
    const double first = distance(document.at(a.centre), document.at(a.rim));
    const double second = distance(document.at(b.centre), document.at(b.rim));
    const Vec3 between = document.at(b.centre) - document.at(a.centre);
    if (between == Vec3{}) {
        throw model::InputError("circles about one centre cannot touch");
    }
    const model::VertexId contact = sketcher.vertexAt(
        document.at(a.centre) + (second > first && norm(between) < second ? -first : first) * unit(between));
    sketcher.hold(ConstraintType::equalLengths, {a.centre, contact, a.centre, a.rim});
    sketcher.hold(ConstraintType::equalLengths, {b.centre, contact, b.centre, b.rim});
    sketcher.hold(ConstraintType::onEdge, {contact, a.centre, b.centre});
}

/// About the middle of their face, along whichever of its directions they are further apart.
void addSymmetry(const edit::Editor& editor, actions::Sketcher& sketcher, const Curve& a, const Curve& b) {
    const Vec3 between = editor.document().at(b.centre) - editor.document().at(a.centre);
    const construct::Frame& frame = sketcher.frame();
    const Vec3 way = std::abs(dot(between, frame.u)) >= std::abs(dot(between, frame.v())) ? frame.u : frame.v();
    const actions::SolidNames names = editor.names();
    std::vector<actions::NamedPlane> sides;
    for (const actions::SolidNames::Border& border : names.bordersIn(a.host.plane)) {
        if (!names.isCurved(border.neighbour) && std::abs(dot(unit(border.to - border.from), way)) < 1e-6) {
            sides.push_back(names.planeAlong(a.host, border));
        }
    }
    if (sides.size() < 2) {
        throw model::InputError("their face has no two straight edges to find its middle between");
    }
    const auto [low, high] =
        std::ranges::minmax(sides, {}, [&](const actions::NamedPlane& side) { return dot(side.plane.origin, way); });
    const model::VertexId middle = sketcher.vertexAt(editor.document().at(a.centre) + 0.5 * between);
    sketcher.holdIn(
        {{mix(low.plane.origin, high.plane.origin, 0.5), low.plane.normal}, {"mid_plane", {low.name, high.name}}},
        middle);
    sketcher.hold(ConstraintType::midpoint, {middle, a.centre, b.centre});
    addConstraint(sketcher.document,
                  {.type = ConstraintType::along, .vertices = {a.centre, b.centre}, .axis = way + Vec3{}});
}

} // namespace

bool fitsSelection(const edit::Editor& editor, CurveRelation relation) {
    const std::vector<Curve> curves = selectedCurves(editor);
    return curves.size() == 2 ? curves[0].centre != curves[1].centre || relation == CurveRelation::equal
                              : curves.size() == 1 && relation == CurveRelation::tangent &&
                                    actions::idsIn<model::EdgeId>(editor.selection()).size() == 1;
}

void relateCurves(edit::Editor& editor, CurveRelation relation) {
    const std::vector<Curve> curves = selectedCurves(editor);
    const Curve& a = curves.front();
    const Curve& b = curves.back();
    actions::Sketcher sketcher(editor.document(), editor.solid(), a.host);
    if (relation == CurveRelation::equal || relation == CurveRelation::symmetric) {
        dropSizeOf(sketcher.document, b);
        sketcher.hold(ConstraintType::equalLengths, {b.centre, b.rim, a.centre, a.rim});
    }
    if (relation == CurveRelation::concentric) {
        addConstraint(sketcher.document,
                      {.type = ConstraintType::along, .vertices = {a.centre, b.centre}, .axis = a.host.plane.normal});
    } else if (relation == CurveRelation::symmetric) {
        addSymmetry(editor, sketcher, a, b);
    } else if (relation == CurveRelation::tangent && curves.size() == 2) {
        addContact(sketcher, a, b);
    } else if (relation == CurveRelation::tangent) {
        const auto [from, to] = editor.document().edges[actions::idsIn<model::EdgeId>(editor.selection())[0]].ends;
        sketcher.hold(ConstraintType::tangent, {a.centre, a.rim, from, to});
    }
    constexpr std::array names{"Make tangent", "Make concentric", "Make equal", "Make symmetric"};
    moveToFit(editor, std::move(sketcher.document), b.centre, names.at(static_cast<std::size_t>(relation)));
}

std::optional<model::VertexId> selectedPoint(const edit::Editor& editor) {
    if (editor.selection().size() != 1) {
        return std::nullopt;
    }
    const std::optional<Curve> curve = curveOf(editor, editor.selection()[0]);
    const auto* vertex = std::get_if<model::VertexId>(editor.selection().data());
    return curve ? std::optional(curve->centre) : vertex != nullptr ? std::optional(*vertex) : std::nullopt;
}

void dimensionFromPlane(edit::Editor& editor, model::VertexId vertex, const actions::NamedPlane& plane,
                        const std::string& text) {
    model::Document document = editor.document();
    model::Constraint dimension = actions::distanceFrom(plane, vertex, document);
    if (io::lowerCase(io::trimmed(text)) == "tangent") {
        const auto size = std::ranges::find_if(document.constraints, [&](const model::Constraint& constraint) {
            return constraint.type == ConstraintType::diameter && constraint.vertices[0] == vertex;
        });
        if (size == document.constraints.end()) {
            throw model::InputError("only a circle with a diameter can be tangent to an edge");
        }
        dimension.value = size->name + "/2";
    } else {
        dimension.value = edit::typedFormula(editor, text, model::Quantity::length);
    }
    const std::vector<model::Constraint> placement =
        actions::takePlacement(document, actions::wholeSketchAt(document, {vertex}));
    addConstraint(document, dimension);
    checkNames(document);
    if (construct::solveAll(document, editor.document(), {.explain = false}).isSolved()) {
        actions::restorePlacement(document, placement);
    }
    solveAndCommit(editor, {std::move(document), "Dimension from edge"});
}

} // namespace knarr::changes
