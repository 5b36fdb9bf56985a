#include "construct/operations.hpp"
#include "construct/tangency.hpp"

namespace knarr::construct {
namespace {

constexpr double fullTurn = 2 * geometry::pi;

/// The first arguments of a call, laid out in their common plane.
struct Figure {
    Frame frame;
    std::vector<Site> sites;

    Figure(const Call& call, std::size_t count) : frame(commonPlane(call)) {
        for (std::size_t i = 0; i < count; ++i) {
            Site& site = sites.emplace_back(Site{frame.flatten(call.at(i))});
            if (call[i].as<Line>() != nullptr) {
                site.normal = frame.flatten(frame.origin + cross(frame.normal, call.direction(i)));
            } else if (call[i].as<Circle>() != nullptr) {
                site.radius = call.circle(i).radius;
            }
        }
    }

    [[nodiscard]] Site touching(std::optional<double> radius, std::size_t pick, const char* failure) const {
        const std::optional<Site> found = circleTouching(sites, radius, pick);
        if (!found) {
            throw NoSuchObject(failure);
        }
        return *found;
    }

    [[nodiscard]] Circle circleOf(const Site& site, std::size_t facets) const {
        return {frame.movedTo(frame.lift(site.centre)), site.radius, fullTurn, facets};
    }

