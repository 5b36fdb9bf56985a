#include "edit/stage_scene.hpp"

namespace knarr::edit {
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

    void draw(Scene& scene, const Pen& pen) const {
        for (int i = -halfCount; i <= halfCount; ++i) {
            scene.strokes.push_back({at(i, -halfCount), at(i, halfCount), pen});
            scene.strokes.push_back({at(-halfCount, i), at(halfCount, i), pen});
        }
    }
};

void addGround(const model::Document& document, Scene& scene) {
    geometry::PlaneFrame ground;
    ground.u = {1, 0, 0};
    ground.v = {0, 1, 0};
    const Grid grid(document, ground, 0.8);
    grid.draw(scene, {Ink::grid, 1, false, Behind::backdrop});
    constexpr std::array inks{Ink::axisX, Ink::axisY, Ink::axisZ};
    for (std::size_t axis = 0; axis < 3; ++axis) {
        scene.strokes.push_back({{},
                                 (1.5 * grid.spacing * grid.halfCount) * geometry::axisVector(axis),
                                 {inks[axis], 0.7F, false, Behind::gone}});
    }
}

} // namespace

void addStage(const model::Document& document, const Settings& settings, Scene& scene) {
    if (settings.ground) {
        addGround(document, scene);
    }
}

} // namespace knarr::edit
