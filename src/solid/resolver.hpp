#pragma once

#include "solid/faceter.hpp"

namespace knarr::solid {

/// Works out what blends and shells come to, from rough facets of the bodies that they change. What it returns can be
/// faceted, and carried out exactly.
class Resolver {
public:
    /// What went otherwise than was asked. A change that fails is left out.
    struct Remark {
        std::string name, text;
        Vec3 place;
        bool isFailure = true;
    };

    /// Makes a faceter for one shape.
    using Faceting = std::function<Faceter(const ShapeRef&)>;

    explicit Resolver(Faceting faceting) : faceting_(std::move(faceting)) {}

    [[nodiscard]] ShapeRef resolve(const ShapeRef& shape);

    /// For each place: how far from its point the body has it. Infinite if it does not.
    [[nodiscard]] std::vector<double> missesOn(const ShapeRef& body, const Modified& change);

    std::vector<Remark> remarks;

private:
    [[nodiscard]] ShapeRef blended(Modified blend);
    [[nodiscard]] ShapeRef hollowed(const Modified& shell);

    Faceting faceting_;
    std::map<ShapeRef, ShapeRef> done_;
};

} // namespace knarr::solid
