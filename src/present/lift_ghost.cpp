#include "present/lift_ghost.hpp"

#include "model/face_shape.hpp"
#include "model/names.hpp"

#include <fmt/core.h>

namespace knarr::present {
namespace {

constexpr scene::Pen faint{scene::Ink::hover, 1};
constexpr scene::Pen guessed{scene::Ink::dimension, 2, true};

void drawSweep(const model::Sweep& sweep, scene::Overlay& overlay) {
    const Vec3 rise = (sweep.kind == model::Sweep::Kind::cutThrough ? 0 : sweep.height) * sweep.plane.normal;
    for (const model::Sweep::Loop& loop : sweep.loops) {
        const std::vector<Vec3> points = sweep.pointsOf(loop);
        for (std::size_t i = 0; i < points.size(); ++i) {
            overlay.line(points[i], points[(i + 1) % points.size()], guessed);
            overlay.line(points[i] + rise, points[(i + 1) % points.size()] + rise, guessed);
        }
        std::ranges::for_each(
            loop, [&](const model::Sweep::Side& side) { overlay.line(side.from, side.from + rise, guessed); });
    }
}

} // namespace

void drawGhost(const actions::Lifted& lifted, scene::Overlay& overlay) {
    if (lifted.upstand) {
        drawSweep(*lifted.upstand, overlay);
    }
    if (lifted.upstand || lifted.result.readings.empty()) {
        return;
    }
    const lift::Reading& reading = lifted.result.readings[0];
    for (model::Sweep sweep : reading.sweeps) {
        sweep.map([&](const Vec3& point) { return lifted.pointOf(point); },
                  [&](const Vec3& way) { return lifted.directionOf(way); });
        drawSweep(sweep, overlay);
    }
    model::Document solid = reading.document;
    for (model::Vertex& vertex : solid.vertices) {
        const Vec3 eye = reading.eye.value_or(Vec3{});
        vertex.at += reading.eye ? vertex.at.z / (eye.z - vertex.at.z) * (vertex.at - Vec3{eye.x, eye.y, 0}) : Vec3{};
    }
    const auto pixelOf = [&](model::VertexId vertex) {
        return overlay.camera().toScreen(lifted.pointOf(solid.at(vertex)));
    };
    for (const model::Face& face : solid.faces) {
        const Vec3 normal = planeOf(solid, face).normal;
        for (const auto& [a, b, c] : dot(lifted.directionOf(normal), overlay.camera().towardEye()) > 0
                                         ? trianglesOf(solid, face)
                                         : std::vector<model::Triangle>{}) {
            overlay.tint({pixelOf(a), pixelOf(b), pixelOf(c)}, scene::Ink::hover,
                         static_cast<float>(0.17 + dot(normal, {0.06, -0.1, 0})));
        }
    }
    for (const model::Edge& edge : solid.edges) {
        overlay.line(pixelOf(edge.ends[0]), pixelOf(edge.ends[1]),
                     model::includes(reading.guessedEdges, edge.id) ? guessed : faint);
    }
}

std::string describeGhost(const actions::Lifted& lifted) {
    if (lifted.upstand) {
        constexpr std::array kinds{"boss", "pocket", "hole"};
        return fmt::format("It looks like a {} on that face. Press Lift, or draw on.",
                           kinds.at(static_cast<std::size_t>(lifted.upstand->kind)));
    }
    if (lifted.result.readings.empty()) {
        return {};
    }
    const lift::Reading& reading = lifted.result.readings[0];
    if (!reading.sweeps.empty()) {
        return reading.isProfile() ? "It looks like a flat profile. Press Lift to make it a region to push."
                                   : "It looks like a solid with round parts. Press Lift, or draw on.";
    }
    return fmt::format(
        "It looks like a solid of {}. Press Lift, or draw on.{}", model::counted(reading.document.faces.size(), "face"),
        reading.guessedEdges.empty() ? "" : " Dashed edges are guessed: to correct one, draw with Shift.");
}

} // namespace knarr::present
