#include "pointing/footing.hpp"

#include "construct/planes.hpp"
#include "geometry/tolerance.hpp"
#include "geometry/triangulate.hpp"
#include "model/error.hpp"
#include "model/face_shape.hpp"
#include "model/topology.hpp"
#include "present/construction_scene.hpp"

namespace knarr::pointing {
namespace {

using actions::NamedPlane;
using actions::Snap;

constexpr double reachPixels = 9;

class Footing {
public:
    Footing(const edit::Editor& editor, Vec2 pixel)
        : editor_(editor), drawn_(editor.document()), built_(editor.solid()), names_(editor.names()), pixel_(pixel),
          face_(editor.solidPicker().faceAt(pixel)) {}

    [[nodiscard]] double missOf(const Vec3& point) const { return distance(editor_.camera().toScreen(point), pixel_); }
    [[nodiscard]] bool liesIn(const NamedPlane& plane, const Vec3& point) const {
        return std::abs(plane.plane.heightOf(point)) <= names_.near();
    }

    [[nodiscard]] std::optional<Vec3> pointOn(const geometry::Plane& plane) const {
        const scene::Ray ray = editor_.camera().rayThrough(pixel_);
        return std::abs(dot(plane.normal, ray.direction)) > 0.02 ? plane.meet(ray.origin, ray.direction) : std::nullopt;
    }

    [[nodiscard]] std::optional<NamedPlane> workPlane() const {
        const std::optional<actions::CuttingPlane>& cutting = editor_.settings.cuttingPlane;
        if (!cutting) {
            return std::nullopt;
        }
        return hasNamedWorkPlane() ? *cutting->named : actions::fixedPlane(cutting->plane);
    }

    [[nodiscard]] bool hasNamedWorkPlane() const {
        const std::optional<actions::CuttingPlane>& cutting = editor_.settings.cuttingPlane;
        return cutting && cutting->named && liesIn(*cutting->named, cutting->plane.origin);
    }

    /// The plane of the sketch that a vertex, an edge or a curve is part of.
    [[nodiscard]] std::optional<NamedPlane> hostOf(const Snap& snap) const {
        std::vector<model::VertexId> vertices =
            snap.on && actions::exists(drawn_, *snap.on) && !std::holds_alternative<model::FaceId>(*snap.on)
                ? actions::verticesOf(drawn_, {*snap.on})
                : std::vector<model::VertexId>{};
        if (drawn_.recipe.steps.contains(snap.curve)) {
            vertices = construct::verticesMentionedBy(drawn_.recipe.steps[snap.curve]);
        }
        for (const model::Constraint& constraint : drawn_.constraints) {
            if (constraint.type == model::ConstraintType::inPlane &&
                model::includes(vertices, constraint.vertices[0]) && liesIn(actions::planeOf(constraint), snap.point)) {
                return actions::planeOf(constraint);
            }
        }
        return std::nullopt;
    }

    /// Of a round face where it meets a flat one.
    [[nodiscard]] std::optional<Snap> onCentre() const {
        std::optional<Snap> best;
        if (std::ranges::all_of(built_.surfaces, &solid::Surface::isFlat)) {
            return best;
        }
        const model::Topology topology(built_.solid);
        for (const model::Edge& edge : built_.solid.edges) {
            const std::span<const model::Topology::Use> uses = topology.usesOf(edge.id);
            for (std::size_t i = 0; uses.size() == 2 && i < 2; ++i) {
                const auto known = built_.surfaceOfFace.find(uses[i].face);
                const solid::Surface* round =
                    known == built_.surfaceOfFace.end() ? nullptr : &built_.surfaces[model::number(known->second)];
                const Vec3& end = built_.solid.at(edge.ends[0]);
                if (round == nullptr || round->isFlat() || round->isFree ||
                    missOf(end - round->radialTo(end)) > (best ? missOf(best->point) - 1e-6 : reachPixels)) {
                    continue;
                }
                const Vec3 centre = end - round->radialTo(end);
                const NamedPlane flat = names_.planeOf(uses[1 - i].face);
                if (norm(cross(flat.plane.normal, round->axis)) <= geometry::tolerance::parallel &&
                    !names_.isCurved(uses[1 - i].face) && !editor_.solidPicker().isHidden(centre)) {
                    const actions::NamedCylinder cylinder =
                        names_.cylinderAlong(flat, {end, end, uses[i].face}).value();
                    best = Snap{.point = centre,
                                .kind = Snap::Kind::centre,
                                .host = flat,
                                .planes = {cylinder.planeFacing(0, false), cylinder.planeFacing(90, false)},
                                .axis = cylinder};
                }
            }
        }
        return best;
    }

