#include "model/bodies.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

namespace knarr::model {
namespace {

std::vector<Piece> piecesOf(const Document& document) {
    std::vector<Shell> shells = findShells(document);
    std::vector<Piece> pieces;
    std::vector<std::optional<std::size_t>> outlined(shells.size());
    for (std::size_t i = 0; i < shells.size(); ++i) {
        const std::optional<std::size_t> host = shells[i].within ? outlined[*shells[i].within] : std::nullopt;
        if (host && (shells[i].volume < 0) != (pieces[*host].shells.front().volume < 0)) {
            pieces[*host].shells.push_back(std::move(shells[i]));
        } else {
            outlined[i] = pieces.size();
            pieces.emplace_back().shells.push_back(std::move(shells[i]));
        }
    }
    return pieces;
}

VertexId firstVertexOf(const Document& document, const Piece& piece) {
    auto first = VertexId{std::numeric_limits<std::uint32_t>::max()};
    for (const FaceId face : piece.shells.front().faces) {
        first = std::min(first, std::ranges::min(document.faces[face].loops[0]));
    }
    return first;
}

} // namespace

double Piece::volume() const {
    double sum = 0;
    for (const Shell& shell : shells) {
        sum += shell.closed ? shell.volume : 0;
    }
    return sum;
}

std::vector<FaceId> Piece::faces() const {
    std::vector<FaceId> all;
    for (const Shell& shell : shells) {
        all.insert(all.end(), shell.faces.begin(), shell.faces.end());
    }
    return all;
}

bool Body::isClosed() const {
    return std::ranges::all_of(pieces, &Piece::isClosed);
}

double Body::volume() const {
    double sum = 0;
    for (const Piece& piece : pieces) {
        sum += piece.volume();
    }
    return sum;
}

geometry::Box Body::bounds() const {
    geometry::Box box;
    for (const Piece& piece : pieces) {
        box.add(piece.shells.front().bounds);
    }
    return box;
}

std::vector<FaceId> Body::faces() const {
    std::vector<FaceId> all;
    for (const Piece& piece : pieces) {
        std::ranges::copy(piece.faces(), std::back_inserter(all));
    }
    std::ranges::sort(all);
    return all;
}

std::vector<Body> bodiesOf(const Document& document) {
    std::vector<Piece> pieces = piecesOf(document);
    std::vector<std::pair<VertexId, std::size_t>> order;
    for (const Piece& piece : pieces) {
        order.emplace_back(firstVertexOf(document, piece), order.size());
    }
    std::ranges::sort(order);
    std::vector<Body> bodies;
    std::map<BodyId, std::size_t> places;
    for (const auto& [first, place] : order) {
        Piece& piece = pieces[place];
        const BodyId id = piece.shells.front().body;
        const bool standsAlone = id == BodyId{} && piece.isClosed();
        const std::size_t body = standsAlone ? bodies.size() : places.emplace(id, bodies.size()).first->second;
        if (body == bodies.size()) {
            const BodyName named = document.bodyNames.contains(id) ? document.bodyNames[id] : BodyName{};
            bodies.push_back({id, named.name, {}, named.look});
        }
        bodies[body].pieces.push_back(std::move(piece));
    }
    std::set<std::string> taken;
    std::ranges::for_each(document.bodyNames, [&](const BodyName& body) { taken.insert(body.name); });
    std::size_t count = 0;
    for (Body& body : bodies) {
        for (bool isFree = !body.name.empty(); !isFree; isFree = !taken.contains(body.name)) {
            body.name = fmt::format("Body {}", ++count);
        }
    }
    return bodies;
}

void nameBody(Document& document, std::span<const FaceId> faces, std::string name) {
    const BodyId body = document.bodyNames.add({.name = std::move(name)});
    for (const FaceId face : faces) {
        forEachSide(document.faces[face], [&](VertexId from, VertexId) { document.vertices[from].body = body; });
    }
}

void dropUnusedBodyNames(Document& document) {
    if (document.bodyNames.empty()) {
        return;
    }
    std::set<BodyId> used;
    std::ranges::for_each(document.vertices, [&](const Vertex& vertex) { used.insert(vertex.body); });
    document.bodyNames.removeIf([&](const BodyName& body) { return !used.contains(body.id) && body.madeAs.empty(); });
}

} // namespace knarr::model
