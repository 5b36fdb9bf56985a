// The steps that carry data of their own.
#include "construct/operations.hpp"
#include "construct/profiles.hpp"
#include "exact/imports.hpp"
#include "geometry/region.hpp"

#include <fmt/core.h>

#include <sstream>

namespace knarr::construct {
namespace {

const std::string& dataOf(const Call& call) {
    if (!call.data.text) {
        throw NoSuchObject("it has no data; it comes from a file or a font, and cannot be typed");
    }
    return *call.data.text;
}

/// From "x y bulge" for each corner. The bulge is the tangent of a quarter of the arc to the next.
Outline loopFrom(const std::string& line, const Frame& frame, double size, std::size_t number) {
    std::istringstream numbers(line);
    numbers.imbue(std::locale::classic());
    std::vector<Vec3> corners;
    for (Vec3 corner; numbers >> corner.x >> corner.y >> corner.z;) {
        corners.push_back(corner);
    }
    Outline loop{frame};
    for (std::size_t i = 0; i < corners.size(); ++i) {
        const Vec3 from = frame.lift(size * corners[i].xy());
        const Vec3 chord = frame.lift(size * corners[(i + 1) % corners.size()].xy()) - from;
        const double bulge = corners[i].z;
        if (chord == Vec3{} || !(std::abs(bulge) < 1e3) || !(norm(chord) < 1e12)) {
            throw NoSuchObject("its data is damaged");
        }
        solid::Piece& piece = loop.pieces.emplace_back(solid::Piece{fmt::format("side_{}_{}", number, i + 1), from});
        if (std::abs(bulge) > 1e-6) {
            piece.centre = from + 0.5 * chord + ((1 - bulge * bulge) / (4 * bulge)) * cross(frame.normal, chord);
            piece.sweep = 4 * std::atan(bulge);
        }
    }
    for (const auto& [corner, piece] : cornersAlong(loop.pieces, frame.normal, {})) {
        loop.corners.push_back(corner);
    }
    checkSimple(loop);
    return loop;
}

/// A loop that lies within an odd number of others is a hole of the innermost.
Outline nested(std::vector<Outline> loops) {
    const Frame frame = loops[0].frame;
    const auto areaWithin = [&](const Outline& loop) { return std::abs(areaOf(loop.pieces, frame.normal)); };
    std::ranges::stable_sort(loops, std::greater{}, areaWithin);
    std::vector<geometry::Region> insides;
    std::vector<std::size_t> regionOf; // `none` for a hole.
    std::vector<Outline> regions;
    for (Outline& loop : loops) {
        geometry::Polygon flat;
        std::ranges::for_each(loop.corners, [&](const auto& corner) { flat.push_back(frame.flatten(corner.at)); });
        const auto around = std::find_if(insides.rbegin(), insides.rend(), [&](const geometry::Region& inside) {
            return std::ranges::all_of(flat, [&](Vec2 corner) { return inside.contains(corner); });
        });
        const std::size_t host =
            around == insides.rend() ? model::none : regionOf[static_cast<std::size_t>(insides.rend() - around) - 1];
        regionOf.push_back(host == model::none ? regions.size() : model::none);
        insides.emplace_back(flat);
        host == model::none ? regions.push_back(std::move(loop)) : regions[host].holes.push_back(loop.pieces);
    }
    Outline figure = std::move(regions[0]);
    std::move(regions.begin() + 1, regions.end(), std::back_inserter(figure.others));
    return figure;
}

Object figureAt(const Call& call) {
    const Frame level = frameFacing(call.at(1), call.frame(0).normal);
    const Frame frame{level.origin, level.normal,
                      rotated(level.u, level.normal, call.number(3) * geometry::radiansPerDegree)};
    const double size = call.positive(2, "size");
    std::istringstream lines(dataOf(call));
    std::vector<Outline> loops;
    std::size_t corners = 0;
    for (std::string line; std::getline(lines, line);) {
        corners += loops.emplace_back(loopFrom(line, frame, size, loops.size() + 1)).corners.size();
        if (corners > limits::corners || loops.size() > limits::features) {
            throw NoSuchObject(
                fmt::format("it has more than {} outlines or {} corners", limits::features, limits::corners));
        }
    }
    if (loops.empty()) {
        throw NoSuchObject("it has no outline");
    }
    return nested(std::move(loops));
}

Object importedBody(const Call& call) {
    const std::string& data = dataOf(call);
    const double millimetre = call.positive(0, "scale");
    Feature feature{.kind = Feature::Kind::body, .bodyName = data.substr(0, data.find('\n'))};
    feature.shape = shapeOf(exact::importedShape(call.label, call.data.text, millimetre));
    return Part{{std::move(feature)}};
}

} // namespace

void addAttachedOperations(std::vector<Operation>& operations) {
    operations
        .emplace_back(Operation::Group::outline, "figure", "in:plane at:point size:length=10 turn:angle?0",
                      "Lettering or an imported outline, as a profile.", figureAt)
        .isForTools = true;
    operations
        .emplace_back(Operation::Group::solid, "imported", "millimetre:length=1",
                      "A body from a STEP file, with its exact surfaces.", importedBody)
        .isForTools = true;
}

} // namespace knarr::construct
