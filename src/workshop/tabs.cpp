#include "workshop/tabs.hpp"

#include "workshop/taken_area.hpp"

#include <map>
#include <numeric>

namespace knarr::workshop {
namespace {

/// A trapezium, or a triangle if its flanks meet lower than `height`.
geometry::Polygon tabOn(const NetPiece::Side& side, double height, double startAngle, double endAngle) {
    const double length = distance(side.from, side.to);
    const Vec2 along = (1 / length) * (side.to - side.from);
    const Vec2 out{along.y, -along.x};
    const double peak = length / (1 / std::tan(startAngle) + 1 / std::tan(endAngle));
    const double rise = std::min(height, peak);
    geometry::Polygon tab{side.from, side.from + rise * out + (rise / std::tan(startAngle)) * along};
    if (rise < 0.999 * peak) {
        tab.push_back(side.to + rise * out - (rise / std::tan(endAngle)) * along);
    }
    tab.push_back(side.to);
    return tab;
}

/// Gives it the largest tab for which there is room, and returns that as a share of the largest there could be.
double fitTab(Seam& seam, std::span<const TakenArea> taken, double most) {
    constexpr std::array flanks{50.0, 28.0, 16.0, 9.0, 5.0};
    const double length = distance(seam.lips[0].side.from, seam.lips[0].side.to);
    const double height = std::min(most, 0.35 * length);
    double largest = 0;
    bool isOnSecond = false;
    seam.tab.clear();
    for (const bool second : {false, true}) {
        const Seam::Lip& lip = seam.lips.at(second ? 1 : 0);
        const std::array<double, 2>& corners = seam.lips.at(second ? 0 : 1).side.corners;
        for (const double share : {1.0, 0.6, 0.3}) {
            for (std::size_t i = 0; i < flanks.size() * flanks.size() && length > 0; ++i) {
                const geometry::Polygon tab =
                    tabOn(lip.side, share * height,
                          std::min(flanks.at(i / flanks.size()) * geometry::radiansPerDegree, 0.9 * corners[1]),
                          std::min(flanks.at(i % flanks.size()) * geometry::radiansPerDegree, 0.9 * corners[0]));
                const double area = geometry::signedArea(tab);
                if (area > 1.001 * largest && taken[lip.piece].hasRoomFor({&tab, 1})) {
                    largest = area;
                    isOnSecond = second;
                    seam.tab = tab;
                }
            }
        }
    }
    if (isOnSecond) {
        std::swap(seam.lips[0], seam.lips[1]);
    }
    return largest > 0 ? largest / (length * height) : 0;
}

} // namespace

std::vector<Seam> seamsOf(std::span<const NetPiece> pieces, double height) {
    std::vector<TakenArea> taken(pieces.size(), TakenArea(1e-4 * height));
    std::vector<Seam> seams;
    std::map<model::EdgeId, std::size_t> places;
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        for (const NetPiece::Face& face : pieces[i].faces) {
            taken[i].take(trianglesWithin(face.loops));
        }
        for (const NetPiece::Side& cut : pieces[i].cuts) {
            if (cut.bend) {
                const auto [place, isNew] = places.emplace(cut.edge, seams.size());
                (isNew ? seams.emplace_back().lips[0] : seams[place->second].lips[1]) = {i, cut};
            }
        }
    }
    // Those with the least room choose first.
    std::vector<std::pair<double, std::size_t>> order;
    for (Seam& seam : seams) {
        order.emplace_back(fitTab(seam, taken, height), order.size());
    }
    std::ranges::sort(order);
    for (const auto& [room, place] : order) {
        if (Seam& seam = seams[place]; room > 0 && fitTab(seam, taken, height) > 0) {
            taken[seam.lips[0].piece].take({seam.tab});
        }
    }
    return seams;
}

} // namespace knarr::workshop
