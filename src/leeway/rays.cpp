#include "leeway/rays.hpp"

#include "construct/checks.hpp"
#include "construct/late.hpp"
#include "model/error.hpp"
#include "model/names.hpp"
#include "solve/values.hpp"

#include <fmt/core.h>

namespace knarr::leeway {

Rays::Rays(model::Document solved, std::vector<std::string> names, std::stop_token stop)
    : document_(std::move(solved)), names_(std::move(names)), share_(freshName(document_, "share")),
      stop_(std::move(stop)) {
    const Ranges ranges(std::make_shared<const model::Document>(document_));
    for (const std::string& name : names_) {
        if (!ranges.hasRange(name)) {
            throw model::InputError(
                fmt::format("\"{}\" is not a dimension or a parameter that is held at a value", name));
        }
        if (model::includes(construct::wholeVariables(document_), name)) {
            throw model::InputError(fmt::format("\"{}\" is a count, which has no values between whole numbers", name));
        }
        if (std::ranges::count(names_, name) > 1) {
            throw model::InputError(fmt::format("\"{}\" is named twice", name));
        }
        values_.push_back(solve::evaluate(document_, name));
    }
}

model::Document Rays::drivenToward(std::span<const double> goal) const {
    model::Document driven = document_;
    driven.parameters.push_back({share_, "0"});
    for (std::size_t i = 0; i < names_.size(); ++i) {
        const model::Constraint* dimension = findConstraint(driven, names_[i]);
        (dimension != nullptr ? driven.constraints[dimension->id].value
                              : std::ranges::find(driven.parameters, names_[i], &model::Parameter::name)->value) =
            fmt::format("({}) + ({})*{}", model::exactText(values_[i]), model::exactText(goal[i] - values_[i]), share_);
    }
    return driven;
}

std::optional<ranges::Limit> Rays::cast(std::span<const double> goal) const {
    const ranges::Range range =
        Ranges(std::make_shared<const model::Document>(drivenToward(goal)), stop_).of(share_, {.searched = {0, 1}});
    method_ = range.method;
    if (!range.high.limit && range.high.searchedTo.value_or(1) < 0.999) {
        return ranges::Limit{*range.high.searchedTo, {.text = "the search went no further"}};
    }
    return range.high.limit;
}

std::optional<model::Document> Rays::documentAt(std::span<const double> goal) const {
    const model::Document start = drivenToward(goal);
    model::Document moved = start;
    construct::assign(moved, share_, 1);
    try {
        if (!construct::solveAll(moved, start, {.explain = false, .stop = stop_}).isSolved()) {
            return std::nullopt;
        }
    } catch (const model::InputError&) {
        return std::nullopt;
    }
    moved.parameters.pop_back();
    for (std::size_t i = 0; i < names_.size(); ++i) {
        construct::assign(moved, names_[i], goal[i]);
    }
    return moved;
}

} // namespace knarr::leeway
