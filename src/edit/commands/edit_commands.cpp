#include "edit/commands/commands.hpp"
#include "edit/sketching.hpp"
#include "edit/tools/tools.hpp"
#include "geometry/box_tree.hpp"
#include "geometry/disjoint_sets.hpp"
#include "geometry/tolerance.hpp"
#include "model/editing.hpp"
#include "model/error.hpp"
#include "model/orientation.hpp"

namespace knarr::edit {
namespace {

std::vector<model::VertexId> allVertices(const model::Document& document) {
    std::vector<model::VertexId> vertices;
    vertices.reserve(document.vertices.size());
    for (const model::Vertex& vertex : document.vertices) {
        vertices.push_back(vertex.id);
    }
    return vertices;
}

void selectAll(Editor& editor) {
    editor.useTool(makeSelectTool(editor));
    editor.select(itemsSpannedBy(editor.document(), allVertices(editor.document())));
}

void deleteSelection(Editor& editor) {
    model::Document document = editor.document();
    erase(document, editor.selection(), editor.camera());
    editor.commit(std::move(document), "Delete " + describe(editor.selection()));
}

std::vector<model::Merge> coincidentAmong(const model::Document& document,
                                          const std::vector<model::VertexId>& vertices) {
    const double near = 10 * geometry::tolerance::planar * sizeOf(document);
    std::vector<geometry::Box> boxes;
    boxes.reserve(vertices.size());
    for (const model::VertexId vertex : vertices) {
        boxes.push_back(geometry::boxAround({document.at(vertex)}).grown(near));
    }
    const geometry::BoxTree tree(boxes);
    geometry::DisjointSets clusters(vertices.size());
    std::vector<model::Merge> merges;
    for (std::size_t i = 0; i < vertices.size(); ++i) {
        tree.forEachOverlap(boxes[i], [&](std::size_t j) { clusters.join(i, j); });
    }
    for (std::size_t i = 0; i < vertices.size(); ++i) {
        if (clusters.find(i) != i) {
            merges.push_back({vertices[i], vertices[clusters.find(i)]});
        }
    }
    return merges;
}

void mergeSelection(Editor& editor) {
    model::Document document = editor.document();
    const std::vector<model::VertexId> chosen = verticesOf(document, editor.selection());
    std::vector<model::Merge> merges = coincidentAmong(document, chosen.size() > 1 ? chosen : allVertices(document));
    if (merges.empty() && idsIn<model::FaceId>(editor.selection()).empty()) {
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

} // namespace

void addEditCommands(Commands& commands) {
    commands.push_back({"undo", "Edit", "Undo", "Ctrl+Z", "Take back the last change.", &Editor::undo,
                        [](const Editor& editor) { return !editor.history().undoName().empty(); }});
    commands.push_back({"redo", "Edit", "Redo", "Ctrl+Shift+Z; Ctrl+Y", "Make the undone change again.", &Editor::redo,
                        [](const Editor& editor) { return !editor.history().redoName().empty(); }});
    commands.push_back(toolCommand("select", "Edit", "-Select", "Space; S",
                                   "Select things, drag them, and change dimensions.", makeSelectTool));
    commands.push_back(
        {"select-all", "Edit", "Select all", "Ctrl+A", "Select every vertex, edge and face.", selectAll});
    commands.push_back({"delete", "Edit", "Delete", "Del; Backspace", "Delete what is selected.", deleteSelection,
                        [](const Editor& editor) { return !editor.selection().empty(); }});
    commands.push_back({"merge", "Edit", "-Merge vertices", "J",
                        "Join vertices that are at one place, or the selected ones into the last.", mergeSelection});
}

} // namespace knarr::edit
