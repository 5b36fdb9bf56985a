#include "lift/depths/regularities.hpp"

#include "lift/picture/line_fit.hpp"

namespace knarr::lift {
namespace {

Chord longestOf(const Chord& chord) {
    return {{chord.terms[0], chord.terms[1]}};
}

class RegularityFinder {
public:
    RegularityFinder(const Sketch& sketch, const Body& body)
        : sketch_(sketch), figure_(sketch.figure), chords_(chordsByDirection(figure_, sketch.directions, body.edges)) {}

    std::vector<Regularity> run(std::span<const Ring> rings) {
        for (const Ring& ring : rings) {
            // A faceted circle has no end of symmetries, and a few say it all.
            for (std::size_t i = 0, symmetries = 0; i < ring.size(); ++i) {
                addCorner(ring[(i + ring.size() - 1) % ring.size()], ring[i], ring[(i + 1) % ring.size()], ring.size());
                symmetries += symmetries < 6 && addSymmetry(ring, i) ? 1U : 0U;
            }
        }
        addMainDirections();
        for (const auto& [pair, weight] : corners_) {
            const Square test{chords_[pair.first], chords_[pair.second]};
            add({Regularity::Kind::rightAngle, weight, 0, test, {{longestOf(test.first), longestOf(test.second)}}});
        }
        return std::move(found_);
    }

private:
    void add(Regularity regularity) {
        const double shortest =
            std::min(norm(regularity.test.first.in(figure_.points)), norm(regularity.test.second.in(figure_.points)));
        regularity.tolerance = std::clamp(sketch_.noise * (15 + 3 / shortest), 1e-5, 0.2);
        // In a rough drawing, much looks symmetric or equal by chance.
        regularity.weight *= sketch_.isRough() && regularity.kind != Regularity::Kind::rightAngle ? 0.4 : 1;
        found_.push_back(std::move(regularity));
    }

    [[nodiscard]] std::size_t directionBetween(std::size_t a, std::size_t b) const {
        return sketch_.directions[figure_.edgeBetween(a, b)];
    }

    void addCorner(std::size_t a, std::size_t b, std::size_t c, std::size_t cornerCount) {
        const std::size_t first = directionBetween(a, b);
        const std::size_t second = directionBetween(b, c);
        if (first == second) {
            return;
        }
        // Things stand on level ground, so a line that is drawn plumb is more surely square at its foot than at its
        // top.
        const auto risesPlumb = [&](std::size_t to) {
            const Vec2 span = figure_.points[to] - figure_.points[b];
            return std::abs(span.x) < (1e-4 + 20 * sketch_.noise) * span.y;
        };
        corners_[std::minmax(first, second)] += risesPlumb(a) || risesPlumb(c) ? 1.6 : 1;
        // A triangle has this as a symmetry.
        if (cornerCount > 3) {
            const Square test{Chord().add(a, c), Chord().add(b, a).add(b, c)};
            add({Regularity::Kind::equalLengths, 0.15, 0, test, {test}, {a, b, b, c}});
        }
    }

    /// Two directions can be square though a chamfer keeps them from meeting.
    void addMainDirections() {
        std::vector<std::pair<std::size_t, std::size_t>> bySize;
        for (const auto& [direction, chord] : chords_) {
            bySize.emplace_back(chord.terms.size() / 2, direction);
        }
        std::ranges::sort(bySize, std::greater{});
        for (std::size_t i = 0; i < std::min<std::size_t>(bySize.size(), 6); ++i) {
            for (std::size_t j = 0; j < i; ++j) {
                corners_[std::minmax(bySize[i].second, bySize[j].second)] += 0.1 * static_cast<double>(bySize[i].first);
            }
        }
    }

    /// The mirroring that swaps corner i with corner `sum` - i. In the picture it keeps its chords parallel and their
    /// middles in line. False if the face has no such symmetry.
    bool addSymmetry(const Ring& ring, std::size_t sum) {
        const std::size_t count = ring.size();
        std::vector<std::array<std::size_t, 2>> pairs;
        for (std::size_t i = (sum + 1) / 2; 2 * i <= sum + count; ++i) {
            pairs.push_back({ring[i % count], ring[(sum + count - i) % count]});
        }
        const auto chordOf = [&](const auto& pair) { return Chord().add(pair[0], pair[1]); };
        const auto between = [](const auto& from, const auto& to) {
            return Chord().add(from[0], to[0], 0.5).add(from[1], to[1], 0.5);
        };
        std::ranges::stable_sort(pairs, std::greater{},
                                 [&](const auto& pair) { return norm(chordOf(pair).in(figure_.points)); });
        const auto [low, high] = std::ranges::minmax(pairs, {}, [&](const auto& pair) {
            return cross(chordOf(pairs[0]).in(figure_.points), between(pairs[0], pair).in(figure_.points));
        });
        Regularity symmetry{Regularity::Kind::symmetry, 0, 0, {chordOf(pairs[0]), between(low, high)}};
        const Straight across = straightThrough({}, symmetry.test.first.in(figure_.points));
        const Straight axis = straightThrough({}, symmetry.test.second.in(figure_.points));
        for (const auto& pair : pairs) {
            if (std::max(std::abs(across.offsetOf(chordOf(pair).in(figure_.points))) / 2,
                         std::abs(axis.offsetOf(between(low, pair).in(figure_.points)))) > 3 * sketch_.noise) {
                return false;
            }
            if (pair[0] != pair[1]) {
                symmetry.terms.push_back({chordOf(pair), symmetry.test.second});
            }
            if (pair != low && pair != high) {
                symmetry.terms.push_back({symmetry.test.first, between(low, pair)});
            }
            symmetry.vertices.insert(symmetry.vertices.end(), pair.begin(), pair.end());
        }
        const bool isParallelogram = count == 4 &&
                                     directionBetween(ring[0], ring[1]) == directionBetween(ring[2], ring[3]) &&
                                     directionBetween(ring[1], ring[2]) == directionBetween(ring[3], ring[0]);
        // Any triangle or trapezium can be the picture of a symmetric one; with more corners it is hardly chance.
        symmetry.weight = count == 3 ? 0.6 : count == 4 ? 1.9 : 0.7 * static_cast<double>(count);
        if (!isParallelogram) {
            add(std::move(symmetry));
        }
        return !isParallelogram;
    }

