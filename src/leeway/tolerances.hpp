#pragma once

#include "leeway/rays.hpp"

namespace knarr::leeway {

struct ToleranceReport {
    struct Toleranced {
        std::string name;
        double value = 0, tolerance = 0;
    };
    /// The least and the most that a reference dimension measures.
    struct StackUp {
        std::string name;
        model::Quantity quantity = model::Quantity::length;
        double value = 0, least = 0, most = 0;
    };
    struct Failure {
        std::vector<double> corner; ///< Beside `toleranced`.
        ranges::Limit limit;        ///< At a share of the way there.
    };

    std::vector<Toleranced> toleranced;
    std::optional<Failure> failure; ///< The one that comes soonest.
    std::size_t cornersChecked = 0;
    bool hasEveryCorner = true;
    std::vector<StackUp> stackUps;
};

/// Follows the model from its present values to the corners of the box of tolerances, and to the middles of its sides.
/// Of more than 256 corners, it takes those that are worst for each limit and each reference, and others at random.
[[nodiscard]] ToleranceReport checkTolerances(const model::Document& solved, const std::stop_token& stop = {});

/// Throws InputError unless the name is that of a value that is held.
void setTolerance(model::Document& document, const std::string& name, double tolerance);

/// In sentences.
[[nodiscard]] std::vector<std::string> describe(const model::Document& document, const ToleranceReport& report);

} // namespace knarr::leeway
