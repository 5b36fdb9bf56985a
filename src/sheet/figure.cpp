#include "sheet/figure.hpp"

#include "drawing/hidden_lines.hpp"
#include "drawing/segments.hpp"
#include "geometry/segment.hpp"
#include "model/face_shape.hpp"
#include "model/topology.hpp"
#include "sheet/curves.hpp"

#include <map>

namespace knarr::sheet {
namespace {

using Pen = io::Page::Pen;

/// Seen along an axis, many edges fall on one another. This makes one line of each run, and lets what is seen cover
/// what is hidden, so that dashes stay dashes.
class Straights {
public:
    explicit Straights(double grain) : grain_(grain) {}

    void add(Vec2 a, Vec2 b, Pen pen) {
        if (distance(a, b) < grain_) {
            return;
        }
        Vec2 way = (1 / distance(a, b)) * (b - a);
        way = (way.x + 0.3 * way.y < 0 ? -1 : 1) * way;
        Track& track =
            tracks_
                .try_emplace({std::lround(1e4 * std::atan2(way.y, way.x)), std::lround(cross(way, a) / grain_)},
                             Track{a, way})
                .first->second;
        const double first = dot(a - track.through, track.way);
        const double second = dot(b - track.through, track.way);
        track.changes.push_back({std::min(first, second), pen, 1});
        track.changes.push_back({std::max(first, second), pen, -1});
    }

    [[nodiscard]] std::vector<io::Page::Line> lines() {
        std::vector<io::Page::Line> all;
        for (auto& [key, track] : tracks_) {
            std::ranges::sort(track.changes, {}, &Change::at);
            const std::size_t first = all.size();
            int seen = 0;
            int hidden = 0;
            for (std::size_t i = 1; i < track.changes.size(); ++i) {
                const Change& change = track.changes[i - 1];
                (change.pen == Pen::visible ? seen : hidden) += change.step;
                const io::Page::Line line{track.through + change.at * track.way,
                                          track.through + track.changes[i].at * track.way,
                                          seen > 0 ? Pen::visible : Pen::hidden};
                if (seen + hidden == 0 || track.changes[i].at - change.at < grain_ / 10) {
                    continue;
                }
                if (all.size() > first && all.back().pen == line.pen && distance(all.back().to, line.from) < grain_) {
                    all.back().to = line.to;
                } else {
                    all.push_back(line);
                }
            }
        }
        return all;
    }

private:
    struct Change {
        double at = 0;
        Pen pen{};
        int step = 0;
    };
    struct Track {
        Vec2 through, way;
        std::vector<Change> changes;
    };

    double grain_;
    std::map<std::array<long, 2>, Track> tracks_;
};

/// In such an order that each starts where the last has ended, if any does. Dashes then run on along a curve.
std::vector<io::Page::Line> chained(const std::vector<io::Page::Line>& lines, double grain) {
    const auto keyOf = [&](Vec2 at, Pen pen) {
        return std::tuple{std::lround(at.x / grain), std::lround(at.y / grain), pen};
    };
    std::multimap<std::tuple<long, long, Pen>, std::size_t> ends;
    for (std::size_t i = 0; i < lines.size(); ++i) {
        ends.insert({{keyOf(lines[i].from, lines[i].pen), i}, {keyOf(lines[i].to, lines[i].pen), i}});
    }
    std::vector<bool> isUsed(lines.size());
    std::vector<io::Page::Line> chain;
    for (std::size_t first = 0; first < lines.size(); ++first) {
        for (Vec2 at = lines[first].from;;) {
            const auto key = keyOf(at, lines[first].pen);
            const auto [begin, end] = ends.equal_range(key);
            const auto next = std::find_if(begin, end, [&](const auto& each) { return !isUsed[each.second]; });
            if (next == end) {
                break;
            }
            const auto& [from, to, pen] = lines[next->second];
            isUsed[next->second] = true;
            at = chain
                     .emplace_back(keyOf(from, pen) == key ? io::Page::Line{from, to, pen}
                                                           : io::Page::Line{to, from, pen})
                     .to;
        }
    }
    return chain;
}

/// Gathers a figure from pieces of edges.
class Tracer {
public:
    Tracer(const Subject& subject, const model::View& view, bool withHiddenLines)
        : subject_(&subject), view_{unit(view.towardEye), view.up}, topology_(subject.solid),
          figure_{.axes = view.axes(), .hasHiddenLines = withHiddenLines}, straights_(1.1 * subject.tolerance()),
          curves_(11 * subject.tolerance()) {
        for (const io::TrueShape::Arc& arc : subject.shape.arcs) {
            std::ranges::for_each(arc.edges, [&](model::EdgeId edge) { arcs_[edge] = &arc; });
            const std::vector<Vec3> points = pointsAlong(arc);
            for (std::size_t i = 1; i < points.size(); ++i) {
                add(figure_.flat(points[i - 1]), figure_.flat(points[i]), &arc, Pen::visible);
            }
        }
    }

