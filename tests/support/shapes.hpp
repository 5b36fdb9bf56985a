#pragma once

#include "model/shaping/primitives.hpp"
#include "support/random.hpp"

#include <set>

namespace knarr::test {

using model::Document;

constexpr model::VertexId v(std::size_t number) {
    return model::VertexId{static_cast<std::uint32_t>(number)};
}
constexpr model::EdgeId e(std::size_t number) {
    return model::EdgeId{static_cast<std::uint32_t>(number)};
}

/// Vertices get ids 1, 2, ...; edges name those.
Document wires(const std::vector<Vec3>& points, const std::vector<std::pair<std::size_t, std::size_t>>& edges = {});
Document prism(const std::vector<Vec2>& outline, double height);
/// 60 by 50 with legs 20 wide, 10 high: 18000 in volume.
Document lBlock();

Document moved(Document document, const Vec3& shift, const geometry::Rotation& turn = {});
/// Both in one document; the second's ids follow the first's.
Document together(Document first, const Document& second);

enum class Feature { pocket, boss, through };
/// Adds a prism to a plate made by `makeBox`. `depth` does not matter for a through hole.
void addFeature(Document& plate, Feature feature, const std::vector<Vec2>& outline, double depth);
/// With n by n square holes.
Document perforatedPlate(std::size_t n);
/// A prism, pyramid, sphere or plate with features, turned at random.
Document randomSolid(Random& random);

Document withoutFaces(Document document);
/// The solid's edges with its hidden lines marked.
Document drawingOf(const Document& solid, const model::View& view);
/// Shifts each vertex along the line of sight by up to `share` of its shortest edge.
void roughen(Document& drawing, Random& random, double share);

/// Each face as the set of its vertices.
std::set<std::set<model::VertexId>> faceSets(const Document& document);

} // namespace knarr::test
