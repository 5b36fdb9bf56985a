#pragma once

#include "geometry/plane.hpp"
#include "model/topology.hpp"
#include "ranges/obstacle.hpp"

namespace knarr::ranges {

/// Of each vertex, in the document's order.
using Positions = std::vector<Vec3>;

/// All vertices moving along parabolas as a fraction goes from 0 to 1.
struct Motion {
    std::span<const Vec3> from, to;
    std::span<const Vec3> halfway; ///< Empty for straight lines.
};

struct Contact {
    double fraction = 0;
    Obstacle obstacle;
};

/// Finds the first collapse or meeting during a motion. It works on the whole motion and not on samples, so no wall is
/// too thin for it. Things that touch in the document to begin with are not watched; edges without faces only collapse.
/// Faces that have the document's least wall between them keep it.
class ContactWatch {
public:
    explicit ContactWatch(const model::Document& document);

    /// The fraction is never too late. Nothing may come nearer than `clearance`, or than it already is.
    [[nodiscard]] std::optional<Contact> firstContact(const Motion& motion, double clearance = 0) const;

private:
    class Sweep;
    struct Side {
        std::array<std::size_t, 2> ends{};
        bool hasFaces = false;
    };

    /// Of the faces that have all of `a` and all of `b`: the two that must keep the least wall and face each other
    /// best.
    [[nodiscard]] std::vector<model::FaceId> wallBetween(std::span<const std::size_t> a,
                                                         std::span<const std::size_t> b) const;

    const model::Document* document_;
    model::Topology topology_;
    Positions start_;
    std::vector<geometry::Plane> startPlanes_;
    std::vector<Side> edges_;
    std::vector<std::vector<std::vector<std::size_t>>> faces_;
    double size_;
    std::vector<std::vector<std::size_t>> facesAt_;
    std::vector<std::pair<std::size_t, std::size_t>> unwalled_; ///< Pairs of faces; sorted.
};

[[nodiscard]] Positions positionsOf(const model::Document& document);

} // namespace knarr::ranges
