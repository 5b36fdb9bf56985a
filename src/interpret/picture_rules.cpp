#include "drawing/hidden_lines.hpp"
#include "geometry/tolerance.hpp"
#include "interpret/rules.hpp"

#include <set>

namespace knarr::interpret {
namespace {

/// A cycle as the picture shows it.
struct Silhouette {
    geometry::Region region;
    geometry::Plane plane; ///< In image space.
    double doubt = 0;      ///< In its depth.
    bool counterClockwise = true;
    bool folded = false; ///< Edge-on or crossing itself, so that its edges have no one side (thesis 3.5.2).
};

class PictureRules {
public:
    PictureRules(const Evidence& evidence, Problem& problem)
        : evidence_(evidence), document_(evidence.sketch.document), picture_(*evidence.sketch.picture),
          wireframe_(evidence.scope.wireframe), problem_(problem),
          trustsDepths_(evidence.trust == CycleSet::Trust::depths),
          roughness_(trustsDepths_ ? evidence.cycles.roughness() : geometry::tolerance::roughSketch) {
        for (const Cycle& cycle : evidence.cycles.cycles()) {
            silhouettes_.push_back(silhouetteOf(cycle));
        }
        std::vector<geometry::Box> boxes;
        for (const Candidate& candidate : evidence.candidates.all) {
            boxes.push_back(silhouettes_[candidate.cycle].region.bounds().grown(picture_.margin));
        }
        tree_ = geometry::BoxTree(boxes);
    }

    void addSegmentRules() {
        std::vector<model::Stretch> hiddenAnyway;
        if (model::includes(evidence_.scope.faces, false)) {
            model::Document kept = document_;
            kept.faces.removeIf(
                [&](const model::Face& face) { return evidence_.scope.faces[document_.faces.rank(face.id)]; });
            hiddenAnyway = drawing::hiddenLines(kept, document_.drawing->view);
        }
        for (const drawing::Segment& segment : picture_.segments) {
            const auto& [edge, from, to] = segment.stretch;
            if (!segment.hidden) {
                keepVisible(segment);
            } else if (!drawing::isHiddenAt(hiddenAnyway, edge, (from + to) / 2)) {
                keepHidden(segment);
            }
        }
    }

    void addCrossingRules() {
        std::vector<std::pair<model::EdgeId, double>> cuts;
        for (const drawing::Crossing& crossing : picture_.crossings) {
            cuts.emplace_back(crossing.edges[0], crossing.fractions[0]);
            cuts.emplace_back(crossing.edges[1], crossing.fractions[1]);
        }
        std::ranges::sort(cuts);
        // Where three lines meet, as in an accidental view, there is no telling which one does the hiding.
        const auto isAlone = [&](model::EdgeId edge, double fraction) {
            constexpr double near = 1e-4;
            return std::ranges::upper_bound(cuts, std::pair{edge, fraction + near}) -
                       std::ranges::lower_bound(cuts, std::pair{edge, fraction - near}) ==
                   1;
        };
        for (const drawing::Crossing& crossing : picture_.crossings) {
            const auto first = visibilityAround(crossing.edges[0], crossing.fractions[0]);
            const auto second = visibilityAround(crossing.edges[1], crossing.fractions[1]);
            if (!first || !second || !isAlone(crossing.edges[0], crossing.fractions[0]) ||
                !isAlone(crossing.edges[1], crossing.fractions[1])) {
                continue;
            }
            if (first->isVisible() && second->isVisible()) {
                addConflictRule(crossing);
            } else if (first->isVisible() && second->changes()) {
                addOcclusionRule(crossing.edges[0], crossing.edges[1], second->hiddenAfter);
            } else if (second->isVisible() && first->changes()) {
                addOcclusionRule(crossing.edges[1], crossing.edges[0], first->hiddenAfter);
            }
        }
    }

private:
    struct Passing {
        bool hiddenBefore = false, hiddenAfter = false;

        [[nodiscard]] bool isVisible() const { return !hiddenBefore && !hiddenAfter; }
        [[nodiscard]] bool changes() const { return hiddenBefore != hiddenAfter; }
    };
    /// A candidate that has a segment's middle inside its cycle, or on it.
    struct Overlap {
        std::size_t candidate = 0;
        bool onOutline = false;
        double lead = 0; ///< How far it is in front, in units of the doubt.
    };

