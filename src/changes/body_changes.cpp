#include "changes/body_changes.hpp"

#include "actions/joinery/blocks.hpp"
#include "actions/joinery/boards.hpp"
#include "actions/joinery/copies.hpp"
#include "changes/constructing.hpp"
#include "construct/authoring.hpp"
#include "edit/quantities.hpp"
#include "io/support/text.hpp"
#include "model/error.hpp"
#include "model/overlaps.hpp"
#include "model/units.hpp"
#include "solve/values.hpp"

#include <fmt/core.h>

namespace knarr::changes {
namespace {

std::vector<model::VertexId> drawnVerticesOf(const std::vector<actions::BodyHandle>& bodies) {
    std::vector<model::VertexId> vertices;
    std::ranges::for_each(
        bodies, [&](const actions::BodyHandle& body) { std::ranges::copy(body.drawn, std::back_inserter(vertices)); });
    return vertices;
}

/// The name of a body that it runs into; empty if there is none.
std::string bodyInTheWayOf(const model::Document& solid, const std::string& name) {
    const model::Topology topology(solid);
    for (const model::Defect& overlap : model::OverlapFinder(solid, topology).findAll(100)) {
        if (model::includes(overlap.bodies, name)) {
            return overlap.bodies[overlap.bodies[0] == name ? 1 : 0];
        }
    }
    return {};
}

void cutSeats(edit::Editor& editor, const std::vector<actions::BodyHandle>& bodies, const std::string& depth,
              const std::string& typedClearance) {
    const std::string clearance = edit::typedFormula(editor, typedClearance, model::Quantity::length);
    model::Document document = editor.document();
    if (solve::evaluate(document, clearance) < 0) {
        throw model::InputError("a clearance cannot be below zero");
    }
    if (!depth.empty()) {
        actions::sinkEnds(document, drawnVerticesOf(bodies),
                          edit::typedFormula(editor, depth, model::Quantity::length));
    }
    std::vector arguments{construct::addVariable(document, "clearance", clearance)};
    std::ranges::transform(bodies, std::back_inserter(arguments), &actions::BodyHandle::reference);
    construct::addStep(document, "seat", "seat", std::move(arguments));
    proposeRecipe(editor, std::move(document), "Cut seats");
}

} // namespace

std::vector<actions::BodyHandle> bodiesSelectedIn(const edit::Editor& editor) {
    std::vector<actions::BodyHandle> bodies =
        actions::handlesAmong(editor.document(), editor.solid(), editor.selection());
    if (bodies.empty()) {
        throw model::InputError("first select a body: click a face of it, or its row under Bodies");
    }
    return bodies;
}

void askBodyName(edit::Editor& editor, const actions::BodyHandle& body) {
    editor.ask(
        {"Name of the body", body.body.name, {}, [&editor, body](const std::string& text) {
             const std::string name(io::trimmed(text));
             if (name.empty()) {
                 throw model::InputError("type a name, such as lid or left side");
             }
             if (name != body.body.name &&
                 std::ranges::count(bodiesOf(editor.solid().solid), name, &model::Body::name) > 0) {
                 throw model::InputError(fmt::format("another body is called \"{}\"", name));
             }
             model::Document document = editor.document();
             nameEntryOf(document, body).name = name;
             editor.commit(std::move(document), "Name body");
             editor.tell({edit::Notice::Tone::success, fmt::format("The body is now \"{}\", in exports too.", name)});
         }});
}

void askBodyMaterial(edit::Editor& editor, const std::vector<actions::BodyHandle>& bodies) {
    editor.ask({"Material, such as oak", bodies[0].body.look.material, {}, [&editor, bodies](const std::string& text) {
                    changeLooks(editor, bodies, "Set material",
                                [&](model::BodyLook& look) { look.material = io::trimmed(text); });
                }});
}

void changeLooks(edit::Editor& editor, const std::vector<actions::BodyHandle>& bodies, const std::string& undoName,
                 const std::function<void(model::BodyLook&)>& change) {
    model::Document document = editor.document();
    std::ranges::for_each(bodies, [&](const actions::BodyHandle& body) { change(nameEntryOf(document, body).look); });
    editor.commit(std::move(document), undoName);
}

bool noteOverlap(edit::Editor& editor, model::VertexId vertex) {
    const std::vector<actions::BodyHandle> bodies = actions::handlesAmong(editor.document(), editor.solid(), {vertex});
    const std::string other = bodies.empty() ? "" : bodyInTheWayOf(editor.solid().solid, bodies[0].body.name);
    if (!other.empty()) {
        editor.tell({.text = fmt::format(R"("{}" runs into "{}".)", bodies[0].body.name, other),
                     .choices = {{"Cut its seat there…", [&editor, bodies] { askForSeats(editor, bodies); }},
                                 {"Undo", [&editor] { editor.undo(); }}}});
    }
    return !other.empty();
}

void notePartedBodies(edit::Editor& editor, const model::Document& before) {
    constexpr std::size_t mostFaces = 3000;
    const model::Document& now = editor.document();
    if (before.faces.size() > mostFaces || before.faces != now.faces) {
        return;
    }
    const std::array states{actions::blocksOf(before), actions::blocksOf(now)};
    const auto meet = [&, near = 100 * actions::nearnessIn(now)](std::size_t state, std::size_t a, std::size_t b) {
        return states.at(state)[a].bounds.grown(near).overlaps(states.at(state)[b].bounds);
    };
    for (std::size_t a = 0; a < states[0].size() && states[0].size() == states[1].size(); ++a) {
        for (std::size_t b = 0; b < a; ++b) {
            if (!meet(0, a, b) || meet(1, a, b)) {
                continue;
            }
            const actions::Items corners{states[1][a].vertices[0], states[1][b].vertices[0]};
            if (const auto pair = actions::handlesAmong(now, editor.solid(), corners); pair.size() == 2) {
                editor.tell({.tone = edit::Notice::Tone::problem,
                             .text = fmt::format(R"("{}" no longer meets "{}".)", pair[0].body.name, pair[1].body.name),
                             .choices = {{"Undo", [&editor] { editor.undo(); }}},
                             .items = pair[1].items});
                return;
            }
        }
    }
}

void holdAfterwards(edit::Editor& editor, Proposal& proposal, std::vector<actions::Placing> placings,
                    std::size_t snapsLost) {
    proposal.then = [&editor, placings = std::move(placings), snapsLost] {
        model::Document document = editor.document();
        std::ranges::for_each(placings, [&](const actions::Placing& placing) { holdAgainstOthers(document, placing); });
        const std::vector<model::VertexId>& body = placings.back().body;
        const bool isCopy =
            !actions::linksAt(document, body).empty() && !placings.back().partners.empty() && placings.back().getsSizes;
        if (document != editor.document()) {
            editor.amend(std::move(document));
        }
        if (noteOverlap(editor, body[0])) {
            return;
        }
        if (isCopy) {
            editor.tell({.text = "The copy shares its sizes with the original: change one, and both change.",
                         .choices = {{"Give it its own", [&editor, body] { unlinkCopies(editor, body); }}}});
        } else if (snapsLost > 0) {
            editor.tell({.text = model::counted(snapsLost, "snap") + " to other bodies gave way."});
        }
    };
}

void askForSeats(edit::Editor& editor, const std::vector<actions::BodyHandle>& bodies) {
    if (std::ranges::any_of(bodies, &std::string::empty, &actions::BodyHandle::reference)) {
        throw model::InputError("only a closed body can cut a seat");
    }
    if (std::ranges::none_of(bodies, [&](const actions::BodyHandle& body) {
            return bodyInTheWayOf(editor.solid().solid, body.body.name).empty();
        })) {
        editor.ask({"Clearance all round", "0", {}, [&editor, bodies](const std::string& text) {
                        cutSeats(editor, bodies, "", text);
                    }});
    } else if (actions::haveEndsToSink(editor.document(), drawnVerticesOf(bodies))) {
        editor.ask({"Depth; clearance",
                    edit::lengthText(editor, edit::usualLength(editor, 5)) + "; 0",
                    {},
                    [&editor, bodies](const std::string& text) {
                        const std::vector<std::string> typed =
                            edit::typedList(text.find(';') == std::string::npos ? text + ";0" : text, 2);
                        cutSeats(editor, bodies, typed[0], typed[1]);
                    }});
    } else {
        throw model::InputError("first put the body into another, or its ends against others");
    }
}

void spaceSelectedEvenly(edit::Editor& editor) {
    Proposal proposal{editor.document(), "Space evenly"};
    proposal.held = actions::spaceEvenly(proposal.document, drawnVerticesOf(bodiesSelectedIn(editor)));
    propose(editor, std::move(proposal));
}

void unlinkCopies(edit::Editor& editor, std::span<const model::VertexId> vertices) {
    model::Document document = editor.document();
    actions::giveOwnSizes(document, actions::linksAt(document, vertices));
    editor.commit(std::move(document), "Give own sizes");
}

} // namespace knarr::changes
