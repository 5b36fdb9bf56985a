#pragma once

#include "geometry/region.hpp"

#include <optional>

/// From a drawing of visible edges alone to a whole solid. Lengths are fractions of the drawing's diagonal.
namespace knarr::natural {

/// Lines that meet only at their ends, with the regions between them. Region 0 is the paper around it.
class LineDrawing {
public:
    struct Line {
        std::array<std::size_t, 2> ends{};
        std::size_t direction = 0;          ///< Parallel lines share one.
        std::array<std::size_t, 2> sides{}; ///< The regions on its left and its right.
    };
    struct Junction {
        enum class Kind { corner, fork, arrow, tee, star };

        Vec2 at;
        std::vector<std::size_t> lines; ///< Counter-clockwise; of an arrow or a tee, with the middle one second.
        Kind kind = Kind::corner;
    };
    struct Area {
        std::vector<std::size_t> lines, junctions;
        std::vector<geometry::Polygon> loops;
        geometry::Region shape;
    };

    /// Nothing if lines cross, end nowhere or part nothing.
    [[nodiscard]] static std::optional<LineDrawing> of(std::span<const Vec2> points, std::vector<Line> lines,
                                                       double noise);

    std::vector<Line> lines;
    std::vector<Junction> junctions;
    std::vector<Area> regions;
    double noise = 0; ///< How far a junction may be from its true place.

    [[nodiscard]] Vec2 spanOf(std::size_t line) const {
        return junctions[lines[line].ends[1]].at - junctions[lines[line].ends[0]].at;
    }
    /// The region that follows a line counter-clockwise about one of its ends.
    [[nodiscard]] std::size_t regionAfter(std::size_t line, std::size_t junction) const {
        return lines[line].sides[lines[line].ends[0] == junction ? 0 : 1];
    }
    [[nodiscard]] std::size_t regionAt(Vec2 point) const;
    /// The lowest junction. Things stand on level ground, so it is likelier than others to be square.
    [[nodiscard]] std::size_t foot() const;
    /// The distance within which a point cannot be told from a line, or one depth from another.
    [[nodiscard]] double slack() const { return 1e-4 + 5 * noise; }
    [[nodiscard]] bool isRough() const { return noise > 1e-4; }

private:
    void sortJunction(std::size_t junction);
    void findRegions();
};

} // namespace knarr::natural