    [[nodiscard]] Silhouette silhouetteOf(const Cycle& cycle) const {
        std::vector<Vec3> corners;
        geometry::Polygon polygon;
        double slack = 0;
        for (const std::size_t vertex : cycle.vertices) {
            corners.push_back(picture_.image[vertex]);
            polygon.push_back(corners.back().xy());
            slack = std::max(slack, wireframe_.slackOf(vertex, roughness_));
        }
        Silhouette silhouette{geometry::Region(polygon), geometry::planeOf(corners)};
        silhouette.counterClockwise = silhouette.plane.normal.z > 0;
        silhouette.folded = silhouette.region.touchesItself(picture_.margin);
        for (const Vec3& corner : corners) {
            slack = std::max(slack, std::abs(silhouette.plane.heightOf(corner)));
        }
        silhouette.doubt = 2 * slack;
        return silhouette;
    }

    [[nodiscard]] std::vector<Overlap> overlapsAt(const drawing::Segment& segment) const {
        const std::size_t edge = document_.edges.rank(segment.stretch.edge);
        const Vec3 middle = picture_.middleOf(document_, segment);
        const double slack = wireframe_.slackOf(wireframe_.ends[edge][0], roughness_) +
                             wireframe_.slackOf(wireframe_.ends[edge][1], roughness_);
        std::vector<Overlap> overlaps;
        tree_.forEachOverlap(geometry::boxAround({middle.xy()}), [&](std::size_t candidate) {
            const Silhouette& silhouette = silhouettes_[evidence_.candidates.all[candidate].cycle];
            const bool onOutline = silhouette.region.boundaryIsNear(middle.xy(), middle.xy(), picture_.margin);
            if (onOutline || silhouette.region.contains(middle.xy())) {
                const double height = silhouette.plane.heightOf(middle) * (silhouette.counterClockwise ? 1 : -1);
                overlaps.push_back(
                    {candidate, onOutline, silhouette.folded ? 0 : -height / (silhouette.doubt + slack)});
            }
        });
        // A face does not hide its own edges.
        const std::span<const std::size_t> own = evidence_.candidates.onEdge[edge];
        std::erase_if(overlaps, [&](const Overlap& overlap) {
            return !isHole(overlap) && model::includes(own, overlap.candidate);
        });
        for (Overlap& overlap : overlaps) {
            overlap.onOutline = overlap.onOutline && !model::includes(own, overlap.candidate);
        }
        std::ranges::sort(overlaps, {}, &Overlap::candidate);
        return overlaps;
    }

    [[nodiscard]] bool isHole(const Overlap& overlap) const {
        return evidence_.candidates.all[overlap.candidate].isHole();
    }

    void appendHoles(std::span<const Overlap> overlaps, std::size_t host, bool withOutline,
                     std::vector<std::size_t>& holes) const {
        for (const Overlap& overlap : overlaps) {
            if (evidence_.candidates.all[overlap.candidate].host == host && (withOutline || !overlap.onOutline)) {
                holes.push_back(overlap.candidate);
            }
        }
    }

    void addOnce(Rule rule, std::vector<std::size_t> left, std::vector<std::size_t> right) {
        // Implausibility is charged for each edge; what is forbidden need be said only once.
        if (seen_.emplace(rule.kind, rule.penalty == forbidden ? none : rule.edge, left, right).second) {
            problem_.addRule(rule, left, right);
        }
    }

    void keepVisible(const drawing::Segment& segment) {
        const std::vector<Overlap> overlaps = overlapsAt(segment);
        for (const Overlap& overlap : overlaps) {
            if (!isHole(overlap) && !overlap.onOutline && overlap.lead > 1) {
                std::vector<std::size_t> holes;
                appendHoles(overlaps, overlap.candidate, true, holes);
                addOnce({.penalty = trustsDepths_ ? forbidden : implausible,
                         .edge = document_.edges.rank(segment.stretch.edge)},
                        {overlap.candidate}, std::move(holes));
            }
        }
    }

    void keepHidden(const drawing::Segment& segment) {
        const std::vector<Overlap> overlaps = overlapsAt(segment);
        const auto requireCover = [&](double leastLead, Cost penalty) {
            std::vector<std::size_t> outlines;
            std::vector<std::size_t> holes;
            for (const Overlap& overlap : overlaps) {
                if (!isHole(overlap) && overlap.lead >= leastLead) {
                    outlines.push_back(overlap.candidate);
                    appendHoles(overlaps, overlap.candidate, false, holes);
                }
            }
            addOnce({.kind = Rule::Kind::cover, .penalty = penalty, .edge = document_.edges.rank(segment.stretch.edge)},
                    std::move(outlines), std::move(holes));
        };
        requireCover(-1, trustsDepths_ ? forbidden : implausible);
        if (!trustsDepths_) {
            requireCover(-geometry::infinity, forbidden);
        }
    }

