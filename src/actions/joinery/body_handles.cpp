#include "actions/joinery/body_handles.hpp"

#include "construct/labels.hpp"
#include "model/topology.hpp"

#include <fmt/core.h>

namespace knarr::actions {
namespace {

BodyHandle handleFor(const model::Document& drawn, const model::Topology& topology, const construct::Built& built,
                     model::Body body) {
    BodyHandle handle{.body = std::move(body), .isAsDrawn = true};
    const model::BodyId id = handle.body.id;
    const std::string madeAs = id == model::BodyId{}          ? ""
                               : drawn.bodyNames.contains(id) ? drawn.bodyNames[id].madeAs
                                                              : handle.body.name;
    const model::Step* origin = drawn.recipe.findStep(madeAs.substr(0, madeAs.find(' ')));
    std::vector<model::FaceId> faces;
    bool isOfOrigin = false;
    for (const model::FaceId face : handle.body.faces()) {
        const auto known = built.surfaceOfFace.find(face);
        const solid::Surface* surface =
            known == built.surfaceOfFace.end() ? nullptr : &built.surfaces[model::number(known->second)];
        handle.isAsDrawn = handle.isAsDrawn && surface == nullptr;
        if (const model::FaceId source = surface == nullptr ? face : surface->drawnFace; drawn.faces.contains(source)) {
            faces.push_back(source);
        }
        if (const model::Step* maker =
                surface == nullptr ? nullptr : construct::stepLabelled(drawn.recipe, surface->name)) {
            handle.makers.push_back(maker->id);
            if (!isOfOrigin) {
                handle.reference = construct::referenceFor(drawn.recipe, surface->name);
                isOfOrigin = maker == origin;
            }
        }
    }
    model::makeSet(faces);
    model::makeSet(handle.makers);
    handle.items = origin != nullptr ? Items{origin->id} : itemsOf(faces);
    if (origin == nullptr && !faces.empty()) {
        std::vector<model::VertexId> corners;
        std::ranges::transform(faces, std::back_inserter(corners),
                               [&](model::FaceId face) { return drawn.faces[face].loops[0][0]; });
        handle.drawn = topology.connectedTo(corners);
        handle.reference = fmt::format("#{}", model::number(corners[0]));
    }
    handle.reference = handle.body.isClosed() ? handle.reference : "";
    return handle;
}

} // namespace

std::vector<BodyHandle> handlesOf(const model::Document& drawn, const construct::Built& built) {
    const model::Topology topology(drawn);
    std::vector<BodyHandle> handles;
    for (model::Body& body : bodiesOf(built.solid)) {
        handles.push_back(handleFor(drawn, topology, built, std::move(body)));
    }
    std::ranges::stable_sort(handles, {}, [](const BodyHandle& handle) {
        return handle.drawn.empty() ? std::numeric_limits<std::uint32_t>::max() : model::number(handle.drawn[0]);
    });
    return handles;
}

std::vector<BodyHandle> handlesAmong(const model::Document& drawn, const construct::Built& built, const Items& items) {
    std::vector<BodyHandle> rest = items.empty() ? std::vector<BodyHandle>{} : handlesOf(drawn, built);
    std::vector<BodyHandle> found;
    for (const Item& item : items) {
        const auto* step = std::get_if<model::StepId>(&item);
        const std::vector<model::VertexId> vertices = verticesOf(drawn, {item});
        const auto isOn = [&](const BodyHandle& handle) {
            return step != nullptr ? model::includes(handle.makers, *step)
                                   : !vertices.empty() && std::ranges::binary_search(handle.drawn, vertices[0]);
        };
        if (const auto handle = std::ranges::find_if(rest, isOn);
            handle != rest.end() && std::ranges::none_of(found, isOn)) {
            found.push_back(std::move(*handle));
            rest.erase(handle);
        }
    }
    return found;
}

model::BodyName& nameEntryOf(model::Document& drawn, const BodyHandle& handle) {
    if (drawn.bodyNames.contains(handle.body.id) && drawn.bodyNames[handle.body.id].name == handle.body.name) {
        return drawn.bodyNames[handle.body.id];
    }
    const model::BodyId id =
        drawn.bodyNames.add({.name = handle.body.name, .madeAs = handle.drawn.empty() ? handle.body.name : ""});
    std::ranges::for_each(handle.drawn, [&](model::VertexId vertex) { drawn.vertices[vertex].body = id; });
    return drawn.bodyNames[id];
}

} // namespace knarr::actions
