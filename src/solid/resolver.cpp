#include "solid/resolver.hpp"

#include "model/validity.hpp"
#include "solid/blending.hpp"
#include "solid/conversion.hpp"
#include "solid/hollowing.hpp"

namespace knarr::solid {

ShapeRef Resolver::resolve(const ShapeRef& shape) {
    if (operandsOf(*shape).empty() || std::holds_alternative<Hollowed>(*shape)) {
        return shape;
    }
    if (const auto known = done_.find(shape); known != done_.end()) {
        return known->second;
    }
    ShapeRef result;
    if (const auto* combination = std::get_if<Combination>(shape.get())) {
        Combination own = *combination;
        std::ranges::for_each(own.operands, [&](ShapeRef& operand) { operand = resolve(operand); });
        result = own.operands == combination->operands ? shape : shapeOf(std::move(own));
    } else {
        Modified change = std::get<Modified>(*shape);
        result = change.operand = resolve(change.operand);
        try {
            result = change.kind == Modified::Kind::shell ? hollowed(change) : blended(change);
        } catch (const Unmakeable& failure) {
            remarks.push_back({change.name, failure.what(), failure.place});
        }
        for (const auto& [motion, renaming] : change.afterwards) {
            result = moved(result, motion, renaming);
        }
    }
    return done_[shape] = result;
}

std::vector<double> Resolver::missesOn(const ShapeRef& body, const Modified& change) {
    Faceter faceter = faceting_(body);
    const Polyhedron solid = faceter.make(body);
    const Skeleton skeleton(solid, faceter.surfaces());
    std::vector<double> misses;
    for (const Place& place : change.places) {
        const Vec3 point = skeleton.pointOf(place);
        double& miss = misses.emplace_back(geometry::infinity);
        if (place.surfaces.size() == 1 || change.kind == Modified::Kind::shell) {
            const std::optional<Index> face = skeleton.faceAt(place);
            // Flush faces of two bodies are told apart by the name that the place has.
            miss = !face ? miss : skeleton.gapTo(*face, point) + (skeleton.isNamedIn(*face, place) ? 0 : 1e9);
        }
        for (const Index edge : std::isfinite(miss) || change.kind == Modified::Kind::shell ? std::vector<Index>{}
                                                                                            : skeleton.edgesOf(place)) {
            const Skeleton::Edge& own = skeleton.edges[edge];
            miss = skeleton.gapTo(own.faces[0], point) + skeleton.gapTo(own.faces[1], point);
            std::ranges::for_each(own.faces, [&](Index face) { miss += skeleton.isNamedIn(face, place) ? 0 : 1e9; });
        }
    }
    return misses;
}

ShapeRef Resolver::blended(Modified blend) {
    const Modified asked = blend;
    Vec3 tightest;
    for (std::size_t passes = 0; !blend.places.empty(); ++passes) {
        Faceter faceter = faceting_(blend.operand);
        const Polyhedron solid = faceter.make(blend.operand);
        BlendPass pass = planBlends(Skeleton(solid, faceter.surfaces()), blend);
        tightest = pass.size < blend.size ? pass.tightest : tightest;
        if (passes > 12) {
            throw Unmakeable("there is no room for it", tightest);
        }
        // All passes have one size, so a later one that needs a smaller starts them again.
        if (blend.operand != asked.operand && pass.size < blend.size) {
            blend = asked;
            blend.size = pass.size;
            continue;
        }
        for (auto [operation, tools] :
             {std::pair{Boolean::unite, std::move(pass.toAdd)}, {Boolean::subtract, std::move(pass.toCut)}}) {
            tools.insert(tools.begin(), blend.operand);
            blend.operand = tools.size() == 1 ? blend.operand : shapeOf(Combination{operation, std::move(tools)});
        }
        blend.size = pass.size;
        blend.places = std::move(pass.later);
    }
    if (blend.size < asked.size) {
        remarks.push_back({blend.name, model::shortText(blend.size, 4) + " is the largest that fits", tightest, false});
    }
    return blend.operand;
}

ShapeRef Resolver::hollowed(const Modified& shell) {
    Faceter faceter = faceting_(shell.operand);
    const Polyhedron solid = faceter.make(shell.operand);
    const Skeleton skeleton(solid, faceter.surfaces());
    Hollowed result{shell.name, shell.size, {}, shell.operand};
    for (const Place& place : shell.places) {
        const std::optional<Index> face = skeleton.faceAt(place);
        if (!face) {
            throw Unmakeable(place.surfaces.empty() ? "no face is at its point" : "the face to leave open is gone",
                             skeleton.pointOf(place));
        }
        result.openings.push_back(skeleton.pointOn(skeleton.faces[*face]));
    }
    result.cavity = cavityOf(solid, faceter.surfaces(), shell.size, result.openings);
    if (shell.size > 0 && result.cavity.solid.volume() >= (1 - 1e-9) * solid.volume()) {
        throw Unmakeable("with every face open, nothing is left of the body", solid.bounds().centre());
    }
    model::Document check;
    addPolyhedron(check, result.cavity.solid);
    if (const std::vector<model::Defect> defects = findDefects(check, 1); !defects.empty()) {
        const model::Defect& defect = defects[0];
        throw Unmakeable(shell.size < 0 ? "its clearance is too wide here" : "its wall is too thick here",
                         defect.edges.empty() ? check.at(check.faces[defect.faces[0]].loops[0][0])
                                              : pointOn(check, defect.edges[0], 0.5));
    }
    return shapeOf(std::move(result));
}

} // namespace knarr::solid
