#pragma once

#include "gui/workspace.hpp"
#include "present/model_scene.hpp"
#include "render/renderer.hpp"

#include <QOpenGLWidget>

namespace knarr::gui {

/// One pane of the image: it shows the editor through one camera, and turns input into the editor's events.
class Viewport : public QOpenGLWidget {
public:
    Viewport(Workspace& workspace, std::size_t pane, QWidget* parent);
    ~Viewport() override;

    /// Repaints at the next chance.
    void refresh();

protected:
    void initializeGL() override;
    void paintGL() override;
    bool event(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void leaveEvent(QEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    /// Makes this the active pane, and runs the action.
    void act(const std::function<void(edit::Editor&)>& action);
    void releaseRenderer();

    Workspace* workspace_;
    std::size_t pane_;
    std::unique_ptr<render::Renderer> renderer_;
    std::optional<std::pair<present::SceneSource, render::Theme>> uploaded_;
    std::optional<Vec2> navigatingFrom_;
};

/// The format that the viewports need.
[[nodiscard]] QSurfaceFormat viewportFormat();

/// Why the viewports cannot work here; empty if they can.
[[nodiscard]] QString openGlProblem();

} // namespace knarr::gui
