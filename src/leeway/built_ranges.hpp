#pragma once

#include "leeway/survey.hpp"

/// What the values of a built model may be: one at a time, two at once, or all within their tolerances.
namespace knarr::leeway {

/// The names that have ranges; a variable that maintains a late constraint has none.
[[nodiscard]] std::vector<std::string> rangedNames(const model::Document& drawn);

/// Why the model as it stands can have no ranges; empty if it can.
[[nodiscard]] std::string flawOf(const model::Document& drawn);

/// Valid ranges of one solved document, with or without constructions. Ids are those of the built solid.
class Ranges {
public:
    explicit Ranges(std::shared_ptr<const model::Document> solved, std::stop_token stop = {});
    /// With what a finder for the same document has learnt.
    Ranges(std::shared_ptr<const model::Document> solved, std::shared_ptr<ranges::RangeFinder> finder,
           std::stop_token stop);

    [[nodiscard]] bool hasRange(const std::string& name) const;
    /// A count's limits are the last whole numbers that give a valid solid. Throws InputError if the name has no range.
    [[nodiscard]] ranges::Range of(const std::string& name, ranges::Options options = {});

    /// The true edges of the solid with `name` as near to `value` as it can be followed. Empty for a count.
    /// `place` may move the drawn model as a whole.
    [[nodiscard]] std::vector<std::array<Vec3, 2>> outlineAt(const std::string& name, double value,
                                                             const std::function<void(model::Document&)>& place);

private:
    [[nodiscard]] ranges::Driver driverOf(const std::string& name, double size) const;

    std::shared_ptr<const model::Document> drawn_;
    std::shared_ptr<ranges::RangeFinder> finder_;
    std::stop_token stop_;
    std::optional<Survey> survey_;
};

/// The edges of the solid, without those between the facets of one face.
[[nodiscard]] std::vector<std::array<Vec3, 2>> outlineOf(const construct::Built& built);

} // namespace knarr::leeway
