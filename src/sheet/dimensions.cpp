#include "sheet/dimensions.hpp"

#include "geometry/disjoint_sets.hpp"
#include "model/face_shape.hpp"
#include "model/typing/value_text.hpp"

namespace knarr::sheet {
namespace {

/// With more, rows of dimension lines take more of the sheet than the views.
constexpr std::size_t mostLengthsOnAxis = 7;

Wording wordingOf(const Subject& subject, model::Quantity quantity, double value, const Given* given,
                  bool isReference) {
    const std::string text = quantityText(subject.solid, quantity, std::abs(value), model::Medium::print);
    return {given != nullptr ? given->name : "",
            isReference || (given != nullptr && given->isReference) ? '(' + text + ')' : text};
}

Slant slantOf(const Subject& subject, const Given& given) {
    const std::vector<Vec3>& at = given.points;
    return {given,
            given.kind == Given::Kind::angle
                ? wordingOf(subject, model::Quantity::angle,
                            angleBetween(at[0] - at[1], at[2] - at[1]) / geometry::radiansPerDegree, &given, false)
                : wordingOf(subject, model::Quantity::length, dot(at[1] - at[0], given.way), &given, false)};
}

/// Joins the stations of one axis into a tree.
class Chain {
public:
    Chain(const Subject& subject, std::size_t axis, std::vector<Station> stations, std::size_t most, Dimensions& result)
        : subject_(&subject), axis_(axis), stations_(std::move(stations)), sets_(stations_.size()), result_(&result) {
        if (stations_.size() > most) {
            // A crowd of figures helps nobody if most are missing all the same.
            most = stations_.size() > 2 * most ? std::max<std::size_t>(most / 3, 2) : most;
            result.leftOut += stations_.size() - most;
            std::ranges::stable_sort(stations_, std::greater{}, &Station::weight);
            stations_.resize(most);
            std::ranges::sort(stations_, {}, &Station::at);
        }
    }

    /// Their distance is known without a dimension here. False if it already was.
    bool settle(double from, double to) {
        return find(from) != model::none && find(to) != model::none && sets_.join(find(from), find(to));
    }

    void addGiven() {
        for (const Given& given : subject_->given) {
            if (const auto ends = endsOf(given)) {
                shown_.insert(given.id);
                link((*ends)[0], (*ends)[1], &given);
            }
        }
    }

    void settleTangents() {
        for (const Station& station : stations_) {
            for (const double radius : station.tangents) {
                settle(station.at, station.at - radius);
                settle(station.at, station.at + radius);
            }
        }
    }

    /// With `always`, as a reference if it follows from the rest.
    void addOverall(bool always) {
        if (stations_.size() < 2 || stations_.front().corners.empty() || stations_.back().corners.empty()) {
            return;
        }
        const std::array<std::size_t, 2> whole{0, stations_.size() - 1};
        const bool isDrawn = std::ranges::any_of(lengths_, [&](const Length& length) {
            return length.from.at == stations_.front().at && length.to.at == stations_.back().at;
        });
        if (!link(whole[0], whole[1], nullptr) && always && !isDrawn) {
            draw(whole[0], whole[1], nullptr, true);
        }
    }

    /// Between faces that lie over one another: those that a parameter keeps apart, walls first and then the farthest;
    /// then the thinnest walls, slots and depths.
    void addThicknesses() {
        std::vector<std::tuple<int, double, std::size_t, std::size_t>> pairs;
        for (std::size_t i = 0; i < stations_.size(); ++i) {
            for (std::size_t k = i + 1; k < stations_.size(); ++k) {
                const double gap = stations_[k].at - stations_[i].at;
                const bool isParameter = std::ranges::any_of(
                    subject_->parameters, [&](double value) { return std::abs(value - gap) <= subject_->tolerance(); });
                const bool isWall = stations_[i].looksDown && stations_[k].looksUp && isThin(gap);
                if ((isParameter || isThin(gap)) && liesUnder(stations_[i], stations_[k])) {
                    pairs.emplace_back(!isParameter ? 2 : isWall ? 0 : 1, isParameter ? -gap : gap, i, k);
                }
            }
        }
        std::ranges::sort(pairs);
        std::ranges::for_each(pairs, [&](const auto& pair) { link(std::get<2>(pair), std::get<3>(pair), nullptr); });
    }

