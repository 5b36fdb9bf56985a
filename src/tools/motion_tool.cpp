#include "tools/motion_tool.hpp"

#include "actions/feature_motion.hpp"
#include "actions/joinery/blocks.hpp"
#include "actions/joinery/copies.hpp"
#include "changes/body_changes.hpp"
#include "changes/keeping_shape.hpp"
#include "model/error.hpp"
#include "model/face_shape.hpp"
#include "model/topology.hpp"
#include "pointing/construction_picking.hpp"
#include "pointing/snapping.hpp"

namespace knarr::tools {

namespace {

/// A line across a face, or the edge between two slopes that it has become.
bool isRidge(const model::Document& document, const actions::Items& items) {
    const std::vector<model::EdgeId> edges = actions::idsIn<model::EdgeId>(items);
    const model::Topology topology(document);
    if (edges.size() != 1 || !document.edges.contains(edges[0]) || topology.usesOf(edges[0]).size() != 2) {
        return false;
    }
    const auto normalOf = [&](std::size_t side) {
        return planeOf(document, document.faces[topology.usesOf(edges[0])[side].face]).normal;
    };
    const auto isSlope = [](const Vec3& normal) { return normal.z > 1e-6 && normal.z < 1 - 1e-9; };
    const auto [a, b] = document.edges[edges[0]].ends;
    const bool isLevel = std::abs(unit(document.at(b) - document.at(a)).z) < 1e-9;
    return distance(normalOf(0), normalOf(1)) < 1e-9 ||
           (isLevel && isSlope(normalOf(0)) && isSlope(normalOf(1)) && dot(normalOf(0).xy(), normalOf(1).xy()) < 0 &&
            document.components.empty());
}

} // namespace

bool MotionTool::begin(const actions::Snap& start, const edit::Pointer& pointer) {
    const model::Document& document = editor().document();
    actions::Items items = editor().selection();
    const bool isWholeBody = items.empty();
    if (const std::optional<actions::Hit> hit = pointing::anythingAt(editor(), pointer.at);
        isWholeBody && (start.on || hit)) {
        items = {start.on && !start.host ? *start.on : hit ? hit->item : *start.on};
    }
    features_ = actions::featuresAmong(document, items);
    subject_ = features_.empty() ? actions::verticesOf(document, items) : std::vector<model::VertexId>{};
    if (isWholeBody && (id() != "move" || !isRidge(document, items))) {
        subject_ = model::Topology(document).connectedTo(subject_);
    }
    bodies_ = actions::handlesAmong(document, editor().solid(), items);
    const auto isMadeByFeature = [&](const actions::BodyHandle& body) {
        return body.items == actions::itemsOf(features_);
    };
    if (features_.empty() ? !actions::areWholeBodies(document, subject_)
                          : !std::ranges::all_of(bodies_, isMadeByFeature)) {
        bodies_.clear();
    }
    // What is drawn on a feature follows it by itself when its sketch is moved.
    if (id() != "move" && bodies_.empty()) {
        features_ = actions::withRiders(document, features_);
    }
    if (subject_.empty() && features_.empty()) {
        editor().tell({.text = "Click on a body or a feature, or select something first."});
    }
    return !subject_.empty() || !features_.empty();
}

std::vector<std::string> MotionTool::bodiesWithFeatures() const {
    std::vector<std::string> references;
    if (std::ranges::any_of(bodies_, [](const actions::BodyHandle& body) {
            return body.drawn.empty() ? body.makers.size() > 1 : !body.isAsDrawn;
        })) {
        std::ranges::transform(bodies_, std::back_inserter(references), &actions::BodyHandle::reference);
    }
    return references;
}

Vec3 MotionTool::wayToward(const actions::Snap& end) const {
    const std::optional<edit::Pointer>& pointer = editor().pointer();
    const bool isAimed =
        end.guide || (end.kind >= actions::Snap::Kind::midpoint && !editor().solidPicker().isHidden(end.point));
    const std::optional<actions::Snap> guided =
        isAimed || !pointer
            ? std::nullopt
            : pointing::snapToDirection(
                  editor(), pointer->at,
                  {start().point, actions::guidesFrom(editor().document(), editor().settings, start().on)});
    return unit(guided.value_or(end).point - start().point);
}

actions::Snap MotionTool::namedStart() const {
    actions::Snap snap = start();
    const auto* edge =
        snap.on && snap.kind == actions::Snap::Kind::midpoint ? std::get_if<model::EdgeId>(&*snap.on) : nullptr;
    const auto* face = snap.on ? std::get_if<model::FaceId>(&*snap.on) : nullptr;
    const model::Document& solid = editor().solid().solid;
    if (edge != nullptr && snap.planes.empty() && solid.edges.contains(*edge)) {
        if (const auto middle = editor().names().planeBetween(pointOn(solid, *edge, 0), pointOn(solid, *edge, 1))) {
            snap.planes.push_back(*middle);
        }
    } else if (face != nullptr && snap.planes.empty() && solid.faces.contains(*face)) {
        snap.planes.push_back(editor().names().planeOf(*face));
    }
    return snap;
}

changes::Proposal MotionTool::moved(const model::Motion& motion, bool copies, std::string name,
                                    const Carry& carry) const {
    const model::Document& drawn = editor().document();
    if (const std::vector<std::string> whole = bodiesWithFeatures(); copies && !whole.empty()) {
        return {actions::withBodiesCopied(drawn, whole, motion, namedStart(), carry.formula), std::move(name)};
    }
    if (!features_.empty()) {
        return {actions::withFeaturesMoved(drawn, features_, motion, copies, namedStart(), carry.formula),
                std::move(name)};
    }
    changes::Proposal proposal{drawn, std::move(name), {}, subject_};
    if (!copies && std::ranges::any_of(subject_, [&](auto id) { return drawn.vertices[id].locked; })) {
        throw model::InputError("one of those vertices is locked. Select it and press K to unlock it");
    }
    // A preview has no name, and needs no snaps.
    if (!bodies_.empty() && !proposal.name.empty()) {
        carryBodies(proposal, motion, copies, carry);
    } else {
        proposal.held = copies ? addCopy(proposal.document, drawn, subject_) : subject_;
        applyMotion(proposal.document, proposal.held, motion);
    }
    return proposal;
}

void MotionTool::carryBodies(changes::Proposal& proposal, const model::Motion& motion, bool copies,
                             const Carry& carry) const {
    model::Document& document = proposal.document;
    actions::Placing placing{.snaps = editor().settings.snapsLast && !carry.isLoose, .getsSizes = copies};
    for (const actions::Block& block : actions::blocksOf(document)) {
        const bool isOwn = std::ranges::find_first_of(block.vertices, subject_) != block.vertices.end();
        const bool isAimedAt = carry.to && block.bounds.grown(editor().names().near()).holds({*carry.to, *carry.to});
        placing.partners.insert(placing.partners.end(), (isOwn ? copies : isAimedAt) ? 1 : 0, block.vertices[0]);
    }
    if (!carry.formula.empty() && motion.shift != Vec3{}) {
        placing.typed = {norm(motion.shift) + carry.allowance, carry.formula};
    }
    std::size_t snapsLost = 0;
    if (copies) {
        proposal.held = actions::addCopyOfBodies(document, subject_, motion,
                                                 placing.snaps && motion.rotation == geometry::Rotation{});
    } else {
        const auto move = [&] { applyMotion(document, subject_, motion); };
        move();
        const std::vector<model::ConstraintId> links = actions::linksBrokenIn(document);
        document = editor().document();
        actions::giveOwnSizes(document, links);
        const model::Document before = document;
        move();
        const bool bringsAlong = motion.shift != Vec3{} && !carry.isLoose;
        snapsLost = actions::giveWay(document, before, bringsAlong ? actions::Giving::own : actions::Giving::all);
    }
    placing.body = proposal.held;
    changes::holdAfterwards(editor(), proposal, {std::move(placing)}, snapsLost);
}

void MotionTool::show(const model::Motion& motion, bool copies) {
    editor().preview(std::make_shared<const model::Document>(moved(motion, copies, {}).document));
}

void MotionTool::commit(changes::Proposal proposal) {
    cancel();
    // A second mirror makes four of two.
    if (!features_.empty() && id() != "mirror-tool") {
        proposal.then = [&editor = editor()] { editor.select({}); };
    }
    changes::propose(editor(), changes::withRestInPlace(editor(), std::move(proposal)));
}

Vec3 MotionTool::axisAtStart(const Vec3& otherwise) const {
    const auto* face = start().on ? std::get_if<model::FaceId>(&*start().on) : nullptr;
    return lock()                           ? lock()->direction
           : face != nullptr                ? planeOf(editor().document(), editor().document().faces[*face]).normal
           : start().host                   ? start().host->plane.normal
           : editor().settings.cuttingPlane ? editor().settings.cuttingPlane->plane.normal
                                            : otherwise;
}

} // namespace knarr::tools
