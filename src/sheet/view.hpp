#pragma once

#include "sheet/dimension_lines.hpp"

namespace knarr::sheet {

/// A figure, with its share of a sheet's dimensions.
struct View {
    struct Leader {
        std::string text;
        std::vector<Canvas::Tip> tips; ///< In the model's unit.
    };
    struct Drawn {
        io::Page page; ///< About the model's origin.
        geometry::Box bounds;
        std::vector<std::string> unplaced; ///< The texts for which there was no room.
        std::set<model::ConstraintId> shown;
    };

    Figure figure;
    std::vector<SeenLength> lengths;
    std::vector<Slant> slants;
    std::vector<Leader> leaders;
    std::optional<Section> cutMark; ///< The section whose plane it shows.

    [[nodiscard]] bool isBare() const { return lengths.empty() && slants.empty() && leaders.empty() && !cutMark; }
    /// `scale` is millimetres of paper for each unit of the model.
    [[nodiscard]] Drawn draw(double scale) const;
};

/// Gives each dimension to the view that shows it most plainly, or to the first of those. Returns the callouts that
/// none can show.
std::vector<std::string> shareOut(const Dimensions& dimensions, double tolerance, std::span<View> views);

} // namespace knarr::sheet
