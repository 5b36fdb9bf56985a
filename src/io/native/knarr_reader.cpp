#include "io/native/json_entity.hpp"
#include "io/native/knarr_format.hpp"
#include "io/native/recipe_json.hpp"
#include "io/support/text.hpp"
#include "model/editing.hpp"
#include "model/error.hpp"
#include "model/formula_sites.hpp"
#include "model/names.hpp"

#include <fmt/core.h>

namespace knarr::io {
namespace {

template <class Entity, class Read>
model::Table<Entity> readTable(const JsonEntity& root, const char* field, std::string_view kind, Read read) {
    std::vector<Entity> entities;
    std::uint32_t highest = 0;
    root.forEach(field, kind, [&](const JsonEntity& entity) {
        entities.push_back(read(entity));
        highest = std::max(highest, model::number(entities.back().id));
    });
    for (Entity& entity : entities) {
        entity.id = model::number(entity.id) == 0 ? decltype(entity.id){++highest} : entity.id;
    }
    return model::Table<Entity>(std::move(entities));
}

template <class Id>
Id optionalId(const JsonEntity& entity) {
    return entity.has("id") ? entity.id<Id>() : Id{};
}

model::Vertex readVertex(const JsonEntity& entity) {
    entity.expectOnly({"id", "at", "locked", "body"});
    return {entity.id<model::VertexId>(), entity.vector("at"), entity.flag("locked", false),
            entity.has("body") ? entity.id<model::BodyId>("body") : model::BodyId{}};
}

std::uint32_t readColour(const JsonEntity& entity) {
    const std::string text = lowerCase(entity.text("colour"));
    if (text.size() != 7 || text[0] != '#' || text.find_first_not_of("0123456789abcdef", 1) != std::string::npos) {
        entity.fail("colour", R"(a colour such as "#c8a165")");
    }
    return static_cast<std::uint32_t>(std::stoul(text.substr(1), nullptr, 16));
}

model::BodyName readBodyName(const JsonEntity& entity) {
    entity.expectOnly({"id", "name", "material", "colour", "hidden", "made_as"});
    const auto textOf = [&](const char* field) { return entity.has(field) ? entity.text(field) : ""; };
    return {entity.id<model::BodyId>(),
            textOf("name"),
            {textOf("material"), entity.has("colour") ? std::optional(readColour(entity)) : std::nullopt,
             entity.flag("hidden", false)},
            textOf("made_as")};
}

model::Edge readEdge(const JsonEntity& entity) {
    entity.expectOnly({"id", "ends"});
    const std::vector<model::VertexId> ends = entity.vertices("ends");
    if (ends.size() != 2) {
        entity.fail("ends", "two vertices");
    }
    return {optionalId<model::EdgeId>(entity), {ends[0], ends[1]}};
}

model::Face readFace(const JsonEntity& entity) {
    entity.expectOnly({"id", "loops"});
    return {optionalId<model::FaceId>(entity), entity.loops("loops")};
}

Vec3 readAxis(const JsonEntity& entity) {
    if (!entity.isText("axis")) {
        return entity.vector("axis");
    }
    const std::string name = lowerCase(entity.text("axis"));
    if (name != "x" && name != "y" && name != "z") {
        entity.fail("axis", R"("x", "y", "z" or a vector)");
    }
    return geometry::axisVector(static_cast<std::size_t>(name[0] - 'x'));
}

model::Relation readRelation(const JsonEntity& entity) {
    const std::string symbol = entity.has("relation") ? entity.text("relation") : "=";
    for (const auto relation :
         {model::Relation::equal, model::Relation::atMost, model::Relation::atLeast, model::Relation::reference}) {
        if (symbolOf(relation) == symbol) {
            return relation;
        }
    }
    entity.fail("relation", R"("=", "<=", ">=" or "reference")");
}

double readAmount(const JsonEntity& entity, const char* field) {
    const double amount = entity.has(field) ? entity.number(field) : 0;
    if (!(amount >= 0 && amount < 1e12)) {
        entity.fail(field, "a number that is not below zero");
    }
    return amount;
}

model::Constraint readConstraint(const JsonEntity& entity) {
    entity.expectOnly({"id", "name", "type", "vertices", "value", "relation", "axis", "at", "left", "label", "plane",
                       "tolerance", "automatic"});
    const std::optional<model::ConstraintType> type = model::constraintTypeFromKeyword(entity.text("type"));
    if (!type) {
        entity.fail("type", "a known kind of constraint");
    }
    model::Constraint constraint{
        .id = optionalId<model::ConstraintId>(entity), .type = *type, .relation = readRelation(entity)};
    const bool isEquation = *type == model::ConstraintType::equation;
    constraint.name = entity.has("name") ? entity.text("name") : "";
    constraint.vertices =
        isEquation && !entity.has("vertices") ? std::vector<model::VertexId>{} : entity.vertices("vertices");
    constraint.left = isEquation ? entity.formula("left") : "";
    if ((isDimension(constraint) || isEquation) && constraint.relation != model::Relation::reference) {
        constraint.value = entity.formula("value");
    }
    const bool isMirrored = *type == model::ConstraintType::alike && entity.has("axis");
    constraint.axis = hasAxis(*type) || hasPlane(*type) || isMirrored ? readAxis(entity) : Vec3{};
    constraint.plane = hasPlane(*type) ? entity.text("plane") : "";
    constraint.at = isTack(*type) || hasPlane(*type) ? entity.vector("at") : Vec3{};
    constraint.label = entity.has("label") ? std::optional(entity.vector("label")) : std::nullopt;
    constraint.tolerance = readAmount(entity, "tolerance");
    constraint.isAutomatic = entity.flag("automatic", false);
    return constraint;
}

model::Parameter readParameter(const JsonEntity& entity) {
    entity.expectOnly({"name", "value", "unknown", "kind", "tolerance"});
    const std::optional<model::Quantity> quantity =
        entity.has("kind") ? model::quantityFromKeyword(entity.text("kind")) : model::Quantity::none;
    if (!quantity) {
        entity.fail("kind", R"("length", "angle", "count" or "number")");
    }
    return {entity.text("name"), entity.formula("value"), entity.flag("unknown", false), *quantity,
            readAmount(entity, "tolerance")};
}

model::Component readComponent(const JsonEntity& entity) {
    entity.expectOnly({"id", "name", "vertices", "locked", "scale", "axis_scales", "rotation"});
    model::Component component{optionalId<model::ComponentId>(entity), entity.has("name") ? entity.text("name") : "",
                               entity.vertices("vertices")};
    if (entity.has("locked")) {
        const std::vector<std::string> locked = entity.texts("locked");
        const auto has = [&](const char* part) { return model::includes(locked, part); };
        component.locks = {has("scale"), has("axis_scales"), has("position"), has("rotation")};
        if (std::ranges::count(std::array{has("scale"), has("axis_scales"), has("position"), has("rotation")}, true) !=
            std::ssize(locked)) {
            entity.fail("locked", R"(some of "scale", "axis_scales", "position" and "rotation")");
        }
    }
    component.scale = entity.has("scale") ? entity.number("scale") : 1;
    component.axisScales = entity.has("axis_scales") ? entity.vector("axis_scales") : component.axisScales;
    if (entity.has("rotation")) {
        const std::vector<double> parts = entity.numbers("rotation", 4);
        component.rotation = {parts[0], {parts[1], parts[2], parts[3]}};
        const double length = std::hypot(parts[0], norm(component.rotation.v));
        if (!(std::abs(length - 1) < 1e-2)) {
            entity.fail("rotation", "a unit quaternion");
        }
        if (std::abs(length - 1) > 1e-9) {
            component.rotation = {parts[0] / length, component.rotation.v / length};
        }
    }
    return component;
}

model::Picture readUnderlay(const JsonEntity& entity) {
    entity.expectOnly({"corner", "across", "down", "shown", "jpeg"});
    return {{std::make_shared<const std::string>(entity.text("jpeg"))},
            entity.vector("corner"),
            entity.vector("across"),
            entity.vector("down"),
            entity.flag("shown", true)};
}

model::Drawing readDrawing(const JsonEntity& entity) {
    entity.expectOnly({"toward_eye", "up", "eye", "hidden", "provisional"});
    model::Drawing drawing{.provisional = entity.flag("provisional", false)};
    model::View& view = drawing.view;
    view.towardEye = entity.has("toward_eye") ? entity.vector("toward_eye") : view.towardEye;
    view.up = entity.has("up") ? entity.vector("up") : view.towardEye.xy() == Vec2{} ? view.up : Vec3{0, 0, 1};
    view.eye = entity.has("eye") ? std::optional(entity.vector("eye")) : std::nullopt;
    entity.forEach("hidden", "hidden stretch", [&](const JsonEntity& mark) {
        mark.expectOnly({"edge", "from", "to"});
        const model::Stretch stretch{mark.id<model::EdgeId>("edge"), mark.has("from") ? mark.number("from") : 0,
                                     mark.has("to") ? mark.number("to") : 1};
        if (stretch.from < 0 || stretch.to > 1 || stretch.from > stretch.to) {
            mark.fail(stretch.from < 0 ? "from" : "to", R"(a fraction with 0 <= "from" <= "to" <= 1)");
        }
        drawing.hidden.push_back(stretch);
    });
    model::normalise(drawing.hidden);
    return drawing;
}

model::DrawnPart readDrawnPart(const JsonEntity& entity) {
    entity.expectOnly({"vertex_count", "edges", "faces"});
    const double count = entity.number("vertex_count");
    if (count < 0 || count > 1e9) {
        entity.fail("vertex_count", "a count");
    }
    return {static_cast<std::size_t>(count), readTable<model::Edge>(entity, "edges", "edge", readEdge),
            readTable<model::Face>(entity, "faces", "face", readFace)};
}

void checkHeader(const JsonEntity& root) {
    if (!root.isText("format") || root.text("format") != "knarr") {
        throw model::InputError(R"(it is not a Knarr document: it lacks "format": "knarr")");
    }
    const double version = root.number("version");
    if (version > formatVersion) {
        throw model::InputError(
            fmt::format("it has format version {}, and this Knarr reads up to version {}: open it with a newer Knarr",
                        version, formatVersion));
    }
    if (version < 1 || version != std::floor(version)) {
        root.fail("version", "a whole number from 1 on");
    }
    if (!root.has("vertices")) {
        root.fail("vertices", "a list");
    }
}

} // namespace

Import readKnarr(std::string bytes, const ImportOptions& options) {
    Import result;
    model::Document& document = result.document;
    const bool legacy = bytes.find('\0') == std::string::npos && !isUtf8(bytes);
    readJson(trimmed(decodeText(std::move(bytes))), result.notes, [&](const JsonEntity& root) {
        options.reached(0.6);
        checkHeader(root);
        root.expectOnly({"format", "version", "units", "vertices", "edges", "faces", "constraints", "parameters",
                         "components", "drawing", "parts", "steps", "late", "drawn", "bodies", "fractions",
                         "least_wall", "picture"});
        const std::optional<model::Unit> units =
            root.has("units") ? model::unitFromSymbol(lowerCase(root.text("units"))) : options.units;
        if (!units) {
            root.fail("units", "mm, cm, m, in or ft");
        }
        document.units = *units;
        document.fractions = root.flag("fractions", false);
        document.leastWall = readAmount(root, "least_wall");
        document.vertices = readTable<model::Vertex>(root, "vertices", "vertex", readVertex);
        document.edges = readTable<model::Edge>(root, "edges", "edge", readEdge);
        document.faces = readTable<model::Face>(root, "faces", "face", readFace);
        document.bodyNames = readTable<model::BodyName>(root, "bodies", "body", readBodyName);
        document.constraints = readTable<model::Constraint>(root, "constraints", "constraint", readConstraint);
        document.components = readTable<model::Component>(root, "components", "component", readComponent);
        root.forEach("parameters", "parameter",
                     [&](const JsonEntity& entity) { document.parameters.push_back(readParameter(entity)); });
        document.recipe.steps = readTable<model::Step>(root, "steps", "step", readStep);
        root.forEach("parts", "part",
                     [&](const JsonEntity& entity) { document.recipe.schemes.push_back(readScheme(entity)); });
        root.forEach("late", "late constraint",
                     [&](const JsonEntity& entity) { document.recipe.late.push_back(readLate(entity)); });
        document.drawn = root.has("drawn") ? std::optional(readDrawnPart(root.child("drawn"))) : std::nullopt;
        document.drawing = root.has("drawing") ? std::optional(readDrawing(root.child("drawing"))) : std::nullopt;
        document.picture = root.has("picture") ? std::optional(readUnderlay(root.child("picture"))) : std::nullopt;
        if (root.number("version") == 1) {
            spellOutFacets(document.recipe);
        }
        if (root.number("version") == 1 && hasShopNotation(document)) {
            result.notes
                .repaired[R"(formulas such as 5'-6" and 1-1/2" read as one length, not subtracted; check them)"] = 1;
        }
    });
    if (legacy) {
        result.notes.repaired["text that is not UTF-8 read as Windows-1252; check the names"] = 1;
    }
    options.reached(0.8);
    addMissingEdges(document);
    nameConstraints(document);
    return result;
}

} // namespace knarr::io
