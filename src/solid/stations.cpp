#include "solid/stations.hpp"

#include "geometry/box_tree.hpp"
#include "geometry/disjoint_sets.hpp"
#include "geometry/tolerance.hpp"

namespace knarr::solid {
namespace {

constexpr double turn = 2 * geometry::pi;

double withinATurn(double angle) {
    return angle - turn * std::floor(angle / turn);
}

bool areAlongside(const Surface& a, const Surface& b) {
    return norm(cross(a.axis, b.axis)) <= geometry::tolerance::parallel;
}

} // namespace

double Stations::Dial::angleOf(const Vec3& way) const {
    return withinATurn(std::atan2(dot(way, v), dot(way, u)));
}

Vec3 Stations::Dial::wayAt(double angle) const {
    const auto clean = [](double value) { return std::abs(value) < 1e-15 ? 0 : value; };
    return clean(std::cos(angle)) * u + clean(std::sin(angle)) * v;
}

Stations::Stations(std::vector<Surface>& surfaces, std::span<const Extent> extents, const Fineness& fineness,
                   double tolerance)
    : dialOf_(surfaces.size(), model::none), tolerance_(tolerance) {
    const auto surfaceOf = [&](const Extent& extent) -> Surface& { return surfaces[model::number(extent.surface)]; };
    if (std::ranges::all_of(surfaces, &Surface::isFlat)) {
        return;
    }
    std::vector<geometry::Box> boxes;
    std::ranges::for_each(extents, [&](const Extent& extent) { boxes.push_back(extent.bounds.grown(2 * tolerance)); });
    const geometry::BoxTree tree(boxes);
    const auto forEachNeighbourOfACylinder = [&](auto visit) {
        for (const Extent& own : extents) {
            if (!surfaceOf(own).isFlat() && !surfaceOf(own).isFree) {
                tree.forEachOverlap(own.bounds, [&](std::size_t other) { visit(own, extents[other]); });
            }
        }
    };
    geometry::DisjointSets twins(surfaces.size());
    geometry::DisjointSets groups(surfaces.size());
    forEachNeighbourOfACylinder([&](const Extent& own, const Extent& other) {
        const Surface& a = surfaceOf(own);
        const Surface& b = surfaceOf(other);
        if (&a == &b || b.isFlat() || b.isFree) {
            return;
        }
        const bool isSame = coincide(a, b, tolerance);
        if (isSame) {
            twins.join(model::number(own.surface), model::number(other.surface));
        }
        if ((isSame || own.isTurned) && shareAxis(a, b, tolerance)) {
            groups.join(model::number(own.surface), model::number(other.surface));
        }
    });
    for (std::size_t i = 0; i < surfaces.size(); ++i) {
        Surface& surface = surfaces[i];
        surface.twin = SurfaceId{static_cast<std::uint32_t>(twins.find(i))};
        if (!surface.isFlat() && groups.find(i) == i) {
            dialOf_[i] = dials_.size();
            const Vec3 u = perpendicularTo(surface.axis);
            dials_.push_back({surface.origin, surface.axis, u, cross(surface.axis, u)});
        }
        dialOf_[i] = dialOf_[groups.find(i)];
    }
    forEachNeighbourOfACylinder([&](const Extent& own, const Extent& other) {
        const Surface& surface = surfaceOf(own);
        Dial& dial = dials_[dialOf_[model::number(own.surface)]];
        if (&own == &other) {
            // A surface that is curved both ways gets half of the chord for each.
            dial.reach = std::max(dial.reach, surface.tube == 0 ? surface.radius : 2 * (surface.radius + surface.tube));
            std::ranges::for_each(
                own.ends, [&](const Vec3& end) { dial.reach = std::max(dial.reach, norm(surface.radialTo(end))); });
            markEnds(dial, own);
        } else if (surface.isCylinder() && !own.isEven && surfaceOf(other).twin != surface.twin &&
                   (surfaceOf(other).isFlat() || surfaceOf(other).isCylinder())) {
            markMeeting(dial, surface, own, surfaceOf(other), other.bounds.grown(2 * tolerance));
        }
    });
    std::ranges::for_each(dials_, [&](Dial& dial) { fill(dial, fineness); });
}

void Stations::markEnds(Dial& dial, const Extent& own) {
    for (std::size_t i = 0; i < own.ends.size(); ++i) {
        const double angle = dial.angleOf(own.ends[i] - dial.origin);
        if (own.isEven && i > 0) {
            const double half = std::remainder(dial.angles.back() - angle, turn) / 2;
            dial.whole.push_back({angle + half, std::abs(half)});
        }
        dial.angles.push_back(angle);
        dial.evenAngles.insert(dial.evenAngles.end(), own.isEven ? 1 : 0, angle);
    }
}

void Stations::markMeeting(Dial& dial, const Surface& cylinder, const Extent& own, const Surface& other,
                           const geometry::Box& bounds) const {
    // Where the plane at `height` along `normal` from the axis meets it.
    const auto mark = [&](const Vec3& normal, double height, bool isTouching) {
        const double middle = dial.angleOf(height < 0 ? -normal : normal);
        const double half = isTouching ? 0 : std::acos(std::abs(height) / cylinder.radius);
        for (const double angle : {middle - half, middle + half}) {
            Vec3 at = cylinder.origin + cylinder.radius * dial.wayAt(angle);
            at += dot(own.bounds.centre() - at, cylinder.axis) * cylinder.axis;
            const Vec3 reach = own.bounds.diagonal() * cylinder.axis;
            if (bounds.meetsSegment(at - reach, at + reach)) {
                dial.angles.push_back(withinATurn(angle));
            }
        }
    };
    const auto touches = [&](double height) { return std::abs(std::abs(height) - cylinder.radius) <= tolerance_; };
    if (other.isFlat()) {
        const double height = dot(other.origin - cylinder.origin, other.axis);
        if (std::abs(dot(other.axis, cylinder.axis)) <= geometry::tolerance::parallel &&
            (touches(height) || std::abs(height) < cylinder.radius)) {
            mark(other.axis, height, touches(height));
        }
    } else if (areAlongside(cylinder, other)) {
        const Vec3 between = cylinder.radialTo(other.origin);
        const double apart = norm(between);
        const double height =
            (apart * apart + cylinder.radius * cylinder.radius - other.radius * other.radius) / (2 * apart);
        const bool isTouching = touches(apart - other.radius) || touches(apart + other.radius);
        if (apart > tolerance_ && (isTouching || std::abs(height) < cylinder.radius)) {
            mark(unit(between), height, isTouching);
        }
    } else {
        const Vec3 across = unit(cross(cylinder.axis, other.axis));
        for (const double flank : {-other.radius, other.radius}) {
            if (const double height = dot(other.origin - cylinder.origin, across) + flank; touches(height)) {
                mark(across, height, true);
            }
        }
    }
}

/// Adds the four extremes, which give the right size, and divides what lies between evenly.
void Stations::fill(Dial& dial, const Fineness& fineness) const {
    const double step = fineness.stepFor(dial.reach);
    std::vector<double> fixed = std::move(dial.angles);
    const auto isFree = [&](double angle, double room) {
        return std::ranges::none_of(fixed,
                                    [&](double other) { return std::abs(std::remainder(angle - other, turn)) < room; });
    };
    for (const double extreme : {0.0, turn / 4, turn / 2, 3 * turn / 4}) {
        fixed.insert(fixed.end(), isFree(extreme, step / 8) ? 1 : 0, extreme);
    }
    std::ranges::sort(fixed);
    dial.angles.clear();
    for (std::size_t i = 0; i < fixed.size(); ++i) {
        const double span = (i + 1 < fixed.size() ? fixed[i + 1] : fixed[0] + turn) - fixed[i];
        const int count = span * dial.reach <= tolerance_ ? 0 : static_cast<int>(std::ceil(span / step - 1e-6));
        for (int k = 0; k < count; ++k) {
            dial.angles.push_back(withinATurn(fixed[i] + span * k / count));
        }
    }
    const double near = 2 * tolerance_ / dial.reach;
    std::erase_if(dial.angles, [&](double angle) {
        const auto isWithin = [&](double middle, double half) {
            return std::abs(std::remainder(angle - middle, turn)) < half;
        };
        return std::ranges::any_of(dial.whole,
                                   [&](const auto& facet) { return isWithin(facet[0], facet[1] - near); }) &&
               std::ranges::none_of(dial.evenAngles, [&](double even) { return isWithin(even, near); });
    });
    std::ranges::sort(dial.angles);
}

std::vector<Vec3> Stations::waysInside(SurfaceId surface, const Vec3& radial, const Vec3& normal, double sweep) const {
    const Dial& dial = dials_[dialOf_[model::number(surface)]];
    const double sense = sweep * dot(normal, dial.axis) > 0 ? 1 : -1;
    const double start = dial.angleOf(radial);
    // A whole circle has no ends: it starts at whichever station comes first.
    const double margin = std::abs(sweep) >= turn ? -1 : 4 * tolerance_ / norm(radial);
    std::vector<std::pair<double, double>> passed;
    for (const double angle : dial.angles) {
        if (const double way = withinATurn(sense * (angle - start)); way > margin && way < std::abs(sweep) - margin) {
            passed.emplace_back(way, angle);
        }
    }
    std::ranges::sort(passed);
    std::vector<Vec3> ways(passed.size());
    std::ranges::transform(passed, ways.begin(), [&](const auto& each) { return dial.wayAt(each.second); });
    return ways;
}

} // namespace knarr::solid
