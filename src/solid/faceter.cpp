#include "solid/faceter.hpp"

#include "geometry/tolerance.hpp"
#include "solid/conversion.hpp"

#include <fmt/core.h>

namespace knarr::solid {
namespace {

SurfaceId operator+(SurfaceId first, std::size_t count) {
    return SurfaceId{static_cast<std::uint32_t>(model::number(first) + count)};
}

void reachBeyond(Prism& prism, const geometry::Box& everything) {
    for (std::size_t i = 0; i < 2; ++i) {
        geometry::Plane& end = prism.ends.at(i);
        const Vec3 half = 0.5 * (everything.high - everything.low);
        const double beyond = end.heightOf(everything.centre()) + std::abs(half.x * end.normal.x) +
                              std::abs(half.y * end.normal.y) + std::abs(half.z * end.normal.z);
        end.origin +=
            prism.isEndless.at(i) ? (std::max(beyond, 0.0) + everything.diagonal() / 20) * end.normal : Vec3{};
    }
}

} // namespace

Faceter::Faceter(std::span<const ShapeRef> shapes, const model::Document& drawn, std::span<const model::Body> bodies,
                 const SurfaceOfFace& surfaceOf, const Fineness& fineness)
    : drawn_(&drawn), bodies_(bodies), bodyOfVertex_(drawn.vertices.size(), model::none) {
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
        if (const auto* combination = std::get_if<Combination>(shape.get())) {
            pending.insert(pending.end(), combination->operands.rbegin(), combination->operands.rend());
            continue;
        }
        Leaf& leaf = leaves_[shape.get()] = {SurfaceId{} + surfaces_.size()};
        if (const auto* prism = std::get_if<Prism>(shape.get())) {
            leaf.prism = *prism;
            std::ranges::move(surfacesOf(*prism), std::back_inserter(surfaces_));
            prisms.push_back(&leaf);
            for (std::size_t place = 0; place < prism->pieces.size(); ++place) {
                everything.add(boundsOfPiece(*prism, place));
            }
        } else {
            addDrawn(std::get<Drawn>(*shape), leaf, surfaceOf, extents);
            everything.add(leaf.drawn.bounds());
        }
    }
    for (std::size_t i = 0; i < surfaces_.size(); ++i) {
        surfaces_[i].twin = SurfaceId{} + i;
    }
    for (Leaf* leaf : prisms) {
        reachBeyond(leaf->prism, everything);
        addExtents(*leaf, extents);
    }
    stations_ = Stations(surfaces_, extents, fineness, geometry::tolerance::flush * everything.diagonal());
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
        Surface surface = surfaceOf(drawn_->faces[faces[i]]);
        for (const model::Motion& motion : source.motions) {
            surface = {fmt::format("{}.face{}", source.name, model::number(faces[i])), motion(surface.origin),
                       motion.turn(surface.axis), surface.radius};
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

void Faceter::addExtents(const Leaf& leaf, std::vector<Extent>& extents) const {
    const Prism& prism = leaf.prism;
    geometry::Box whole;
    for (std::size_t place = 0; place < prism.pieces.size(); ++place) {
        Extent& extent = extents.emplace_back(Extent{leaf.first + (2 + place), boundsOfPiece(prism, place)});
        if (prism.pieces[place].isArc() && prism.pieces.size() > 1) {
            extent.ends = {prism.pieces[place].from, prism.pieces[(place + 1) % prism.pieces.size()].from};
        }
        whole.add(extent.bounds);
    }
    for (std::size_t end = 0; end < 2; ++end) {
        extents.insert(extents.end(), prism.isEndless.at(end) ? 0 : 1, {leaf.first + end, whole});
    }
}

Polyhedron Faceter::makePrism(const Leaf& leaf) const {
    const Prism& prism = leaf.prism;
    std::vector<Vec3> ring;
    std::vector<SurfaceId> walls;
    for (std::size_t place = 0; place < prism.pieces.size(); ++place) {
        const Piece& piece = prism.pieces[place];
        const SurfaceId wall = leaf.first + (2 + place);
        ring.insert(ring.end(), prism.pieces.size() > 1 ? 1 : 0, piece.from);
        if (!surfaces_[model::number(wall)].isFlat()) {
            stations_.appendInside(surfaces_[model::number(wall)], piece, prism.normal, ring);
        }
        walls.resize(ring.size(), wall);
    }
    const auto count = static_cast<Index>(ring.size());
    if (count < 3) {
        throw Unmakeable("it is too small for the size of the model", prism.pieces[0].from);
    }
    if (dot(geometry::areaVector(ring), prism.normal) < 0) {
        std::reverse(ring.begin() + 1, ring.end());
        std::ranges::reverse(walls);
    }
    Polyhedron solid;
    solid.facets.reserve(count + 2);
    for (const geometry::Plane& end : prism.ends) {
        std::ranges::transform(ring, std::back_inserter(solid.points),
                               [&](const Vec3& point) { return carriedTo(end, point, prism.normal); });
    }
    std::array<std::vector<Side>, 2> caps;
    for (Index i = 0; i < count; ++i) {
        if (!(dot(solid.points[count + i] - solid.points[i], prism.normal) > 0)) {
            throw Unmakeable("the face that it goes up to cuts through its profile", ring[i]);
        }
        const Index next = (i + 1) % count;
        caps[0].push_back({next, i});
        caps[1].push_back({count + i, count + next});
        solid.addFacet({ring[i], unit(cross(ring[next] - ring[i], prism.normal))}, walls[i],
                       {{i, next}, {next, count + next}, {count + next, count + i}, {count + i, i}});
    }
    solid.addFacet(prism.ends[0], leaf.first, std::move(caps[0]));
    solid.addFacet(prism.ends[1], leaf.first + 1, std::move(caps[1]));
    return solid;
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
    if (const auto* combination = std::get_if<Combination>(shape.get())) {
        if (uses_.at(shape.get()) == 1) {
            return makeCombination(*combination);
        }
        solid = shared_.contains(shape.get())
                    ? shared_.at(shape.get())
                    : shared_.emplace(shape.get(), makeCombination(*combination)).first->second;
    } else if (const auto* drawn = std::get_if<Drawn>(shape.get())) {
        solid = leaves_.at(shape.get()).drawn;
        if (solid.facets.empty()) {
            throw Unmakeable(fmt::format("vertex {} is on no closed body", model::number(drawn->vertex)),
                             drawn_->vertices.contains(drawn->vertex) ? drawn_->at(drawn->vertex) : Vec3{});
        }
    } else {
        solid = makePrism(leaves_.at(shape.get()));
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
