#pragma once

#include "character/lumps.hpp"
#include "character/row_space.hpp"

namespace knarr::character {

/// Adds a constraint to a document only if it takes a freedom that is still there, so none is redundant, and the order
/// of asking decides which are kept.
class Holder {
public:
    /// The document must be solved. Without `writesDimensions`, a dimension takes its freedom but is not added.
    Holder(model::Document& document, bool writesDimensions);

    /// One of `flush`, `even` and `equal`. It is marked as automatic.
    void relate(model::Constraint relation);
    /// A `distance` or an `offset`, at its present value, rounded by a tenth of `near`. False if it is not needed.
    bool dimension(std::string_view stem, model::Constraint dimension, double near);
    /// Its diameter, from a new vertex at its centre.
    void sizeCircle(const Lump::Circle& circle, double near);
    /// How far its centre is from a vertex, along an axis.
    void placeCircle(std::string_view stem, const Lump::Circle& circle, model::VertexId from, const Vec3& axis,
                     double near);
    /// Locks the vertex if it can still move.
    void pin(model::VertexId vertex);

private:
    [[nodiscard]] Row rowOf(const model::Constraint& constraint) const;
    void addTo(Row& row, model::VertexId vertex, const Vec3& slope) const;
    void write(std::string_view stem, model::Constraint dimension, double near);
    model::VertexId centreOf(const Lump::Circle& circle);

    model::Document* document_;
    bool writesDimensions_;
    RowSpace taken_{0};
    std::map<model::VertexId, model::VertexId> centres_; ///< By the first vertex that each circle is through.
};

/// The stem itself if nothing is called that, or else the stem with a number.
[[nodiscard]] std::string nameFrom(const model::Document& document, std::string_view stem);
/// The shortest decimal that is within `near` of the value.
[[nodiscard]] std::string roundedText(double value, double near);

} // namespace knarr::character
