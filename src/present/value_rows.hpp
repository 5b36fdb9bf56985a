#pragma once

#include "edit/editor.hpp"

namespace knarr::present {

/// One line of the panel that lists parameters and constraints.
struct ValueRow {
    std::optional<model::ConstraintId> constraint; ///< Or else it is the parameter at `place`.
    std::size_t place = 0;

    friend bool operator==(const ValueRow&, const ValueRow&) = default;
};

struct RowText {
    std::string name, value, editable, note;
    scene::Ink ink = scene::Ink::text;
    bool hasValue = false;
};

/// Parameters, then dimensions and equations, then the other constraints. Those that hold an edge along an axis are so
/// many that they are listed only `withAxes`, or if the user has named them.
[[nodiscard]] std::vector<ValueRow> valueRowsOf(const model::Document& document, bool withAxes);

[[nodiscard]] std::string nameOf(const model::Document& document, const ValueRow& row);

[[nodiscard]] RowText textOf(const edit::Editor& editor, const ValueRow& row);
/// What to highlight in the image for it: for a parameter, the constraints that use it.
[[nodiscard]] actions::Items itemsOf(const edit::Editor& editor, const ValueRow& row);

} // namespace knarr::present
