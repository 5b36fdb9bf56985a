#pragma once

#include <compare>
#include <cstddef>
#include <map>
#include <span>
#include <vector>

/// Which arrangements of surfaces around one vertex can look as drawn (thesis chapter 5).
namespace knarr::interpret {

/// An edge as it leaves a vertex in the picture.
struct Ray {
    double angle = 0; ///< Radians, counter-clockwise.
    bool hidden = false;
};

/// A fragment of surface from one ray counter-clockwise to another, by their places in the junction.
struct Arc {
    std::size_t from = 0, to = 0;

    friend auto operator<=>(const Arc&, const Arc&) = default;
};

/// Whether some depths make visible rays pass in front of every arc over them, hidden ones behind one,
/// and no two arcs intersect. The rays must point in different directions.
[[nodiscard]] bool isValidLabeling(std::span<const Ray> rays, std::span<const Arc> arcs);

/// Every valid labeling with at most `facesPerEdge` arcs on a ray. There are exponentially many; the search
/// never lists them.
[[nodiscard]] std::vector<std::vector<Arc>> validLabelings(std::span<const Ray> rays, std::size_t facesPerEdge);

/// Remembers verdicts for each class of junction: the same visibility, and the same pairs of rays under, at
/// and over 180 degrees (thesis 5.4).
class JunctionLibrary {
public:
    [[nodiscard]] bool isValid(std::span<const Ray> rays, std::span<const Arc> arcs);
    [[nodiscard]] std::size_t size() const { return verdicts_.size(); }

private:
    std::map<std::vector<std::size_t>, bool> verdicts_;
};

} // namespace knarr::interpret
