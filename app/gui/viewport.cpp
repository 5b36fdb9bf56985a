#include "gui/viewport.hpp"
#include "present/annotations.hpp"

#include <QGuiApplication>
#include <QMouseEvent>
#include <QOpenGLContext>

namespace knarr::gui {
namespace {

Vec2 toVec(QPointF point) {
    return {point.x(), point.y()};
}

edit::Pointer pointerOf(const QSinglePointEvent& event) {
    return {toVec(event.position()), event.modifiers().testFlag(Qt::ShiftModifier),
            event.modifiers().testFlag(Qt::ControlModifier)};
}

Vec2 travelOf(const QWheelEvent& event) {
    // On X11 the pixels are in whatever unit the driver likes.
    const bool prefersAngle = QGuiApplication::platformName() == "xcb" && !event.angleDelta().isNull();
    return prefersAngle || event.pixelDelta().isNull() ? 0.4 * toVec(event.angleDelta()) : toVec(event.pixelDelta());
}

std::optional<edit::Key> keyOf(const QKeyEvent& event) {
    switch (event.key()) {
    case Qt::Key_Escape: return edit::Key::escape;
    case Qt::Key_Return:
    case Qt::Key_Enter: return edit::Key::enter;
    case Qt::Key_Left: return edit::Key::left;
    case Qt::Key_Right: return edit::Key::right;
    case Qt::Key_Up: return edit::Key::up;
    case Qt::Key_Down: return edit::Key::down;
    default: return std::nullopt;
    }
}

bool startsTyping(const edit::Editor& editor, const QKeyEvent& event) {
    return event.text().size() == 1 && !event.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier) &&
           editor.wouldType(event.text().at(0).toLatin1());
}

} // namespace

Viewport::Viewport(Workspace& workspace, std::size_t pane, QWidget* parent)
    : QOpenGLWidget(parent), workspace_(&workspace), pane_(pane) {
    setObjectName(QString("image%1").arg(pane));
    setFormat(viewportFormat());
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setContextMenuPolicy(Qt::PreventContextMenu);
    setMinimumSize(200, 200);
}

Viewport::~Viewport() {
    releaseRenderer();
    if (context() != nullptr) {
        context()->disconnect(this);
    }
}

void Viewport::releaseRenderer() {
    makeCurrent();
    renderer_.reset();
    uploaded_.reset();
    doneCurrent();
}

void Viewport::refresh() {
    const std::string_view tool = workspace_->editor.tool().id();
    setCursor(navigatingFrom_                        ? Qt::ClosedHandCursor
              : workspace_->editor.job().isSlow()    ? Qt::BusyCursor
              : tool == "orbit" || tool == "pan"     ? Qt::OpenHandCursor
              : tool == "select" || tool == "review" ? Qt::ArrowCursor
                                                     : Qt::CrossCursor);
    update();
}

void Viewport::initializeGL() {
    connect(context(), &QOpenGLContext::aboutToBeDestroyed, this, [this] { releaseRenderer(); });
    workspace_->editor.attempt([&] { renderer_ = std::make_unique<render::Renderer>(); });
}

void Viewport::paintGL() {
    edit::Editor& editor = workspace_->editor;
    if (!renderer_ || pane_ >= editor.panes.count()) {
        return;
    }
    editor.panes.camera(pane_).resize({1.0 * width(), 1.0 * height()});
    editor.attempt([&] {
        if (std::pair source{present::SceneSource(editor, pane_), workspace_->theme}; source != uploaded_) {
            renderer_->setModel(present::buildModelScene(source.first), source.second);
            uploaded_ = std::move(source);
        }
        scene::Overlay overlay = present::overlayFor(editor, pane_);
        present::drawOverlay(editor, pane_, overlay);
        renderer_->draw(editor.panes.camera(pane_), overlay.scene(), workspace_->theme, devicePixelRatioF());
    });
}

void Viewport::resizeEvent(QResizeEvent* event) {
    if (pane_ < workspace_->editor.panes.count()) {
        workspace_->editor.panes.camera(pane_).resize({1.0 * width(), 1.0 * height()});
    }
    QOpenGLWidget::resizeEvent(event);
}

void Viewport::act(const std::function<void(edit::Editor&)>& action) {
    workspace_->act([&] {
        workspace_->editor.panes.activate(pane_);
        action(workspace_->editor);
    });
}

