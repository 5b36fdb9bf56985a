#pragma once

#include "io/repair/soup.hpp"

namespace knarr::io {

enum class Facets {
    triangles,
    polygons ///< Faces stay whole, but for those with holes.
};

/// A document as formats without holes or units want it: numbered points in millimetres, polygons, and loose lines.
struct Mesh {
    /// One for each body.
    struct Object {
        std::string name;
        bool isNamed = false; ///< By the user or a file.
        std::vector<Soup::Ring> polygons;
    };

    std::vector<Vec3> points;
    std::vector<Object> objects;
    std::vector<Soup::Line> wires;

    Mesh(const model::Document& document, Facets facets);

    [[nodiscard]] std::size_t polygonCount() const;
};

/// Throws InputError if the document has no faces, which is all that `format` can hold.
void requireFaces(const model::Document& document, std::string_view format);

/// "x y z", exactly.
[[nodiscard]] std::string coordinatesOf(const Vec3& point);

} // namespace knarr::io
