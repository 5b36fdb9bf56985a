#include "present/stage_scene.hpp"

#include "model/face_shape.hpp"

namespace knarr::present {
namespace {

/// A square of round size around the model, in a plane.
struct Grid {
    geometry::PlaneFrame frame;
    Vec2 centre;
    double spacing = 1;
    int halfCount = 1;

    Grid(const model::Document& document, const geometry::PlaneFrame& on, double margin) : frame(on) {
        const double size = document.vertices.size() > 1 ? sizeOf(document) : 150 / millimetresIn(document.units);
        spacing = std::pow(10, std::round(std::log10(size / 16)));
        halfCount = static_cast<int>(std::ceil(margin * size / spacing / 2)) * 2;
        const Vec2 middle = frame.flatten(boundsOf(document).centre());
        centre = spacing * Vec2{std::round(middle.x / spacing), std::round(middle.y / spacing)};
    }

    [[nodiscard]] Vec3 at(int column, int row) const {
        return frame.lift(centre + spacing * Vec2{1.0 * column, 1.0 * row});
    }

    void draw(scene::Scene& scene, const scene::Pen& pen) const {
        for (int i = -halfCount; i <= halfCount; ++i) {
            scene.strokes.push_back({at(i, -halfCount), at(i, halfCount), pen});
            scene.strokes.push_back({at(-halfCount, i), at(halfCount, i), pen});
        }
    }
};

void addGround(const model::Document& document, scene::Scene& scene) {
    geometry::PlaneFrame ground;
    ground.u = {1, 0, 0};
    ground.v = {0, 1, 0};
    const Grid grid(document, ground, 0.8);
    grid.draw(scene, {scene::Ink::grid, 1, false, scene::Behind::backdrop});
    constexpr std::array inks{scene::Ink::axisX, scene::Ink::axisY, scene::Ink::axisZ};
    for (std::size_t axis = 0; axis < 3; ++axis) {
        scene.strokes.push_back({{},
                                 (1.5 * grid.spacing * grid.halfCount) * geometry::axisVector(axis),
                                 {inks[axis], 0.7F, false, scene::Behind::gone}});
    }
}

/// Where the face's sides pass through the plane, in pairs along the line that the two share.
void addCut(const model::Document& document, const model::Face& face, const geometry::Plane& plane,
            scene::Scene& scene) {
    const double near = 1e-9 * sizeOf(document);
    std::vector<Vec3> crossings;
    forEachSide(face, [&](model::VertexId from, model::VertexId to) {
        const double a = plane.heightOf(document.at(from));
        const double b = plane.heightOf(document.at(to));
        if ((a > near) != (b > near)) {
            crossings.push_back(mix(document.at(from), document.at(to), a / (a - b)));
        }
    });
    const Vec3 along = crossings.empty() ? Vec3{} : cross(plane.normal, planeOf(document, face).normal);
    std::ranges::sort(crossings, {}, [&](const Vec3& point) { return dot(point, along); });
    for (std::size_t i = 1; i < crossings.size(); i += 2) {
        scene.strokes.push_back(
            {crossings[i - 1], crossings[i], {scene::Ink::guide, 2.2F, false, scene::Behind::dashed}});
    }
}

void addCuttingPlane(const model::Document& document, const actions::CuttingPlane& cutting, scene::Scene& scene) {
    const geometry::Plane& plane = cutting.plane;
    geometry::PlaneFrame frame(plane);
    const Vec3 level = cross({0, 0, 1}, plane.normal);
    frame.origin = plane.footOf({});
    frame.u = norm(level) > 1e-6 ? unit(level) : Vec3{1, 0, 0};
    frame.v = cross(plane.normal, frame.u);
    const Grid grid(document, frame, 0.45);
    const int end = grid.halfCount;
    // A little behind, so that a face that lies in the plane stays in sight.
    const Vec3 back = -1e-3 * grid.spacing * end * plane.normal;
    const std::array corners{grid.at(-end, -end), grid.at(end, -end), grid.at(end, end), grid.at(-end, end)};
    for (const std::size_t i : {1U, 2U}) {
        scene.facets.push_back({{corners[0] + back, corners[i] + back, corners[i + 1] + back},
                                {},
                                scene::Ink::plane,
                                cutting.opaque ? 1 : 0.25F});
    }
    for (std::size_t i = 0; i < corners.size(); ++i) {
        scene.strokes.push_back(
            {corners[i], corners[(i + 1) % corners.size()], {scene::Ink::reference, 1, false, scene::Behind::gone}});
    }
    if (cutting.grid) {
        grid.draw(scene, {scene::Ink::stale, 0.5F, false, scene::Behind::gone});
    }
    for (std::size_t rank = 0; cutting.shadows && rank < document.edges.size(); ++rank) {
        const auto [a, b] = document.edges.atRank(rank).ends;
        scene.strokes.push_back({plane.footOf(document.at(a)),
                                 plane.footOf(document.at(b)),
                                 {scene::Ink::reference, 2.4F, false, scene::Behind::gone}});
    }
    for (std::size_t rank = 0; cutting.poles && rank < document.vertices.size(); ++rank) {
        const Vec3& at = document.vertices.atRank(rank).at;
        scene.strokes.push_back({at, plane.footOf(at), {scene::Ink::guide, 0.8F, true, scene::Behind::gone}});
        scene.markers.push_back({plane.footOf(at), scene::Shape::disc, scene::Ink::guide, 4, scene::Behind::gone});
    }
    for (std::size_t rank = 0; cutting.cuts && rank < document.faces.size(); ++rank) {
        addCut(document, document.faces.atRank(rank), plane, scene);
    }
}

} // namespace

void addStage(const model::Document& document, const actions::Settings& settings, bool isOnPaper, scene::Scene& scene) {
    scene.photo = settings.photo;
    if (settings.ground && !settings.photo && !isOnPaper) {
        addGround(document, scene);
    }
    if (settings.cuttingPlane) {
        addCuttingPlane(document, *settings.cuttingPlane, scene);
    }
}

} // namespace knarr::present
