#include "changes/scaling.hpp"

#include "changes/keeping_shape.hpp"
#include "character/scaling.hpp"
#include "edit/quantities.hpp"
#include "geometry/tolerance.hpp"
#include "io/support/text.hpp"
#include "model/bodies.hpp"
#include "model/error.hpp"
#include "model/face_shape.hpp"
#include "model/shaping/placement.hpp"
#include "model/topology.hpp"

#include <fmt/core.h>

namespace knarr::changes {
namespace {

struct Subject {
    character::Stretch stretch;
    geometry::Box bounds;
    bool hasFeatures = false; ///< Then it is everything.
};

bool isImport(const model::Step& step) {
    return step.operation == "imported";
}

geometry::Box boundsOfAll(const construct::Built& built) {
    geometry::Box bounds;
    std::ranges::for_each(built.solid.faces, [&](const model::Face& face) { bounds.add(boundsOf(built.solid, face)); });
    return bounds.empty() ? boundsOf(built.solid) : bounds;
}

Subject everythingIn(const model::Document& document, const construct::Built& built) {
    Subject subject{
        {allVerticesOf(document)}, boundsOfAll(built), !std::ranges::all_of(document.recipe.steps, isImport)};
    std::ranges::transform(document.recipe.steps, std::back_inserter(subject.stretch.imports), &model::Step::id);
    return subject;
}

Subject subjectOf(const edit::Editor& editor) {
    const model::Document& document = editor.document();
    // The facets in the window are too coarse to tell the size of what is round.
    construct::Evaluator evaluator;
    const construct::Built built = build(document, evaluator, construct::finenessForExport(document));
    Subject subject{{model::Topology(document).connectedTo(actions::verticesOf(document, editor.selection())),
                     actions::idsIn<model::StepId>(editor.selection())}};
    const character::Stretch& chosen = subject.stretch;
    const bool hasFeatures = !std::ranges::all_of(document.recipe.steps, isImport);
    if ((chosen.vertices.empty() && chosen.imports.empty()) || (hasFeatures && bodiesOf(built.solid).size() <= 1)) {
        return everythingIn(document, built);
    }
    const auto isChosen = [&](model::VertexId vertex) { return std::ranges::binary_search(chosen.vertices, vertex); };
    const bool isBuiltOn =
        std::ranges::any_of(chosen.vertices, [&](model::VertexId vertex) { return document.recipe.uses(vertex); }) ||
        std::ranges::any_of(document.faces, [&](const model::Face& face) {
            return isChosen(face.loops[0][0]) && !built.solid.faces.contains(face.id);
        });
    if (hasFeatures && (isBuiltOn || !chosen.imports.empty())) {
        throw model::InputError("a body with features cannot be scaled apart from the others. Change its dimensions, "
                                "or select nothing to scale everything");
    }
    subject.bounds = geometry::boxAround(positionsOf(document, chosen.vertices));
    for (const auto& [face, maker] : built.makers) {
        subject.bounds.add(model::includes(chosen.imports, maker) ? boundsOf(built.solid, built.solid.faces[face])
                                                                  : geometry::Box{});
    }
    return subject;
}

double factorFrom(const edit::Editor& editor, std::string_view typed, double size) {
    const std::string_view text = io::trimmed(typed);
    const double factor = text.ends_with('%')
                              ? edit::typedValue(editor, text.substr(0, text.size() - 1), model::Quantity::number) / 100
                              : edit::typedValue(editor, text, model::Quantity::length) / size;
    if (!(factor >= 1e-4 && factor <= 1e4)) {
        throw model::InputError(
            "type a size above zero, or a percentage such as 120%. It can grow or shrink 10,000 times");
    }
    return factor;
}

void commitScaled(edit::Editor& editor, model::Document document, Subject subject, const Vec3& factors) {
    const bool isUniform = factors.x == factors.y && factors.y == factors.z;
    const Vec3 size = subject.bounds.high - subject.bounds.low;
    std::string text = fmt::format("It is now {} × {} × {}.", lengthText(editor, factors.x * size.x),
                                   lengthText(editor, factors.y * size.y), lengthWithUnit(editor, factors.z * size.z));
    if (subject.hasFeatures) {
        document = character::scaledWhole(std::move(document), factors.x);
    } else {
        subject.stretch.corner = subject.bounds.low;
        subject.stretch.factors = factors;
        if (const character::Gone gone = stretch(document, subject.stretch); !gone.empty()) {
            text += fmt::format(" Removed {} that no longer held.", model::counted(gone.size(), "constraint"));
        }
        text += isUniform || subject.stretch.imports.empty()
                    ? ""
                    : " Its curved faces are now splines: what was round across the stretch is oval.";
    }
    editor.commit(std::move(document), "Scale");
    editor.camera().fit(editor.built()->solid);
    editor.tell({edit::Notice::Tone::success, std::move(text)});
}

void offerToFreeze(edit::Editor& editor, const Vec3& factors) {
    const auto freeze = [&editor, factors] {
        const model::Document plain = construct::frozen(editor.document());
        commitScaled(editor, plain, everythingIn(plain, {.solid = plain}), factors);
    };
    editor.tell(
        {edit::Notice::Tone::problem,
         "Nothing was changed: features cannot be stretched one way. Change a dimension instead, or give up the "
         "steps, which turns exact curves into facets.",
         {{"Turn into plain edges and stretch", freeze}}});
}

} // namespace

void askToScale(edit::Editor& editor, std::optional<std::size_t> axis) {
    const Subject subject = subjectOf(editor);
    const Vec3 extent = subject.bounds.empty() ? Vec3{} : subject.bounds.high - subject.bounds.low;
    const std::size_t measured = axis.value_or(dominantAxis(extent));
    const double size = extent[measured];
    if (!(size > geometry::tolerance::planar * norm(extent))) {
        throw model::InputError(axis ? "it has no size that way" : "there is nothing to scale");
    }
    constexpr std::array words{"Width", "Depth", "Height"};
    editor.ask({fmt::format("{} ({}) or a percentage; {}", words.at(measured), symbolOf(editor.document().units),
                            axis ? "the other sizes stay" : "the rest in proportion"),
                lengthText(editor, size), std::nullopt,
                [&editor, subject, axis, size, asked = editor.history().current()](const std::string& text) {
                    // What is shown is rounded, so accepting it unchanged must not move anything.
                    if (text == lengthText(editor, size) || asked != editor.history().current()) {
                        return;
                    }
                    const double factor = factorFrom(editor, text, size);
                    Vec3 factors = axis ? Vec3{1, 1, 1} : Vec3{factor, factor, factor};
                    factors[axis.value_or(0)] = factor;
                    if (subject.hasFeatures && axis) {
                        offerToFreeze(editor, factors);
                    } else {
                        commitScaled(editor, editor.document(), subject, factors);
                    }
                }});
}

} // namespace knarr::changes
