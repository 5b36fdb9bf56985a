#include "scenarios/scenario.hpp"

#include "io/formats.hpp"
#include "present/annotations.hpp"
#include "present/model_scene.hpp"
#include "scenarios/legibility.hpp"

#include <QAbstractButton>
#include <QApplication>
#include <QFileDialog>
#include <QMenu>
#include <QOpenGLWidget>
#include <QSettings>
#include <QStandardPaths>
#include <QTest>
#include <QWindow>

namespace knarr::test {

void waitUntil(const std::function<bool()>& holds) {
    constexpr int longerThanCtestAllows = 600'000;
    if (!QTest::qWaitFor(holds, longerThanCtestAllows)) {
        throw std::runtime_error("what the test waits for has not happened");
    }
}

void Scenario::SetUp() {
    QObject::connect(&dialogWatch_, &QTimer::timeout, &dialogWatch_, [this] { answerDialog(); });
    dialogWatch_.start(20);
    QSettings().clear();
    std::filesystem::remove_all(gui::toPath(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation)));
    restart();
}

void Scenario::TearDown() {
    EXPECT_FALSE(editor().messages.notice() &&
                 editor().messages.notice()->text.find("Internal error") != std::string::npos)
        << editor().messages.notice()->text;
    EXPECT_EQ(answers_.size(), 0) << "dialogs that were expected did not open";
    const std::string name = std::string("failed-") + ::testing::UnitTest::GetInstance()->current_test_info()->name();
    expectLegible("the end");
    if (HasFailure()) {
        savePictures(name);
    }
    window.reset();
}

void Scenario::restart(const std::optional<std::filesystem::path>& file) {
    window.reset();
    window = std::make_unique<gui::MainWindow>();
    window->start(file);
    activate();
    settle();
    inputs = 0;
}

void Scenario::activate() {
    // There is no window manager under Xvfb to hand out the focus.
    waitUntil([&] { return window->windowHandle()->isExposed(); });
    // Asked for again, since GTK's dialog may take the focus as it closes, and there is no window manager.
    waitUntil([&] {
        if (!window->windowHandle()->isActive()) {
            window->activateWindow();
        }
        return window->windowHandle()->isActive();
    });
}

void Scenario::startWith(const Document& document) {
    io::save(document, folder / "model.knarr");
    restart(folder / "model.knarr");
}

Vec2 Scenario::handleOf(const std::string& name, std::optional<double> value) {
    for (const present::Annotation& annotation : present::layOutAnnotations(editor())) {
        if (document().constraints[annotation.constraint].name == name) {
            return pixelOf(annotation.shape.value().at(value.value_or(annotation.shape->value)));
        }
    }
    throw std::runtime_error(name + " is not shown");
}

void Scenario::awaitWork() {
    waitUntil([&] { return !editor().isWorking(); });
}

void Scenario::settle() {
    QApplication::processEvents();
    awaitWork();
    QApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    QApplication::processEvents();
}

QWidget& Scenario::widgetNamed(const char* name) {
    auto* found = window->findChild<QWidget*>(name);
    if (found == nullptr) {
        throw std::runtime_error(std::string("there is no widget ") + name);
    }
    return *found;
}

QWidget& Scenario::activeImage() {
    return widgetNamed(editor().panes.active() == 0 ? "image0" : "image1");
}

QPointF Scenario::inWindow(Vec2 pixel) {
    return activeImage().mapTo(window.get(), QPointF(pixel.x, pixel.y));
}

void Scenario::send(QEvent::Type type, QPointF inWindow, Qt::MouseButton button, Keys keys) {
    buttons_.setFlag(button, type == QEvent::MouseButtonPress);
    // QTest's own helpers cannot hold a key through a move.
    qt_handleMouseEvent(window->windowHandle(), inWindow, window->mapToGlobal(inWindow), buttons_, button, type, keys,
                        clock_ += 10);
    awaitWork();
}

