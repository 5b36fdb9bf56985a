#pragma once

#include "gui/workspace.hpp"
#include "leeway/joint_region.hpp"

#include <QFrame>

namespace knarr::gui {

/// The valid pairs of two values, in a corner of the image, with a point to drag. Any other change closes it.
class RegionMap : public QFrame {
public:
    RegionMap(Workspace& workspace, QWidget* image);

    /// Maps the two values that are selected.
    void open();
    [[nodiscard]] QPointF placeOf(Vec2 values) const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    void showRegion(const std::array<std::string, 2>& names, leeway::JointRegion region);
    void dragTo(QPointF place);
    [[nodiscard]] QString textOf(std::size_t axis, double value) const;

    Workspace* workspace_;
    edit::Snapshot of_;
    std::array<std::string, 2> names_;
    leeway::JointRegion region_;
    geometry::Box bounds_;
    std::vector<std::string> reasons_;
    std::optional<leeway::Rays> rays_; ///< During a drag.
};

} // namespace knarr::gui
