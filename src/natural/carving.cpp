#include "natural/carving.hpp"

#include "geometry/triangulate.hpp"
#include "model/document.hpp"

#include <bit>
#include <utility>

namespace knarr::natural {
namespace {

enum class Evidence : std::uint8_t { hidden, filled, empty };

std::vector<Vec2> samplesIn(const LineDrawing::Area& area) {
    std::vector<Vec2> corners;
    std::ranges::for_each(area.loops,
                          [&](const geometry::Polygon& loop) { std::ranges::copy(loop, std::back_inserter(corners)); });
    std::vector<Vec2> samples;
    for (const auto& [a, b, c] : geometry::triangulate(area.loops)) {
        const Vec2 middle = (1.0 / 3) * (corners[a] + corners[b] + corners[c]);
        samples.push_back(middle);
        for (const auto& [from, to] : {std::pair{a, b}, {b, c}, {c, a}}) {
            samples.insert(samples.end(),
                           {mix(middle, corners[from], 0.9), mix(middle, mix(corners[from], corners[to], 0.5), 0.85)});
        }
    }
    return samples;
}

class Witness {
public:
    Witness(const LineDrawing& drawing, const Front& front, const Cells& cells)
        : drawing_(drawing), front_(front), cells_(cells), votes_(cells.cells.size()) {}

    std::vector<Evidence> run() {
        for (std::size_t region = 1; region < drawing_.regions.size(); ++region) {
            std::ranges::for_each(samplesIn(drawing_.regions[region]), [&](Vec2 at) { lookAt(region, at); });
        }
        std::vector<Evidence> evidence;
        for (std::size_t place = 0; place < votes_.size(); ++place) {
            const Cells::Cell& cell = cells_.cells[place];
            probe(cell.middle, place);
            for (const std::size_t corner :
                 votes_[place].empty > 0 && votes_[place].filled == 0 ? std::span<const std::size_t>{} : cell.corners) {
                probe(mix(cells_.points[corner], cell.middle, 0.06), place);
            }
            for (const Cells::Wall& wall : cell.walls) {
                probeWall(wall, place);
            }
            const auto [filled, empty] = votes_[place];
            evidence.push_back(filled == 0 && empty == 0 ? Evidence::hidden
                               : filled > empty          ? Evidence::filled
                                                         : Evidence::empty);
        }
        return evidence;
    }

private:
    struct Votes {
        double filled = 0, empty = 0;
    };

    /// Near a line, the drawing may have it on either side.
    [[nodiscard]] double weightAt(std::size_t region, Vec2 at) const {
        return drawing_.regions[region].shape.boundaryIsNear(at, at, drawing_.slack()) ? 0 : 1;
    }
    [[nodiscard]] double slackOf(const Relief& relief) const {
        return 1.5 * drawing_.slack() * (1 + norm(relief.slope) / 2);
    }

    void lookAt(std::size_t region, Vec2 at) {
        const Relief& relief = front_.reliefs[region];
        constexpr double eye = 50;
        const double surface = eye - relief.depthAt(at);
        const std::vector<std::pair<double, std::size_t>> passed = cells_.along({at.x, at.y, eye}, {0, 0, -1});
        const double weight = weightAt(region, at);
        const auto nearest =
            std::ranges::min_element(passed, {}, [&](const auto& entry) { return std::abs(entry.first - surface); });
        for (auto entry = passed.begin(); entry != passed.end(); ++entry) {
            if (entry->second != Cells::outside && (relief.isPaper() || entry < nearest)) {
                votes_[entry->second].empty += weight;
            } else if (entry->second != Cells::outside && entry == nearest) {
                votes_[entry->second].filled += std::max(weight, 0.2);
            }
        }
    }

    void probe(const Vec3& point, std::size_t cell) {
        const std::size_t region = drawing_.regionAt(point.xy());
        const Relief& relief = front_.reliefs[region];
        votes_[cell].empty += point.z > relief.depthAt(point.xy()) + slackOf(relief) ? weightAt(region, point.xy()) : 0;
    }

