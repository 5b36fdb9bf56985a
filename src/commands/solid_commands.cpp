#include "actions/offers.hpp"
#include "commands/commands.hpp"
#include "io/support/text.hpp"
#include "model/editing.hpp"
#include "model/shaping/placement.hpp"
#include "model/shaping/primitives.hpp"
#include "tools/tools.hpp"

namespace knarr::commands {
namespace {

struct StartingSolid {
    std::string_view title;
    model::Document (*make)(); ///< About one unit across.
};

constexpr std::array<Vec2, 4> unitSquare{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}};

constexpr std::array<StartingSolid, 10> startingSolids{{
    {"Cube",
     [] {
         return model::makeBox({1, 1, 1});
     }},
    {"Wedge",
     [] {
         return model::makeConvex(
             std::array<Vec3, 6>{{{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 1, 1}, {1, 1, 1}}});
     }},
    {"Pyramid",
     [] {
         return model::makePyramid(unitSquare, {0.5, 0.5, 0.8});
     }},
    {"Hexagonal prism", [] { return model::makePrism(model::regularPolygon(6, 0.5), 1); }},
    {"Faceted cylinder", [] { return model::makePrism(model::regularPolygon(24, 0.5), 1); }},
    {"Faceted sphere", [] { return model::makeSphere(7, 16, 0.5); }},
    {"Tetrahedron",
     [] {
         return model::makePyramid(model::regularPolygon(3, 1 / std::sqrt(3.0)), {0, 0, std::sqrt(2.0 / 3)});
     }},
    {"Octahedron", [] { return model::makeRegular(model::Regular::octahedron, 0.7); }},
    {"Dodecahedron", [] { return model::makeRegular(model::Regular::dodecahedron, 0.4); }},
    {"Icosahedron", [] { return model::makeRegular(model::Regular::icosahedron, 0.6); }},
}};

/// On the ground beside what is there, at a round size that suits it.
void insertSolid(edit::Editor& editor, const StartingSolid& kind) {
    model::Document document = editor.document();
    const bool isFirst = document.vertices.empty();
    const double wanted = document.vertices.size() < 2 ? 100 / millimetresIn(document.units) : sizeOf(document) / 2;
    const double size = std::pow(10, std::round(std::log10(wanted)));
    model::Document solid = kind.make();
    scaleGeometry(solid, size);
    const Vec3 place = isFirst ? Vec3{} : Vec3{boundsOf(document).high.x + size / 2, boundsOf(document).low.y, 0};
    applyMotion(solid, allVerticesOf(solid), {place - boundsOf(solid).low});
    solid = editor.settings.snapsLast ? actions::squaredUp(std::move(solid)) : solid;
    const std::vector<model::VertexId> added = addCopy(document, solid, allVerticesOf(solid));
    editor.commit(std::move(document), "Add " + io::lowerCase(kind.title));
    editor.select(isFirst ? actions::Items{} : actions::itemsSpannedBy(editor.document(), added));
    editor.camera().fit(editor.document());
}

} // namespace

void addSolidCommands(Commands& commands) {
    for (const StartingSolid& kind : startingSolids) {
        std::string id = "solid-" + io::lowerCase(kind.title);
        std::ranges::replace(id, ' ', '-');
        commands.push_back({std::move(id), "Draw/Add a solid", std::string(kind.title), "",
                            "Add this solid beside the model, as a start to draw on.",
                            [&kind](edit::Editor& editor) { insertSolid(editor, kind); }});
    }
}

} // namespace knarr::commands
