#include "edit/construction_scene.hpp"

#include "edit/quantities.hpp"
#include "edit/snapping.hpp"
#include "geometry/segment.hpp"
#include "model/face_shape.hpp"
#include "model/topology.hpp"

namespace knarr::edit {
namespace {

using construct::Object;

/// Calls `visit(from, to)` with each straight piece of a curve.
template <class Visit>
void forEachPiece(const Object& object, Visit visit) {
    const std::vector<construct::Outline::Corner> corners = cornersOf(object);
    const bool isClosed = kindOf(object) == "circle" || kindOf(object) == "outline";
    for (std::size_t i = 0; corners.size() > 1 && i + (isClosed ? 0 : 1) < corners.size(); ++i) {
        visit(corners[i].at, corners[(i + 1) % corners.size()].at);
    }
}

/// A part that changes no solid would otherwise be invisible, so its members stand for it.
std::vector<const Object*> shapesOf(const Object& object) {
    std::vector<const Object*> shapes{&object};
    if (const auto* part = object.as<construct::Part>(); part != nullptr && part->features.empty()) {
        std::ranges::for_each(part->members, [&](const auto& member) { shapes.push_back(member.second.get()); });
    }
    return shapes;
}

/// Where a circle's size is written: a little way out from its rim, up and to the left.
std::array<Vec2, 2> leaderOf(const construct::Circle& circle, const Camera& camera) {
    const auto toCorner = [&](const construct::Outline::Corner& corner) {
        return dot(camera.toScreen(corner.at), {1, 1.5});
    };
    const Vec2 rim = camera.toScreen(std::ranges::min(cornersOf(circle), {}, toCorner).at);
    return {rim, rim + Vec2{-26, -22}};
}

} // namespace

const construct::Ref& objectOf(const construct::Built& built, model::StepId step) {
    return built.evaluation.objects.at(built.solid.recipe.steps[step].name);
}

const model::Step* featureMadeFrom(const model::Recipe& recipe, model::StepId profile) {
    const auto found = std::ranges::find_if(recipe.steps, [&](const model::Step& step) {
        return (step.operation == "add" || step.operation == "cut" || step.operation == "hole") &&
               step.arguments[0] == recipe.steps[profile].name;
    });
    return found == recipe.steps.end() ? nullptr : &*found;
}

void drawSilhouettes(const Editor& editor, Overlay& overlay) {
    constexpr std::size_t mostEdges = 1500;
    const construct::Built& built = *editor.built();
    if (built.smoothEdges.empty() || built.smoothEdges.size() > mostEdges) {
        return;
    }
    const model::Topology topology(built.solid);
    const Picker picker(built.solid, overlay.camera(), false);
    for (const model::EdgeId edge : built.smoothEdges) {
        const Vec3 middle = pointOn(built.solid, edge, 0.5);
        const Vec3 sight = overlay.camera().rayThrough(overlay.camera().toScreen(middle)).direction;
        const auto facesAway = [&](const model::Topology::Use& use) {
            return dot(planeOf(built.solid, built.solid.faces[use.face]).normal, sight) > 0;
        };
        if (std::ranges::count_if(topology.usesOf(edge), facesAway) != 1) {
            continue;
        }
        if (const bool hidden = picker.isHidden(middle); !hidden || editor.settings.hiddenLines) {
            overlay.line(pointOn(built.solid, edge, 0), pointOn(built.solid, edge, 1),
                         {Ink::solidEdge, hidden ? 0.8F : 1.4F, hidden});
        }
    }
}

void addConstructions(const construct::Built& built, std::span<const model::StepId> selected, bool showsHidden,
                      Scene& scene) {
    const Behind behind = showsHidden ? Behind::dashed : Behind::gone;
    for (const model::Step& step : built.solid.recipe.steps) {
        const bool isSelected = model::includes(selected, step.id);
        const Ink ink = isSelected ? Ink::selected : Ink::guide;
        for (const Object* shape : shapesOf(*objectOf(built, step.id))) {
            forEachPiece(*shape, [&](const Vec3& from, const Vec3& to) {
                scene.strokes.push_back({from, to, {ink, isSelected ? 4 : 1.6F, false, behind}});
            });
            if (const auto* point = shape->as<construct::Point>()) {
                scene.markers.push_back({point->frame.origin, Shape::cross, ink, isSelected ? 14.0F : 9.0F, behind});
            }
        }
    }
}

void highlightStep(const construct::Built& built, model::StepId step, Ink ink, Overlay& overlay) {
    if (!built.solid.recipe.steps.contains(step)) {
        return;
    }
    for (const Object* shape : shapesOf(*objectOf(built, step))) {
        forEachPiece(*shape, [&](const Vec3& from, const Vec3& to) { overlay.line(from, to, {ink, 4}); });
        if (shape->as<construct::Point>() != nullptr || shape->as<construct::Plane>() != nullptr) {
            overlay.marker(frameOf(*shape)->origin, Shape::ring, ink, 16);
        }
    }
    if (const auto* part = objectOf(built, step)->as<construct::Part>()) {
        for (const construct::Feature& feature : part->features) {
            forEachPiece(feature.outline, [&](const Vec3& from, const Vec3& to) { overlay.line(from, to, {ink, 3}); });
        }
    }
}

void labelConstructions(const Editor& editor, Overlay& overlay) {
    const construct::Built& built = *editor.built();
    const model::Recipe& recipe = built.solid.recipe;
    for (const model::Step& step : recipe.steps) {
        const Object& object = *objectOf(built, step.id);
        if (const auto* circle = object.as<construct::Circle>()) {
            const auto [rim, place] = leaderOf(*circle, overlay.camera());
            if (overlay.label(place,
                              circle->isArc() ? "R " + lengthText(editor, circle->radius)
                                              : "Ø " + lengthText(editor, 2 * circle->radius),
                              Ink::dimension)) {
                overlay.line(rim, place, {Ink::dimension, 1});
            }
        }
        const model::Step* subject = object.as<double>() != nullptr ? recipe.findStep(step.arguments[0]) : nullptr;
        const auto corners =
            subject != nullptr ? cornersOf(*objectOf(built, subject->id)) : std::vector<construct::Outline::Corner>{};
        if (!corners.empty()) {
            const auto late = std::ranges::find(recipe.late, step.name, &model::LateConstraint::measure);
            const std::string value =
                quantityText(editor, editor.kinds().of(step.name).quantity(), *object.as<double>());
            overlay.labelNear(overlay.camera().toScreen(mix(corners.front().at, corners.back().at, 0.5)),
                              late == recipe.late.end()                        ? '(' + step.name + " = " + value + ')'
                              : late->target == "0" && step.operation == "gap" ? "tangent"
                                                                               : late->target + " = " + value,
                              late == recipe.late.end() ? Ink::reference : Ink::dimension, false);
        }
    }
}

std::optional<Hit> stepAt(const Editor& editor, Vec2 pixel) {
    const construct::Built& built = *editor.built(editor.history().current());
    const Camera& camera = editor.camera();
    std::optional<Hit> best;
    double least = 6;
    const auto consider = [&](model::StepId step, const Vec3& point, double favour) {
        if (const double miss = distance(camera.toScreen(point), pixel) - favour;
            miss < least && camera.isInFront(point)) {
            least = miss;
            best = Hit{step, point};
        }
    };
    for (const model::Step& step : built.solid.recipe.steps) {
        for (const Object* shape : shapesOf(*objectOf(built, step.id))) {
            forEachPiece(*shape, [&](const Vec3& from, const Vec3& to) {
                consider(step.id,
                         mix(from, to, geometry::fractionOnSegment(pixel, camera.toScreen(from), camera.toScreen(to))),
                         0);
            });
            if (const auto* point = shape->as<construct::Point>()) {
                consider(step.id, point->frame.origin, 3);
            }
        }
        const auto* circle = editor.settings.constraints ? objectOf(built, step.id)->as<construct::Circle>() : nullptr;
        if (circle != nullptr && !best && distance(leaderOf(*circle, camera)[1], pixel) < 14) {
            best = Hit{step.id, camera.atDepthOf(circle->frame.origin, pixel)};
        }
    }
    return best;
}

std::optional<Hit> makerAt(const Editor& editor, Vec2 pixel) {
    const construct::Built& built = *editor.built(editor.history().current());
    const std::optional<Hit> hit =
        built.makers.empty() ? std::nullopt : Picker(built.solid, editor.camera(), false).faceAt(pixel);
    const auto maker = hit ? built.makers.find(std::get<model::FaceId>(hit->item)) : built.makers.end();
    return maker == built.makers.end() ? std::nullopt : std::optional(Hit{maker->second, hit->point});
}

std::optional<Hit> anythingAt(const Editor& editor, Vec2 pixel) {
    const std::optional<Hit> drawn = editor.picker().itemAt(pixel);
    if (editor.document().recipe.empty()) {
        return drawn;
    }
    const bool isThin = drawn && !std::holds_alternative<model::FaceId>(drawn->item);
    const auto missOf = [&](const Hit& hit) { return distance(editor.camera().toScreen(hit.point), pixel); };
    if (const std::optional<Hit> step = stepAt(editor, pixel);
        step && (!isThin || missOf(*step) < missOf(*drawn) + 1)) {
        return step;
    }
    const std::optional<Hit> maker = isThin && missOf(*drawn) < 3 ? std::nullopt : makerAt(editor, pixel);
    return maker ? maker : drawn;
}

void highlightItem(const Editor& editor, const Item& item, Ink ink, Overlay& overlay) {
    if (const auto* step = std::get_if<model::StepId>(&item)) {
        highlightStep(*editor.built(), *step, ink, overlay);
    } else {
        overlay.highlight(editor.built()->solid, item, ink);
    }
}

std::optional<Hit> profileAt(const Editor& editor, Vec2 pixel) {
    const construct::Built& built = *editor.built(editor.history().current());
    const Ray ray = editor.camera().rayThrough(pixel);
    std::optional<Hit> best;
    double least = geometry::infinity;
    for (const model::Step& step : built.solid.recipe.steps) {
        const Object& object = *objectOf(built, step.id);
        if ((kindOf(object) != "circle" && kindOf(object) != "outline") ||
            featureMadeFrom(built.solid.recipe, step.id) != nullptr) {
            continue;
        }
        const construct::Frame& frame = *frameOf(object);
        const std::optional<Vec3> point = geometry::Plane{frame.origin, frame.normal}.meet(ray.origin, ray.direction);
        geometry::Polygon polygon;
        forEachPiece(object, [&](const Vec3& from, const Vec3&) { polygon.push_back(frame.flatten(from)); });
        if (const double area = std::abs(geometry::signedArea(polygon));
            point && area < least && geometry::Region(polygon).contains(frame.flatten(*point)) &&
            !Picker(built.solid, editor.camera(), false).isHidden(*point)) {
            least = area;
            best = Hit{step.id, *point};
        }
    }
    return best;
}

std::optional<Vec3> placeToBuildAt(const Editor& editor, Vec2 pixel) {
    if (const Snap snap = snapAt(editor, pixel);
        snap.kind >= Snap::Kind::midpoint && !editor.picker().isHidden(snap.point)) {
        return snap.point;
    }
    const model::Document& solid = editor.built(editor.history().current())->solid;
    const std::optional<Hit> hit =
        editor.settings.cuttingPlane ? std::nullopt : Picker(solid, editor.camera(), false).faceAt(pixel);
    const Vec3 centre =
        hit ? geometry::centroidOf(positionsOf(solid, solid.faces[std::get<model::FaceId>(hit->item)].loops[0]))
            : Vec3{};
    return hit && distance(editor.camera().toScreen(centre), pixel) <= 9 ? std::optional(centre) : std::nullopt;
}

} // namespace knarr::edit
