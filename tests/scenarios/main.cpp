#include "gui/main_window.hpp"
#include "scenarios/file_chooser.hpp"
#include "support/scratch_folder.hpp"

#include <QApplication>
#include <gtest/gtest.h>

int main(int argc, char** argv) {
    ::testing::InitGoogleTest(&argc, argv);
    if (GTEST_FLAG_GET(list_tests)) {
        return RUN_ALL_TESTS();
    }
    // The user's own settings and recovery files must be neither read nor touched.
    const knarr::test::ScratchFolder home;
    // A process that a scenario starts shares that scenario's.
    if (qEnvironmentVariableIsEmpty("KNARR_IN_SCENARIO")) {
        qputenv("KNARR_IN_SCENARIO", "1");
        qputenv("XDG_CONFIG_HOME", (home / "config").c_str());
        qputenv("XDG_DATA_HOME", (home / "data").c_str());
    }
    knarr::gui::prepareApplication();
    if (knarr::test::usesGtkDialogs()) {
        qputenv("QT_QPA_PLATFORMTHEME", "gtk3");
        // GTK would otherwise call on the services of the user's session.
        qputenv("GSETTINGS_BACKEND", "memory");
        qputenv("GIO_USE_VFS", "local");
        qputenv("NO_AT_BRIDGE", "1");
    } else {
        QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    }
    const QApplication application(argc, argv);
    knarr::gui::styleApplication();
    return RUN_ALL_TESTS();
}
