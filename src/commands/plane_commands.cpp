#include "commands/commands.hpp"
#include "model/error.hpp"
#include "tools/tools.hpp"

namespace knarr::commands {
namespace {

constexpr const char* planeMenu = "Draw/Cutting plane";

bool hasPlane(const edit::Editor& editor) {
    return editor.settings.cuttingPlane.has_value();
}

void usePlane(edit::Editor& editor, const Vec3& origin, const Vec3& normal) {
    editor.abandonGesture();
    actions::CuttingPlane cutting = editor.settings.cuttingPlane.value_or(actions::CuttingPlane{});
    cutting.plane = {origin, dot(normal, editor.camera().towardEye()) < 0 ? -normal : normal};
    cutting.named.reset();
    editor.settings.cuttingPlane = cutting;
    editor.select({});
    editor.tell({.text = "New points now land on the cutting plane.",
                 .choices = {{"Slide it", [&editor] { editor.borrowTool(tools::makeSlidePlaneTool(editor)); }},
                             {"Remove it", [&editor] {
                                  editor.settings.cuttingPlane.reset();
                                  editor.messages.dismissNotice();
                              }}}});
}

std::vector<Vec3> selectedPoints(const edit::Editor& editor) {
    return positionsOf(editor.document(), actions::verticesOf(editor.document(), editor.selection()));
}

void planeThroughSelection(edit::Editor& editor) {
    const std::vector<Vec3> points = selectedPoints(editor);
    if (points.size() < 3) {
        throw model::InputError("first select three vertices, two edges or a face for the plane to pass through");
    }
    const auto [a, b, c] = geometry::widestTriangle(points);
    const Vec3 normal = cross(unit(points[b] - points[a]), unit(points[c] - points[a]));
    if (norm(normal) < 1e-6) {
        throw model::InputError("those vertices lie on one line, so they do not fix a plane");
    }
    const geometry::Plane plane{points[a], unit(normal)};
    usePlane(editor, plane.footOf(geometry::centroidOf(points)), plane.normal);
}

void planeFromScreen(edit::Editor& editor) {
    const std::vector<Vec3> points = selectedPoints(editor);
    usePlane(editor, points.empty() ? editor.pivot() : geometry::centroidOf(points), editor.camera().towardEye());
}

void lookAtPlane(edit::Editor& editor) {
    editor.camera().lookFrom(editor.settings.cuttingPlane->plane.normal, {0, 0, 1});
    editor.camera().fit(editor.built()->solid);
}

Command planeOption(std::string id, std::string title, std::string help, bool actions::CuttingPlane::*flag) {
    return {std::move(id),
            planeMenu,
            std::move(title),
            {},
            std::move(help),
            [flag](edit::Editor& editor) { (*editor.settings.cuttingPlane).*flag ^= true; },
            hasPlane,
            [flag](const edit::Editor& editor) { return hasPlane(editor) && (*editor.settings.cuttingPlane).*flag; }};
}

void addOwnDirection(edit::Editor& editor) {
    const std::vector<Vec3> points = selectedPoints(editor);
    if (points.size() != 2 || points[0] == points[1]) {
        throw model::InputError("first select two vertices, or an edge, to take the direction from");
    }
    editor.settings.ownDirections.push_back(unit(points[1] - points[0]));
    if (editor.settings.directions == actions::Directions::off) {
        editor.settings.directions = actions::Directions::axes;
    }
    editor.tell({.text = "New edges will prefer this direction too."});
}

void addDirectionCommands(Commands& commands) {
    const char* menu = "Draw/Preferred directions";
    commands.push_back(choiceCommand("directions-automatic", menu, "Automatic",
                                     "Prefer the axes, and directions parallel or square to the edges at the start.",
                                     &actions::Settings::directions, actions::Directions::automatic));
    commands.push_back(choiceCommand("directions-axes", menu, "Axes only", "Prefer the three axes.",
                                     &actions::Settings::directions, actions::Directions::axes));
    commands.push_back(choiceCommand("directions-off", menu, "Off", "Prefer no direction: draw parallel to the screen.",
                                     &actions::Settings::directions, actions::Directions::off));
    commands.push_back({"directions-add", menu, "-Add from two vertices", "",
                        "Also prefer the direction between the two selected vertices.", addOwnDirection});
    commands.push_back({"directions-clear", menu, "Forget added directions", "", "Drop the directions that you added.",
                        [](edit::Editor& editor) { editor.settings.ownDirections.clear(); },
                        [](const edit::Editor& editor) { return !editor.settings.ownDirections.empty(); }});
}

} // namespace

void addPlaneCommands(Commands& commands) {
    commands.push_back({"plane-through", planeMenu, "Plane through selection", "X",
                        "Put a plane to draw on through three vertices, two edges or a face.", planeThroughSelection});
    commands.push_back({"plane-screen", planeMenu, "Plane parallel to screen", "Shift+X",
                        "Put a plane to draw on through the selection, or the model's middle.", planeFromScreen});
    commands.push_back({"plane-slide", planeMenu, "-Slide plane", "N", "Move the cutting plane along its normal.",
                        [](edit::Editor& editor) {
                            editor.abandonGesture();
                            editor.borrowTool(tools::makeSlidePlaneTool(editor));
                        },
                        hasPlane});
    commands.push_back(
        {"plane-look", planeMenu, "Look at plane", "", "Look straight at the cutting plane.", lookAtPlane, hasPlane});
    commands.push_back({"plane-remove", planeMenu, "Remove plane", "Ctrl+Shift+X",
                        "Draw without a cutting plane again.",
                        [](edit::Editor& editor) { editor.settings.cuttingPlane.reset(); }, hasPlane});
    commands.push_back(
        planeOption("plane-grid", "-Grid", "Draw a grid on the cutting plane.", &actions::CuttingPlane::grid));
    commands.push_back(planeOption("plane-shadows", "Shadows", "Drop each edge straight onto the cutting plane.",
                                   &actions::CuttingPlane::shadows));
    commands.push_back(planeOption("plane-poles", "Poles", "Join each vertex to its foot on the cutting plane.",
                                   &actions::CuttingPlane::poles));
    commands.push_back(planeOption("plane-cuts", "Cuts", "Show where the cutting plane passes through the model.",
                                   &actions::CuttingPlane::cuts));
    commands.push_back(planeOption("plane-opaque", "Opaque", "Let the cutting plane cover what is behind it.",
                                   &actions::CuttingPlane::opaque));
    addDirectionCommands(commands);
}

} // namespace knarr::commands
