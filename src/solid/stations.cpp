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

double Fineness::stepFor(double radius) const {
    constexpr double mostToATurn = 2048;
    const double byChord = chord < radius ? 2 * std::acos(1 - chord / radius) : turn;
    return std::max(std::min(byChord, turn / static_cast<double>(leastToATurn)), turn / mostToATurn);
}

double Stations::Dial::angleOf(const Vec3& point) const {
    return withinATurn(std::atan2(dot(point - cylinder.origin, v), dot(point - cylinder.origin, u)));
}

Vec3 Stations::Dial::pointAt(double angle) const {
    const auto clean = [](double value) { return std::abs(value) < 1e-15 ? 0 : value; };
    return cylinder.origin + cylinder.radius * (clean(std::cos(angle)) * u + clean(std::sin(angle)) * v);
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
            if (!surfaceOf(own).isFlat()) {
                tree.forEachOverlap(own.bounds, [&](std::size_t other) { visit(own, extents[other]); });
            }
        }
    };
    geometry::DisjointSets twins(surfaces.size());
    forEachNeighbourOfACylinder([&](const Extent& own, const Extent& other) {
        const Surface& a = surfaceOf(own);
        const Surface& b = surfaceOf(other);
        if (!b.isFlat() && std::abs(a.radius - b.radius) <= tolerance && areAlongside(a, b) &&
            norm(a.radialTo(b.origin)) <= tolerance) {
            twins.join(model::number(own.surface), model::number(other.surface));
        }
    });
    for (std::size_t i = 0; i < surfaces.size(); ++i) {
        surfaces[i].twin = SurfaceId{static_cast<std::uint32_t>(twins.find(i))};
        if (!surfaces[i].isFlat() && twins.find(i) == i) {
            dialOf_[i] = dials_.size();
            const Vec3 u = perpendicularTo(surfaces[i].axis);
            dials_.push_back({surfaces[i], u, cross(surfaces[i].axis, u)});
        }
    }
    forEachNeighbourOfACylinder([&](const Extent& own, const Extent& other) {
        Dial& dial = dials_[dialOf_[model::number(surfaceOf(own).twin)]];
        if (&own == &other) {
            std::ranges::for_each(own.ends, [&](const Vec3& end) { dial.angles.push_back(dial.angleOf(end)); });
        } else if (surfaceOf(other).twin != surfaceOf(own).twin) {
            markMeeting(dial, own, surfaceOf(other), other.bounds.grown(2 * tolerance));
        }
    });
    std::ranges::for_each(dials_, [&](Dial& dial) { fill(dial, fineness); });
}

void Stations::markMeeting(Dial& dial, const Extent& own, const Surface& other, const geometry::Box& bounds) const {
    const Surface& cylinder = dial.cylinder;
    // Where the plane at `height` along `normal` from the axis meets it.
    const auto mark = [&](const Vec3& normal, double height, bool isTouching) {
        const double middle = dial.angleOf(cylinder.origin + (height < 0 ? -normal : normal));
        const double half = isTouching ? 0 : std::acos(std::abs(height) / cylinder.radius);
        for (const double angle : {middle - half, middle + half}) {
            Vec3 at = dial.pointAt(angle);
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
    const double step = fineness.stepFor(dial.cylinder.radius);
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
        const int count =
            span * dial.cylinder.radius <= tolerance_ ? 0 : static_cast<int>(std::ceil(span / step - 1e-6));
        for (int k = 0; k < count; ++k) {
            dial.angles.push_back(withinATurn(fixed[i] + span * k / count));
        }
    }
    std::ranges::sort(dial.angles);
}

void Stations::appendInside(const Surface& cylinder, const Piece& arc, const Vec3& normal,
                            std::vector<Vec3>& points) const {
    const Dial& dial = dials_[dialOf_[model::number(cylinder.twin)]];
    const double sense = arc.sweep * dot(normal, dial.cylinder.axis) > 0 ? 1 : -1;
    const double start = dial.angleOf(arc.from);
    // A whole circle has no ends: it starts at whichever station comes first.
    const double margin = std::abs(arc.sweep) >= turn ? -1 : 4 * tolerance_ / cylinder.radius;
    std::vector<std::pair<double, double>> passed;
    for (const double angle : dial.angles) {
        if (const double way = withinATurn(sense * (angle - start));
            way > margin && way < std::abs(arc.sweep) - margin) {
            passed.emplace_back(way, angle);
        }
    }
    std::ranges::sort(passed);
    for (const auto& [way, angle] : passed) {
        points.push_back(geometry::Plane{arc.centre, normal}.footOf(dial.pointAt(angle)));
    }
}

} // namespace knarr::solid
