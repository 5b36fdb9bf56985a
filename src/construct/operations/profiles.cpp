#include "construct/profiles.hpp"
#include "construct/operations.hpp"
#include "geometry/region.hpp"
#include "geometry/tolerance.hpp"

namespace knarr::construct {
namespace {

using Corners = std::vector<Outline::Corner>;

double gapToEnds(const Vec3& point, const Corners& piece) {
    return std::min(distance(point, piece.front().at), distance(point, piece.back().at));
}

/// One for each of the corners, which are those of `object` in the outline's sense; of a true arc, only for its ends.
std::vector<solid::Piece> piecesAlong(const Object& object, const Corners& corners, double sense,
                                      const std::string& label) {
    const std::string name = sideNamed(label);
    if (const auto* arc = object.as<Circle>(); arc != nullptr && arc->isTrue) {
        return {{name, corners.front().at, arc->frame.origin, sense * arc->sweep}, {name + "_end", corners.back().at}};
    }
    std::vector<solid::Piece> pieces;
    for (const Outline::Corner& corner : corners) {
        pieces.push_back({pieces.empty() ? name : name + '_' + std::to_string(pieces.size() + 1), corner.at});
    }
    return pieces;
}

/// Each line or arc is taken in the sense that continues from the one before.
Object outlineAround(const Call& call) {
    std::vector<Corners> runs;
    geometry::Box bounds;
    for (const Ref& argument : call.arguments) {
        std::ranges::for_each(runs.emplace_back(cornersOf(*argument)),
                              [&](const auto& corner) { bounds.add(corner.at); });
    }
    Outline outline{commonPlane(call)};
    Corners& corners = outline.corners;
    const double near = geometry::tolerance::planar * bounds.diagonal();
    for (std::size_t place = 0; place < runs.size(); ++place) {
        Corners& run = runs[place];
        const bool isBackward =
            corners.empty()
                ? gapToEnds(run.front().at, runs[1]) + near < gapToEnds(run.back().at, runs[1])
                : distance(corners.back().at, run.back().at) + near < distance(corners.back().at, run.front().at);
        if (isBackward) {
            std::ranges::reverse(run);
        }
        const bool joins = !corners.empty() && distance(corners.back().at, run.front().at) <= near;
        corners.insert(corners.end(), run.begin() + (joins ? 1 : 0), run.end());
        const bool facesOtherWay = dot(call.frame(place).normal, outline.frame.normal) < 0;
        outline.pieces.resize(outline.pieces.size() - (joins ? 1 : 0));
        std::ranges::move(piecesAlong(call[place], run, isBackward != facesOtherWay ? -1 : 1, call.labels[place]),
                          std::back_inserter(outline.pieces));
    }
    if (distance(corners.front().at, corners.back().at) <= near) {
        corners.pop_back();
        outline.pieces.pop_back();
    }
    checkSimple(outline);
    return outline;
}

Object rectangleAbout(const Call& call) {
    const Vec2 half{call.positive(1, "width") / 2, call.positive(2, "height") / 2};
    Outline outline{call.frame(0)};
    for (const auto& [name, corner] : std::array<std::pair<const char*, Vec2>, 4>{{{"_front", {-half.x, -half.y}},
                                                                                   {"_right", {half.x, -half.y}},
                                                                                   {"_back", half},
                                                                                   {"_left", {-half.x, half.y}}}}) {
        outline.corners.push_back({outline.frame.lift(corner)});
        outline.pieces.push_back({sideNamed(call.label) + name, outline.frame.lift(corner)});
    }
    return outline;
}

Object regionWithin(const Call& call) {
    Outline region = profileOf(call[0], call.labels[0]);
    const Frame& frame = region.frame;
    geometry::Polygon flat;
    std::ranges::transform(region.corners, std::back_inserter(flat),
                           [&](const Outline::Corner& corner) { return frame.flatten(corner.at); });
    const geometry::Region rim(flat);
    const double size = rim.bounds().diagonal();
    for (std::size_t place = 1; place < call.arguments.size(); ++place) {
        Outline hole = profileOf(call[place], call.labels[place]);
        for (const Outline::Corner& corner : hole.corners) {
            // The rim's own facets cut inside it.
            const Vec2 at = frame.flatten(corner.at);
            if (std::abs(dot(corner.at - frame.origin, frame.normal)) > geometry::tolerance::planar * size ||
                (!rim.contains(at) && !rim.boundaryIsNear(at, at, geometry::tolerance::gap * size))) {
                throw NoSuchObject("a hole does not lie within its rim");
            }
        }
        for (solid::Piece& piece : hole.pieces) {
            piece.sweep *= dot(hole.frame.normal, frame.normal) < 0 ? -1 : 1;
        }
        region.holes.push_back(std::move(hole.pieces));
    }
    return region;
}

} // namespace

void addProfileOperations(std::vector<Operation>& operations) {
    using Group = Operation::Group;
    operations.emplace_back(Group::outline, "outline", "first:point|line|arc next:point|line|arc...",
                            "A closed profile through points, lines and arcs, in turn.", outlineAround);
    operations.emplace_back(Group::outline, "rectangle", "centre:point width:length=20 height:length=10",
                            "A rectangular profile about a point.", rectangleAbout);
    operations
        .emplace_back(Group::outline, "region", "rim_and_holes:circle|outline...",
                      "A profile with holes: the first is its rim.", regionWithin)
        .isForTools = true;
}

} // namespace knarr::construct
