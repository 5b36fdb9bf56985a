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
    std::string caption; ///< Shown in place of the name.
    std::string remark;  ///< Shown in place of the range: a formula, or what is wrong.
};

/// The values of one body or feature.
struct RowGroup {
    std::string title;
    std::vector<ValueRow> rows;
};

/// Each parameter, dimension and equation once: those that several things share, then by body, then by feature.
[[nodiscard]] std::vector<RowGroup> valueGroupsOf(const model::Document& document);
/// The constraints that have no value. Those that hold an edge along an axis or a sketch in its plane are so many that
/// they are listed only among `every` one, or if the user has named them.
[[nodiscard]] std::vector<ValueRow> relationRowsOf(const model::Document& document, bool every);
[[nodiscard]] std::string nameOf(const model::Document& document, const ValueRow& row);

[[nodiscard]] RowText textOf(const edit::Editor& editor, const ValueRow& row);
/// What to highlight in the image for it: for a parameter, the constraints that use it.
[[nodiscard]] actions::Items itemsOf(const edit::Editor& editor, const ValueRow& row);

} // namespace knarr::present
