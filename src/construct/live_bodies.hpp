#pragma once

#include "construct/objects.hpp"
#include "solid/faceter.hpp"

namespace knarr::construct {

/// One body as the steps so far have left it. One that has gone into another has no shape.
struct LiveBody {
    solid::ShapeRef shape;
    solid::Polyhedron solid;
    std::string name;
    model::BodyId id{};
    std::vector<std::size_t> drawnBodies; ///< Those that have gone into it.
    bool isChanged = true;
    model::StepId lastModifier{};
};

/// Does to the bodies what features ask, on their facets, and keeps their shapes in step. Each function throws
/// Unmakeable and then changes nothing.
class LiveBodies {
public:
    /// The faceter must know all shapes, and must have made the bodies' facets.
    LiveBodies(std::vector<LiveBody>& bodies, solid::Faceter& faceter) : bodies_(bodies), faceter_(faceter) {}

    void addBody(const solid::ShapeRef& shape, const std::string& name);
    /// It joins the first body that it stands on, and all that it runs into. With none, it is a body of its own.
    void add(std::span<const solid::ShapeRef> shapes, const std::string& name);
    void cut(std::span<const solid::ShapeRef> shapes, const Vec3& place);
    void combineTargets(const Feature& feature);
    /// What lies outside `half` becomes a new body.
    void split(const std::string& target, const solid::ShapeRef& half, const std::string& name);

    /// Each target, as `roomFor` gives its shape, is cut from the other bodies that it runs into. Their facets stay.
    void seat(std::span<const std::string> targets,
              const std::function<solid::ShapeRef(const solid::ShapeRef&)>& roomFor);
    /// The copy has no facets yet.
    void copy(const std::string& target, const model::Motion& motion, const solid::Renaming& renaming,
              const std::string& name);
    /// Its place among the bodies.
    [[nodiscard]] std::size_t bodyLabelled(const std::string& label) const;

private:
    [[nodiscard]] std::vector<solid::Polyhedron> make(std::span<const solid::ShapeRef> shapes);
    /// The first takes the result, and the others go.
    void replace(const std::vector<std::size_t>& places, solid::Polyhedron result, solid::Boolean operation,
                 std::span<const solid::ShapeRef> tools);

    std::vector<LiveBody>& bodies_;
    solid::Faceter& faceter_;
};

} // namespace knarr::construct
