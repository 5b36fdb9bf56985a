#include "character/survey.hpp"

#include "model/face_shape.hpp"
#include "model/topology.hpp"

namespace knarr::character {
namespace {

using Axes = std::array<Vec3, 3>;

/// A short edge is near to every axis, so its direction has to agree too.
constexpr double widestSine = 2e-3;

std::vector<Level> levelsOf(const model::Document& document, const Survey& body) {
    std::vector<Level> levels;
    for (const model::FaceId id : body.faces) {
        const model::Face& face = document.faces[id];
        const Vec3 normal = body.inAxes(planeOf(document, face).normal);
        Level level{id, dominantAxis(normal), 0, normal[dominantAxis(normal)] > 0, {}, cornersOf(face)};
        for (const model::VertexId corner : level.corners) {
            level.bounds.add(body.inAxes(document.at(corner)));
        }
        if ((level.bounds.high - level.bounds.low)[level.axis] <= body.near &&
            norm(cross(normal, geometry::axisVector(level.axis))) < widestSine) {
            level.height = level.bounds.centre()[level.axis];
            model::makeSet(level.corners);
            levels.push_back(std::move(level));
        }
    }
    return levels;
}

double lengthAlongAxes(const model::Document& document, const Survey& body) {
    double total = 0;
    for (const model::EdgeId edge : body.edges) {
        total += body.axisAlong(spanOf(document, edge)) ? lengthOf(document, edge) : 0;
    }
    for (const Level& level : levelsOf(document, body)) {
        total += level.bounds.diagonal();
    }
    return total;
}

/// The same three lines, each called after the model's axis that it is nearest to.
Axes inUsualOrder(Axes axes) {
    for (const std::size_t k : {2U, 1U}) {
        std::swap(axes[k], *std::max_element(axes.begin(), axes.begin() + k + 1, [k](const Vec3& a, const Vec3& b) {
                      return std::abs(a[k]) < std::abs(b[k]);
                  }));
        axes[k] = axes[k][k] < 0 ? -axes[k] : axes[k];
    }
    axes[0] = cross(axes[1], axes[2]);
    // A part that is only turned on the ground keeps the very z axis.
    for (Vec3& axis : axes) {
        for (std::size_t k = 0; k < 3; ++k) {
            axis[k] = std::abs(axis[k]) < 1e-9 ? 0 : axis[k];
        }
    }
    return axes;
}

/// The model's own, unless a large face and a long edge of it give clearly better ones.
Axes axesOf(const model::Document& document, const model::Topology& topology, Survey body) {
    constexpr std::size_t facesTried = 5;
    constexpr std::size_t edgesTried = 3;
    Axes best = body.axes;
    double most = 1.4 * lengthAlongAxes(document, body);
    std::vector<std::pair<double, model::FaceId>> largest;
    for (const model::FaceId face : body.faces) {
        largest.emplace_back(-areaOf(document, document.faces[face]), face);
    }
    std::ranges::sort(largest);
    for (const auto& [area, face] : std::span(largest).first(std::min(facesTried, largest.size()))) {
        const Vec3 normal = planeOf(document, document.faces[face]).normal;
        std::vector<model::EdgeId> sides = topology.edgesOf(document.faces[face]);
        std::ranges::stable_sort(sides, {}, [&](model::EdgeId edge) { return -lengthOf(document, edge); });
        for (const model::EdgeId side : std::span(sides).first(std::min(edgesTried, sides.size()))) {
            const Vec3 across = unit(cross(normal, spanOf(document, side)));
            body.axes = inUsualOrder({cross(across, normal), across, normal});
            if (const double length = across == Vec3{} ? 0 : lengthAlongAxes(document, body); length > most) {
                most = 1.001 * length;
                best = body.axes;
            }
        }
    }
    return best;
}

bool areAlike(const std::vector<double>& sizes) {
    const auto [least, most] = std::ranges::minmax(sizes);
    return most <= (1 + 2e-4) * least;
}

bool isRegular(const model::Document& document, const Survey& body) {
    std::vector<double> lengths;
    std::vector<double> areas;
    std::vector<double> rims;
    for (const model::FaceId face : body.faces) {
        areas.push_back(areaOf(document, document.faces[face]));
        rims.push_back(0);
        forEachSide(document.faces[face], [&](model::VertexId from, model::VertexId to) {
            rims.back() += lengths.emplace_back(distance(document.at(from), document.at(to)));
        });
    }
    return body.faces.size() >= 4 && (areAlike(lengths) || (areAlike(areas) && areAlike(rims)));
}

} // namespace

std::optional<std::size_t> Survey::axisAlong(const Vec3& span) const {
    const std::size_t axis = dominantAxis(inAxes(span));
    const double off = norm(cross(span, axes[axis]));
    return off <= near && off < widestSine * norm(span) ? std::optional(axis) : std::nullopt;
}

Survey surveyOf(const model::Document& document, std::vector<model::FaceId> faces, double slack) {
    const model::Topology topology(document);
    Survey body{.faces = std::move(faces)};
    for (const model::FaceId face : body.faces) {
        std::ranges::copy(topology.edgesOf(document.faces[face]), std::back_inserter(body.edges));
        std::ranges::copy(cornersOf(document.faces[face]), std::back_inserter(body.vertices));
    }
    model::makeSet(body.edges);
    model::makeSet(body.vertices);
    const geometry::Box extent = geometry::boxAround(positionsOf(document, body.vertices));
    body.near = slack * (extent.diagonal() + std::min(extent.farthest() / 50, 4 * extent.diagonal()));
    body.axes = axesOf(document, topology, body);
    for (const model::VertexId vertex : body.vertices) {
        body.bounds.add(body.inAxes(document.at(vertex)));
    }
    body.levels = levelsOf(document, body);
    body.isRegular = isRegular(document, body);
    return body;
}

} // namespace knarr::character
