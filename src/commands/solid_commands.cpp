#include "actions/offers.hpp"
#include "changes/typed_values.hpp"
#include "character/holder.hpp"
#include "commands/commands.hpp"
#include "edit/quantities.hpp"
#include "io/support/text.hpp"
#include "model/editing.hpp"
#include "model/error.hpp"
#include "model/names.hpp"
#include "model/shaping/placement.hpp"
#include "model/shaping/primitives.hpp"
#include "model/shaping/uniform.hpp"
#include "tools/tools.hpp"
#include <fmt/core.h>

namespace knarr::commands {
namespace {

struct StartingSolid {
    std::string_view title;
    model::Document (*make)(); ///< About one unit across.
};

constexpr std::array<Vec2, 4> unitSquare{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}};

constexpr std::array<StartingSolid, 6> startingSolids{{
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
}};

struct Family {
    std::string_view id, title;
    model::Document (*make)(std::size_t sides);
};

constexpr std::array<Family, 3> families{{{"solid-prism", "Prism", model::makeRegularPrism},
                                          {"solid-regular-pyramid", "Regular pyramid", model::makeRegularPyramid},
                                          {"solid-antiprism", "Antiprism", model::makeAntiprism}}};

/// A round size that suits what is there. Its width does not count, since that grows with every solid that is added.
double sizeBeside(const model::Document& document) {
    const Vec3 extent = boundsOf(document).high - boundsOf(document).low;
    const double wanted = document.vertices.size() < 2 ? 100 / millimetresIn(document.units)
                                                       : std::max({extent.y, extent.z, sizeOf(document) / 50});
    return std::pow(10, std::round(std::log10(wanted)));
}

/// On the ground, beside what is there.
std::vector<model::VertexId> addBeside(model::Document& document, model::Document solid) {
    const geometry::Box rest = boundsOf(document);
    const Vec3 place = rest.empty() ? Vec3{} : Vec3{rest.high.x + sizeBeside(document) / 2, rest.low.y, 0};
    applyMotion(solid, allVerticesOf(solid), {place - boundsOf(solid).low});
    return addCopy(document, solid, allVerticesOf(solid));
}

void commitSolid(edit::Editor& editor, model::Document document, std::span<const model::VertexId> added,
                 std::string_view title) {
    const bool isFirst = editor.document().vertices.empty();
    editor.commit(std::move(document), "Add " + io::lowerCase(title));
    editor.select(isFirst ? actions::Items{}
                          : actions::itemsSpannedBy(editor.document(), {added.begin(), added.end()}));
    editor.camera().fit(editor.document());
}

void insertSolid(edit::Editor& editor, const StartingSolid& kind) {
    model::Document document = editor.document();
    model::Document solid = kind.make();
    scaleGeometry(solid, sizeBeside(document));
    const std::vector<model::VertexId> added =
        addBeside(document, editor.settings.snapsLast ? actions::squaredUp(std::move(solid)) : solid);
    commitSolid(editor, std::move(document), added, kind.title);
}

/// `solid` has an edge of length one, from the origin along x, which becomes its one dimension.
void insertRegular(edit::Editor& editor, model::Document solid, std::string_view title) {
    model::Document document = editor.document();
    const auto rankAt = [&](const Vec3& place) {
        return solid.vertices.rank(std::ranges::min(solid.vertices, {}, [&](const model::Vertex& each) {
                                       return distance(each.at, place);
                                   }).id);
    };
    const std::array ends{rankAt({}), rankAt({1, 0, 0})};
    const Vec3 extent = boundsOf(solid).high - boundsOf(solid).low;
    const double fitting = sizeBeside(document) / extent[dominantAxis(extent)];
    const std::string edge = model::exactText(model::plainNumber(fmt::format("{:.1g}", fitting)).value_or(1));
    scaleGeometry(solid, model::plainNumber(edge).value_or(1));
    const std::vector<model::VertexId> added = addBeside(document, std::move(solid));
    document.components.add(
        {.name = std::string(title), .vertices = added, .locks = {.scale = false, .rotation = true}});
    const std::string name = character::nameFrom(document, "edge");
    document.constraints.add({.name = name, .vertices = {added[ends[0]], added[ends[1]]}, .value = edge});
    commitSolid(editor, std::move(document), added, title);
    editor.tell({.text = fmt::format("It keeps its shape, and {} sets its size.", name),
                 .choices = {{"Set its size…", [&editor, name] {
                                  if (const model::Constraint* size = findConstraint(editor.document(), name)) {
                                      changes::editDimension(editor, size->id, std::nullopt);
                                  }
                              }}}});
}

void askForSides(edit::Editor& editor, const Family& family) {
    editor.ask({"Sides of its base", "5", {}, [&editor, &family](const std::string& text) {
                    const double sides = edit::typedValue(editor, text, model::Quantity::count);
                    if (!(sides >= 3 && sides <= 100)) {
                        throw model::InputError("its base needs from 3 to 100 sides");
                    }
                    insertRegular(editor, family.make(static_cast<std::size_t>(sides)), family.title);
                }});
}

std::string solidIdFor(std::string_view title) {
    std::string id = "solid-" + io::lowerCase(title);
    std::ranges::replace(id, ' ', '-');
    return id;
}

} // namespace

void addSolidCommands(Commands& commands) {
    for (const StartingSolid& kind : startingSolids) {
        commands.push_back({solidIdFor(kind.title), "Draw/Add a solid", std::string(kind.title), "",
                            "Add this solid beside the model, as a start to draw on.",
                            [&kind](edit::Editor& editor) { insertSolid(editor, kind); }});
    }
    for (const Family& family : families) {
        commands.push_back({std::string(family.id), "Draw/Add a solid",
                            fmt::format("{}{}…", &family == families.data() ? "-" : "", family.title), "",
                            "Add one on a regular base with any number of sides. One edge sets its size.",
                            [&family](edit::Editor& editor) { askForSides(editor, family); }});
    }
    for (const model::Uniform& kind : model::uniformSolids()) {
        commands.push_back({solidIdFor(kind.name),
                            kind.isPlatonic() ? "Draw/Add a solid/Platonic" : "Draw/Add a solid/Archimedean",
                            kind.name == "Hexahedron" ? "Hexahedron (cube)" : std::string(kind.name), "",
                            "Add this solid beside the model. It stays regular, and one edge sets its size.",
                            [&kind](edit::Editor& editor) { insertRegular(editor, makeUniform(kind), kind.name); }});
    }
}

} // namespace knarr::commands