bool Viewport::event(QEvent* event) {
    if (event->type() == QEvent::ShortcutOverride &&
        startsTyping(workspace_->editor, dynamic_cast<QKeyEvent&>(*event))) {
        event->accept();
        return true;
    }
    const auto* pinch = event->type() == QEvent::NativeGesture ? dynamic_cast<QNativeGestureEvent*>(event) : nullptr;
    if (pinch == nullptr || pinch->gestureType() != Qt::ZoomNativeGesture) {
        return QOpenGLWidget::event(event);
    }
    act([&](edit::Editor& editor) { editor.camera().zoom(std::exp(pinch->value()), toVec(pinch->position())); });
    return true;
}

void Viewport::mousePressEvent(QMouseEvent* event) {
    setFocus();
    if (event->button() != Qt::LeftButton || event->modifiers().testFlag(Qt::AltModifier)) {
        act([&](edit::Editor&) { navigatingFrom_ = toVec(event->position()); });
    } else {
        act([&](edit::Editor& editor) { editor.press(pointerOf(*event)); });
    }
}

void Viewport::mouseDoubleClickEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton && !event->modifiers().testFlag(Qt::AltModifier)) {
        act([&](edit::Editor& editor) { editor.doubleClick(pointerOf(*event)); });
    } else {
        mousePressEvent(event);
    }
}

void Viewport::mouseMoveEvent(QMouseEvent* event) {
    const edit::Pointer pointer = pointerOf(*event);
    act([&](edit::Editor& editor) {
        if (!navigatingFrom_) {
            editor.move(pointer);
        } else if (const Vec2 step = pointer.at - *std::exchange(navigatingFrom_, pointer.at); pointer.shift) {
            editor.camera().pan(step);
        } else {
            editor.camera().orbit(step, editor.pivot());
        }
    });
}

void Viewport::mouseReleaseEvent(QMouseEvent* event) {
    const bool wasNavigating = std::exchange(navigatingFrom_, std::nullopt).has_value();
    act([&](edit::Editor& editor) {
        (editor.*(wasNavigating || event->button() != Qt::LeftButton ? &edit::Editor::move : &edit::Editor::release))(
            pointerOf(*event));
    });
}

void Viewport::leaveEvent(QEvent* /*event*/) {
    workspace_->act([&] { workspace_->editor.pointerLeft(); });
}

void Viewport::wheelEvent(QWheelEvent* event) {
    const edit::Pointer pointer = pointerOf(*event);
    const Vec2 travel = travelOf(*event);
    act([&](edit::Editor& editor) {
        // Two fingers on a trackpad scroll both ways, so with a key they do what the other buttons do.
        if (pointer.shift) {
            editor.camera().pan(travel);
        } else if (pointer.control) {
            editor.camera().orbit(0.5 * travel, editor.pivot());
        } else {
            editor.camera().zoom(std::exp(travel.y / 300), pointer.at);
        }
    });
}

void Viewport::keyPressEvent(QKeyEvent* event) {
    const QString text = event->text();
    workspace_->act([&] {
        if (const std::optional<edit::Key> key = keyOf(*event)) {
            workspace_->editor.key(*key);
        } else if (!startsTyping(workspace_->editor, *event) || !workspace_->editor.startTyping(text.toStdString())) {
            event->ignore();
        }
    });
}

QSurfaceFormat viewportFormat() {
    QSurfaceFormat format;
    format.setRenderableType(QSurfaceFormat::OpenGL);
    format.setVersion(3, 3);
    format.setProfile(QSurfaceFormat::CoreProfile);
    format.setDepthBufferSize(24);
    return format;
}

QString openGlProblem() {
    QOpenGLContext context;
    context.setFormat(viewportFormat());
    if (!context.create()) {
        return "Knarr needs OpenGL 3.3, and this display does not offer it.";
    }
    const QSurfaceFormat found = context.format();
    if (context.isOpenGLES() || found.version() < qMakePair(3, 3)) {
        return QString("Knarr needs OpenGL 3.3, and this display offers only %1.%2.")
            .arg(found.majorVersion())
            .arg(found.minorVersion());
    }
    return {};
}

} // namespace knarr::gui
