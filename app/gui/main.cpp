#include "gui/main_window.hpp"
#include "gui/viewport.hpp"

#include <QApplication>
#include <QMessageBox>
#include <QTimer>

#include <csignal>
#include <iostream>
#include <unistd.h>

namespace {

constexpr std::string_view usage = R"(Usage: knarr [FILE]

Opens Knarr's window, with FILE or with a cube to draw on. For work without a window, see knarr-cli --help.

Options:
  -h, --help   Print this help
  --version    Print the version

Examples:
  knarr
  knarr bracket.knarr
  knarr part.stl
)";

} // namespace

int main(int argc, char** argv) {
    const std::string_view first = argc > 1 ? argv[1] : "";
    if (first == "--help" || first == "-h" || first == "--version") {
        std::cout << (first == "--version" ? "knarr " KNARR_VERSION "\n" : usage);
        return 0;
    }
    if (argc > 2 || first.starts_with('-')) {
        std::cerr << "knarr: expected at most one file\n\n" << usage;
        return 2;
    }
    if (qEnvironmentVariableIsEmpty("DISPLAY") && qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") &&
        qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) {
        std::cerr << "knarr: there is no display to open a window on. knarr-cli works without one.\n";
        return 2;
    }
    std::signal(SIGXFSZ, SIG_IGN);
    knarr::gui::prepareApplication();
    const QApplication application(argc, argv);
    knarr::gui::styleApplication();
    if (const QString problem = knarr::gui::openGlProblem(); !problem.isEmpty()) {
        const QString advice = problem + " Update the graphics driver, or start Knarr with LIBGL_ALWAYS_SOFTWARE=1.";
        std::cerr << "knarr: " << advice.toStdString() << '\n';
        // Started from a menu, nobody sees standard error. The box must not itself ask for the missing version.
        QSurfaceFormat::setDefaultFormat({});
        QMessageBox box(QMessageBox::Critical, "Knarr", advice);
        QTimer::singleShot(std::chrono::seconds(isatty(STDERR_FILENO) != 0 ? 0 : 15), &box, &QMessageBox::accept);
        box.exec();
        return 2;
    }
    knarr::gui::MainWindow window;
    window.start(first.empty() ? std::nullopt : std::optional<std::filesystem::path>(first));
    return QApplication::exec();
}
