#pragma once

#include "support/shapes.hpp"

namespace knarr::test {

using Type = model::ConstraintType;

/// Adds a constraint on vertices given by number, and returns it to be adjusted.
model::Constraint& constrain(Document& document, Type type, const std::vector<std::size_t>& vertices,
                             const std::string& value = {}, const std::string& name = {});
/// A dimension at its present value.
model::Constraint& dimension(Document& document, Type type, const std::vector<std::size_t>& vertices,
                             const std::string& name = {}, const Vec3& axis = {});

/// Holds the edges that run along axes there, and locks the first vertex.
Document squared(Document document);
/// 10 by 20 by 30, with dimensions w, d and h.
Document dimensionedBox();
/// Ground 1-4, crank 1-2 of 20, coupler and rocker of 50, in the plane z = 0.
Document fourBarLinkage();

/// The networks of the thesis's 6.2.
enum class Network { distance, planar, angular };
Document network(Network kind, std::size_t vertexCount, Random& random);

/// A rectilinear outline of columns 10 wide with ragged tops and bottoms, counter-clockwise.
std::vector<Vec2> skyline(std::size_t columns, Random& random);
/// Squared, with one offset for each face along each axis, in a random tree. They are named x1, y1, z1, ...
Document fullyDimensioned(Document rectilinear, Random& random);

} // namespace knarr::test