    /// At the centre of a flat face, or on a line through it, halfway between two of its sides.
    [[nodiscard]] std::optional<Snap> onFaceCentre() const {
        const model::FaceId face = face_ ? std::get<model::FaceId>(face_->item) : model::FaceId{};
        if (!face_ || names_.isCurved(face)) {
            return std::nullopt;
        }
        const std::vector<Vec3> corners = positionsOf(built_.solid, built_.solid.faces[face].loops[0]);
        Snap snap{.point = face_->point, .kind = Snap::Kind::face, .host = names_.planeOf(face)};
        const construct::Frame frame = snap.host->frame();
        const Vec3 side = unit(corners[1] - corners[0]);
        for (const Vec3& way :
             corners.size() == 4 ? std::array{side, cross(frame.normal, side)} : std::array{frame.u, frame.v()}) {
            const auto [low, high] = std::ranges::minmax(corners, {}, [&](const Vec3& at) { return dot(at, way); });
            const Vec3 onLine = snap.point + dot(mix(low, high, 0.5) - snap.point, way) * way;
            if (missOf(onLine) <= reachPixels * 0.7) {
                if (const std::optional<NamedPlane> middle = names_.planeBetween(low, high, way)) {
                    snap.point = onLine;
                    snap.planes.push_back(*middle);
                }
            }
        }
        snap.kind = snap.planes.size() == 2 ? Snap::Kind::centre : snap.kind;
        snap.isOnCentreLine = snap.planes.size() == 1;
        return snap.planes.empty() ? std::nullopt : std::optional(snap);
    }

    /// On the lines in which the work plane cuts the solid.
    [[nodiscard]] std::optional<Snap> onSection(const NamedPlane& host) const {
        const std::optional<Vec3> under = workPlane() ? pointOn(host.plane) : std::nullopt;
        std::optional<Snap> best;
        for (const actions::SolidNames::Border& border :
             under ? names_.sectionBy(host.plane, actions::SolidNames::Reach::cut)
                   : std::vector<actions::SolidNames::Border>{}) {
            const Vec3 side = border.to - border.from;
            Snap snap{
                mix(border.from, border.to, std::clamp(dot(*under - border.from, side) / dot(side, side), 0.0, 1.0)),
                Snap::Kind::edge};
            if (missOf(snap.point) > reachPixels) {
                continue;
            }
            snap.planes = {names_.planeAlong(host, border)};
            const Vec3 middle = mix(border.from, border.to, 0.5);
            const Vec3 end = distance(*under, border.from) < distance(*under, border.to) ? border.from : border.to;
            if (best && best->kind == Snap::Kind::edge && missOf(end) <= 1.5 * reachPixels &&
                liesIn(best->planes[0], end) &&
                norm(cross(best->planes[0].plane.normal, snap.planes[0].plane.normal)) > 0.1) {
                snap = {.point = end, .kind = Snap::Kind::endpoint, .planes = {snap.planes[0], best->planes[0]}};
            } else if (const auto across =
                           missOf(middle) <= reachPixels ? names_.planeBetween(border.from, border.to) : std::nullopt) {
                snap = {.point = middle, .kind = Snap::Kind::midpoint, .planes = {*across, snap.planes[0]}};
            }
            best = !best || snap.kind > best->kind ? snap : best;
        }
        return best;
    }

