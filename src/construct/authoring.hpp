#pragma once

#include "model/document.hpp"

/// Changes to a recipe that keep it whole.
namespace knarr::construct {

/// Names it after `stem`, and returns that name.
std::string addStep(model::Document& document, std::string_view stem, std::string operation,
                    std::vector<std::string> arguments, std::size_t pick = 0);

/// A plain number becomes a parameter, so that it is listed, has a range and can give way. Returns what to refer to it
/// by.
std::string addVariable(model::Document& document, std::string_view stem, const std::string& formula);

/// With everything that is constructed from them, and the parameters that only they used.
void removeSteps(model::Document& document, std::span<const model::StepId> doomed);

/// Drops the parameters that `before`'s recipe used, directly or through others, and that nothing uses now.
void dropOrphans(model::Document& document, const model::Document& before);

/// Moves the steps, with the curves that they are made from and the features that are made from them, into a new
/// scheme, and puts one instance in their place. Throws InputError.
void makePart(model::Document& document, std::span<const model::StepId> chosen, const std::string& name);

/// Adds the schemes of `from`, replacing those of the same name, with the parameters that they take from outside.
/// They are converted to the document's unit. Returns their number. Throws InputError.
std::size_t importParts(model::Document& document, const model::Document& from);

} // namespace knarr::construct
