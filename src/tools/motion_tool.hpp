#pragma once

#include "actions/joinery/body_handles.hpp"
#include "changes/constraining.hpp"
#include "model/shaping/placement.hpp"
#include "tools/point_tool.hpp"

namespace knarr::tools {

/// What is known of a motion once it is final.
struct Carry {
    std::string formula;    ///< For its distance or angle, if that was typed.
    double allowance = 0;   ///< By which that is more than the travel.
    std::optional<Vec3> to; ///< A point that it was snapped to.
    bool isLoose = false;   ///< It lets go of other bodies, and makes no snaps.
};

/// Acts on the selection or, without one, on the body or the feature that is clicked first.
class MotionTool : public PointTool {
public:
    using PointTool::PointTool;

protected:
    bool begin(const actions::Snap& start, const edit::Pointer& pointer) override;

    /// Its held vertices are those that moved.
    [[nodiscard]] changes::Proposal moved(const model::Motion& motion, bool copies, std::string name,
                                          const Carry& carry = {}) const;
    void show(const model::Motion& motion, bool copies);
    void commit(changes::Proposal proposal);

    /// The locked axis, or the normal of the face or the cutting plane at the start.
    [[nodiscard]] Vec3 axisAtStart(const Vec3& otherwise) const;
    /// Empty if it acts on drawn vertices.
    [[nodiscard]] const std::vector<model::StepId>& features() const { return features_; }

    /// The whole bodies that it acts on, if it does.
    [[nodiscard]] const std::vector<actions::BodyHandle>& bodies() const { return bodies_; }
    /// References to them if a copy needs steps to have their features; otherwise none.
    [[nodiscard]] std::vector<std::string> bodiesWithFeatures() const;
    [[nodiscard]] const std::vector<model::VertexId>& subject() const { return subject_; }
    /// For a typed distance: toward the end, but along the axis that the pointer is on if it only passes over an edge
    /// or a face.
    [[nodiscard]] Vec3 wayToward(const actions::Snap& end) const;
    /// The start, with lasting names for the planes through it.
    [[nodiscard]] actions::Snap namedStart() const;

private:
    void carryBodies(changes::Proposal& proposal, const model::Motion& motion, bool copies, const Carry& carry) const;

    std::vector<actions::BodyHandle> bodies_;
    std::vector<model::VertexId> subject_;
    std::vector<model::StepId> features_;
};

} // namespace knarr::tools
