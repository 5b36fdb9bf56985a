#include "io/native/json_writer.hpp"
#include "io/native/knarr_format.hpp"
#include "io/native/recipe_json.hpp"
#include "model/formula_sites.hpp"

#include <fmt/core.h>

namespace knarr::io {
namespace {

template <class Id>
JsonLine withId(Id id) {
    return JsonLine().count("id", model::number(id));
}

std::string writeVertex(const model::Vertex& vertex) {
    JsonLine line = withId(vertex.id).vector("at", vertex.at);
    if (vertex.body != model::BodyId{}) {
        line.count("body", model::number(vertex.body));
    }
    return (vertex.locked ? line.flag("locked", true) : line).str();
}

std::string writeBodyName(const model::BodyName& body) {
    JsonLine line = withId(body.id).text("name", body.name);
    if (!body.look.material.empty()) {
        line.text("material", body.look.material);
    }
    if (body.look.colour) {
        line.text("colour", fmt::format("#{:06x}", *body.look.colour));
    }
    if (!body.madeAs.empty()) {
        line.text("made_as", body.madeAs);
    }
    return (body.look.isHidden ? line.flag("hidden", true) : line).str();
}

std::string writeEdge(const model::Edge& edge) {
    return withId(edge.id).raw("ends", jsonIds(edge.ends)).str();
}

std::string writeFace(const model::Face& face) {
    return withId(face.id).raw("loops", jsonList(face.loops, jsonIds)).str();
}

std::string writeAxis(const Vec3& axis) {
    const std::size_t nearest = dominantAxis(axis);
    return axis == geometry::axisVector(nearest) ? jsonString(std::string_view("xyz").substr(nearest, 1))
                                                 : jsonVector(axis);
}

std::string writeConstraint(const model::Constraint& constraint) {
    JsonLine line = withId(constraint.id).text("name", constraint.name).text("type", traitsOf(constraint.type).keyword);
    if (constraint.type == model::ConstraintType::equation) {
        line.formula("left", constraint.left);
    } else {
        line.raw("vertices", jsonIds(constraint.vertices));
    }
    if (hasPlane(constraint.type)) {
        line.text("plane", constraint.plane);
    }
    if (hasAxis(constraint.type) || hasPlane(constraint.type) ||
        (constraint.type == model::ConstraintType::alike && constraint.axis != Vec3{})) {
        line.raw("axis", writeAxis(constraint.axis));
    }
    if (isTack(constraint.type) || hasPlane(constraint.type)) {
        line.vector("at", constraint.at);
    }
    if (constraint.relation != model::Relation::equal) {
        line.text("relation", symbolOf(constraint.relation));
    }
    if (!constraint.value.empty()) {
        line.formula("value", constraint.value);
    }
    if (constraint.tolerance > 0) {
        line.number("tolerance", constraint.tolerance);
    }
    if (constraint.label) {
        line.vector("label", *constraint.label);
    }
    return (constraint.isAutomatic ? line.flag("automatic", true) : line).str();
}

std::string writeParameter(const model::Parameter& parameter) {
    JsonLine line = JsonLine().text("name", parameter.name).formula("value", parameter.value);
    if (parameter.quantity != model::Quantity::none) {
        line.text("kind", keywordOf(parameter.quantity));
    }
    if (parameter.tolerance > 0) {
        line.number("tolerance", parameter.tolerance);
    }
    return (parameter.unknown ? line.flag("unknown", true) : line).str();
}

std::string writeComponent(const model::Component& component) {
    std::vector<std::string_view> locked;
    const model::Component::Locks& locks = component.locks;
    for (const auto& [part, isLocked] : {std::pair{"scale", locks.scale},
                                         {"axis_scales", locks.axisScales},
                                         {"position", locks.position},
                                         {"rotation", locks.rotation}}) {
        locked.insert(locked.end(), isLocked ? 1 : 0, part);
    }
    const auto& [w, v] = component.rotation;
    return withId(component.id)
        .text("name", component.name)
        .raw("vertices", jsonIds(component.vertices))
        .raw("locked", jsonList(locked, jsonString))
        .number("scale", component.scale)
        .vector("axis_scales", component.axisScales)
        .raw("rotation", jsonList(std::array{w, v.x, v.y, v.z}, jsonNumber))
        .str();
}

std::string writeStretch(const model::Stretch& stretch) {
    return JsonLine()
        .count("edge", model::number(stretch.edge))
        .number("from", stretch.from)
        .number("to", stretch.to)
        .str();
}

template <class Items, class Write>
std::string oneALine(const Items& items, Write write) {
    std::string list;
    for (const auto& item : items) {
        list += list.empty() ? "[\n    " : ",\n    ";
        list += write(item);
    }
    return list.empty() ? "[]" : list + "\n  ]";
}

std::string writeDrawing(const model::Drawing& drawing) {
    JsonLine line = JsonLine().vector("toward_eye", drawing.view.towardEye).vector("up", drawing.view.up);
    if (drawing.view.eye) {
        line.vector("eye", *drawing.view.eye);
    }
    if (drawing.provisional) {
        line.flag("provisional", true);
    }
    return line.raw("hidden", oneALine(drawing.hidden, writeStretch)).str();
}

bool needsVersionTwo(const model::Document& document) {
    const auto statesKind = [](const model::Parameter& parameter) {
        return parameter.quantity != model::Quantity::none || parameter.tolerance > 0;
    };
    const auto isNew = [](const model::Constraint& constraint) {
        return constraint.type > model::ConstraintType::equation || constraint.tolerance > 0 || constraint.isAutomatic;
    };
    return needsVersionTwo(document.recipe) || std::ranges::any_of(document.constraints, isNew) ||
           !document.bodyNames.empty() || document.fractions || std::ranges::any_of(document.parameters, statesKind) ||
           hasShopNotation(document) || document.leastWall > 0 || document.picture;
}

} // namespace

std::string writeKnarr(const model::Document& document) {
    std::string text = fmt::format("{{\n  \"format\": \"knarr\", \"version\": {}, \"units\": \"{}\"",
                                   needsVersionTwo(document) ? 2 : 1, symbolOf(document.units));
    text += document.fractions ? R"(, "fractions": true)" : "";
    text += document.leastWall > 0 ? R"(, "least_wall": )" + jsonNumber(document.leastWall) : "";
    const auto section = [&](std::string_view name, const auto& items, auto write) {
        if (!items.empty() || name == "vertices") {
            text += fmt::format(",\n  \"{}\": ", name);
            text += oneALine(items, write);
        }
    };
    section("parameters", document.parameters, writeParameter);
    section("parts", document.recipe.schemes, writeScheme);
    section("steps", document.recipe.steps, writeStep);
    section("late", document.recipe.late, writeLate);
    section("bodies", document.bodyNames, writeBodyName);
    section("vertices", document.vertices, writeVertex);
    section("edges", document.edges, writeEdge);
    section("faces", document.faces, writeFace);
    section("constraints", document.constraints, writeConstraint);
    section("components", document.components, writeComponent);
    if (const std::optional<model::DrawnPart>& drawn = document.drawn) {
        text += ",\n  \"drawn\": " + JsonLine()
                                         .count("vertex_count", drawn->vertexCount)
                                         .raw("edges", oneALine(drawn->edges, writeEdge))
                                         .raw("faces", oneALine(drawn->faces, writeFace))
                                         .str();
    }
    if (document.drawing) {
        text += ",\n  \"drawing\": " + writeDrawing(*document.drawing);
    }
    if (const std::optional<model::Picture>& picture = document.picture) {
        text += ",\n  \"picture\": " + JsonLine()
                                           .vector("corner", picture->corner)
                                           .vector("across", picture->across)
                                           .vector("down", picture->down)
                                           .flag("shown", picture->isShown)
                                           .text("jpeg", *picture->jpeg.text)
                                           .str();
    }
    return text + "\n}\n";
}

} // namespace knarr::io
