#pragma once

#include "model/document.hpp"

#include <map>

/// Dimensional analysis: what the names and the bare numbers of a document's formulas measure.
namespace knarr::model {

struct Kind {
    double length = 0, angle = 0; ///< Powers: an area has a `length` of 2.
    bool isCount = false;
    /// It follows from units, uses and statements. Otherwise it is only the likeliest reading.
    bool isCertain = false;

    /// None for an area and the like, and for what only looks like a number for want of a clue.
    [[nodiscard]] Quantity quantity() const;
};

/// Kinds spread from dimensions, units, the arguments of steps and stated parameters, through the formulas both ways.
/// Where that leaves a choice, divisors and small factors are taken for numbers, and then the parameters are.
class Kinds {
public:
    explicit Kinds(const Document& document);

    /// See model/formula_sites.hpp for the names of variables.
    [[nodiscard]] Kind of(std::string_view variable) const;
    /// Of each step of the formula at that place in the order of `forEachFormulaSite`. Empty for a plain number.
    [[nodiscard]] const std::vector<Kind>& ofSteps(std::size_t site) const { return steps_.at(site); }
    /// A name that stands for a length or for something else, as a switch decides. Empty if there is none.
    [[nodiscard]] const std::string& changeling() const { return changeling_; }

private:
    class Inference;

    std::map<std::string, Kind, std::less<>> variables_;
    std::vector<std::vector<Kind>> steps_;
    std::string changeling_;
};

/// Says what a parameter measures. It is recorded only if the document does not make it certain anyway.
/// Throws InputError if the parameter's formula or its uses say otherwise.
void stateQuantity(Document& document, const std::string& parameter, Quantity quantity);

/// Records the kinds that parameters, or the dimensions that they replace, had in `before` and would now lose.
void keepQuantities(Document& document, const Document& before);

/// "a length", "an angle", "a count", "a plain number".
[[nodiscard]] std::string_view phraseFor(Quantity quantity);

} // namespace knarr::model
