#pragma once

#include "ranges/obstacle.hpp"

#include <memory>
#include <stop_token>

namespace knarr::ranges {

/// `bracket` is `critical` where some critical value had to be searched for, and `count` tries whole numbers in turn.
enum class Method { automatic, rectilinear, critical, linear, trace, bracket, surfaces, count };

[[nodiscard]] std::string_view keywordOf(Method method);

/// Where a dimension stops being valid, and what happens there.
struct Limit {
    double value = 0;
    Obstacle obstacle;
};

/// One direction of a range. With neither member set, it has been shown to go on for ever.
struct End {
    std::optional<Limit> limit;
    std::optional<double> searchedTo; ///< No limit was found, but the search went only this far.
};

/// Its ends may be infinite.
struct Interval {
    double low = -geometry::infinity, high = geometry::infinity;
};

struct Range {
    std::string name;
    model::Quantity quantity = model::Quantity::number;
    double value = 0;
    End low, high;
    Method method = Method::trace;
    /// If asked for: where the constraints can be met, each sub-problem keeping its orientation, reachable or not.
    std::vector<Interval> solvable;
    bool mayHaveOtherIntervals = false; ///< Only the one that can be reached was looked for.

    [[nodiscard]] Interval valid() const;
};

struct Options {
    Method method = Method::automatic;
    bool allIntervals = false;
    std::stop_token stop; ///< Once it is triggered, results mean nothing.
    Interval searched;    ///< Limits beyond it need not be found.
};

/// The names that have ranges: parameters that are given, then dimensions that are held at a value.
[[nodiscard]] std::vector<std::string> drivingNames(const model::Document& document);

/// How far each dimension of one solved document can move, the others held, before the topology changes.
/// What it learns about the document serves all its ranges. Copies are independent.
class RangeFinder {
public:
    explicit RangeFinder(std::shared_ptr<const model::Document> solved);
    RangeFinder(const RangeFinder& other);
    RangeFinder& operator=(const RangeFinder&) = delete;
    ~RangeFinder();

    /// False for what only measures or bounds, and for what the solver has to find.
    [[nodiscard]] bool hasRange(const std::string& name) const;

    /// Throws InputError if the name has no range, or if a method was asked for that does not apply.
    [[nodiscard]] Range rangeOf(const std::string& name, const Options& options = {});

    /// Goes on to `solved`, which differs only in that `name` has moved within its range. A rectilinear model keeps
    /// its visibility pairs (Hoffmann and Kim, section 8).
    void follow(std::shared_ptr<const model::Document> solved, const std::string& name);

    /// The vertices' positions, in order, with `name` moved as near to `value` as it can be followed.
    [[nodiscard]] std::vector<Vec3> shapeAt(const std::string& name, double value, const std::stop_token& stop = {});

    /// The same without moving there, for a value in any solvable interval. Empty if there is no such shape, or if the
    /// model does not decompose.
    [[nodiscard]] std::vector<Vec3> constructedAt(const std::string& name, double value);

    /// The shape on the way that the range follows. Empty if any way would do, or if the way ends before the value.
    [[nodiscard]] std::vector<Vec3> looseShapeAt(const std::string& name, double value,
                                                 const std::stop_token& stop = {});

private:
    struct Knowledge;
    std::unique_ptr<Knowledge> known_;
};

} // namespace knarr::ranges