    /// On a sketched curve; where a preferred direction crosses it, if that is near.
    [[nodiscard]] std::optional<Snap> onCurve(const std::optional<SnapStart>& start) const {
        std::optional<Snap> best;
        for (const model::Step& step : drawn_.recipe.steps) {
            const auto* circle = step.operation.ends_with("_about")
                                     ? present::objectOf(built_, step.id)->as<construct::Circle>()
                                     : nullptr;
            const std::optional<Vec3> under =
                circle != nullptr ? pointOn({circle->frame.origin, circle->frame.normal}) : std::nullopt;
            if (!under || *under == circle->frame.origin) {
                continue;
            }
            const construct::Frame& frame = circle->frame;
            const construct::Track track{{}, {}, circle->radius};
            Snap snap{
                .point = frame.lift(track.footOf(frame.flatten(*under))), .kind = Snap::Kind::curve, .curve = step.id};
            for (const actions::Guide& guide : start ? start->guides : std::vector<actions::Guide>{}) {
                if (std::abs(dot(guide.direction, frame.normal)) < 1e-9 &&
                    std::abs(dot(start->point - frame.origin, frame.normal)) <= names_.near()) {
                    for (const Vec2 meeting :
                         meetingsOf(track, {frame.flatten(start->point), frame.flatten(frame.origin + guide.direction)},
                                    names_.near())) {
                        if (missOf(frame.lift(meeting)) <= 1.5 * reachPixels &&
                            distance(frame.lift(meeting), start->point) > names_.near()) {
                            snap.point = frame.lift(meeting);
                            snap.guide = guide;
                        }
                    }
                }
            }
            const bool isOnArc = track.sweepBetween({1, 0}, frame.flatten(snap.point)) <= circle->sweep;
            if (isOnArc && missOf(snap.point) <= (snap.guide ? 1.5 : 0.8) * reachPixels &&
                (!best || missOf(snap.point) < missOf(best->point)) && !editor_.solidPicker().isHidden(snap.point)) {
                best = snap;
            }
        }
        return best;
    }

    /// With the centres and curves that the plain snap knows nothing of.
    [[nodiscard]] Snap refined(Snap snap, const std::optional<SnapStart>& start) const {
        const bool isHidden = snap.kind >= Snap::Kind::edge && editor_.solidPicker().isHidden(snap.point);
        if (start && start->lock) {
            return snap;
        }
        const std::optional<Snap> centre = onCentre();
        if (snap.kind < Snap::Kind::midpoint || isHidden) {
            return centre ? *centre : onCurve(start).value_or(snap);
        }
        // The centre of a small fillet is within reach of its ends.
        snap = centre && missOf(centre->point) < missOf(snap.point) - 1 ? *centre : snap;
        return snap;
    }

    /// Lists the flat faces that it is on, and takes the one under the pointer for its host.
    void name(Snap& snap) const {
        const auto* edge = snap.on ? std::get_if<model::EdgeId>(&*snap.on) : nullptr;
        if (edge != nullptr && snap.kind == Snap::Kind::midpoint) {
            if (const auto middle = names_.planeBetween(model::pointOn(built_.solid, *edge, 0),
                                                        model::pointOn(built_.solid, *edge, 1))) {
                snap.planes.push_back(*middle);
            }
        }
        const std::optional<NamedPlane> sketch = hostOf(snap);
        if (!sketch) {
            snap.on.reset();
        }
        snap.host = hasNamedWorkPlane() && liesIn(*workPlane(), snap.point) ? workPlane()
                    : snap.host                                             ? snap.host
                                                                            : sketch;
        std::vector<model::FaceId> faces = names_.facesAt(snap.point);
        std::ranges::stable_partition(faces,
                                      [&](model::FaceId face) { return face_ && face_->item == actions::Item(face); });
        for (const model::FaceId face : faces) {
            if (!names_.isCurved(face)) {
                snap.planes.push_back(names_.planeOf(face));
                snap.host = snap.host ? snap.host : snap.planes.back();
            }
        }
    }

