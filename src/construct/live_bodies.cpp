#include "construct/live_bodies.hpp"

#include "model/units.hpp"

namespace knarr::construct {
namespace {

using solid::Boolean;
using solid::Contact;
using solid::Polyhedron;
using solid::Unmakeable;

bool mayMeet(const LiveBody& body, std::span<const Polyhedron> tools) {
    const geometry::Box bounds = body.solid.bounds();
    return std::ranges::any_of(
        tools, [&](const Polyhedron& tool) { return tool.bounds().overlaps(bounds.grown(1e-5 * bounds.diagonal())); });
}

solid::ShapeRef combined(Boolean operation, const solid::ShapeRef& first, std::span<const solid::ShapeRef> others) {
    solid::Combination combination{operation, {first}};
    combination.operands.insert(combination.operands.end(), others.begin(), others.end());
    return shapeOf(std::move(combination));
}

} // namespace

std::vector<Polyhedron> LiveBodies::make(std::span<const solid::ShapeRef> shapes) {
    std::vector<Polyhedron> solids;
    for (const solid::ShapeRef& shape : shapes) {
        if (solids.emplace_back(faceter_.make(shape)).facets.empty()) {
            throw Unmakeable("nothing is left of it", boundsOf(shape).centre());
        }
    }
    return solids;
}

void LiveBodies::addBody(const solid::ShapeRef& shape, const std::string& name) {
    Polyhedron solid = std::move(make({&shape, 1})[0]);
    bodies_.push_back({shape, std::move(solid), name});
}

void LiveBodies::add(std::span<const solid::ShapeRef> shapes, const std::string& name) {
    std::vector<Polyhedron> tools = make(shapes);
    std::vector<std::size_t> joined;
    Polyhedron whole;
    for (std::size_t place = 0; place < bodies_.size(); ++place) {
        if (!mayMeet(bodies_[place], tools)) {
            continue;
        }
        solid::Combined result = combineOrThrow(Boolean::unite, bodies_[place].solid, tools);
        if (result.contact >= (joined.empty() ? Contact::faceToFace : Contact::overlapping)) {
            whole = joined.empty() ? std::move(result.solid)
                                   : combineOrThrow(Boolean::unite, std::move(whole), {bodies_[place].solid}).solid;
            joined.push_back(place);
        }
    }
    if (joined.empty()) {
        whole = combineOrThrow(Boolean::unite, {}, std::move(tools)).solid;
        bodies_.push_back({combined(Boolean::unite, shapes[0], shapes.subspan(1)), std::move(whole), name});
    } else {
        replace(joined, std::move(whole), Boolean::unite, shapes);
    }
}

void LiveBodies::cut(std::span<const solid::ShapeRef> shapes, const Vec3& place) {
    const std::vector<Polyhedron> tools = make(shapes);
    std::map<std::size_t, Polyhedron> results;
    for (std::size_t body = 0; body < bodies_.size(); ++body) {
        if (mayMeet(bodies_[body], tools)) {
            if (solid::Combined result = combineOrThrow(Boolean::subtract, bodies_[body].solid, tools);
                result.contact == Contact::overlapping) {
                results[body] = std::move(result.solid);
            }
        }
    }
    if (results.empty()) {
        throw Unmakeable("it meets no material to cut", place);
    }
    for (auto& [body, rest] : results) {
        replace({body}, std::move(rest), Boolean::subtract, shapes);
    }
}

void LiveBodies::replace(const std::vector<std::size_t>& places, Polyhedron result, Boolean operation,
                         std::span<const solid::ShapeRef> tools) {
    LiveBody& heir = bodies_[places[0]];
    std::vector<solid::ShapeRef> others(tools.begin(), tools.end());
    for (const std::size_t place : std::span(places).subspan(1)) {
        std::ranges::copy(bodies_[place].drawnBodies, std::back_inserter(heir.drawnBodies));
        others.push_back(bodies_[place].shape);
        bodies_[place] = {};
    }
    heir.shape = result.facets.empty() ? nullptr : combined(operation, heir.shape, others);
    heir.solid = std::move(result);
    heir.isChanged = true;
}

std::size_t LiveBodies::bodyLabelled(const std::string& label) const {
    const auto has = [&](const LiveBody& body) {
        if (label.starts_with('#')) {
            const double id = model::plainNumber(label.substr(1, label.find(':') - 1)).value_or(0);
            return body.shape && model::includes(body.drawnBodies,
                                                 faceter_.bodyWith(model::VertexId{static_cast<std::uint32_t>(id)}));
        }
        return std::ranges::any_of(body.solid.facets, [&](const solid::Facet& facet) {
            return faceter_.surfaces()[model::number(facet.surface)].name == label;
        });
    };
    // The latest, since both halves of a split have the face that parts them.
    const auto found = std::find_if(bodies_.rbegin(), bodies_.rend(), has);
    if (found == bodies_.rend()) {
        throw Unmakeable("the face by which it knows a body is gone",
                         bodies_.empty() ? Vec3{} : bodies_[0].solid.bounds().centre());
    }
    return static_cast<std::size_t>(bodies_.rend() - found) - 1;
}

void LiveBodies::combineTargets(const Feature& feature) {
    std::vector<std::size_t> places;
    std::vector<Polyhedron> others;
    for (const std::string& label : feature.targets) {
        if (const std::size_t place = bodyLabelled(label); !model::includes(places, place)) {
            others.insert(others.end(), places.empty() ? 0 : 1, bodies_[place].solid);
            places.push_back(place);
        }
    }
    const Vec3 middle = bodies_[places.back()].solid.bounds().centre();
    const Boolean operation = feature.kind == Feature::Kind::joinBodies  ? Boolean::unite
                              : feature.kind == Feature::Kind::cutBodies ? Boolean::subtract
                                                                         : Boolean::intersect;
    solid::Combined result = combineOrThrow(operation, bodies_[places[0]].solid, std::move(others));
    if (result.contact < (operation == Boolean::unite ? Contact::faceToFace : Contact::overlapping)) {
        throw Unmakeable(operation == Boolean::unite ? "the bodies do not touch" : "the bodies do not overlap", middle);
    }
    if (result.solid.facets.empty()) {
        throw Unmakeable("nothing is left of it", middle);
    }
    replace(places, std::move(result.solid), operation, {});
}

void LiveBodies::seat(std::span<const std::string> targets,
                      const std::function<solid::ShapeRef(const solid::ShapeRef&)>& roomFor) {
    std::vector<std::size_t> guests;
    std::ranges::transform(targets, std::back_inserter(guests), [&](const auto& label) { return bodyLabelled(label); });
    std::map<std::size_t, std::vector<solid::ShapeRef>> cuts;
    for (const std::size_t guest : guests) {
        const Polyhedron& tool = bodies_[guest].solid;
        solid::ShapeRef room;
        for (std::size_t host = 0; host < bodies_.size(); ++host) {
            if (!model::includes(guests, host) && mayMeet(bodies_[host], {&tool, 1}) &&
                combineOrThrow(Boolean::subtract, bodies_[host].solid, {tool}).contact == Contact::overlapping) {
                cuts[host].push_back(room = room ? room : roomFor(bodies_[guest].shape));
            }
        }
        if (!room) {
            throw Unmakeable("the body runs into no other", tool.bounds().centre());
        }
    }
    for (const auto& [host, rooms] : cuts) {
        bodies_[host].shape = combined(Boolean::subtract, bodies_[host].shape, rooms);
        bodies_[host].isChanged = true;
    }
}

void LiveBodies::copy(const std::string& target, const model::Motion& motion, const solid::Renaming& renaming,
                      const std::string& name) {
    bodies_.push_back({moved(bodies_[bodyLabelled(target)].shape, motion, renaming), {}, name});
}

void LiveBodies::split(const std::string& target, const solid::ShapeRef& half, const std::string& name) {
    const std::size_t place = bodyLabelled(target);
    const Polyhedron space = faceter_.make(half);
    Polyhedron behind = combineOrThrow(Boolean::intersect, bodies_[place].solid, {space}).solid;
    Polyhedron ahead = combineOrThrow(Boolean::subtract, bodies_[place].solid, {space}).solid;
    if (behind.facets.empty() || ahead.facets.empty()) {
        throw Unmakeable("its plane does not pass through the body", bodies_[place].solid.bounds().centre());
    }
    bodies_.push_back({combined(Boolean::subtract, bodies_[place].shape, {&half, 1}), std::move(ahead), name});
    replace({place}, std::move(behind), Boolean::intersect, {&half, 1});
}

} // namespace knarr::construct
