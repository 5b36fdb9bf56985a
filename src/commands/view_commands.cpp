#include "commands/commands.hpp"
#include "tools/tools.hpp"

namespace knarr::commands {
namespace {

Command viewFrom(std::string id, std::string title, std::string shortcut, std::string help, const Vec3& towardEye) {
    return {std::move(id),
            "View",
            std::move(title),
            std::move(shortcut),
            std::move(help),
            [towardEye](edit::Editor& editor) {
                editor.camera().lookFrom(towardEye, {0, 0, 1});
                editor.camera().fit(editor.built()->solid);
            }};
}

Command zoomBy(std::string id, std::string title, std::string shortcut, std::string help, double factor) {
    return {std::move(id),
            "View",
            std::move(title),
            std::move(shortcut),
            std::move(help),
            [factor](edit::Editor& editor) { editor.camera().zoom(factor, 0.5 * editor.camera().paneSize()); }};
}

/// `way.x` turns about the vertical. `way.y` tilts, but no further than to look straight down or up.
void turnUpright(scene::Camera& camera, Vec2 way, const Vec3& pivot) {
    constexpr Vec3 vertical{0, 0, 1};
    if (std::abs(camera.towardEye().z) < 1 - 1e-9) {
        camera.lookFrom(camera.towardEye(), vertical);
    }
    const double elevation = std::atan2(camera.towardEye().z, camera.up().z);
    const double wanted = std::clamp(elevation - way.y * geometry::pi / 2, -geometry::pi / 2, geometry::pi / 2);
    camera.turn(camera.right(), elevation - wanted, pivot);
    camera.turn(vertical, way.x * geometry::pi / 2, pivot);
}

Command quarterTurn(const std::string& title, const std::string& key, Vec2 way) {
    return {"turn-" + title,
            "View/Quarter turn",
            "Turn " + title,
            "Alt+" + key,
            "Turn the view by a right angle, keeping z up.",
            [way](edit::Editor& editor) { turnUpright(editor.camera(), way, editor.pivot()); }};
}

void toggleSplit(edit::Editor& editor) {
    if (editor.panes.count() > 1) {
        editor.panes.activate(1);
        editor.panes.close();
        return;
    }
    editor.panes.split();
    editor.panes.camera(1).lookFrom({0, 0, 1}, {0, 1, 0});
    for (const std::size_t pane : {0U, 1U}) {
        scene::Camera& camera = editor.panes.camera(pane);
        camera.resize({camera.paneSize().x / 2, camera.paneSize().y});
        camera.fit(editor.built()->solid);
    }
}

void togglePerspective(edit::Editor& editor) {
    constexpr double natural = 0.3;
    editor.camera().setPerspective(editor.camera().perspective() > 0 ? 0 : natural);
}

} // namespace

void addViewCommands(Commands& commands) {
    commands.push_back(toolCommand("orbit", "View", "Orbit", "O", "Turn the view by dragging.", tools::makeOrbitTool));
    commands.push_back(toolCommand("pan", "View", "Pan", "Shift+O", "Slide the view by dragging.", tools::makePanTool));
    commands.push_back(viewFrom("top", "-Top", "Ctrl+1", "Look down the z axis.", {0, 0, 1}));
    commands.push_back(viewFrom("front", "Front", "Ctrl+2", "Look along the y axis.", {0, -1, 0}));
    commands.push_back(viewFrom("right", "Right", "Ctrl+3", "Look down the x axis.", {1, 0, 0}));
    commands.push_back(viewFrom("isometric", "Isometric", "Ctrl+4", "Look at all three axes equally.", {1, -1, 1}));
    commands.push_back(viewFrom("home", "Starting view", "Home", "Look from an angle at which no corners coincide.",
                                scene::Camera().towardEye()));
    commands.push_back(quarterTurn("left", "Left", {1, 0}));
    commands.push_back(quarterTurn("right", "Right", {-1, 0}));
    commands.push_back(quarterTurn("up", "Up", {0, 1}));
    commands.push_back(quarterTurn("down", "Down", {0, -1}));
    commands.push_back({"fit", "View", "-Fit", "F", "Show the whole model.",
                        [](edit::Editor& editor) { editor.camera().fit(editor.built()->solid); }});
    commands.push_back(zoomBy("zoom-in", "Zoom in", "Ctrl++; Ctrl+=", "Make the model larger.", 1.3));
    commands.push_back(zoomBy("zoom-out", "Zoom out", "Ctrl+-", "Make the model smaller.", 1 / 1.3));
    commands.push_back({"zoom-rectangle", "View", "Zoom to rectangle", "Z", "Drag around what should fill the view.",
                        [](edit::Editor& editor) { editor.borrowTool(tools::makeZoomTool(editor)); }});
    commands.push_back({"perspective",
                        "View",
                        "-Perspective",
                        "",
                        "Draw far things smaller.",
                        togglePerspective,
                        {},
                        [](const edit::Editor& editor) { return editor.camera().perspective() > 0; }});
    commands.push_back({"split",
                        "View",
                        "Split view",
                        "Ctrl+\\",
                        "Show the model from two sides at once, and draw in either.",
                        toggleSplit,
                        {},
                        [](const edit::Editor& editor) { return editor.panes.count() > 1; }});
    commands.push_back(
        {"shrink",
         "View",
         "Shrink faces",
         "",
         "Draw each face smaller, to see between them.",
         [](edit::Editor& editor) { editor.settings.faceShrink = editor.settings.faceShrink > 0 ? 0 : 0.2; },
         {},
         [](const edit::Editor& editor) { return editor.settings.faceShrink > 0; }});
    commands.push_back(toggleCommand("show-hidden", "View/Show", "Hidden lines",
                                     "Draw hidden lines dashed, or leave them out.", &actions::Settings::hiddenLines));
    commands.push_back(
        toggleCommand("show-faces", "View/Show", "Faces", "Shade the faces.", &actions::Settings::faces));
    commands.push_back(toggleCommand("show-constraints", "View/Show", "Constraints",
                                     "Draw dimensions and the symbols of constraints.",
                                     &actions::Settings::constraints));
    commands.push_back(
        toggleCommand("show-axis-letters", "View/Show", "Every constraint",
                      "Mark and list every constraint, and not only those of what is selected or pointed at.",
                      &actions::Settings::everyConstraint));
    commands.push_back(toggleCommand("show-ids", "View/Show", "Vertex ids",
                                     "Number the vertices as the file and the command line do.",
                                     &actions::Settings::ids));
    commands.push_back(toggleCommand("show-ground", "View/Show", "Ground and axes",
                                     "Draw the grid at z = 0, and draw on it.", &actions::Settings::ground));
}

} // namespace knarr::commands
