#include "solve/system_builder.hpp"

#include "geometry/plane.hpp"
#include "geometry/tolerance.hpp"
#include "model/face_shape.hpp"
#include "solve/constraint_equations.hpp"

namespace knarr::solve {
namespace {

void addVertexVariables(const model::Document& document, const Setup& setup, System& system) {
    EquationWriter writer(system);
    for (std::size_t rank = 0; rank < document.vertices.size(); ++rank) {
        const model::Vertex& vertex = document.vertices.atRank(rank);
        for (std::size_t k = 0; k < 3; ++k) {
            writer.addVariable(vertex.at[k], vertex.locked           ? geometry::infinity
                                             : setup.weights.empty() ? 1
                                                                     : setup.weights[rank][k]);
        }
    }
}

/// Members keep their own variables and are tied to the transform, so that motion is still measured at the vertices.
void addComponent(const model::Document& document, const model::Component& component, System& system) {
    std::vector<Vec3> local = positionsOf(document, component.vertices);
    const Vec3 centre = geometry::centroidOf(local);
    for (Vec3& point : local) {
        point = component.rotation.inverse()(point - centre);
    }
    const geometry::Box extent = geometry::boxAround(local);
    const double least = geometry::tolerance::planar * system.size;
    const bool isPoint = extent.diagonal() <= least;
    const Vec3 longest = *std::ranges::max_element(local, {}, [](const Vec3& point) { return norm(point); });
    const bool isRod =
        std::ranges::all_of(local, [&](const Vec3& point) { return norm(cross(point, unit(longest))) <= least; });

    EquationWriter writer(system);
    const auto add = [&](double value, bool locked, double reach) {
        return writer.addVariable(value, locked ? geometry::infinity : 1e-3 * reach * reach);
    };
    const model::Component::Locks& locks = component.locks;
    const bool turns = !locks.rotation && !isPoint;
    const double reach = extent.diagonal();
    const std::size_t first = system.values.size();
    const Transform transform{first, first + 3, first + 4, first + 7};
    for (std::size_t k = 0; k < 3; ++k) {
        add(centre[k], locks.position, 1);
    }
    // Free axis scales already include the uniform one.
    add(1, locks.scale || !locks.axisScales || isPoint, reach);
    for (std::size_t k = 0; k < 3; ++k) {
        add(1, locks.axisScales || extent.high[k] - extent.low[k] <= least, reach);
    }
    for (const double part :
         {component.rotation.w, component.rotation.v.x, component.rotation.v.y, component.rotation.v.z}) {
        add(part, !turns, reach);
    }
    system.transforms.push_back(transform);
    system.idleFreedom += turns && isRod ? 1 : 0;

    const std::size_t w = transform.rotation;
    if (turns) {
        writer.addUnitLength(w, 4, reach, {});
    }
    for (std::size_t i = 0; i < 3 * local.size(); ++i) {
        const std::size_t k = i % 3;
        const std::size_t stretch = transform.axisScales;
        writer.add({.form = Equation::Form::member, .axis = local[i / 3], .detail = k},
                   std::array{3 * document.vertices.rank(component.vertices[i / 3]) + k, transform.position + k,
                              transform.scale, stretch, stretch + 1, stretch + 2, w, w + 1, w + 2, w + 3});
    }
}

void addFaces(const model::Document& document, ConstraintEquations& equations, double size) {
    std::vector<model::ComponentId> componentOf(document.components.empty() ? 0 : document.vertices.size());
    for (const model::Component& component : document.components) {
        for (const model::VertexId vertex : component.vertices) {
            componentOf[document.vertices.rank(vertex)] = component.id;
        }
    }
    const auto componentAt = [&](model::VertexId vertex) { return componentOf[document.vertices.rank(vertex)]; };
    for (const model::Face& face : document.faces) {
        const std::vector<model::VertexId> corners = cornersOf(face);
        // A component's transform keeps planes planar (thesis 4.3.2).
        const bool carried =
            !componentOf.empty() && componentAt(corners[0]) != model::ComponentId{} &&
            std::ranges::all_of(corners, [&](auto vertex) { return componentAt(vertex) == componentAt(corners[0]); }) &&
            warpOf(document, face) <= geometry::tolerance::planar * size;
        if (!carried) {
            equations.addPlanarity(corners, {});
        }
    }
}

} // namespace

System buildSystem(const model::Document& document, const Setup& setup) {
    System system;
    system.vertexCount = document.vertices.size();
    system.size = sizeOf(document);
    const std::size_t expected = document.constraints.size() + document.faces.size();
    system.values.reserve(3 * system.vertexCount + expected);
    system.weights.reserve(system.values.capacity());
    system.equations.reserve(expected);
    system.inputs.reserve(13 * expected);
    system.arms.reserve(2 * expected);
    system.targets.reserve(document.constraints.size());

    addVertexVariables(document, setup, system);
    ConstraintEquations equations(document, system, setup.ignored);
    addFaces(document, equations, system.size);
    equations.addConstraints();
    for (const Ordering& ordering : setup.orderings) {
        EquationWriter::Reading reading{ordering.kind == Ordering::Kind::pointAbovePlane ? Gauge::height
                                                                                         : Gauge::skewGap};
        std::ranges::transform(ordering.vertices, reading.points.begin(),
                               [&](model::VertexId vertex) { return 3 * document.vertices.rank(vertex); });
        EquationWriter(system).addGauged({.inequality = true, .constant = ordering.clearance}, reading, {}, nowhere);
    }
    double total = 0;
    double count = 0;
    for (const Arm& arm : system.arms) {
        if (arm.to < 3 * system.vertexCount) {
            total += distance(pointAt(system.values, arm.from), pointAt(system.values, arm.to));
            ++count;
        }
    }
    system.typicalLength = total > 0 ? total / count : system.size;
    for (const model::Component& component : document.components) {
        addComponent(document, component, system);
    }
    return system;
}

void store(const System& system, const Values& values, model::Document& document) {
    for (std::size_t rank = 0; rank < system.vertexCount; ++rank) {
        document.vertices.atRank(rank).at = pointAt(values, 3 * rank);
    }
    for (std::size_t i = 0; i < document.parameters.size(); ++i) {
        if (document.parameters[i].unknown) {
            document.parameters[i].value = model::exactText(values[system.parameterValues[i]]);
        }
    }
    for (std::size_t rank = 0; rank < system.transforms.size(); ++rank) {
        const Transform& transform = system.transforms[rank];
        model::Component& component = document.components.atRank(rank);
        component.scale *= values[transform.scale];
        for (std::size_t k = 0; k < 3; ++k) {
            component.axisScales[k] *= values[transform.axisScales + k];
        }
        component.rotation = {values[transform.rotation], pointAt(values, transform.rotation + 1)};
    }
}

} // namespace knarr::solve
