#include "character/holder.hpp"

#include "geometry/plane.hpp"
#include "model/measure.hpp"
#include "model/names.hpp"
#include "solve/system_builder.hpp"

namespace knarr::character {
namespace {

/// A constraint with less of a hold than this would move the model by leaps.
constexpr double leastHold = 2e-3;

/// Scaled so that a unit of each variable moves the model by about a unit of length.
Row gradientOf(const solve::System& system, const solve::Equation& equation) {
    std::vector<double> gradient(equation.inputCount);
    system.evaluate(equation, system.values, gradient);
    Row row;
    for (std::size_t i = 0; i < gradient.size(); ++i) {
        if (const std::size_t variable = system.inputsOf(equation)[i]; !system.isKnown(variable)) {
            const bool isVertex = variable < 3 * system.vertexCount;
            row.emplace_back(variable,
                             isVertex ? gradient[i] : 0.03 * gradient[i] / std::sqrt(system.weights[variable]));
        }
    }
    return row;
}

} // namespace

Holder::Holder(model::Document& document, bool writesDimensions)
    : document_(&document), writesDimensions_(writesDimensions) {
    const solve::System system = solve::buildSystem(document, {});
    taken_ = RowSpace(system.values.size());
    for (std::size_t variable = 0; variable < 3 * system.vertexCount; ++variable) {
        if (system.isKnown(variable)) {
            taken_.add({{variable, 1}}, 0);
        }
    }
    // The plainest first, which keeps the sums short.
    using Form = solve::Equation::Form;
    for (const Form form : {Form::link, Form::member, Form::linear, Form::formula, Form::gauged, Form::plane}) {
        for (const solve::Equation& equation : system.equations) {
            if (equation.form == form && !equation.inequality) {
                taken_.add(gradientOf(system, equation), 2e-5);
            }
        }
    }
}

void Holder::addTo(Row& row, model::VertexId vertex, const Vec3& slope) const {
    for (std::size_t k = 0; k < 3; ++k) {
        if (slope[k] != 0) {
            row.emplace_back(3 * document_->vertices.rank(vertex) + k, slope[k]);
        }
    }
}

/// Each of these types measures one pair of vertices, or the difference between two pairs.
Row Holder::rowOf(const model::Constraint& constraint) const {
    Row row;
    for (std::size_t i = 0; i < constraint.vertices.size(); i += 2) {
        const model::VertexId from = constraint.vertices[i];
        const model::VertexId to = constraint.vertices[i + 1];
        const Vec3 slope = (i == 0 ? 1 : -1) *
                           unit(hasAxis(constraint.type) ? constraint.axis : document_->at(to) - document_->at(from));
        addTo(row, to, slope);
        addTo(row, from, -slope);
    }
    return row;
}

void Holder::relate(model::Constraint relation) {
    if (taken_.add(rowOf(relation), leastHold)) {
        relation.isAutomatic = true;
        // A gap between a vertex and itself is none, so the other two are level.
        if (const Vertices v = relation.vertices; v.size() == 4 && (v[0] == v[1] || v[2] == v[3])) {
            relation.vertices = v[0] == v[1] ? Vertices{v[2], v[3]} : Vertices{v[0], v[1]};
            relation.type = model::ConstraintType::flush;
        }
        document_->constraints.add(std::move(relation));
    }
}

void Holder::write(std::string_view stem, model::Constraint dimension, double near) {
    if (measure(*document_, dimension) < 0) {
        std::ranges::reverse(dimension.vertices);
    }
    const double value = measure(*document_, dimension);
    if (value <= near / 10 && hasAxis(dimension.type)) {
        dimension.type = model::ConstraintType::flush;
        dimension.isAutomatic = true;
    } else {
        dimension.name = nameFrom(*document_, stem);
        dimension.value = roundedText(value, std::min(near / 10, 1e-4 * value));
    }
    document_->constraints.add(std::move(dimension));
}

bool Holder::dimension(std::string_view stem, model::Constraint dimension, double near) {
    const bool isNeeded = taken_.add(rowOf(dimension), leastHold);
    if (isNeeded && writesDimensions_) {
        write(stem, std::move(dimension), near);
    }
    return isNeeded;
}

model::VertexId Holder::centreOf(const Lump::Circle& circle) {
    model::VertexId& centre = centres_[circle.through[0]];
    if (centre == model::VertexId{}) {
        centre = document_->vertices.add({.at = circle.centre});
        for (model::Component& component : document_->components) {
            if (model::includes(component.vertices, circle.through[0])) {
                component.vertices.push_back(centre);
            }
        }
    }
    return centre;
}

void Holder::sizeCircle(const Lump::Circle& circle, double near) {
    if (taken_.add(rowOf({.vertices = {circle.through[0], circle.through[1]}}), leastHold) && writesDimensions_) {
        write(circle.isHole ? "hole_diameter" : "diameter",
              {.type = model::ConstraintType::diameter, .vertices = {centreOf(circle), circle.through[0]}}, 4 * near);
    }
}

void Holder::placeCircle(std::string_view stem, const Lump::Circle& circle, model::VertexId from, const Vec3& axis,
                         double near) {
    // However the rim moves and grows, its centre stays the same mean of three of its corners.
    const std::vector<Vec3> p = positionsOf(*document_, circle.through);
    const Vec3 normal = cross(p[1] - p[0], p[2] - p[0]);
    Row row;
    addTo(row, from, -axis);
    for (std::size_t i = 0; i < 3; ++i) {
        const Vec3 opposite = cross(p[(i + 1) % 3] - circle.centre, p[(i + 2) % 3] - circle.centre);
        addTo(row, circle.through[i], dot(opposite, normal) / dot(normal, normal) * axis);
    }
    if (taken_.add(row, leastHold) && writesDimensions_) {
        write(stem, {.type = model::ConstraintType::offset, .vertices = {from, centreOf(circle)}, .axis = axis},
              2 * near);
    }
}

void Holder::pin(model::VertexId vertex) {
    const std::size_t first = 3 * document_->vertices.rank(vertex);
    for (std::size_t k = 0; k < 3; ++k) {
        if (taken_.add({{first + k, 1}}, leastHold)) {
            document_->vertices[vertex].locked = true;
        }
    }
}

std::string nameFrom(const model::Document& document, std::string_view stem) {
    const bool isTaken = findConstraint(document, stem) != nullptr || findParameter(document, stem) != nullptr ||
                         document.recipe.findStep(stem) != nullptr;
    return isTaken ? freshName(document, stem, 2) : std::string(stem);
}

std::string roundedText(double value, double near) {
    for (int decimals = 0; decimals < 12; ++decimals) {
        std::string text = model::shortText(value, decimals);
        if (std::abs(model::plainNumber(text).value_or(0) - value) <= near) {
            return text;
        }
    }
    return model::exactText(value);
}

} // namespace knarr::character