void Scenario::hover(Vec2 pixel, Keys keys) {
    send(QEvent::MouseMove, inWindow(pixel), Qt::NoButton, keys);
    settle();
}

void Scenario::hold(Vec2 pixel, Keys keys, Qt::MouseButton button) {
    hover(pixel, keys);
    clock_ += 1000;
    ++inputs;
    send(QEvent::MouseButtonPress, inWindow(pixel), button, keys);
}

void Scenario::letGo(Vec2 pixel, Keys keys, Qt::MouseButton button) {
    send(QEvent::MouseButtonRelease, inWindow(pixel), button, keys);
    settle();
}

void Scenario::click(Vec2 pixel, Keys keys) {
    hold(pixel, keys);
    letGo(pixel, keys);
}

void Scenario::doubleClick(Vec2 pixel) {
    hold(pixel);
    send(QEvent::MouseButtonRelease, inWindow(pixel), Qt::LeftButton, {});
    send(QEvent::MouseButtonPress, inWindow(pixel), Qt::LeftButton, {});
    ++inputs;
    letGo(pixel);
}

void Scenario::drag(Vec2 from, Vec2 to, Keys keys, Qt::MouseButton button, int moves) {
    hold(from, keys, button);
    for (int move = 1; move <= moves; ++move) {
        hover(mix(from, to, 1.0 * move / moves), keys);
    }
    letGo(to, keys, button);
}

void Scenario::scroll(Vec2 pixel, QPoint notches, Keys keys) {
    QWheelEvent event(inWindow(pixel), window->mapToGlobal(inWindow(pixel)), {}, 120 * notches, {}, keys,
                      Qt::NoScrollPhase, false);
    QApplication::sendEvent(window->windowHandle(), &event);
    settle();
}

void Scenario::press(Qt::Key key, Keys keys) {
    ++inputs;
    QTest::keyClick(window->windowHandle(), key, keys);
    settle();
}

void Scenario::enter(const std::string& text) {
    for (const char letter : text) {
        ++inputs;
        QTest::keyClick(window->windowHandle(), letter);
        awaitWork();
    }
    press(Qt::Key_Return);
}

void Scenario::drawThrough(const std::vector<Vec3>& points) {
    if (editor().tool().id() != "line") {
        press(Qt::Key_L);
    }
    for (const Vec3& point : points) {
        click(point);
    }
    if (points.front() != points.back()) {
        press(Qt::Key_Escape);
    }
}

void Scenario::clickOn(QWidget& widget, std::optional<QPoint> place) {
    const QPointF at = widget.mapTo(window.get(), place.value_or(widget.rect().center()));
    send(QEvent::MouseMove, at, Qt::NoButton, {});
    clock_ += 1000;
    ++inputs;
    send(QEvent::MouseButtonPress, at, Qt::LeftButton, {});
    send(QEvent::MouseButtonRelease, at, Qt::LeftButton, {});
    settle();
}

QWidget* Scenario::findButton(const std::string& text) const {
    QWidget* found = nullptr;
    for (QAbstractButton* button : window->findChildren<QAbstractButton*>()) {
        if (!button->visibleRegion().isEmpty() && button->text().startsWith(gui::toQt(text)) &&
            (found == nullptr || isOnToolbar(*found))) {
            found = button;
        }
    }
    return found;
}

bool Scenario::isOnToolbar(const QWidget& button) {
    return button.parentWidget()->objectName() == "toolbar";
}

bool Scenario::hasButton(const std::string& text) const {
    const QWidget* button = findButton(text);
    return button != nullptr && !isOnToolbar(*button);
}

void Scenario::clickButton(const std::string& text) {
    QWidget* button = findButton(text);
    ASSERT_NE(button, nullptr) << "no button says " << text << "; the notice is: " << textOf("noticeText");
    clickOn(*button);
}