    /// One that lies in a visible face has material behind it, and none in front.
    void probeWall(const Cells::Wall& wall, std::size_t cell) {
        const Vec3& normal = cells_.planes[wall.plane].normal;
        Vec3 middle;
        std::ranges::for_each(wall.corners, [&](std::size_t corner) {
            middle += cells_.points[corner] / static_cast<double>(wall.corners.size());
        });
        const std::size_t region = drawing_.regionAt(middle.xy());
        const Relief& relief = front_.reliefs[region];
        if (std::abs(middle.z - relief.depthAt(middle.xy())) < slackOf(relief) &&
            norm(cross(normal, relief.plane().normal)) < 0.08) {
            const bool isInFront = cells_.cells[cell].isAbove(wall.plane) == (normal.z > 0);
            (isInFront ? votes_[cell].empty : votes_[cell].filled) += weightAt(region, middle.xy());
        }
    }

    const LineDrawing& drawing_;
    const Front& front_;
    const Cells& cells_;
    std::vector<Votes> votes_;
};

class Carver {
public:
    Carver(const Cells& cells, std::vector<Evidence> evidence, interpret::Budget& budget)
        : budget_(budget), cells_(cells.cells), all_(cells), evidence_(std::move(evidence)),
          wallsAt_(cells.points.size()), pointStamps_(cells.points.size()), cellStamps_(cells_.size()) {
        for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
            for (const Cells::Wall& wall : cells_[cell].walls) {
                for (const std::size_t corner : wall.beyond > cell ? wall.corners : std::span<const std::size_t>{}) {
                    wallsAt_[corner].push_back({cell, wall.beyond, wall.plane});
                }
            }
        }
    }

    /// Hidden cells take after the first decided one that lies each way from them along the axis.
    [[nodiscard]] std::vector<bool> extrusionAlong(const Frame& frame, std::size_t along) const {
        std::vector<bool> isFilled = block();
        for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
            if (evidence_[cell] == Evidence::hidden) {
                const Vec3 axis = frame.axisAt(along, cells_[cell].middle);
                const auto passed = all_.along(cells_[cell].middle, axis.z < 0 ? -axis : axis);
                const auto decided = std::ranges::find_if(passed, [&](const auto& entry) {
                    return entry.second != Cells::outside && evidence_[entry.second] != Evidence::hidden;
                });
                isFilled[cell] = decided != passed.end() && evidence_[decided->second] == Evidence::filled;
            }
        }
        return isFilled;
    }

    /// Hidden cells are empty where a cut could have run through them from side to side along an axis.
    [[nodiscard]] std::vector<bool> blockWithCuts(const Frame& frame) const {
        std::vector<bool> isFilled = block();
        for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
            for (std::size_t along = 0; along < 3 && evidence_[cell] == Evidence::hidden; ++along) {
                const Vec3 axis = frame.axisAt(along, cells_[cell].middle);
                std::array<bool, 3> isMet{};
                for (const auto& [distance, other] : all_.along(cells_[cell].middle - 20 * axis, axis)) {
                    isMet.at(static_cast<std::size_t>(other == Cells::outside ? Evidence::hidden : evidence_[other])) =
                        true;
                }
                isFilled[cell] = isFilled[cell] && (isMet[static_cast<std::size_t>(Evidence::filled)] ||
                                                    !isMet[static_cast<std::size_t>(Evidence::empty)]);
            }
        }
        return isFilled;
    }

    [[nodiscard]] std::vector<bool> block() const {
        std::vector<bool> isFilled;
        std::ranges::transform(evidence_, std::back_inserter(isFilled),
                               [](Evidence own) { return own != Evidence::empty; });
        return isFilled;
    }

    Carving improved(std::vector<bool> start) {
        isFilled_ = std::move(start);
        for (int round = 0; round < 8 && improveFaces(); ++round) {
        }
        double corners = 0;
        for (std::size_t point = 0; point < wallsAt_.size(); ++point) {
            corners += costAt(point);
        }
        return {isFilled_, corners};
    }