    /// From the datum; but a floor or a chamfer from the far end, if that is nearer, as it is cut from there.
    void finish(bool hasFloors) {
        if (stations_.empty()) {
            return;
        }
        const std::size_t last = stations_.size() - 1;
        const std::size_t datum =
            !stations_[0].corners.empty()
                ? 0
                : static_cast<std::size_t>(std::ranges::max_element(stations_, {}, &Station::weight) -
                                           stations_.begin());
        for (std::size_t i = 0; i <= last; ++i) {
            const Station& station = stations_[i];
            const bool isFloor =
                hasFloors && stations_[last].hasFace() &&
                (station.looksUp || (station.centres.empty() && isThin(stations_[last].at - station.at))) &&
                2 * station.at > stations_[0].at + stations_[last].at;
            if (sets_.find(i) != sets_.find(datum) && !(isFloor && link(i, last, nullptr))) {
                link(datum, i, nullptr);
            }
        }
        if (lengths_.size() > mostLengthsOnAxis) {
            lengths_.clear();
            shown_.clear();
            for (std::size_t i = 0; i <= last; ++i) {
                if (i != datum) {
                    const double value = stations_[i].at - stations_[datum].at;
                    lengths_.push_back({axis_, stations_[datum], stations_[i],
                                        wordingOf(*subject_, model::Quantity::length, value, nullptr, false), true});
                }
            }
        }
        std::ranges::move(lengths_, std::back_inserter(result_->lengths));
        result_->shown.merge(shown_);
    }

private:
    [[nodiscard]] std::size_t find(double at) const { return stationAt(stations_, at, subject_->tolerance()); }

    [[nodiscard]] bool isThin(double gap) const { return gap <= 0.1 * subject_->bounds.diagonal(); }

    [[nodiscard]] bool liesUnder(const Station& lower, const Station& upper) const {
        return std::ranges::any_of(lower.faces, [&](const geometry::Box& face) {
            geometry::Box shadow = face.grown(subject_->tolerance());
            shadow.high[axis_] = geometry::infinity;
            return std::ranges::any_of(upper.faces, [&](const geometry::Box& other) { return shadow.overlaps(other); });
        });
    }

    [[nodiscard]] std::optional<std::array<std::size_t, 2>> endsOf(const Given& given) const {
        if (given.kind != Given::Kind::length || axisAlong(given.way) != axis_) {
            return std::nullopt;
        }
        std::array ends{find(given.points[0][axis_]), find(given.points[1][axis_])};
        std::ranges::sort(ends);
        return ends[1] == model::none ? std::nullopt : std::optional(ends);
    }

    bool link(std::size_t a, std::size_t b, const Given* given) {
        const bool isNew = sets_.join(a, b);
        if (isNew) {
            draw(std::min(a, b), std::max(a, b), given, false);
        }
        return isNew;
    }

    void draw(std::size_t low, std::size_t high, const Given* given, bool isReference) {
        const double value = stations_[high].at - stations_[low].at;
        lengths_.push_back({axis_, stations_[low], stations_[high],
                            wordingOf(*subject_, model::Quantity::length, value, given, isReference)});
    }