    /// Whether a drawn body is all that it is on.
    [[nodiscard]] bool isOnDrawing(const Snap& snap) const {
        if (hasNamedWorkPlane() || snap.kind >= Snap::Kind::centre || hostOf(snap)) {
            return false;
        }
        return snap.on ? actions::exists(drawn_, *snap.on)
                       : built_.makers.empty() ||
                             std::ranges::all_of(names_.facesAt(snap.point),
                                                 [&](model::FaceId face) { return drawn_.faces.contains(face); });
    }

    /// On the line in which a plane touches the round face under the pointer, at a round angle.
    [[nodiscard]] std::optional<Snap> onTangent() const {
        const std::optional<actions::NamedCylinder> round =
            face_ ? names_.cylinderOf(std::get<model::FaceId>(face_->item)) : std::nullopt;
        if (!round) {
            return std::nullopt;
        }
        const Vec2 radial =
            construct::frameFacing({}, round->surface.axis).flatten(round->surface.radialTo(face_->point));
        const double exact = std::atan2(radial.y, radial.x) / geometry::radiansPerDegree;
        const double step = std::abs(std::remainder(exact, 90)) < 15 ? 90 : 15;
        const double degrees = step * std::round(exact / step) + 0.0;
        const NamedPlane touching = round->planeFacing(degrees, true);
        const bool isHollow =
            dot(model::planeOf(built_.solid, built_.solid.faces[std::get<model::FaceId>(face_->item)]).normal,
                touching.plane.normal) < 0;
        return Snap{.point = face_->point - round->surface.radialTo(face_->point) +
                             round->surface.radius * touching.plane.normal,
                    .kind = Snap::Kind::face,
                    .host = isHollow ? touching.reversed() : touching,
                    .planes = {round->planeFacing(degrees + 90, false)}};
    }

    [[nodiscard]] NamedPlane planeUnder() const {
        if (workPlane() || !face_) {
            return workPlane().value_or(actions::fixedPlane({}));
        }
        return names_.planeOf(std::get<model::FaceId>(face_->item));
    }

    [[nodiscard]] Snap inPlane(const NamedPlane& host, const std::optional<SnapStart>& start) const {
        Snap snap = refined(plainSnapAt(editor_, pixel_, start), start);
        const std::optional<Snap> middle = snap.kind <= Snap::Kind::edge && !snap.guide ? onFaceCentre() : std::nullopt;
        const bool isOnVisibleEdge = snap.kind == Snap::Kind::edge && !editor_.solidPicker().isHidden(snap.point);
        snap = middle && (!middle->isOnCentreLine || !isOnVisibleEdge) ? *middle : snap;
        if (snap.kind == Snap::Kind::origin) {
            snap.planes = {{{{}, {1, 0, 0}}, {"yz"}}, {{{}, {0, -1, 0}}, {"xz"}}};
        }
        if ((snap.kind >= Snap::Kind::edge || snap.guide || snap.isOnCentreLine) && liesIn(host, snap.point)) {
            name(snap);
        } else if (const std::optional<Snap> cut = onSection(host)) {
            snap = *cut;
        } else if (const std::optional<Vec3> point = pointOn(host.plane)) {
            snap = {*point, host.name.text == "xy" ? Snap::Kind::ground
                            : workPlane()          ? Snap::Kind::plane
                                                   : Snap::Kind::face};
        } else {
            throw model::InputError("the plane to draw on is seen edge-on. Turn the view");
        }
        snap.host = host;
        return snap;
    }

    [[nodiscard]] Snap first() const {
        if (!workPlane()) {
            Snap snap = refined(plainSnapAt(editor_, pixel_), std::nullopt);
            const bool isOnSomething = snap.kind >= Snap::Kind::edge && !editor_.solidPicker().isHidden(snap.point);
            if (isOnSomething) {
                name(snap);
            }
            if (isOnSomething && snap.host) {
                return snap;
            }
            if (std::optional<Snap> tangent = onTangent()) {
                return *tangent;
            }
        }
        return inPlane(planeUnder(), std::nullopt);
    }

