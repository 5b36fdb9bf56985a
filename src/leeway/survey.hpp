#pragma once

#include "leeway/anatomy.hpp"
#include "ranges/driver.hpp"

namespace knarr::leeway {

/// Finds limits through Booleans, blends and shells. How the true surfaces move tells the values at which the solid can
/// change, and it is built once between each two of those, to see whether it has.
class Survey {
public:
    /// `drawn` is solved, and must outlast it.
    Survey(const model::Document& drawn, std::stop_token stop);

    [[nodiscard]] double size() const { return size_; }
    [[nodiscard]] ranges::End endToward(ranges::Driver driver, double sense);

private:
    /// The model at one value. Without marks, it could not be built.
    struct State {
        double value = 0;
        std::optional<Anatomy> anatomy;
        std::optional<ranges::Obstacle> failure;
        std::vector<Mark> marks;
        bool isGood = false;
    };
    class Search;

    [[nodiscard]] State stateAt(const std::string& name, double value, const solid::Fineness& fineness,
                                const Anatomy& like);
    [[nodiscard]] std::vector<Mark> marksOf(const model::Document& drawn, const Anatomy& anatomy) const;

    const model::Document* drawn_;
    std::stop_token stop_;
    construct::Evaluator evaluator_;
    construct::Built start_;
    Anatomy anatomy_;
    double size_;
    bool hasDrawnDefects_, watchesOverlaps_;
};

} // namespace knarr::leeway