    const Subject* subject_;
    std::size_t axis_;
    std::vector<Station> stations_;
    geometry::DisjointSets sets_;
    std::vector<Length> lengths_;
    std::set<model::ConstraintId> shown_;
    Dimensions* result_;
};

void addCallouts(const Subject& subject, std::span<const Round> rounds, std::size_t most, Dimensions& dimensions) {
    dimensions.callouts = calloutsOf(subject, rounds, dimensions.shown);
    if (dimensions.callouts.size() > most) {
        dimensions.leftOut += dimensions.callouts.size() - most;
        dimensions.callouts.resize(most);
    }
}

/// The ends of its slanted line, if it lies square to an axis and so can be seen true.
std::optional<std::array<Vec3, 2>> slantedLineOf(const Given& given) {
    const std::vector<Vec3>& at = given.points;
    if (given.kind == Given::Kind::angle && axisAlong(unit(cross(at[0] - at[1], at[2] - at[1])))) {
        return std::array{at[1], axisAlong(unit(at[0] - at[1])) ? at[2] : at[0]};
    }
    const bool isLevel = std::min({std::abs(given.way.x), std::abs(given.way.y), std::abs(given.way.z)}) < 1e-8;
    return given.kind == Given::Kind::length && isLevel && !axisAlong(given.way)
               ? std::optional(std::array{at[0], at[1]})
               : std::nullopt;
}

/// A body's place in an assembly.
struct Placed {
    geometry::Box box;
    Stations faces; ///< Its flat ones.
    bool hasCurves = false;
};

Placed placeOf(const Subject& subject, const model::Body& body) {
    Placed placed{body.bounds()};
    for (const model::FaceId face : body.faces()) {
        const geometry::Plane plane = planeOf(subject.solid, subject.solid.faces[face]);
        placed.hasCurves = placed.hasCurves || subject.isCurved(face);
        if (const auto axis = axisAlong(plane.normal); axis && !subject.isCurved(face)) {
            placed.faces.at(*axis).push_back(
                {.at = plane.origin[*axis], .faces = {boundsOf(subject.solid, subject.solid.faces[face])}});
        }
    }
    return placed;
}

Station endOf(const Subject& subject, const model::Body& body, std::size_t axis, double at) {
    Station station{.at = at, .weight = std::abs(body.volume())};
    for (const model::FaceId face : body.faces()) {
        for (const Vec3& corner : positionsOf(subject.solid, subject.solid.faces[face].loops[0])) {
            station.corners.insert(station.corners.end(), std::abs(corner[axis] - at) <= subject.tolerance() ? 1 : 0,
                                   corner);
        }
    }
    return station;
}

/// An end that sits on the floor of a seat is placed by that. The height of a shelf is given all the same.
void settleSeats(std::span<const Placed> bodies, std::size_t axis, double tolerance, Chain& chain) {
    for (const Placed& body : bodies) {
        const Vec3 size = body.box.high - body.box.low;
        for (const Placed& host :
             size[axis] > std::min({size.x, size.y, size.z}) + tolerance ? bodies : bodies.first(0)) {
            for (const Station& face : host.faces.at(axis)) {
                const bool isAtEnd = std::min(std::abs(face.at - body.box.low[axis]),
                                              std::abs(face.at - body.box.high[axis])) <= tolerance;
                if (isAtEnd && face.faces[0].overlaps(body.box.grown(tolerance))) {
                    chain.settle(host.box.low[axis], face.at);
                }
            }
        }
    }
}

} // namespace

Dimensions dimensionsOfPart(const Subject& subject, std::size_t most) {
    Dimensions dimensions;
    const std::vector<Round> rounds = roundsOf(subject);
    addCallouts(subject, rounds, most / 2, dimensions);
    std::vector<Chain> chains;
    for (std::vector<Station>& stations : stationsOf(subject, rounds)) {
        Chain& chain = chains.emplace_back(subject, chains.size(), std::move(stations), most, dimensions);
        chain.addGiven();
        chain.settleTangents();
        chain.addOverall(false);
    }
    // Each takes the place of one coordinate of its line.
    for (const Given& given : subject.given) {
        const auto line = slantedLineOf(given);
        for (std::size_t axis = 0; axis < 3 && line; ++axis) {
            if (chains[axis].settle((*line)[0][axis], (*line)[1][axis])) {
                dimensions.slants.push_back(slantOf(subject, given));
                break;
            }
        }
    }
    for (Chain& chain : chains) {
        chain.addThicknesses();
        chain.finish(true);
    }
    return dimensions;
}

Dimensions dimensionsOfAssembly(const Subject& subject, std::size_t most) {
    Dimensions dimensions;
    const std::vector<model::Body> bodies = bodiesOf(subject.solid);
    std::vector<Placed> placed;
    std::ranges::for_each(bodies, [&](const model::Body& body) { placed.push_back(placeOf(subject, body)); });
    for (std::size_t axis = 0; axis < 3; ++axis) {
        std::vector<Station> stations;
        for (std::size_t i = 0; i < bodies.size(); ++i) {
            const geometry::Box& box = placed[i].box;
            // A pin is placed by its axis.
            const bool isRound = placed[i].hasCurves && placed[i].faces.at(axis).empty();
            const bool isOutermost =
                box.low[axis] <= subject.bounds.low[axis] || box.high[axis] >= subject.bounds.high[axis];
            if (isRound && !isOutermost) {
                stations.push_back({.at = box.centre()[axis], .centres = {box.centre()}, .weight = bodies[i].volume()});
            } else {
                stations.insert(stations.end(), {endOf(subject, bodies[i], axis, box.low[axis]),
                                                 endOf(subject, bodies[i], axis, box.high[axis])});
            }
        }
        mergeStations(stations, subject.tolerance());
        stations.front().weight = stations.back().weight = geometry::infinity;
        Chain chain(subject, axis, std::move(stations), most, dimensions);
        std::ranges::for_each(placed,
                              [&](const Placed& body) { chain.settle(body.box.low[axis], body.box.high[axis]); });
        settleSeats(placed, axis, subject.tolerance(), chain);
        chain.addGiven();
        chain.addOverall(true);
        chain.finish(false);
    }
    return dimensions;
}

Dimensions givenDimensions(const Subject& subject) {
    Dimensions dimensions;
    addCallouts(subject, roundsOf(subject), 10, dimensions);
    for (const Given& given : subject.given) {
        if (given.kind != Given::Kind::diameter) {
            dimensions.slants.push_back(slantOf(subject, given));
        }
    }
    return dimensions;
}

} // namespace knarr::sheet