    [[nodiscard]] std::optional<RegionHit> region() const {
        const Vec3 sight = editor_.camera().rayThrough(pixel_).direction;
        const model::FaceId face = face_ ? std::get<model::FaceId>(face_->item) : model::FaceId{};
        const std::optional<NamedPlane> flat =
            face_ && !names_.isCurved(face) ? std::optional(names_.planeOf(face)) : std::nullopt;
        std::optional<RegionHit> best;
        for (const NamedPlane& plane : actions::sketchPlanesOf(drawn_, built_)) {
            const std::optional<Vec3> point = pointOn(plane.plane);
            const bool isWorkedOn = point && workPlane() && liesIn(*workPlane(), *point);
            if (!point || (flat && liesIn(*flat, *point)) ||
                (face_ && !isWorkedOn && dot(*point - face_->point, sight) > 0) ||
                (best && dot(*point - best->point, sight) > 0)) {
                continue;
            }
            if (std::optional<actions::Region> found = regionAround(drawn_, names_, plane, *point, false)) {
                best = RegionHit{std::move(*found), *point};
            }
        }
        if (std::optional<actions::Region> found =
                !best && flat ? regionAround(drawn_, names_, *flat, face_->point, true) : std::nullopt) {
            best = RegionHit{std::move(*found), face_->point, face};
        }
        return best;
    }

private:
    const edit::Editor& editor_;
    const model::Document& drawn_;
    const construct::Built& built_;
    actions::SolidNames names_;
    Vec2 pixel_;
    std::optional<actions::Hit> face_;
};

} // namespace

Snap withFooting(const edit::Editor& editor, Snap snap, Vec2 pixel, const std::optional<SnapStart>& start) {
    if (editor.document().recipe.empty() && !construct::hasPlanes(editor.document())) {
        return snap;
    }
    const Footing footing(editor, pixel);
    snap = footing.refined(std::move(snap), start);
    if (footing.isOnDrawing(snap)) {
        return snap;
    }
    footing.name(snap);
    return snap.host || snap.kind != Snap::Kind::face ? snap : footing.onTangent().value_or(snap);
}

Snap sketchSnapAt(const edit::Editor& editor, Vec2 pixel, const Snap* first, const Snap* previous) {
    const Footing footing(editor, pixel);
    if (first == nullptr) {
        return footing.first();
    }
    std::optional<SnapStart> start;
    if (previous != nullptr) {
        const construct::Frame frame = first->host.value().frame();
        start = SnapStart{.point = previous->point, .plane = first->host->plane};
        for (const Vec3& way : {frame.u, frame.v()}) {
            const actions::Guide axis = actions::axisGuide(dominantAxis(way));
            start->guides.push_back(norm(cross(axis.direction, way)) < 1e-12
                                        ? axis
                                        : actions::Guide{.direction = way, .cue = "Square to the plane's sides"});
        }
    }
    return footing.inPlane(first->host.value(), start);
}

std::optional<RegionHit> regionAt(const edit::Editor& editor, Vec2 pixel) {
    return Footing(editor, pixel).region();
}

void drawRegion(const actions::Region& region, scene::Ink ink, scene::Overlay& overlay) {
    std::vector<geometry::Polygon> loops;
    std::vector<Vec2> pixels;
    for (const std::vector<actions::Stretch>& loop : region.cell) {
        geometry::Polygon& polygon = loops.emplace_back();
        for (const actions::Stretch& side : loop) {
            const std::vector<Vec2> points = side.points();
            for (std::size_t i = 1; i < points.size(); ++i) {
                overlay.line(region.figure.frame.lift(points[i - 1]), region.figure.frame.lift(points[i]), {ink, 2});
                polygon.push_back(points[i]);
                pixels.push_back(overlay.camera().toScreen(region.figure.frame.lift(points[i])));
            }
        }
    }
    for (const auto& [a, b, c] : geometry::triangulate(loops)) {
        overlay.tint({pixels[a], pixels[b], pixels[c]}, ink, 0.25F);
    }
}

} // namespace knarr::pointing
