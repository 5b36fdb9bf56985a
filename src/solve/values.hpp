#pragma once

#include "model/document.hpp"

namespace knarr::solve {

/// The present value of a formula over the document's names. Throws InputError if it has none.
[[nodiscard]] double evaluate(const model::Document& document, const std::string& formula);

/// Throws InputError if no geometry could give the dimension this value.
void checkValue(const model::Constraint& dimension, double value);

/// The present value of each parameter, in order.
[[nodiscard]] std::vector<double> parameterValues(const model::Document& document);

} // namespace knarr::solve