    [[nodiscard]] std::optional<Passing> visibilityAround(model::EdgeId edge, double fraction) const {
        const std::span<const drawing::Segment> segments = picture_.segmentsOf(edge);
        const auto after = std::ranges::lower_bound(
            segments, fraction, {}, [](const drawing::Segment& segment) { return segment.stretch.from; });
        if (after == segments.begin() || after == segments.end() || after->stretch.from != fraction ||
            (after - 1)->stretch.to != fraction) {
            return std::nullopt;
        }
        return Passing{(after - 1)->hidden, after->hidden};
    }

    [[nodiscard]] std::vector<std::size_t> unfoldedOn(std::size_t edge) const {
        std::vector<std::size_t> surfaces;
        std::ranges::copy_if(
            evidence_.candidates.onEdge[edge], std::back_inserter(surfaces),
            [&](std::size_t candidate) { return !silhouettes_[evidence_.candidates.all[candidate].cycle].folded; });
        return surfaces;
    }

    /// Two edges that cross in full view cannot both have faces, and it is dear for the front one to have any.
    void addConflictRule(const drawing::Crossing& crossing) {
        const std::array edges{document_.edges.rank(crossing.edges[0]), document_.edges.rank(crossing.edges[1])};
        const std::array surfaces{unfoldedOn(edges[0]), unfoldedOn(edges[1])};
        if (!surfaces[0].empty() && !surfaces[1].empty()) {
            problem_.addRule({.kind = Rule::Kind::both, .edge = edges[0]}, surfaces[0], surfaces[1]);
        }
        const double lead = picture_.imageOf(document_, crossing.edges[0], crossing.fractions[0]).z -
                            picture_.imageOf(document_, crossing.edges[1], crossing.fractions[1]).z;
        if (const std::size_t front = lead > 0 ? 0 : 1; std::abs(lead) > picture_.margin) {
            problem_.addRule({.kind = Rule::Kind::both, .penalty = 2 * (36 * point), .edge = edges[front]},
                             surfaces[front]);
        }
    }

    /// The crossing rule: the edge in front has a surface over the hidden side, and none over the visible one.
    void addOcclusionRule(model::EdgeId front, model::EdgeId behind, bool hiddenAfter) {
        const std::size_t edge = document_.edges.rank(front);
        const auto direction = [&](std::size_t of) {
            return (picture_.image[wireframe_.ends[of][1]] - picture_.image[wireframe_.ends[of][0]]).xy();
        };
        const bool hiddenOnLeft = (cross(direction(edge), direction(document_.edges.rank(behind))) > 0) == hiddenAfter;
        std::vector<std::size_t> over;
        for (const std::size_t candidate : evidence_.candidates.onEdge[edge]) {
            const Cycle& cycle = evidence_.cycleOf(candidate);
            const Silhouette& silhouette = silhouettes_[evidence_.candidates.all[candidate].cycle];
            const auto place = static_cast<std::size_t>(std::ranges::find(cycle.edges, edge) - cycle.edges.begin());
            const bool forward = cycle.vertices[place] == wireframe_.ends[edge][0];
            const bool onLeft =
                (forward == silhouette.counterClockwise) != evidence_.candidates.all[candidate].isHole();
            if (silhouette.folded || onLeft == hiddenOnLeft) {
                over.push_back(candidate);
            } else {
                addOnce({.edge = edge}, {candidate}, {});
            }
        }
        const auto isSearched = [&](const model::Topology::Use& use) {
            return evidence_.scope.faces[document_.faces.rank(use.face)];
        };
        if (std::ranges::all_of(evidence_.sketch.topology.usesOf(front), isSearched)) {
            addOnce({.kind = Rule::Kind::cover, .edge = edge}, std::move(over), {});
        }
    }

    const Evidence& evidence_;
    const model::Document& document_;
    const Picture& picture_;
    const Wireframe& wireframe_;
    Problem& problem_;
    bool trustsDepths_;
    double roughness_;
    std::vector<Silhouette> silhouettes_;
    geometry::BoxTree tree_;
    std::set<std::tuple<Rule::Kind, std::size_t, std::vector<std::size_t>, std::vector<std::size_t>>> seen_;
};

} // namespace

void addPictureRules(const Evidence& evidence, Problem& problem) {
    PictureRules rules(evidence, problem);
    rules.addCrossingRules();
    rules.addSegmentRules();
}

} // namespace knarr::interpret
