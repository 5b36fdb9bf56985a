#include "actions/joinery/blocks.hpp"

#include "actions/selection.hpp"
#include "geometry/tolerance.hpp"
#include "model/bodies.hpp"
#include "model/face_shape.hpp"

namespace knarr::actions {

Block::Block(const model::Document& document, std::vector<model::VertexId> own) : vertices(std::move(own)) {
    model::makeSet(vertices);
    bounds = geometry::boxAround(positionsOf(document, vertices));
    const double near = nearnessIn(document);
    for (const model::Face& face : document.faces) {
        if (!has(face.loops[0][0])) {
            continue;
        }
        const Vec3 normal = planeOf(document, face).normal;
        const std::size_t axis = dominantAxis(normal);
        if (const geometry::Box box = boundsOf(document, face); box.high[axis] - box.low[axis] <= near) {
            flanks.push_back({axis, box.low[axis], normal[axis] < 0 ? -1.0 : 1.0, face.id, cornersOf(face), box});
        } else {
            askew.push_back(face.id);
        }
    }
}

const Flank* Block::end(std::size_t axis, double sense) const {
    const double at = (sense < 0 ? bounds.low : bounds.high)[axis];
    const auto found = std::ranges::find_if(flanks, [&](const Flank& flank) {
        return flank.axis == axis && flank.sense == sense && std::abs(flank.at - at) <= 1e-7 * bounds.diagonal();
    });
    return found == flanks.end() ? nullptr : &*found;
}

std::array<std::size_t, 3> Block::axesBySize() const {
    std::array<std::size_t, 3> axes{0, 1, 2};
    std::ranges::stable_sort(axes, {}, [&](std::size_t axis) { return bounds.high[axis] - bounds.low[axis]; });
    return axes;
}

const char* Block::nameOfSize(std::size_t axis) const {
    constexpr std::array names{"width", "depth", "height"};
    return axis == axesBySize()[0] ? "thickness" : names.at(axis);
}

std::vector<Block> blocksOf(const model::Document& document) {
    std::vector<Block> blocks;
    for (const model::Body& body : bodiesOf(document)) {
        if (body.isClosed()) {
            std::vector<model::VertexId> corners;
            std::ranges::for_each(body.faces(), [&](model::FaceId face) {
                std::ranges::copy(cornersOf(document.faces[face]), std::back_inserter(corners));
            });
            blocks.emplace_back(document, std::move(corners));
        }
    }
    return blocks;
}

bool areWholeBodies(const model::Document& document, std::vector<model::VertexId> vertices) {
    model::makeSet(vertices);
    std::size_t covered = 0;
    for (const Block& block : blocksOf(document)) {
        covered += std::ranges::includes(vertices, block.vertices) ? block.vertices.size() : 0;
    }
    return covered > 0 && covered == vertices.size();
}

double nearnessIn(const model::Document& document) {
    return 10 * geometry::tolerance::solved * sizeOf(document);
}

bool areInLine(const geometry::Box& a, const geometry::Box& b, std::size_t axis, double near) {
    return std::ranges::all_of(std::array{(axis + 1) % 3, (axis + 2) % 3}, [&](std::size_t k) {
        return std::min(a.high[k], b.high[k]) - std::max(a.low[k], b.low[k]) > near;
    });
}

bool areFaceToFace(const Flank& a, const Flank& b, double near) {
    return a.axis == b.axis && a.sense != b.sense && std::abs(a.at - b.at) <= near &&
           areInLine(a.bounds, b.bounds, a.axis, near);
}

std::array<model::VertexId, 2> cornersBetween(const model::Document& document, const Flank& from, const Flank& to) {
    constexpr std::size_t mostTried = 24;
    std::array<model::VertexId, 2> best{};
    double least = geometry::infinity;
    for (const model::VertexId a : std::span(from.corners).first(std::min(from.corners.size(), mostTried))) {
        for (const model::VertexId b : std::span(to.corners).first(std::min(to.corners.size(), mostTried))) {
            const double cost = distance(document.at(a), document.at(b)) + 1e-5 * dot(document.at(b), {0.1, 1, -0.3});
            if (cost < least) {
                least = cost;
                best = {a, b};
            }
        }
    }
    return best;
}

} // namespace knarr::actions
