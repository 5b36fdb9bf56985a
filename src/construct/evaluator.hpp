#pragma once

#include "construct/objects.hpp"
#include "model/document.hpp"

namespace knarr::construct {

/// The objects of a recipe at one state of the document.
struct Evaluation {
    std::map<std::string, Ref> objects; ///< Of the top-level steps.
    /// The measure less the target of each late constraint; nothing where either is missing.
    std::vector<std::optional<double>> lateErrors;
    std::size_t recomputed = 0; ///< How many top-level steps were not known from before.
};

/// Evaluates recipes, and remembers the results: a step is worked out again only if something that it read has changed.
class Evaluator {
public:
    /// Requires a recipe that passes `checkRecipe`.
    [[nodiscard]] Evaluation evaluate(const model::Document& document);
    /// Evaluates only what the late constraints need.
    [[nodiscard]] std::vector<std::optional<double>> lateErrors(const model::Document& document);
    /// What an argument such as `#1:#2` or `leg.top` stands for.
    [[nodiscard]] Ref resolve(const model::Document& document, const std::string& argument);
    [[nodiscard]] std::vector<Ref> resolve(const model::Document& document, std::span<const std::string> arguments);
    /// The value of a formula, which may use the names of steps; or what is missing.
    [[nodiscard]] Ref number(const model::Document& document, const std::string& formula);

private:
    class Run;
    struct Memo {
        model::Step step;
        std::map<std::string, Ref> reads;
        Ref result;
    };

    std::map<std::string, Memo> memos_;
    std::map<std::string, Ref> inputs_;
    std::vector<model::Scheme> schemes_;
    model::Unit units_ = model::Unit::millimetre;
};

/// The steps whose objects count by themselves, and not through a repetition or an alternative.
[[nodiscard]] std::vector<const model::Step*> outputsAmong(std::span<const model::Step> steps);

/// The names that every recipe has: three planes, the origin, and `nothing`.
[[nodiscard]] const std::map<std::string, Ref>& givenObjects();

} // namespace knarr::construct
