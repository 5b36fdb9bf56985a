#include "geometry/triangulate.hpp"

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

#include <bit>
#include <map>
#include <optional>

namespace knarr::geometry {
namespace {

enum class Parity { unseen, outside, inside };
struct FaceMark {
    Parity parity = Parity::unseen;
};

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using VertexBase = CGAL::Triangulation_vertex_base_with_info_2<std::optional<std::size_t>, Kernel>;
using FaceBase =
    CGAL::Constrained_triangulation_face_base_2<Kernel, CGAL::Triangulation_face_base_with_info_2<FaceMark, Kernel>>;
using Mesh =
    CGAL::Constrained_Delaunay_triangulation_2<Kernel, CGAL::Triangulation_data_structure_2<VertexBase, FaceBase>,
                                               CGAL::Exact_predicates_tag>;

void insertLoops(Mesh& mesh, std::span<const Polygon> loops) {
    std::vector<Kernel::Point_2> points;
    for (const Polygon& loop : loops) {
        for (const Vec2 corner : loop) {
            points.emplace_back(corner.x, corner.y);
        }
    }
    // Coarse to fine: inserting in boundary order flips quadratically many edges.
    std::vector<Mesh::Vertex_handle> handles(points.size());
    Mesh::Face_handle hint;
    for (std::size_t stride = std::bit_ceil(points.size()); stride > 0; stride /= 2) {
        for (std::size_t i = stride - 1; i < points.size(); i += 2 * stride) {
            handles[i] = mesh.insert(points[i], hint);
            handles[i]->info() = i;
            hint = handles[i]->face();
        }
    }
    std::size_t first = 0;
    for (const Polygon& loop : loops) {
        for (std::size_t i = 0; i < loop.size(); ++i) {
            const Mesh::Vertex_handle from = handles[first + i];
            const Mesh::Vertex_handle to = handles[first + (i + 1) % loop.size()];
            if (from != to) {
                mesh.insert_constraint(from, to);
            }
        }
        first += loop.size();
    }
}

void markInside(Mesh& mesh) {
    std::vector<Mesh::Face_handle> pending{mesh.infinite_face()};
    pending.front()->info().parity = Parity::outside;
    while (!pending.empty()) {
        const Mesh::Face_handle face = pending.back();
        pending.pop_back();
        for (int side = 0; side < 3; ++side) {
            const Mesh::Face_handle neighbour = face->neighbor(side);
            if (neighbour->info().parity == Parity::unseen) {
                const bool inside = (face->info().parity == Parity::inside) != face->is_constrained(side);
                neighbour->info().parity = inside ? Parity::inside : Parity::outside;
                pending.push_back(neighbour);
            }
        }
    }
}

using Corners = std::array<std::size_t, 3>;

bool haveLoopsAsRim(std::span<const Polygon> loops, const std::vector<Corners>& triangles) {
    std::vector<std::size_t> next;
    for (const Polygon& loop : loops) {
        for (std::size_t i = 0, first = next.size(); i < loop.size(); ++i) {
            next.push_back(first + (i + 1) % loop.size());
        }
    }
    std::size_t onRim = 0;
    for (const Corners& corners : triangles) {
        for (std::size_t i = 0; i < 3; ++i) {
            onRim += next[corners[i]] == corners[(i + 1) % 3] ? 1U : 0U;
        }
    }
    return onRim == next.size() && triangles.size() + 4 == next.size() + 2 * loops.size();
}

/// Adds fans over whatever lies between the triangles' own rim and the loops.
void fillRemainder(std::span<const Polygon> loops, std::vector<Corners>& triangles) {
    std::multimap<std::size_t, std::size_t> owed;
    const auto owe = [&](std::size_t from, std::size_t to) {
        const auto [first, last] = owed.equal_range(to);
        const auto opposite = std::find_if(first, last, [&](const auto& side) { return side.second == from; });
        opposite == last ? owed.emplace(from, to) : owed.erase(opposite);
    };
    std::size_t first = 0;
    for (const Polygon& loop : loops) {
        for (std::size_t i = 0; i < loop.size(); ++i) {
            owe(first + i, first + (i + 1) % loop.size());
        }
        first += loop.size();
    }
    for (const auto& [a, b, c] : triangles) {
        owe(b, a);
        owe(c, b);
        owe(a, c);
    }
    while (!owed.empty()) {
        const std::size_t apex = owed.begin()->first;
        std::size_t at = apex;
        do {
            const std::size_t next = owed.extract(at).mapped();
            if (at != apex && next != apex) {
                triangles.push_back({apex, at, next});
            }
            at = next;
        } while (at != apex);
    }
}

} // namespace

std::vector<std::array<std::size_t, 3>> triangulate(std::span<const Polygon> loops) {
    std::vector<std::array<std::size_t, 3>> triangles;
    if (loops.size() == 1 && (loops[0].size() == 3 || (loops[0].size() <= 8 && isStrictlyConvex(loops[0])))) {
        for (std::size_t i = 2; i < loops[0].size(); ++i) {
            triangles.push_back({0, i - 1, i});
        }
        return triangles;
    }
    Mesh mesh;
    insertLoops(mesh, loops);
    if (mesh.dimension() < 2) {
        fillRemainder(loops, triangles);
        return triangles;
    }
    markInside(mesh);
    const bool clockwise = signedArea(loops[0]) < 0;
    for (const Mesh::Face_handle face : mesh.finite_face_handles()) {
        const auto a = face->vertex(0)->info();
        const auto b = face->vertex(clockwise ? 2 : 1)->info();
        const auto c = face->vertex(clockwise ? 1 : 2)->info();
        if (face->info().parity == Parity::inside && a && b && c) {
            triangles.push_back({*a, *b, *c});
        }
    }
    if (!haveLoopsAsRim(loops, triangles)) {
        fillRemainder(loops, triangles);
    }
    return triangles;
}

std::vector<Corners> triangulateWithin(std::span<const Vec2> points,
                                       std::span<const std::array<std::size_t, 2>> sides) {
    Mesh mesh;
    std::vector<Mesh::Vertex_handle> handles;
    for (const Vec2 point : points) {
        const Mesh::Face_handle hint = handles.empty() ? Mesh::Face_handle() : handles.back()->face();
        handles.push_back(mesh.insert({point.x, point.y}, hint));
        handles.back()->info() = handles.size() - 1;
    }
    for (const auto& [from, to] : sides) {
        if (handles[from] != handles[to]) {
            mesh.insert_constraint(handles[from], handles[to]);
        }
    }
    std::vector<Mesh::Face_handle> pending;
    for (const auto& [from, to] : mesh.dimension() < 2 ? sides.first(0) : sides) {
        Mesh::Face_handle face;
        if (int opposite = 0; mesh.is_edge(handles[from], handles[to], face, opposite)) {
            pending.push_back(face->vertex(Mesh::ccw(opposite)) == handles[from] ? face : face->neighbor(opposite));
        }
    }
    std::vector<Corners> triangles;
    while (!pending.empty()) {
        const Mesh::Face_handle face = pending.back();
        pending.pop_back();
        const std::array corners{face->vertex(0)->info(), face->vertex(1)->info(), face->vertex(2)->info()};
        if (face->info().parity == Parity::inside || !corners[0] || !corners[1] || !corners[2]) {
            continue;
        }
        face->info().parity = Parity::inside;
        triangles.push_back({*corners[0], *corners[1], *corners[2]});
        for (int side = 0; side < 3; ++side) {
            pending.insert(pending.end(), face->is_constrained(side) ? 0 : 1, face->neighbor(side));
        }
    }
    return triangles;
}

} // namespace knarr::geometry
