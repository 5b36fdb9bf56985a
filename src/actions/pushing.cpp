#include "actions/pushing.hpp"

#include "actions/lasting_snaps.hpp"
#include "construct/authoring.hpp"
#include "construct/labels.hpp"
#include "geometry/tolerance.hpp"
#include "model/expression.hpp"
#include "model/face_shape.hpp"
#include "model/names.hpp"
#include "model/topology.hpp"

namespace knarr::actions {
namespace {

void dropLooseFaceOf(model::Document& document, const Region& region) {
    const model::Topology topology(document);
    for (const Stretch& side : region.cell[0]) {
        const std::optional<Item>& item = region.figure.sources[side.source].item;
        const auto* edge = item ? std::get_if<model::EdgeId>(&*item) : nullptr;
        if (edge != nullptr && topology.usesOf(*edge).size() == 1) {
            document.faces.remove(topology.usesOf(*edge)[0].face);
            return;
        }
    }
}

} // namespace

model::Document withPush(model::Document document, const Region& region, const Push& push) {
    std::vector arguments{addProfile(document, region)};
    dropLooseFaceOf(document, region);
    const bool cuts = push.result == Push::Result::cut;
    // A cut goes against the normal by itself, and all else along it.
    const bool isNatural = cuts == (push.distance < 0);
    std::string operation = cuts ? "push_in" : push.result == Push::Result::add ? "push_out" : "extrude";
    if (cuts && push.isThrough && (isNatural || push.isBothWays)) {
        operation = push.isBothWays ? "push_through_both" : "push_through";
    } else if (push.upTo && isNatural && !push.isBothWays) {
        operation += "_to";
        arguments.push_back(textOf(push.upTo->name, document));
    } else {
        const std::string size =
            construct::addVariable(document,
                                   cuts              ? "depth"
                                   : push.isBothWays ? "thickness"
                                                     : "height",
                                   push.formula.empty() ? valueText(std::abs(push.distance)) : push.formula);
        const std::string term = model::isValidName(size) ? size : '(' + size + ')';
        arguments.push_back(size);
        arguments.insert(arguments.end(), push.isBothWays || !isNatural ? 1 : 0,
                         '-' + term + (push.isBothWays ? "/2" : ""));
    }
    const bool isFirst =
        document.faces.empty() && std::ranges::none_of(document.recipe.steps, [](const model::Step& step) {
            return step.operation.starts_with("push_") || step.operation.starts_with("extrude");
        });
    construct::addStep(document,
                       cuts                                          ? push.isThrough ? "hole" : "pocket"
                       : isFirst || operation.starts_with("extrude") ? "body"
                                                                     : "boss",
                       operation, std::move(arguments));
    if (!push.draft.empty()) {
        setDraft(document, document.recipe.steps.atRank(document.recipe.steps.size() - 1).id, push.draft);
    }
    return document;
}

model::Document withRevolution(model::Document document, const Region& region, const Reference& axis,
                               const std::string& degrees, Push::Result result) {
    std::vector arguments{addProfile(document, region)};
    dropLooseFaceOf(document, region);
    arguments.push_back(textOf(axis, document));
    arguments.push_back(construct::addVariable(document, "sweep", degrees));
    construct::addStep(document, result == Push::Result::cut ? "groove" : "turned",
                       result == Push::Result::cut   ? "revolve_in"
                       : result == Push::Result::add ? "revolve_out"
                                                     : "revolve",
                       std::move(arguments));
    return document;
}

bool takesDraft(const model::Step& step) {
    return step.operation == "push_out" || step.operation == "push_in" || step.operation == "extrude";
}

void setDraft(model::Document& document, model::StepId step, const std::string& degrees) {
    const model::Document before = document;
    std::vector<std::string>& arguments = document.recipe.steps[step].arguments;
    arguments.resize(3, "0");
    construct::dropOrphans(document, before);
    arguments.push_back(construct::addVariable(document, "draft", degrees));
}

std::optional<std::pair<std::string, bool>> parameterBehind(const model::Document& drawn, const solid::Surface& face) {
    const model::Step* step = construct::stepLabelled(drawn.recipe, face.name);
    if (step == nullptr || step->arguments.size() < 2 || (step->arguments.size() > 2 && step->arguments[2] != "0")) {
        return std::nullopt;
    }
    const bool cuts = step->operation == "push_in" || step->operation == "cut";
    const bool adds = step->operation == "push_out" || step->operation == "extrude" || step->operation == "add";
    const model::Parameter* parameter = findParameter(drawn, step->arguments[1]);
    if ((!cuts && !adds) || face.name != construct::labelOf(*step) + (cuts ? ".bottom" : ".top") ||
        parameter == nullptr || !model::plainNumber(parameter->value) || usersOf(drawn, parameter->name).size() != 1) {
        return std::nullopt;
    }
    return std::pair{parameter->name, adds};
}

std::vector<std::pair<double, model::FaceId>> facesAlong(const model::Document& solid, const Vec3& from,
                                                         const Vec3& way) {
    const double size = sizeOf(solid);
    const Vec3 far = from + (size + distance(from, boundsOf(solid).centre())) * way;
    std::vector<std::pair<double, model::FaceId>> faces;
    for (const model::Face& face : solid.faces) {
        if (boundsOf(solid, face).grown(geometry::tolerance::planar * size).meetsSegment(from, far)) {
            const model::FaceShape shape(solid, face);
            if (const std::optional<Vec3> point = shape.plane.meet(from, way);
                point && dot(*point - from, way) > geometry::tolerance::planar * size &&
                shape.covers(*point, geometry::tolerance::contact * size)) {
                faces.emplace_back(dot(*point - from, way), face.id);
            }
        }
    }
    std::ranges::sort(faces);
    return faces;
}

} // namespace knarr::actions
