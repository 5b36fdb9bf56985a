#pragma once

#include "solve/flatness.hpp"
#include "solve/solver.hpp"

#include <functional>

namespace knarr::solve {

/// Pulls some vertices along while every constraint holds. However far the pointer jumps, the model goes in small
/// steps, so a fast drag ends where a slow one would.
class Drag {
public:
    /// Says whether the model may go straight from one state to the next.
    using Guard = std::function<bool(const Values& from, const Values& to)>;

    /// Solves the document first; see `isReady`.
    Drag(const model::Document& document, std::span<const model::VertexId> grabbed);

    /// False if the constraints could not be met to begin with; nothing will move.
    [[nodiscard]] bool isReady() const { return ready_; }

    /// Brings the grabbed vertices as near as possible to where they began plus `shift`.
    void pull(const Vec3& shift, const Guard& guard = {}, const std::stop_token& stop = {});
    /// The same with a place for each grabbed vertex.
    void pullTo(std::span<const Vec3> targets, const Guard& guard = {}, const std::stop_token& stop = {});

    [[nodiscard]] const Solver& solver() const { return solver_; }
    /// How far the grabbed vertices have come, on average.
    [[nodiscard]] Vec3 shift() const;
    /// Whether all of them could go one way or the other in a direction from here.
    [[nodiscard]] bool canMoveAlong(const Vec3& direction);

private:
    /// Until a full step would move them less than `settled`.
    void descend(std::span<const Vec3> targets, double settled, const Guard& guard, const std::stop_token& stop);
    /// A straight chain that is pushed along its line has no way to give. Bends it a little, and descends from there.
    void buckle(std::span<const Vec3> targets, const Guard& guard, const std::stop_token& stop);
    /// Pushing on a flat sketch makes any height above its plane grow, so rounding errors must not be left to add up.
    void shedRounding();
    [[nodiscard]] double distanceLeft(std::span<const Vec3> targets) const;
    [[nodiscard]] Values proposal(std::span<const Vec3> targets, double share);

    Solver solver_;
    bool ready_;
    std::vector<std::size_t> points_;
    std::vector<Vec3> starts_, lastTargets_;
    std::vector<FlatPart> flats_; ///< Those that have a grabbed vertex.
};

} // namespace knarr::solve