private:
    struct Between {
        std::size_t first = 0, second = 0, plane = 0;
    };
    /// The cells on both sides of a connected piece of the boundary in one plane.
    struct Face {
        std::size_t plane = 0;
        std::array<std::vector<std::size_t>, 2> cells; ///< The empty, then the filled.
        std::uint64_t neighbours = 0;
    };

    [[nodiscard]] bool isFilled(std::size_t cell) const { return cell != Cells::outside && isFilled_[cell]; }

    [[nodiscard]] double costAt(std::size_t point) const {
        std::array<std::uint64_t, 2> facing{};
        for (const auto& [first, second, plane] : wallsAt_[point]) {
            if (isFilled(first) != isFilled(second)) {
                facing.at(isFilled(first) == cells_[first].isAbove(plane) ? 0 : 1) |= std::uint64_t{1} << plane;
            }
        }
        const int planes = std::popcount(facing[0] | facing[1]);
        return planes < 3 ? 0 : (facing[0] & facing[1]) != 0 ? 4 : planes == 3 ? 1 : 1.6;
    }

    /// The face that has this wall. Its walls are marked as seen.
    Face faceAt(const Between& start, std::vector<std::uint64_t>& isSeen) const {
        Face face{start.plane};
        const std::uint64_t bit = std::uint64_t{1} << start.plane;
        const auto visit = [&](const Between& wall) {
            const auto [inner, outer] =
                isFilled(wall.first) ? std::pair{wall.first, wall.second} : std::pair{wall.second, wall.first};
            if ((isSeen[inner] & bit) == 0 &&
                (face.cells[1].empty() ||
                 cells_[inner].isAbove(face.plane) == cells_[face.cells[1][0]].isAbove(face.plane))) {
                isSeen[inner] |= bit;
                face.cells[1].push_back(inner);
                face.cells[0].insert(face.cells[0].end(), outer != Cells::outside ? 1 : 0, outer);
            }
        };
        visit(start);
        for (std::size_t next = 0; next < face.cells[1].size(); ++next) {
            for (const std::size_t corner :
                 std::ranges::find(cells_[face.cells[1][next]].walls, face.plane, &Cells::Wall::plane)->corners) {
                for (const Between& wall : wallsAt_[corner]) {
                    if (isFilled(wall.first) != isFilled(wall.second)) {
                        face.neighbours |= std::uint64_t{1} << wall.plane;
                        wall.plane == face.plane ? visit(wall) : void();
                    }
                }
            }
        }
        return face;
    }

    /// The hidden cells of one kind that are reached from the seeds without crossing some planes. `crossed` gets the
    /// rest.
    std::vector<std::size_t> flood(std::span<const std::size_t> seeds, bool filled, std::uint64_t barriers,
                                   std::uint64_t& crossed) {
        std::vector<std::size_t> reached;
        ++stamp_;
        const auto reach = [&](std::size_t cell) {
            const bool isOpen = cell != Cells::outside && evidence_[cell] == Evidence::hidden &&
                                isFilled_[cell] == filled && std::exchange(cellStamps_[cell], stamp_) != stamp_;
            reached.insert(reached.end(), isOpen ? 1 : 0, cell);
            return isOpen;
        };
        std::ranges::for_each(seeds, reach);
        for (std::size_t next = 0; next < reached.size();) {
            for (const Cells::Wall& wall : cells_[reached[next++]].walls) {
                if ((barriers >> wall.plane) % 2 == 0 && reach(wall.beyond)) {
                    crossed |= std::uint64_t{1} << wall.plane;
                }
            }
        }
        return reached;
    }

    void flip(std::span<const std::size_t> cells) {
        std::ranges::for_each(cells, [&](std::size_t cell) { isFilled_[cell].flip(); });
    }

    double savingOf(std::span<const std::size_t> cells) {
        std::vector<std::size_t> points;
        ++stamp_;
        for (const std::size_t cell : cells) {
            std::ranges::copy_if(cells_[cell].corners, std::back_inserter(points), [&](std::size_t point) {
                return std::exchange(pointStamps_[point], stamp_) != stamp_;
            });
        }
        budget_.spend(4 * points.size());
        double saving = 0;
        for (const double sign : {1, -1}) {
            std::ranges::for_each(points, [&](std::size_t point) { saving += sign * costAt(point); });
            flip(cells);
        }
        return saving;
    }

    bool improve(const Face& face) {
        std::pair<double, std::vector<std::size_t>> best{1e-6, {}};
        for (const bool filled : {true, false}) {
            const std::vector<std::size_t>& seeds = face.cells.at(filled ? 1 : 0);
            const auto consider = [&](std::vector<std::size_t> cells, double bonus) {
                if (const double saving = cells.empty() ? 0 : savingOf(cells) + bonus; saving > best.first) {
                    best = {saving, std::move(cells)};
                }
            };
            std::uint64_t crossed = 0;
            std::vector<std::size_t> all = flood(seeds, filled, face.neighbours, crossed);
            const bool isUnseen = std::ranges::all_of(
                face.cells[1], [&](std::size_t cell) { return evidence_[cell] == Evidence::hidden; });
            // A hole whose floor cannot be seen goes right through.
            const double bonus = filled && isUnseen && !face.cells[0].empty() && opensAnotherFace(all, face) ? 0.01 : 0;
            consider(std::move(all), bonus);
            for (std::uint64_t ignored = 0; crossed != 0; crossed &= crossed - 1) {
                consider(flood(seeds, filled, face.neighbours | (crossed & (~crossed + 1)), ignored), 0);
            }
            for (const std::size_t seed : seeds.size() <= 6 ? seeds : std::span<const std::size_t>{}) {
                consider(std::vector(evidence_[seed] == Evidence::hidden ? 1 : 0, seed), 0);
            }
        }
        flip(best.second);
        return !best.second.empty();
    }

    /// Whether all that the cells leave standing around them lies along the face's neighbours.
    [[nodiscard]] bool opensAnotherFace(std::span<const std::size_t> cells, const Face& face) const {
        return std::ranges::all_of(cells, [&](std::size_t cell) {
            return std::ranges::all_of(cells_[cell].walls, [&](const Cells::Wall& wall) {
                return !isFilled(wall.beyond) || cellStamps_[wall.beyond] == stamp_ ||
                       (face.neighbours >> wall.plane) % 2 == 1;
            });
        });
    }

    bool improveFaces() {
        std::vector<std::uint64_t> isSeen(cells_.size());
        bool hasGained = false;
        for (std::size_t cell = 0; cell < cells_.size(); ++cell) {
            for (const Cells::Wall& wall : cells_[cell].walls) {
                if (isFilled(cell) && !isFilled(wall.beyond) && !budget_.isOver() &&
                    (isSeen[cell] >> wall.plane) % 2 == 0) {
                    hasGained = improve(faceAt({cell, wall.beyond, wall.plane}, isSeen)) || hasGained;
                }
            }
        }
        return hasGained;
    }

    interpret::Budget& budget_;
    const std::vector<Cells::Cell>& cells_;
    const Cells& all_;
    std::vector<Evidence> evidence_;
    std::vector<std::vector<Between>> wallsAt_;
    std::vector<bool> isFilled_;
    std::vector<std::size_t> pointStamps_, cellStamps_;
    std::size_t stamp_ = 0;
};

} // namespace

std::vector<Carving> carvingsOf(const LineDrawing& drawing, const Front& front, const Cells& cells,
                                interpret::Budget& budget) {
    if (!budget.spend(20 * cells.cells.size() * drawing.regions.size())) {
        return {};
    }
    Carver carver(cells, Witness(drawing, front, cells).run(), budget);
    std::vector<std::vector<bool>> starts{carver.blockWithCuts(front.frame), carver.block()};
    for (std::size_t axis = 0; axis < 3; ++axis) {
        starts.push_back(carver.extrusionAlong(front.frame, axis));
    }
    std::vector<Carving> carvings;
    for (std::size_t i = 0; i < starts.size(); ++i) {
        if (!model::includes(std::span(starts).first(i), starts[i])) {
            Carving carving = carver.improved(starts[i]);
            carvings.insert(carvings.end(),
                            std::ranges::count(carvings, carving.isFilled, &Carving::isFilled) == 0 ? 1 : 0, carving);
        }
    }
    std::ranges::stable_sort(carvings, {}, &Carving::corners);
    return carvings;
}

} // namespace knarr::natural
