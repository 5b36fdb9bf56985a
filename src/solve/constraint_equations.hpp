#pragma once

#include "geometry/disjoint_sets.hpp"
#include "geometry/plane.hpp"
#include "solve/named_values.hpp"

namespace knarr::solve {

/// Turns constraints into equations. It knows which coordinates the constraints make equal, so that a length along
/// an axis becomes a signed offset, which cannot flip, and a face square to the axes needs no equations at all.
class ConstraintEquations {
public:
    ConstraintEquations(const model::Document& document, System& system, std::span<const model::ConstraintId> ignored);

    /// Of every constraint but the ignored.
    void addConstraints();
    void addPlanarity(std::span<const model::VertexId> vertices, model::ConstraintId owner);

private:
    using Reading = EquationWriter::Reading;

    [[nodiscard]] bool isIgnored(const model::Constraint& constraint) const;
    [[nodiscard]] std::size_t pointOf(model::VertexId vertex) const { return 3 * document_->vertices.rank(vertex); }
    [[nodiscard]] Reading reading(Gauge gauge, const model::Constraint& constraint,
                                  std::initializer_list<std::size_t> places) const;
    [[nodiscard]] double lengthOf(const Reading& pairs) const;
    [[nodiscard]] std::optional<std::size_t> soleAxisBetween(std::size_t from, std::size_t to);
    /// The axis along which the constraints put all the vertices at one coordinate, if any.
    [[nodiscard]] std::optional<std::size_t> sharedLevel(std::span<const model::VertexId> vertices);

    /// A face that has three corners at one coordinate has all its corners there, those of its holes too.
    void levelFaces();
    void addOwnPlane(std::span<const model::VertexId> vertices, const geometry::Plane& plane, double reach,
                     model::ConstraintId owner);
    void addDimension(const model::Constraint& constraint, std::size_t value);
    void addMeasurement(const model::Constraint& constraint, Equation shape, std::size_t value);
    bool addDegenerateDimension(const model::Constraint& constraint, double value);
    void addOffset(Equation shape, std::size_t from, std::size_t to, const Vec3& axis, std::size_t value);
    void addRelation(const model::Constraint& constraint);
    void addEquation(const model::Constraint& constraint);
    void addAlongEachAxis(Equation shape, const Reading& reading);
    void addBalance(const model::Constraint& constraint, std::initializer_list<double> weights);
    /// The dot products of four of the constraint's vertices with their weights add up to zero.
    void addSum(const model::Constraint& constraint, const std::array<std::size_t, 4>& places,
                const std::array<Vec3, 4>& weights);
    void addLikeness(const model::Constraint& constraint);
    void addMirror(const model::Constraint& constraint);
    void addHeight(const Equation& shape, const model::Constraint& constraint, std::size_t value);
    void addTack(const model::Constraint& constraint);

    const model::Document* document_;
    System* system_;
    std::span<const model::ConstraintId> ignored_;
    EquationWriter writer_;
    NamedValues named_;
    geometry::DisjointSets equalCoordinates_;
};

} // namespace knarr::solve
