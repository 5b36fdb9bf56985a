#pragma once

#include "actions/selection.hpp"
#include "construct/builder.hpp"
#include "scene/camera.hpp"

namespace knarr::actions {

struct Hit {
    Item item;
    Vec3 point;
    double fraction = 0; ///< Along an edge.
};

/// Finds what is under the pointer. What a face hides can be picked too, if it is shown, but needs better aim.
class Picker {
public:
    Picker(const model::Document& document, const scene::Camera& camera, bool showsHidden)
        : document_(&document), cover_(&document), camera_(&camera), showsHidden_(showsHidden) {}
    /// Among the entities of `document`, as its built solid shows them. That may be the solid itself: then the edges
    /// and corners of mere facets are passed over.
    Picker(const model::Document& document, const construct::Built& built, const scene::Camera& camera,
           bool showsHidden)
        : document_(&document), cover_(built.hasBooleans ? &built.solid : &document), built_(&built), camera_(&camera),
          showsHidden_(showsHidden) {}

    [[nodiscard]] std::optional<Hit> vertexAt(Vec2 pixel) const;
    [[nodiscard]] std::optional<Hit> edgeAt(Vec2 pixel) const;
    /// Nearest first.
    [[nodiscard]] std::vector<Hit> edgesAt(Vec2 pixel) const;
    [[nodiscard]] std::optional<Hit> faceAt(Vec2 pixel) const;
    /// A vertex, or else an edge, or else a face.
    [[nodiscard]] std::optional<Hit> itemAt(Vec2 pixel) const;

    [[nodiscard]] bool isHidden(const Vec3& point) const;
    /// Hidden ones too.
    [[nodiscard]] std::vector<model::VertexId> verticesWithin(Vec2 corner, Vec2 opposite) const;

private:
    [[nodiscard]] std::vector<Hit> ranked(std::vector<std::pair<double, Hit>> hits, double reach) const;

    [[nodiscard]] std::optional<Hit> coverAt(Vec2 pixel) const;
    [[nodiscard]] bool isSmooth(model::EdgeId edge) const;
    [[nodiscard]] bool isCorner(model::VertexId vertex) const;

    const model::Document* document_;
    const model::Document* cover_;
    const construct::Built* built_ = nullptr;
    const scene::Camera* camera_;
    bool showsHidden_;
};

} // namespace knarr::actions
