#include "construct/results.hpp"

#include "construct/labels.hpp"
#include "construct/profiles.hpp"
#include "model/face_shape.hpp"
#include "model/topology.hpp"
#include "solid/conversion.hpp"
#include "solid/faceter.hpp"

#include <fmt/core.h>

#include <set>

namespace knarr::construct {
namespace {

using solid::Boolean;
using solid::Contact;
using solid::Polyhedron;
using solid::Unmakeable;

/// One body as the steps so far have left it.
struct LiveBody {
    Polyhedron solid;
    std::string name;
    model::BodyId id{};
    std::vector<std::size_t> drawnBodies; ///< Those that have gone into it.
    bool isChanged = true;
};

/// Features of one step that follow each other and are of one kind.
struct Stage {
    const model::Step* step = nullptr;
    std::span<const Feature> features;
};

std::vector<Stage> stagesOf(const Built& built, std::span<const model::Step* const> outputs) {
    std::vector<Stage> stages;
    for (const model::Step* step : outputs) {
        const Part* part = built.evaluation.objects.at(step->name)->as<Part>();
        for (std::size_t first = 0, last = 0; part != nullptr && first < part->features.size(); first = last) {
            const Feature& leader = part->features[first];
            for (++last; last < part->features.size() && part->features[last].kind == leader.kind && leader.shape;) {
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

class ResultBuilder {
public:
    ResultBuilder(Built& built, std::vector<Stage> stages, const solid::Fineness& fineness)
        : built_(built), stages_(std::move(stages)), drawn_(bodiesOf(built.solid)),
          faceter_(
              gatherShapes(), built.solid, drawn_, [&](const model::Face& face) { return built.surfaceOf(face.id); },
              fineness) {}

    void run() {
        addDrawnBodies();
        for (const Stage& stage : stages_) {
            try {
                carryOut(stage);
            } catch (const Unmakeable& failure) {
                built_.problems.push_back(
                    {stage.step->id, fmt::format("\"{}\" fails: {}", stage.step->name, failure.what()), failure.place});
            }
        }
        store();
    }

private:
    using Kind = Feature::Kind;

    std::vector<solid::ShapeRef> gatherShapes() {
        for (const model::Body& body : drawn_) {
            const model::VertexId corner = built_.solid.faces[body.pieces[0].shells[0].faces[0]].loops[0][0];
            drawnShapes_.push_back(std::make_shared<const solid::Shape>(solid::Drawn{corner}));
        }
        std::vector<solid::ShapeRef> shapes = drawnShapes_;
        geometry::Box bounds = boundsOf(built_.solid);
        for (const Stage& stage : stages_) {
            for (const Feature& feature : stage.features) {
                shapes.insert(shapes.end(), feature.shape ? 1 : 0, feature.shape);
            }
        }
        for (const Stage& stage : stages_) {
            if (const Feature& feature = stage.features[0]; feature.kind == Kind::splitBody) {
                std::ranges::for_each(shapes, [&](const solid::ShapeRef& shape) { bounds.add(boundsOf(shape)); });
                halves_[&feature] = halfSpace(feature.outline.frame, bounds, labelOf(*stage.step));
            }
        }
        std::ranges::for_each(halves_, [&](const auto& half) { shapes.push_back(half.second); });
        return shapes;
    }

    /// But for those that a step takes as an operand.
    void addDrawnBodies() {
        for (const Stage& stage : stages_) {
            for (const Feature& feature :
                 stage.features[0].kind == Kind::body ? stage.features : stage.features.first(0)) {
                forEachLeaf(feature.shape, [&](const solid::Shape& leaf) {
                    if (const auto* drawn = std::get_if<solid::Drawn>(&leaf)) {
                        replaced_.insert(faceter_.bodyWith(drawn->vertex));
                    }
                });
            }
        }
        for (std::size_t place = 0; place < drawn_.size(); ++place) {
            if (drawn_[place].isClosed() && !replaced_.contains(place)) {
                bodies_.push_back({faceter_.make(drawnShapes_[place]), {}, drawn_[place].id, {place}, false});
            }
        }
    }

    void carryOut(const Stage& stage) {
        const Feature& first = stage.features[0];
        std::vector<Polyhedron> tools;
        for (const Feature& feature : first.shape ? stage.features : stage.features.first(0)) {
            tools.push_back(faceter_.make(feature.shape));
            if (tools.back().facets.empty()) {
                throw Unmakeable("nothing is left of it", boundsOf(feature.shape).centre());
            }
        }
        switch (first.kind) {
        case Kind::body:
            for (std::size_t i = 0; i < tools.size(); ++i) {
                bodies_.push_back({std::move(tools[i]), stage.step->name + (i == 0 ? "" : fmt::format(" {}", i + 1))});
            }
            break;
        case Kind::unite: add(std::move(tools), stage.step->name); break;
        case Kind::subtract: cut(tools, first.outline.pieces[0].from); break;
        case Kind::splitBody: split(first, stage.step->name); break;
        default: combineTargets(first);
        }
    }

    static bool mayMeet(const LiveBody& body, std::span<const Polyhedron> tools) {
        const geometry::Box bounds = body.solid.bounds();
        return std::ranges::any_of(tools, [&](const Polyhedron& tool) {
            return tool.bounds().overlaps(bounds.grown(1e-5 * bounds.diagonal()));
        });
    }

    /// It joins the first body that it stands on, and all that it runs into. With none, it is a body of its own.
    void add(std::vector<Polyhedron> tools, const std::string& name) {
        std::vector<std::size_t> joined;
        Polyhedron whole;
        for (std::size_t place = 0; place < bodies_.size(); ++place) {
            if (!mayMeet(bodies_[place], tools)) {
                continue;
            }
            solid::Combined result = combineOrThrow(Boolean::unite, bodies_[place].solid, tools);
            if (result.contact >= (joined.empty() ? Contact::faceToFace : Contact::overlapping)) {
                whole = joined.empty() ? std::move(result.solid)
                                       : combineOrThrow(Boolean::unite, std::move(whole), {bodies_[place].solid}).solid;
                joined.push_back(place);
            }
        }
        if (joined.empty()) {
            bodies_.push_back({combineOrThrow(Boolean::unite, {}, std::move(tools)).solid, name});
        } else {
            replace(joined, std::move(whole));
        }
    }

    void cut(const std::vector<Polyhedron>& tools, const Vec3& place) {
        std::map<std::size_t, Polyhedron> results;
        for (std::size_t body = 0; body < bodies_.size(); ++body) {
            if (mayMeet(bodies_[body], tools)) {
                if (solid::Combined result = combineOrThrow(Boolean::subtract, bodies_[body].solid, tools);
                    result.contact == Contact::overlapping) {
                    results[body] = std::move(result.solid);
                }
            }
        }
        if (results.empty()) {
            throw Unmakeable("it meets no material to cut", place);
        }
        for (auto& [body, rest] : results) {
            replace({body}, std::move(rest));
        }
    }

    /// The first takes the solid, and the others go.
    void replace(std::vector<std::size_t> places, Polyhedron result) {
        LiveBody& heir = bodies_[places[0]];
        heir.solid = std::move(result);
        heir.isChanged = true;
        for (std::size_t i = 1; i < places.size(); ++i) {
            std::ranges::copy(bodies_[places[i]].drawnBodies, std::back_inserter(heir.drawnBodies));
            bodies_[places[i]] = {};
        }
    }

    [[nodiscard]] std::size_t bodyLabelled(const std::string& label) const {
        const auto has = [&](const LiveBody& body) {
            if (label.starts_with('#')) {
                const double id = model::plainNumber(label.substr(1, label.find(':') - 1)).value_or(0);
                return model::includes(body.drawnBodies,
                                       faceter_.bodyWith(model::VertexId{static_cast<std::uint32_t>(id)}));
            }
            return std::ranges::any_of(body.solid.facets, [&](const solid::Facet& facet) {
                return faceter_.surfaces()[model::number(facet.surface)].name == label;
            });
        };
        // The latest, since both halves of a split have the face that parts them.
        const auto found = std::find_if(bodies_.rbegin(), bodies_.rend(), has);
        if (found == bodies_.rend()) {
            throw Unmakeable("the face by which it knows a body is gone", boundsOf(built_.solid).centre());
        }
        return static_cast<std::size_t>(bodies_.rend() - found) - 1;
    }

    void combineTargets(const Feature& feature) {
        std::vector<std::size_t> places;
        std::vector<Polyhedron> others;
        for (const std::string& label : feature.targets) {
            if (const std::size_t place = bodyLabelled(label); !model::includes(places, place)) {
                others.insert(others.end(), places.empty() ? 0 : 1, bodies_[place].solid);
                places.push_back(place);
            }
        }
        const Vec3 middle = bodies_[places.back()].solid.bounds().centre();
        solid::Combined result = combineOrThrow(feature.kind == Kind::joinBodies  ? Boolean::unite
                                                : feature.kind == Kind::cutBodies ? Boolean::subtract
                                                                                  : Boolean::intersect,
                                                bodies_[places[0]].solid, std::move(others));
        if (result.contact < (feature.kind == Kind::joinBodies ? Contact::faceToFace : Contact::overlapping)) {
            throw Unmakeable(feature.kind == Kind::joinBodies ? "the bodies do not touch" : "the bodies do not overlap",
                             middle);
        }
        if (result.solid.facets.empty()) {
            throw Unmakeable("nothing is left of it", middle);
        }
        replace(places, std::move(result.solid));
    }

    void split(const Feature& feature, const std::string& name) {
        const std::size_t place = bodyLabelled(feature.targets[0]);
        const Polyhedron half = faceter_.make(halves_.at(&feature));
        Polyhedron behind = combineOrThrow(Boolean::intersect, bodies_[place].solid, {half}).solid;
        Polyhedron ahead = combineOrThrow(Boolean::subtract, bodies_[place].solid, {half}).solid;
        if (behind.facets.empty() || ahead.facets.empty()) {
            throw Unmakeable("its plane does not pass through the body", bodies_[place].solid.bounds().centre());
        }
        replace({place}, std::move(behind));
        bodies_.push_back({std::move(ahead), name});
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

    void store() {
        removeReplacedBodies();
        model::Document& document = built_.solid;
        const std::size_t shift = built_.surfaces.size();
        const auto shifted = [&](solid::SurfaceId id) {
            return solid::SurfaceId{static_cast<std::uint32_t>(model::number(id) + shift)};
        };
        std::vector<model::StepId> makers;
        for (solid::Surface surface : faceter_.surfaces()) {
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
            const model::BodyId id = body.name.empty() ? body.id : document.bodyNames.add({.name = body.name});
            const solid::Added added = addPolyhedron(document, body.solid, faceter_.surfaces(), id);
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
    std::vector<model::Body> drawn_;
    std::vector<solid::ShapeRef> drawnShapes_;
    std::map<const Feature*, solid::ShapeRef> halves_;
    solid::Faceter faceter_;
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
