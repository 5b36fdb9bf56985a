#pragma once

#include "gui/workspace.hpp"

#include <QWidget>

namespace knarr::gui {

/// The axes as the active pane sees them. Dragging turns the view about the axis across the motion;
/// a click on a letter looks along that axis.
class Triad : public QWidget {
public:
    explicit Triad(Workspace& workspace);

protected:
    void paintEvent(QPaintEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;

private:
    [[nodiscard]] QPointF tipOf(const Vec3& direction) const;

    Workspace* workspace_;
    QPointF pressedAt_, last_;
};

} // namespace knarr::gui
