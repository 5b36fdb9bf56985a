#include "construct/results.hpp"

#include "construct/labels.hpp"
#include "construct/live_bodies.hpp"
#include "construct/profiles.hpp"
#include "model/face_shape.hpp"
#include "model/topology.hpp"
#include "solid/conversion.hpp"
#include "solid/resolver.hpp"

#include <fmt/core.h>

#include <set>

namespace knarr::construct {
namespace {

using solid::Unmakeable;

/// Features of one step that follow each other and are of one kind.
struct Stage {
    const model::Step* step = nullptr;
    std::span<const Feature> features;
    std::vector<solid::ShapeRef> shapes; ///< Theirs, resolved; for a split, the half of space that stays.
};

std::vector<Stage> stagesOf(const Built& built, std::span<const model::Step* const> outputs) {
    std::vector<Stage> stages;
    for (const model::Step* step : outputs) {
        const Part* part = built.evaluation.objects.at(step->name)->as<Part>();
        for (std::size_t first = 0, last = 0; part != nullptr && first < part->features.size(); first = last) {
            const Feature& leader = part->features[first];
            for (++last; last < part->features.size() && part->features[last].kind == leader.kind && leader.shape &&
                         leader.kind != Feature::Kind::modify;) {
                ++last;
            }
            if (leader.needsBooleans()) {
                stages.push_back({step, std::span(part->features).subspan(first, last - first)});
            }
        }
    }
    return stages;
}

/// The side of a plane that its normal points away from, as far as any model goes.
solid::ShapeRef halfSpace(const Frame& plane, const geometry::Box& bounds, const std::string& label) {
    Outline square{plane.movedTo(geometry::Plane{plane.origin, plane.normal}.footOf(bounds.centre()))};
    for (const Vec2 corner : {Vec2{-1, -1}, Vec2{1, -1}, Vec2{1, 1}, Vec2{-1, 1}}) {
        square.pieces.push_back({"side", square.frame.lift(bounds.diagonal() * corner)});
    }
    return swept(square, -bounds.diagonal() - distance(square.frame.origin, bounds.centre()), 0, label);
}

/// Booleans go on from facets to facets. A blend or a shell changes a body's shape, so the bodies are then faceted anew
/// together with the shapes that follow. Only the last such run needs fine facets.
class ResultBuilder {
public:
    ResultBuilder(Built& built, std::vector<Stage> stages, const solid::Fineness& fineness)
        : built_(built), stages_(std::move(stages)), fineness_(fineness), drawn_(bodiesOf(built.solid)),
          resolver_([this](const solid::ShapeRef& shape) {
              return faceterFor({&shape, 1}, roughly);
          }) {}

    void run() {
        findShapes();
        // A blend that leaves a body with no closed facets is found out late, and all is done again without it.
        std::vector<Problem> dropped;
        while (std::optional<Problem> problem = carryOutAll(dropped)) {
            dropped.push_back(std::move(*problem));
        }
        for (const std::vector<Problem>* list : {&dropped, &problems_}) {
            std::ranges::copy(*list, std::back_inserter(built_.problems));
        }
        reportRemarks();
        store();
    }

private:
    using Kind = Feature::Kind;

    [[nodiscard]] solid::Faceter faceterFor(std::span<const solid::ShapeRef> shapes,
                                            const solid::Fineness& fineness) const {
        return {shapes, built_.solid, drawn_, [&](const model::Face& face) { return built_.surfaceOf(face.id); },
                fineness};
    }

    [[nodiscard]] Problem problemOf(model::StepId step, const std::string& why, const Vec3& place) const {
        return {step, fmt::format("\"{}\" fails: {}", built_.solid.recipe.steps[step].name, why), place};
    }

    void findShapes() {
        const bool splits =
            std::ranges::any_of(stages_, [](const Stage& stage) { return stage.features[0].kind == Kind::splitBody; });
        geometry::Box bounds = boundsOf(built_.solid);
        for (Stage& stage : stages_) {
            for (const Feature& feature : stage.features[0].shape ? stage.features : stage.features.first(0)) {
                stage.shapes.push_back(feature.kind == Kind::modify ? feature.shape : resolver_.resolve(feature.shape));
                bounds.add(splits ? boundsOf(stage.shapes.back()) : geometry::Box{});
            }
        }
        for (Stage& stage : stages_) {
            if (const Feature& feature = stage.features[0]; feature.kind == Kind::splitBody) {
                stage.shapes = {halfSpace(feature.outline.frame, bounds, labelOf(*stage.step))};
            }
        }
        ownRemarks_ = resolver_.remarks.size();
    }

