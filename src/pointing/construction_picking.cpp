#include "pointing/construction_picking.hpp"

#include "construct/planes.hpp"
#include "geometry/segment.hpp"
#include "model/face_shape.hpp"
#include "pointing/snapping.hpp"

namespace knarr::pointing {

std::optional<actions::Hit> stepAt(const edit::Editor& editor, Vec2 pixel) {
    const construct::Built& built = *editor.built(editor.history().current());
    const scene::Camera& camera = editor.camera();
    std::optional<actions::Hit> best;
    double least = 6;
    const auto consider = [&](model::StepId step, const Vec3& point, double favour) {
        if (const double miss = distance(camera.toScreen(point), pixel) - favour;
            miss < least && camera.isInFront(point)) {
            least = miss;
            best = actions::Hit{step, point};
        }
    };
    for (const model::Step& step : built.solid.recipe.steps) {
        if (present::isOnlyAProfile(step)) {
            continue;
        }
        for (const construct::Object* shape : present::shapesOf(*present::objectOf(built, step.id))) {
            present::forEachPiece(*shape, [&](const Vec3& from, const Vec3& to) {
                consider(step.id,
                         mix(from, to, geometry::fractionOnSegment(pixel, camera.toScreen(from), camera.toScreen(to))),
                         0);
            });
            if (const auto* point = shape->as<construct::Point>()) {
                consider(step.id, point->frame.origin, 3);
            }
        }
        const auto* circle = editor.settings.constraints && !step.operation.ends_with("_about")
                                 ? present::objectOf(built, step.id)->as<construct::Circle>()
                                 : nullptr;
        if (circle != nullptr && !best && distance(present::leaderOf(*circle, camera)[1], pixel) < 14) {
            best = actions::Hit{step.id, camera.atDepthOf(circle->frame.origin, pixel)};
        }
    }
    return best;
}

std::optional<actions::Hit> makerAt(const edit::Editor& editor, Vec2 pixel) {
    const construct::Built& built = *editor.built(editor.history().current());
    const std::optional<actions::Hit> hit =
        built.makers.empty() ? std::nullopt : actions::Picker(built.solid, editor.camera(), false).faceAt(pixel);
    const auto maker = hit ? built.makers.find(std::get<model::FaceId>(hit->item)) : built.makers.end();
    return maker == built.makers.end() ? std::nullopt : std::optional(actions::Hit{maker->second, hit->point});
}

std::optional<actions::Hit> anythingAt(const edit::Editor& editor, Vec2 pixel) {
    const std::optional<actions::Hit> drawn = editor.picker().itemAt(pixel);
    if (editor.document().recipe.empty()) {
        return drawn;
    }
    const bool isThin = drawn && !std::holds_alternative<model::FaceId>(drawn->item);
    const auto missOf = [&](const actions::Hit& hit) { return distance(editor.camera().toScreen(hit.point), pixel); };
    const auto isSketchedVertex = [&] {
        const auto* vertex = std::get_if<model::VertexId>(&drawn->item);
        return vertex != nullptr && model::includes(construct::sketchedVerticesOf(editor.document()), *vertex);
    };
    if (const std::optional<actions::Hit> step = stepAt(editor, pixel);
        step && (!isThin || missOf(*step) < missOf(*drawn) + (isSketchedVertex() ? -1 : 1))) {
        return step;
    }
    const std::optional<actions::Hit> maker = isThin && missOf(*drawn) < 3 ? std::nullopt : makerAt(editor, pixel);
    return maker ? maker : drawn;
}

std::optional<actions::Hit> profileAt(const edit::Editor& editor, Vec2 pixel) {
    const construct::Built& built = *editor.built(editor.history().current());
    const scene::Ray ray = editor.camera().rayThrough(pixel);
    std::optional<actions::Hit> best;
    double least = geometry::infinity;
    for (const model::Step& step : built.solid.recipe.steps) {
        const construct::Object& object = *present::objectOf(built, step.id);
        const auto* circle = object.as<construct::Circle>();
        const auto* outline = object.as<construct::Outline>();
        const bool isFaceted = circle != nullptr
                                   ? !circle->isTrue && !circle->isArc()
                                   : outline != nullptr && std::ranges::none_of(outline->pieces, &solid::Piece::isArc);
        if (!isFaceted || !model::isOfVersionOne(step.operation) || built.hasBooleans ||
            present::featureMadeFrom(built.solid.recipe, step.id) != nullptr) {
            continue;
        }
        const construct::Frame& frame = *frameOf(object);
        const std::optional<Vec3> point = geometry::Plane{frame.origin, frame.normal}.meet(ray.origin, ray.direction);
        geometry::Polygon polygon;
        present::forEachPiece(object, [&](const Vec3& from, const Vec3&) { polygon.push_back(frame.flatten(from)); });
        if (const double area = std::abs(geometry::signedArea(polygon));
            point && area < least && geometry::Region(polygon).contains(frame.flatten(*point)) &&
            !actions::Picker(built.solid, editor.camera(), false).isHidden(*point)) {
            least = area;
            best = actions::Hit{step.id, *point};
        }
    }
    return best;
}

std::optional<Vec3> placeToBuildAt(const edit::Editor& editor, Vec2 pixel) {
    if (const actions::Snap snap = snapAt(editor, pixel);
        snap.kind >= actions::Snap::Kind::midpoint && !editor.picker().isHidden(snap.point)) {
        return snap.point;
    }
    const model::Document& solid = editor.built(editor.history().current())->solid;
    const std::optional<actions::Hit> hit =
        editor.settings.cuttingPlane ? std::nullopt : actions::Picker(solid, editor.camera(), false).faceAt(pixel);
    const Vec3 centre =
        hit ? geometry::centroidOf(positionsOf(solid, solid.faces[std::get<model::FaceId>(hit->item)].loops[0]))
            : Vec3{};
    return hit && distance(editor.camera().toScreen(centre), pixel) <= 9 ? std::optional(centre) : std::nullopt;
}

} // namespace knarr::pointing
