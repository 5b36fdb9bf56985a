#include "construct/profiles.hpp"

#include "construct/labels.hpp"
#include "construct/operations.hpp"
#include "geometry/region.hpp"
#include "geometry/tolerance.hpp"

namespace knarr::construct {

std::size_t facetsOver(double sweep, double radius, const solid::Fineness& fineness) {
    const auto count =
        static_cast<std::size_t>(std::max(std::ceil(std::abs(sweep) / fineness.stepFor(radius) - 1e-6), 2.0));
    // A whole circle has a corner at each of its four extremes.
    return std::abs(sweep) >= 2 * geometry::pi ? (count + 3) / 4 * 4 : count;
}

std::string sideNamed(std::string_view label) {
    return "side_" + asWord(label);
}

Outline profileOf(const Object& object, std::string_view label) {
    const auto* circle = object.as<Circle>();
    if (circle == nullptr) {
        return *object.as<Outline>();
    }
    Outline outline{circle->frame, cornersOf(object)};
    if (circle->isTrue) {
        outline.pieces.push_back({sideNamed(label), circle->at(0), circle->frame.origin, circle->sweep});
    }
    for (std::size_t i = 0; !circle->isTrue && i < outline.corners.size(); ++i) {
        outline.pieces.push_back({sideNamed(label) + '_' + std::to_string(i + 1), outline.corners[i].at});
    }
    return outline;
}

std::vector<std::pair<Outline::Corner, std::size_t>> cornersAlong(std::span<const solid::Piece> pieces,
                                                                  const Vec3& normal, const solid::Fineness& fineness) {
    std::vector<std::pair<Outline::Corner, std::size_t>> corners;
    for (std::size_t place = 0; place < pieces.size(); ++place) {
        const solid::Piece& piece = pieces[place];
        corners.push_back({{piece.from, pieces.size() == 1}, place});
        const std::size_t count =
            piece.isArc() ? facetsOver(piece.sweep, distance(piece.from, piece.centre), fineness) : 1;
        for (std::size_t i = 1; i < count; ++i) {
            const double angle = piece.sweep * static_cast<double>(i) / static_cast<double>(count);
            corners.push_back({{piece.centre + rotated(piece.from - piece.centre, normal, angle), true}, place});
        }
    }
    return corners;
}

Object sideOf(const Outline& outline, std::size_t place) {
    const solid::Piece& piece = outline.pieces[place];
    if (!piece.isArc()) {
        return Line{outline.frame.movedTo(piece.from), outline.pieces[(place + 1) % outline.pieces.size()].from};
    }
    return Circle{{piece.centre, outline.frame.normal, unit(piece.from - piece.centre)},
                  distance(piece.from, piece.centre),
                  outline.pieces.size() == 1 ? 2 * geometry::pi : piece.sweep};
}

void checkSimple(const Outline& outline) {
    geometry::Polygon flat;
    std::ranges::transform(outline.corners, std::back_inserter(flat),
                           [&](const Outline::Corner& corner) { return outline.frame.flatten(corner.at); });
    if (flat.size() < 3 ||
        geometry::Region(flat).touchesItself(geometry::tolerance::contact * geometry::boxAround(flat).diagonal())) {
        throw NoSuchObject("its outline crosses itself or encloses nothing");
    }
}

solid::ShapeRef shapeOfRegions(const Outline& profile,
                               const std::function<solid::ShapeRef(const std::vector<solid::Piece>&, bool)>& make) {
    // As a Boolean, a hole may touch the rim or another hole.
    solid::Combination pierced{solid::Boolean::subtract, {make(profile.pieces, false)}};
    std::ranges::for_each(profile.holes, [&](const auto& hole) { pierced.operands.push_back(make(hole, true)); });
    solid::Combination all{solid::Boolean::unite, {profile.holes.empty() ? pierced.operands[0] : shapeOf(pierced)}};
    std::ranges::for_each(profile.others,
                          [&](const Outline& other) { all.operands.push_back(shapeOfRegions(other, make)); });
    return profile.others.empty() ? all.operands[0] : shapeOf(std::move(all));
}

solid::ShapeRef sweptBetween(const Outline& profile, const std::array<geometry::Plane, 2>& ends,
                             const std::string& label, std::array<bool, 2> isEndless, double taper) {
    return shapeOfRegions(profile, [&](const std::vector<solid::Piece>& pieces, bool isHole) {
        return shapeOf(solid::Prism{label, profile.frame.normal, pieces, ends, isEndless, isHole ? 0 - taper : taper});
    });
}

solid::ShapeRef swept(const Outline& profile, double from, double to, const std::string& label,
                      std::array<bool, 2> isEndless, double taper) {
    const Frame& frame = profile.frame;
    return sweptBetween(profile,
                        {{{frame.origin + std::min(from, to) * frame.normal, -frame.normal},
                          {frame.origin + std::max(from, to) * frame.normal, frame.normal}}},
                        label, isEndless, taper);
}

} // namespace knarr::construct