    /// But for those that a step takes as an operand.
    void addDrawnBodies() {
        std::optional<solid::Faceter> finder;
        for (const Stage& stage : stages_) {
            for (const solid::ShapeRef& shape :
                 stage.features[0].kind == Kind::body ? std::span(stage.shapes) : std::span<const solid::ShapeRef>{}) {
                forEachLeaf(shape, [&](const solid::Shape& leaf) {
                    if (const auto* drawn = std::get_if<solid::Drawn>(&leaf)) {
                        replaced_.insert(
                            (finder ? *finder : finder.emplace(faceterFor({}, roughly))).bodyWith(drawn->vertex));
                    }
                });
            }
        }
        for (std::size_t place = 0; place < drawn_.size(); ++place) {
            if (drawn_[place].isClosed() && !replaced_.contains(place)) {
                const model::FaceId face = drawn_[place].pieces[0].shells[0].faces[0];
                const solid::ShapeRef shape = shapeOf(solid::Drawn{built_.solid.faces[face].loops[0][0]});
                bodies_.push_back({shape, {}, {}, drawn_[place].id, {place}, false});
            }
        }
    }

    std::optional<Problem> carryOutAll(const std::vector<Problem>& dropped) {
        bodies_.clear();
        problems_.clear();
        resolver_.remarks.resize(ownRemarks_);
        addDrawnBodies();
        std::vector<const Stage*> pending;
        bool areFaceted = false;
        for (const Stage& stage : stages_) {
            const Kind kind = stage.features[0].kind;
            if (kind < Kind::seatBodies) {
                pending.push_back(&stage);
            } else if (std::ranges::count(dropped, stage.step->id, &Problem::step) == 0) {
                const bool isReady = pending.empty() && (areFaceted || stage.features[0].targets.empty());
                if (std::optional<Problem> problem = isReady ? std::nullopt : carryOut(pending, roughly)) {
                    return problem;
                }
                pending.clear();
                try {
                    reshape(stage);
                } catch (const Unmakeable& failure) {
                    problems_.push_back(problemOf(stage.step->id, failure.what(), failure.place));
                }
                // The facets from before one seat serve to find where the next one goes.
                areFaceted = kind == Kind::seatBodies;
            }
        }
        return carryOut(pending, fineness_);
    }

    void reshape(const Stage& stage) {
        const Feature& feature = stage.features[0];
        const std::string label = labelOf(*stage.step);
        const auto place = &feature - built_.evaluation.objects.at(stage.step->name)->as<Part>()->features.data();
        const auto renaming = [&](const std::string& old) {
            return fmt::format("{}.copied{}_{}", label, place + 1, asWord(old));
        };
        if (feature.kind == Kind::modify && !feature.targets.empty()) {
            modify(bodies_[LiveBodies(bodies_, *faceter_).bodyLabelled(feature.targets[0])],
                   std::get<solid::Modified>(*stage.shapes[0]), stage.step->id);
        } else if (feature.kind == Kind::modify) {
            modify(std::get<solid::Modified>(*stage.shapes[0]), stage.step->id);
        } else if (feature.kind == Kind::copyBody) {
            LiveBodies(bodies_, *faceter_)
                .copy(feature.targets[0], feature.motion, renaming,
                      stage.step->name + (place == 0 ? "" : fmt::format(" {}", place + 1)));
        } else {
            LiveBodies(bodies_, *faceter_).seat(feature.targets, [&](const solid::ShapeRef& guest) {
                bool isImported = false;
                forEachLeaf(guest, [&](const solid::Shape& leaf) {
                    isImported = isImported || std::holds_alternative<solid::Imported>(leaf);
                });
                // A shell whose wall is not above zero grows the body, but cannot take the free faces of an import.
                return feature.size == 0 && isImported
                           ? moved(guest, {}, renaming)
                           : resolver_.resolve(shapeOf(
                                 solid::Modified{solid::Modified::Kind::shell, label, -feature.size, {}, guest}));
            });
        }
    }

