#pragma once

#include "model/document.hpp"

#include <functional>
#include <map>
#include <stop_token>

namespace knarr::io {

/// What an import changed or left out: how often each thing happened, by its description in the singular.
struct Notes {
    std::map<std::string, std::size_t> repaired, skipped;

    /// One sentence each, such as "Repaired: 2 x doubled line removed".
    [[nodiscard]] std::vector<std::string> lines() const;
};

struct ImportOptions {
    model::Unit units = model::Unit::millimetre; ///< Of a file that states none.
    std::stop_token stop;
    std::function<void(double)> onProgress;
    /// Off for those who join the lines up themselves: each path then keeps vertices of its own.
    bool mendsLines = true;
    /// A curved solid of a STEP file becomes a step that holds its exact surfaces, and not vertices and faces.
    bool keepsSurfaces = false;
    /// Of each curve in a drawing. With three or more, its arcs can be found again.
    int leastFacets = 1;

    /// Reports progress from 0 to 1. Throws InputError if the user has cancelled.
    void reached(double share) const;
};

/// What the user should know about a file that was written, one sentence each.
using Warnings = std::vector<std::string>;

/// What a model's facets stand for, for the formats that can hold it.
struct TrueShape {
    struct Arc {
        Vec3 centre, axis, from;
        double sweep = 0;                 ///< Counter-clockwise about the axis.
        std::vector<model::EdgeId> edges; ///< Its facets; none for a curve that is only sketched.
    };

    std::vector<Arc> arcs;
    std::vector<model::EdgeId> smoothEdges;     ///< Sorted.
    std::map<model::FaceId, std::string> breps; ///< Bodies as Open CASCADE has them, by their first faces.
};

struct Import {
    model::Document document;
    Notes notes;
};

} // namespace knarr::io
