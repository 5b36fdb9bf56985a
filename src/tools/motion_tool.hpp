#pragma once

#include "changes/constraining.hpp"
#include "model/shaping/placement.hpp"
#include "tools/point_tool.hpp"

namespace knarr::tools {

/// Acts on the selection or, without one, on the body or the feature that is clicked first.
class MotionTool : public PointTool {
public:
    using PointTool::PointTool;

protected:
    bool begin(const actions::Snap& start, const edit::Pointer& pointer) override;

    /// Its held vertices are those that moved.
    [[nodiscard]] changes::Proposal moved(const model::Motion& motion, bool copies, std::string name) const;
    void show(const model::Motion& motion, bool copies);
    void commit(changes::Proposal proposal);

    /// The locked axis, or the normal of the face or the cutting plane at the start.
    [[nodiscard]] Vec3 axisAtStart(const Vec3& otherwise) const;
    /// Empty if it acts on drawn vertices.
    [[nodiscard]] const std::vector<model::StepId>& features() const { return features_; }

private:
    std::vector<model::VertexId> subject_;
    std::vector<model::StepId> features_;
};

} // namespace knarr::tools