    [[nodiscard]] Vec3 contact(const Site& circle, std::size_t place) const {
        return frame.lift(touchingPoint(circle, sites[place]));
    }
};

/// Counter-clockwise, from 0 to a full turn.
double turnTo(const Frame& frame, const Vec3& point) {
    const Vec2 flat = frame.flatten(point);
    const double angle = std::atan2(flat.y, flat.x);
    return angle < 0 ? angle + fullTurn : angle;
}

Circle arcOf(Circle circle, const Vec3& from, const Vec3& to) {
    const double start = turnTo(circle.frame, from);
    circle.frame.u = rotated(circle.frame.u, circle.frame.normal, start);
    circle.sweep = turnTo(circle.frame, to);
    if (circle.sweep < 1e-9 || circle.sweep > fullTurn - 1e-9) {
        throw NoSuchObject("its arc has no length");
    }
    return circle;
}

/// Zero for a true curve.
std::size_t facetsOf(const Call& call, std::size_t least) {
    return call.number(call.arguments.size() - 1) == 0 ? 0
                                                       : call.whole(call.arguments.size() - 1, least, limits::facets);
}

/// Three points have one circle, which is whichever root has a positive radius.
Site touchingThree(const Figure& figure, const Call& call) {
    if (std::ranges::all_of(figure.sites, [](const Site& site) { return site.radius == 0 && !site.normal; })) {
        const std::optional<Site> found = circleTouching(figure.sites, std::nullopt, 0);
        return found ? *found : figure.touching(std::nullopt, 1, "its three points lie on one line");
    }
    return figure.touching(std::nullopt, call.pick, "no circle touches all three on those sides");
}

Object circleOfThree(const Call& call) {
    const Figure figure(call, 3);
    return figure.circleOf(touchingThree(figure, call), facetsOf(call, 3));
}

Object arcOfThree(const Call& call) {
    const Figure figure(call, 3);
    const Site site = touchingThree(figure, call);
    Circle arc = arcOf(figure.circleOf(site, facetsOf(call, 1)), figure.contact(site, 0), figure.contact(site, 2));
    arc.sweep -= turnTo(arc.frame, figure.contact(site, 1)) > arc.sweep ? fullTurn : 0;
    return arc;
}

template <bool asArc>
Object touchingTwo(const Call& call) {
    const Figure figure(call, 2);
    const Site site = figure.touching(call.positive(2, "radius"), call.pick, "no circle of that radius touches both");
    Circle circle = figure.circleOf(site, facetsOf(call, asArc ? 1 : 3));
    if (asArc) {
        circle = arcOf(circle, figure.contact(site, 0), figure.contact(site, 1));
        circle.sweep -= circle.sweep > geometry::pi + 1e-9 ? fullTurn : 0;
    }
    return circle;
}

Object arcByAngles(const Call& call) {
    const Frame& frame = call.frame(0);
    const double sweep = (call.number(3) - call.number(2)) * geometry::radiansPerDegree;
    if (sweep == 0 || std::abs(sweep) >= fullTurn) {
        throw NoSuchObject("its arc must span more than 0 and less than 360 degrees");
    }
    return Circle{
        {frame.origin, frame.normal, rotated(frame.u, frame.normal, call.number(2) * geometry::radiansPerDegree)},
        call.positive(1, "radius"),
        sweep,
        facetsOf(call, 1)};
}

Object arcBetween(const Call& call) {
    Circle arc = arcOf(call.circle(0), call.at(1), call.at(2));
    arc.sweep -= call.pick == 0 ? 0 : fullTurn;
    arc.facets = facetsOf(call, 1);
    return arc;
}

Line tangentLine(const Call& call) {
    const Figure figure(call, 2);
    const auto ends = lineTouching(figure.sites[0], figure.sites[1], call.pick);
    if (!ends) {
        throw NoSuchObject(call.pick < 2 || figure.sites[0].radius == 0 ? "the one lies inside the other"
                                                                        : "the circles overlap");
    }
    return {figure.frame.movedTo(figure.frame.lift((*ends)[0])), figure.frame.lift((*ends)[1])};
}

Object intersectionOf(const Call& call) {
    const Figure figure(call, 2);
    return Point{figure.frame.movedTo(figure.frame.lift(figure.touching(0.0, call.pick, "they do not meet").centre))};
}

/// Signed, so that a late constraint can bring it to zero from either side.
Object gapBetween(const Call& call) {
    const Figure figure(call, 2);
    const auto& [circle, other] = std::tie(figure.sites[0], figure.sites[1]);
    if (other.normal) {
        return (call.pick == 0 ? 1 : -1) * dot(circle.centre - other.centre, *other.normal) - circle.radius;
    }
    const double apart = distance(circle.centre, other.centre);
    return call.pick == 0 ? apart - circle.radius - other.radius : std::abs(circle.radius - other.radius) - apart;
}

} // namespace

void addCircleOperations(std::vector<Operation>& operations) {
    using Group = Operation::Group;
    const std::string two = "first:point|line|circle|arc second:point|line|circle|arc ";
    const std::string three = two + "third:point|line|circle|arc ";
    operations.emplace_back(Group::value, "radius", "of:circle|arc", "The radius of a circle or an arc.",
                            [](const Call& call) -> Object { return call.circle(0).radius; });
    operations.emplace_back(Group::value, "diameter", "of:circle|arc", "The diameter of a circle or an arc.",
                            [](const Call& call) -> Object { return 2 * call.circle(0).radius; });
    operations.emplace_back(Group::value, "gap", "from:circle|arc to:line|circle|arc",
                            "How far a circle is from touching a line or another circle.", gapBetween, 2);
    operations.emplace_back(Group::point, "centre", "of:circle|arc", "The centre of a circle or an arc.",
                            [](const Call& call) -> Object { return Point{call.frame(0)}; });
    operations.emplace_back(Group::point, "intersection", "first:line|circle|arc second:line|circle|arc",
                            "Where two lines or circles meet.", intersectionOf, 2);
    operations.emplace_back(
        Group::point, "tangent_point", "from:point on:circle|arc", "Where a line from a point touches a circle.",
        [](const Call& call) -> Object { return Point{call.frame(1).movedTo(tangentLine(call).end)}; }, 2);
    operations.emplace_back(
        Group::line, "tangent", "from:point|circle|arc to:circle|arc",
        "A line that touches two circles, or runs from a point to touch one.",
        [](const Call& call) -> Object { return tangentLine(call); }, 4);
    operations.emplace_back(Group::circle, "circle", "centre:point radius:length=10 facets:count?0",
                            "A circle about a point, in that point's plane.", [](const Call& call) -> Object {
                                return Circle{call.frame(0), call.positive(1, "radius"), fullTurn, facetsOf(call, 3)};
                            });
    operations.emplace_back(Group::circle, "circle_on_two", two + "radius:length=10 facets:count?0",
                            "A circle of a given radius that touches two points, lines or circles.", touchingTwo<false>,
                            8);
    operations.emplace_back(Group::circle, "circle_on_three", three + "facets:count?0",
                            "A circle through three points, or touching three lines or circles.", circleOfThree, 16);
    operations.emplace_back(Group::circle, "arc",
                            "centre:point radius:length=10 from:angle=0 to:angle=90 facets:count?0",
                            "An arc about a point, between two angles.", arcByAngles);
    operations.emplace_back(Group::circle, "arc_on_two", two + "radius:length=10 facets:count?0",
                            "An arc of a given radius that blends two points, lines or circles.", touchingTwo<true>, 8);
    operations.emplace_back(Group::circle, "arc_on_three", three + "facets:count?0",
                            "An arc through three points, or touching three lines or circles, in turn.", arcOfThree,
                            16);
    operations.emplace_back(Group::circle, "arc_between", "on:circle from:point to:point facets:count?0",
                            "The part of a circle between two points.", arcBetween, 2);
}

} // namespace knarr::construct
