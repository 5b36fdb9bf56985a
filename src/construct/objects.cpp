#include "construct/objects.hpp"

namespace knarr::construct {

std::string_view kindOf(const Object& object) {
    constexpr std::array kinds{"value",   "point", "line", "circle", "plane",
                               "outline", "part",  "face", "place",  "missing object"};
    if (object.as<Outline>() != nullptr && !object.as<Outline>()->holes.empty()) {
        return "region";
    }
    return object.as<Circle>() != nullptr && object.as<Circle>()->isArc() ? "arc" : kinds.at(object.index());
}

const Frame* frameOf(const Object& object) {
    return std::visit(
        [](const auto& each) -> const Frame* {
            if constexpr (requires { each.frame; }) {
                return &each.frame;
            }
            return nullptr;
        },
        static_cast<const Object::variant&>(object));
}

std::vector<Outline::Corner> cornersOf(const Object& object) {
    if (const auto* point = object.as<Point>()) {
        return {{point->frame.origin}};
    }
    if (const auto* line = object.as<Line>()) {
        return {{line->frame.origin}, {line->end}};
    }
    if (const auto* outline = object.as<Outline>()) {
        return outline->corners;
    }
    std::vector<Outline::Corner> corners;
    const auto* circle = object.as<Circle>();
    for (std::size_t i = 0; circle != nullptr && i < circle->facets + (circle->isArc() ? 1 : 0); ++i) {
        corners.push_back({circle->at(static_cast<double>(i) / static_cast<double>(circle->facets)),
                           !circle->isArc() || (i > 0 && i < circle->facets)});
    }
    return corners;
}

Object objectFor(const solid::Surface& surface) {
    if (!surface.isFlat() && !surface.isCylinder()) {
        return CurvedFace{surface};
    }
    const Frame frame = frameFacing(surface.origin, surface.axis);
    return surface.isFlat() ? Object(Plane{frame}) : Circle{frame, surface.radius};
}

solid::Surface surfaceFor(const Object& object) {
    if (const auto* face = object.as<CurvedFace>()) {
        return face->surface;
    }
    const auto* circle = object.as<Circle>();
    return {{}, frameOf(object)->origin, frameOf(object)->normal, circle != nullptr ? circle->radius : 0};
}

Frame frameFacing(const Vec3& origin, const Vec3& normal) {
    const Vec3 level = cross({0, 0, 1}, unit(normal));
    return {origin, unit(normal), norm(level) > 1e-9 ? unit(level) : unit(cross({0, normal.z, 0}, normal))};
}

} // namespace knarr::construct
