knarr_library(occt GLUE USES knarr_helper HIDES open_cascade)
add_executable(knarr-kernel occt/main.cpp)
target_link_libraries(knarr-kernel PRIVATE knarr_occt knarr_warnings)

add_executable(knarr-typeset typeset/main.cpp typeset/pdf.cpp)
target_include_directories(knarr-typeset PRIVATE .)
target_link_libraries(knarr-typeset PRIVATE knarr_helper PkgConfig::CAIRO knarr_warnings)
knarr_batches(knarr-typeset 48000)

add_executable(knarr-trace trace/main.cpp trace/decoding.cpp trace/ink.cpp trace/sheet.cpp trace/skeleton.cpp)
target_include_directories(knarr-trace PRIVATE .)
target_link_libraries(knarr-trace PRIVATE knarr_helper PkgConfig::IMAGING knarr_warnings)
knarr_batches(knarr-trace 48000)

add_custom_target(helpers DEPENDS knarr-kernel knarr-typeset knarr-trace)

knarr_library(cli GLUE USES knarr_character knarr_actions knarr_exports knarr_leeway knarr_construct knarr_interpret knarr_ranges knarr_io knarr_solve)
target_compile_definitions(knarr_cli PRIVATE KNARR_VERSION="${PROJECT_VERSION}")
add_executable(knarr-cli cli/main.cpp)
target_link_libraries(knarr-cli PRIVATE knarr_cli knarr_warnings)
add_dependencies(knarr-cli helpers)

if(NOT KNARR_SANITIZE)
    knarr_library(gui GLUE USES knarr_commands knarr_exports knarr_render Qt6::Widgets Qt6::OpenGLWidgets HIDES Qt6::Svg
                  PRECOMPILES <QApplication> <QBoxLayout> <QLabel> <QLineEdit> <QMainWindow> <QPainter> <QToolButton>)
    target_compile_definitions(knarr_gui PUBLIC KNARR_VERSION="${PROJECT_VERSION}")
    file(GLOB_RECURSE resources CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/resources/*)
    list(FILTER resources EXCLUDE REGEX "/resources/package/")
    qt_add_resources(knarr_gui resources PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${resources})
    add_executable(knarr gui/main.cpp)
    target_link_libraries(knarr PRIVATE knarr_gui knarr_warnings)
    add_dependencies(knarr helpers)
endif()