void Scenario::choose(const std::string& commandId) {
    auto* action = window->findChild<QAction*>(gui::toQt(commandId));
    ASSERT_TRUE(action != nullptr && action->isEnabled()) << commandId;
    const QString path = gui::toQt(window->workspace().command(commandId).menu);
    auto* menu = window->findChild<QMenu*>(path);
    menu->popup(window->mapToGlobal(QPoint(0, 0)));
    inputs += 2 + static_cast<int>(path.count('/'));
    QTest::mouseClick(menu, Qt::LeftButton, {}, menu->actionGeometry(action).center());
    activate();
    settle();
}

void Scenario::onDialog(std::function<void(QWidget&)> handle) {
    answers_.push_back(std::move(handle));
}

void Scenario::answerDialog() {
    auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
    if (dialog == nullptr || dialog->property("answered").toBool()) {
        return;
    }
    dialog->setProperty("answered", true);
    QObject::connect(dialog, &QDialog::finished, window.get(), [this] { window->activateWindow(); });
    if (answers_.empty()) {
        ADD_FAILURE() << "nothing answers the dialog " << dialog->windowTitle().toStdString();
        dialog->reject();
        return;
    }
    const std::function<void(QWidget&)> handle = std::move(answers_.front());
    answers_.pop_front();
    handle(*dialog);
}

void Scenario::onFileDialog(std::function<void(FileChooser&)> handle) {
    onDialog([handle = std::move(handle)](QWidget& dialog) {
        if (auto* files = qobject_cast<QFileDialog*>(&dialog)) {
            handle(*chooserOf(*files));
        } else {
            ADD_FAILURE() << dialog.windowTitle().toStdString() << " does not ask for a file";
            dialog.close();
        }
    });
}

void Scenario::answerFileDialog(const std::string& path) {
    onFileDialog([path](FileChooser& chooser) {
        chooser.name(path);
        chooser.accept();
    });
}

void Scenario::answerQuestion(const std::string& button) {
    onDialog([button](QWidget& dialog) {
        for (QAbstractButton* each : dialog.findChildren<QAbstractButton*>()) {
            if (each->text().remove('&').contains(gui::toQt(button), Qt::CaseInsensitive)) {
                QTest::mouseClick(each, Qt::LeftButton);
                return;
            }
        }
        ADD_FAILURE() << "no button says " << button;
        dialog.close();
    });
}

std::string Scenario::textOf(const char* name) {
    const QWidget& found = widgetNamed(name);
    const QVariant text = found.property("plainText").isValid() ? found.property("plainText") : found.property("text");
    return found.isVisible() ? text.toString().toStdString() : "";
}

scene::Scene Scenario::overlay() {
    scene::Overlay drawn = present::overlayFor(editor(), editor().panes.active());
    present::drawOverlay(editor(), editor().panes.active(), drawn);
    return drawn.scene();
}

std::optional<Vec2> Scenario::labelWith(std::string_view words) {
    for (const scene::Scene::Label& label : overlay().labels) {
        if (label.text.find(words) != std::string::npos) {
            return label.at.xy();
        }
    }
    return std::nullopt;
}

std::optional<model::VertexId> Scenario::vertexAt(const Vec3& point, double within) {
    for (const model::Vertex& vertex : document().vertices) {
        if (distance(vertex.at, point) <= within) {
            return vertex.id;
        }
    }
    return std::nullopt;
}

QImage Scenario::image() {
    return dynamic_cast<QOpenGLWidget&>(activeImage()).grabFramebuffer();
}

void Scenario::expectLegible(const std::string& when) {
    for (const std::string& finding : window->isVisible() ? illegibleIn(*window) : std::vector<std::string>{}) {
        ADD_FAILURE() << when << ": " << finding;
    }
}

void Scenario::savePictures(const std::string& name) {
    if (const QString into = qEnvironmentVariable("KNARR_PICTURES"); !into.isEmpty()) {
        EXPECT_TRUE(window->grab().save(into + '/' + gui::toQt(name) + ".png"));
        std::ignore = illegibleIn(*window, into + '/' + gui::toQt(name) + "-small.png");
    }
}

void Scenario::picture(const std::string& name) {
    expectLegible(name);
    savePictures(name);
}

} // namespace knarr::test
