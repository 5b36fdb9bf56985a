#pragma once

#include "ranges/contact.hpp"
#include "ranges/driver.hpp"

namespace knarr::ranges {

/// The model as a function of one value, explored outward from the present one.
class Path {
public:
    Path() = default;
    Path(const Path&) = delete;
    Path& operator=(const Path&) = delete;
    virtual ~Path() = default;

    /// The shape at a value near the last one accepted. Nothing if there is none, or if it is too far to be sure of.
    [[nodiscard]] virtual std::optional<Positions> probe(double value) = 0;
    /// Moves on to the latest probe.
    virtual void accept() {}
    /// Tries to get past a point where probes fail but the path goes on, such as a crossing of two branches.
    [[nodiscard]] virtual std::optional<Positions> leap(double /*value*/) { return std::nullopt; }
    /// Why it cannot go on to `beyond`, where nothing collapses or meets.
    [[nodiscard]] virtual Obstacle whyStuck(double beyond) = 0;
    /// It turns a little at places of its own.
    [[nodiscard]] virtual bool hasKinks() const { return false; }
    /// Every vertex moves in proportion to the value.
    [[nodiscard]] virtual bool isLinear() const { return false; }
};

struct WalkResult {
    End end;
    Positions last; ///< The shape at the farthest value reached.
};

/// Follows the path toward `goal`, which may be infinite, with step control, until it ends or something collapses or
/// meets. Reaching a finite goal gives an empty End. Without a watch, only solvability counts.
[[nodiscard]] WalkResult walk(Path& path, const model::Document& document, const Driver& driver, double goal,
                              const ContactWatch* watch, const std::stop_token& stop);

} // namespace knarr::ranges
