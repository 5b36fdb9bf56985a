#pragma once

#include "sheet/subject.hpp"

#include <set>

namespace knarr::sheet {

/// The arcs of one radius about one axis: a hole, a boss, a rounded corner or the rim of a cone.
struct Round {
    struct Rim {
        Vec3 centre;
        double sweep = 0;
        bool isSharp = true;
        model::FaceId floor{}; ///< The flat face that it is the whole outline of.
        bool isMouth = false;  ///< It is a whole hole in a flat face.
        std::vector<Vec3> points;
    };

    Vec3 axis; ///< Its largest coordinate is positive.
    double radius = 0;
    bool isHollow = false;
    int tangentEnds = 0;   ///< Of one arc: those at which it runs on smoothly.
    std::vector<Rim> rims; ///< In order along the axis.

    [[nodiscard]] double sweep() const { return std::ranges::max(rims, {}, &Rim::sweep).sweep; }
    /// Its place follows from the faces that it joins.
    [[nodiscard]] bool isBlend() const { return tangentEnds == 2 && sweep() < 1.75; }
    [[nodiscard]] bool isThrough() const {
        return isHollow && rims.size() > 1 && std::ranges::all_of(rims, &Rim::isMouth);
    }
    /// The floor of a hole that has a flat one, and one mouth.
    [[nodiscard]] const Rim* floor() const;
};

[[nodiscard]] std::vector<Round> roundsOf(const Subject& subject);

/// A text at the end of a leader.
struct Callout {
    struct Tip {
        Vec3 point, out;
        Vec3 seenAlong; ///< The direction of the views that show it true.
    };

    std::string text;
    std::vector<Tip> tips; ///< Any one will do.
};

/// One for each size of hole, boss, blend and groove, the weightiest first. Adds the dimensions that they give to
/// `shown`.
[[nodiscard]] std::vector<Callout> calloutsOf(const Subject& subject, std::span<const Round> rounds,
                                              std::set<model::ConstraintId>& shown);

} // namespace knarr::sheet
