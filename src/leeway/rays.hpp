#pragma once

#include "leeway/built_ranges.hpp"

namespace knarr::leeway {

/// Several values of a solved document, changed together along a straight line.
class Rays {
public:
    /// Throws InputError if a name has no range, is a count, or comes twice.
    Rays(model::Document solved, std::vector<std::string> names, std::stop_token stop);

    [[nodiscard]] const model::Document& document() const { return document_; }
    [[nodiscard]] const std::vector<double>& values() const { return values_; }

    /// What stops them on the way to `goal`, at a share of that way from 0 to 1. Nothing if they get there.
    [[nodiscard]] std::optional<ranges::Limit> cast(std::span<const double> goal) const;
    /// The document where that way ends, with plain numbers for the values. Nothing if it cannot be solved.
    [[nodiscard]] std::optional<model::Document> documentAt(std::span<const double> goal) const;
    /// Of the latest cast.
    [[nodiscard]] ranges::Method method() const { return method_; }

private:
    [[nodiscard]] model::Document drivenToward(std::span<const double> goal) const;

    model::Document document_;
    std::vector<std::string> names_;
    std::vector<double> values_;
    std::string share_; ///< The parameter that drives them.
    std::stop_token stop_;
    mutable ranges::Method method_ = ranges::Method::automatic;
};

} // namespace knarr::leeway
