#pragma once

#include "sheet/frame.hpp"
#include "sheet/subject.hpp"

/// Drawings to build from: hidden-line views to scale, with dimensions. All throw InputError if there is nothing to
/// draw.
namespace knarr::sheet {

struct Options {
    io::Paper paper = io::Paper::a4;
    Angle angle = Angle::third;
    std::optional<double> scale; ///< Without one, or where it does not fit, the largest standard one that does.
};

/// One sheet for one body. For more: the assembly, the cut list, and a sheet for each distinct body.
[[nodiscard]] std::vector<io::Page> drawSheets(TrueSolid whole, const std::string& title, const Options& options,
                                               io::Warnings& warnings);

[[nodiscard]] std::vector<io::Page> drawCutList(const model::Document& solid, const std::string& title,
                                                io::Paper paper);

/// One view, which is made parallel, with only the user's dimensions and the sizes of curves, and no frame.
[[nodiscard]] io::Page drawView(const TrueSolid& whole, const model::View& view, const std::string& title,
                                const Options& options);

/// One view at full size, about the model's origin, with the sizes of its curves and no other text.
[[nodiscard]] io::Page drawFullSize(const TrueSolid& whole, const model::View& view);

} // namespace knarr::sheet