    const Sketch& sketch_;
    const Figure& figure_;
    std::map<std::size_t, Chord> chords_;
    std::map<std::pair<std::size_t, std::size_t>, double> corners_;
    std::vector<Regularity> found_;
};

} // namespace

std::vector<Regularity> findRegularities(const Sketch& sketch, const Body& body, std::span<const Ring> rings) {
    return RegularityFinder(sketch, body).run(rings);
}

std::size_t rankOfSquares(std::span<const std::array<Vec3, 2>> squares, double least) {
    // The diagonal of a symmetric matrix, and the rest of it.
    std::vector<std::array<Vec3, 2>> spanned;
    for (const auto& [a, b] : squares) {
        std::array row{Vec3{a.x * b.x, a.y * b.y, a.z * b.z},
                       std::sqrt(0.5) * Vec3{a.x * b.y + a.y * b.x, a.x * b.z + a.z * b.x, a.y * b.z + a.z * b.y}};
        for (const auto& known : spanned) {
            const double shared = dot(row[0], known[0]) + dot(row[1], known[1]);
            row = {row[0] - shared * known[0], row[1] - shared * known[1]};
        }
        if (const double length = std::hypot(norm(row[0]), norm(row[1])); length > least) {
            spanned.push_back({row[0] / length, row[1] / length});
        }
    }
    return std::min<std::size_t>(spanned.size(), 5);
}

std::optional<std::array<Chord, 3>> obliqueAxesOf(const Sketch& sketch, const Body& body) {
    std::map<std::array<std::size_t, 3>, std::size_t> triples{{{}, 0}};
    for (const std::size_t vertex : body.vertices) {
        if (const std::vector<Figure::Spoke>& spokes = sketch.figure.spokes[vertex]; spokes.size() == 3) {
            std::array triple{sketch.directions[spokes[0].edge], sketch.directions[spokes[1].edge],
                              sketch.directions[spokes[2].edge]};
            std::ranges::sort(triple);
            triples[triple] += triple[0] != triple[1] && triple[1] != triple[2] ? 1U : 0U;
        }
    }
    const auto [triple, count] = *std::ranges::max_element(triples, {}, [](const auto& entry) { return entry.second; });
    if (count == 0 || std::ranges::count(triples, count, [](const auto& entry) { return entry.second; }) > 1) {
        return std::nullopt;
    }
    std::map<std::size_t, Chord> chords = chordsByDirection(sketch.figure, sketch.directions, body.edges);
    std::array axes{chords[triple[0]], chords[triple[1]], chords[triple[2]]};
    const auto isLevelOrPlumb = [&](const Chord& axis) {
        const Vec2 span = axis.in(sketch.figure.points);
        return std::min(std::abs(span.x), std::abs(span.y)) <= std::min(20 * sketch.noise, 0.06) * norm(span);
    };
    if (2 * count <= body.vertices.size() && std::ranges::count_if(axes, isLevelOrPlumb) < 2) {
        return std::nullopt;
    }
    std::array<double, 3> cosines{}; ///< Between the two other axes.
    for (std::size_t i = 0; i < 3; ++i) {
        cosines[i] = std::cos(
            turnBetween(axes[(i + 1) % 3].in(sketch.figure.points), axes[(i + 2) % 3].in(sketch.figure.points)));
    }
    const auto squarest = std::ranges::min_element(cosines, {}, [](double cosine) { return std::abs(cosine); });
    // Square axes have slopes whose products are minus these cosines.
    const double squaredSlope = -cosines[0] * cosines[1] * cosines[2] / std::max(*squarest * *squarest, 1e-300);
    const double steepest = sketch.isRough() ? 3 : std::min(std::sqrt(0.01 / sketch.noise), 100.0);
    if (std::abs(*squarest) > 1e-6 && squaredSlope > 0 && squaredSlope < steepest * steepest) {
        return std::nullopt;
    }
    std::swap(axes[static_cast<std::size_t>(squarest - cosines.begin())], axes[2]);
    return axes;
}

} // namespace knarr::lift
