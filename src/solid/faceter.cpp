#include "solid/faceter.hpp"

#include "geometry/tolerance.hpp"
#include "solid/conversion.hpp"
#include "solid/hollowing.hpp"
#include "solid/primitives.hpp"

#include <fmt/core.h>

namespace knarr::solid {

Faceter::Faceter(std::span<const ShapeRef> shapes, const model::Document& drawn, std::span<const model::Body> bodies,
                 const SurfaceOfFace& surfaceOf, const Fineness& fineness)
    : drawn_(&drawn), bodies_(bodies), bodyOfVertex_(drawn.vertices.size(), model::none), fineness_(fineness) {
    for (std::size_t body = 0; body < bodies.size(); ++body) {
        for (const model::FaceId face : bodies[body].isClosed() ? bodies[body].faces() : std::vector<model::FaceId>{}) {
            forEachSide(drawn.faces[face], [&](model::VertexId from, model::VertexId) {
                bodyOfVertex_[drawn.vertices.rank(from)] = body;
            });
        }
    }
    std::vector<Extent> extents;
    std::vector<Leaf*> prisms;
    geometry::Box everything;
    std::vector<ShapeRef> pending(shapes.rbegin(), shapes.rend());
    while (!pending.empty()) {
        const ShapeRef shape = std::move(pending.back());
        pending.pop_back();
        if (uses_[shape.get()]++ > 0) {
            continue;
        }
        const std::span<const ShapeRef> operands = operandsOf(*shape);
        pending.insert(pending.end(), operands.rbegin(), operands.rend());
        if (std::holds_alternative<Combination>(*shape)) {
            continue;
        }
        Leaf& leaf = leaves_[shape.get()] = {SurfaceId{} + surfaces_.size()};
        if (const auto* prism = std::get_if<Prism>(shape.get())) {
            leaf.prism = *prism;
            std::ranges::move(surfacesOf(*prism), std::back_inserter(surfaces_));
            prisms.push_back(&leaf);
        } else if (const auto* corner = std::get_if<BallCorner>(shape.get())) {
            std::ranges::move(surfacesOf(*corner), std::back_inserter(surfaces_));
        } else if (const auto* imported = std::get_if<Imported>(shape.get())) {
            addMeshed(imported->placed(fineness), imported->name, leaf, extents);
        } else if (const auto* hollowed = std::get_if<Hollowed>(shape.get())) {
            addMeshed(hollowed->cavity, hollowed->name, leaf, extents);
            continue;
        } else if (const auto* source = std::get_if<Drawn>(shape.get())) {
            addDrawn(*source, leaf, surfaceOf, extents);
        } else {
            addRevolution(shape, leaf, extents);
        }
        everything.add(leaf.drawn.points.empty() ? boundsOf(shape) : leaf.drawn.bounds());
    }
    for (std::size_t i = 0; i < surfaces_.size(); ++i) {
        surfaces_[i].twin = SurfaceId{} + i;
    }
    for (Leaf* leaf : prisms) {
        reachBeyond(leaf->prism, everything);
        addExtents(*leaf, extents);
    }
    extents_.resize(surfaces_.size());
    std::ranges::for_each(extents,
                          [&](const Extent& extent) { extents_[model::number(extent.surface)].add(extent.bounds); });
    tolerance_ = geometry::tolerance::flush * everything.diagonal();
    stations_ = Stations(surfaces_, extents, fineness, tolerance_);
}

std::size_t Faceter::bodyWith(model::VertexId vertex) const {
    return drawn_->vertices.contains(vertex) ? bodyOfVertex_[drawn_->vertices.rank(vertex)] : model::none;
}

void Faceter::addDrawn(const Drawn& source, Leaf& leaf, const SurfaceOfFace& surfaceOf, std::vector<Extent>& extents) {
    if (bodyWith(source.vertex) == model::none) {
        return;
    }
    const std::vector<model::FaceId> faces = bodies_[bodyWith(source.vertex)].faces();
    leaf.drawn = polyhedronOf(*drawn_, faces);
    std::ranges::for_each(source.motions, [&](const model::Motion& motion) { move(leaf.drawn, motion); });
    std::map<std::string, SurfaceId> cylinders;
    for (std::size_t i = 0; i < faces.size(); ++i) {
        const Surface original = surfaceOf(drawn_->faces[faces[i]]);
        Surface surface = original;
        for (const model::Motion& motion : source.motions) {
            surface = moved(std::move(surface), motion);
            surface.name = fmt::format("{}.copied{}", source.name, wordFor(std::array{&original}));
        }
        Facet& facet = leaf.drawn.facets[i];
        facet.surface = SurfaceId{} + surfaces_.size();
        facet.surface = surface.isFlat() ? facet.surface : cylinders.emplace(surface.name, facet.surface).first->second;
        Extent& extent = extents.emplace_back(Extent{facet.surface, facet.bounds});
        for (const Side& side : surface.isFlat() ? std::span<const Side>{} : facet.sides) {
            extent.ends.push_back(leaf.drawn.points[side.from]);
        }
        if (model::number(facet.surface) == surfaces_.size()) {
            surfaces_.push_back(std::move(surface));
        }
    }
}

void Faceter::addMeshed(Meshed meshed, const std::string& name, Leaf& leaf, std::vector<Extent>& extents) {
    const std::size_t known = extents.size();
    for (Surface& surface : meshed.surfaces) {
        extents.push_back({.surface = SurfaceId{} + surfaces_.size(), .isTurned = !surface.parents.empty()});
        surface.name = name + '.' + surface.name;
        surfaces_.push_back(std::move(surface));
    }
    for (Facet& facet : meshed.solid.facets) {
        extents[known + model::number(facet.surface)].bounds.add(facet.bounds);
        facet.surface = leaf.first + model::number(facet.surface);
    }
    leaf.drawn = std::move(meshed.solid);
}

void Faceter::addRevolution(const ShapeRef& shape, const Leaf& leaf, std::vector<Extent>& extents) {
    const auto& revolution = std::get<Revolution>(*shape);
    std::ranges::move(surfacesOf(revolution), std::back_inserter(surfaces_));
    const geometry::Box bounds = boundsOf(shape);
    for (std::size_t i = revolution.isWhole() ? 2 : 0; i < 2 + revolution.pieces.size(); ++i) {
        Extent& extent = extents.emplace_back(Extent{.surface = leaf.first + i, .bounds = bounds, .isTurned = true});
        const Surface& surface = surfaces_[model::number(extent.surface)];
        if (!surface.isFlat() && (!revolution.isWhole() || surface.slope != 0)) {
            const auto radiusAt = [&](std::size_t place) {
                return norm(surface.radialTo(revolution.pieces[place % revolution.pieces.size()].from));
            };
            const Vec3 radial = std::max({radiusAt(i - 2), radiusAt(i - 1), surface.tube}) * revolution.radial;
            extent.ends = {surface.origin + radial,
                           surface.origin + rotated(radial, revolution.axis, revolution.sweep)};
        }
    }
}

void Faceter::addExtents(const Leaf& leaf, std::vector<Extent>& extents) const {
    const Prism& prism = leaf.prism;
    geometry::Box whole;
    for (std::size_t place = 0; place < prism.pieces.size(); ++place) {
        const Piece& piece = prism.pieces[place];
        Extent& extent = extents.emplace_back(
            Extent{leaf.first + (2 + place), boundsOfPiece(prism, place), {}, piece.isEven, prism.taper != 0});
        if (piece.isEven) {
            extent.ends = evenPointsOf(piece, prism.normal, fineness_);
        } else if (piece.isArc() && prism.pieces.size() > 1) {
            extent.ends = {piece.from, prism.pieces[(place + 1) % prism.pieces.size()].from};
        }
        whole.add(extent.bounds);
    }
    for (std::size_t end = 0; end < 2; ++end) {
        extents.insert(extents.end(), prism.isEndless.at(end) ? 0 : 1, {leaf.first + end, whole});
    }
}

Polyhedron Faceter::makeLeaf(const Shape& shape) const {
    const Leaf& leaf = leaves_.at(&shape);
    const Primitives primitives{surfaces_, stations_, fineness_, tolerance_};
    if (std::holds_alternative<Prism>(shape)) {
        return primitives.make(leaf.prism, leaf.first);
    }
    if (const auto* revolution = std::get_if<Revolution>(&shape)) {
        return primitives.make(*revolution, leaf.first);
    }
    if (const auto* corner = std::get_if<BallCorner>(&shape)) {
        return primitives.make(*corner, leaf.first);
    }
    if (const auto* drawn = std::get_if<Drawn>(&shape); drawn != nullptr && leaf.drawn.facets.empty()) {
        throw Unmakeable(fmt::format("vertex {} is on no closed body", model::number(drawn->vertex)),
                         drawn_->vertices.contains(drawn->vertex) ? drawn_->at(drawn->vertex) : Vec3{});
    }
    if (leaf.drawn.facets.empty()) {
        throw Unmakeable("Open CASCADE makes no closed facets of its imported surfaces", {});
    }
    return leaf.drawn;
}

Polyhedron Faceter::makeHollowed(const Hollowed& hollowed, const Leaf& leaf) {
    Polyhedron outside = make(hollowed.operand);
    Meshed cavity = cavityOf(outside, surfaces_, hollowed.thickness, hollowed.openings);
    std::vector<SurfaceId> ids;
    for (Surface& surface : cavity.surfaces) {
        const auto foreseen = std::ranges::find_if(
            hollowed.cavity.surfaces, [&](const Surface& each) { return coincide(each, surface, tolerance_); });
        if (foreseen != hollowed.cavity.surfaces.end()) {
            ids.push_back(leaf.first + static_cast<std::size_t>(foreseen - hollowed.cavity.surfaces.begin()));
        } else {
            surface.name = hollowed.name + '.' + surface.name;
            surface.twin = ids.emplace_back(SurfaceId{} + surfaces_.size());
            surfaces_.push_back(std::move(surface));
        }
    }
    std::ranges::for_each(cavity.solid.facets,
                          [&](Facet& facet) { facet.surface = ids[model::number(facet.surface)]; });
    return hollowed.thickness <= 0
               ? std::move(cavity.solid)
               : combineOrThrow(Boolean::subtract, std::move(outside), {std::move(cavity.solid)}).solid;
}

Polyhedron Faceter::makeCombination(const Combination& combination) {
    // A chain of one operation is taken as one, so that its operands can go in batches.
    std::vector<const Combination*> chain{&combination};
    for (const Combination* inner = nullptr;
         (inner = std::get_if<Combination>(chain.back()->operands[0].get())) != nullptr &&
         inner->operation == combination.operation && uses_.at(chain.back()->operands[0].get()) == 1;) {
        chain.push_back(inner);
    }
    Polyhedron first = make(chain.back()->operands[0]);
    std::vector<Polyhedron> others;
    std::ranges::reverse(chain);
    for (const Combination* link : chain) {
        std::transform(link->operands.begin() + 1, link->operands.end(), std::back_inserter(others),
                       [&](const ShapeRef& operand) { return make(operand); });
    }
    return combineOrThrow(combination.operation, std::move(first), std::move(others)).solid;
}

Polyhedron Faceter::make(const ShapeRef& shape) {
    Polyhedron solid;
    if (operandsOf(*shape).empty()) {
        solid = makeLeaf(*shape);
    } else if (const auto known = shared_.find(shape.get()); known != shared_.end()) {
        solid = known->second;
    } else {
        const auto* combination = std::get_if<Combination>(shape.get());
        solid = combination != nullptr ? makeCombination(*combination)
                                       : makeHollowed(std::get<Hollowed>(*shape), leaves_.at(shape.get()));
        if (uses_.at(shape.get()) == 1) {
            return solid;
        }
        shared_.emplace(shape.get(), solid);
    }
    if (solid.facets.size() > facetsLeft_) {
        throw Unmakeable("the model would have more than two million facets", solid.bounds().centre());
    }
    facetsLeft_ -= solid.facets.size();
    return solid;
}

Combined combineOrThrow(Boolean operation, Polyhedron first, std::vector<Polyhedron> others) {
    const Vec3 place = others.empty() ? Vec3{} : others.back().bounds().centre();
    std::optional<Combined> result = combineAll(operation, std::move(first), std::move(others));
    if (!result) {
        throw Unmakeable("no closed solid comes of it: a body crosses itself, or faces all but coincide", place);
    }
    return std::move(*result);
}

} // namespace knarr::solid
