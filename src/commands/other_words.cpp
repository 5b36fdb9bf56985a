#include "commands/other_words.hpp"

#include <array>

namespace knarr::commands {

std::span<const OtherWords> otherWords() {
    static constexpr auto all = std::to_array<OtherWords>({
        {"push-pull", "extrude, pad, pocket, boss, post, cut, thicken, press pull"},
        {"board", "plank, panel, lumber, timber"},
        {"explode", "assembly view, take apart"},
        {"body-material", "appearance, species"},
        {"fillet", "round over, blend, radius"},
        {"chamfer", "bevel, break edge"},
        {"shell", "hollow, thickness, thin wall"},
        {"revolve", "lathe, spin, revolution, groove"},
        {"draft", "taper"},
        {"hole", "drill, bore, screw"},
        {"counterbored", "spotface"},
        {"row-tool", "array, linear pattern, rectangular pattern, repeat, step translating"},
        {"ring-tool", "polar array, circular pattern, polar pattern, step rotating"},
        {"mirror-tool", "flip, reflect, symmetry"},
        {"move", "translate, transform"},
        {"copy", "duplicate, clone, paste"},
        {"scale", "resize, enlarge, shrink"},
        {"scale-width", "stretch, widen"},
        {"rotate", "turn"},
        {"unite", "boolean, fuse, join, combine, weld"},
        {"subtract", "boolean, difference, cut"},
        {"intersect", "boolean, common"},
        {"split-body", "slice, section"},
        {"measure", "tape measure, ruler, inspect"},
        {"mass", "weight, area, physical properties"},
        {"line", "pencil, polyline, segment"},
        {"rectangle-tool", "box, square, cube"},
        {"circle", "cylinder, disc"},
        {"polygon", "hexagon, octagon"},
        {"slot", "oblong, obround"},
        {"offset-tool", "inset, outset"},
        {"work-plane", "datum plane, construction plane, sketch plane, workplane"},
        {"erase", "eraser, rubber"},
        {"text", "emboss, engrave, lettering, label"},
        {"place-outline", "logo, import profile"},
        {"dimension", "smart dimension, size"},
        {"parameter", "variable, spreadsheet, expression"},
        {"lock", "fix, ground, anchor"},
        {"open", "import, load"},
        {"export", "stl, step, 3mf, obj, 3d print"},
        {"fit", "zoom extents, zoom all, frame"},
        {"orbit", "rotate view"},
        {"merge", "weld, stitch"},
        {"interpret", "make faces, fill, heal"},
        {"name-body", "rename"},
    });
    return all;
}

} // namespace knarr::commands
