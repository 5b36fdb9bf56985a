#include "model/orientation.hpp"

#include "geometry/tolerance.hpp"
#include "model/face_shape.hpp"
#include "model/mass.hpp"
#include "model/topology.hpp"

namespace knarr::model {
namespace {

/// Faces joined across edges that have exactly two.
struct Shell {
    std::vector<std::size_t> faces;
    bool closed = true;
    geometry::Box bounds;
};

/// Also says, in `turn`, which faces disagree with the first of their shell.
std::vector<Shell> findShells(const Document& document, std::vector<bool>& turn) {
    struct Link {
        std::size_t face;
        bool disagrees;
    };
    const Topology topology(document);
    std::vector<bool> onRim(document.faces.size());
    const geometry::Buckets<Link> links(document.faces.size(), [&](auto put) {
        for (const Edge& edge : document.edges) {
            const std::span<const Topology::Use> uses = topology.usesOf(edge.id);
            if (uses.size() == 2) {
                const std::size_t a = document.faces.rank(uses[0].face);
                const std::size_t b = document.faces.rank(uses[1].face);
                put(a, Link{b, uses[0].forward == uses[1].forward});
                put(b, Link{a, uses[0].forward == uses[1].forward});
            }
            for (std::size_t i = 0; uses.size() % 2 == 1 && i < uses.size(); ++i) {
                onRim[document.faces.rank(uses[i].face)] = true;
            }
        }
    });
    std::vector<Shell> shells;
    std::vector<bool> seen(document.faces.size());
    for (std::size_t start = 0; start < seen.size(); ++start) {
        if (seen[start]) {
            continue;
        }
        Shell& shell = shells.emplace_back(Shell{{start}});
        seen[start] = true;
        for (std::size_t i = 0; i < shell.faces.size(); ++i) {
            const std::size_t face = shell.faces[i];
            shell.closed = shell.closed && !onRim[face];
            shell.bounds.add(boundsOf(document, document.faces.atRank(face)));
            for (const Link& link : links[face]) {
                if (!seen[link.face]) {
                    seen[link.face] = true;
                    turn[link.face] = turn[face] != link.disagrees;
                    shell.faces.push_back(link.face);
                }
            }
        }
    }
    return shells;
}

/// By the solid angle that the shell fills as seen from the point, which no grazing ray can upset.
bool shellEncloses(const Document& document, const Shell& shell, const std::vector<bool>& turn, const Vec3& point) {
    double solidAngle = 0;
    for (const std::size_t rank : shell.faces) {
        const Face& face = document.faces.atRank(rank);
        const Vec3 a = unit(document.at(face.loops.front().front()) - point);
        forEachSide(face, [&](VertexId from, VertexId to) {
            const Vec3 b = unit(document.at(from) - point);
            const Vec3 c = unit(document.at(to) - point);
            solidAngle +=
                (turn[rank] ? -2 : 2) * std::atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));
        });
    }
    return std::abs(solidAngle) > 2 * geometry::pi;
}

bool isCavity(const Document& document, std::span<const Shell> shells, const geometry::BoxTree& tree,
              const Shell& shell, const std::vector<bool>& turn) {
    if (!shell.closed || shells.size() == 1) {
        return false;
    }
    const Vec3 probe = pointInside(document, document.faces.atRank(shell.faces.front()));
    bool cavity = false;
    tree.forEachOverlap(geometry::boxAround({probe}), [&](std::size_t other) {
        if (&shells[other] != &shell && shells[other].closed && shellEncloses(document, shells[other], turn, probe)) {
            cavity = !cavity;
        }
    });
    return cavity;
}

} // namespace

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

std::size_t orientFaces(Document& document) {
    std::vector<bool> turn(document.faces.size());
    const std::vector<Shell> shells = findShells(document, turn);
    std::vector<geometry::Box> bounds;
    bounds.reserve(shells.size());
    for (const Shell& shell : shells) {
        bounds.push_back(shell.bounds);
    }
    const geometry::BoxTree tree(bounds);
    for (const Shell& shell : shells) {
        Vec3 apex;
        for (const std::size_t face : shell.faces) {
            apex += document.at(document.faces.atRank(face).loops[0][0]) / static_cast<double>(shell.faces.size());
        }
        double volume = 0;
        for (const std::size_t face : shell.faces) {
            volume += (turn[face] ? -1 : 1) * volumeUnder(document, document.faces.atRank(face), apex);
        }
        const bool flat =
            !shell.closed && std::abs(volume) <= geometry::tolerance::planar * std::pow(shell.bounds.diagonal(), 3);
        if (!flat && (volume < 0) != isCavity(document, shells, tree, shell, turn)) {
            for (const std::size_t face : shell.faces) {
                turn[face].flip();
            }
        }
    }
    for (std::size_t face = 0; face < turn.size(); ++face) {
        if (turn[face]) {
            reverse(document.faces.atRank(face));
        }
    }
    return static_cast<std::size_t>(std::count(turn.begin(), turn.end(), true));
}

} // namespace knarr::model
