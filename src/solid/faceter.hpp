#pragma once

#include "model/bodies.hpp"
#include "solid/stations.hpp"

#include <map>

namespace knarr::solid {

/// Turns shapes into polyhedra. It is given all of them first, since the facets of one depend on what the others touch.
class Faceter {
public:
    /// Says which true surface a face of the drawn model stands for.
    using SurfaceOfFace = std::function<Surface(const model::Face&)>;

    /// `drawn` and `bodies` must outlast it.
    Faceter(std::span<const ShapeRef> shapes, const model::Document& drawn, std::span<const model::Body> bodies,
            const SurfaceOfFace& surfaceOf, const Fineness& fineness);

    /// For one of the shapes that it was given, with nothing left to resolve. Throws Unmakeable.
    [[nodiscard]] Polyhedron make(const ShapeRef& shape);

    [[nodiscard]] const std::vector<Surface>& surfaces() const { return surfaces_; }
    /// Around all that the shapes have of each surface, whether or not a result keeps it.
    [[nodiscard]] const std::vector<geometry::Box>& extents() const { return extents_; }
    /// Its place among the bodies; `none` if no closed one has the vertex.
    [[nodiscard]] std::size_t bodyWith(model::VertexId vertex) const;

private:
    struct Leaf {
        SurfaceId first{}; ///< Its surfaces follow each other.
        Prism prism;       ///< With its endless ends put beyond everything.
        Polyhedron drawn;  ///< Or imported.
    };

    void addDrawn(const Drawn& source, Leaf& leaf, const SurfaceOfFace& surfaceOf, std::vector<Extent>& extents);
    void addMeshed(Meshed meshed, const std::string& name, Leaf& leaf, std::vector<Extent>& extents);
    void addRevolution(const ShapeRef& shape, const Leaf& leaf, std::vector<Extent>& extents);
    void addExtents(const Leaf& leaf, std::vector<Extent>& extents) const;
    [[nodiscard]] Polyhedron makeLeaf(const Shape& shape) const;
    [[nodiscard]] Polyhedron makeHollowed(const Hollowed& hollowed, const Leaf& leaf);
    [[nodiscard]] Polyhedron makeCombination(const Combination& combination);

    const model::Document* drawn_;
    std::span<const model::Body> bodies_;
    std::vector<std::size_t> bodyOfVertex_;
    std::vector<Surface> surfaces_;
    std::vector<geometry::Box> extents_;
    std::map<const Shape*, Leaf> leaves_;
    std::map<const Shape*, std::size_t> uses_;
    std::map<const Shape*, Polyhedron> shared_; ///< Combinations that are used more than once.
    Fineness fineness_;
    double tolerance_ = 0;
    Stations stations_;
    std::size_t facetsLeft_ = 2'000'000;
};

/// Throws Unmakeable, at the others, if there is no result.
[[nodiscard]] Combined combineOrThrow(Boolean operation, Polyhedron first, std::vector<Polyhedron> others);

} // namespace knarr::solid
