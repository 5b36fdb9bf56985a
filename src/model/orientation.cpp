#include "model/orientation.hpp"

#include "geometry/tolerance.hpp"
#include "model/face_shape.hpp"

namespace knarr::model {

void reverse(Face& face) {
    for (Loop& loop : face.loops) {
        std::reverse(loop.begin() + 1, loop.end());
    }
}

void orientHoles(const Document& document, Face& face) {
    const Vec3 normal = face.loops.size() > 1 ? planeOf(document, face).normal : Vec3{};
    for (std::size_t i = 1; i < face.loops.size(); ++i) {
        if (dot(geometry::areaVector(positionsOf(document, face.loops[i])), normal) > 0) {
            std::reverse(face.loops[i].begin() + 1, face.loops[i].end());
        }
    }
}

std::size_t orientShell(Document& document, const Shell& shell, Facing facing) {
    const bool flat =
        !shell.closed && std::abs(shell.volume) <= geometry::tolerance::planar * std::pow(shell.bounds.diagonal(), 3);
    const bool turnsFirst = !flat && (shell.volume < 0) != (facing == Facing::inward);
    std::size_t turned = 0;
    for (const FaceId face : shell.faces) {
        if (std::ranges::binary_search(shell.disagreeing, face) != turnsFirst) {
            reverse(document.faces[face]);
            ++turned;
        }
    }
    return turned;
}

std::size_t orientFaces(Document& document) {
    std::vector<Facing> facings;
    std::size_t turned = 0;
    for (const Shell& shell : findShells(document)) {
        facings.push_back(shell.within && facings[*shell.within] == Facing::outward ? Facing::inward : Facing::outward);
        turned += orientShell(document, shell, facings.back());
    }
    return turned;
}

} // namespace knarr::model
