#include "model/document.hpp"

namespace knarr::model {

bool Face::has(VertexId vertex) const {
    return std::ranges::any_of(loops, [vertex](const Loop& loop) { return includes(loop, vertex); });
}

geometry::Box boundsOf(const Document& document) {
    geometry::Box box;
    for (const Vertex& vertex : document.vertices) {
        box.add(vertex.at);
    }
    return box;
}

double sizeOf(const Document& document) {
    const double diagonal = boundsOf(document).diagonal();
    return diagonal > 0 ? diagonal : 1;
}

std::vector<Vec3> positionsOf(const Document& document, std::span<const VertexId> vertices) {
    std::vector<Vec3> positions;
    positions.reserve(vertices.size());
    for (const VertexId vertex : vertices) {
        positions.push_back(document.at(vertex));
    }
    return positions;
}

Vec3 pointOn(const Document& document, EdgeId edge, double fraction) {
    const auto [from, to] = document.edges[edge].ends;
    return mix(document.at(from), document.at(to), fraction);
}

double lengthOf(const Document& document, EdgeId edge) {
    const auto [from, to] = document.edges[edge].ends;
    return distance(document.at(from), document.at(to));
}

std::vector<VertexId> cornersOf(const Face& face) {
    std::vector<VertexId> corners;
    for (const Loop& loop : face.loops) {
        corners.insert(corners.end(), loop.begin(), loop.end());
    }
    return corners;
}

void normalise(std::vector<Stretch>& stretches) {
    constexpr double rounding = 1e-9;
    std::sort(stretches.begin(), stretches.end());
    std::vector<Stretch> joined;
    for (const Stretch& stretch : stretches) {
        if (!joined.empty() && joined.back().edge == stretch.edge && stretch.from <= joined.back().to + rounding) {
            joined.back().to = std::max(joined.back().to, stretch.to);
        } else if (stretch.to > stretch.from + rounding) {
            joined.push_back(stretch);
        }
    }
    stretches = std::move(joined);
}

} // namespace knarr::model
