#include "interpret/stage.hpp"

#include "geometry/tolerance.hpp"
#include "interpret/arc_joining.hpp"
#include "model/orientation.hpp"

namespace knarr::interpret {
namespace {

CycleSet findCycles(const Sketch& sketch, const Scope& scope, Level level, std::span<const std::size_t> wanting,
                    Budget& budget) {
    const double roughness = level == Level::exact   ? geometry::tolerance::exactSketch
                             : level == Level::rough ? geometry::tolerance::roughSketch
                                                     : geometry::tolerance::looseSketch;
    CycleSet cycles(scope.wireframe, roughness);
    addCurrentLoops(sketch, scope, cycles);
    if (level >= Level::loose) {
        // A loose walk can stray where a tighter one keeps to the face.
        for (const double tighter : {geometry::tolerance::exactSketch, geometry::tolerance::roughSketch}) {
            CycleSet sure(scope.wireframe, tighter);
            joinPlanarArcs(sure, budget);
            for (const Cycle& cycle : sure.cycles()) {
                cycles.add(cycle.vertices, cycle.edges,
                           level == Level::free ? CycleSet::Trust::linesOnly : CycleSet::Trust::depths);
            }
        }
    }
    if (level == Level::free) {
        joinAnyArcs(cycles, wanting, budget);
    }
    joinPlanarArcs(cycles, budget);
    return cycles;
}

} // namespace

Stage::Stage(const Sketch& sketch, const Scope& scope, const Options& options, Level level,
             std::span<const std::size_t> wanting, Budget& budget)
    : level_(level), cycles_(findCycles(sketch, scope, level, wanting, budget)),
      candidates_(findCandidates(sketch, scope, cycles_)),
      evidence_{sketch, scope, cycles_, candidates_,
                level == Level::free ? CycleSet::Trust::linesOnly : CycleSet::Trust::depths},
      problem_(makeProblem(evidence_, options)) {}

const Reading* Stage::peek(Want want, JunctionLibrary& library, Budget& budget, Cost ceiling) {
    constexpr int mostFailures = 40;
    ranOutOfWork_ = false;
    for (int failures = 0; failures < mostFailures && !budget.isOver(); ++failures) {
        const SearchResult result =
            (want == Want::closed ? findCheapestClosed : findCheapest)(problem_, passed_.size() + 1, budget);
        const auto fresh = std::ranges::find_if(
            result.labelings, [&](const Labeling& labeling) { return !passed_.contains(labeling.taken); });
        if (fresh == result.labelings.end() || fresh->cost >= ceiling) {
            ranOutOfWork_ = !result.complete;
            if (result.troubledEdge != none && (troubledEdges_.empty() || ranOutOfWork_)) {
                troubledEdges_ = {result.troubledEdge};
            }
            return nullptr;
        }
        if ((peeked_ && peekedChoices_ == fresh->taken) || examine(*fresh, library, budget)) {
            peeked_->provenCheapest = result.complete;
            return &*peeked_;
        }
    }
    ranOutOfWork_ = true;
    return nullptr;
}

Reading Stage::take() {
    passed_.insert(std::move(peekedChoices_));
    Reading reading = std::move(*peeked_);
    peeked_.reset();
    return reading;
}

bool Stage::examine(const Labeling& labeling, JunctionLibrary& library, Budget& budget) {
    const Sketch& sketch = evidence_.sketch;
    if (sketch.picture) {
        const std::vector<InvalidJunction> invalid = findInvalidJunctions(evidence_, labeling.taken, library);
        for (const InvalidJunction& junction : invalid) {
            troubledEdges_ = {evidence_.scope.wireframe.spokes[junction.vertex][0].edge};
            problem_.addRule({.edge = troubledEdges_[0]}, junction.taken, junction.others);
        }
        if (!invalid.empty()) {
            return false;
        }
    }
    Assembly assembly = assemble(evidence_, labeling.taken);
    if (assembly.document.faces.empty() || assembly.losesHole) {
        passed_.insert(labeling.taken);
        return false;
    }
    constexpr std::size_t workPerEdge = 100;
    const Realisation result = realise(assembly, sketch, evidence_.scope, budget.stop());
    if (result.verdict != Realisation::Verdict::sound) {
        const bool solved = result.moved || result.verdict == Realisation::Verdict::cannotBePlanar;
        budget.spend((solved ? 10 : 1) * workPerEdge * sketch.document.edges.size());
        learnFrom(result, labeling, assembly);
        return false;
    }
    orientFaces(assembly.document);
    const double points = static_cast<double>(labeling.cost) / point;
    peeked_ = Reading{.document = std::move(assembly.document),
                      .cost = std::round(points * 100) / 100,
                      .constraintProblem = result.constraintProblem};
    peeked_->searchedEdges = evidence_.scope.wireframe.edges.size();
    std::vector<std::size_t> faceCounts(sketch.document.edges.size());
    for (const std::size_t candidate : labeling.taken) {
        for (const std::size_t edge : evidence_.cycleOf(candidate).edges) {
            ++faceCounts[edge];
        }
    }
    for (std::size_t edge = 0; edge < faceCounts.size(); ++edge) {
        const model::EdgeId id = sketch.document.edges.atRank(edge).id;
        const auto isKept = [&](const model::Topology::Use& use) {
            return !evidence_.scope.faces[sketch.document.faces.rank(use.face)];
        };
        if (evidence_.scope.edges[edge] &&
            faceCounts[edge] + static_cast<std::size_t>(std::ranges::count_if(sketch.topology.usesOf(id), isKept)) <
                2) {
            peeked_->openEdges.push_back(id);
        }
    }
    peekedChoices_ = labeling.taken;
    return true;
}

void Stage::learnFrom(const Realisation& failure, const Labeling& labeling, const Assembly& assembly) {
    const model::Document& document = assembly.document;
    const auto isTaken = [&](std::size_t candidate) { return std::ranges::binary_search(labeling.taken, candidate); };
    troubledEdges_.clear();
    bool learned = false;
    for (const model::Defect& defect : failure.defects) {
        // These faces, with just these holes, cannot be together.
        std::vector<std::size_t> together;
        std::vector<std::size_t> absent;
        for (const model::FaceId face : defect.faces) {
            if (const auto found = std::ranges::find(assembly.searched, face); found != assembly.searched.end()) {
                const std::size_t outline =
                    assembly.outlines[static_cast<std::size_t>(found - assembly.searched.begin())];
                together.push_back(outline);
                for (const std::size_t hole : candidates_.holesOf[outline]) {
                    (isTaken(hole) ? together : absent).push_back(hole);
                }
            }
        }
        for (const model::EdgeId edge : defect.edges) {
            std::ranges::copy_if(candidates_.onEdge[document.edges.rank(edge)], std::back_inserter(together), isTaken);
        }
        if (!together.empty()) {
            model::makeSet(together);
            troubledEdges_.push_back(defect.edges.empty() ? evidence_.cycleOf(together[0]).edges[0]
                                                          : document.edges.rank(defect.edges[0]));
            // Where vertices had to move, any face may be to blame, so only this whole reading is ruled out.
            if (!failure.moved) {
                problem_.addRule({.edge = troubledEdges_.back()}, together, absent);
                learned = true;
            }
        }
    }
    for (const drawing::Segment& segment : failure.contradicted) {
        troubledEdges_.push_back(document.edges.rank(segment.stretch.edge));
    }
    const auto worst = std::ranges::max_element(assembly.outlines, {},
                                                [&](std::size_t outline) { return evidence_.cycleOf(outline).warp; });
    if (!learned && worst != assembly.outlines.end() &&
        evidence_.cycleOf(*worst).warp > geometry::tolerance::looseSketch / 2) {
        troubledEdges_ = evidence_.cycleOf(*worst).edges;
        problem_.addRule({.edge = troubledEdges_[0]}, std::array{*worst});
    } else if (!learned) {
        passed_.insert(labeling.taken);
    }
}

} // namespace knarr::interpret
