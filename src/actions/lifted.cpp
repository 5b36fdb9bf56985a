#include "actions/lifted.hpp"

#include "actions/readings.hpp"
#include "construct/builder.hpp"
#include "lift/upstands.hpp"
#include "model/editing.hpp"

namespace knarr::actions {

void Lifted::read(const lift::Options& options) {
    const std::vector<lift::Stroke> strokes = lift::strokesOf(*sketch, edges, view);
    construct::Evaluator evaluator;
    const construct::Built built = build(withoutStrokes(), evaluator, construct::roughly);
    model::Document seen = built.solid;
    seen.faces.removeIf([&](const model::Face& face) { return built.isCurved(face.id); });
    const std::array<Vec3, 3> axes = view.axes();
    std::ranges::for_each(seen.vertices, [&](model::Vertex& vertex) {
        vertex.at = {dot(vertex.at, axes[0]), dot(vertex.at, axes[1]), dot(vertex.at, axes[2])};
    });
    upstand = lift::upstandOf(strokes, seen);
    if (upstand) {
        const auto turn = [&](const Vec3& image) { return directionOf(image); };
        upstand->map(turn, turn);
    }
    result = readingsOf(strokes, options);
}

Vec3 Lifted::directionOf(const Vec3& image) const {
    const std::array<Vec3, 3> axes = view.axes();
    return image.x * axes[0] + image.y * axes[1] + image.z * axes[2];
}

Vec3 Lifted::pointOf(const Vec3& image) const {
    return directionOf(image + Vec3{0, 0, dot(pointOn(*sketch, edges[0], 0), unit(view.towardEye))});
}

model::Document Lifted::withoutStrokes() const {
    model::Document document = *sketch;
    removeEdges(document, edges);
    document.drawing.reset();
    if (document.picture) {
        document.picture->isShown = false;
    }
    return document;
}

} // namespace knarr::actions