    /// Returns the blend or shell to blame if a body cannot be faceted.
    std::optional<Problem> carryOut(const std::vector<const Stage*>& stages, const solid::Fineness& fineness) {
        std::vector<solid::ShapeRef> shapes;
        std::ranges::for_each(
            bodies_, [&](const LiveBody& body) { shapes.insert(shapes.end(), body.shape ? 1 : 0, body.shape); });
        std::ranges::for_each(
            stages, [&](const Stage* stage) { std::ranges::copy(stage->shapes, std::back_inserter(shapes)); });
        faceter_.emplace(faceterFor(shapes, fineness));
        for (LiveBody& body : bodies_) {
            try {
                body.solid = body.shape ? faceter_->make(body.shape) : solid::Polyhedron{};
            } catch (const Unmakeable& failure) {
                if (body.lastModifier != model::StepId{}) {
                    return problemOf(body.lastModifier, failure.what(), failure.place);
                }
                problems_.push_back(problemOf(stages_.back().step->id, failure.what(), failure.place));
                body.solid = {};
            }
        }
        for (const Stage* stage : stages) {
            try {
                carryOut(*stage, LiveBodies(bodies_, *faceter_));
            } catch (const Unmakeable& failure) {
                problems_.push_back(problemOf(stage->step->id, failure.what(), failure.place));
            }
        }
        return std::nullopt;
    }

    static void carryOut(const Stage& stage, LiveBodies bodies) {
        const Feature& first = stage.features[0];
        switch (first.kind) {
        case Kind::body:
            for (std::size_t i = 0; i < stage.shapes.size(); ++i) {
                bodies.addBody(stage.shapes[i], (first.bodyName.empty() ? stage.step->name : first.bodyName) +
                                                    (i == 0 ? "" : fmt::format(" {}", i + 1)));
            }
            break;
        case Kind::unite: bodies.add(stage.shapes, stage.step->name); break;
        case Kind::subtract: bodies.cut(stage.shapes, first.outline.pieces[0].from); break;
        case Kind::splitBody: bodies.split(first.targets[0], stage.shapes[0], stage.step->name); break;
        default: bodies.combineTargets(first);
        }
    }

    /// Each place goes to the body that has it; of several, to the one where it lies nearest to its point.
    void modify(const solid::Modified& change, model::StepId step) {
        std::vector<LiveBody*> living;
        std::ranges::for_each(bodies_, [&](LiveBody& body) { living.insert(living.end(), body.shape ? 1 : 0, &body); });
        if (living.empty()) {
            throw Unmakeable("there is no closed body for it", boundsOf(built_.solid).centre());
        }
        std::vector<std::vector<double>> misses;
        for (const LiveBody* body : living) {
            misses.push_back(living.size() == 1 ? std::vector(change.places.size(), 0.0)
                                                : resolver_.missesOn(body->shape, change));
        }
        std::vector<std::vector<solid::Place>> places(living.size());
        for (std::size_t i = 0; i < change.places.size(); ++i) {
            const auto best = std::ranges::min_element(misses, {}, [&](const auto& own) { return own[i]; });
            places[static_cast<std::size_t>(best - misses.begin())].push_back(change.places[i]);
        }
        for (std::size_t i = 0; i < living.size(); ++i) {
            if (!places[i].empty()) {
                modify(*living[i], {change.kind, change.name, change.size, places[i]}, step);
            }
        }
    }

    void modify(LiveBody& body, solid::Modified change, model::StepId step) {
        const solid::ShapeRef before = change.operand = body.shape;
        body.shape = resolver_.resolve(shapeOf(std::move(change)));
        body.lastModifier = body.shape != before ? step : body.lastModifier;
        body.isChanged = body.isChanged || body.shape != before;
    }

    void reportRemarks() {
        for (const auto& [name, text, place, isFailure] : resolver_.remarks) {
            const model::Step* own = stepLabelled(built_.solid.recipe, name);
            const model::Step& step = own != nullptr ? *own : *stages_.back().step;
            isFailure ? built_.problems.push_back(problemOf(step.id, text, place))
                      : built_.remarks.push_back(
                            {step.id, fmt::format("\"{}\" is smaller than asked: {}", step.name, text), place});
        }
    }

