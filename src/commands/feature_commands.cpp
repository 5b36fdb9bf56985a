#include "actions/feature_motion.hpp"
#include "changes/curve_relations.hpp"
#include "changes/feature_changes.hpp"
#include "commands/commands.hpp"
#include "construct/planes.hpp"
#include "model/bodies.hpp"
#include "tools/tools.hpp"

namespace knarr::commands {
namespace {

bool hasFeaturesSelected(const edit::Editor& editor) {
    return !actions::featuresAmong(editor.document(), editor.selection()).empty();
}

/// Faces stand for their bodies.
bool hasSeveralFacesSelected(const edit::Editor& editor) {
    const std::size_t faces = actions::idsIn<model::FaceId>(editor.selection()).size();
    return faces + actions::featuresAmong(editor.document(), editor.selection()).size() >= 2;
}

Command booleanCommand(std::string id, std::string title, std::string help, const char* operation, const char* stem) {
    return {.id = std::move(id),
            .menu = "Edit/Bodies",
            .title = std::move(title),
            .help = std::move(help),
            .run = [=](edit::Editor& editor) { changes::combineSelectedBodies(editor, operation, stem); },
            .enabled = [](const edit::Editor& editor) { return editor.selection().size() >= 2; },
            .contextual = true,
            .relevant =
                [](const edit::Editor& editor) {
                    return hasSeveralFacesSelected(editor) && bodiesOf(editor.solid().solid).size() > 1;
                }};
}

Command relationCommand(std::string id, std::string title, std::string help, changes::CurveRelation relation) {
    return {.id = std::move(id),
            .menu = "Constrain/Circles and arcs",
            .title = std::move(title),
            .help = std::move(help),
            .run = [=](edit::Editor& editor) { changes::relateCurves(editor, relation); },
            .enabled = [=](const edit::Editor& editor) { return changes::fitsSelection(editor, relation); },
            .contextual = true};
}

} // namespace

void addFeatureCommands(Commands& commands) {
    commands.push_back(booleanCommand("unite", "Union", "Make one body of the selected ones.", "join_bodies", "union"));
    commands.push_back(
        booleanCommand("subtract", "Subtract", "Cut the later selected bodies out of the first.", "cut_bodies", "cut"));
    commands.push_back(booleanCommand("intersect", "Intersect", "Keep only what the selected bodies share.",
                                      "common_bodies", "common"));
    commands.push_back(
        {.id = "split-body",
         .menu = "Edit/Bodies",
         .title = "Split",
         .help = "Part the selected body along the work plane.",
         .run = changes::splitSelectedBody,
         .enabled = [](const edit::Editor& editor) { return !editor.selection().empty(); },
         .contextual = true,
         .relevant = [](const edit::Editor& editor) { return editor.settings.cuttingPlane.has_value(); }});
    for (Command pattern :
         {toolCommand("row-tool", "Edit", "Row", "", "Repeat a feature at even steps.", tools::makeRowTool),
          toolCommand("ring-tool", "Edit", "Ring", "", "Repeat a feature round a centre.", tools::makeRingTool)}) {
        pattern.contextual = true;
        pattern.relevant = hasFeaturesSelected;
        commands.push_back(std::move(pattern));
    }
    using changes::CurveRelation;
    commands.push_back(relationCommand("curves-tangent", "Tangent",
                                       "Make a circle or an arc touch another, or an edge.", CurveRelation::tangent));
    commands.push_back(relationCommand("curves-concentric", "Concentric",
                                       "Give the second curve the centre of the first.", CurveRelation::concentric));
    commands.push_back(relationCommand("curves-equal", "Equal size", "Give the second curve the radius of the first.",
                                       CurveRelation::equal));
    commands.push_back(
        relationCommand("curves-symmetric", "Symmetric",
                        "Make the second curve the first one's mirror image, about the middle of their face.",
                        CurveRelation::symmetric));
    commands.push_back({.id = "from-edge",
                        .menu = "Constrain/Dimensions",
                        .title = "Distance from edge…",
                        .help = "Measure a sketched point or a centre from any straight edge of the solid.",
                        .run = [](edit::Editor& editor) { editor.borrowTool(tools::makeEdgeDimensionTool(editor)); },
                        .enabled =
                            [](const edit::Editor& editor) {
                                const std::optional<model::VertexId> point = changes::selectedPoint(editor);
                                return point && std::ranges::binary_search(
                                                    construct::sketchedVerticesOf(editor.document()), *point);
                            },
                        .contextual = true});
}

} // namespace knarr::commands
