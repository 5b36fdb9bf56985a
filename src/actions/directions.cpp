#include "actions/directions.hpp"

#include "model/face_shape.hpp"

namespace knarr::actions {
namespace {

class GuideList {
public:
    explicit GuideList(const model::Document& document) : document_(document) {}

    std::vector<Guide> guides;

    void add(Guide guide) {
        guide.direction = unit(guide.direction);
        const auto isSame = [&](const Guide& other) { return norm(cross(other.direction, guide.direction)) < 1e-4; };
        if (guide.direction != Vec3{} && std::ranges::none_of(guides, isSame)) {
            const Guide axis = axisGuide(dominantAxis(guide.direction));
            guides.push_back(isSame(axis) ? axis : guide);
        }
    }

    void addParallel(model::EdgeId edge) { add({directionOf(edge), Guide::Kind::parallel, edge, "Parallel"}); }

    void addPerpendicular(model::EdgeId edge, const Vec3& normal) {
        add({cross(normal, directionOf(edge)), Guide::Kind::perpendicular, edge, "Perpendicular"});
    }

    void addAround(const Item& origin) {
        const auto* vertex = std::get_if<model::VertexId>(&origin);
        const auto* edge = std::get_if<model::EdgeId>(&origin);
        constexpr std::size_t mostGuides = 8;
        for (const model::Edge& each : document_.edges) {
            if (guides.size() < mostGuides &&
                (vertex != nullptr ? each.has(*vertex) : edge != nullptr && each.id == *edge)) {
                addParallel(each.id);
                first_ = first_ == model::EdgeId{} ? each.id : first_;
            }
        }
        for (const model::Face& face : document_.faces) {
            if (edge != nullptr && face.has(document_.edges[*edge].ends[0]) &&
                face.has(document_.edges[*edge].ends[1])) {
                addPerpendicular(*edge, planeOf(document_, face).normal);
            } else if (Item(face.id) == origin) {
                add({document_.at(face.loops[0][1]) - document_.at(face.loops[0][0]),
                     Guide::Kind::other,
                     {},
                     "Parallel"});
                add({planeOf(document_, face).normal, Guide::Kind::other, {}, "Square to face"});
            }
        }
    }

    /// One or two directions are made up to three at right angles.
    void complete() {
        const Guide::Kind kind = first_ == model::EdgeId{} ? Guide::Kind::other : Guide::Kind::perpendicular;
        if (guides.size() == 1) {
            const Vec3 level = cross(guides[0].direction, {0, 0, 1});
            add({norm(level) > 1e-3 ? level : Vec3{1, 0, 0}, kind, first_, "Perpendicular"});
        }
        if (guides.size() == 2) {
            add({cross(guides[0].direction, guides[1].direction), kind, first_, "Perpendicular"});
        }
    }

private:
    [[nodiscard]] Vec3 directionOf(model::EdgeId edge) const {
        return pointOn(document_, edge, 1) - pointOn(document_, edge, 0);
    }

    const model::Document& document_;
    model::EdgeId first_{};
};

} // namespace

scene::Ink Guide::ink() const {
    constexpr std::array inks{scene::Ink::axisX, scene::Ink::axisY, scene::Ink::axisZ};
    return kind == Kind::axis ? inks[dominantAxis(direction)] : scene::Ink::guide;
}

Guide axisGuide(std::size_t axis) {
    constexpr std::array cues{"Along x", "Along y", "Along z"};
    return {geometry::axisVector(axis), Guide::Kind::axis, {}, cues.at(axis)};
}

std::vector<Guide> guidesFrom(const model::Document& document, const Settings& settings,
                              const std::optional<Item>& origin, model::EdgeId reference) {
    GuideList list(document);
    if (settings.directions == Directions::off) {
        return {};
    }
    if (settings.directions == Directions::automatic && origin) {
        list.addAround(*origin);
        list.complete();
    }
    for (std::size_t axis = 0; axis < 3; ++axis) {
        list.add(axisGuide(axis));
    }
    if (settings.directions == Directions::automatic && document.edges.contains(reference)) {
        list.addParallel(reference);
    }
    for (const Vec3& direction : settings.ownDirections) {
        list.add({direction, Guide::Kind::other, {}, "Your direction"});
    }
    if (settings.cuttingPlane) {
        list.add({settings.cuttingPlane->plane.normal, Guide::Kind::other, {}, "Square to plane"});
    }
    return std::move(list.guides);
}

} // namespace knarr::actions
