#pragma once

#include "model/kinds.hpp"

/// What is asked of a formula when it is typed. One that is already in a document is never refused on these grounds.
namespace knarr::model {

/// Each method throws InputError for text that cannot be read, could be read in two ways, or is of the wrong kind.
class TypingRules {
public:
    /// Both must outlive this.
    TypingRules(const Document& document, const Kinds& kinds) : document_(&document), kinds_(&kinds) {}

    /// The formula to store. With `Quantity::none`, any kind will do.
    [[nodiscard]] std::string formulaFor(Quantity wanted, std::string_view text) const;
    /// For a dimension, a parameter or a part's parameter, of whatever kind the document gives it.
    [[nodiscard]] std::string formulaFor(std::string_view variable, std::string_view text) const;

    void checkEquation(std::string_view left, std::string_view right) const;
    /// The arguments and late constraints that `changed` has and the document has not.
    void checkNewSteps(const Document& changed) const;

private:
    const Document* document_;
    const Kinds* kinds_;
};

/// What the units in a formula without names make it; none if it has no unit.
[[nodiscard]] Quantity quantityWritten(const std::string& formula);

} // namespace knarr::model
