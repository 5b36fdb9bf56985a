#pragma once

#include "gui/main_window.hpp"
#include "scenarios/file_chooser.hpp"
#include "support/checks.hpp"
#include "support/scratch_folder.hpp"
#include "support/shapes.hpp"

#include <QEvent>
#include <QImage>
#include <QTimer>

#include <deque>

namespace knarr::test {

/// Handles events until it holds, however slow the machine is.
void waitUntil(const std::function<bool()>& holds);

/// Drives the real window with mouse and key events, sent to the window system's entry point as a user's would be.
/// Places are given in the model, and found on the screen through the active camera.
class Scenario : public ::testing::Test {
protected:
    using Keys = Qt::KeyboardModifiers;

    void SetUp() override;
    void TearDown() override;
    /// Closes the window without asking, and starts another.
    void restart(const std::optional<std::filesystem::path>& file = std::nullopt);
    void startWith(const Document& document);

    [[nodiscard]] edit::Editor& editor() { return window->workspace().editor; }
    [[nodiscard]] const Document& document() { return editor().document(); }
    [[nodiscard]] Vec2 pixelOf(const Vec3& point) { return editor().camera().toScreen(point); }

    void hover(Vec2 pixel, Keys keys = {});
    void hover(const Vec3& point) { hover(pixelOf(point)); }
    void click(Vec2 pixel, Keys keys = {});
    void click(const Vec3& point, Keys keys = {}) { click(pixelOf(point), keys); }
    void doubleClick(Vec2 pixel);
    void hold(Vec2 pixel, Keys keys = {}, Qt::MouseButton button = Qt::LeftButton);
    void letGo(Vec2 pixel, Keys keys = {}, Qt::MouseButton button = Qt::LeftButton);
    void drag(Vec2 from, Vec2 to, Keys keys = {}, Qt::MouseButton button = Qt::LeftButton, int moves = 6);
    void drag(const Vec3& from, const Vec3& to, Keys keys = {}) { drag(pixelOf(from), pixelOf(to), keys); }
    void scroll(Vec2 pixel, QPoint notches, Keys keys = {});
    void press(Qt::Key key, Keys keys = {});
    /// Types the text, then Enter.
    void enter(const std::string& text);
    /// Clicks each point with the line tool, then ends the chain.
    void drawThrough(const std::vector<Vec3>& points);

    void clickOn(QWidget& widget, std::optional<QPoint> place = std::nullopt);
    /// A visible button, by the start of its text.
    void clickButton(const std::string& text);
    /// Those of the toolbar are always there, and do not count.
    [[nodiscard]] bool hasButton(const std::string& text) const;
    /// Chooses a command from its menu.
    void choose(const std::string& commandId);
    /// Dialogs are handled in the order of these calls. One too many or too few fails the test.
    void onDialog(std::function<void(QWidget&)> handle);
    void onFileDialog(std::function<void(FileChooser&)> handle);
    void answerFileDialog(const std::string& path);
    void answerQuestion(const std::string& button);

    template <class Widget = QWidget>
    [[nodiscard]] Widget& widget(const char* name) {
        return dynamic_cast<Widget&>(widgetNamed(name));
    }
    [[nodiscard]] std::string textOf(const char* name);
    /// What the overlay says in the active pane.
    [[nodiscard]] scene::Scene overlay();
    [[nodiscard]] std::optional<Vec2> labelWith(std::string_view words);
    /// Where the end of the dimension's line is at a value, or is now.
    [[nodiscard]] Vec2 handleOf(const std::string& name, std::optional<double> value = std::nullopt);
    [[nodiscard]] std::optional<model::VertexId> vertexAt(const Vec3& point, double within = 1e-6);
    [[nodiscard]] QImage image();
    /// Checks that all can be read, as is also done at the end. Saves the window as NAME.png and NAME-small.png in the
    /// folder that KNARR_PICTURES names, if it is set.
    void picture(const std::string& name);
    /// Until background work is done and shown.
    void settle();

    ScratchFolder folder;
    std::unique_ptr<gui::MainWindow> window;
    int inputs = 0; ///< Clicks, drags and key presses so far.

private:
    void activate();
    void expectLegible(const std::string& when);
    void savePictures(const std::string& name);
    /// After every input, so that what the next one meets does not depend on how fast the work went.
    void awaitWork();
    void answerDialog();
    [[nodiscard]] QWidget& widgetNamed(const char* name);
    [[nodiscard]] QWidget* findButton(const std::string& text) const;
    [[nodiscard]] static bool isOnToolbar(const QWidget& button);
    [[nodiscard]] QWidget& activeImage();
    void send(QEvent::Type type, QPointF inWindow, Qt::MouseButton button, Keys keys);
    [[nodiscard]] QPointF inWindow(Vec2 pixel);

    Qt::MouseButtons buttons_;
    int clock_ = 0;
    std::deque<std::function<void(QWidget&)>> answers_;
    QTimer dialogWatch_;
};

} // namespace knarr::test
