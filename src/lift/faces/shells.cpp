#include "lift/faces/shells.hpp"

#include "lift/faces/embedding.hpp"
#include "lift/faces/flat_faces.hpp"
#include "model/document.hpp"

namespace knarr::lift {
namespace {

/// The same for the same faces, wherever each starts.
std::vector<Ring> keyOf(std::vector<Ring> rings) {
    std::ranges::for_each(rings, model::makeSet<std::size_t>);
    model::makeSet(rings);
    return rings;
}

/// The front lies in the paper, and the third axis leaves it at 45 degrees.
DepthSpace obliquePartOf(const DepthSpace& space, const Sketch& sketch, const std::array<Chord, 3>& axes) {
    const std::array<DepthCondition, 3> conditions{
        {{axes[0], 0}, {axes[1], 0}, {axes[2], norm(axes[2].in(sketch.figure.points))}}};
    return narrowed(space, conditions, sketch.noise).space;
}

} // namespace

void Setback::note(Kind reached, std::vector<std::size_t> where) {
    if (reached > kind || (reached == kind && edges.empty())) {
        kind = reached;
        edges = std::move(where);
    }
}

ShellFinder::ShellFinder(const Sketch& sketch, const Body& body) : sketch_(&sketch), body_(&body) {
    if (std::vector<Ring> faces = facesOnSphere(sketch.figure, body); !faces.empty()) {
        waiting_.push_back(std::move(faces));
    }
}

std::optional<Shell> ShellFinder::next(bool onlyPlain, Setback& setback, interpret::Budget& budget) {
    struct Round {
        int accidents;
        std::size_t labelings;
    };
    constexpr std::array<Round, 5> rounds{{{0, 1}, {0, 6}, {1, 8}, {3, 12}, {6, 12}}};
    while (!budget.isOver()) {
        if (!waiting_.empty()) {
            std::vector<Ring> rings = std::move(waiting_.front());
            waiting_.erase(waiting_.begin());
            std::optional<Shell> shell =
                tried_.insert(keyOf(rings)).second ? shellOf(std::move(rings), setback, budget) : std::nullopt;
            if (shell) {
                return shell;
            }
            continue;
        }
        if (round_ == std::ssize(rounds) || (onlyPlain && rounds[static_cast<std::size_t>(round_)].accidents > 0)) {
            break;
        }
        const Round& round = rounds[static_cast<std::size_t>(round_++)];
        FlatFaces faces = findFlatFaces(*sketch_, *body_, round.accidents, round.labelings, budget);
        waiting_ = std::move(faces.labelings);
        if (waiting_.empty() && round_ == std::ssize(rounds)) {
            setback.note(Setback::Kind::noFaces, std::move(faces.troubledEdges));
        }
    }
    return std::nullopt;
}

std::optional<Shell> ShellFinder::shellOf(std::vector<Ring> rings, Setback& setback, interpret::Budget& budget) const {
    Inflation inflation = inflate(*sketch_, *body_, rings, budget);
    if (!inflation.space) {
        setback.note(Setback::Kind::onlyFlat, std::move(inflation.strainedEdges));
        return std::nullopt;
    }
    const Sketch own{sketch_->figure, sketch_->noise, inflation.directions};
    Shell shell{body_, std::move(rings), std::move(inflation.directions), std::move(*inflation.space)};
    shell.regularities = findRegularities(own, *body_, shell.rings);
    shell.obliqueAxes = obliqueAxesOf(own, *body_);
    // The drawing cannot tell how far away the body is, so its first vertex is put in the paper.
    const std::array<DepthCondition, 1> inPaper{{{{{{body_->vertices[0], 1}}}, 0}}};
    const DepthSpace space =
        narrowed(shell.obliqueAxes ? obliquePartOf(shell.space, own, *shell.obliqueAxes) : shell.space, inPaper, 0)
            .space;
    shell.shapes = findShapes(own, *body_, shell.rings, space, shell.regularities, budget);
    if (shell.shapes.empty()) {
        setback.note(Setback::Kind::onlyFlat, std::move(inflation.strainedEdges));
        return std::nullopt;
    }
    return shell;
}

} // namespace knarr::lift
