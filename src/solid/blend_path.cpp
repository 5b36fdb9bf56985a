#include "solid/blend_path.hpp"

#include "geometry/segment.hpp"
#include "geometry/tolerance.hpp"

namespace knarr::solid {
namespace {

constexpr double wholeTurn = 2 * geometry::pi;

double turnBetween(const Vec3& from, const Vec3& to, const Vec3& normal) {
    return std::atan2(dot(cross(from, to), normal), dot(from, to));
}

bool isAlong(const Vec3& a, const Vec3& b) {
    return norm(cross(a, b)) <= 10 * geometry::tolerance::parallel;
}

/// Without what lies beyond the stop, as far as `reach` from the end of the edge.
ShapeRef trimmed(const ShapeRef& tool, const BlendPath::Stop& stop, const Vec3& end, double reach,
                 const std::string& name) {
    const Vec3 u = perpendicularTo(stop.outward);
    const Vec3 v = cross(stop.outward, u);
    const bool isFlat = stop.surface.isFlat();
    Prism block{
        name,
        stop.outward,
        {},
        {{{end - (isFlat ? 0 : reach) * stop.outward, -stop.outward}, {end + reach * stop.outward, stop.outward}}}};
    for (const Vec3& corner : {u + v, v - u, -u - v, u - v}) {
        block.pieces.push_back({"side", end + reach * corner});
    }
    ShapeRef beyond = shapeOf(std::move(block));
    if (!isFlat) {
        const Vec3& axis = stop.surface.axis;
        const Vec3 radial = stop.surface.radialTo(end);
        const Prism rod{name,
                        axis,
                        {{"round", end - radial + stop.surface.radius * unit(radial), end - radial, wholeTurn}},
                        {{{end - 2 * reach * axis, -axis}, {end + 2 * reach * axis, axis}}}};
        beyond = shapeOf(Combination{dot(radial, stop.outward) > 0 ? Boolean::subtract : Boolean::intersect,
                                     {beyond, shapeOf(rod)}});
    }
    return shapeOf(Combination{Boolean::subtract, {tool, beyond}});
}

} // namespace

BlendPath::BlendPath(const Skeleton& skeleton, Index edge, Modified::Kind kind)
    : skeleton_(&skeleton), edge_(&skeleton.edges[edge]), kind_(kind),
      sides_{skeleton.faces[edge_->faces[0]].boundary, skeleton.faces[edge_->faces[1]].boundary} {
    // The corners of facets may be a little off the true surfaces.
    for (std::size_t end = 0; end < 2; ++end) {
        const Index point = end == 0 ? edge_->points.front() : edge_->points.back();
        std::vector<Level> levels{{sides_[0]}, {sides_[1]}};
        const Vec3 rough = skeleton.solid.points[point];
        const Vec3 onEdge = meetingOf(levels, rough, skeleton.tolerance).value_or(rough);
        for (const Index other : skeleton.edgesAt(point)) {
            std::ranges::for_each(skeleton.edges[other].faces,
                                  [&](Index face) { levels.push_back({skeleton.faces[face].boundary}); });
        }
        ends_.at(end) = meetingOf(levels, onEdge, skeleton.tolerance).value_or(onEdge);
    }
    heading_ = unit(cross(sides_[0].normalAt(ends_[0]), sides_[1].normalAt(ends_[0])));
    heading_ = edge_->crease == Skeleton::Crease::convex ? heading_ : -heading_;
    const auto runsStraight = [&](const Boundary& side) {
        return side.surface->isFlat() || (side.surface->isCylinder() && isAlong(side.surface->axis, heading_));
    };
    if (!std::ranges::all_of(sides_, runsStraight)) {
        findAxis();
    }
    for (std::size_t side = 0; side < 2; ++side) {
        const Surface& surface = *sides_.at(side).surface;
        const Vec3 normal = sides_.at(side).normalAt(ends_[0]);
        const double radius = isStraight() ? surface.radius : surface.tube;
        senses_.at(side) = radius == 0 ? 1 : sides_.at(side).sense;
        flanks_.at(side) = {
            {}, ends_[0] - radius * surface.normalAt(ends_[0]), radius == 0 ? normal : heading_, radius};
        inward_.at(side) = side == 0 ? cross(normal, heading_) : cross(heading_, normal);
    }
}

void BlendPath::findAxis() {
    const auto isBall = [](const Surface& surface) { return surface.tube != 0 && surface.radius == 0; };
    const auto rank = [&](const Boundary& side) { return side.surface->isFlat() ? 2 : isBall(*side.surface) ? 1 : 0; };
    const auto [first, second] = std::ranges::minmax(sides_[0], sides_[1], {}, rank);
    const Surface& round = *first.surface;
    const Surface& other = *second.surface;
    hub_ = {{},
            round.origin,
            !isBall(round)   ? round.axis
            : other.isFlat() ? other.axis
                             : unit(other.origin - round.origin)};
    const bool isTurned = (other.isFlat() || norm(hub_.radialTo(other.origin)) <= 20 * skeleton_->tolerance) &&
                          (isBall(other) || isAlong(other.axis, hub_.axis));
    if (!isTurned || round.isFree || other.isFree || heading_ == Vec3{}) {
        throw Unmakeable("only edges that are straight, or circles about their faces' axis, can be blended",
                         skeleton_->middleOf(*edge_));
    }
    hub_.axis = dot(cross(hub_.axis, hub_.radialTo(ends_[0])), heading_) < 0 ? -hub_.axis : hub_.axis;
    sweep_ = turnBetween(hub_.radialTo(ends_[0]), hub_.radialTo(ends_[1]), hub_.axis);
    sweep_ = isRing() ? wholeTurn : sweep_ > 0 ? sweep_ : sweep_ + wholeTurn;
}

bool BlendPath::isBetweenPlanes() const {
    return sides_[0].surface->isFlat() && sides_[1].surface->isFlat();
}

Vec3 BlendPath::wayOutAt(std::size_t end) const {
    return end == 0 ? -heading_ : isStraight() ? heading_ : rotated(heading_, hub_.axis, sweep_);
}

std::optional<BlendPath::Section> BlendPath::sectionAt(double size) const {
    const Vec3& corner = ends_[0];
    Section section;
    if (kind_ == Modified::Kind::fillet) {
        const double height = edge_->crease == Skeleton::Crease::convex ? -size : size;
        const Vec3 a = flank(0).normalAt(corner);
        const Vec3 b = flank(1).normalAt(corner);
        const std::optional<Vec3> centre = meetingOf(std::array<Level, 2>{{{flank(0), height}, {flank(1), height}}},
                                                     corner + height / (1 + dot(a, b)) * (a + b), skeleton_->tolerance);
        if (!centre) {
            return std::nullopt;
        }
        section = {*centre,
                   {*centre - height * flank(0).normalAt(*centre), *centre - height * flank(1).normalAt(*centre)}};
        return section;
    }
    for (std::size_t side = 0; side < 2; ++side) {
        const Surface& own = flanks_.at(side);
        const double sine = own.isFlat() ? 0 : size / (2 * own.radius);
        if (sine >= 1) {
            return std::nullopt;
        }
        section.touches.at(side) =
            corner + size * (std::sqrt(1 - sine * sine) * inward_.at(side) - sine * own.normalAt(corner));
    }
    return section;
}

double BlendPath::setbackAt(double size, std::size_t side) const {
    const std::optional<Section> section = sectionAt(size);
    return section ? distance(section->touches.at(side), ends_[0]) : geometry::infinity;
}

std::optional<double> BlendPath::gapTo(const Vec3& point, std::size_t side) const {
    const double near = 100 * skeleton_->tolerance;
    Vec3 offset = point - ends_[0];
    double along = dot(offset, heading_);
    double length = distance(ends_[0], ends_[1]);
    if (isStraight()) {
        offset -= along * heading_;
    } else {
        const Vec3 radial = hub_.radialTo(ends_[0]);
        const double angle = turnBetween(radial, hub_.radialTo(point), hub_.axis);
        offset = hub_.origin + rotated(point - hub_.origin, hub_.axis, -angle) - ends_[0];
        along = (angle < 0 ? angle + wholeTurn : angle) * norm(radial);
        length = sweep_ * norm(radial);
    }
    const bool isBeside = isRing() || (along > near && along < length - near);
    return isBeside && dot(offset, inward_.at(side)) > -near && norm(offset) > near ? std::optional(norm(offset))
                                                                                    : std::nullopt;
}

std::vector<Vec3> BlendPath::samplesOf(const Vec3& a, const Vec3& b) const {
    std::vector<Vec3> samples{a, b};
    if (!isStraight()) {
        samples.push_back(mix(a, b, geometry::fractionOnSegment(Vec3{}, hub_.radialTo(a), hub_.radialTo(b))));
    }
    // Where it passes just inside either end of the edge.
    for (std::size_t end = 0; end < 2; ++end) {
        const geometry::Plane across{ends_.at(end) - 200 * skeleton_->tolerance * wayOutAt(end), wayOutAt(end)};
        if (const double from = across.heightOf(a), to = across.heightOf(b); (from > 0) != (to > 0)) {
            samples.push_back(mix(a, b, from / (from - to)));
        }
    }
    return samples;
}

double BlendPath::roomOn(std::size_t side) const {
    const Vec3 radial = hub_.radialTo(ends_[0]);
    const double rate = isStraight() || !flanks_.at(side).isFlat() ? 0 : -dot(inward_.at(side), unit(radial));
    return rate > 1e-6 ? norm(radial) / rate : geometry::infinity;
}

std::vector<Piece> BlendPath::profileOf(const Section& section) const {
    const Vec3& corner = ends_[0];
    const auto& [centre, touches] = section;
    std::vector<Piece> pieces{
        {.name = "blend", .from = touches[0], .parents = {sides_[0].asParent(), sides_[1].asParent()}}};
    if (kind_ == Modified::Kind::fillet) {
        pieces[0].centre = centre;
        pieces[0].sweep = turnBetween(touches[0] - centre, touches[1] - centre, heading_);
        pieces[0].isEven = true;
    }
    // The facets of a torus or of an import are not the tool's, so there it stands clear of the face, not flush with
    // it.
    std::array<Vec3, 2> clearances;
    for (std::size_t side = 0; side < 2; ++side) {
        const Surface& surface = *sides_.at(side).surface;
        const bool isMeshed =
            !surface.isFlat() && surface.parents.empty() && surface.name.find(".face") != std::string::npos;
        const double setback = distance(corner, touches.at(side));
        const double bend = isStraight() ? surface.radius : surface.tube;
        const double clearance = surface.tube == 0 && !isMeshed ? 0
                                                                : (bend == 0 ? 0 : setback * setback / (4 * bend)) +
                                                                      (bend + norm(surface.radialTo(corner))) / 100;
        clearances.at(side) = (edge_->crease == Skeleton::Crease::convex ? clearance : -clearance) *
                              flank(side).normalAt(mix(corner, touches.at(side), 0.5));
    }
    const auto addBack = [&](std::size_t side, const Vec3& from, const Vec3& to) {
        const Surface& own = flanks_.at(side);
        if (const Vec3& clearance = clearances.at(side); clearance != Vec3{}) {
            pieces.insert(pieces.end(), {{"back", from}, {"back", from + clearance}, {"back", to + clearance}});
        } else {
            pieces.push_back({"back", from, own.origin,
                              own.isFlat() ? 0 : turnBetween(from - own.origin, to - own.origin, heading_)});
        }
    };
    addBack(1, touches[1], corner);
    addBack(0, corner, touches[0]);
    return pieces;
}

ShapeRef BlendPath::tool(double size, const std::array<std::optional<Stop>, 2>& stops, const std::string& name) const {
    const std::vector<Piece> pieces = profileOf(sectionAt(size).value());
    double reach = 0;
    std::ranges::for_each(pieces, [&](const Piece& piece) { reach = std::max(reach, distance(piece.from, ends_[0])); });
    std::array<geometry::Plane, 2> planes;
    std::array<double, 2> overruns{};
    for (std::size_t end = 0; end < 2; ++end) {
        const std::optional<Stop>& stop = stops.at(end);
        const Vec3 way = wayOutAt(end);
        if (stop && stop->surface.isFlat() && isStraight()) {
            planes.at(end) = {stop->surface.origin, stop->outward};
            continue;
        }
        if (stop && !(stop->surface.isFlat() && isAlong(stop->outward, way))) {
            overruns.at(end) = 1.5 * reach / dot(stop->outward, way);
        }
        planes.at(end) = {ends_.at(end) + overruns.at(end) * way, way};
    }
    ShapeRef shape;
    if (isStraight()) {
        if (isAlong(planes[0].normal, planes[1].normal) &&
            planes[0].heightOf(planes[1].origin) > -4 * skeleton_->tolerance) {
            return nullptr;
        }
        shape = shapeOf(Prism{name, heading_, pieces, planes});
    } else {
        const Vec3 radial = hub_.radialTo(ends_[0]);
        const auto angleFor = [&](double overrun) {
            return std::min({overrun / norm(radial), 1.0, (wholeTurn - sweep_) / 2.1});
        };
        const Revolution turned{name,         hub_.origin, hub_.axis,
                                unit(radial), pieces,      sweep_ + angleFor(overruns[0]) + angleFor(overruns[1])};
        shape = shapeOf(turned);
        if (overruns[0] > 0) {
            shape = moved(shape, {{}, hub_.origin, geometry::Rotation::about(hub_.axis, -angleFor(overruns[0]))},
                          [](const std::string& own) { return own; });
        }
    }
    for (std::size_t end = 0; end < 2; ++end) {
        shape = overruns.at(end) > 0
                    ? trimmed(shape, *stops.at(end), ends_.at(end), 1.1 * (overruns.at(end) + reach), name + "_stop")
                    : shape;
    }
    return shape;
}

} // namespace knarr::solid
