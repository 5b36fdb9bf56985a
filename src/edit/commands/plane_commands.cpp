#include "edit/commands/commands.hpp"
#include "edit/tools/tools.hpp"
#include "model/error.hpp"

namespace knarr::edit {
namespace {

constexpr const char* planeMenu = "Draw/Cutting plane";

bool hasPlane(const Editor& editor) {
    return editor.settings.cuttingPlane.has_value();
}

void usePlane(Editor& editor, const Vec3& origin, const Vec3& normal) {
    editor.abandonGesture();
    CuttingPlane cutting = editor.settings.cuttingPlane.value_or(CuttingPlane{});
    cutting.plane = {origin, dot(normal, editor.camera().towardEye()) < 0 ? -normal : normal};
    editor.settings.cuttingPlane = cutting;
    editor.select({});
    editor.tell({.text = "New points now land on the cutting plane.",
                 .choices = {{"Slide it", [&editor] { editor.borrowTool(makeSlidePlaneTool(editor)); }},
                             {"Remove it", [&editor] {
                                  editor.settings.cuttingPlane.reset();
                                  editor.dismissNotice();
                              }}}});
}

std::vector<Vec3> selectedPoints(const Editor& editor) {
    return positionsOf(editor.document(), verticesOf(editor.document(), editor.selection()));
}

void planeThroughSelection(Editor& editor) {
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

void planeFromScreen(Editor& editor) {
    const std::vector<Vec3> points = selectedPoints(editor);
    usePlane(editor, points.empty() ? editor.pivot() : geometry::centroidOf(points), editor.camera().towardEye());
}

void lookAtPlane(Editor& editor) {
    editor.camera().lookFrom(editor.settings.cuttingPlane->plane.normal, {0, 0, 1});
    editor.camera().fit(editor.built()->solid);
}

Command planeOption(std::string id, std::string title, std::string help, bool CuttingPlane::*flag) {
    return {std::move(id),
            planeMenu,
            std::move(title),
            {},
            std::move(help),
            [flag](Editor& editor) { (*editor.settings.cuttingPlane).*flag ^= true; },
            hasPlane,
            [flag](const Editor& editor) { return hasPlane(editor) && (*editor.settings.cuttingPlane).*flag; }};
}

void addOwnDirection(Editor& editor) {
    const std::vector<Vec3> points = selectedPoints(editor);
    if (points.size() != 2 || points[0] == points[1]) {
        throw model::InputError("first select two vertices, or an edge, to take the direction from");
    }
    editor.settings.ownDirections.push_back(unit(points[1] - points[0]));
    if (editor.settings.directions == Directions::off) {
        editor.settings.directions = Directions::axes;
    }
    editor.tell({.text = "New edges will prefer this direction too."});
}

void addDirectionCommands(Commands& commands) {
    const char* menu = "Draw/Preferred directions";
    commands.push_back(choiceCommand("directions-automatic", menu, "Automatic",
                                     "Prefer the axes, and directions parallel or square to the edges at the start.",
                                     &Settings::directions, Directions::automatic));
    commands.push_back(choiceCommand("directions-axes", menu, "Axes only", "Prefer the three axes.",
                                     &Settings::directions, Directions::axes));
    commands.push_back(choiceCommand("directions-off", menu, "Off", "Prefer no direction: draw parallel to the screen.",
                                     &Settings::directions, Directions::off));
    commands.push_back({"directions-add", menu, "-Add from two vertices", "",
                        "Also prefer the direction between the two selected vertices.", addOwnDirection});
    commands.push_back({"directions-clear", menu, "Forget added directions", "", "Drop the directions that you added.",
                        [](Editor& editor) { editor.settings.ownDirections.clear(); },
                        [](const Editor& editor) { return !editor.settings.ownDirections.empty(); }});
}

} // namespace

void addPlaneCommands(Commands& commands) {
    commands.push_back({"plane-through", planeMenu, "Plane through selection", "X",
                        "Put a plane to draw on through three vertices, two edges or a face.", planeThroughSelection});
    commands.push_back({"plane-screen", planeMenu, "Plane parallel to screen", "Shift+X",
                        "Put a plane to draw on through the selection, or the model's middle.", planeFromScreen});
    commands.push_back({"plane-slide", planeMenu, "-Slide plane", "N", "Move the cutting plane along its normal.",
                        [](Editor& editor) {
                            editor.abandonGesture();
                            editor.borrowTool(makeSlidePlaneTool(editor));
                        },
                        hasPlane});
    commands.push_back(
        {"plane-look", planeMenu, "Look at plane", "", "Look straight at the cutting plane.", lookAtPlane, hasPlane});
    commands.push_back({"plane-remove", planeMenu, "Remove plane", "Ctrl+Shift+X",
                        "Draw without a cutting plane again.",
                        [](Editor& editor) { editor.settings.cuttingPlane.reset(); }, hasPlane});
    commands.push_back(planeOption("plane-grid", "-Grid", "Draw a grid on the cutting plane.", &CuttingPlane::grid));
    commands.push_back(planeOption("plane-shadows", "Shadows", "Drop each edge straight onto the cutting plane.",
                                   &CuttingPlane::shadows));
    commands.push_back(planeOption("plane-poles", "Poles", "Join each vertex to its foot on the cutting plane.",
                                   &CuttingPlane::poles));
    commands.push_back(planeOption("plane-cuts", "Cuts", "Show where the cutting plane passes through the model.",
                                   &CuttingPlane::cuts));
    commands.push_back(
        planeOption("plane-opaque", "Opaque", "Let the cutting plane cover what is behind it.", &CuttingPlane::opaque));
    addDirectionCommands(commands);
}

} // namespace knarr::edit
