#include "tools/motion_tool.hpp"

#include "actions/feature_motion.hpp"
#include "model/error.hpp"
#include "model/face_shape.hpp"
#include "model/topology.hpp"
#include "pointing/construction_picking.hpp"

namespace knarr::tools {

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
    if (isWholeBody) {
        subject_ = model::Topology(document).connectedTo(subject_);
    }
    if (subject_.empty() && features_.empty()) {
        editor().tell({.text = "Click on a body or a feature, or select something first."});
    }
    return !subject_.empty() || !features_.empty();
}

changes::Proposal MotionTool::moved(const model::Motion& motion, bool copies, std::string name) const {
    if (!features_.empty()) {
        return {actions::withFeaturesMoved(editor().document(), features_, motion, copies, start()), std::move(name)};
    }
    const model::Document& drawn = editor().document();
    if (copies && std::ranges::any_of(drawn.faces, [&](const model::Face& face) {
            return !editor().solid().solid.faces.contains(face.id) && model::includes(subject_, face.loops[0][0]);
        })) {
        throw model::InputError("a copy of that body would lack its features. Copy the features by themselves, or "
                                "first use Construct › Turn into plain edges");
    }
    changes::Proposal proposal{drawn, std::move(name)};
    proposal.held = copies ? addCopy(proposal.document, drawn, subject_) : subject_;
    if (std::ranges::any_of(proposal.held, [&](auto id) { return proposal.document.vertices[id].locked; })) {
        throw model::InputError("one of those vertices is locked. Select it and press K to unlock it");
    }
    applyMotion(proposal.document, proposal.held, motion);
    return proposal;
}

void MotionTool::show(const model::Motion& motion, bool copies) {
    editor().preview(std::make_shared<const model::Document>(moved(motion, copies, {}).document));
}

void MotionTool::commit(changes::Proposal proposal) {
    cancel();
    if (!features_.empty()) {
        proposal.then = [&editor = editor()] { editor.select({}); };
    }
    changes::propose(editor(), std::move(proposal));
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
