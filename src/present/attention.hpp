#pragma once

#include "edit/editor.hpp"

#include <set>

namespace knarr::present {

/// Decides which constraints the image shows: the main dimensions, and whatever is selected or pointed at.
class Attention {
public:
    explicit Attention(const edit::Editor& editor);

    /// A dimension that shows wherever the pointer is.
    [[nodiscard]] bool isMain(const model::Constraint& constraint) const { return main_.contains(constraint.id); }
    [[nodiscard]] bool isOn(const model::Constraint& constraint) const;

private:
    /// What is selected, or what is pointed at.
    struct Subject {
        std::vector<model::VertexId> vertices; ///< Sorted.
        std::set<std::string> names;           ///< Of its constraints, and of the dimensions of its features.

        Subject(const model::Document& document, const actions::Items& items);
        [[nodiscard]] bool has(const model::Constraint& constraint) const;
    };

    std::set<model::ConstraintId> main_;
    Subject selected_, pointed_;
    bool showsAll_;
};

} // namespace knarr::present
