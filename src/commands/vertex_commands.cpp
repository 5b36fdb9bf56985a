#include "actions/lasting_snaps.hpp"
#include "actions/sketching.hpp"
#include "changes/constraining.hpp"
#include "commands/commands.hpp"
#include "edit/quantities.hpp"
#include "model/editing.hpp"
#include "model/error.hpp"
#include "model/names.hpp"
#include "model/orientation.hpp"
#include "model/shaping/placement.hpp"

#include <fmt/core.h>

namespace knarr::commands {
namespace {

void mergeSelection(edit::Editor& editor) {
    model::Document document = editor.document();
    const std::vector<model::VertexId> chosen = actions::verticesOf(document, editor.selection());
    std::vector<model::Merge> merges =
        actions::coincidentAmong(document, chosen.size() > 1 ? chosen : allVerticesOf(document));
    if (merges.empty() && actions::idsIn<model::FaceId>(editor.selection()).empty()) {
        for (std::size_t i = 0; i + 1 < chosen.size(); ++i) {
            merges.push_back({chosen[i], chosen.back()});
        }
    }
    if (merges.empty()) {
        throw model::InputError("no two vertices are at one place. To merge others, select them: the last one stays");
    }
    mergeVertices(document, merges);
    orientFaces(document);
    editor.commit(std::move(document), "Merge vertices");
}

void divideEdge(model::Document& document, model::EdgeId edge, std::size_t parts, bool staysEven) {
    const auto [first, last] = document.edges[edge].ends;
    std::vector<model::VertexId> stops{last};
    for (std::size_t left = parts; left > 1; --left) {
        const model::VertexId middle = splitEdge(document, edge, 1 - 1 / static_cast<double>(left));
        actions::shareDirection(document, first, middle, stops.back());
        stops.push_back(middle);
    }
    stops.push_back(first);
    for (std::size_t i = 1; staysEven && i < parts; ++i) {
        document.constraints.add(
            {.type = model::ConstraintType::midpoint, .vertices = {stops[i], stops[i - 1], stops[i + 1]}});
    }
}

void divideSelection(edit::Editor& editor, const std::string& text) {
    constexpr double mostParts = 100;
    constexpr double mostNewVertices = 2000;
    const double parts = edit::typedValue(editor, text, model::Quantity::number);
    const std::vector<model::EdgeId> edges = actions::idsIn<model::EdgeId>(editor.selection());
    if (parts < 2 || parts > mostParts || parts != std::round(parts)) {
        throw model::InputError(fmt::format("type a whole number from 2 to {}", mostParts));
    }
    if ((parts - 1) * static_cast<double>(edges.size()) > mostNewVertices) {
        throw model::InputError(fmt::format("that would add more than {} vertices at once", mostNewVertices));
    }
    model::Document document = editor.document();
    for (const model::EdgeId edge : edges) {
        divideEdge(document, edge, static_cast<std::size_t>(parts), editor.settings.snapsLast);
    }
    nameConstraints(document);
    editor.select({});
    editor.commit(std::move(document), "Divide " + model::counted(edges.size(), "edge"));
}

bool hasOneVertexSelected(const edit::Editor& editor) {
    return editor.selection().size() == 1 && std::holds_alternative<model::VertexId>(editor.selection()[0]);
}

void askCoordinates(edit::Editor& editor) {
    const auto vertex = std::get<model::VertexId>(editor.selection()[0]);
    const Vec3 at = editor.document().at(vertex);
    const auto accept = [&editor, vertex, at](const std::string& text) {
        const std::vector<std::string> typed = edit::typedList(text, 3);
        changes::Proposal proposal{editor.document(), "Set coordinates"};
        proposal.held = {vertex};
        for (std::size_t axis = 0; axis < 3; ++axis) {
            // What is shown is rounded, so a coordinate that is left as shown must not move.
            if (typed[axis] != lengthText(editor, at[axis])) {
                proposal.document.vertices[vertex].at[axis] =
                    edit::typedValue(editor, typed[axis], model::Quantity::length);
            }
        }
        changes::propose(editor, std::move(proposal));
    };
    editor.ask({"x; y; z",
                fmt::format("{}; {}; {}", lengthText(editor, at.x), lengthText(editor, at.y), lengthText(editor, at.z)),
                editor.camera().toScreen(at) + Vec2{0, -36}, accept});
}

} // namespace

void addVertexCommands(Commands& commands) {
    commands.push_back({"merge", "Edit", "-Merge vertices", "J",
                        "Join vertices that are at one place, or the selected ones into the last.", mergeSelection});
    commands.push_back(
        {.id = "divide",
         .menu = "Edit",
         .title = "Divide…",
         .shortcut = "V",
         .help = "Divide the selected edges into equal parts.",
         .run =
             [](edit::Editor& editor) {
                 editor.ask({"Parts", "2", {}, [&editor](const std::string& text) { divideSelection(editor, text); }});
             },
         .enabled =
             [](const edit::Editor& editor) { return !actions::idsIn<model::EdgeId>(editor.selection()).empty(); },
         .contextual = true});
    commands.push_back({.id = "coordinates",
                        .menu = "Edit",
                        .title = "Coordinates…",
                        .help = "Type where the selected vertex goes.",
                        .run = askCoordinates,
                        .enabled = hasOneVertexSelected,
                        .contextual = true});
}

} // namespace knarr::commands
