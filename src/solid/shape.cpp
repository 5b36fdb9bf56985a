#include "solid/shape.hpp"

#include "geometry/tolerance.hpp"
#include "solid/conversion.hpp"

#include <map>
#include <set>

namespace knarr::solid {
namespace {

void movePieces(std::vector<Piece>& pieces, const model::Motion& motion) {
    for (Piece& piece : pieces) {
        piece = {piece.name, motion(piece.from), motion(piece.centre), motion.mirrorNormal ? -piece.sweep : piece.sweep,
                 piece.isEven};
    }
}

void moveOwn(Prism& prism, const model::Motion& motion) {
    prism.normal = motion.turn(prism.normal);
    movePieces(prism.pieces, motion);
    for (geometry::Plane& end : prism.ends) {
        end = {motion(end.origin), motion.turn(end.normal)};
    }
}

void moveOwn(Revolution& revolution, const model::Motion& motion) {
    revolution.origin = motion(revolution.origin);
    revolution.axis = (motion.mirrorNormal ? -1 : 1) * motion.turn(revolution.axis);
    revolution.radial = motion.turn(revolution.radial);
    movePieces(revolution.pieces, motion);
}

void moveOwn(BallCorner& corner, const model::Motion& motion) {
    corner.centre = motion(corner.centre);
    corner.apex = motion(corner.apex);
    std::ranges::transform(corner.touches, corner.touches.begin(), motion);
    std::ranges::transform(corner.feet, corner.feet.begin(), motion);
}

void moveOwn(Hollowed& hollowed, const model::Motion& motion) {
    std::ranges::transform(hollowed.openings, hollowed.openings.begin(), motion);
    move(hollowed.cavity.solid, motion);
    for (Surface& surface : hollowed.cavity.surfaces) {
        surface = moved(std::move(surface), motion);
    }
}

/// Shapes share their operands, so a walk that did not remember could take for ever.
ShapeRef movedOnce(const ShapeRef& shape, const model::Motion& motion, const Renaming& renaming,
                   std::map<const Shape*, ShapeRef>& done) {
    ShapeRef& result = done[shape.get()];
    if (result) {
        return result;
    }
    Shape copy = *shape;
    std::visit(
        [&]<class Kind>(Kind& own) {
            if constexpr (std::is_same_v<Kind, Modified>) {
                own.afterwards.emplace_back(motion, renaming);
            } else if constexpr (std::is_same_v<Kind, Combination>) {
                std::ranges::for_each(own.operands,
                                      [&](ShapeRef& operand) { operand = movedOnce(operand, motion, renaming, done); });
            } else {
                own.name = renaming(own.name);
                if constexpr (requires { own.motions; }) {
                    own.motions.push_back(motion);
                } else {
                    moveOwn(own, motion);
                }
            }
        },
        static_cast<Shape::variant&>(copy));
    if (auto* hollowed = std::get_if<Hollowed>(&copy)) {
        hollowed->operand = movedOnce(hollowed->operand, motion, renaming, done);
    }
    return result = std::make_shared<const Shape>(std::move(copy));
}

} // namespace

Meshed Imported::placed(Fineness fineness) const {
    fineness.chord /= scale;
    Meshed meshed = *mesh(fineness);
    meshed.solid.warp *= scale;
    std::ranges::for_each(meshed.solid.points, [&](Vec3& point) { point = scale * point; });
    for (Facet& facet : meshed.solid.facets) {
        facet.plane.origin = scale * facet.plane.origin;
        facet.bounds = {scale * facet.bounds.low, scale * facet.bounds.high};
    }
    for (Surface& surface : meshed.surfaces) {
        surface.origin = scale * surface.origin;
        std::ranges::for_each(std::array{&surface.radius, &surface.tube, &surface.bulge},
                              [&](double* length) { *length *= scale; });
    }
    for (const model::Motion& motion : motions) {
        move(meshed.solid, motion);
        std::ranges::for_each(meshed.surfaces, [&](Surface& surface) { surface = moved(surface, motion); });
    }
    return meshed;
}

std::span<const ShapeRef> operandsOf(const Shape& shape) {
    if (const auto* combination = std::get_if<Combination>(&shape)) {
        return combination->operands;
    }
    const auto* modified = std::get_if<Modified>(&shape);
    const auto* hollowed = std::get_if<Hollowed>(&shape);
    return modified != nullptr   ? std::span(&modified->operand, modified->operand ? 1 : 0)
           : hollowed != nullptr ? std::span(&hollowed->operand, 1)
                                 : std::span<const ShapeRef>{};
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

Vec3 carriedTo(const geometry::Plane& end, const Vec3& point, const Vec3& way) {
    return point - (end.heightOf(point) / dot(end.normal, way)) * way;
}

geometry::Box boundsOfPiece(const Prism& prism, std::size_t place) {
    const Piece& piece = prism.pieces[place];
    geometry::Box box;
    for (const geometry::Plane& end : prism.ends) {
        box.add(carriedTo(end, piece.from, prism.normal));
        box.add(carriedTo(end, prism.pieces[(place + 1) % prism.pieces.size()].from, prism.normal));
        if (!piece.isArc()) {
            continue;
        }
        const Vec3 centre = carriedTo(end, piece.centre, prism.normal);
        const Vec3 u = carriedTo(end, piece.from, prism.normal) - centre;
        const Vec3 ahead = (piece.sweep < 0 ? -1 : 1) * cross(prism.normal, piece.from - piece.centre);
        const Vec3 v = carriedTo(end, piece.centre + ahead, prism.normal) - centre;
        for (std::size_t axis = 0; axis < 3; ++axis) {
            const double extreme = std::atan2(v[axis], u[axis]);
            for (const double angle : {extreme, extreme + geometry::pi, extreme + 2 * geometry::pi}) {
                if (angle > 0 && angle <= std::abs(piece.sweep)) {
                    box.add(centre + std::cos(angle) * u + std::sin(angle) * v);
                }
            }
        }
    }
    return prism.taper == 0
               ? box
               : box.grown(2 * std::abs(prism.taper * dot(prism.ends[1].origin - prism.ends[0].origin, prism.normal)));
}

geometry::Box boundsOf(const ShapeRef& shape) {
    geometry::Box bounds;
    forEachLeaf(shape, [&](const Shape& leaf) {
        const auto* prism = std::get_if<Prism>(&leaf);
        for (std::size_t place = 0; prism != nullptr && place < prism->pieces.size(); ++place) {
            bounds.add(boundsOfPiece(*prism, place));
        }
        if (const auto* revolution = std::get_if<Revolution>(&leaf)) {
            const Vec3& axis = revolution->axis;
            const Vec3 spread{std::hypot(axis.y, axis.z), std::hypot(axis.z, axis.x), std::hypot(axis.x, axis.y)};
            for (const Piece& piece : revolution->pieces) {
                const Vec3 offset = (piece.isArc() ? piece.centre : piece.from) - revolution->origin;
                const Vec3 middle = revolution->origin + dot(offset, axis) * axis;
                const Vec3 reach = std::abs(dot(offset, revolution->radial)) * spread;
                bounds.add(geometry::Box{middle - reach, middle + reach}.grown(
                    piece.isArc() ? distance(piece.from, piece.centre) : 0));
            }
        } else if (const auto* corner = std::get_if<BallCorner>(&leaf)) {
            bounds.add(geometry::Box{corner->centre, corner->centre}.grown(distance(corner->centre, corner->apex)));
        } else if (const auto* imported = std::get_if<Imported>(&leaf)) {
            bounds.add(imported->placed(roughly).solid.bounds());
        }
    });
    return bounds;
}

double areaOf(std::span<const Piece> pieces, const Vec3& normal) {
    double area = 0;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const Piece& piece = pieces[i];
        const Vec3 radius = piece.from - piece.centre;
        area += dot(normal, cross(piece.from - pieces[0].from, pieces[(i + 1) % pieces.size()].from - pieces[0].from));
        area += piece.isArc() ? dot(radius, radius) * (piece.sweep - std::sin(piece.sweep)) : 0;
    }
    return area / 2;
}

std::vector<Surface> surfacesOf(const Prism& prism) {
    std::vector<Surface> surfaces{{prism.name + ".bottom", prism.ends[0].origin, prism.ends[0].normal},
                                  {prism.name + ".top", prism.ends[1].origin, prism.ends[1].normal}};
    const Vec3 up = areaOf(prism.pieces, prism.normal) < 0 ? -prism.normal : prism.normal;
    for (std::size_t i = 0; i < prism.pieces.size(); ++i) {
        const Piece& piece = prism.pieces[i];
        const Vec3& to = prism.pieces[(i + 1) % prism.pieces.size()].from;
        Surface& wall = surfaces.emplace_back(Surface{prism.name + '.' + piece.name, piece.centre, prism.normal});
        wall.parents = piece.parents;
        if (piece.isArc()) {
            wall.radius = distance(piece.from, piece.centre);
            wall.slope = piece.sweep * dot(up, prism.normal) > 0 ? -prism.taper : prism.taper;
        } else {
            wall.origin = piece.from;
            wall.axis = unit(unit(cross(to - piece.from, up)) + prism.taper * prism.normal);
        }
    }
    return surfaces;
}

std::vector<Surface> surfacesOf(const Revolution& revolution) {
    const auto& [name, origin, axis, radial, pieces, sweep] = revolution;
    const Vec3 normal = cross(axis, radial);
    std::vector<Surface> surfaces{{name + ".start", origin, -normal},
                                  {name + ".end", origin, rotated(normal, axis, sweep)}};
    const Vec3 up = areaOf(pieces, normal) < 0 ? -normal : normal;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        const Piece& piece = pieces[i];
        const Vec3 offset = (piece.isArc() ? piece.centre : piece.from) - origin;
        const Vec3 way = unit(pieces[(i + 1) % pieces.size()].from - piece.from);
        Surface& wall = surfaces.emplace_back(
            Surface{name + '.' + piece.name, origin + dot(offset, axis) * axis, axis, dot(offset, radial)});
        wall.parents = piece.parents;
        if (piece.isArc()) {
            wall.tube = distance(piece.from, piece.centre);
            wall.radius = std::abs(wall.radius) <= geometry::tolerance::flush * wall.tube ? 0 : wall.radius;
        } else if (std::abs(dot(way, axis)) <= geometry::tolerance::flush) {
            wall.radius = 0;
            wall.axis = dot(cross(way, up), axis) < 0 ? Vec3{} - axis : axis;
        } else if (std::abs(dot(way, radial)) > geometry::tolerance::flush) {
            wall.slope = dot(way, radial) / dot(way, axis);
        }
    }
    return surfaces;
}

