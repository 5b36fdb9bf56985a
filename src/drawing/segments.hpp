#pragma once

#include "drawing/projection.hpp"

namespace knarr::drawing {

/// Two edges that pass over each other in the picture without sharing a vertex.
struct Crossing {
    std::array<model::EdgeId, 2> edges{};
    std::array<double, 2> fractions{}; ///< Along each edge.
};

[[nodiscard]] std::vector<Crossing> findCrossings(const model::Document& document, const Projection& projection);

/// The piece of an edge from one crossing or end to the next: what a user hides or exposes.
struct Segment {
    model::Stretch stretch;
    bool hidden = false;

    friend bool operator==(const Segment&, const Segment&) = default;
};

/// All segments, by edge and then along it. One is hidden if most of it is marked so.
[[nodiscard]] std::vector<Segment> findSegments(const model::Document& document, std::span<const Crossing> crossings,
                                                std::span<const model::Stretch> hidden);

/// Whether the user has marked lines, as opposed to dashes that only remember deleted faces.
[[nodiscard]] inline bool hasMarks(const model::Document& document) {
    return document.drawing && !document.drawing->provisional;
}

/// The marks on one edge, out of a sorted list.
[[nodiscard]] std::span<const model::Stretch> marksOn(std::span<const model::Stretch> hidden, model::EdgeId edge);

[[nodiscard]] bool isHiddenAt(std::span<const model::Stretch> hidden, model::EdgeId edge, double fraction);

/// Marks a stretch as hidden or visible, keeping the list sorted and disjoint.
void setHidden(std::vector<model::Stretch>& hidden, const model::Stretch& stretch, bool hide);

} // namespace knarr::drawing