    void removeReplacedBodies() {
        for (const LiveBody& body : bodies_) {
            replaced_.insert(body.drawnBodies.begin(),
                             body.isChanged ? body.drawnBodies.end() : body.drawnBodies.begin());
        }
        replaced_.erase(model::none);
        if (replaced_.empty()) {
            return;
        }
        std::vector<model::FaceId> faces;
        std::ranges::for_each(
            replaced_, [&](std::size_t body) { std::ranges::copy(drawn_[body].faces(), std::back_inserter(faces)); });
        model::makeSet(faces);
        const auto isGone = [&](model::FaceId face) { return std::ranges::binary_search(faces, face); };
        model::Document& document = built_.solid;
        const model::Topology topology(document);
        std::vector<model::EdgeId> edges;
        for (const model::Edge& edge : document.edges) {
            const std::span<const model::Topology::Use> uses = topology.usesOf(edge.id);
            edges.insert(edges.end(),
                         !uses.empty() && std::ranges::all_of(uses, isGone, &model::Topology::Use::face) ? 1 : 0,
                         edge.id);
        }
        document.edges.removeIf([&](const model::Edge& edge) { return std::ranges::binary_search(edges, edge.id); });
        document.faces.removeIf([&](const model::Face& face) { return isGone(face.id); });
        std::erase_if(built_.smoothEdges, [&](model::EdgeId edge) { return std::ranges::binary_search(edges, edge); });
        std::erase_if(built_.surfaceOfFace, [&](const auto& entry) { return isGone(entry.first); });
    }

    model::BodyId idOfBodyMadeAs(const std::string& name) {
        model::Table<model::BodyName>& names = built_.solid.bodyNames;
        const auto known = std::ranges::find(names, name, &model::BodyName::madeAs);
        return known != names.end() ? known->id : names.add({.name = name});
    }

    void store() {
        removeReplacedBodies();
        model::Document& document = built_.solid;
        const std::size_t shift = built_.surfaces.size();
        const auto shifted = [&](solid::SurfaceId id) {
            return solid::SurfaceId{static_cast<std::uint32_t>(model::number(id) + shift)};
        };
        built_.extents.resize(shift);
        std::ranges::copy(faceter_->extents(), std::back_inserter(built_.extents));
        std::vector<model::StepId> makers;
        for (solid::Surface surface : faceter_->surfaces()) {
            const model::Step* step = stepLabelled(document.recipe, surface.name);
            const auto seated = built_.makers.find(surface.drawnFace);
            makers.push_back(step != nullptr                 ? step->id
                             : seated != built_.makers.end() ? seated->second
                                                             : model::StepId{});
            surface.twin = shifted(surface.twin);
            built_.surfaces.push_back(std::move(surface));
        }
        std::erase_if(built_.makers, [&](const auto& entry) { return !document.faces.contains(entry.first); });
        for (const LiveBody& body : bodies_) {
            if (!body.isChanged || body.solid.facets.empty()) {
                continue;
            }
            const model::BodyId id = body.name.empty() ? body.id : idOfBodyMadeAs(body.name);
            const solid::Added added = addPolyhedron(document, body.solid, faceter_->surfaces(), id);
            built_.shapes[added.faces[0].first] = body.shape;
            std::ranges::copy(added.smoothEdges, std::back_inserter(built_.smoothEdges));
            for (const auto& [face, surface] : added.faces) {
                built_.surfaceOfFace.emplace_hint(built_.surfaceOfFace.end(), face, shifted(surface));
                if (const model::StepId maker = makers[model::number(surface)]; maker != model::StepId{}) {
                    built_.makers.emplace_hint(built_.makers.end(), face, maker);
                }
            }
        }
    }

    Built& built_;
    std::vector<Stage> stages_;
    solid::Fineness fineness_;
    std::vector<model::Body> drawn_;
    solid::Resolver resolver_;
    std::size_t ownRemarks_ = 0; ///< How many are about the steps' own shapes.
    std::optional<solid::Faceter> faceter_;
    std::vector<Problem> problems_;
    std::vector<LiveBody> bodies_;
    std::set<std::size_t> replaced_;
};

} // namespace

void addResults(Built& built, std::span<const model::Step* const> outputs, const solid::Fineness& fineness) {
    if (std::vector<Stage> stages = stagesOf(built, outputs); !stages.empty()) {
        built.hasBooleans = true;
        ResultBuilder(built, std::move(stages), fineness).run();
    }
}

} // namespace knarr::construct
