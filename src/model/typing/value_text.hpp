#pragma once

#include "model/document.hpp"

/// Values for people to read, in the document's unit and style. Each text can be typed back.
namespace knarr::model {

/// Print has at least three places, since nobody can ask a sheet for the rest.
enum class Medium { screen, print };

/// `19.05`, `3/4` or `5'-6 1/2"`. A length that is no whole number of 64ths of an inch stays a decimal.
[[nodiscard]] std::string lengthText(const Document& document, double length, Medium medium = Medium::screen);

/// Lengths as above, and angles with their sign.
[[nodiscard]] std::string quantityText(const Document& document, Quantity quantity, double value,
                                       Medium medium = Medium::screen);

/// The same, but a length has its unit.
[[nodiscard]] std::string quantityWithUnit(const Document& document, Quantity quantity, double value,
                                           Medium medium = Medium::screen);

} // namespace knarr::model