    void addCutFace(const Section::Rim& rim) {
        auto& sides = figure_.cutFaces.emplace_back();
        for (const auto& [a, b] : rim) {
            sides.push_back({figure_.flat(a), figure_.flat(b)});
            straights_.add(sides.back()[0], sides.back()[1], Pen::visible);
        }
    }

    /// `shown` is the subject's solid, or what a section leaves of it.
    Figure trace(const model::Document& shown) {
        const std::vector<model::Stretch> hidden = drawing::hiddenLines(shown, view_);
        for (const model::Edge& edge : shown.edges) {
            if (isInsideCurve(edge.id)) {
                continue;
            }
            const auto draw = [&](double from, double to, Pen pen) {
                if (to > from && (pen == Pen::visible || figure_.hasHiddenLines)) {
                    addBesideCutFaces(figure_.flat(pointOn(shown, edge.id, from)),
                                      figure_.flat(pointOn(shown, edge.id, to)), arcs_[edge.id], pen);
                }
            };
            double from = 0;
            for (const model::Stretch& mark : drawing::marksOn(hidden, edge.id)) {
                draw(from, mark.from, Pen::visible);
                draw(mark.from, mark.to, Pen::hidden);
                from = mark.to;
            }
            draw(from, 1, Pen::visible);
        }
        figure_.outline.lines = chained(straights_.lines(), 3.7 * subject_->tolerance());
        figure_.outline.arcs = curves_.arcs();
        figure_.bounds = figure_.outline.bounds();
        if (figure_.bounds.empty()) {
            figure_.bounds.add(figure_.flat(subject_->bounds.centre()));
        }
        return figure_;
    }

private:
    /// An edge between two facets of a curved face is drawn only where it is that face's outline.
    [[nodiscard]] bool isInsideCurve(model::EdgeId edge) const {
        const std::span<const model::Topology::Use> uses = topology_.usesOf(edge);
        const auto looksHere = [&](const model::Topology::Use& use) {
            return dot(planeOf(subject_->solid, subject_->solid.faces[use.face]).normal, view_.towardEye) > 1e-6;
        };
        return subject_->isSmooth(edge) && uses.size() == 2 && looksHere(uses[0]) == looksHere(uses[1]);
    }

    void addBesideCutFaces(Vec2 a, Vec2 b, const io::TrueShape::Arc* arc, Pen pen) {
        std::vector<double> crossings;
        for (const auto& sides : figure_.cutFaces) {
            std::ranges::copy(a == b ? std::vector<double>{} : crossingsOf(sides, a, b - a),
                              std::back_inserter(crossings));
        }
        std::ranges::sort(crossings);
        crossings.insert(crossings.begin(), 0);
        crossings.push_back(1);
        for (std::size_t i = 1; i < crossings.size(); i += 2) {
            const double from = std::max(crossings[i - 1], 0.0);
            if (const double to = std::min(crossings[i], 1.0); from < to) {
                add(mix(a, b, from), mix(a, b, to), arc, pen);
            }
        }
    }

