#pragma once

#include "io/pages/cutting.hpp"
#include "io/support/import.hpp"

namespace knarr::workshop {

/// A body as it lies on a cutter's bed: long side along x, from the origin, in the document's unit.
struct FlatPart {
    struct Pocket {
        double depth = 0;
        bool isOnBack = false; ///< It is drawn as seen from the front, through the part.
        std::vector<io::Contour> rims;
    };

    std::string name, material;
    Vec3 size;                     ///< Length, width and thickness.
    std::vector<io::Contour> cuts; ///< Those right through: holes first, as the part must stay put while they are cut.
    std::vector<Pocket> pockets;
};

struct FlatParts {
    struct Refusal {
        std::string name, reason;
    };

    std::vector<FlatPart> parts;
    std::vector<Refusal> notFlat;
};

/// A body is flat if a tool that stands square to its broad side can cut all of it, from the front and the back.
[[nodiscard]] FlatParts flatPartsOf(const model::Document& solid, const io::TrueShape& shape);

/// Apart from one another, in a block for each material and thickness, with their names beneath them.
[[nodiscard]] io::Cutting layOut(std::span<const FlatPart> parts, const model::Document& document);

} // namespace knarr::workshop
