#pragma once

#include "geometry/buckets.hpp"
#include "solve/system.hpp"

namespace knarr::solve {

/// Removes the variables that links tie to others. A model square to the axes shrinks to one unknown for each face,
/// or to none. Each set of tied variables is a group, named after its root.
class Substitution {
public:
    explicit Substitution(const System& system);

    /// The group that moves this variable, or nowhere if it is known or tied to a known one.
    [[nodiscard]] std::size_t groupOf(std::size_t variable) const { return groups_[variable]; }
    [[nodiscard]] std::span<const std::size_t> membersOf(std::size_t group) const { return members_[group]; }
    /// Whether the equation is one of the links that the substitution keeps by itself.
    [[nodiscard]] bool keeps(std::size_t equation) const { return kept_[equation]; }

    /// Makes those links hold, with the least weighted motion.
    void apply(const System& system, Values& values) const;

private:
    struct Follower {
        std::size_t variable = 0, equation = 0;
    };

    std::vector<std::size_t> groups_;
    geometry::Buckets<std::size_t> members_;
    std::vector<Follower> followers_; ///< Each after the one that it follows, and a group's together.
    std::vector<bool> kept_;
};

} // namespace knarr::solve