    void add(Vec2 a, Vec2 b, const io::TrueShape::Arc* arc, Pen pen) {
        if (arc != nullptr && norm(cross(arc->axis, view_.towardEye)) < 1e-4) {
            curves_.add(figure_.flat(arc->centre), distance(arc->from, arc->centre), a, b, pen);
        } else {
            straights_.add(a, b, pen);
        }
    }

    const Subject* subject_;
    model::View view_;
    model::Topology topology_;
    Figure figure_;
    Straights straights_;
    Curves curves_;
    std::map<model::EdgeId, const io::TrueShape::Arc*> arcs_;
};

} // namespace

std::optional<Pen> Figure::penAt(Vec2 point, double reach) const {
    std::optional<Pen> found;
    for (const auto& [from, to, pen] : outline.lines) {
        found = found != Pen::visible && geometry::distanceToSegment(point, from, to) <= reach ? pen : found;
    }
    for (const io::Page::Arc& arc : outline.arcs) {
        const Vec2 out = point - arc.centre;
        if (found != Pen::visible && std::abs(norm(out) - arc.radius) <= reach &&
            std::fmod(std::atan2(out.y, out.x) - arc.start + 4 * geometry::pi, 2 * geometry::pi) <= arc.sweep) {
            found = arc.pen;
        }
    }
    return found;
}

model::View viewAlong(std::size_t axis) {
    return {(axis == 1 ? -1 : 1) * geometry::axisVector(axis), geometry::axisVector(axis == 2 ? 1 : 2)};
}

Figure figureOf(const Subject& subject, const model::View& view, bool withHiddenLines) {
    return Tracer(subject, view, withHiddenLines).trace(subject.solid);
}

Figure figureOf(const Subject& subject, const Section& section) {
    Tracer tracer(subject, viewAlong(section.axis), false);
    std::ranges::for_each(section.rims, [&](const Section::Rim& rim) { tracer.addCutFace(rim); });
    return tracer.trace(remainderOf(subject.solid, section));
}

std::vector<std::vector<Vec3>> pointsInSight(const model::Document& solid, const model::View& view,
                                             std::span<const std::vector<model::FaceId>> groups) {
    // Each point is tried as a short edge that stands on its face.
    model::Document probed{.vertices = solid.vertices, .faces = solid.faces};
    const Vec3 rise = 1e-3 * sizeOf(solid) * unit(view.towardEye);
    std::vector<std::size_t> owners;
    for (std::size_t group = 0; group < groups.size(); ++group) {
        std::vector<std::pair<double, std::vector<Vec3>>> triangles;
        for (const model::FaceId face : groups[group]) {
            for (const model::Triangle& triangle : trianglesOf(solid, solid.faces[face])) {
                const std::vector<Vec3> corners = positionsOf(solid, triangle);
                triangles.emplace_back(dot(geometry::areaVector(corners), view.towardEye), corners);
            }
        }
        std::ranges::stable_sort(triangles, std::greater{}, [](const auto& triangle) { return triangle.first; });
        for (std::size_t i = 0; i < 3 * std::min<std::size_t>(triangles.size(), 10) && triangles[i / 3].first > 0;
             ++i) {
            const std::vector<Vec3>& corners = triangles[i / 3].second;
            const Vec3 point = mix(geometry::centroidOf(corners), corners[i % 3], 0.4);
            probed.edges.add({.ends = {probed.vertices.add({.at = point}), probed.vertices.add({.at = point + rise})}});
            owners.push_back(group);
        }
    }
    const std::vector<model::Stretch> hidden = drawing::hiddenLines(probed, view);
    std::vector<std::vector<Vec3>> points(groups.size());
    for (std::size_t i = 0; i < owners.size(); ++i) {
        if (const model::Edge& probe = probed.edges.atRank(i); drawing::marksOn(hidden, probe.id).empty()) {
            points[owners[i]].push_back(probed.at(probe.ends[0]));
        }
    }
    return points;
}

} // namespace knarr::sheet
