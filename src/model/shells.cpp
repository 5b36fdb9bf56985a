#include "model/shells.hpp"

#include "geometry/sewing.hpp"
#include "model/enclosure.hpp"
#include "model/mass.hpp"

namespace knarr::model {
namespace {

geometry::Sewing sewFaces(const Document& document) {
    std::vector<Vec3> points(document.vertices.size());
    std::ranges::transform(document.vertices, points.begin(), &Vertex::at);
    const auto placeOf = [&](VertexId vertex) { return static_cast<std::uint32_t>(document.vertices.rank(vertex)); };
    std::vector<geometry::FaceSide> sides;
    sides.reserve(2 * document.edges.size());
    for (std::uint32_t face = 0; face < document.faces.size(); ++face) {
        forEachSide(document.faces.atRank(face), [&](VertexId from, VertexId to) {
            sides.push_back({placeOf(from), placeOf(to), face});
        });
    }
    return sew(points, sides, document.faces.size());
}

void measureShell(const Document& document, Shell& shell) {
    Vec3 apex;
    for (const FaceId id : shell.faces) {
        const Face& face = document.faces[id];
        apex += document.at(face.loops[0][0]) / static_cast<double>(shell.faces.size());
        for (const VertexId corner : face.loops[0]) {
            const Vertex& vertex = document.vertices[corner];
            shell.bounds.add(vertex.at);
            shell.body = shell.body == BodyId{} ? vertex.body : shell.body;
        }
    }
    for (const FaceId face : shell.faces) {
        const double sense = std::ranges::binary_search(shell.disagreeing, face) ? -1 : 1;
        shell.volume += sense * volumeUnder(document, document.faces[face], apex);
    }
}

/// It may touch the enclosure from inside, but not be all of its boundary or reach out of it.
bool liesWithin(const Document& document, const Shell& shell, Enclosure& enclosure) {
    constexpr std::size_t mostProbes = 200;
    const double margin = overlapMarginOf(shell.bounds);
    bool inside = false;
    for (std::size_t i = 0; i < shell.faces.size(); i += 1 + shell.faces.size() / mostProbes) {
        const Loop& outline = document.faces[shell.faces[i]].loops[0];
        for (std::size_t k = 0; k < outline.size(); k += 1 + outline.size() / 8) {
            const Enclosure::Side side = enclosure.sideOf(document.at(outline[k]), margin);
            if (side == Enclosure::Side::outside) {
                return false;
            }
            inside = inside || side == Enclosure::Side::inside;
        }
    }
    return inside;
}

void nestShells(const Document& document, std::vector<Shell>& shells) {
    std::vector<geometry::Box> bounds;
    bounds.reserve(shells.size());
    for (const Shell& shell : shells) {
        bounds.push_back(shell.closed ? shell.bounds.grown(overlapMarginOf(shell.bounds)) : geometry::Box{});
    }
    const geometry::BoxTree tree(bounds);
    std::vector<std::unique_ptr<Enclosure>> enclosures(shells.size());
    for (std::size_t i = 1; i < shells.size(); ++i) {
        Shell& shell = shells[i];
        std::vector<std::size_t> hosts;
        tree.forEachWhere([&](const geometry::Box& box) { return shell.closed && box.holds(shell.bounds); },
                          [&](std::size_t host) {
                              const BodyId body = shells[host].body;
                              if (host < i && (body == shell.body || body == BodyId{} || shell.body == BodyId{})) {
                                  hosts.push_back(host);
                              }
                          });
        std::sort(hosts.rbegin(), hosts.rend());
        for (std::size_t k = 0; k < hosts.size() && !shell.within; ++k) {
            std::unique_ptr<Enclosure>& enclosure = enclosures[hosts[k]];
            if (!enclosure) {
                enclosure = std::make_unique<Enclosure>(document, shells[hosts[k]].faces);
            }
            shell.within = liesWithin(document, shell, *enclosure) ? std::optional(hosts[k]) : std::nullopt;
        }
    }
}

} // namespace

std::vector<Shell> findShells(const Document& document) {
    const geometry::Sewing sewing = sewFaces(document);
    std::vector<Shell> shells(sewing.closed.size());
    for (std::size_t rank = 0; rank < document.faces.size(); ++rank) {
        Shell& shell = shells[sewing.shellOf[rank]];
        shell.faces.push_back(document.faces.atRank(rank).id);
        shell.closed = sewing.closed[sewing.shellOf[rank]];
        if (sewing.disagrees[rank]) {
            shell.disagreeing.push_back(shell.faces.back());
        }
    }
    for (Shell& shell : shells) {
        measureShell(document, shell);
    }
    if (shells.size() > 1) {
        std::ranges::sort(shells, {}, [](const Shell& shell) {
            return std::pair{-std::abs(shell.volume), shell.faces.front()};
        });
        nestShells(document, shells);
    }
    return shells;
}

} // namespace knarr::model
