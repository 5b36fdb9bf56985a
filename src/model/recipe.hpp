#pragma once

#include "model/table.hpp"

#include <memory>
#include <string>

namespace knarr::model {

/// Text that may be long, and that copies of a document share.
struct Attachment {
    std::shared_ptr<const std::string> text; ///< Null for none.

    friend bool operator==(const Attachment& a, const Attachment& b) {
        return a.text == b.text || (a.text && b.text && *a.text == *b.text);
    }
};

/// One derived object: `name = operation(arguments)`. docs/constructions.md lists the operations.
struct Step {
    StepId id{}; ///< Zero inside a scheme.
    std::string name;
    std::string operation; ///< Or the name of a scheme, for an instance of it.
    /// Formulas, names, or vertices: `#1` is a point, `#1:#2` a line and `#1:#2:#3` a plane.
    std::vector<std::string> arguments;
    std::size_t pick = 0; ///< Which of several solutions is meant.
    bool isOff = false;   ///< It does not change the solid, though what is drawn on it stays in place.
    Attachment data;      ///< The outlines of a `figure`, or the surfaces of what is `imported`.

    friend bool operator==(const Step&, const Step&) = default;
};

/// What a part is made of, for any actual parameters.
struct Scheme {
    struct Formal {
        std::string type; ///< A kind of object, or the name of a scheme.
        std::string name;

        friend bool operator==(const Formal&, const Formal&) = default;
    };

    std::string name;
    std::vector<Formal> formals;
    std::vector<Step> steps;

    [[nodiscard]] bool defines(std::string_view local) const;
    friend bool operator==(const Scheme&, const Scheme&) = default;
};

/// Holds a derived value at a target by changing one of the variables that it comes from.
struct LateConstraint {
    std::string measure, target; ///< Formulas.
    std::string maintainedBy;    ///< A parameter or a dimension.

    friend bool operator==(const LateConstraint&, const LateConstraint&) = default;
};

/// What is constructed on top of the drawn model.
struct Recipe {
    Table<Step> steps;
    std::vector<Scheme> schemes;
    std::vector<LateConstraint> late;

    [[nodiscard]] bool empty() const { return steps.empty() && late.empty(); }
    [[nodiscard]] const Step* findStep(std::string_view name) const;
    [[nodiscard]] const Scheme* findScheme(std::string_view name) const;
    [[nodiscard]] bool maintains(std::string_view variable) const;
    [[nodiscard]] bool uses(VertexId vertex) const;
    /// The steps, schemes and late constraints that refer to a name of the document.
    [[nodiscard]] std::vector<std::string> usersOf(std::string_view name) const;
    /// In every reference to a name of the document.
    void rename(std::string_view from, std::string_view to);

    friend bool operator==(const Recipe&, const Recipe&) = default;
};

/// Whether version 1 has the operation.
[[nodiscard]] bool isOfVersionOne(std::string_view operation);

/// Whether it has an operation, a true curve or a switch that version 1 lacks.
[[nodiscard]] bool needsVersionTwo(const Recipe& recipe);

/// Gives each curve without a count the one that it has in version 1.
void spellOutFacets(Recipe& recipe);

/// Drops the counts of curves, and returns how many. Up to `mostKept` facets on a circle are meant as a polygon.
std::size_t makeCurvesTrue(Recipe& recipe, double mostKept = 8);

/// The names that an argument refers to; of `part.member`, the part.
[[nodiscard]] std::vector<std::string> namesMentionedIn(std::string_view argument);

} // namespace knarr::model
