#include "solve/constraint_equations.hpp"

#include "geometry/plane.hpp"
#include "solve/values.hpp"

#include <map>
#include <set>

namespace knarr::solve {
namespace {

using model::Constraint;
using model::ConstraintType;
using model::Relation;

std::optional<std::size_t> coordinateAxis(const Vec3& direction) {
    const std::size_t axis = dominantAxis(direction);
    return direction[(axis + 1) % 3] == 0 && direction[(axis + 2) % 3] == 0 ? std::optional(axis) : std::nullopt;
}

Equation shapeOf(const Constraint& constraint) {
    return {.inequality = constraint.relation != Relation::equal,
            .owner = constraint.id,
            .scale = constraint.relation == Relation::atMost ? -1.0 : 1.0};
}

} // namespace

ConstraintEquations::ConstraintEquations(const model::Document& document, System& system,
                                         std::span<const model::ConstraintId> ignored)
    : document_(&document), system_(&system), ignored_(ignored), writer_(system), named_(document, system),
      equalCoordinates_(3 * document.vertices.size()) {
    for (const Constraint& constraint : document.constraints) {
        const auto axis = constraint.type == ConstraintType::along ? coordinateAxis(constraint.axis) : std::nullopt;
        if (const auto level =
                constraint.type == ConstraintType::flush ? coordinateAxis(constraint.axis) : std::nullopt;
            level && !isIgnored(constraint)) {
            equalCoordinates_.join(pointOf(constraint.vertices[0]) + *level, pointOf(constraint.vertices[1]) + *level);
        }
        for (std::size_t k = 0; k < 3 && (axis || constraint.type == ConstraintType::coincident); ++k) {
            if (k != axis && !isIgnored(constraint)) {
                equalCoordinates_.join(pointOf(constraint.vertices[0]) + k, pointOf(constraint.vertices[1]) + k);
            }
        }
    }
    levelFaces();
}

bool ConstraintEquations::isIgnored(const Constraint& constraint) const {
    return std::ranges::binary_search(ignored_, constraint.id);
}

ConstraintEquations::Reading ConstraintEquations::reading(Gauge gauge, const Constraint& constraint,
                                                          std::initializer_list<std::size_t> places) const {
    Reading result{gauge};
    std::ranges::transform(places, result.points.begin(),
                           [&](std::size_t place) { return pointOf(constraint.vertices[place]); });
    return result;
}

double ConstraintEquations::lengthOf(const Reading& pairs) const {
    const auto length = [&](std::size_t i) {
        return distance(pointAt(system_->values, pairs.points[i]), pointAt(system_->values, pairs.points[i + 1]));
    };
    return std::max(std::min(length(0), length(2)), 1e-4 * system_->size);
}

std::optional<std::size_t> ConstraintEquations::soleAxisBetween(std::size_t from, std::size_t to) {
    Vec3 free;
    for (std::size_t k = 0; k < 3; ++k) {
        free[k] = equalCoordinates_.find(from + k) == equalCoordinates_.find(to + k) ? 0 : 1;
    }
    return coordinateAxis(free);
}

void ConstraintEquations::addConstraints() {
    // Bounds and equations first: they decide which references are needed as variables.
    std::vector<std::size_t> bounds(document_->constraints.size(), nowhere);
    for (std::size_t rank = 0; rank < bounds.size(); ++rank) {
        const Constraint& constraint = document_->constraints.atRank(rank);
        if (isIgnored(constraint)) {
            continue;
        }
        if (constraint.type == ConstraintType::equation) {
            addEquation(constraint);
        } else if (constraint.relation == Relation::atMost || constraint.relation == Relation::atLeast) {
            bounds[rank] = named_.ofFormula(constraint.value);
        }
    }
    for (std::size_t rank = 0; rank < bounds.size(); ++rank) {
        const Constraint& constraint = document_->constraints.atRank(rank);
        const std::size_t named = system_->constraintValues[rank];
        if (!isDimension(constraint)) {
            if (!isIgnored(constraint)) {
                addRelation(constraint);
            }
        } else if (constraint.relation != Relation::equal && named != nowhere) {
            addMeasurement(constraint, {}, named);
        }
        if (const std::size_t value = constraint.relation == Relation::equal ? named : bounds[rank];
            value != nowhere && !isIgnored(constraint)) {
            addDimension(constraint, value);
        }
    }
}

void ConstraintEquations::addDimension(const Constraint& constraint, std::size_t value) {
    if (system_->isKnown(value)) {
        checkValue(constraint, system_->values[value]);
        if (constraint.relation == Relation::equal && addDegenerateDimension(constraint, system_->values[value])) {
            return;
        }
        system_->targets.emplace_back(value, system_->equations.size());
    }
    addMeasurement(constraint, shapeOf(constraint), value);
}

/// At these values the gauge has a kink, and takes away more than one freedom.
bool ConstraintEquations::addDegenerateDimension(const Constraint& constraint, double value) {
    if (constraint.type == ConstraintType::distance && value == 0) {
        addBalance(constraint, {-1, 1});
        return true;
    }
    if (constraint.type == ConstraintType::lineDistance && value == 0) {
        addAlongEachAxis(shapeOf(constraint), reading(Gauge::sideways, constraint, {1, 2, 1, 0}));
        return true;
    }
    if (constraint.type != ConstraintType::angle || (value != 0 && value != 180)) {
        return false;
    }
    const Reading lines = constraint.vertices.size() == 3 ? reading(Gauge::sine, constraint, {1, 0, 1, 2})
                                                          : reading(Gauge::sine, constraint, {0, 1, 2, 3});
    addAlongEachAxis({.owner = constraint.id, .scale = lengthOf(lines)}, lines);
    // The sines vanish at the opposite angle too. This bound is steeper than they are, all the way from there.
    const double steepness = (value == 0 ? -4 : 4) * lengthOf(lines) * geometry::radiansPerDegree;
    writer_.addGauged({.inequality = true, .owner = constraint.id, .scale = steepness, .constant = 90},
                      {Gauge::angle, lines.points}, {}, nowhere);
    return true;
}

void ConstraintEquations::addMeasurement(const Constraint& constraint, Equation shape, std::size_t value) {
    const auto on = [&](Gauge gauge, std::initializer_list<std::size_t> places) {
        return reading(gauge, constraint, places);
    };
    const Reading pair = constraint.vertices.size() < 2 ? Reading{} : on(Gauge::length, {0, 1});
    switch (constraint.type) {
    case ConstraintType::distance:
        if (const std::optional<std::size_t> axis = soleAxisBetween(pair.points[0], pair.points[1])) {
            const bool rising = system_->values[pair.points[1] + *axis] >= system_->values[pair.points[0] + *axis];
            addOffset(shape, pair.points[0], pair.points[1], (rising ? 1 : -1) * geometry::axisVector(*axis), value);
        } else {
            writer_.addGauged(shape, pair, {}, value);
        }
        break;
    case ConstraintType::offset: addOffset(shape, pair.points[0], pair.points[1], unit(constraint.axis), value); break;
    case ConstraintType::fromPlane: addHeight(shape, constraint, value); break;
    case ConstraintType::diameter: writer_.addGauged(shape, on(Gauge::doubleLength, {0, 1}), {}, value); break;
    case ConstraintType::lineDistance: writer_.addGauged(shape, on(Gauge::lineGap, {0, 1, 2}), {}, value); break;
    case ConstraintType::ratio: writer_.addGauged(shape, pair, on(Gauge::length, {2, 3}), value); break;
    case ConstraintType::lineRatio:
        writer_.addGauged(shape, on(Gauge::lineGap, {0, 1, 2}), on(Gauge::length, {3, 4}), value);
        break;
    case ConstraintType::linesRatio:
        writer_.addGauged(shape, on(Gauge::lineGap, {0, 1, 2}), on(Gauge::lineGap, {3, 4, 5}), value);
        break;
    case ConstraintType::angle: {
        const Reading lines =
            constraint.vertices.size() == 3 ? on(Gauge::angle, {1, 0, 1, 2}) : on(Gauge::angle, {0, 1, 2, 3});
        shape.scale *= lengthOf(lines) * geometry::radiansPerDegree;
        writer_.addGauged(shape, lines, {}, value);
        break;
    }
    case ConstraintType::faceAngle: {
        const Reading wings = on(Gauge::dihedral, {0, 1, 2, 3});
        shape.scale *= lengthOf(on(Gauge::length, {0, 2, 0, 3})) * geometry::radiansPerDegree;
        writer_.addGauged(shape, wings, {}, value);
        break;
    }
    case ConstraintType::faceDistance: {
        const std::span<const model::VertexId> corners = constraint.vertices;
        const std::vector<Vec3> p = positionsOf(*document_, corners);
        if (const std::optional<std::size_t> axis = sharedLevel(corners.first(3));
            axis && axis == sharedLevel(corners.last(3))) {
            addOffset(shape, pointOf(corners[0]), pointOf(corners[3]),
                      (p[3][*axis] >= p[0][*axis] ? 1 : -1) * geometry::axisVector(*axis), value);
            break;
        }
        const bool above = dot(p[3] - p[0], cross(p[1] - p[0], p[2] - p[0])) >= 0;
        const auto heightOf = [&](std::size_t i) {
            return above ? on(Gauge::height, {i, 0, 1, 2}) : on(Gauge::height, {i, 0, 2, 1});
        };
        writer_.addGauged(shape, heightOf(3), {}, value);
        for (std::size_t i = 4; i < 6 && shape.owner != model::ConstraintId{}; ++i) {
            writer_.addGauged({.owner = constraint.id, .constant = 1}, heightOf(i), heightOf(3), nowhere);
        }
        break;
    }
    default: break;
    }
}

void ConstraintEquations::addOffset(Equation shape, std::size_t from, std::size_t to, const Vec3& axis,
                                    std::size_t value) {
    std::array<EquationWriter::Term, 7> terms;
    std::size_t count = 0;
    for (std::size_t k = 0; k < 3; ++k) {
        if (axis[k] != 0) {
            terms[count++] = {to + k, axis[k]};
            terms[count++] = {from + k, -axis[k]};
        }
    }
    if (count == 2 && !shape.inequality && (value == nowhere || system_->isKnown(value))) {
        shape.form = Equation::Form::link;
    }
    if (value != nowhere) {
        terms[count++] = {value, -1};
    }
    writer_.addLinear(shape, std::span(terms).first(count));
}

void ConstraintEquations::addRelation(const Constraint& constraint) {
    const auto on = [&](Gauge gauge, std::initializer_list<std::size_t> places) {
        return reading(gauge, constraint, places);
    };
    const Equation shape = shapeOf(constraint);
    const auto scaledFor = [&](const Reading& lines) {
        return Equation{.owner = constraint.id, .scale = lengthOf(lines)};
    };
    switch (constraint.type) {
    case ConstraintType::along: {
        const Vec3 across = perpendicularTo(constraint.axis);
        for (const Vec3& axis : {across, unit(cross(constraint.axis, across))}) {
            addOffset(shape, pointOf(constraint.vertices[0]), pointOf(constraint.vertices[1]), axis, nowhere);
        }
        break;
    }
    case ConstraintType::parallel:
        addAlongEachAxis(scaledFor(on(Gauge::sine, {0, 1, 2, 3})), on(Gauge::sine, {0, 1, 2, 3}));
        break;
    case ConstraintType::perpendicular:
        writer_.addGauged(scaledFor(on(Gauge::cosine, {0, 1, 2, 3})), on(Gauge::cosine, {0, 1, 2, 3}), {}, nowhere);
        break;
    case ConstraintType::coincident: addBalance(constraint, {-1, 1}); break;
    case ConstraintType::planar: addPlanarity(constraint.vertices, constraint.id); break;
    case ConstraintType::equilateral:
        for (const Reading& side : {on(Gauge::length, {1, 2}), on(Gauge::length, {2, 0})}) {
            writer_.addGauged({.owner = constraint.id, .constant = 1}, side, on(Gauge::length, {0, 1}), nowhere);
        }
        break;
    case ConstraintType::rectangle:
        addBalance(constraint, {1, -1, 1, -1});
        writer_.addGauged(scaledFor(on(Gauge::cosine, {0, 1, 1, 2})), on(Gauge::cosine, {0, 1, 1, 2}), {}, nowhere);
        break;
    case ConstraintType::midpoint: addBalance(constraint, {1, -0.5, -0.5}); break;
    case ConstraintType::onEdge: {
        const Reading line = on(Gauge::sideways, {1, 2, 1, 0});
        if (const std::optional<std::size_t> axis = soleAxisBetween(line.points[0], line.points[1])) {
            addOffset(shape, line.points[0], line.points[3], geometry::axisVector((*axis + 1) % 3), nowhere);
            addOffset(shape, line.points[0], line.points[3], geometry::axisVector((*axis + 2) % 3), nowhere);
        } else {
            addAlongEachAxis(shape, line);
        }
        break;
    }
    case ConstraintType::onFace:
        if (const std::optional<std::size_t> axis = sharedLevel(std::span(constraint.vertices).last(3))) {
            addOffset(shape, pointOf(constraint.vertices[1]), pointOf(constraint.vertices[0]),
                      geometry::axisVector(*axis), nowhere);
        } else {
            writer_.addGauged(shape, on(Gauge::height, {0, 1, 2, 3}), {}, nowhere);
        }
        break;
    case ConstraintType::inPlane: addHeight(shape, constraint, nowhere); break;
    case ConstraintType::equalLengths:
        writer_.addGauged({.owner = constraint.id, .constant = 1}, on(Gauge::length, {0, 1}), on(Gauge::length, {2, 3}),
                          nowhere);
        break;
    case ConstraintType::tangent:
        writer_.addGauged({.owner = constraint.id, .constant = 1}, on(Gauge::lineGap, {0, 2, 3}),
                          on(Gauge::length, {0, 1}), nowhere);
        break;
    case ConstraintType::flush:
        addOffset(shape, pointOf(constraint.vertices[0]), pointOf(constraint.vertices[1]), unit(constraint.axis),
                  nowhere);
        break;
    case ConstraintType::even: {
        const Vec3 axis = unit(constraint.axis);
        addSum(constraint, {0, 1, 2, 3}, {-axis, axis, axis, -axis});
        break;
    }
    case ConstraintType::alike: addLikeness(constraint); break;
    case ConstraintType::mirror: addMirror(constraint); break;
    case ConstraintType::tack:
    case ConstraintType::edgeTack: addTack(constraint); break;
    default: break;
    }
}

void ConstraintEquations::addEquation(const Constraint& constraint) {
    const std::size_t left = named_.ofFormula(constraint.left);
    writer_.addLinear(shapeOf(constraint), {{left, 1}, {named_.ofFormula(constraint.value), -1}});
}

/// Three equations for two freedoms: any fixed pair of them fails in some direction, and redundancy is cheap.
void ConstraintEquations::addAlongEachAxis(Equation shape, const Reading& reading) {
    for (std::size_t k = 0; k < 3; ++k) {
        shape.axis = geometry::axisVector(k);
        writer_.addGauged(shape, reading, {}, nowhere);
    }
}

/// The weighted sum of the constraint's vertices is zero.
void ConstraintEquations::addBalance(const Constraint& constraint, std::initializer_list<double> weights) {
    for (std::size_t k = 0; k < 3; ++k) {
        std::vector<EquationWriter::Term> terms;
        for (const double weight : weights) {
            terms.push_back({pointOf(constraint.vertices[terms.size()]) + k, weight});
        }
        writer_.addLinear(
            {.form = terms.size() == 2 ? Equation::Form::link : Equation::Form::linear, .owner = constraint.id}, terms);
    }
}

void ConstraintEquations::addSum(const Constraint& constraint, const std::array<std::size_t, 4>& places,
                                 const std::array<Vec3, 4>& weights) {
    std::map<std::size_t, double> sums;
    for (std::size_t i = 0; i < places.size(); ++i) {
        for (std::size_t k = 0; k < 3; ++k) {
            sums[pointOf(constraint.vertices[places[i]]) + k] += weights[i][k];
        }
    }
    std::vector<EquationWriter::Term> terms;
    for (const auto& [variable, weight] : sums) {
        terms.insert(terms.end(), weight == 0 ? 0 : 1, {variable, weight});
    }
    writer_.addLinear({.owner = constraint.id}, terms);
}

/// The corners of a box have two levels along each axis, so one equation says all there is to say about that axis.
void ConstraintEquations::addLikeness(const Constraint& constraint) {
    const Vec3 mirror = constraint.axis == Vec3{} ? Vec3{} : unit(constraint.axis);
    const bool keepsAxes = mirror == Vec3{} || coordinateAxis(mirror);
    for (std::size_t k = 0; k < 3; ++k) {
        const Vec3 axis = geometry::axisVector(k);
        const Vec3 source = axis - 2 * mirror[k] * mirror;
        std::set<std::pair<std::size_t, std::size_t>> levels;
        for (std::size_t i = 0; i < constraint.vertices.size(); i += 2) {
            const bool isNew = levels
                                   .emplace(equalCoordinates_.find(pointOf(constraint.vertices[i]) + k),
                                            equalCoordinates_.find(pointOf(constraint.vertices[i + 1]) + k))
                                   .second;
            if (i > 0 && (isNew || !keepsAxes)) {
                addSum(constraint, {0, i, 1, i + 1}, {source, -source, -axis, axis});
            }
        }
    }
}

void ConstraintEquations::addMirror(const Constraint& constraint) {
    for (std::size_t i = 2; i < constraint.vertices.size(); i += 2) {
        writer_.addGauged(shapeOf(constraint), reading(Gauge::midpointLag, constraint, {0, 1, i, i + 1}), {}, nowhere);
        if (constraint.vertices[i] != constraint.vertices[i + 1]) {
            addAlongEachAxis(shapeOf(constraint), reading(Gauge::sideways, constraint, {0, 1, i, i + 1}));
        }
    }
}

/// The plane is given: whoever solves moves it with what it is named after, and solves again.
void ConstraintEquations::addHeight(const Equation& shape, const Constraint& constraint, std::size_t value) {
    const std::size_t origin = system_->values.size();
    for (std::size_t k = 0; k < 3; ++k) {
        writer_.addVariable(constraint.at[k], geometry::infinity);
    }
    addOffset(shape, origin, pointOf(constraint.vertices[0]), unit(constraint.axis), value);
}

void ConstraintEquations::addTack(const Constraint& constraint) {
    const std::size_t tack = system_->values.size();
    const std::size_t first = pointOf(constraint.vertices[0]);
    for (std::size_t k = 0; k < 3; ++k) {
        writer_.addVariable(constraint.at[k], geometry::infinity);
        if (constraint.type == ConstraintType::tack) {
            addOffset(shapeOf(constraint), tack, first, geometry::axisVector(k), nowhere);
        }
    }
    if (constraint.type == ConstraintType::edgeTack) {
        addAlongEachAxis(shapeOf(constraint), {Gauge::sideways, {first, pointOf(constraint.vertices[1]), first, tack}});
    }
}

std::optional<std::size_t> ConstraintEquations::sharedLevel(std::span<const model::VertexId> vertices) {
    for (std::size_t k = 0; k < 3; ++k) {
        const std::size_t level = equalCoordinates_.find(pointOf(vertices[0]) + k);
        if (std::ranges::all_of(vertices, [&](model::VertexId vertex) {
                return equalCoordinates_.find(pointOf(vertex) + k) == level;
            })) {
            return k;
        }
    }
    return std::nullopt;
}

/// As in the thesis (C.1). Four variables are then shared by all the equations, where three anchors would be nine.
void ConstraintEquations::addOwnPlane(std::span<const model::VertexId> vertices, const geometry::Plane& plane,
                                      double reach, model::ConstraintId owner) {
    constexpr double light = 1e-2;
    const Vec3 normal = plane.normal == Vec3{} ? Vec3{0, 0, 1} : plane.normal;
    const std::size_t first = system_->values.size();
    for (std::size_t k = 0; k < 3; ++k) {
        writer_.addVariable(normal[k], light * std::pow(std::max(reach, 1e-4 * system_->size), 2));
    }
    writer_.addVariable(0, light);
    writer_.addUnitLength(first, 3, reach, owner);
    for (const model::VertexId vertex : vertices) {
        const std::size_t point = pointOf(vertex);
        writer_.add({.form = Equation::Form::plane, .owner = owner, .axis = plane.origin},
                    std::array{point, point + 1, point + 2, first, first + 1, first + 2, first + 3});
    }
}

void ConstraintEquations::levelFaces() {
    for (const model::Face& face : document_->faces) {
        // Most faces are level through their own edges, or not at all.
        if (document_->constraints.empty() ||
            (face.loops.size() == 1 && (face.loops[0].size() < 4 || sharedLevel(face.loops[0])))) {
            continue;
        }
        const model::Loop& outline = face.loops[0];
        const auto [a, b, c] = geometry::widestTriangle(positionsOf(*document_, outline));
        if (const std::optional<std::size_t> axis = sharedLevel(std::array{outline[a], outline[b], outline[c]})) {
            for (const model::VertexId corner : cornersOf(face)) {
                if (equalCoordinates_.join(pointOf(outline[a]) + *axis, pointOf(corner) + *axis)) {
                    addOffset({}, pointOf(outline[a]), pointOf(corner), geometry::axisVector(*axis), nowhere);
                }
            }
        }
    }
}

void ConstraintEquations::addPlanarity(std::span<const model::VertexId> vertices, model::ConstraintId owner) {
    if (vertices.size() < 4 || sharedLevel(vertices)) {
        return;
    }
    const std::vector<Vec3> points = positionsOf(*document_, vertices);
    const auto [a, b, c] = geometry::widestTriangle(points);
    constexpr std::size_t manyCorners = 24;
    if (vertices.size() > manyCorners) {
        addOwnPlane(vertices, {geometry::centroidOf(points), unit(cross(points[b] - points[a], points[c] - points[a]))},
                    distance(points[a], points[b]), owner);
        return;
    }
    for (std::size_t i = 0; i < vertices.size(); ++i) {
        if (i != a && i != b && i != c) {
            const Reading height{
                Gauge::height,
                {pointOf(vertices[i]), pointOf(vertices[a]), pointOf(vertices[b]), pointOf(vertices[c])}};
            writer_.addGauged({.owner = owner}, height, {}, nowhere);
        }
    }
}

} // namespace knarr::solve