std::vector<Surface> surfacesOf(const BallCorner& corner) {
    std::vector<Surface> surfaces{{.name = corner.name + ".ball",
                                   .origin = corner.centre,
                                   .axis = unit(corner.apex - corner.centre),
                                   .tube = distance(corner.centre, corner.touches[0])}};
    for (const Vec3& touch : corner.touches) {
        surfaces.push_back({corner.name + ".side", touch, unit(touch - corner.centre)});
    }
    for (const Vec3& foot : corner.feet) {
        surfaces.push_back({corner.name + ".end", foot, unit(foot - corner.apex)});
    }
    return surfaces;
}

void forEachLeaf(const ShapeRef& shape, const std::function<void(const Shape&)>& visit) {
    std::set<const Shape*> seen;
    for (std::vector<const Shape*> pending{shape.get()}; !pending.empty();) {
        const Shape* next = pending.back();
        pending.pop_back();
        if (!seen.insert(next).second) {
            continue;
        }
        const std::span<const ShapeRef> operands = operandsOf(*next);
        std::transform(operands.rbegin(), operands.rend(), std::back_inserter(pending),
                       [](const ShapeRef& operand) { return operand.get(); });
        if (operands.empty()) {
            visit(*next);
        }
    }
}

std::optional<Surface> findSurface(const ShapeRef& shape, std::string_view name) {
    std::optional<Surface> found;
    forEachLeaf(shape, [&](const Shape& leaf) {
        std::vector<Surface> surfaces;
        if (const auto* prism = std::get_if<Prism>(&leaf); prism != nullptr && name.starts_with(prism->name)) {
            surfaces = surfacesOf(*prism);
        } else if (const auto* turned = std::get_if<Revolution>(&leaf)) {
            surfaces = surfacesOf(*turned);
        } else if (const auto* imported = std::get_if<Imported>(&leaf)) {
            surfaces = imported->placed(roughly).surfaces;
            std::ranges::for_each(surfaces, [&](Surface& own) { own.name = imported->name + '.' + own.name; });
        }
        for (Surface& surface : surfaces) {
            if (!found && surface.name == name) {
                found = std::move(surface);
            }
        }
    });
    return found;
}

ShapeRef moved(const ShapeRef& shape, const model::Motion& motion, const Renaming& renaming) {
    std::map<const Shape*, ShapeRef> done;
    return movedOnce(shape, motion, renaming, done);
}

} // namespace knarr::solid
