#include "sheet/subject.hpp"

#include "geometry/box_tree.hpp"
#include "geometry/segment.hpp"
#include "model/face_shape.hpp"
#include "model/names.hpp"

#include <set>

namespace knarr::sheet {
namespace {

std::optional<Given> givenBy(const model::Document& solid, const model::Constraint& dimension) {
    using Type = model::ConstraintType;
    const std::vector<Vec3> at = positionsOf(solid, dimension.vertices);
    // A numbered name, such as width1, is Knarr's own and tells the reader nothing.
    const bool isNumbered =
        dimension.name.empty() || std::isdigit(static_cast<unsigned char>(dimension.name.back())) != 0;
    Given given{dimension.id, Given::Kind::length, isNumbered || hasAutomaticName(dimension) ? "" : dimension.name,
                dimension.relation != model::Relation::equal, at};
    switch (dimension.type) {
    case Type::distance: given.way = unit(at[1] - at[0]); break;
    case Type::offset: given.way = unit(dimension.axis); break;
    case Type::lineDistance:
        given.points = {at[0], at[1]};
        given.way = unit(mix(at[1], at[2], geometry::fractionOnLine(at[0], at[1], at[2])) - at[0]);
        break;
    case Type::faceDistance:
        given.points = {at[0], at[3]};
        given.way = unit(cross(at[1] - at[0], at[2] - at[0]));
        break;
    case Type::fromPlane:
        given.way = unit(dimension.axis);
        given.points = {at[0], geometry::Plane{dimension.at, given.way}.footOf(at[0])};
        break;
    case Type::diameter: given.kind = Given::Kind::diameter; break;
    case Type::angle: given.kind = Given::Kind::angle; return at.size() == 3 ? std::optional(given) : std::nullopt;
    default: return std::nullopt;
    }
    return given;
}

/// Those that lie within the subject, once it is put in `stock`.
void addGiven(const model::Document& solid, const workshop::Stock& stock, Subject& subject) {
    for (const model::Constraint& constraint : solid.constraints) {
        if (std::optional<Given> given = isDimension(constraint) ? givenBy(solid, constraint) : std::nullopt) {
            std::ranges::for_each(given->points, [&](Vec3& point) { point = stock.ownPoint(point); });
            given->way = stock.ownDirection(given->way);
            const auto placed =
                std::span(given->points).first(given->kind == Given::Kind::diameter ? 1 : given->points.size());
            if (subject.bounds.grown(subject.tolerance()).holds(geometry::boxAround(placed))) {
                subject.given.push_back(std::move(*given));
            }
        }
    }
    std::ranges::stable_sort(subject.given, {}, [](const Given& given) {
        return std::pair{given.isReference, given.name.empty()};
    });
}

void putInStock(const workshop::Stock& stock, Subject& subject) {
    std::ranges::for_each(subject.solid.vertices,
                          [&](model::Vertex& vertex) { vertex.at = stock.ownPoint(vertex.at); });
    for (const model::Edge& edge : subject.solid.edges) {
        subject.bounds.add(geometry::boxAround(positionsOf(subject.solid, edge.ends)));
    }
    for (io::TrueShape::Arc& arc : subject.shape.arcs) {
        arc.centre = stock.ownPoint(arc.centre);
        arc.from = stock.ownPoint(arc.from);
        arc.axis = stock.ownDirection(arc.axis);
        subject.bounds.add(geometry::boxAround(pointsAlong(arc)));
    }
    for (Torus& torus : subject.tori) {
        torus.centre = stock.ownPoint(torus.centre);
        torus.axis = stock.ownDirection(torus.axis);
    }
}

std::vector<Vec3> cornersIn(const model::Document& solid, const Part::Member& member) {
    std::vector<model::VertexId> corners;
    for (const model::FaceId face : member.body.faces()) {
        std::ranges::copy(cornersOf(solid.faces[face]), std::back_inserter(corners));
    }
    model::makeSet(corners);
    std::vector<Vec3> points;
    std::ranges::for_each(corners, [&](model::VertexId id) { points.push_back(member.stock.ownPoint(solid.at(id))); });
    return points;
}

/// Long side along x and thin side along y, with the most of the back and the underside left whole.
workshop::Stock laidForDrawing(const model::Document& solid, const model::Body& body) {
    const std::vector<model::FaceId> faces = body.faces();
    std::vector<std::pair<geometry::Plane, double>> sized;
    for (const model::FaceId face : faces) {
        sized.emplace_back(planeOf(solid, solid.faces[face]), areaOf(solid, solid.faces[face]));
    }
    return std::ranges::max(workshop::stockOf(solid, faces).turns(), {}, [&](const workshop::Stock& stock) {
        const double noise = 1e-6 * norm(stock.size);
        double back = 0;
        for (const auto& [plane, area] : sized) {
            const bool isBack =
                dot(plane.normal, stock.axes[1]) > 0.9999 && stock.ownPoint(plane.origin).y > stock.size.y - 10 * noise;
            back += isBack ? area : 0;
        }
        return std::tuple{stock.size.x + noise >= stock.size.z && stock.size.z + noise >= stock.size.y,
                          std::round(1e4 * back / (stock.size.x * stock.size.z)),
                          dot(stock.axes[0] + 0.1 * stock.axes[2], Vec3{1, 1, 1})};
    });
}

/// Turns `member` so that its corners fall on those of `model`, if they can.
bool turnToMatch(const model::Document& solid, const Part::Member& model, Part::Member& member) {
    const double tolerance = 1e-5 * norm(model.stock.size);
    if (model.body.look.material != member.body.look.material ||
        distance(model.stock.size, member.stock.size) > tolerance ||
        std::abs(model.body.volume() - member.body.volume()) > 1e-4 * std::abs(model.body.volume())) {
        return false;
    }
    std::vector<geometry::Box> boxes;
    for (const Vec3& corner : cornersIn(solid, model)) {
        boxes.push_back(geometry::Box{corner, corner}.grown(tolerance));
    }
    const geometry::BoxTree tree(boxes);
    const auto isKnown = [&](const Vec3& corner) {
        bool isFound = false;
        tree.forEachOverlap({corner, corner}, [&](std::size_t) { isFound = true; });
        return isFound;
    };
    const workshop::Stock first = member.stock;
    for (const workshop::Stock& turn : first.turns()) {
        member.stock = turn;
        if (const auto corners = cornersIn(solid, member);
            corners.size() == boxes.size() && std::ranges::all_of(corners, isKnown)) {
            return true;
        }
    }
    member.stock = first;
    return false;
}

} // namespace

std::vector<Vec3> pointsAlong(const io::TrueShape::Arc& arc) {
    constexpr int pieces = 64;
    std::vector<Vec3> points;
    for (int i = 0; i <= pieces && arc.edges.empty(); ++i) {
        points.push_back(arc.centre + rotated(arc.from - arc.centre, arc.axis, arc.sweep * i / pieces));
    }
    return points;
}

std::vector<std::string> Part::names() const {
    std::vector<std::string> all;
    std::ranges::for_each(members, [&](const Member& member) { all.push_back(member.body.name); });
    return all;
}

std::vector<Part> partsOf(const TrueSolid& whole) {
    std::vector<Part> parts;
    for (const model::Body& body : bodiesOf(whole.solid)) {
        Part::Member member{body, laidForDrawing(whole.solid, body)};
        const auto like = std::ranges::find_if(
            parts, [&](const Part& part) { return turnToMatch(whole.solid, part.members[0], member); });
        (like == parts.end() ? parts.emplace_back() : *like).members.push_back(std::move(member));
    }
    std::ranges::stable_sort(parts, std::greater{},
                             [](const Part& part) { return static_cast<float>(part.members[0].stock.size.x); });
    return parts;
}

Subject subjectOf(const TrueSolid& whole, const workshop::Stock& stock, std::vector<double> parameters) {
    Subject subject{whole, {}, std::move(parameters)};
    putInStock(stock, subject);
    addGiven(whole.solid, stock, subject);
    return subject;
}

Subject subjectOf(const TrueSolid& whole, const Part& part, std::vector<double> parameters) {
    Subject subject{whole, {}, std::move(parameters)};
    model::Document& solid = subject.solid;
    const std::vector<model::FaceId> faces = part.members[0].body.faces();
    solid.faces.removeIf([&](const model::Face& face) { return !std::ranges::binary_search(faces, face.id); });
    std::set<std::pair<model::VertexId, model::VertexId>> sides;
    for (const model::Face& face : solid.faces) {
        forEachSide(face, [&](model::VertexId from, model::VertexId to) { sides.emplace(std::minmax(from, to)); });
    }
    solid.edges.removeIf(
        [&](const model::Edge& edge) { return !sides.contains(std::minmax(edge.ends[0], edge.ends[1])); });
    std::erase_if(subject.shape.arcs,
                  [&](auto& arc) { return arc.edges.empty() || !solid.edges.contains(arc.edges[0]); });
    std::erase_if(subject.tori, [&](const Torus& torus) { return !solid.faces.contains(torus.facets[0]); });
    putInStock(part.members[0].stock, subject);
    std::ranges::for_each(part.members,
                          [&](const Part::Member& member) { addGiven(whole.solid, member.stock, subject); });
    return subject;
}

} // namespace knarr::sheet
