#include "solid/shape.hpp"

#include <map>
#include <set>

namespace knarr::solid {
namespace {

Prism movedPrism(Prism prism, const model::Motion& motion) {
    prism.normal = motion.turn(prism.normal);
    for (Piece& piece : prism.pieces) {
        piece = {piece.name, motion(piece.from), motion(piece.centre),
                 motion.mirrorNormal ? -piece.sweep : piece.sweep};
    }
    for (geometry::Plane& end : prism.ends) {
        end = {motion(end.origin), motion.turn(end.normal)};
    }
    return prism;
}

/// Shapes share their operands, so a walk that did not remember could take for ever.
ShapeRef movedOnce(const ShapeRef& shape, const model::Motion& motion, const Renaming& renaming,
                   std::map<const Shape*, ShapeRef>& done) {
    ShapeRef& result = done[shape.get()];
    if (result) {
        return result;
    }
    Shape copy = *shape;
    if (auto* prism = std::get_if<Prism>(&copy)) {
        *prism = movedPrism(std::move(*prism), motion);
        prism->name = renaming(prism->name);
    } else if (auto* drawn = std::get_if<Drawn>(&copy)) {
        drawn->motions.push_back(motion);
        drawn->name = renaming(drawn->name);
    } else {
        for (ShapeRef& operand : std::get<Combination>(copy).operands) {
            operand = movedOnce(operand, motion, renaming, done);
        }
    }
    return result = std::make_shared<const Shape>(std::move(copy));
}

} // namespace

Vec3 carriedTo(const geometry::Plane& end, const Vec3& point, const Vec3& way) {
    return point - (end.heightOf(point) / dot(end.normal, way)) * way;
}

geometry::Box boundsOfPiece(const Prism& prism, std::size_t place) {
    const Piece& piece = prism.pieces[place];
    geometry::Box box;
    for (const geometry::Plane& end : prism.ends) {
        if (!piece.isArc()) {
            box.add(carriedTo(end, piece.from, prism.normal));
            box.add(carriedTo(end, prism.pieces[(place + 1) % prism.pieces.size()].from, prism.normal));
            continue;
        }
        const Vec3 centre = carriedTo(end, piece.centre, prism.normal);
        const Vec3 u = carriedTo(end, piece.from, prism.normal) - centre;
        const Vec3 v =
            carriedTo(end, piece.centre + cross(prism.normal, piece.from - piece.centre), prism.normal) - centre;
        const Vec3 reach{std::hypot(u.x, v.x), std::hypot(u.y, v.y), std::hypot(u.z, v.z)};
        box.add({centre - reach, centre + reach});
    }
    return box;
}

geometry::Box boundsOf(const ShapeRef& shape) {
    geometry::Box bounds;
    forEachLeaf(shape, [&](const Shape& leaf) {
        const auto* prism = std::get_if<Prism>(&leaf);
        for (std::size_t place = 0; prism != nullptr && place < prism->pieces.size(); ++place) {
            bounds.add(boundsOfPiece(*prism, place));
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
        std::string name = prism.name + '.' + piece.name;
        surfaces.push_back(
            piece.isArc() ? Surface{std::move(name), piece.centre, prism.normal, distance(piece.from, piece.centre)}
                          : Surface{std::move(name), piece.from, unit(cross(to - piece.from, up))});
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
        if (const auto* combination = std::get_if<Combination>(next)) {
            std::transform(combination->operands.rbegin(), combination->operands.rend(), std::back_inserter(pending),
                           [](const ShapeRef& operand) { return operand.get(); });
        } else {
            visit(*next);
        }
    }
}

std::optional<Surface> findSurface(const ShapeRef& shape, std::string_view name) {
    std::optional<Surface> found;
    forEachLeaf(shape, [&](const Shape& leaf) {
        if (const auto* prism = std::get_if<Prism>(&leaf); prism != nullptr && name.starts_with(prism->name)) {
            for (Surface& surface : surfacesOf(*prism)) {
                if (!found && surface.name == name) {
                    found = std::move(surface);
                }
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
